"""The factored moment and the design strength at a set of places, with any axial force."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.combinations import Combination, Extreme
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.checks.strength.flexure.solver import Flexure, flexural_strength
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.rules import StrengthRules
from prestress_gui.engine.checks.working import LaterSheets
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.units import kinds

_SETTLED_PHI = 1e-4
_MOST_TRIALS = 30


@dataclass(frozen=True)
class BendingStrength:
    """Arrays are over ``places``. Moments are positive in each place's sense."""

    sheets: LaterSheets
    moment: Extreme
    M_u: Symbol
    flexure: Flexure
    phi: Array
    M_r: Symbol

    @property
    def places(self) -> Places:
        return self.flexure.places


@dataclass(frozen=True)
class _Section:
    """All that its strength depends on."""

    member: FactoredMember
    rules: StrengthRules
    places: Places
    as_anchored: bool

    def _with_nominal_axial(self, sheet: Worksheet, N_n: Symbol | None) -> tuple[Flexure, Array, Symbol]:
        laws = self.rules.laws(sheet, self.places, self.as_anchored)
        flexure = flexural_strength(sheet, self.member.section, self.places, laws, N_n)
        return flexure, *self.rules.design_moment(sheet, flexure)

    def _nominal_axial(self, sheet: Worksheet, axial: Array) -> Symbol:
        """The factor on the strength depends on the force that it divides, so it is found by trial."""
        wording = self.rules.wording
        title = f"{wording.factored} axial force, tension positive"
        N_u = sheet.given(f"N_{wording.subscript}", title, axial, kinds.FORCE, wording.loads_source)
        if self.rules.tension_factor is None:
            return N_u
        phi = self.places.take(self.rules.tension_factor)
        for _ in range(_MOST_TRIALS):
            _, found, _ = self._with_nominal_axial(SCRATCH, Symbol("N_n", axial / phi, kinds.FORCE))
            has_settled = abs(found - phi).max() < _SETTLED_PHI
            phi = found
            if has_settled:
                break
        phi_0 = sheet.given("phi_0", "Factor on the strength, by trial", phi, kinds.NUMBER, "Solved")
        return sheet.step("N_n", "Nominal axial force", N_u / phi_0, kinds.FORCE)

    def strength(self, sheet: Worksheet, axial: Array | None) -> tuple[Flexure, Array, Symbol]:
        """With the factor and the design strength."""
        return self._with_nominal_axial(sheet, None if axial is None else self._nominal_axial(sheet, axial))


def bending_strength(
    member: FactoredMember,
    rules: StrengthRules,
    places: Places,
    axial: Array | None = None,
    combinations: Sequence[Combination] = (),
    as_anchored: bool = False,
) -> BendingStrength:
    """``axial`` is over the grid. Within the end zones, a pull is for the connection to carry."""
    wording = rules.wording
    section = _Section(member, rules, places, as_anchored)
    moment = member.extreme(member.assessment.moment.mapped(places.take), places.sense, combinations)
    force = None if axial is None else places.take(np.where(member.clear_of_ends, axial, np.minimum(axial, 0)))
    flexure, phi, M_r = section.strength(SCRATCH, force)

    def work() -> list[Worksheet]:
        sheet = Worksheet(wording.flexure_title)
        M_f = moment.record(sheet, "M", "M_f", f"{wording.factored} moment", kinds.MOMENT, wording.loads_source)
        sense = sheet.given("k_M", "1 in sagging, −1 in hogging", places.sense, kinds.NUMBER, "")
        sheet.step(f"M_{wording.subscript}", "Its size", sense * M_f, kinds.MOMENT)
        worked, _, _ = section.strength(sheet, force)
        return [*worked.laws.sheets, sheet]

    M_u = Symbol(f"M_{wording.subscript}", places.sense * moment.value, kinds.MOMENT)
    return BendingStrength(sheets=LaterSheets(work), moment=moment, M_u=M_u, flexure=flexure, phi=phi, M_r=M_r)
