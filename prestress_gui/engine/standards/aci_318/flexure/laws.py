"""ACI 318's stress block and its laws for the steel."""

import numpy as np

from prestress_gui.engine.checks.strength.flexure.blocks import BlockLaw
from prestress_gui.engine.checks.strength.flexure.laws import (
    Bond,
    TendonSteel,
    UnbondedSetting,
    power_formula,
    two_slope_development,
)
from prestress_gui.engine.checks.strength.section import concrete_of
from prestress_gui.engine.formula.terms import Symbol, Term, maximum, minimum
from prestress_gui.engine.formula.worksheet import Worksheet, in_unit
from prestress_gui.engine.section.bodies import Body
from prestress_gui.engine.standards.aci_318.concrete import PSI, clause
from prestress_gui.units import kinds

_STOCKY = 35  # span over depth
_HIGHEST_BAR_GRADE = 100  # ksi


class Aci318Laws:
    sheets = ()
    source = clause("22.2, 22.3")
    counts_deck_bars_in_sagging = True
    narrowing_factor = 1.0

    def block(self, sheet: Worksheet, body: Body) -> BlockLaw:
        f_c = concrete_of(body).f_c
        source = clause("22.2.2.4")
        title = f"Block stress, {body.title}"
        stress = sheet.step(f"f_(b{body.tag})", title, 0.85 * f_c, kinds.CONCRETE_STRESS, source)
        beta = maximum(0.85 - 0.05 * maximum(in_unit(f_c, "ksi") - 4, 0), 0.65)
        depth_factor = sheet.step(f"beta_(1{body.tag})", "Its depth factor", beta, kinds.NUMBER, source)
        return BlockLaw(stress=stress, depth_factor=depth_factor, crushing_strain=0.003)

    def bar_yield(self, sheet: Worksheet, f_y: Symbol, tag: str) -> Symbol:
        if f_y.value.max() <= _HIGHEST_BAR_GRADE * 1000 * PSI:
            return f_y
        capped = minimum(in_unit(f_y, "ksi"), _HIGHEST_BAR_GRADE)
        return sheet.step(f"f_(y d{tag})", "What may be counted", capped, kinds.STEEL_STRESS, clause("20.2.2.4"), "ksi")

    def developed_stress(self, sheet: Worksheet, bond: Bond) -> Symbol:
        """The development length is that for fpu, and it is doubled for every debonded strand."""
        tendon = bond.tendon
        f_pu = tendon.steel.f_pu
        source = clause("25.4.8")
        assert bond.placed.l_t
        l_t = sheet.given(f"l_(t{tendon.tag})", "Transfer length", bond.placed.l_t.value, kinds.DIMENSION, "Tendon")
        f_se = in_unit(tendon.f_pe, "psi")
        length = (f_se / 3000 + (in_unit(f_pu, "psi") - f_se) / 1000) * in_unit(tendon.steel.diameter, "in")
        if any(bond.placed.tendon.debond):
            length = 2 * length
        l_d = sheet.step(f"l_(d{tendon.tag})", "Development length", length, kinds.DIMENSION, source, "in")
        stress = two_slope_development(bond.l_b, l_t, l_d, tendon.f_pe, f_pu)
        return sheet.step(f"f_(p x{tendon.tag})", "Stress that bond can develop", stress, kinds.STEEL_STRESS, source)

    def bonded_stress(self, sheet: Worksheet, tendon: TendonSteel, f_e: Symbol) -> Term:
        return power_formula(sheet, tendon, f_e)

    def unbonded_stress(self, sheet: Worksheet, tendon: TendonSteel, c: Symbol, setting: UnbondedSetting) -> Term:
        source = clause("table 20.3.2.4.1")
        tag = tendon.tag
        is_stocky = setting.slenderness.value <= _STOCKY * (1 + 1e-9)
        title = f"{tendon.name}: 100 up to a span of 35 depths, else 300"
        k = sheet.given(f"k_(l{tag})", title, np.where(is_stocky, 100.0, 300.0), kinds.NUMBER, source)
        most = np.where(is_stocky, 60_000 * PSI, 30_000 * PSI) * (tendon.f_pe.value >= 0.5 * tendon.steel.f_pu.value)
        title = "Most that it may gain; nothing below 0.5 fpu"
        limit = sheet.given(f'Delta f_("max"{tag})', title, most, kinds.STEEL_STRESS, source)
        gain = minimum(10_000 + in_unit(setting.f_c, "psi") / (k * setting.rho_p), in_unit(limit, "psi"))
        delta = sheet.step(f"Delta f_(p{tag})", "Its gain of stress", gain, kinds.STEEL_STRESS, source, "psi")
        return minimum(tendon.f_pe + delta, tendon.steel.f_py)
