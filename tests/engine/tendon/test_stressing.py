import math
import random

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from prestress_gui.engine.analysis import analyse
from prestress_gui.model.reading.validation import validate
from tests.builders import EP, beam, mm, results, station, tendon
from tests.random_members import as_built, random_tendon

L, JACK = 20_000, 1400
STRAIGHT = [(0, 500), (L, 500)]
HARPED = [(0, 900), (L / 4, 100), (3 * L / 4, 100), (L, 900)]
KINK = math.atan(800 / (L / 4))


def stress(data, x, name="after_friction"):
    return station(data, x)["tendons"]["T"][name]


@pytest.mark.parametrize("seed", range(200))
def test_area_removed_by_seating_is_ep_times_the_set(seed):
    rng = random.Random(seed)
    length = rng.choice([12_000, 25_000, 70_000])
    steel = random_tendon(rng, 0, length, kinds=("bonded", "unbonded", "external"))
    if seed >= 120:
        steel = as_built(rng, steel)
    stressing = analyse(validate(beam([length], [steel]))).structure.tendons[0].stressing
    # Measured afresh: the curves at 40,000 places, and the length as a chain of chords.
    path = stressing.path
    edges = np.unique(np.concatenate([np.linspace(0, length, 40_001), path.edges]))
    x = (edges[:-1] + edges[1:]) / 2
    chords = np.linalg.norm(np.diff([edges, path.height(edges, edges), path.offset(edges, edges)]), axis=0)
    curves = stressing.curves(x, x)
    typed = steel["anchor_set"] if isinstance(steel["anchor_set"], list) else [steel["anchor_set"]] * 2
    sets = [float(typed[end == "right"].split()[0]) for end in stressing.ends]
    if curves.first_seated is None:
        removed = [(curves.after_friction - curves.lock_off, sum(sets))]
    else:
        first, second = curves.pulled
        drops = [first - curves.first_seated, np.maximum(curves.first_seated, second) - curves.lock_off]
        removed = zip(drops, sets, strict=True)
    for drop, draw_in in removed:
        assert drop.min() >= 0
        assert drop @ chords == pytest.approx(EP * draw_in, rel=1e-4)


def test_wobble_alone_gives_the_exponential_closed_forms():
    K, draw_in = 4e-6, 6
    data = beam(tendons=[tendon(*STRAIGHT, wobble="0.004 1/m", anchor_set=mm(draw_in))])
    reach = brentq(lambda s: 2 * JACK * ((1 - math.exp(-K * s)) / K - s * math.exp(-K * s)) - EP * draw_in, 1, L)
    (pull,) = results(data)["tendons"]["T"]["pulls"]
    assert pull["elongation"] == pytest.approx(JACK * (1 - math.exp(-K * L)) / K / EP, rel=1e-7)
    assert pull["elongation_seated"] == pytest.approx(pull["elongation"] - draw_in)
    assert pull["seating_length"] == pytest.approx(reach, rel=1e-5)
    assert stress(data, 0, "lock_off") == pytest.approx(JACK * (2 * math.exp(-K * reach) - 1), rel=1e-7)


@pytest.mark.parametrize(("order", "seatings"), [("left", 1), ("left-then-right", 1), ("both", 2)])
def test_with_no_friction_seating_spreads_over_the_whole_length(order, seatings):
    data = beam(tendons=[tendon(*STRAIGHT, anchor_set="6 mm", stress_from=order)])
    assert stress(data, 7000, "lock_off") == pytest.approx(JACK - seatings * EP * 6 / L)


@pytest.mark.parametrize("draw_in", [0.5, 10])
def test_both_ends_of_a_symmetrical_tendon_act_as_two_halves(draw_in):
    friction = {"curvature_friction": 0.2, "wobble": "0.002 1/m", "anchor_set": mm(draw_in)}
    half = [(0, 900), (L / 2, 100, "level-at-end")]
    whole = results(beam(tendons=[tendon(*half, (L, 900, "level-at-start"), stress_from="both", **friction)]), 3000)
    alone = results(beam(tendons=[tendon(*half, **friction)]), 3000)
    for pull in whole["tendons"]["T"]["pulls"]:
        for name in ("elongation", "seating_length"):
            assert pull[name] == pytest.approx(alone["tendons"]["T"]["pulls"][0][name], rel=1e-4)
    assert whole["stations"][0]["tendons"]["T"]["lock_off"] == pytest.approx(
        alone["stations"][0]["tendons"]["T"]["lock_off"]
    )


