"""Design strengths, with the changes that section 11 makes for lightweight concrete."""

from functools import cached_property

from prestress_gui.engine.checks.strength.flexure.blocks import BlockLaw
from prestress_gui.engine.checks.strength.section import concrete_of
from prestress_gui.engine.formula.terms import Symbol, Term, minimum
from prestress_gui.engine.formula.worksheet import Worksheet, in_unit
from prestress_gui.engine.material.concrete_formulas import is_lightweight, lightweight_eta, tensile_strength
from prestress_gui.engine.section.bodies import Body
from prestress_gui.engine.standards.en_1992.clauses import clause
from prestress_gui.engine.standards.en_1992.national import NationalParameters
from prestress_gui.units.kinds import CONCRETE_STRESS, NUMBER, STRAIN

STRONGEST = 90.0  # MPa; the standard covers no stronger concrete
STRONGEST_LIGHTWEIGHT = 80.0
_ORDINARY = 50.0  # MPa; above it, concrete is more brittle


def steel_design_strength(strength: Symbol, national: NationalParameters) -> Term:
    return strength / Symbol("gamma_s", national.gamma_s, NUMBER)


class DesignConcrete:
    """Each value is recorded in ``sheet`` when it is first asked for."""

    def __init__(self, body: Body, national: NationalParameters) -> None:
        self.body = body
        self.national = national
        self.gamma_c = Symbol("gamma_c", national.gamma_c, NUMBER)
        self.terms = concrete_of(body)
        self.sheet = Worksheet(f"Design values of the {body.title}'s concrete", body.tag)
        self.is_lightweight = is_lightweight(self.terms.concrete)

    @cached_property
    def f_ck(self) -> Symbol:
        """A concrete that is stronger than the standard covers counts as the strongest that it does."""
        strongest = STRONGEST_LIGHTWEIGHT if self.is_lightweight else STRONGEST
        source = "Input" if self.terms.f_c.value <= strongest else "The highest class"
        strength = min(self.terms.f_c.value, strongest)
        return self.sheet.given("f_(c k#)", "Characteristic strength", strength, CONCRETE_STRESS, source)

    @cached_property
    def eta_1(self) -> Symbol | None:
        return lightweight_eta(self.sheet, self.terms.concrete)

    @cached_property
    def f_cd(self) -> Symbol:
        title = "Design compressive strength"
        if not self.is_lightweight:
            strength = Symbol("alpha_(c c)", self.national.alpha_cc, NUMBER) * self.f_ck / self.gamma_c
            return self.sheet.step("f_(c d#)", title, strength, CONCRETE_STRESS, clause("3.1.6"))
        strength = Symbol("alpha_(l c c)", self.national.alpha_lcc, NUMBER) * self.f_ck / self.gamma_c
        return self.sheet.step("f_(c d#)", title, strength, CONCRETE_STRESS, clause("11.3.5"))

    def mean_tensile(self, name: str, title: str, f_ck: Symbol) -> Symbol:
        """Of this kind of concrete, at any compressive strength."""
        found = tensile_strength(self.sheet, "en-1992", self.terms.concrete, f_ck)
        return self.sheet.step(name, title, found.term, found.kind, found.source, found.unit)

    @cached_property
    def f_ctm(self) -> Symbol:
        return self.mean_tensile("f_(c t m#)", "Mean tensile strength", self.f_ck)

    @cached_property
    def cracking_stress(self) -> float:
        """The mean tensile strength, or an entered one that is lower."""
        entered = self.terms.concrete.tensile_strength
        return float(self.f_ctm.value if entered is None else min(self.f_ctm.value, entered))

    def design_tensile(self, name: str, title: str, f_ctm: Symbol) -> Symbol:
        if not self.is_lightweight:
            strength = Symbol("alpha_(c t)", self.national.alpha_ct, NUMBER) * 0.7 * f_ctm / self.gamma_c
            return self.sheet.step(name, title, strength, CONCRETE_STRESS, clause("3.1.6"))
        strength = Symbol("alpha_(l c t)", self.national.alpha_lct, NUMBER) * 0.7 * f_ctm / self.gamma_c
        return self.sheet.step(name, title, strength, CONCRETE_STRESS, clause("11.3.5"))

    @cached_property
    def f_ctd(self) -> Symbol:
        return self.design_tensile("f_(c t d#)", "Design tensile strength", self.f_ctm)

    @cached_property
    def nu(self) -> Symbol:
        title = "Strength factor for concrete cracked in shear"
        brittleness = 1 - in_unit(self.f_ck, "MPa") / 250
        if self.eta_1:
            return self.sheet.step("nu", title, 0.5 * self.eta_1 * brittleness, NUMBER, clause("11.6.2"))
        return self.sheet.step("nu", title, self.national.nu * brittleness, NUMBER, clause("6.2.2(6)"))

    def _crushing_strain(self) -> Symbol:
        source = clause("table 3.1")
        title = "Ultimate strain"
        if self.f_ck.value <= _ORDINARY:
            strain = self.sheet.given("epsilon_(c u 3#)", title, 0.0035, STRAIN, source)
        else:
            brittle = 0.0026 + 0.035 * ((90 - in_unit(self.f_ck, "MPa")) / 100) ** 4
            strain = self.sheet.step("epsilon_(c u 3#)", title, minimum(brittle, 0.0035), STRAIN, source)
        if not self.eta_1:
            return strain
        title = "That of lightweight concrete"
        return self.sheet.step("epsilon_(l c u 3#)", title, self.eta_1 * strain, STRAIN, clause("table 11.3.1"))

    @cached_property
    def block(self) -> BlockLaw:
        sheet = self.sheet
        source = clause("3.1.7")
        stress = self.f_cd
        title = "Depth factor of the stress block"
        if self.f_ck.value <= _ORDINARY:
            depth_factor = sheet.given("lambda_(b#)", title, 0.8, NUMBER, source)
        else:
            excess = in_unit(self.f_ck, "MPa") - 50
            depth_factor = sheet.step("lambda_(b#)", title, 0.8 - excess / 400, NUMBER, source)
            eta = sheet.step("eta_(b#)", "Its stress factor", 1 - excess / 200, NUMBER, source)
            stress = sheet.step("f_(b#)", "Its stress", eta * stress, CONCRETE_STRESS, source)
        return BlockLaw(stress=stress, depth_factor=depth_factor, crushing_strain=float(self._crushing_strain().value))


class DesignConcretes:
    """Those of one check, so that its sheets hold only what it uses."""

    def __init__(self, national: NationalParameters) -> None:
        self._national = national
        self._by_name: dict[str, DesignConcrete] = {}

    def of(self, body: Body) -> DesignConcrete:
        if body.name not in self._by_name:
            self._by_name[body.name] = DesignConcrete(body, self._national)
        return self._by_name[body.name]

    @property
    def sheets(self) -> list[Worksheet]:
        return [concrete.sheet for concrete in self._by_name.values()]
