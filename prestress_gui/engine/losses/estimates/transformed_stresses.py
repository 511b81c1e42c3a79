"""Concrete stresses on the section transformed with its bonded prestressing steel.

That section already answers for the strands' elastic loss and gains, so neither is applied to it as a force. The
long-term loss is a true change of the steel's stress, so it acts on the concrete alone.
"""

from collections.abc import Sequence
from dataclasses import replace

from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.losses.estimates.carrying_section import CarryingSection
from prestress_gui.engine.losses.estimates.gross_stresses import GrossStresses, Stresses
from prestress_gui.engine.losses.estimates.tendon_stresses import TendonLosses
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.prestress import Prestress
from prestress_gui.engine.member.solver.forces import SectionStiffness
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.chain import StressChain
from prestress_gui.engine.response.response import Fibres, StageResult
from prestress_gui.engine.section.transformed import Piece, Transformed, combine
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import FORCE, MOMENT, STEEL_STRESS


def _sum_or_none(terms: Sequence[Term]) -> Term | None:
    return total(terms) if terms else None


class TransformedStresses(GrossStresses):
    def __init__(self, structure: Structure, losses: Sequence[TendonLosses]) -> None:
        super().__init__(structure, losses)
        sheet = structure.along.new("Transformed sections")
        section = structure.section
        concrete = structure.concrete
        strands = [placed for placed in structure.tendons if placed.tendon.is_pretensioned]
        self._early = combine(sheet, self._pieces(strands, concrete.E_ci), "{}_(t i)", "at transfer")
        pieces = self._pieces([placed for placed in structure.tendons if placed.tendon.is_bonded], concrete.E_c)
        self._late = self._finished = combine(sheet, pieces, "{}_t", "later")
        if deck := section.composite:
            own = Piece(area=self._late.A, depth=self._late.z, inertia=self._late.I)
            slab = Piece(area=deck.n_d * deck.A_d, depth=-(section.c_t + deck.y_d), inertia=deck.n_d * deck.I_d)
            self._finished = combine(sheet, [own, slab], "{}_(t c)", "with the deck")
        self._release(sheet)
        self.losses = [self._implicit(placed, lost) for placed, lost in zip(structure.tendons, losses, strict=True)]

    def _pieces(self, bonded: Sequence[PlacedTendon], E: Symbol) -> list[Piece]:
        section = self.structure.section
        concrete = Piece(area=section.A, depth=None, inertia=section.I)
        steel = [Piece(area=(placed.steel.E_p / E - 1) * placed.A_p, depth=placed.e) for placed in bonded]
        return [concrete, *steel]

    def _release(self, sheet: Worksheet) -> None:
        structure = self.structure
        forces = []
        for placed, losses in zip(structure.tendons, self.losses, strict=True):
            stress: Term = placed.f_lock
            if not placed.tendon.is_pretensioned:
                stress = placed.f_lock - Symbol(f'"ES"_(p{placed.tag})', losses.elastic.value, STEEL_STRESS)
            forces.append((placed.A_p * stress, placed.e))
        P = sheet.step("P_0", "Force, with the strands before release", total(force for force, _ in forces), FORCE)
        M_1 = sheet.step("M_(1,0)", "Primary moment", -total(force * e for force, e in forces), MOMENT)
        moments = [structure.moments.by_stage["transfer"], M_1]
        self._M_2: Symbol | None = None
        self._primary = -P.value, M_1.value
        if structure.transfer_beam.is_redundant:
            M_2 = self._secondary_moment(structure.transfer_beam)
            self._M_2 = sheet.given("M_(2,0)", "Secondary moment", M_2, MOMENT, "Compatibility at the supports")
            moments.append(self._M_2)
        self._N = sheet.step("N_0", "Net force", total([-P, *structure.moments.axial_in("transfer")]), FORCE)
        self._M = sheet.step("M_0", "Net moment", total(moments), MOMENT)

    def _secondary_moment(self, beam: Beam) -> Array:
        """Of the prestress at release."""
        E = self.structure.concrete.E_ci.value
        early = self._early
        section = SectionStiffness(EA=E * early.A.value, z=early.z.value, EI=E * early.I.value)
        return beam.with_section(section).secondary(*self._primary).M

    def _implicit(self, placed: PlacedTendon, losses: TendonLosses) -> TendonLosses:
        if not placed.tendon.is_pretensioned:
            return losses
        sheet = placed.new_sheet(self.structure.along, "elastic loss on the transformed section")
        loss = -(placed.steel.E_p / self.structure.concrete.E_ci * self._early.stress(self._N, self._M, placed.e))
        return replace(
            losses, elastic=sheet.step('"ES"', "Implicit loss, in place of the method's", loss, STEEL_STRESS)
        )

    def _carrying(self, section: Transformed, has_deck: bool) -> CarryingSection:
        return CarryingSection(
            self.structure, A=section.A.value, z=section.z.value, I=section.I.value, has_deck=has_deck
        )

    @property
    def bare(self) -> CarryingSection:
        return self._carrying(self._late, has_deck=False)

    @property
    def finished(self) -> CarryingSection:
        return self._carrying(self._finished, has_deck=self.structure.section.composite is not None)

    def onto_bearings(self, load_change: Array, transfer: StageResult) -> Fibres:
        secondary = self._secondary_moment(self.structure.erected_beam)
        secondary_change = secondary - self._M_2.value if self._M_2 else secondary
        return self._carrying(self._early, has_deck=False).fibres(0.0, load_change + secondary_change)

    def _depths(self) -> dict[str, Term]:
        section = self.structure.section
        return {"top": -section.c_t, "bottom": section.c_b}

    def _in_deck(self, M: Symbol) -> Stresses:
        section = self.structure.section
        deck = self.structure.section.composite
        if not deck:
            return {}
        depths = {"deck_top": -(section.c_t + deck.height), "deck_bottom": -section.c_t}
        return {fibre: deck.n_d * self._finished.stress(None, M, depth) for fibre, depth in depths.items()}

    def later_tension(self, depth: Term) -> list[Term]:
        moments = self.structure.moments
        tensions = []
        if moments.later_on_member:
            N = _sum_or_none(moments.axial_in("deck"))
            tensions.append(self._late.stress(N, total(moments.later_on_member), depth))
        if moments.later_on_finished:
            N = _sum_or_none(moments.axial_in("superimposed"))
            tensions.append(self._finished.stress(N, total(moments.later_on_finished), depth))
        return tensions

    def live_tension(self, depth: Term) -> Term:
        moments = self.structure.moments
        return self._finished.stress(moments.axial.get("live"), moments.by_stage["live"], depth)

    def at_transfer(self, effect: Prestress, M: Symbol) -> Stresses:
        return {fibre: self._early.stress(self._N, self._M, depth) for fibre, depth in self._depths().items()}

    def in_the_long_term(
        self, sheet: Worksheet, transfer: Stresses, effect: Prestress, tendons: Sequence[StressChain]
    ) -> Stresses:
        lost = []
        for chain, losses in zip(tendons, self.losses, strict=True):
            # A cutting acts on the concrete alone too, so what it takes from the other strands is not implicit.
            loss = chain.after_transfer + losses.from_cutting if losses.from_cutting else chain.after_transfer
            lost.append((chain.placed.A_p * loss, chain.placed.e))
        P = sheet.step("Delta P", "Change of force", -total(force for force, _ in lost), FORCE)
        moment = total([total(force * e for force, e in lost), *effect.moments[1:]])
        M = sheet.step("Delta M", "Change of moment", moment - self._M_2 if self._M_2 else moment, MOMENT)
        from_loss = self.on_member(P, M)
        stresses = {
            fibre: total([transfer[fibre], from_loss[fibre], *self.later_tension(depth)])
            for fibre, depth in self._depths().items()
        }
        return stresses | self._in_deck(self.structure.moments.by_stage["superimposed"])

    def in_service(self, final: Stresses) -> Stresses:
        added = {fibre: self.live_tension(depth) for fibre, depth in self._depths().items()}
        added |= self._in_deck(self.structure.moments.by_stage["live"])
        return {fibre: final[fibre] + stress for fibre, stress in added.items()}
