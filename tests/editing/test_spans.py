import pytest

from prestress_gui.editing.member.spans import change_lengths
from prestress_gui.editing.tendon.layouts import laid_out
from prestress_gui.model.reading.validation import validate
from tests.builders import beam, mm, point, results, tendon
from tests.random_members import random_member

POINTS = [(0, 500), (4000, 200), (10_000, 800), (22_000, 200), (30_000, 500)]


def after(path, value, points=POINTS, **options):
    data = beam([10_000, 20_000], [tendon(*points)], **options)
    change_lengths(data, validate(data), ("member", *path), value)
    return validate(data)


def places(project):
    return [entry.x for entry in project.tendons[0].profile]


def test_points_and_loads_keep_their_place_in_their_span():
    project = after(("spans", 0), "15 m", loads=[point(1, 5000), point(1, 15_000)])
    assert places(project) == pytest.approx([0, 6000, 15_000, 27_000, 35_000])
    assert [load.x for load in project.loads] == pytest.approx([7500, 20_000])


def test_given_moments_are_not_stretched():
    given = {"stage": "live", "moments": [["0 m", "1 kN*m"], ["30 m", "1 kN*m"]]}
    assert after(("spans", 0), "15 m", loads=[given]).loads[0].moments[-1][0] == 30_000


def test_a_new_overhang_takes_the_anchor_with_it():
    assert places(after(("overhangs",), ["2 m", "0 m"])) == pytest.approx([0, 6000, 12_000, 24_000, 32_000])


def test_removing_an_overhang_removes_the_points_on_it():
    project = after(("overhangs",), ["0 m", "0 m"], [*POINTS, (33_000, 500)], member={"overhangs": ["0 m", "3 m"]})
    assert places(project) == pytest.approx([x for x, _ in POINTS])


def test_a_new_span_is_tendoned_and_a_tip_load_stays_at_the_tip():
    spans, options = (
        [mm(10_000), mm(20_000), mm(8000)],
        {"member": {"overhangs": ["0 m", "3 m"]}, "loads": [point(1, 33_000)]},
    )
    project = after(("spans",), spans, [*POINTS, (33_000, 500)], **options)
    assert (places(project)[-1], project.loads[0].x) == pytest.approx((41_000, 41_000))


def test_mending_a_mistyped_span_moves_the_points_once():
    data = beam([10_000, 20_000], [tendon(*POINTS)])
    last_valid = validate(data)
    for text in ("15 kg", "15 m"):
        change_lengths(data, last_valid, ("member", "spans", 0), text)
    assert places(validate(data))[1] == pytest.approx(6000)


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("kind", ["bonded", "external"])
def test_a_laid_out_profile_fits_any_member(seed, kind):
    data, length = random_member(seed)
    data["tendons"] = [tendon(type=kind) | {"profile": laid_out(validate(data), kind)}]
    assert length <= results(data)["tendons"]["T"]["length"] < 1.01 * length


def test_stirrups_keep_their_place_in_their_span():
    zone = {"start": "8 m", "end": "14 m", "area": "157 mm^2", "spacing": "200 mm"}
    (moved,) = after(("spans", 0), "15 m", stirrups=[zone]).stirrups
    assert (moved.start, moved.end) == pytest.approx((12_000, 19_000))
