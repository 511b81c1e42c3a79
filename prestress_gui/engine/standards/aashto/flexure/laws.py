"""What AASHTO says for strain compatibility: the stress block, and the stress in each kind of tendon."""

import numpy as np

from prestress_gui.engine.checks.strength.flexure.blocks import BlockLaw
from prestress_gui.engine.checks.strength.flexure.laws import (
    Bond,
    TendonSteel,
    UnbondedSetting,
    power_formula,
    two_slope_development,
)
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.section import StrengthSection, concrete_of
from prestress_gui.engine.formula.terms import Array, Symbol, Term, maximum, minimum
from prestress_gui.engine.formula.worksheet import Worksheet, in_unit
from prestress_gui.engine.section.bodies import Body
from prestress_gui.engine.tendon.placed import PlacedTendon, stressed_extent
from prestress_gui.model.member import END_TOLERANCE, Member
from prestress_gui.units import kinds

DEBONDED_KAPPA = 2.0
_SHALLOW_MEMBER = 24 * 25.4  # mm; up to this depth, strands develop sooner
_DEVELOPMENT = "AASHTO, 5.9.4.3"
_UNBONDED = "AASHTO, 5.6.3.1.2"


def development_length(sheet: Worksheet, kappa: Symbol, f_pu: Symbol, f_pe: Symbol, d_b: Symbol, tag: str) -> Symbol:
    """To the whole tensile strength, which is a little longer than to the stress at flexural strength."""
    length = kappa * (in_unit(f_pu, "ksi") - 2 * in_unit(f_pe, "ksi") / 3) * in_unit(d_b, "in")
    return sheet.step(f"l_(d{tag})", "Development length", length, kinds.DIMENSION, _DEVELOPMENT, "in")


def _hinges_by_stretch(member: Member, placed: PlacedTendon) -> Array:
    """For the left overhang, each span and the right overhang: the support hinges of its mechanism on the tendon."""
    start, end = stressed_extent(placed.stressing)
    supports = np.array(member.span_ends)
    is_hinge = (start + END_TOLERANCE < supports) & (supports < end - END_TOLERANCE)
    # An end support needs no hinge, and nor does the root of a cantilever.
    is_hinge[: 2 if member.end_supports[0] == "free" else 1] = False
    is_hinge[-2 if member.end_supports[1] == "free" else -1 :] = False
    counts = is_hinge.astype(float)
    return np.concatenate([[0.0], counts[:-1] + counts[1:], [0.0]])


def _support_hinges(section: StrengthSection) -> Array:
    """Over the grid: the least for any of the unbonded tendons that are there."""
    structure = section.structure
    least = structure.grid.zeros() + 2
    for placed in structure.tendons:
        if not placed.tendon.is_bonded:
            hinges = _hinges_by_stretch(structure.project.member, placed)[section.stretch]
            least = np.where(placed.acts, np.minimum(least, hinges), least)
    return least


class AashtoLaws:
    sheets = ()
    source = "AASHTO, 5.6.3.2.5"
    counts_deck_bars_in_sagging = False
    narrowing_factor = 1.0

    def __init__(self, sheet: Worksheet, section: StrengthSection, places: Places) -> None:
        shape = section.structure.shape
        self._is_shallow = bool((shape.top - shape.bottom).max() <= _SHALLOW_MEMBER + 1e-6)
        self._N_s = None
        if not all(tendon.is_bonded for tendon in section.structure.project.tendons):
            title = "Hinges at this span's supports that the tendons cross"
            self._N_s = sheet.given("N_s", title, places.take(_support_hinges(section)), kinds.NUMBER, _UNBONDED)

    def block(self, sheet: Worksheet, body: Body) -> BlockLaw:
        f_c = concrete_of(body).f_c
        source = "AASHTO, 5.6.2.2"
        alpha = maximum(0.85 - 0.02 * maximum(in_unit(f_c, "ksi") - 10, 0), 0.75)
        beta = maximum(0.85 - 0.05 * maximum(in_unit(f_c, "ksi") - 4, 0), 0.65)
        title = f"Block stress, {body.title}"
        return BlockLaw(
            stress=sheet.step(f"f_(b{body.tag})", title, alpha * f_c, kinds.CONCRETE_STRESS, source),
            depth_factor=sheet.step(f"beta_(1{body.tag})", "Its depth factor", beta, kinds.NUMBER, source),
            crushing_strain=0.003,
        )

    def bar_yield(self, sheet: Worksheet, f_y: Symbol, tag: str) -> Symbol:
        return f_y

    def _kappa(self, sheet: Worksheet, bond: Bond) -> Symbol:
        if any(bond.placed.tendon.debond):
            title = "Factor for debonded strands"
            kappa = DEBONDED_KAPPA
        elif self._is_shallow:
            title = "Factor for a member up to 24 in deep"
            kappa = 1.0
        else:
            title = "Factor for a member over 24 in deep"
            kappa = 1.6
        return sheet.given(f"kappa_(d{bond.tendon.tag})", title, kappa, kinds.NUMBER, _DEVELOPMENT)

    def developed_stress(self, sheet: Worksheet, bond: Bond) -> Symbol:
        tendon = bond.tendon
        steel = tendon.steel
        assert bond.placed.l_t
        l_d = development_length(sheet, self._kappa(sheet, bond), steel.f_pu, tendon.f_pe, steel.diameter, tendon.tag)
        stress = two_slope_development(bond.l_b, bond.placed.l_t, l_d, tendon.f_pe, steel.f_pu)
        title = "Stress that bond can develop"
        return sheet.step(f"f_(p x{tendon.tag})", title, stress, kinds.STEEL_STRESS, _DEVELOPMENT)

    def bonded_stress(self, sheet: Worksheet, tendon: TendonSteel, f_e: Symbol) -> Term:
        return power_formula(sheet, tendon, f_e)

    def unbonded_stress(self, sheet: Worksheet, tendon: TendonSteel, c: Symbol, setting: UnbondedSetting) -> Term:
        assert self._N_s
        tag = tendon.tag
        title = f"{tendon.name}: length between anchors"
        l_i = sheet.given(f"l_(i{tag})", title, tendon.length.value, kinds.LENGTH, "Profile")
        l_e = sheet.step(f"l_(e{tag})", "Its effective length", 2 * l_i / (2 + self._N_s), kinds.LENGTH, _UNBONDED)
        gain = 900 * ((tendon.depth - c) / l_e)
        delta = sheet.step(f"Delta f_(p{tag})", "Its gain of stress", gain, kinds.STEEL_STRESS, _UNBONDED, "ksi")
        return minimum(tendon.f_pe + delta, tendon.steel.f_py)
