import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.errors import InputError
from prestress_gui.model.reading.validation import validate
from tests.builders import KIP, beam, check, mm, pretensioned, results, station, uniform

FOOT = 304.8
ONE_LANE = {"moment_factor": 1, "shear_factor": 1}


def girder(feet, member=None, loads=(), **bridge):
    length = feet * FOOT
    strands = [pretensioned((0, 100), (length, 100))]
    return beam([length], strands, loads, member, bridge=ONE_LANE | bridge, checks={"code": "aashto"})


def live_moment(data, feet):
    return station(data, feet * FOOT)["moments"]["live"] / KIP / FOOT


@pytest.mark.parametrize("L", [10, 20, 35, 60, 100, 200])
def test_the_midspan_moment_has_its_closed_form(L):
    truck, tandem = (18 * L - 280 if L >= 28 else 8 * L), 12.5 * L - 50
    assert live_moment(girder(L), L / 2) == pytest.approx(1.33 * max(truck, tandem) + 0.08 * L**2)


def test_the_greatest_truck_moment_is_barres():
    # The table of HS20 moments in the AASHTO Standard Specifications gives 1,524 kip·ft for 100 ft.
    x = 50 - 7 / 3
    assert live_moment(girder(100, impact=0), x) - 0.32 * x * (100 - x) == pytest.approx(1524, abs=0.1)


def driven_across(L, influence):
    """The greatest effect of either vehicle, moved along an influence line in both directions."""
    places = np.arange(-30, L + 30, 0.25)[:, None]
    vehicles = [([8, 32, 32], [0, 14, 14 + gap]) for gap in (14, 22, 30)] + [([25, 25], [0, 4])]
    effects = []
    for axles, offsets in vehicles:
        for at in (places + offsets, places - offsets):
            effects.append(((influence(at) * ((at >= 0) & (at <= L))) @ axles).max())
    return max(effects)


@pytest.mark.parametrize("L", [18, 44, 130])
def test_the_envelope_is_that_of_vehicles_driven_across(L):
    data = girder(L + 4, {"spans": [f"{L} ft"], "overhangs": ["1 ft", "3 ft"]})
    for x in (1, 4, L / 4, L / 2 - 1, L - 3):
        vehicle = driven_across(L, lambda at, x=x: np.minimum(at * (L - x), x * (L - at)) / L)
        assert live_moment(data, x + 1) == pytest.approx(1.33 * vehicle + 0.32 * x * (L - x))
    assert live_moment(data, 0.5) == 0


@pytest.mark.parametrize("L", [20, 40, 120])
def test_the_factored_shear_has_its_closed_form(L):
    loads = [uniform(10, "superimposed"), uniform(4, "superimposed", wearing_surface=True)]
    checks = analyse(validate(girder(L, loads=loads, shear_factor=0.7))).findings.checks
    shear = next(check for check in checks if check.key in ("shear", "web_crushing"))
    b = L - shear.x / FOOT
    truck = 72 * (b - 28 / 3) / L if b > 28 else 64 * (b - 7) / L
    live = 0.7 * (1.33 * max(truck, 50 * (b - 2) / L) + 0.32 * b**2 / L) * KIP
    assert shear.demand == pytest.approx(1.75 * live + (1.25 * 10 + 1.5 * 4) * (L * FOOT / 2 - shear.x))


@pytest.mark.parametrize("L", [18, 44, 130])
def test_the_shear_envelope_is_that_of_vehicles_driven_across(L):
    for x in (0, 4, L / 4, L / 2, L - 3):
        ahead = driven_across(L, lambda at, x=x: (at >= x) * (L - at) / L)
        behind = driven_across(L, lambda at, x=x: (at <= x) * at / L)
        live = 1.33 * max(ahead, behind) + 0.32 * max(x, L - x) ** 2 / L
        assert station(girder(L), x * FOOT)["strength"]["factored_shear"] == pytest.approx(1.75 * live * KIP)


def test_service_iii_takes_four_fifths_of_the_live_load():
    data = girder(60)
    found = check(data, "service_tension")
    there = station(data, found["x"])
    assert found["stress"] == pytest.approx(0.2 * there["final"]["bottom"] + 0.8 * there["service"]["bottom"])
    assert check(data, "service_compression")["stress"] == pytest.approx(there["service"]["top"], rel=1e-3)


def factors(section, feet, deck=None, **bridge):
    data = beam([feet * FOOT], bridge=bridge, sections={"main": {"concrete": "c", **section}})
    data["concretes"]["d"] = {"fc": "4 ksi", "Ec": f"{30_000 / 1.54} MPa"}
    found = results(data | {"deck": {"concrete": "d", "width": "8 ft", "thickness": deck or "8 in"}}, 0)
    return (found["bridge"]["moment_factor"], found["bridge"]["shear_factor"]), found["warnings"]


def typed(height, area=977.359, inertia=960_951.2, below_top=42.837):
    sizes = {"area": f"{area} in^2", "inertia": f"{inertia} in^4", "height": f"{height} in"}
    return {"properties": sizes | {"centroid": f"{height - below_top} in"}, "volume_to_surface": "3 in"}


@pytest.mark.parametrize(("position", "published"), [("interior", (0.67665, 0.8144)), ("exterior", (0.75, 0.75))])
def test_i_girder_factors_are_wsdots(position, published):
    # From the unit test of girder types a, e and k in WSDOT's WBFL.
    found, _ = factors(typed(83), 151, "7.5 in", girders=5, spacing="8 ft", position=position)
    assert found == pytest.approx(published, abs=1e-3)


