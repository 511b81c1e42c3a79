"""The states between transfer and the long term, and the effects of live load, as the estimates give them."""

import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.errors import InputError
from prestress_gui.model.reading.validation import validate
from tests.builders import AREA, EC, ECI, EP, INERTIA, beam, pretensioned, tendon, uniform
from tests.random_members import random_member

L = 20_000
DECK = {"concrete": "c", "width": "2 m", "thickness": "200 mm"}
SCHEDULE = {"transfer": "3 day", "deck": "60 day"}
ENTERED = {"method": "entered", "elastic_loss": "100 MPa", "long_term_loss": "200 MPa", "elastic_gains": False}
P_I, P_E, E = 1.3e6, 1.1e6, 200  # of 1000 mm² jacked to 1400 MPa, with those losses


def states(data, x):
    """Each instant's age, cause and title, and its stresses at one place."""
    analysis = analyse(validate(data), at=[x])
    (at,) = analysis.stations
    instants = analysis.response.instants
    labels = [(instant.age, instant.cause, instant.title) for instant in instants]
    return labels, [{face: stress[at] for face, stress in instant.fibres.items()} for instant in instants]


def on_rectangle(P, M):
    bending = (M - P * E) * 500 / INERTIA
    return {"top": -P / AREA - bending, "bottom": -P / AREA + bending}


def straight_tendon(loads, **tables):
    return beam(tendons=[tendon((0, 300), (L, 300))], loads=loads, schedule=SCHEDULE, losses=ENTERED, **tables)


def test_without_later_loads_there_is_only_transfer():
    labels, fibres = states(straight_tendon([uniform(4), uniform(9, "live")]), L / 2)
    assert labels == [(3, "stressing", "Transfer")]
    assert fibres == [pytest.approx(on_rectangle(P_I, 4 * L**2 / 8))]


def test_each_later_event_by_its_age_with_the_final_force():
    loads = [
        uniform(-2, "superimposed", age="400 day"),
        uniform(5, "superimposed"),
        uniform(4),
        uniform(3, "deck"),
    ]
    labels, fibres = states(straight_tendon(loads, deck=DECK), L / 2)
    assert labels == [
        (3, "stressing", "Transfer"),
        (60, "time", "Before the deck"),
        (60, "loading", "Loads on the bare section"),
        (60, "loading", "Superimposed loads"),
        (400, "loading", "Superimposed loads"),
    ]
    bare = on_rectangle(P_E, 7 * L**2 / 8)
    centroid = (AREA * 500 + 400_000 * 1100) / (AREA + 400_000)
    inertia = INERTIA + AREA * (centroid - 500) ** 2 + 400_000 * (200**2 / 12 + (1100 - centroid) ** 2)
    heights = {"bottom": 0, "top": 1000, "deck_bottom": 1000, "deck_top": 1200}
    composite = {face: bare.get(face, 0) + 5 * L**2 / 8 * (centroid - y) / inertia for face, y in heights.items()}
    assert fibres[1:4] == [pytest.approx(found) for found in (on_rectangle(P_E, 4 * L**2 / 8), bare, composite)]


def test_the_wet_deck_is_a_state_of_its_own_even_when_nothing_follows():
    labels, fibres = states(straight_tendon([], deck=DECK, member={"self_weight": True}), L / 2)
    assert labels[-1] == (60, "loading", "Loads on the bare section")
    assert fibres[-1] == pytest.approx(on_rectangle(P_E, (12.5 + 10) * L**2 / 8))


def test_a_superimposed_load_waits_for_the_deck_that_carries_it():
    early = straight_tendon([uniform(5, "superimposed", age="20 day"), uniform(3, "deck")], deck=DECK)
    with_the_deck = straight_tendon([uniform(5, "superimposed"), uniform(3, "deck")], deck=DECK)
    assert states(early, L / 2) == states(with_the_deck, L / 2)


def test_a_later_axial_load_is_absent_until_its_age():
    labels, fibres = states(straight_tendon([{"stage": "superimposed", "axial": "500 kN"}]), L / 2)
    assert [cause for _, cause, _ in labels] == ["stressing", "time", "loading"]
    assert fibres[1] == pytest.approx(on_rectangle(P_E, 0))


def precast_over_two_spans(losses):
    strands = pretensioned((0, 300), (2 * L, 300), transfer_length="1 mm")
    return beam([L, L], [strands], [uniform(4), uniform(3, "deck", age="3 day")], schedule=SCHEDULE, losses=losses)


