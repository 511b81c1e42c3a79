"""Rules for testing the mechanics alone: Whitney's block, and an unbonded tendon that gains 100 MPa."""

from dataclasses import dataclass

from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.strength.flexure.blocks import BlockLaw
from prestress_gui.engine.checks.strength.flexure.laws import power_formula, two_slope_development
from prestress_gui.engine.checks.strength.flexure.solver import flexural_strength
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.section import StrengthSection, concrete_of
from prestress_gui.engine.formula.terms import Symbol
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.model.reading.validation import validate
from prestress_gui.units import kinds

BETA = 0.77


@dataclass(frozen=True)
class PlainRules:
    source: str = "Test"
    counts_deck_bars_in_sagging: bool = True
    narrowing_factor: float = 1.0

    def block(self, sheet, body):
        stress = sheet.step(f"f_(b{body.tag})", "Block stress", 0.85 * concrete_of(body).f_c, kinds.CONCRETE_STRESS)
        return BlockLaw(stress=stress, depth_factor=Symbol("beta_1", BETA, kinds.NUMBER), crushing_strain=0.003)

    def bar_yield(self, sheet, f_y, tag):
        return f_y

    def developed_stress(self, sheet, bond):
        l_t = bond.placed.l_t
        stress = two_slope_development(bond.l_b, l_t, 3 * l_t, bond.tendon.f_pe, bond.tendon.steel.f_pu)
        return sheet.step("f_(p x)", "Developed", stress, kinds.STEEL_STRESS)

    def bonded_stress(self, sheet, tendon, f_e):
        return power_formula(sheet, tendon, f_e)

    def unbonded_stress(self, sheet, tendon, c, setting):
        return tendon.f_pe + 100


def section_at(data, x, sense):
    """The analysis, its section, and one column at a place."""
    analysis = analyse(validate(data), at=[float(x)])
    places = Places.whole_grid(analysis.structure.grid, sense)
    column = Places(points=analysis.stations, sense=places.sense[:1])
    return analysis, StrengthSection(analysis.structure, analysis.tendons), column


def flexure_at(data, x, sense, axial=None, **rules):
    _, section, places = section_at(data, x, sense)
    force = None if axial is None else Symbol("N", places.take(float(axial)), kinds.FORCE)
    return flexural_strength(Worksheet("Flexure"), section, places, PlainRules(**rules), force)
