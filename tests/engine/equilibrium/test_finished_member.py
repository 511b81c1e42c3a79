"""What the checks ask of a member analysed by equilibrium."""

import random
from dataclasses import replace

import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse, apply_method, prepare
from prestress_gui.engine.equilibrium.method import finished_member
from prestress_gui.engine.formula.worksheet import Workbook
from prestress_gui.engine.losses.methods import find_method
from prestress_gui.engine.material.ageing.concrete import CREEP_MODELS
from prestress_gui.engine.material.ageing.relaxation import RELAXATION_TITLES
from prestress_gui.engine.member.structure import Scales
from prestress_gui.errors import InputError
from prestress_gui.model.reading.validation import validate
from tests.builders import (
    EC,
    INERTIA,
    KSI,
    beam,
    mm,
    pretensioned,
    station,
    tendon,
    uniform,
    with_bars,
    with_concrete,
    with_steel,
)
from tests.engine.equilibrium.test_equilibrium_properties import staged_member
from tests.random_members import random_member, random_tendon


def live_forces(structure):
    N = sum(force.value for force in structure.moments.axial_in("live"))
    return structure.grid.zeros() + N, structure.moments.by_stage["live"].value


def uncracked_member(seed):
    data, _ = staged_member(seed)
    data["loads"].append({"stage": "live", "axial": "80 kN"})
    data["concretes"]["c"]["tensile_strength"] = "50 MPa"
    if seed % 3 == 0:  # one tendon's relaxation factor is entered, and any other's is iterated
        data["steels"]["entered"] = data["steels"]["s"] | {"relaxation_factor": 0.7}
        data["tendons"][0]["steel"] = "entered"
    return validate(data)


@pytest.mark.parametrize("method", ["aaem", "time-step"])
def test_an_instant_follows_every_step_but_the_last(method):
    data = beam(
        tendons=[pretensioned((0, 300), (22_000, 300)), tendon((0, 400), (22_000, 400), name="T2", age="30 day")],
        loads=[uniform(5, "superimposed")],
        member={"self_weight": True, "overhangs": ["1 m", "1 m"]},
        deck={"concrete": "c", "width": "1500 mm", "thickness": "150 mm"},
        schedule={"transfer": "2 day", "deck": "60 day"},
    )
    response = analyse(validate(data), method).response
    events = [instant for instant in response.instants if instant.cause != "time"]
    assert [(event.age, event.cause, event.title, len(event.fibres)) for event in events] == [
        (2, "stressing", "Transfer", 2),
        (2, "bearings", "Move onto the bearings", 2),
        (30, "stressing", "Stressing of T2", 2),
        (60, "loading", "Loads on the bare section", 2),
        (60, "loading", "Superimposed loads", 4),
    ]
    assert [instant.age for instant in response.instants] == [snapshot.age for snapshot in response.history[:-1]]
    assert events[0].fibres["top"] == pytest.approx(response.transfer.fibres["top"])


@pytest.mark.parametrize("seed", range(12))
def test_rows_of_live_load_add_up_to_the_service_state(seed):
    analysis = analyse(uncracked_member(seed), "aaem")
    N, M = live_forces(analysis.structure)
    rows = np.array([N / 4, 3 * N / 4]), np.array([2 * M, -M])
    effects = analysis.response.live_effects(*rows)
    for face, stress in analysis.service.uncracked.items():
        assert effects.fibres[face].sum(axis=0) == pytest.approx(stress - analysis.final.fibres[face], abs=1e-9)
    for index, steel in enumerate(analysis.tendons):
        assert effects.tendon(index).sum(axis=0) == pytest.approx(steel.service - steel.final, abs=1e-8)
    added = analysis.response.finished.elastic_sag(*rows).sum(axis=0)
    assert added == pytest.approx(analysis.deflections.service - analysis.deflections.final, abs=1e-8)


def assert_close(found, expected):
    """To 1e-9 of the largest value."""
    assert found == pytest.approx(expected, abs=1e-9 * np.abs(np.nan_to_num(expected)).max() + 1e-9, nan_ok=True)


