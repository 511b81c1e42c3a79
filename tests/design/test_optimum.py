import math
from itertools import count, product

import numpy as np
import pytest

from prestress_gui import InputError, load
from prestress_gui.bundled import resource
from prestress_gui.design.optimise.choices import Choices
from prestress_gui.design.optimise.optimum import optimise
from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.cover import placement_flags
from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.model.reading.validation import validate
from tests.builders import H, beam, point, profile, results, tendon, uniform, with_bars, with_steel

SPAN, KERN, COVER, DUCT = 20_000, H / 6, 25, 150
LOW, HIGH = range(100, 401, 50), range(600, 901, 50)
STIRRUPS = [{"area": "600 mm^2", "spacing": "100 mm"}]
FRICTION = {"curvature_friction": 0.2, "wobble": "0.002 1/m", "anchor_set": "6 mm", "jacking": "1350 MPa"}


def member(spans, points, loads, step=5, strand=100, **keys):
    steel = tendon(*points, **({"duct_diameter": f"{DUCT} mm"} | keys))
    data = beam(
        spans,
        [steel],
        loads,
        project={"units": "SI"},
        stirrups=STIRRUPS,
        checks={"cover": f"{COVER} mm"},
        shop={"height_step": f"{step} mm"},
    )
    return with_steel(with_bars(data, (4000, 50), (4000, 950)), area=f"{strand} mm^2")


def simple_span(dead, live):
    """It has 1300 MPa at transfer and 1100 MPa in service, everywhere, and may have no tension."""
    points = [(0, 500), (SPAN / 2, 300, "level-at-end"), (SPAN, 500, "level-at-start")]
    loads = [uniform(dead), uniform(live, "live")]
    data = member([SPAN], points, loads, step=1, strand=50, strands=20, jacking="1300 MPa")
    data["losses"] = {"method": "entered", "long_term_loss": "200 MPa", "elastic_loss": "0 MPa"}
    data["checks"]["limits"] = dict.fromkeys(("transfer_tension", "service_tension"), "0 MPa")
    return data


def example(name):
    return load(resource("examples", f"{name}.prestress"))


def amounts(optimum):
    return [(steel.count, steel.strands) for steel in optimum.after.project.tendons]


def test_a_heavy_simple_span_takes_the_force_of_the_deepest_tendon():
    """P = M / (e + k)"""
    optimum = optimise(validate(simple_span(dead=20, live=6)))
    force = 26 * SPAN**2 / 8 / (H / 2 - COVER - DUCT / 2 + KERN)
    assert amounts(optimum) == [(1, math.ceil(force / (1100 * 50)))]
    assert optimum.passes
    assert optimum.governs == ["Service tension"]


def test_a_light_simple_span_takes_the_force_at_the_corner_of_magnels_diagram():
    """Tension at transfer holds the tendon up, so P₀ = (M / η − M₀) / 2k."""
    optimum = optimise(validate(simple_span(dead=4, live=9.5)))
    force = (13.5 / (1100 / 1300) - 4) * SPAN**2 / 8 / (2 * KERN)
    (steel,) = optimum.after.project.tendons
    assert steel.strands == math.ceil(force / (1300 * 50))
    least = 13.5 * SPAN**2 / 8 / (steel.strands * 50 * 1100) - KERN
    most = 4 * SPAN**2 / 8 / (steel.strands * 50 * 1300) + KERN
    assert least <= H / 2 - steel.profile[1].y <= most


def two_spans(low, high):
    places = (0, 8000, 16_000, 20_000, 24_000, 32_000, 40_000)
    heights = (500, low, 600, high, 600, low, 500)
    return [(x, y, "spline") if x else (x, y) for x, y in zip(places, heights, strict=True)]


def one_span(low, high):
    return [(0, 500), (6000, high, "spline"), (13_000, low, "spline"), (SPAN, 500, "spline")]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("spans", "points", "loads", "locked", "lows", "highs"),
    [
        (2, two_spans, [uniform(14), uniform(22, "live")], (0, 2, 4, 6), LOW, HIGH),
        (1, one_span, [uniform(5), point(160e3, 13_000, "live")], (0, 3), LOW, LOW),
        (1, one_span, [uniform(16), uniform(9, "live")], (0, 3), LOW, LOW),
    ],
)
@pytest.mark.slow
def test_it_matches_an_exhaustive_search(spans, points, loads, locked, lows, highs):
    def design(strands, low, high):
        return member([SPAN] * spans, points(low, high), loads, step=50, strand=150, strands=strands, **FRICTION)

    def passes(strands, low, high):
        analysis = analyse(validate(design(strands, low, high)), at=[])
        return analysis.passes and not placement_flags(analysis.shared)

    fewest = next(strands for strands in count(4) if any(passes(strands, *heights) for heights in product(lows, highs)))
    choices = Choices(locked_points=frozenset((0, number) for number in locked))
    optimum = optimise(validate(design(20, lows[-1], highs[1])), choices)
    assert fewest > 4
    assert optimum.passes
    assert amounts(optimum) == [(1, fewest)]


@pytest.fixture(scope="module")
def slab():
    return optimise(example("unbonded-slab"))


