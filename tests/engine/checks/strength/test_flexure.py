import math
import random

import pytest
from shapely import Polygon

from prestress_gui.engine.checks.strength.flexure.cracking import cracking_moment
from prestress_gui.engine.checks.strength.flexure.solver import flexural_strength
from prestress_gui.engine.checks.strength.places import HOGGING, SAGGING, Places
from prestress_gui.engine.checks.strength.section import why_strength_is_unknown
from prestress_gui.engine.formula.terms import Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.model.reading.validation import validate
from prestress_gui.units import kinds
from tests.builders import AREA, FPU, INERTIA, beam, mm, pretensioned, tendon, uniform, with_bars
from tests.engine.checks.strength.plain_rules import PlainRules, flexure_at, section_at
from tests.reference_sections import TEE, concrete, reference_section

BLOCK = 0.85 * 40
TYPED = {
    "concrete": "c",
    "properties": {"area": f"{AREA} mm^2", "inertia": f"{INERTIA} mm^4", "centroid": "500 mm", "height": "1000 mm"},
    "volume_to_surface": "150 mm",
}


def outline(points):
    return {"main": {"concrete": "c", "outline": {"unit": "mm", "points": points}}}


def level(y, **keys):
    return tendon((0, y), (20_000, y), **keys)


def with_deck(data, width=2000, thickness=200, **keys):
    data["concretes"]["d"] = {"fc": "30 MPa", "Ec": "24000 MPa"}
    data["deck"] = {"concrete": "d", "width": mm(width), "thickness": mm(thickness)} | keys
    return data


def strength(*arguments, **keys):
    return flexure_at(*arguments, **keys).M_n.value[0]


@pytest.mark.parametrize("strands", [6, 30, 50])
@pytest.mark.parametrize(("sense", "y"), [(SAGGING, 250), (HOGGING, 700)])
def test_a_tee_agrees_with_concreteproperties(strands, sense, y):
    data = with_bars(
        beam(tendons=[level(y, strands=strands)], sections=outline(TEE)), (1500, 60), (800, 850), fy="500 MPa"
    )
    found = flexure_at(data, 10_000, sense)
    f_pe = found.steel[0].piece.tendon.f_pe.value[0]
    section = reference_section(TEE, [(1500, 0, 60), (800, 0, 850)], [(100 * strands, 0, y)], f_pe, yield_stress=500)
    expected = section.ultimate_bending_capacity(positive=sense > 0).m_x
    assert found.M_n.value[0] == pytest.approx(abs(expected), rel=0.03)


@pytest.mark.parametrize("axial", [-6e6, -2e6, 0, 8e5])
@pytest.mark.parametrize("sense", [SAGGING, HOGGING])
def test_bars_under_axial_force_agree_with_concreteproperties(axial, sense):
    data = with_bars(beam(sections=outline(TEE)), (3000, 60), (2000, 850), fy="500 MPa")
    # The library's bars stand beside the concrete, so that they displace none of it.
    section = reference_section(TEE, [(3000, 900, 60), (2000, 900, 850)], yield_stress=500)
    section.moment_centroid = (0, Polygon(TEE).centroid.y)
    expected = section.ultimate_bending_capacity(theta=0 if sense > 0 else math.pi, n=-axial).m_x
    assert strength(data, 10_000, sense, axial) == pytest.approx(abs(expected), rel=1e-3)


@pytest.mark.parametrize("sense", [SAGGING, HOGGING])
def test_a_deck_with_bars_agrees_with_concreteproperties(sense):
    bars = [{"area": "4000 mm^2", "y": "100 mm", "fy": "500 MPa", "Es": "200000 MPa"}]
    data = with_deck(with_bars(beam(), (12_000, 80), fy="500 MPa"), width=900, thickness=150, rebar=bars)
    web = [(-250, 0), (250, 0), (250, 1000), (-250, 1000)]
    slab = ([(-450, 1000), (450, 1000), (450, 1150), (-450, 1150)], concrete(30))
    section = reference_section(web, [(12_000, 0, 80), (4000, 0, 1100)], deck=slab, yield_stress=500)
    expected = section.ultimate_bending_capacity(theta=0 if sense > 0 else math.pi).m_x
    assert strength(data, 10_000, sense) == pytest.approx(abs(expected), rel=0.015)


