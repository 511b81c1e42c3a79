"""The analyses by equilibrium, against closed forms."""

import math

import numpy as np
import pytest

from prestress_gui import InputError, load
from prestress_gui.bundled import examples
from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.formula.terms import exp
from prestress_gui.engine.material.ageing.concrete import CREEP_MODELS
from prestress_gui.engine.material.ageing.model import CreepModel
from prestress_gui.model.reading.validation import validate
from tests.builders import (
    AREA,
    ECI,
    EP,
    ES,
    INERTIA,
    STRAND,
    beam,
    losses,
    mm,
    pretensioned,
    rectangle,
    results,
    station,
    tendon,
    uniform,
    with_bars,
    with_concrete,
    with_steel,
)  # fmt: skip
from tests.published.cases import CHECKS

PHI, CHI, SHRINKAGE, APS, E, NI, MIDSPAN = 2.5, 0.8, 4e-4, 10 * STRAND, 300, EP / ECI, 10_000
UNIT = 1 / AREA + E**2 / INERTIA
LINE = ((0, 200), (20_000, 200))
BOTH = pytest.mark.parametrize("method", ["aaem", "time-step"])
GIRDER = {"structural_steel": {}, "rectangle": {"width": "30 mm", "height": "1000 mm"}}
A_A, I_A = 30_000, 30 * 1000**3 / 12


def entered(data, creep=PHI, shrinkage=SHRINKAGE, relaxation=0):
    """One modulus at all ages, so that the closed forms apply."""
    data = with_concrete(data, Ec=f"{ECI} MPa", creep_coefficient=creep, shrinkage_strain=shrinkage)
    return with_steel(data, relaxation_loss=f"{relaxation} MPa", relaxation_factor=0.75)


@pytest.fixture
def rate_of_creep(monkeypatch):
    """Dischinger's law, for which the differential equations have exact solutions. Shrinkage keeps pace with creep."""

    class RateOfCreep(CreepModel):
        title = source = "Rate of creep"

        def creep(self, t, t_0):
            return exp(-(t_0 / 300)) - exp(-(t / 300))

        def shrinkage(self, t):
            return -exp(-(t / 300))

        def out_of_range(self):
            return iter(())

    monkeypatch.setitem(CREEP_MODELS, "aashto-2015", RateOfCreep)


@pytest.mark.parametrize("kind", ["bonded", "unbonded"])
def test_the_one_layer_equation(kind):
    found = losses(entered(beam(tendons=[tendon(*LINE, type=kind)]), relaxation=60), MIDSPAN, "aaem")
    denominator = 1 + NI * APS * UNIT * (1 + CHI * PHI)
    expected = {"creep": NI * PHI * 1400 * APS * UNIT, "shrinkage": EP * SHRINKAGE, "relaxation": 0.75 * 60}
    assert {key: found[key] for key in expected} == pytest.approx(
        {key: top / denominator for key, top in expected.items()}
    )


def test_an_unbonded_tendon_follows_the_mean_strain():
    data = entered(beam(tendons=[tendon(*LINE, type="unbonded")], loads=[uniform(5), uniform(6, "live")]), shrinkage=0)
    creep = NI * PHI * (1400 * APS * UNIT - 250e6 * 2 / 3 * E / INERTIA) / (1 + NI * APS * UNIT * (1 + CHI * PHI))
    for x in (500, MIDSPAN):
        steel = station(data, x, "aaem")["tendons"]["T"]
        assert steel["losses"]["creep"] == pytest.approx(creep)
        assert steel["service"] - steel["final"] == pytest.approx(
            NI * 300e6 * 2 / 3 * E / INERTIA / (1 + NI * APS * UNIT)
        )


def test_time_steps_give_the_exact_loss_for_a_rate_of_creep_law(rate_of_creep):
    found = losses(entered(beam(tendons=[tendon(*LINE)], losses={"time_steps": 400})), MIDSPAN, "time-step")
    omega = NI * APS * UNIT
    exact = (1400 + SHRINKAGE / PHI * EP / omega) * (1 - math.exp(-PHI * omega / (1 + omega)))
    assert found["long_term"] == pytest.approx(exact, rel=1e-4)


def joined_spans(**tables):
    return entered(beam((20_000, 20_000), loads=[uniform(5)], schedule={"continuity": "1 day"}, **tables), shrinkage=0)


def test_spans_joined_just_after_loading():
    place = station(joined_spans(), 20_000, "aaem")
    assert place["moments"]["transfer"] == pytest.approx(0, abs=1e-3)
    assert place["transfer"]["secondary_moment"] == pytest.approx(0, abs=1e-3)
    assert place["final"]["restraint_moment"] == pytest.approx(-250e6 * PHI / (1 + CHI * PHI))


