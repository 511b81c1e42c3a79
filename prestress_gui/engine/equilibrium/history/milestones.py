"""Keeps the member's curvature at the moments whose deflection is reported or checked."""

from prestress_gui.engine.equilibrium.schemes.timeline import Timeline
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.finished import Camber


class Milestones:
    def __init__(self, structure: Structure, timeline: Timeline) -> None:
        self._structure = structure
        self._timeline = timeline
        self._around_deck = timeline.steps_around(structure.timing.t_d.value)
        wanted = (timeline.steps_to_transfer, timeline.steps_before_finishes, *(self._around_deck or ()))
        self._curvatures = dict.fromkeys((*wanted, len(timeline.steps)), structure.grid.zeros())

    def note(self, steps_done: int, curvature: Array) -> None:
        if steps_done in self._curvatures:
            self._curvatures[steps_done] = curvature

    @property
    def age_at_finishes(self) -> float:
        return self._timeline.age_at_finishes

    @property
    def before_finishes(self) -> Array:
        return self._curvatures[self._timeline.steps_before_finishes]

    @property
    def at_transfer(self) -> Array:
        return self._curvatures[self._timeline.steps_to_transfer]

    def _deflection(self, steps_done: int) -> Array:
        return self._timeline.steps[steps_done - 1].beam.deflection(self._curvatures[steps_done])

    def camber(self) -> Camber:
        before_deck, after_deck = map(self._deflection, self._around_deck) if self._around_deck else (None, None)
        final = self._curvatures[len(self._timeline.steps)]
        return Camber(
            transfer=self._deflection(self._timeline.steps_to_transfer),
            before_deck=before_deck,
            after_deck=after_deck,
            final=self._structure.service_beam.deflection(final),
            final_curvature=final,
        )