def test_monostrands_are_counted_whole_and_an_ordinary_analysis_agrees(slab):
    assert [strands for _, strands in amounts(slab)] == [1, 1]
    assert sum(tendons for tendons, _ in amounts(slab)) < 10
    assert results(slab.after.project.to_data())["passes"]


def test_points_keep_their_cover_and_are_rounded_for_site(slab):
    assert placement_flags(slab.after.shared) == []
    for steel in slab.after.project.tendons:
        for values, step in (([at.y for at in steel.profile], 6.35), ([at.x for at in steel.profile], 76.2)):
            assert np.array(values) / step == pytest.approx((np.array(values) / step).round(), abs=1e-4)


def test_tendons_that_lay_together_stay_together(slab):
    through, end_span = slab.after.project.tendons
    assert through.profile[:3] == end_span.profile[:3]


def test_only_the_tendons_change(slab):
    assert slab.after.project.to_data() | {"tendons": []} == slab.before.project.to_data() | {"tendons": []}


def test_it_gives_the_same_answer_each_time():
    first, second = (optimise(example("box-girder")) for _ in range(2))
    assert first.has_changed
    assert first.after.project == second.after.project


def test_locked_points_and_locked_steel_stay_as_typed():
    project = example("pretensioned-girder")
    optimum = optimise(project, Choices(counted={0: None}, locked_points=frozenset((0, point) for point in range(4))))
    assert optimum.after.project.to_data()["tendons"][0] == project.to_data()["tendons"][0]
    assert optimum.after.project.tendons[1].strands < project.tendons[1].strands


def test_moving_the_profile_saves_steel():
    project = validate(simple_span(dead=20, live=6))
    locked = optimise(project, Choices(locked_points=frozenset((0, point) for point in range(3))))
    assert locked.after.project.tendons[0].profile == project.tendons[0].profile
    assert not locked.passes or amounts(locked) > amounts(optimise(project))


def test_strands_stay_on_their_grid_and_in_pairs():
    optimum = optimise(example("pretensioned-girder"))
    assert optimum.passes
    assert placement_flags(optimum.after.shared) == []
    for steel in optimum.after.project.tendons:
        across = sorted(round(place[0]) for place in steel.strand_places)
        assert len(across) == steel.strands
        assert across == [-place for place in reversed(across)]


def test_a_curve_keeps_the_least_radius():
    def sharpest(optimum):
        project = optimum.after.project
        x = np.linspace(0, project.member.length, 801)
        heights = TendonPath(project.tendons[0], project.member).height(x, x)
        return (x[1] - x[0]) ** 2 / abs(np.diff(heights, 2)).max()

    project = example("box-girder")
    assert sharpest(optimise(project)) < 30_000
    held = optimise(project, Choices(least_radius=30_000))
    assert held.passes
    assert sharpest(held) >= 0.97 * 30_000  # a second difference leaves out the slope


def test_a_duct_in_the_cover_is_moved_out_of_it():
    data = simple_span(dead=20, live=6)
    data["tendons"][0]["profile"] = profile((0, 500), (SPAN / 2, 80, "level-at-end"), (SPAN, 500, "level-at-start"))
    optimum = optimise(validate(data))
    assert optimum.broken_before == ["T: cover"]
    assert optimum.passes
    assert optimum.after.project.tendons[0].profile[1].y >= COVER + DUCT / 2


def test_where_nothing_passes_it_gives_the_nearest_design_and_the_conflict():
    """The live load's stress is more than the concrete's whole range."""
    optimum = optimise(validate(simple_span(dead=4, live=42)))
    assert not optimum.passes
    named = {check.title for check in optimum.after.all_checks if not check.passes} | set(optimum.governs)
    assert {"Service tension", "Transfer tension"} <= named


def test_it_reports_progress_and_can_be_stopped():
    reports = []

    def stop_soon():
        if len(reports) > 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        optimise(validate(simple_span(dead=20, live=6)), checkpoint=stop_soon, report=reports.append)
    assert reports[0].share < reports[1].share < 1


def test_it_refuses_when_there_is_nothing_to_change():
    data = simple_span(dead=20, live=6)
    with pytest.raises(InputError, match="Everything is locked"):
        optimise(validate(data), Choices({0: None}, frozenset((0, point) for point in range(3))))
    with pytest.raises(InputError, match="tendons: are missing"):
        optimise(validate(data | {"tendons": []}))


def test_a_rounded_corner_goes_into_the_cover_so_that_its_arc_reaches_it():
    """P = M / (e + k), under a load at the corner."""
    data = simple_span(dead=0, live=0) | {"loads": [point(200e3, SPAN / 2), point(60e3, SPAN / 2, "live")]}
    data["tendons"][0]["profile"] = profile((0, 500), (SPAN / 2, 350), (SPAN, 500))
    data["tendons"][0]["profile"][1]["radius"] = "40 m"
    optimum = optimise(validate(data))
    force = 260e3 * SPAN / 4 / (H / 2 - COVER - DUCT / 2 + KERN)
    assert amounts(optimum) == [(1, math.ceil(force / (1100 * 50)))]
    assert optimum.passes
    assert not placement_flags(optimum.after.shared)