def test_a_rule_may_leave_out_the_decks_bars_in_sagging_alone():
    bars = [{"area": "4000 mm^2", "y": "150 mm", "fy": "500 MPa"}]
    data = with_deck(with_bars(beam(), (6000, 80), fy="500 MPa"), rebar=bars)
    force = 6000 * 500
    expected = force * (1120 - force / (0.85 * 30 * 2000) / 2)
    assert strength(data, 10_000, SAGGING, counts_deck_bars_in_sagging=False) == pytest.approx(expected)
    assert strength(data, 10_000, HOGGING, counts_deck_bars_in_sagging=False) == strength(data, 10_000, HOGGING)


@pytest.mark.parametrize("seed", range(12))
def test_a_mirrored_section_has_the_same_strength_in_the_other_sense(seed):
    pick = random.Random(seed)
    left = [(-pick.uniform(100, 600), y) for y in (900, 700, 250, 0)]
    points = left + [(-z, y) for z, y in left[::-1]]
    heights = [pick.uniform(50, 850) for _ in range(4)]
    types = [pick.choice(["bonded", "unbonded"]) for _ in range(2)]
    axial = pick.uniform(-2e6, 5e5)

    def strength_of(flip, sense):
        tendons = [level(flip(y), name=f"T{y}", type=kind) for y, kind in zip(heights, types, strict=False)]
        data = beam(tendons=tendons, sections=outline([(z, flip(y)) for z, y in points]))
        data["losses"] = {"method": "entered", "elastic_loss": "0 MPa", "long_term_loss": "200 MPa"}
        return strength(with_bars(data, *((900, flip(y)) for y in heights[2:])), 10_000, sense, axial)

    for sense in (SAGGING, HOGGING):
        assert strength_of(lambda y: y, sense) == pytest.approx(strength_of(lambda y: 900 - y, -sense), rel=1e-7)


def test_both_senses_in_one_call_equal_each_alone_on_a_taper():
    data = with_bars(beam(tendons=[level(600)]), (1500, 60))
    data["sections"]["deep"] = {"concrete": "c", "rectangle": {"width": "400 mm", "height": "1400 mm"}}
    data["member"]["segments"] = [{"start": "0 m", "end": "5 m", "section": "deep", "taper_to": "main"}]
    analysis, section, _ = section_at(data, 2500, SAGGING)
    grid = analysis.structure.grid
    places = Places.where(sagging=grid.x > 2000, hogging=grid.x < 9000)
    together = flexural_strength(SCRATCH, section, places, PlainRules()).M_n.value
    sagging, hogging = (
        flexural_strength(SCRATCH, section, Places.whole_grid(grid, sense), PlainRules())
        for sense in (SAGGING, HOGGING)
    )
    assert together == pytest.approx(places.choose(sagging.M_n.value, hogging.M_n.value), rel=1e-7)
    # Halfway along the taper the section is 450 by 1200, and the tendon is 800 above its soffit.
    there = analysis.stations[0]
    force = hogging.steel[0].force.value[there]
    assert hogging.M_n.value[there] == pytest.approx(force * (800 - force / (BLOCK * 450) / 2))


@pytest.mark.parametrize(("sense", "gain", "depth"), [(SAGGING, 100, 800), (HOGGING, 0, 200)])
def test_an_unbonded_tendon_gains_only_on_the_tension_side(sense, gain, depth):
    found = flexure_at(beam(tendons=[level(200, type="unbonded")]), 10_000, sense)
    force = 1000 * (found.steel[0].piece.tendon.f_pe.value[0] + gain)
    assert found.M_n.value[0] == pytest.approx(force * (depth - force / (BLOCK * 500) / 2))


def test_it_gains_nothing_inside_a_deep_compression_zone():
    found = flexure_at(beam(tendons=[level(400, type="unbonded")]), 10_000, SAGGING, axial=-9e6)
    assert found.c.value[0] > 600
    assert found.steel[0].stress.value == pytest.approx(found.steel[0].piece.tendon.f_pe.value)


def test_a_strand_gives_only_what_bond_develops():
    found = flexure_at(beam(tendons=[pretensioned((0, 100), (20_000, 100))]), 1500, SAGGING)
    f_pe = found.steel[0].piece.tendon.f_pe.value[0]
    assert found.steel[0].stress.value[0] == pytest.approx((f_pe + FPU) / 2)


