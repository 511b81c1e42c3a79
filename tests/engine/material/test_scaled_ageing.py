"""Adopted factors and the stiffness rule, against the same values entered by hand."""

import math

import pytest

from prestress_gui import InputError, analyse
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.model.reading.validation import validate
from tests.builders import EC, ECI, beam, flattened, pretensioned, station, uniform, with_concrete

ENTERED = {"creep_coefficient": 2.0, "shrinkage_strain": 400e-6}


def girder(**concrete):
    loads = [uniform(5), uniform(3, "superimposed")]
    data = beam(tendons=[pretensioned((0, 200), (20_000, 200))], loads=loads, losses={"section_type": "rectangular"})
    return with_concrete(data, **concrete)


def at_midspan(data, method):
    found = flattened(station(data, 10_000, method))
    return {path: value for path, value in found.items() if isinstance(value, float)}


@pytest.mark.parametrize("method", ["aaem", "time-step", "aashto-2015-refined", "en-1992-2004"])
def test_factors_do_what_the_same_values_do_when_entered(method):
    factors = {"modulus_factor": 1.1, "creep_factor": 0.8, "shrinkage_factor": 1.25}
    by_hand = {"Ec": f"{1.1 * EC} MPa", "Eci": f"{1.1 * ECI} MPa", "creep_coefficient": 1.6, "shrinkage_strain": 500e-6}
    assert at_midspan(girder(**ENTERED, **factors), method) == pytest.approx(at_midspan(girder(**by_hand), method))


@pytest.mark.parametrize("method", ["aaem", "time-step"])
def test_the_stiffness_rule_is_the_formulas_modulus_over_the_measured_one(method):
    psi = 4448.2216152605e-3 / 25.4**2
    unit_weight = 25 / 0.157087464  # pcf
    ratio = 33 * unit_weight**1.5 * math.sqrt(30 / psi) * psi / ECI
    scaled = at_midspan(girder(scale_by_stiffness=True), method)
    assert scaled == pytest.approx(at_midspan(girder(creep_factor=ratio, shrinkage_factor=ratio), method), rel=1e-4)


def test_the_stiffness_rule_leaves_entered_values_alone_and_says_so():
    data = girder(scale_by_stiffness=True, **ENTERED)
    assert at_midspan(data, "aaem") == at_midspan(girder(**ENTERED), "aaem")
    warnings = "\n".join(analyse(validate(data), "aaem").warnings)
    assert "does not change the creep coefficient that was entered" in warnings
    assert "the rule is no standard's" in warnings


@pytest.mark.parametrize("key", ["creep_factor", "shrinkage_factor"])
def test_every_method_either_takes_a_factor_or_says_that_it_does_not(key):
    takes = {}
    for method in METHODS:
        try:
            plain = station(girder(), 10_000, method)["tendons"]["T"]["final"]
        except InputError:
            continue
        found = analyse(validate(girder(**{key: 1.3})), method, at=["10 m"])
        takes[method] = found.to_dict()["stations"][0]["tendons"]["T"]["final"] < plain - 1
        assert takes[method] != any("concretes.c: its factors on creep" in warning for warning in found.warnings), (
            method
        )
    assert takes["aaem"]
    assert not takes["aci-423"]
