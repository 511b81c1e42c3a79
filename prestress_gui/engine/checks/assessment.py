"""An analysed member as the checks see it: every effect, split by its causes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from prestress_gui.engine.checks.combinations import Combination, Effect, Extreme, unfactored
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.live_pieces import LivePieces, live_pieces
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.finished import Finished
from prestress_gui.engine.response.response import LiveEffects, Response
from prestress_gui.errors import InputError


class Assessment:
    """Each part is found when it is first asked for. Arrays are over the structure's grid."""

    def __init__(self, structure: Structure, response: Response) -> None:
        self.structure = structure
        self.response = response
        self.project = structure.project
        self.grid = structure.grid

    @cached_property
    def live(self) -> LivePieces:
        return live_pieces(self.structure)

    @cached_property
    def live_effects(self) -> LiveEffects:
        assert self.response.live_effects
        return self.response.live_effects(self.live.axial, self.live.moment)

    def extreme(self, effect: Effect, combinations: Sequence[Combination], sense: Array | float) -> Extreme:
        return Extreme(effect, self.live, combinations, sense)

    def all_live_load(self, title: str = "Service") -> list[Combination]:
        return [unfactored(title, self.live.categories)]

    @cached_property
    def moment(self) -> Effect:
        """Sagging is positive. The secondary moment is the final one."""
        moments = self.structure.moments
        has_wearing = any(load.wearing_surface for load in self.project.loads)
        return Effect(
            permanent=moments.permanent,
            live=self.live.moment,
            wearing=moments.wearing if has_wearing else None,
            secondary=self.response.final.secondary_moment if self.structure.service_beam.is_redundant else None,
        )

    @cached_property
    def shear(self) -> Effect:
        """The slope of the moment. For a piece that is itself an envelope, that is too little."""
        moment = self.moment
        slope = self.grid.slope
        return Effect(
            permanent=slope(moment.permanent),
            live=slope(moment.live),
            wearing=None if moment.wearing is None else slope(moment.wearing),
            secondary=None if moment.secondary is None else slope(moment.secondary),
        )

    @cached_property
    def axial(self) -> Effect | None:
        """Tension is positive. None if no load is axial."""
        if all(load.axial is None for load in self.project.loads):
            return None
        zeros = self.grid.zeros()
        permanent = sum(case.axial for case in self.structure.moments.cases if case.stage != "live")
        return Effect(permanent=zeros + permanent, live=zeros + self.live.axial)

    def stress(self, face: str) -> Effect:
        """At a fibre of the uncracked member, in the long term. The permanent part includes the mean prestress."""
        return Effect(permanent=self.response.final.fibres[face], live=self.live_effects.fibres[face])

    def live_forces(self, factors: Array) -> tuple[Array, Array, Array]:
        """N, M and the part of M that came from another program, with a factor on each piece."""
        is_given = np.array([piece.is_given for piece in self.live.pieces], dtype=bool)
        N = self.grid.zeros() + factors @ self.live.axial
        return N, factors @ self.live.moment, (factors * is_given) @ self.live.moment

    @cached_property
    def finished(self) -> Finished | InputError:
        """The member in the long term, by equilibrium whatever the loss method, or else why that cannot be found."""
        from prestress_gui.engine.equilibrium.finished_member import finished_member  # slow to load

        if self.response.finished:
            return self.response.finished
        try:
            return finished_member(self.structure)
        except InputError as error:
            return error

    def without_temporary_strands(self) -> "Assessment":
        """The member as it stays. Its tendons are numbered afresh."""
        kept = self.structure.lasting_tendons

        def live_effects(N: Array, M: Array) -> LiveEffects:
            effects = self.response.live_effects(N, M)
            return LiveEffects(fibres=effects.fibres, tendon=lambda index: effects.tendon(kept[index]))

        tendons = [self.response.tendons[index] for index in kept]
        response = replace(self.response, tendons=tendons, live_effects=live_effects)
        lasting = Assessment(self.structure.without_temporary_strands(), response)
        lasting.finished = self.finished
        return lasting
