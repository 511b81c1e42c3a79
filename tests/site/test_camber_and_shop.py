"""Camber, the shop figures and the record's allowances, against hand calculation."""

import math

import pytest

from prestress_gui import load
from prestress_gui.bundled import resource
from prestress_gui.comparison.camber import camber_schedule
from prestress_gui.engine.analysis import analyse
from prestress_gui.measured.validation import records
from prestress_gui.model.reading.validation import validate
from prestress_gui.presentation.figures.along.moment_and_deflection import deflection_figure
from prestress_gui.presentation.stressing.json_record import record_json
from prestress_gui.presentation.stressing.record import stressing_record
from prestress_gui.report.sheets import sheet_blocks
from prestress_gui.site.shop import balanced_load, shop_figures, support_heights
from prestress_gui.site.stressing_record import band_of, tendon_records
from tests.builders import (
    AREA,
    EC,
    ECI,
    EP,
    INERTIA,
    STRAND,
    beam,
    pretensioned,
    rectangle,
    station,
    tendon,
    uniform,
    with_concrete,
)

L = 20_000
STRAIGHT = [(0, 200), (L, 200)]
ENTERED = {"method": "entered", "elastic_loss": "50 MPa", "long_term_loss": "150 MPa"}


def sag(load_per_length, modulus):
    return 5 * load_per_length * L**4 / (384 * modulus * INERTIA)


def figures(data):
    return {(found.of, found.title): found.value for found in shop_figures(analyse(validate(data)))}


def test_a_plain_beam_creeps_by_its_coefficient_at_each_stage():
    data = with_concrete(beam(member={"self_weight": True}, schedule={"deck": "61 day"}), creep_model="aci-209")
    data = with_concrete(data, creep_coefficient=2, shrinkage_strain=0)
    found = station(data, L / 2, "aci-423")["deflections"]
    elastic = sag(12.5, ECI)

    def curve(days):
        return days**0.6 / (10 + days**0.6)

    at_erection = elastic * (1 + 2 * curve(60) / curve(36_499))
    expected = {"transfer": elastic, "before_deck": at_erection, "after_deck": at_erection, "final": 3 * elastic}
    assert found == pytest.approx(expected, rel=1e-6)


def test_the_window_and_the_sheets_show_equilibriums_deflection_whatever_the_method():
    project = load(resource("examples", "pretensioned-girder.prestress"))
    by_estimate, by_equilibrium = (analyse(project, method) for method in ("aashto-2015-refined", "aaem"))
    (curve,) = (curve for curve in deflection_figure(by_estimate).curves if curve.label == "Long term")
    assert curve.y.min() * 25.4 == pytest.approx(by_equilibrium.deflections.final.min(), rel=1e-3)
    assert by_estimate.deflections.service == pytest.approx(by_equilibrium.deflections.service, abs=0.01)


def test_the_pci_multipliers_and_the_bounds():
    steel = pretensioned(*STRAIGHT, strands=20, transfer_length="1 mm")
    data = beam(tendons=[steel], loads=[uniform(4, "superimposed")], member={"self_weight": True}, losses=ENTERED)
    data["bounds"] = {"creep": 0, "shrinkage": 0, "relaxation": 0, "modulus": 20}
    schedule = camber_schedule(analyse(validate(data)))
    weight, later = sag(12.5, ECI), sag(4, EC)
    lift = -20 * STRAND * 1350 * 300 * L**2 / (8 * ECI * INERTIA)
    erection = 1.85 * weight + 1.80 * lift
    expected = [weight + lift, erection, erection + later, 2.70 * weight + 2.45 * lift + 3 * later]
    assert schedule.by_multipliers[:, 0] == pytest.approx(expected, rel=1e-4)
    for bound, scale in zip(schedule.bounds, (0.8, 1.2), strict=True):
        stiffened = with_concrete(data, Eci=f"{scale * ECI} MPa", Ec=f"{scale * EC} MPa")
        assert bound[0, 0] == pytest.approx(station(stiffened, L / 2, "aaem")["transfer"]["deflection"])