def test_joined_spans_by_time_steps_for_a_rate_of_creep_law(rate_of_creep):
    place = station(joined_spans(losses={"time_steps": 400}), 20_000, "time-step")
    assert place["final"]["restraint_moment"] == pytest.approx(-250e6 * (1 - math.exp(-PHI)), rel=1e-4)


def test_loads_after_joining_act_on_the_continuous_beam():
    loads = [uniform(4, "deck"), uniform(2, "superimposed")]
    place = station(
        entered(beam((20_000, 20_000), loads=loads, schedule={"continuity": "120 day"}), 0, 0), 20_000, "aaem"
    )
    assert (place["moments"]["deck"], place["moments"]["superimposed"]) == pytest.approx((0, -100e6), abs=1)
    assert place["final"]["top"] == pytest.approx(100e6 * 500 / INERTIA)


def slab_on_steel(part=None, **tables):
    sections = {"main": rectangle(2000, 200), "girder": GIRDER}
    return beam(
        sections=sections, parts=[{"name": "girder", "section": "girder", "y": "-1000 mm"} | (part or {})], **tables
    )


def test_a_slab_that_shrinks_on_a_steel_beam():
    place = station(entered(slab_on_steel()), MIDSPAN, "aaem")
    E_bar, A_c, I_c, arm = ECI / (1 + CHI * PHI), 400_000, 2000 * 200**3 / 12, 600
    EI = E_bar * I_c + ES * I_A
    force = SHRINKAGE / (1 / (E_bar * A_c) + 1 / (ES * A_A) + arm**2 / EI)
    curvature = force * arm / EI
    assert place["final"]["forces"]["concrete"] == pytest.approx(force)
    assert place["final"]["girder_bottom"] == pytest.approx(-force / A_A + ES * curvature * 500)
    assert place["final"]["deflection"] == pytest.approx(curvature * 20_000**2 / 8)


@BOTH
def test_a_deck_prestressed_before_it_is_connected_keeps_its_force_from_the_steel(method):
    tables = {"tendons": [tendon((0, 100), (20_000, 100))], "member": {"self_weight": True}}
    place = station(entered(slab_on_steel({"joins": "60 day", "carries": True}, **tables), 0, 0), MIDSPAN, method)
    weight = 25e-6 * 400_000 + 77e-6 * A_A
    for stage in (place["transfer"], place["final"]):
        assert stage["top"] == stage["bottom"] == pytest.approx(-1400 * APS / 400_000)
        assert stage["girder_bottom"] == pytest.approx(weight * 20_000**2 / 8 * 500 / I_A)
        assert stage["deflection"] == pytest.approx(5 * weight * 20_000**4 / (384 * ES * I_A))


@BOTH
def test_a_section_split_into_two_parts_behaves_as_one(method):
    common = {"loads": [uniform(5), uniform(9, "live")], "schedule": {"curing_end": "7 day"}}
    whole, split = (beam(tendons=[tendon(*LINE)], **common) for _ in range(2))
    split["sections"] = {"main": rectangle(500, 600), "cap": rectangle(500, 400)}
    split["parts"] = [{"name": "cap", "section": "cap", "y": "600 mm"}]
    for section in [*whole["sections"].values(), *split["sections"].values()]:
        section["volume_to_surface"] = "100 mm"
    one, two = station(whole, MIDSPAN, method), station(split, MIDSPAN, method)
    assert two["tendons"]["T"]["final"] == pytest.approx(one["tendons"]["T"]["final"])
    for stage in ("transfer", "final", "service"):
        assert (two[stage]["cap_top"], two[stage]["deflection"]) == pytest.approx(
            (one[stage]["top"], one[stage]["deflection"])
        )


def test_a_concentric_tie():
    data = entered(beam(tendons=[tendon((0, 500), (20_000, 500))], loads=[{"stage": "transfer", "axial": "400 kN"}]))
    found, net = results(with_bars(data, (2000, 100), (2000, 900)), MIDSPAN, method="aaem"), AREA - 4000
    initial, steel, E_bar = -1000e3 / (ECI * net + ES * 4000), ES * 4000 + EP * APS, ECI / (1 + CHI * PHI)
    later = (PHI * initial - SHRINKAGE) * E_bar * net / (E_bar * net + steel)
    assert found["stations"][0]["final"]["compression_lost"] == pytest.approx(-steel * later)
    assert found["stations"][0]["final"]["bars"][0]["stress"] == pytest.approx(ES * (initial + later))
    assert [found["shortening"][key] for key in ("transfer", "final")] == pytest.approx(
        [-2e4 * initial, -2e4 * (initial + later)]
    )


