import math

import pytest
from structuralcodes.codes import ec2_2004

from tests.builders import EC, ECI, INERTIA, KSI, beam, station, uniform

L = 20_000
MIDSPAN = 5 * L**4 / 384 / INERTIA  # deflection, times the modulus, under a unit load


@pytest.mark.parametrize(
    ("formula", "modulus"),
    [
        ("aashto-2012", 33000 * 0.9 * 0.145**1.5 * math.sqrt(5) * KSI),
        ("aashto-2015", 120000 * 0.9 * 0.145**2 * 5**0.33 * KSI),
        ("aci-318", 33000 * 0.145**1.5 * math.sqrt(5) * KSI),
        ("en-1992", ec2_2004.Ecm(ec2_2004.fcm(5 * KSI))),
    ],
)
def test_modulus_at_transfer(formula, modulus):
    concrete = {"fc": "6.25 ksi", "plain_unit_weight": "145 pcf", "k1": 0.9, "modulus_formula": formula}
    found = station(beam(loads=[uniform(1)], concretes={"c": concrete}), L / 2)
    assert found["transfer"]["deflection"] == pytest.approx(MIDSPAN / modulus)


def aashto_creep(edition, age):
    """For f'ci = 5 ksi, H = 70 % and a V/S at which ks is 1, at 36,500 days."""
    half_time = {"aashto-2012": 41, "aashto-2015": 38.4}[edition]
    return 1.9 * 1.0 * 5 / 6 * (36500 - age) / (half_time + 36500 - age) * age**-0.118


@pytest.mark.parametrize("edition", ["aashto-2012", "aashto-2015"])
@pytest.mark.parametrize("entered", [None, 2.5])
def test_each_load_creeps_from_its_own_age(edition, entered):
    data = beam(loads=[uniform(3), uniform(2, "superimposed"), uniform(9, "live")], schedule={"transfer": "7 day"})
    data["concretes"]["c"] |= {"fci": "5 ksi", "creep_model": edition} | (
        {"creep_coefficient": entered} if entered else {}
    )
    scale = entered / aashto_creep(edition, 7) if entered else 1
    early, late = (1 + scale * aashto_creep(edition, age) for age in (7, 120))
    assert station(data, L / 2)["final"]["deflection"] == pytest.approx(MIDSPAN * (3 * early / ECI + 2 * late / EC))