def test_skewed_spread_box_factors_are_wsdots():
    # From WBFL's unit test of types b and c.
    box = typed(48, inertia=3e5, below_top=24)
    found, _ = factors(box, 114, girder_type="spread-box", girders=5, spacing="8.57 ft", skew=20)
    assert found == pytest.approx((0.5491, 0.9261), abs=1e-3)


def fhwa_girder():
    """With the Kg of FHWA NHI-04-043, step 5.1, under the deck of `factors`."""
    return typed(72, area=1085, inertia=2_984_704 / 1.54 - 1085 * 32**2, below_top=28)


def test_skewed_i_girder_factors_are_fhwas():
    found, _ = factors(fhwa_girder(), 110, girders=6, spacing="9.667 ft", skew="20°")
    assert found == pytest.approx((0.796, 0.973), abs=1e-3)


@pytest.mark.parametrize("skew", [45, 70])
def test_skew_takes_moment_from_an_i_girder_up_to_sixty_degrees(skew):
    square, _ = factors(fhwa_girder(), 110, girders=6, spacing="9.667 ft")
    found, warnings = factors(fhwa_girder(), 110, girders=6, spacing="9.667 ft", skew=skew)
    q = 2_984_704 / (12 * 110 * 8**3)
    moment = 1 - 0.25 * q**0.25 * np.sqrt(9.667 / 110) * np.tan(np.radians(min(skew, 60))) ** 1.5
    shear = 1 + 0.2 * q**-0.3 * np.tan(np.radians(skew))
    assert np.divide(found, square) == pytest.approx([moment, shear])
    assert any(warning.startswith("bridge.skew: is above the 60°") for warning in warnings) == (skew > 60)


@pytest.mark.parametrize(
    "keys", [{"girders": 3, "spacing": "17 ft"}, {"spacing": "8 ft", "position": "exterior", "diaphragms": True}]
)
def test_shares_by_statics_gain_shear_at_the_obtuse_corner_and_lose_no_moment(keys):
    square, _ = factors(fhwa_girder(), 110, kerb_offset="0 ft", **keys)
    skewed, _ = factors(fhwa_girder(), 110, kerb_offset="0 ft", skew=45, **keys)
    assert np.divide(skewed, square) == pytest.approx([1, 1 + 0.2 * (2_984_704 / (12 * 110 * 8**3)) ** -0.3])


def test_an_entered_shear_factor_on_a_skew_draws_a_warning():
    found, warnings = factors(fhwa_girder(), 110, shear_factor=0.9, skew=20)
    assert found[1] == 0.9
    assert any(warning.startswith("bridge.shear_factor: is used as entered") for warning in warnings)


@pytest.mark.parametrize(("skew", "cause"), [(-5, "at least 0"), ("95 deg", "at most 80"), ("20 ft", "")])
def test_an_impossible_skew_is_refused(skew, cause):
    with pytest.raises(InputError, match=f"bridge.skew: .*{cause}"):
        factors(fhwa_girder(), 110, skew=skew)


BOX = {
    "outline": {
        "unit": "in",
        "points": [[0, 0], [48, 0], [48, 39], [0, 39]],
        "voids": [[[5, 5.5], [43, 5.5], [43, 33.5], [5, 33.5]]],
    }
}


def test_adjacent_box_factors_follow_the_formulas_by_hand():
    I, J = (48 * 39**3 - 38 * 28**3) / 12, 4 * (43 * 33.5) ** 2 / (2 * 43 / 5.5 + 2 * 33.5 / 5)
    moment = 2.5 * 7**-0.2 * (48 / 305) ** 0.6 * (4 / 95) ** 0.2 * (I / J) ** 0.06
    one_lane, two_lanes = (
        (48 / 130 / 95) ** 0.15 * (I / J) ** 0.05,
        (48 / 156) ** 0.4 * (4 / 95) ** 0.1 * (I / J) ** 0.05,
    )
    keys = {"girder_type": "adjacent-box", "girders": 7, "spacing": "4 ft", "kerb_offset": "0 ft"}
    assert factors(BOX, 95, **keys)[0] == pytest.approx((moment, two_lanes))
    assert factors(BOX, 95, skew=45, **keys)[0] == pytest.approx((0.8 * moment, (1 + 12 * 95 / 90 / 39) * two_lanes))
    assert factors(BOX, 95, position="exterior", **keys)[0] == pytest.approx(
        (1.04 * moment, max(1.25 * one_lane, (1 + 0.05**0.5) * two_lanes))
    )


def test_statics_takes_over_for_wide_spacings_three_girders_and_diaphragms():
    wide, warnings = factors(typed(83), 150, girders=3, spacing="17 ft")
    # Two trucks with wheels at −6, 0, 4 and 10 ft from the girder.
    assert wide == pytest.approx([(11 + 17 + 13 + 7) / 17 / 2] * 2)
    assert any("the spacing, 17 ft, is outside the 3.5 to 16 ft" in warning for warning in warnings)
    assert factors(typed(83), 150, girders=3, spacing="10 ft")[0][1] == pytest.approx((4 + 10 + 6) / 10 / 2)
    braced, _ = factors(typed(83), 150, spacing="8 ft", position="exterior", kerb_offset="0 ft", diaphragms=True)
    assert braced[1] == pytest.approx(1.2 * (1 / 4 + 12 * 7 / (2 * 12**2 + 2 * 4**2)))


def test_entered_factors_replace_the_formulas_and_their_warnings():
    found, warnings = factors(typed(83), 250, moment_factor=0.6, shear_factor=0.9)
    assert found == (0.6, 0.9)
    assert not any("outside" in warning and "distribution" in warning for warning in warnings)


def test_a_continuous_member_is_refused():
    with pytest.raises(InputError, match="bridge: HL-93 and strength are for one simply supported span"):
        results(beam(member={"spans": [mm(10_000)] * 2}, bridge=ONE_LANE))