def test_tendons_stressed_in_turn():
    together = losses(beam(tendons=[tendon(*LINE, count=4)], loads=[uniform(5)]), MIDSPAN, "aaem")["elastic"]
    f_cgp = 4 * 1400 * APS * UNIT - 2 / 3 * 250e6 * E / INERTIA  # the mean along tendons that still slide
    assert together == pytest.approx(3 / 8 * NI * f_cgp)
    apart = station(beam(tendons=[tendon(*LINE, name=name) for name in "ABCD"], loads=[uniform(5)]), MIDSPAN, "aaem")
    assert [steel["losses"]["elastic"] for steel in apart["tendons"].values()] == pytest.approx(
        [k / 4 * NI * f_cgp for k in (3, 2, 1, 0)]
    )


@BOTH
def test_a_later_stage_shortens_the_steel_that_is_already_bonded(method):
    tendons = [pretensioned((0, 500), (20_000, 500), name="Early"), tendon((0, 500), (20_000, 500), age="60 day")]
    place = station(entered(beam(tendons=tendons), 0, 0), MIDSPAN, method)
    shortening = NI * 1400 * APS / (AREA + (NI - 1) * APS)
    early, late = place["tendons"]["Early"], place["tendons"]["T"]
    assert (early["losses"]["elastic"], early["losses"]["elastic_gain"]) == pytest.approx((shortening, shortening))
    assert (early["final"], late["final"]) == pytest.approx((1400 - 2 * shortening, 1400))
    assert place["transfer"]["force"] == pytest.approx((1400 - shortening) * APS)


def test_a_tension_just_after_a_later_stage_is_checked():
    """Creep and shrinkage later relieve it, so the final state alone would miss it."""
    found = results(beam(tendons=[tendon((0, 100), (20_000, 100), age="60 day")]), method="aaem")
    check = next(check for check in found["checks"] if check["check"] == "transfer_tension")
    assert (check["stage"], check["stress"]) == (
        "stressing",
        pytest.approx(1400 * APS * (400 * 500 / INERTIA - 1 / AREA)),
    )


def test_the_relaxation_factor_is_iterated():
    data = with_concrete(with_steel(beam(tendons=[tendon(*LINE)]), relaxation_loss="60 MPa"), creep_coefficient=PHI)
    found = losses(data, MIDSPAN, "aaem")
    chi_r = math.exp((-6.7 + 5.3 * 1400 / 1860) * (found["long_term"] - 60) / 1400)
    assert found["relaxation"] == pytest.approx(chi_r * 60 / (1 + NI * APS * UNIT * (1 + CHI * PHI)), rel=1e-5)


def test_the_published_coefficients_and_closed_form():
    path = next(path for path, _ in CHECKS if path.stem == "box-girder-with-bars")
    analysis = analyse(load(path.with_suffix(".prestress")), at=[15_240], is_printed=True)
    sheet = next(sheet for sheet in analysis.structure.along.sheets if "closed form" in sheet.title)
    found = {
        step.result.name: np.atleast_2d(step.result.value).sum(axis=0)[analysis.stations[0]] for step in sheet.steps
    }
    assert [found[name] for name in ("k_A", "k_I", "k_(p s)")] == pytest.approx([0.82, 0.80, 0.82], abs=0.01)
    # The paper has about -0.20. Its section is lost, and the fitted one gives this by hand, in inches.
    assert found["k_(c c)"] == pytest.approx(6668.7 * -2.512 * 72 / 6.36e6, abs=0.001)
    assert -found["Delta f_p"] == pytest.approx(analysis.tendons[0].losses["long_term"][analysis.stations[0]])


@pytest.mark.parametrize("model", CREEP_MODELS)
@pytest.mark.parametrize("path", examples(), ids=lambda path: path.stem)
def test_doubling_the_time_steps_changes_the_loss_by_under_half_a_percent(path, model):
    data, found = load(path).to_data(), []
    for concrete in data["concretes"].values():
        concrete["creep_model"] = model
    for steps in (100, 200):
        project = validate(data | {"losses": {"time_steps": steps}})
        analysis = analyse(project, "time-step", [project.member.main_midspan], cells_per_span=4)
        found.append(analysis.tendons[0].losses["long_term"][analysis.stations[0]])
    assert found[0] == pytest.approx(found[1], rel=0.005)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (beam((9000, 11_000), [tendon(*LINE)], schedule={"continuity": "50 day"}), "crosses a support"),
        (beam(schedule={"continuity": "50 day"}), "no spans to join"),
        (beam(tendons=[tendon(*LINE, age="0.5 day")]), r"tendons\[1\].age: is 0.5 day"),
        (beam(tendons=[tendon(*LINE, duct_area="1 m^2")]), "no concrete left"),
        (beam(parts=[{"name": "P", "section": "main", "y": mm(0), "carries": True}]), "of structural steel"),
        (beam(sections={"main": GIRDER}), "must be of concrete"),
    ],
)
def test_what_cannot_be_analysed_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        results(data, method="aaem")
