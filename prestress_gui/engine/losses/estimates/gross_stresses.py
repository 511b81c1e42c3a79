"""Concrete stresses on the gross section, from the force that remains at each stage."""

from collections.abc import Sequence

from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.losses.estimates.carrying_section import CarryingSection
from prestress_gui.engine.losses.estimates.tendon_stresses import TendonLosses
from prestress_gui.engine.member.prestress import Prestress
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.chain import StressChain
from prestress_gui.engine.response.response import Fibres, StageResult
from prestress_gui.units.kinds import MOMENT

Stresses = dict[str, Term]  # "top" and "bottom"; with a deck, also "deck_top" and "deck_bottom"


class GrossStresses:
    def __init__(self, structure: Structure, losses: Sequence[TendonLosses]) -> None:
        self.structure = structure
        self.losses = losses

    @property
    def bare(self) -> CarryingSection:
        """Carries the loads of the deck stage."""
        section = self.structure.section
        return CarryingSection(self.structure, A=section.A.value, z=0.0, I=section.I.value, has_deck=False)

    @property
    def finished(self) -> CarryingSection:
        """Carries superimposed and live loads."""
        deck = self.structure.section.composite
        if not deck:
            return self.bare
        return CarryingSection(self.structure, A=deck.A_c.value, z=-deck.rise.value, I=deck.I_c.value, has_deck=True)

    def onto_bearings(self, load_change: Array, transfer: StageResult) -> Fibres:
        """What the move adds: the change of the loads' moment, and that of the secondary moment."""
        secondary = self.structure.erected_beam.secondary(-transfer.force, transfer.primary_moment).M
        return self.bare.fibres(0.0, load_change + secondary - transfer.secondary_moment)

    def later_tension(self, depth: Term) -> list[Term]:
        return self.structure.later_tension(depth)

    def live_tension(self, depth: Term) -> Term:
        return self.structure.live_tension(depth)

    def on_member(self, P: Term, M: Term) -> Stresses:
        section = self.structure.section
        return {
            "top": -(P / section.A) - M * section.c_t / section.I,
            "bottom": -(P / section.A) + M * section.c_b / section.I,
        }

    def _added_after_deck(self, stresses: Stresses, M: Symbol) -> Stresses:
        section = self.structure.section
        deck = self.structure.section.composite
        above = section.c_t - deck.rise if deck else section.c_t
        result = {
            "top": stresses["top"] - M * above / section.I_after_deck,
            "bottom": stresses["bottom"] + section.bending_after_deck(M, section.c_b),
        }
        if deck:
            for fibre, height in (("deck_top", above + deck.height), ("deck_bottom", above)):
                compression = deck.n_d * M * height / deck.I_c
                result[fibre] = stresses[fibre] - compression if fibre in stresses else -compression
        return result

    def at_transfer(self, effect: Prestress, M: Symbol) -> Stresses:
        axial = self.structure.moments.axial_in("transfer")
        return self.on_member(effect.P - total(axial) if axial else effect.P, M)

    def in_the_long_term(
        self, sheet: Worksheet, transfer: Stresses, effect: Prestress, tendons: Sequence[StressChain]
    ) -> Stresses:
        moments = self.structure.moments
        has_deck = self.structure.section.composite is not None
        loads = [moments.by_stage["transfer"], *moments.later_on_member]
        if not has_deck:
            loads += moments.later_on_finished
        M = sheet.step("M_e", "Net moment on the member's own section", total([*loads, *effect.moments]), MOMENT)
        axial = moments.axial_in("transfer", "deck", "superimposed")
        stresses = self.on_member(effect.P - total(axial) if axial else effect.P, M)
        return self._added_after_deck(stresses, moments.by_stage["superimposed"]) if has_deck else stresses

    def in_service(self, final: Stresses) -> Stresses:
        moments = self.structure.moments
        stresses = self._added_after_deck(final, moments.by_stage["live"])
        if "live" not in moments.axial:
            return stresses
        return {fibre: stress + moments.axial["live"] / self.structure.section.A for fibre, stress in stresses.items()}