@pytest.mark.parametrize("axial", [1.01 * 3000 * 420, -1.1 * (BLOCK * AREA + 3000 * 420)])
def test_there_is_no_strength_where_nothing_balances(axial):
    assert strength(with_bars(beam(), (3000, 80), fy="420 MPa"), 10_000, SAGGING, axial) == 0


def test_a_block_that_narrows_is_cut():
    data = with_bars(beam(sections=outline([(-300, 0), (300, 0), (0, 900)])), (600, 50), (100, 700), fy="400 MPa")
    assert strength(data, 10_000, HOGGING, narrowing_factor=0.9) == strength(data, 10_000, HOGGING)
    data = with_bars(data, (600, 50), fy="400 MPa")
    a = math.sqrt(3 * 240_000 / (0.9 * BLOCK))
    assert strength(data, 10_000, SAGGING, narrowing_factor=0.9) == pytest.approx(240_000 * (850 - 2 * a / 3))


def test_typed_properties_give_a_result_only_under_a_deck():
    data = with_bars(beam(sections={"main": dict(TYPED)}), (3000, 80), fy="420 MPa")
    assert why_strength_is_unknown(validate(data)) == "typed properties give no shape"
    data = with_deck(data)
    assert why_strength_is_unknown(validate(data)) is None
    sagging = flexure_at(data, 10_000, SAGGING)
    assert (sagging.is_known[0], sagging.is_lower_bound[0]) == (True, False)
    hogging = flexure_at(data, 10_000, HOGGING)
    assert (hogging.is_known[0], hogging.M_n.value[0]) == (False, 0)


def test_a_block_that_leaves_the_deck_for_typed_properties_is_a_lower_bound():
    typed = with_deck(with_bars(beam(sections={"main": dict(TYPED)}), (9000, 80), fy="420 MPa"), 1000, 100)
    drawn = with_deck(with_bars(beam(), (9000, 80), fy="420 MPa"), 1000, 100)
    found = flexure_at(typed, 10_000, SAGGING)
    assert found.is_lower_bound[0]
    assert 0 < found.M_n.value[0] < strength(drawn, 10_000, SAGGING)


def cracking(data, sense, rupture=lambda body: Symbol("f_r", 2.0 if body.name else 3.0, kinds.CONCRETE_STRESS)):
    analysis, section, places = section_at(data, 10_000, sense)
    return analysis, cracking_moment(SCRATCH, section, places, analysis.final, rupture, "Test").value[0]


@pytest.mark.parametrize("sense", [SAGGING, HOGGING])
def test_a_plain_section_cracks_at_its_modulus_times_rupture_and_precompression(sense):
    data = beam([20_000, 20_000], [tendon((0, 200), (40_000, 200))], [uniform(7)])
    analysis, found = cracking(data, sense)
    P = analysis.final.force[analysis.stations[0]]
    S = INERTIA / 500
    assert found == pytest.approx(S * (3 + P / AREA + sense * P * 300 / S))


def test_a_deck_cracks_in_hogging_at_its_own_strength():
    _, found = cracking(with_deck(beam()), HOGGING)
    deck = 0.8 * 2000 * 200
    rise = deck * 600 / (AREA + deck)
    inertia = INERTIA + AREA * rise**2 + deck * (200**2 / 12 + (600 - rise) ** 2)
    assert found == pytest.approx(2.0 * inertia / (0.8 * (700 - rise)))


@pytest.mark.parametrize("seed", range(15))
def test_the_forces_balance_at_every_column(seed):
    pick = random.Random(seed)
    tendons = [
        tendon((0, pick.uniform(50, 850)), (20_000, pick.uniform(50, 850)), name=name, strands=pick.randint(1, 30))
        for name in "TU"
    ]
    data = with_bars(beam(tendons=tendons, sections=outline(TEE)), (pick.uniform(0, 9000), 60), (2000, 850))
    analysis, section, _ = section_at(data, 0, SAGGING)
    everywhere = analysis.x >= 0
    sheet = Worksheet("Flexure")
    found = flexural_strength(sheet, section, Places.where(everywhere, everywhere), PlainRules())
    push = next(step.result.value for step in sheet.steps if step.result.name == "C_(b)")
    assert sum(piece.force.value for piece in found.steel) == pytest.approx(push, rel=1e-7)