def test_the_bearings_bring_new_load_moments_and_a_secondary_moment():
    labels, fibres = states(precast_over_two_spans(ENTERED), L)
    assert labels[1:3] == [(3, "bearings", "Move onto the bearings"), (3, "time", "Before the deck")]
    assert fibres[0] == pytest.approx(on_rectangle(P_I, 4 * (2 * L) ** 2 / 8))
    assert fibres[1] == pytest.approx(on_rectangle(P_I, -4 * L**2 / 8 + 1.5 * P_I * E))
    assert fibres[2] == pytest.approx(on_rectangle(P_E, -4 * L**2 / 8 + 1.5 * P_E * E))


def test_the_bearings_on_the_transformed_section():
    losses = {"method": "entered", "long_term_loss": "200 MPa", "section_basis": "transformed"}
    _, fibres = states(precast_over_two_spans(losses), L)
    steel = (EP / ECI - 1) * 1000
    area = AREA + steel
    z = steel * E / area
    inertia = INERTIA + AREA * z**2 + steel * (E - z) ** 2
    M = -4 * L**2 / 8 + 0.5 * 1.4e6 * (E - z)
    expected = {face: -1.4e6 / area + M * (depth - z) / inertia for face, depth in (("top", -500), ("bottom", 500))}
    assert fibres[1] == pytest.approx(expected)


@pytest.mark.parametrize("basis", ["gross", "transformed"])
def test_before_the_deck_is_the_long_term_of_the_member_without_later_loads(basis):
    losses = {"method": "entered", "long_term_loss": "200 MPa", "elastic_gains": False, "section_basis": basis}
    strands = [pretensioned((0, 300), (L + 2000, 300))]
    member = {"self_weight": True, "overhangs": ["1 m", "1 m"]}
    later = [uniform(3, "deck"), uniform(5, "superimposed")]
    loaded = analyse(validate(beam([L], strands, later, member, losses=losses, deck=DECK)))
    alone = analyse(validate(beam([L], strands, [], member, losses=losses)))
    (before,) = (instant for instant in loaded.response.instants if instant.cause == "time")
    assert before.fibres == {face: pytest.approx(stress, abs=1e-9) for face, stress in alone.final.fibres.items()}


def test_a_tendon_that_is_stressed_later_is_refused():
    data = beam(tendons=[tendon((0, 300), (L, 300), age="10 day")], schedule=SCHEDULE, losses=ENTERED)
    with pytest.raises(InputError, match="does not cover tendons stressed after transfer"):
        analyse(validate(data))


@pytest.mark.parametrize("basis", ["gross", "transformed"])
@pytest.mark.parametrize("method", ["aci-423", "entered"])
@pytest.mark.parametrize("seed", range(8))
def test_the_whole_live_load_gives_service_less_final(seed, method, basis):
    data, _ = random_member(seed)
    data["losses"] |= {"section_basis": basis, "long_term_loss": "150 MPa"}
    N = 0.0 if "deck" in data else 2e5
    if N:
        data["loads"].append({"stage": "live", "axial": f"{N} N"})
    analysis = analyse(validate(data), method)
    factors = np.array([[1.0], [-0.5]])
    effects = analysis.response.live_effects(factors * N, factors * analysis.structure.moments.by_stage["live"].value)

    assert effects.fibres.keys() == analysis.final.fibres.keys()
    for face, final in analysis.final.fibres.items():
        assert effects.fibres[face] == pytest.approx(factors * (analysis.service.uncracked[face] - final), abs=1e-9)
    for index, steel in enumerate(analysis.tendons):
        assert effects.tendon(index) == pytest.approx(factors * (steel.service - steel.final), abs=1e-9)


def test_an_unbonded_tendon_takes_the_mean_of_each_row():
    data = beam(tendons=[tendon((0, 300), (L, 300), type="unbonded")], losses=ENTERED)
    analysis = analyse(validate(data))
    ramp = analysis.x / L
    effects = analysis.response.live_effects(np.array([1e5 * ramp, 0 * ramp]), np.array([0 * ramp, 1e8 * ramp]))
    means = np.array([[0.5e5 / AREA], [0.5e8 * E / INERTIA]])
    assert effects.tendon(0) == pytest.approx(EP / EC * means * np.ones_like(ramp))