def test_the_multipliers_are_not_applied_to_a_member_cast_in_place():
    assert (
        camber_schedule(analyse(validate(beam(tendons=[tendon(*STRAIGHT)]))), with_bounds=False).by_multipliers is None
    )


def test_forces_lengths_and_weights():
    steel = tendon(*STRAIGHT, count=2, stress_from="both", specified_force="3000 kN")
    found = figures(beam(tendons=[steel], losses=ENTERED, shop={"tail": "750 mm"}))
    expected = {
        ("T", "Effective stress, mean along it"): 1200,
        ("T", "Effective force in one tendon"): 1200e3,
        ("T", "Effective force in all 20 strands"): 2400e3,
        ("T", "Strands for 3000 kN, at that stress"): 25,
        ("T", "Cut length, with tails"): 21_500,
        ("T", "Weight of all its strands, for that length"): 20 * 21.5 * 0.785 * 9.80665,
        ("Span 1", "Mean P/A"): 2400e3 / AREA,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected)


def test_an_ultimate_loss_is_scaled_by_the_concretes_time_curve_and_says_so():
    data = beam(tendons=[tendon(*STRAIGHT)], losses=ENTERED, shop={"early_age": "101 day"})
    found = figures(with_concrete(data, creep_model="aci-209"))
    share = (100**0.6 / (10 + 100**0.6)) / (36_499**0.6 / (10 + 36_499**0.6))
    assert found["T", "Mean loss at 101 days, scaled by the concrete's time curve"] == pytest.approx(50 + 150 * share)


@pytest.mark.parametrize("method", ["aashto-2015-refined", "aaem"])
def test_a_method_that_follows_age_is_run_to_that_age(method):
    data = beam(tendons=[tendon(*STRAIGHT)], losses={"method": method})
    ended_then = station(data | {"schedule": {"final": "40 day"}}, L / 2)["tendons"]["T"]["losses"]["total"]
    assert figures(data | {"shop": {"early_age": "40 day"}})["T", "Mean loss at 40 days"] == pytest.approx(ended_then)


@pytest.mark.parametrize("method", ["en-1992-2004", "ceb-fip-1990"])
def test_the_loss_at_erection_owes_nothing_to_the_loads_that_come_then(method):
    bare = beam(tendons=[tendon(*STRAIGHT)], losses={"method": method}, schedule={"deck": "40 day"})
    loaded = bare | {"loads": [uniform(10, "superimposed")]}
    assert figures(loaded)["T", "Mean loss at 40 days"] == pytest.approx(figures(bare)["T", "Mean loss at 40 days"])


@pytest.mark.parametrize(("to", "height"), [("underside", 160), ("centre", 200)])
def test_support_heights_are_rounded_for_site(to, height):
    steel = tendon((0, 203), (L, 203), duct_diameter="90 mm")
    project = validate(beam(tendons=[steel], shop={"supports_to": to, "height_step": "10 mm"}))
    assert [figure.value for figure in support_heights(project, 0)] == [height] * 21


def test_the_record_allows_for_the_concrete_and_the_dead_end():
    options = {"concrete_shortening": True, "dead_end_movement": "3 mm"}
    data = beam(tendons=[tendon(*STRAIGHT)], stressing=options)
    (record,) = tendon_records(analyse(validate(data)).structure)
    shortening = 1400e3 * (1 / AREA + 300**2 / INERTIA) * L / ECI
    assert record.pulls[0].before_seating == pytest.approx(1400 * L / EP + shortening + 3)


def test_a_short_second_pull_has_a_usable_band_and_one_length():
    steel = tendon(*STRAIGHT, wobble="0.002 1/m", stress_from="left-then-right")
    analysis = analyse(validate(beam(tendons=[steel])))
    (record,) = tendon_records(analysis.structure)
    second = record.pulls[1]
    stretch = 1400 * (1 - math.exp(-2e-6 * L / 2)) ** 2 / 2e-6 / EP
    assert (second.before_seating, second.still_x) == pytest.approx((stretch, L / 2), rel=1e-4)
    assert band_of(analysis.project, second).limits == (0, 7)
    steps = analysis.structure.tendons[0].stressing.workbook.sheets[-1].steps
    assert next(step.result.value for step in steps if step.result.name == "L_p") == pytest.approx(L / 2)


