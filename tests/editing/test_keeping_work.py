"""An edit changes what was asked and no more."""

from copy import deepcopy

import pytest

from prestress_gui.editing.member.span_count import add_span, lost_with_span, remove_span
from prestress_gui.editing.section.depth import carry_steel
from prestress_gui.editing.tendon.layouts import LAYOUTS, laid_out
from prestress_gui.editing.tendon.pasted_profile import with_shapes_kept
from prestress_gui.engine.analysis import analyse
from prestress_gui.model.reading.validation import validate
from tests.builders import beam, point, profile, rectangle, tendon, uniform, with_bars
from tests.random_members import random_member

TWO_SPANS = [
    (0, 480),
    (4000, 130, "level-at-end"),
    (10_000, 870, "reverse", 0.85),
    (16_000, 210, "reverse", 0.15),
    (20_000, 520, "level-at-start"),
]


def points_of(data):
    return [(round(at.x), round(at.y), at.shape) for at in validate(data).tendons[0].profile]


def test_a_new_span_repeats_the_last_and_the_others_stay():
    data = beam([10_000, 10_000], [tendon(*TWO_SPANS)])
    before = points_of(data)
    add_span(data, validate(data), "5 m")
    new = [(20_000, 870, "reverse"), (23_000, 210, "reverse"), (25_000, 520, "level-at-start")]
    assert points_of(data) == before[:-1] + new


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("seed", range(12))
def test_adding_a_span_and_removing_it_changes_nothing(seed, layout):
    data, _ = random_member(seed)
    data["tendons"] = [tendon() | {"profile": laid_out(validate(data), "bonded", layout)}]
    before = points_of(data)
    add_span(data, validate(data), "9 m")
    longer = validate(data)
    assert longer.tendons[0].profile[-1].x == pytest.approx(longer.member.length)
    analyse(longer, "aaem")
    remove_span(data, longer, len(longer.member.spans) - 1)
    assert points_of(data) == before


def test_removing_the_first_span_keeps_the_second_and_names_what_goes():
    loads = [point(1, 3000), point(1, 10_000), point(1, 14_000), uniform(1, start="5 m", end="12 m")]
    data = beam([10_000, 10_000], [tendon(*TWO_SPANS)], loads)
    assert lost_with_span(data, validate(data), 0) == [("loads", 0)]
    remove_span(data, validate(data), 0)
    assert points_of(data) == [(0, 480, "straight"), (6000, 210, "level-at-end"), (10_000, 520, "level-at-start")]
    assert [load.end or load.x for load in validate(data).loads] == [0, 4000, 2000]


@pytest.mark.parametrize("depth", [600, 1400])
def test_steel_keeps_its_distance_from_the_nearer_face(depth):
    before = with_bars(
        beam([10_000, 10_000], [tendon((0, 500), *TWO_SPANS[1:4], (20_000, 500))]), (500, 50), (500, 940)
    )
    data = deepcopy(before)
    data["sections"]["main"] |= rectangle(500, depth)
    assert carry_steel(data, before, validate(before))
    assert [y for _, y, _ in points_of(data)] == [depth / 2, 130, depth - 130, 210, depth / 2]
    assert [layer.y for layer in validate(data).sections["main"].rebar] == [50, depth - 60]


def test_a_change_of_width_moves_nothing():
    before = beam([10_000, 10_000], [tendon(*TWO_SPANS)])
    data = deepcopy(before) | {"sections": {"main": rectangle(900, 1000)}}
    assert not carry_steel(data, before, validate(before))


def test_pasted_points_keep_a_curved_profile_curved_and_a_straight_one_straight():
    old = profile(*TWO_SPANS)
    fewer = profile((0, 500), (9000, 100), (20_000, 500))
    assert [at.get("shape") for at in with_shapes_kept(old, fewer)] == [None, "level-at-end", "level-at-start"]
    assert with_shapes_kept(profile((0, 500), (20_000, 500)), fewer) == fewer