def test_overlapping_seating_zones_meet_at_one_stress_and_each_take_their_own_set():
    points = [(0, 900), (4000, 100, "level-at-end"), (L, 100)]
    friction = {"curvature_friction": 0.25, "wobble": "0.001 1/m", "anchor_set": "9 mm", "stress_from": "both"}
    stressing = analyse(validate(beam(tendons=[tendon(*points, **friction)]))).structure.tendons[0].stressing
    left, right = stressing.pulls
    assert left.seating_length + right.seating_length == pytest.approx(stressing.path.length)
    x = np.linspace(0, L, 100_001)
    curves, chords = stressing.curves(x, x), np.hypot(np.diff(x), np.diff(stressing.path.height(x, x)))
    assert abs(np.diff(curves.lock_off)).max() < 0.01
    drop = (curves.after_friction - curves.lock_off)[1:]
    assert drop @ (chords * (x[1:] <= left.seating_x)) == pytest.approx(EP * 9, rel=1e-4)


def test_plan_and_vertical_curvature_add_as_a_root_of_squares():
    points, bend, radius = [(0, 100), (L, 900, "level-at-start")], 1600 / L**2, 80_000
    angle = quad(lambda x: math.hypot(bend / (1 + (bend * x) ** 2), 1 / radius), 0, L)[0]
    length = quad(lambda x: math.hypot(1, bend * x), 0, L)[0]
    data = beam(tendons=[tendon(*points, curvature_friction=0.2, wobble="0.001 1/m", plan_radius=mm(radius))])
    assert stress(data, L) == pytest.approx(JACK * math.exp(-0.2 * angle - 1e-6 * length), rel=1e-10)


def test_eurocode_wobble_and_the_loss_in_the_jack():
    steel = tendon(*STRAIGHT, curvature_friction=0.2, unintended_angle="0.01 rad/m", jack_loss=3)
    del steel["wobble"]
    assert stress(beam(tendons=[steel]), L) == pytest.approx(0.97 * JACK * math.exp(-0.2 * 0.01 * 20))


@pytest.mark.parametrize("allowance", [0, 0.04])
def test_an_external_tendon_loses_only_at_its_deviators(allowance):
    keys = {
        "type": "external",
        "curvature_friction": 0.25,
        "wobble": "0.002 1/m",
        "deviator_allowance": bool(allowance),
    }
    data = beam(tendons=[tendon(*HARPED, **keys)])
    for x, deviators in ((4000, 0), (6000, 1), (14_000, 1), (L, 2)):
        assert stress(data, x) == pytest.approx(JACK * math.exp(-0.25 * deviators * (KINK + allowance)))
    assert any("wobble: is ignored" in warning for warning in results(data)["warnings"])


def test_the_deviator_allowance_is_left_out_of_seating():
    keys = {"type": "external", "curvature_friction": 0.1, "deviator_allowance": True, "anchor_set": "20 mm"}
    data = beam(tendons=[tendon(*HARPED, **keys)])
    step = stress(data, 6000, "lock_off") - stress(data, 4000, "lock_off")
    assert step == pytest.approx(JACK * (1 - math.exp(-0.1 * KINK)))


def test_a_station_at_a_kink_reports_the_lower_side():
    data = beam(tendons=[tendon(*HARPED, curvature_friction=0.2, anchor_set="12 mm")])
    before, at, after = (place["tendons"]["T"] for place in results(data, 4999, 5000, 5001)["stations"])
    assert at["after_friction"] == pytest.approx(after["after_friction"]) != before["after_friction"]
    assert at["lock_off"] == pytest.approx(before["lock_off"]) != after["lock_off"]


def test_part_length_tendons_act_only_between_their_anchors_and_never_twice_at_a_coupler():
    tendons = [tendon((0, 500), (8000, 500), name="A"), tendon((8000, 500), (15_000, 500), name="B")]
    found = results(beam(tendons=tendons, losses={"kes": 0}), 4000, 8000, 15_000, 15_001)["stations"]
    assert [list(place["tendons"]) for place in found] == [["A"], ["A", "B"], ["B"], []]
    assert [place["transfer"]["force"] for place in found] == pytest.approx([1.4e6, 1.4e6, 1.4e6, 0])