def test_the_record_gives_each_jack_and_each_strand_on_a_bed():
    ducted = tendon(*STRAIGHT, wobble="0.004 1/m", stress_from="both", jacking=["1400 kN", "1380 kN"])
    strands = pretensioned(*STRAIGHT, name="Bed", bed_length="90 m", anchor_set="6 mm")
    data = beam(tendons=[ducted, strands], rams=[{"name": "R", "area": "20000 mm^2"}])
    data["readings"] = [{"tendon": "Bed", "end": "left", "elongation": "580 mm"}]
    found = record_json(stressing_record(analyse(validate(data))))
    on_bed, in_duct = found["tendons"]
    (pull,) = on_bed["pulls"]
    assert (pull["jack_force"], pull["after_seating"]) == pytest.approx((140e3, 1400 * 90_000 / EP - 6))
    assert [pull["gauge_pressure"] for pull in in_duct["pulls"][:2]] == pytest.approx([70, 69])
    assert ([reading["within_tolerance"] for reading in found["readings"]], found["friction"]) == ([False], [])


def test_validation_has_the_elastic_loss_of_eighteen_girders():
    """The first is worked by AASHTO's closed form, C5.9.5.2.3a-1."""
    ratios = records(has_measured_modulus=True)["aashto-2012-refined"].elastic_ratios
    area, inertia, e, steel = 494.4, 82_602, 17.1 - 6.63, 5.8
    moment = 0.150 / 1728 * area * (45.5 * 12) ** 2 / 8
    stiffening = steel * (inertia + e**2 * area)
    loss = (202.9 * stiffening - e * moment * area) / (stiffening + area * inertia * 4490 / 28_800)
    assert (len(ratios), ratios[0]) == (18, pytest.approx(loss / 26, rel=1e-4))


def test_a_tendon_anchored_in_a_span_balances_what_its_upward_forces_do():
    """Its anchor lifts by P times its slope, at a fifth of the span: a moment at midspan of that times L/10."""
    steel = tendon((0, 500), (L, 900), (1.2 * L, 500))
    data = beam((L, L), [steel], losses={"method": "entered", "long_term_loss": "200 MPa"})
    lift = 1200e3 * 400 / (0.2 * L)
    assert balanced_load(analyse(validate(data)), 1)[0] == pytest.approx(8 * lift * L / 10 / L**2)


def test_a_support_at_the_edge_of_a_drop_stands_on_the_upper_form():
    drop = {"segments": [{"start": "8 m", "end": "12 m", "section": "drop", "align": "top"}]}
    sections = {"main": rectangle(500, 1000), "drop": rectangle(500, 1300)}
    data = beam(tendons=[tendon((0, 200), (L, 200))], member=drop, sections=sections, shop={"supports_to": "centre"})
    heights = {figure.x: figure.value for figure in support_heights(validate(data), 0)}
    assert [heights[x] for x in (7000, 8000, 9000, 11_000, 12_000)] == [200, 200, 500, 500, 200]


def test_the_sheets_give_the_uplift_of_a_harped_group_that_is_not_the_largest():
    harped = pretensioned((0, 800), (L / 2, 200), (L, 800), name="Harped", strands=2)
    data = beam(tendons=[pretensioned(*STRAIGHT), harped], output={"chapters": ["tendons"]}, project={"units": "SI"})
    uplift = 2 * 280 * math.sin(math.atan(600 / (L / 2)))
    entries = [entry for block in sheet_blocks(validate(data)) for entry in block.get("entries", ())]
    assert ("Harped: Uplift on the hold-down at 10.00 m", f"{uplift:.1f} kN") in entries
