import json
import math
from dataclasses import replace

import numpy as np
import pytest

from prestress_gui import load
from prestress_gui.bundled import examples
from prestress_gui.cli import main
from prestress_gui.engine.analysis import analyse
from prestress_gui.files.measured_girders import measured_girders
from prestress_gui.measured.validation import distances_from, girder_project, stiffness_scaled_records
from tests.builders import (
    ECI,
    EP,
    INERTIA,
    KSI,
    SAMPLES,
    beam,
    losses,
    mm,
    pretensioned,
    results,
    tendon,
    uniform,
    with_concrete,
)

LINE = ((0, 200), (20_000, 200))


@pytest.mark.slow
def test_validate_matches_a_separate_calculation(capsys):
    assert main(["validate", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    separate = {"aashto-2004-refined": (1.70, 0.22), "aashto-2012-refined": (1.22, 0.19), "txdot-0-6374": (1.35, 0.16)}
    for name, figures in separate.items():
        assert (found["methods"][name]["mean"], found["methods"][name]["cov"]) == pytest.approx(figures, abs=0.01)
    assert {record["count"] for record in found["methods"].values()} == {30}
    assert {"aaem", "time-step"} <= set(found["methods"])
    assert found["with_formula_modulus"]["txdot-0-6374"]["cov"] > found["methods"]["txdot-0-6374"]["cov"]
    scaled = found["stiffness_scaled"]
    assert list(scaled) == ["aaem", "time-step"]
    assert set(scaled["aaem"]) == set(found["methods"]["aaem"])
    assert (found["methods"]["aaem"]["cov"], scaled["aaem"]["cov"]) == pytest.approx((0.20, 0.14), abs=0.01)


def test_one_series_carries_the_gain_of_the_stiffness_rule_as_validation_says():
    others = ("I", "III", "IV-SCC", "IV-CC")
    scaled = stiffness_scaled_records()["aaem"]
    assert set(scaled.series) == {"II", *others}
    unscaled = []
    for girder in scaled.of_series(*others).girders:
        project = girder_project(girder, has_measured_modulus=True)
        analysis = analyse(project, "aaem", [project.member.main_midspan], cells_per_span=1)
        unscaled.append(analysis.tendons[0].losses["total"][analysis.stations[0]])
    before = replace(scaled.of_series(*others), estimated=np.array(unscaled))
    assert scaled.of_series(*others).cov > before.cov - 0.005


def test_a_girder_of_the_table_is_nearest_to_itself():
    girders = measured_girders()
    analysis = analyse(girder_project(girders[17], True), at=[7000])
    distances = distances_from(analysis, int(analysis.stations[0]))
    assert len(distances) == 140
    assert distances[17] == pytest.approx(0, abs=1e-9)
    assert np.median(distances) > 0.5


def measured(measurement, steel=pretensioned, method="aaem", **tables):
    return results(beam(tendons=[steel(*LINE)], measurements=[measurement], **tables), method=method)["measurements"][0]


def test_gauges_are_fitted_with_a_plane():
    gauges = [{"y": mm(y), "microstrain": -900 + 0.5 * y + error} for y, error in ((100, 5), (500, -10), (900, 5))]
    found = measured({"age": "101 day", "gauges": gauges, "warming": "18 °F"}, tendon)
    relaxation = 1400 / 45 * (1400 / 1674 - 0.55) * math.log10(2400)
    assert found["measured"] == pytest.approx(800e-6 * EP + relaxation + EP * 2e-6 * 10)


def test_the_published_cracking_test():
    """A Type C girder of report 0-6374, whose rounded section moduli give 146 ksi."""
    properties = {"area": "494.9 in^2", "inertia": "82602 in^4", "centroid": "17.09 in", "height": "40 in"}
    data = beam(
        (13_868,),
        [pretensioned((0, 6.63 * 25.4), (13_868, 6.63 * 25.4), strands=38, jacking="202.9 ksi")],
        [{"stage": "transfer", "moments": [[mm(x), "1500 kip*in"] for x in (0, 13_868)]}],
        sections={"main": {"concrete": "c", "properties": properties, "volume_to_surface": "4 in"}},
        steels={"s": {"fpu": "270 ksi", "Ep": "28800 ksi", "area": "0.153 in^2"}},
        measurements=[{"age": "900 day", "cracking_moment": "21200 kip*in", "tensile_strength": "0.83 ksi"}],
    )
    found = results(with_concrete(data, Ec="5900 ksi"))["measurements"][0]
    assert 202.9 - found["measured"] / KSI == pytest.approx(146, abs=1.5)


@pytest.mark.parametrize("method", ["aashto-2015-refined", "time-step"])
def test_the_prediction_is_for_that_age_and_the_loads_by_then(method):
    loads = [uniform(5), uniform(9, "superimposed")]
    found = measured({"age": "60 day", "loss": "100 MPa"}, method=method, loads=loads)
    then = beam(tendons=[pretensioned(*LINE)], loads=loads[:1], schedule={"final": "60 day"})
    assert found["predicted"] == pytest.approx(losses(then, 10_000, method)["total"])


def test_an_entered_creep_coefficient_is_not_all_there_at_an_early_age():
    data = with_concrete(beam(tendons=[pretensioned(*LINE)], losses={"time_steps": 400}), creep_coefficient=2.5)
    history = results(data, 10_000, method="time-step")["stations"][0]["history"]
    moment = history[250]
    data["measurements"] = [{"age": f"{moment['age']} day", "loss": "1 MPa"}]
    assert results(data, method="time-step")["measurements"][0]["predicted"] == pytest.approx(
        1400 - moment["tendons"]["T"], rel=1e-3
    )


@pytest.mark.parametrize(
    ("measurement", "fault"),
    [
        ({"age": "0.5 day", "loss": "1 MPa"}, "after transfer"),
        ({"age": "9 day", "gauges": [{"y": mm(900), "microstrain": -5}]}, "two heights"),
    ],
)
def test_a_measurement_that_cannot_be_worked_says_why(measurement, fault):
    found = measured(measurement)
    assert found["measured"] is None
    assert fault in found["fault"]


@pytest.mark.parametrize("path", [*examples(), *SAMPLES], ids=lambda path: path.stem)
def test_a_loss_is_predicted_at_any_age_whatever_has_not_happened_yet(path):
    project = load(path)
    first = min(project.tendons, key=lambda tendon: project.age_or_transfer(tendon.age))
    stressed = project.age_or_transfer(first.age)
    ages = [stressed + 0.5, stressed + 20, max(stressed, project.schedule.deck) + 1]
    x = (first.profile[0].x + first.profile[-1].x) / 2
    measurements = [{"age": f"{age} day", "x": mm(x), "loss": "100 MPa"} for age in ages]
    found = results(project.to_data() | {"measurements": measurements}, x)["measurements"]
    assert [entry["fault"] for entry in found] == [None, None, None]
    assert all(entry["predicted"] > 0 for entry in found)


def test_an_area_load_keeps_the_width_of_a_deck_that_is_not_cast_yet():
    measurement = {"age": "60 day", "loss": "100 MPa"}
    deck = {"concrete": "c", "width": "2000 mm", "thickness": "200 mm"}
    early = {"stage": "deck", "age": "30 day"}
    by_area = measured(measurement, deck=deck, loads=[early | {"area": "5 kPa"}])
    by_line = measured(measurement, deck=deck, loads=[early | {"uniform": "10 kN/m"}])
    assert by_area["predicted"] == pytest.approx(by_line["predicted"])


def test_camber_is_set_beside_the_deflection_at_that_age():
    """One tendon loses nothing to shortening, so the camber at transfer is PeL²/8EI."""
    found = measured({"age": "1 day", "deflection": "-21 mm"}, tendon, "aci-423")
    assert found["measured_deflection"] == -21
    assert found["predicted_deflection"] == pytest.approx(-1400e3 * 300 * 20_000**2 / (8 * ECI * INERTIA))
    assert (found["measured"], found["fault"]) == (None, None)
