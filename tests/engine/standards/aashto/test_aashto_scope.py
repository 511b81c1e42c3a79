"""The verdict under AASHTO states its scope, and warns of what the standard does not cover."""

import pytest

from tests.builders import point, pretensioned, tendon, uniform, with_bars, with_concrete
from tests.engine.standards.aashto.members import findings, member
from tests.engine.standards.varied import DECK


def test_the_scope_is_that_of_the_member():
    line = ((0, 200), (20_000, 200))
    live = [uniform(10, "live")]
    cast = findings(member(tendons=[tendon(*line)], loads=live)).not_checked
    topped = member(tendons=[pretensioned(*line)], loads=live, checks={"cracking_allowed": True})
    precast = findings(topped | {"deck": DECK | {"concrete": "c"}}).not_checked
    assert set(cast) - set(precast) >= {"Principal tension in the web"}
    assert set(precast) - set(cast) >= {
        "Interface shear",
        "End zones: splitting and confinement",
        "Lifting, hauling and lateral stability",
        "Crack control by the spacing of bars",
    }
    assert {"Fatigue", "Live-load deflection"} <= set(cast) & set(precast)


@pytest.mark.parametrize(("live", "is_listed"), [(1.9, True), (2.1, False)])
def test_strength_iv_is_listed_where_permanent_load_is_over_seven_times_the_live(live, is_listed):
    subjects = findings(with_bars(member(loads=[uniform(14), uniform(live, "live")]), (3000, 80))).not_checked
    assert any(subject.startswith("Strength IV") for subject in subjects) == is_listed


def is_listed_as(data, words):
    return any(subject.startswith(words) for subject in findings(data).not_checked)


@pytest.mark.parametrize(("end", "is_listed"), [("20 m", True), ("26 m", False)])
def test_strength_iv_is_listed_for_a_cantilever_that_has_no_live_load(end, is_listed):
    loads = [uniform(14), uniform(10, "live", start="0 m", end=end)]
    data = member(loads=loads, member={"overhangs": ["0 m", "6 m"]})
    assert is_listed_as(with_bars(data, (3000, 80), (3000, 920)), "Strength IV") == is_listed


@pytest.mark.parametrize(("height", "is_listed"), [(300, False), (100, True)])
def test_bars_that_the_tension_at_transfer_relies_on_are_listed(height, is_listed):
    # The top has P/A·(6e/h − 1), which is 0.2 or 1.4 times 2 MPa, against about 1.4 MPa without bars.
    straight = tendon((0, height), (20_000, height), jacking="1000 MPa")
    data = member(tendons=[straight], checks={"bonded_reinforcement": True})
    assert is_listed_as(data, "The bonded bars") == is_listed
    assert not is_listed_as(member(tendons=[straight]), "The bonded bars")


@pytest.mark.parametrize(
    ("span", "x", "is_listed"), [(20_000, 1900, True), (20_000, 2100, False), (20_000, 0, False), (3900, 0, True)]
)
def test_a_load_within_two_depths_of_a_support_is_listed_as_deep(span, x, is_listed):
    data = with_bars(member((span,), loads=[uniform(5), point(1e5, x, "live")]), (3000, 80))
    assert is_listed_as(data, "Deep-beam action") == is_listed


@pytest.mark.parametrize(
    ("fc", "lightweight", "is_warned"),
    [("3.5 ksi", False, True), ("4 ksi", False, False), ("15 ksi", False, False), ("11 ksi", True, True)],
)
def test_concrete_that_the_standard_does_not_cover_draws_a_warning(fc, lightweight, is_warned):
    data = with_concrete(with_bars(member(loads=[uniform(5)]), (3000, 80)), fc=fc, fci="3 ksi", lightweight=lightweight)
    assert (("concretes", "c", "fc") in [warning.path for warning in findings(data).warnings]) == is_warned


@pytest.mark.parametrize(("spacing", "is_warned"), [("1.9 m", True), ("2 m", False)])
def test_a_deck_wider_than_the_girders_spacing_draws_a_warning(spacing, is_warned):
    deck = DECK | {"concrete": "c", "width": "2 m"}
    data = member(tendons=[pretensioned((0, 200), (20_000, 200))], deck=deck, bridge={"spacing": spacing})
    assert (("deck", "width") in [warning.path for warning in findings(data).warnings]) == is_warned
