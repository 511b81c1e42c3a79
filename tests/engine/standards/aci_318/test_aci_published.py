"""Worked examples, each named for its source."""

import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.strength.places import SAGGING, Places
from prestress_gui.engine.checks.strength.shear.critical_sections import ShearPlaces
from prestress_gui.model.reading.validation import validate
from tests.builders import INCH, KIP, rectangle, tendon, with_concrete, with_steel
from tests.engine.standards.aci_318.members import FOOT, KIP_FOOT, along, level, member, only, printed, worked

SPAN = 20 * FOOT


def twelve_by_twenty_four(strength, steel_area, tendons, loads):
    data = member([SPAN], tendons, loads, sections={"main": rectangle(12 * INCH, 24 * INCH)})
    with_steel(data, area=f"{steel_area} in^2", fpu="270 ksi", Ep="28500 ksi")
    return with_concrete(data, fc=f"{strength} ksi", fci=f"{strength} ksi")


def test_mccormac_and_brown_19_3_by_strain_compatibility():
    strand = level(2.5 * INCH, SPAN, strands=1, jacking="150 ksi")
    data = with_steel(twelve_by_twenty_four(5, 1.4, [strand], []), fpu="275 ksi", fpy="240 ksi")
    design = along(data, SPAN / 2, "nominal_moment") * along(data, SPAN / 2, "resistance_factor")
    # The book's approximate fps is a little under what strain compatibility gives.
    assert 1 <= design / (449.2 * KIP_FOOT) < 1.04


def test_the_cracking_moment_of_a_pretensioned_rectangle():
    strand = level(3 * INCH, SPAN, strands=1, jacking="170 ksi")
    data = twelve_by_twenty_four(5, 0.918, [strand], [{"stage": "superimposed", "uniform": "3 kip/ft"}])
    check = only(data, "minimum_reinforcement")
    assert worked(check)["M_(c r)"] / KIP_FOOT == pytest.approx(220.0, abs=0.05)
    assert check.demand / KIP_FOOT == pytest.approx(1.2 * 220.0, abs=0.06)


def test_mccormac_and_brown_19_6_in_shear():
    points = [(0, 12 * INCH), (6 * FOOT, 3 * INCH), (14 * FOOT, 3 * INCH), (SPAN, 12 * INCH)]
    loads = [{"stage": "superimposed", "uniform": "1.2 kip/ft"}, {"stage": "live", "uniform": "2.625 kip/ft"}]
    data = twelve_by_twenty_four(4, 1.25, [tendon(*points, strands=1, jacking="200 ksi")], loads)
    analysis = analyse(validate(data), at=[4 * FOOT])
    places = Places.whole_grid(analysis.structure.grid, SAGGING)
    shear = analysis.verdict.strength.shear.at(ShearPlaces.at_points(places, is_outer=places.is_sagging))
    values = printed(shear.resistance.strength.sheets, analysis.stations[0])
    assert values["V_i"] / KIP == pytest.approx(4.44 * 6)
    assert values["M_(c r e)"] / KIP_FOOT == pytest.approx(206.3, abs=0.1)
    assert values["V_(c i)"] / KIP == pytest.approx(54.63, abs=0.02)
    assert values["V_(c w)"] / KIP == pytest.approx(142.0, abs=0.1)
