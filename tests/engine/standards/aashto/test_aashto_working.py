"""Every check of varied members carries steps that a checker can repeat, and the verdict states its scope."""

import random

import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.model.reading.validation import validate
from prestress_gui.report.formulas import StepWriter
from tests.builders import point, pretensioned, rectangle, tendon, uniform, with_bars, with_concrete
from tests.engine.standards.aashto.members import findings, member, stirrups
from tests.reference_sections import TEE
from tests.report.calculator import work_through

DECK = {"concrete": "d", "width": "1800 mm", "thickness": "180 mm", "rebar": [{"area": "2000 mm^2", "y": "90 mm"}]}


def varied_tendon(pick, name, spans):
    length = sum(spans)
    kind = pick.choice(["bonded", "unbonded", "external", "pretensioned"][: 4 if len(spans) == 1 else 2])
    points = [(0, pick.uniform(200, 600)), (pick.choice([length, length, 0.7 * length]), pick.uniform(100, 600))]
    keys = {"name": name, "type": kind, "steel": pick.choice("st"), "strands": pick.randint(3, 15)}
    if kind == "pretensioned":
        return pretensioned(*points, debond=[pick.choice(["0 m", "0.8 m"]), "1 m"], **keys)
    return tendon(*points, duct_area=pick.choice(["0 mm^2", "5000 mm^2"]), **keys)


def varied(seed):
    pick = random.Random(seed)
    spans = [pick.randrange(6000, 16_000, 500) for _ in range(pick.choice([1, 1, 2, 3]))]
    tendons = [varied_tendon(pick, name, spans) for name in "TU"[: pick.choice([0, 1, 1, 2, 2])]]
    loads = [uniform(pick.uniform(0, 30)), uniform(pick.uniform(0, 60), "live")]
    data = member(spans, tendons, loads, pick.choice([2017, 2024]), project={"units": pick.choice(["US", "SI", "MKS"])})
    data["steels"]["t"] = data["steels"]["s"] | {"fpu": "1770 MPa"}
    data["concretes"]["d"] = {"fc": "30 MPa"}
    data["losses"] = {"method": "aaem"}
    if pick.random() < 0.3:
        data["loads"].append({"stage": pick.choice(["live", "transfer"]), "axial": f"{pick.uniform(-2000, 900)} kN"})
    elif len(spans) == 1 and pick.random() < 0.6:
        data["bridge"] = {"moment_factor": 0.5, "shear_factor": 0.6}
    if pick.random() < 0.5:
        data["sections"] = {"main": {"concrete": "c", "outline": {"unit": "mm", "points": TEE}}}
    if pick.random() < 0.8:
        with_bars(data, (2500, 60), (1500, 840))
    if pick.random() < 0.3:
        with_concrete(data, unit_weight="115 pcf")
    if pick.random() < 0.3:
        data["deck"] = DECK
        data["loads"].append(uniform(4, "superimposed", wearing_surface=True))
    elif "bridge" not in data and pick.random() < 0.3:
        data["sections"]["top"] = rectangle(800, 150) | {"concrete": "d"}
        data["parts"] = [{"name": "Topping", "section": "top", "y": "1000 mm", "joins": "60 day"}]
    if pick.random() < 0.5:
        data["stirrups"] = [stirrups(end=pick.choice(["3 m", f"{sum(spans)} mm"]))]
    return analyse(validate(data))


@pytest.mark.parametrize("seed", range(60))
def test_printed_numbers_give_the_printed_results_and_a_symbol_has_one_meaning(seed):
    analysis = varied(seed)
    with np.errstate(divide="raise", invalid="raise"):
        checks = analysis.findings.checks
        assert analysis.verdict.strength
    assert len(checks) >= 3
    for check in checks:
        assert check.working.sheets
        writer = StepWriter(analysis.project.display, check.working.column)
        meanings = {}
        for sheet in check.working.sheets:
            for step in map(writer.write, sheet.steps):
                work_through(" ".join(line.removeprefix("quad ") for line in step.lines))
                assert meanings.setdefault(step.symbol, step.results) == step.results, step.symbol
        assert np.isfinite([check.demand, check.capacity]).all()


@pytest.mark.parametrize("seed", range(30))
def test_no_place_is_weaker_than_its_check(seed):
    analysis = varied(seed)
    along = analysis.verdict.strength
    checks = {check.key: check for check in analysis.findings.checks}
    mesh = analysis.structure.grid.mesh
    pairs = [
        ("flexure", along.factored_moment, along.resistance_factor * along.nominal_moment),
        ("flexure", -along.factored_hogging, -along.hogging_resistance_factor * along.nominal_hogging),
    ]
    if along.shear_strength is not None:
        pairs.append(("shear", along.factored_shear, along.shear_strength))
    for key, demand, capacity in pairs:
        if checks[key].ratio is not None:
            assert not (demand > checks[key].ratio * capacity * (1 + 1e-6) + 1e3)[mesh].any()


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
