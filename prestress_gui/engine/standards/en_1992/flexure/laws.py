"""Eurocode's laws for strain compatibility. The steel's top branch is level, so its strain has no limit."""

from functools import cached_property

from prestress_gui.engine.checks.strength.flexure.blocks import BlockLaw
from prestress_gui.engine.checks.strength.flexure.laws import Bond, TendonSteel, UnbondedSetting
from prestress_gui.engine.checks.strength.section import StrengthSection
from prestress_gui.engine.formula.terms import Mask, Symbol, Term, maximum, minimum
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.section.bodies import Body
from prestress_gui.engine.standards.en_1992.clauses import clause
from prestress_gui.engine.standards.en_1992.flexure.anchorage import Bonding
from prestress_gui.engine.standards.en_1992.materials import DesignConcretes, steel_design_strength
from prestress_gui.engine.standards.en_1992.national import NationalParameters
from prestress_gui.units.kinds import NUMBER, STEEL_STRESS


class En1992Laws:
    """For one set of places. Where ``is_uncracked``, 8.10.2.3(1) asks nothing of pretensioned steel's anchorage."""

    source = clause("6.1")
    counts_deck_bars_in_sagging = True
    narrowing_factor = 0.9

    def __init__(self, section: StrengthSection, national: NationalParameters, is_uncracked: Mask | None) -> None:
        self._national = national
        self._concretes = DesignConcretes(national)
        self._section = section
        self._is_uncracked = is_uncracked
        self._stresses = {stresses.placed.tendon.name: stresses for stresses in section.tendons}

    @property
    def sheets(self) -> list[Worksheet]:
        return self._concretes.sheets

    def _design_yield(self, tendon: TendonSteel) -> Term:
        return steel_design_strength(tendon.steel.f_py, self._national)

    @cached_property
    def _bonding(self) -> Bonding:
        return Bonding(self._concretes.of(self._section.structure.bodies[0]))

    def block(self, sheet: Worksheet, body: Body) -> BlockLaw:
        return self._concretes.of(body).block

    def bar_yield(self, sheet: Worksheet, f_y: Symbol, tag: str) -> Symbol:
        f_yd = steel_design_strength(f_y, self._national)
        return sheet.step(f"f_(y d{tag})", "Its design yield strength", f_yd, STEEL_STRESS, clause("3.2.7"))

    def developed_stress(self, sheet: Worksheet, bond: Bond) -> Symbol:
        tendon = bond.tendon
        source = clause("8.10.2.3")
        anchorage = self._bonding.anchorage(sheet, self._stresses[tendon.name])
        stress = minimum(anchorage.stress(bond.l_b, tendon.f_pe, tendon.steel.diameter), self._design_yield(tendon))
        if self._is_uncracked is not None:
            title = "1 where the section stays uncracked, else 0"
            k_u = sheet.given("k_u", title, self._is_uncracked.astype(float), NUMBER, source)
            stress = maximum(stress, k_u * self._design_yield(tendon))
        return sheet.step(f"f_(p x{tendon.tag})", "Stress that bond can anchor", stress, STEEL_STRESS, source)

    def _f_pd(self, sheet: Worksheet, tendon: TendonSteel) -> Symbol:
        title = f"{tendon.name}: design strength"
        return sheet.step(f"f_(p d{tendon.tag})", title, self._design_yield(tendon), STEEL_STRESS, clause("3.3.6"))

    def bonded_stress(self, sheet: Worksheet, tendon: TendonSteel, f_e: Symbol) -> Term:
        return minimum(f_e, self._f_pd(sheet, tendon))

    def unbonded_stress(self, sheet: Worksheet, tendon: TendonSteel, c: Symbol, setting: UnbondedSetting) -> Term:
        title = "Gain of an unbonded tendon"
        gain = sheet.given('Delta sigma_(p,"ULS")', title, self._national.unbonded_gain, STEEL_STRESS, clause("5.10.8"))
        return minimum(tendon.f_pe + gain, self._f_pd(sheet, tendon))