def assert_same_as_aaem(project, scales=None):
    structure = replace(prepare(project), scales=scales or Scales())
    analysis = apply_method(structure, find_method("aaem"))
    worked = analysis.response.finished
    sheets = len(structure.along.sheets)
    finished = finished_member(structure)
    assert len(structure.along.sheets) == sheets

    N, M = live_forces(structure)
    given = sum(case.given for case in structure.moments.cases if case.stage == "live")
    assert_close(finished.uncracked_sag, analysis.deflections.final)
    assert_close(finished.sag_before_finishes, worked.sag_before_finishes)
    assert_close(finished.sag(N, M, given), worked.sag(N, M, given))
    assert finished.late_creep == worked.late_creep
    if not analysis.service.is_cracked.any():
        assert_close(finished.sag(N, M, given), analysis.deflections.service)

    where = analysis.service.is_cracked
    found = finished.cracked(Workbook(), "", N, M, where)
    expected = worked.cracked(Workbook(), "", N, M, where)
    assert found.fibres.keys() == expected.fibres.keys()
    assert_close(np.array([*found.fibres.values()]), np.array([*expected.fibres.values()]))
    assert found.bar_stress == pytest.approx(expected.bar_stress, abs=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_the_finished_member_is_that_of_aaem_however_it_is_staged(seed):
    assert_same_as_aaem(validate(staged_member(seed)[0]) if seed % 2 else uncracked_member(seed))


def one_stage_member(seed):
    """With every model of creep and of relaxation, two steels, and loads at several ages."""
    rng = random.Random(seed)
    data, length = random_member(seed)
    data["tendons"].append(random_tendon(rng, 0.0, length, "Third") | {"steel": "other"})
    data["steels"]["other"] = dict(data["steels"]["s"])
    for steel in data["steels"].values():
        steel["relaxation"] = rng.choice(["low", "normal"])
        steel["relaxation_model"] = rng.choice(list(RELAXATION_TITLES))
        steel |= rng.choice([{}, {}, ENTERED["relaxation_loss"][0], ENTERED["relaxation_factor"][0]])
    with_concrete(data, creep_model=rng.choice(list(CREEP_MODELS)), aging_coefficient=rng.uniform(0.6, 0.9))
    with_concrete(data, **rng.choice([{}, {}, ENTERED["all"][1]]))
    data["losses"]["relaxation_before_transfer"] = rng.choice(["0 day", "1 day"])
    data["loads"].append({"stage": "superimposed", "axial": f"{rng.uniform(-1e5, 1e5)} N", "age": "200 day"})
    given = [[mm(x), f"{rng.uniform(-50, 50)} kN*m"] for x in (0.0, 0.6 * length, length)]
    data["loads"].append({"stage": rng.choice(["transfer", "superimposed"]), "moments": given})
    if "deck" in data:
        data["deck"]["rebar"] = [{"area": "1500 mm^2", "y": "75 mm"}]
    return validate(with_bars(data, (rng.uniform(1500, 5000), 60), (rng.uniform(1500, 5000), 940)))


@pytest.mark.parametrize("seed", range(48))
def test_the_member_beside_an_estimate_is_that_of_aaem(seed):
    scales = Scales(creep=1.3, shrinkage=0.7, relaxation=1.2) if seed % 4 == 0 else Scales()
    assert_same_as_aaem(one_stage_member(seed), scales)


@pytest.mark.parametrize("entered", ["all", "relaxation_factor"])
def test_it_is_so_when_the_last_event_is_at_the_final_age(entered):
    data = beam(
        tendons=[tendon((0, 300), (20_000, 300))],
        loads=[uniform(3, "superimposed")],
        deck={"concrete": "c", "width": "1500 mm", "thickness": "150 mm"},
        schedule={"transfer": "7 day", "deck": "90 day", "final": "90 day"},
    )
    steel, concrete = ENTERED[entered]
    assert_same_as_aaem(validate(with_concrete(with_steel(data, **steel), **concrete)))


@pytest.mark.parametrize("live", [2, 40], ids=["uncracked", "cracked"])
def test_the_json_of_an_estimate_has_the_later_deflections_of_aaem(live):
    deck = {"concrete": "c", "width": "1500 mm", "thickness": "150 mm"}
    data = beam(tendons=[tendon((0, 300), (20_000, 300))], loads=[uniform(3), uniform(live, "live")], deck=deck)
    found, expected = (station(with_bars(data, (3000, 50)), 10_000, method) for method in ("aci-423", "aaem"))
    assert expected["service"]["cracked"] == (live == 40)
    assert found["final"]["deflection"] == found["deflections"]["final"]
    for stage in ("final", "service"):
        for field in ("curvature", "deflection"):
            assert found[stage][field] == pytest.approx(expected[stage][field], rel=1e-9, abs=0)


@pytest.mark.parametrize("permanent", [1, 14], ids=["by live load", "for good"])
def test_a_station_has_the_curvature_of_its_cracked_section(permanent):
    data = with_bars(beam(loads=[uniform(permanent), uniform(12, "live")]), (4000, 50))
    analysis = analyse(validate(data), "aci-423", at=[10_000])
    grid = analysis.structure.grid
    curvature = analysis.deflections.service_curvature
    assert curvature[analysis.stations] == pytest.approx(curvature[grid.mesh].max(), rel=1e-7, abs=0)
    assert analysis.structure.service_beam.deflection(curvature) == pytest.approx(analysis.deflections.service)
    assert analysis.service.is_cracked[analysis.stations]


def test_a_tendon_that_time_leaves_with_no_stress_is_refused():
    data = with_steel(beam(tendons=[tendon((0, 300), (20_000, 300), jacking="200 MPa")]), relaxation_loss="0 MPa")
    structure = prepare(validate(with_concrete(data, shrinkage_strain=1.5e-3)))
    with pytest.raises(InputError, match="loses all its stress"):
        finished_member(structure)


def test_sags_add_up_while_the_member_stays_uncracked():
    data = with_bars(beam(tendons=[tendon((0, 300), (20_000, 300))], loads=[uniform(1, "live")]), (3000, 50))
    structure = prepare(validate(data))
    finished = finished_member(structure)
    N, M = live_forces(structure)
    assert finished.stays_uncracked(N, 2 * M)
    assert finished.sag(N, 2 * M, N) == pytest.approx(finished.uncracked_sag + 2 * finished.elastic_sag(N, M))
    assert not finished.stays_uncracked(N, 20 * M)
    assert (finished.sag(N, 20 * M, N) - finished.uncracked_sag).max() > 21 * finished.elastic_sag(N, M).max()


ENTERED = {
    "relaxation_loss": ({"relaxation_loss": "60 MPa"}, {}),
    "relaxation_factor": ({"relaxation_factor": 0.7}, {}),
    "both relaxations": ({"relaxation_loss": "60 MPa", "relaxation_factor": 0.7}, {}),
    "creep": ({}, {"creep_coefficient": 2.0}),
    "shrinkage": ({}, {"shrinkage_strain": 4e-4}),
    "all": (
        {"relaxation_loss": "60 MPa", "relaxation_factor": 0.7},
        {"creep_coefficient": 2, "shrinkage_strain": 4e-4},
    ),
    "zeros": ({"relaxation_loss": "0 MPa", "relaxation_factor": 1}, {"creep_coefficient": 0, "shrinkage_strain": 0}),
}


@pytest.mark.parametrize("later", ["nothing", "load", "deck"])
@pytest.mark.parametrize("kind", ["pretensioned", "bonded", "unbonded", "external", "none"])
@pytest.mark.parametrize("entered", ENTERED)
def test_it_is_so_with_entered_values_and_every_type_of_tendon(entered, kind, later):
    data = beam([12_000], loads=[uniform(4, "live")], member={"self_weight": True})
    if kind == "pretensioned":
        data["tendons"] = [pretensioned((0, 300), (12_000, 300))]
    elif kind != "none":
        data["tendons"] = [tendon((0, y), (12_000, y), name=f"T{y}", type=kind, strands=5) for y in (250, 350)]
    if later != "nothing":
        data["loads"].append(uniform(3, "superimposed"))
    if later == "deck":
        data["deck"] = {"concrete": "c", "width": "1500 mm", "thickness": "150 mm"}
    steel, concrete = ENTERED[entered]
    assert_same_as_aaem(validate(with_bars(with_concrete(with_steel(data, **steel), **concrete), (3000, 50))))


@pytest.mark.parametrize("loads", [[uniform(5, "superimposed")], [uniform(5, "deck")]], ids=["finishes", "none"])
def test_finishes_come_with_the_first_superimposed_load_or_after_the_last_event(loads):
    data = beam(loads=[uniform(2), *loads], schedule={"transfer": "28 day", "deck": "90 day"})
    data["concretes"]["c"] |= {"Eci": f"{EC} MPa", "creep_model": "aashto-2012"}
    analysis = analyse(validate(data), "aaem", at=[10_000])
    finished = analysis.response.finished

    def creep(t, t_0):
        """AASHTO 2012, in ksi and inches; V/S is large enough for its factor to be 1."""
        f_ci = 30 / KSI
        return 1.9 * (1.56 - 0.008 * 70) * 5 / (1 + f_ci) * (t - t_0) / (61 - 4 * f_ci + t - t_0) * t_0**-0.118

    load = 2 * (1 + creep(90, 28)) + (5 if loads[0]["stage"] == "deck" else 0)
    expected = 5 * load * 20_000**4 / (384 * EC * INERTIA)
    assert finished.sag_before_finishes[analysis.stations] == pytest.approx(expected)
    assert finished.late_creep == pytest.approx(creep(analysis.project.schedule.final, 90))
