"""The sections that count as cracked, solved under the load that opens each face most."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_gui.engine.checks.combinations import Combination, Effect, Extreme
from prestress_gui.engine.checks.stations import CheckStations
from prestress_gui.engine.checks.stresses.limits import ROUNDING
from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.formula.worksheet import Workbook, Worksheet
from prestress_gui.engine.response.finished import CrackedSections, Finished
from prestress_gui.engine.response.response import Fibres
from prestress_gui.engine.standards.en_1992.service.faces import Face, ServiceState

_MOST_FURTHER_LOSS = 0.5  # of the prestress; more would be found only at a face that it hardly compresses


@dataclass(frozen=True)
class OpenCracks:
    """The places where one face is cracked and in tension."""

    face: Face
    loads: Extreme
    where: Mask
    sections: CrackedSections
    sheets: list[Worksheet]

    def stations(self, x: Array, counts: Mask, last: Sequence[Worksheet]) -> CheckStations:
        return CheckStations(x=x, counts=counts, sheets=[*self.sheets, *last], loads=self.loads)


@dataclass(frozen=True)
class _Loading:
    """What is added to the long-term state at some sections."""

    where: Mask
    N: Array
    M: Array

    def agrees_with(self, other: "_Loading") -> bool:
        differs = (self.N != other.N) | (self.M != other.M)
        return not (differs & self.where & other.where).any()

    def joined_with(self, other: "_Loading") -> "_Loading":
        N = np.where(other.where, other.N, self.N)
        M = np.where(other.where, other.M, self.M)
        return _Loading(where=self.where | other.where, N=N, M=M)


class CrackSolver:
    def __init__(self, service: ServiceState, finished: Finished) -> None:
        self.service = service
        self._finished = finished

    def _uncracked(self, N: Array, M: Array) -> Fibres:
        return self._finished.cracked(Workbook(), "", N, M, np.zeros_like(self.service.in_mesh)).fibres

    @cached_property
    def _by_equilibrium(self) -> Fibres:
        zeros = self.service.assessment.grid.zeros()
        return self._uncracked(zeros, zeros)

    @cached_property
    def _without_prestress(self) -> tuple[Array, Array, Fibres]:
        """The N and the M that would undo the final prestress, and the stresses that they would leave."""
        final = self.service.assessment.response.final
        M = -(final.primary_moment + final.secondary_moment)
        return final.force, M, self._uncracked(final.force, M)

    def _further_loss(self, face: Face) -> tuple[Array, Array]:
        """Cracks are solved from the state by equilibrium. It gives up prestress to match an estimate's tension."""
        N, M, fibres = self._without_prestress
        estimated = self.service.assessment.response.final.fibres[face.name]
        excess = np.maximum(estimated - self._by_equilibrium[face.name], 0)
        precompression = fibres[face.name] - self._by_equilibrium[face.name]
        share = np.divide(excess, precompression, out=np.zeros_like(excess), where=precompression > ROUNDING)
        share = np.minimum(share, _MOST_FURTHER_LOSS)
        return share * N, share * M

    def _added_forces(self, face: Face, loads: Extreme, has_spread: bool) -> tuple[Array, Array]:
        assessment = self.service.assessment
        zeros = assessment.grid.zeros()
        N = zeros
        if assessment.axial:
            N = loads.accompanying(Effect(permanent=zeros, live=assessment.axial.live))
        M = loads.accompanying(Effect(permanent=zeros, live=assessment.live.moment))
        if assessment.response.finished is None and not face.body.name:
            N_lost, M_lost = self._further_loss(face)
            N = N + N_lost
            M = M + M_lost
        spread = self.service.stresses.spread
        if spread and has_spread:
            sign = np.sign(spread.fibres[face.name])
            return N + sign * spread.N, M + sign * spread.M
        return N, M

    def _openings(
        self, combinations: Sequence[Combination], applies: Callable[[Face], Mask] | None, has_spread: bool
    ) -> Iterator[tuple[Face, Extreme, _Loading]]:
        service = self.service
        for face in service.cracked_faces:
            loads = service.tension(face.name, combinations)
            where = face.is_cracked & service.in_mesh & (loads.value > 0)
            if applies:
                where &= applies(face)
            if where.any():
                N, M = self._added_forces(face, loads, has_spread)
                yield face, loads, _Loading(where=where, N=N, M=M)

    def opened(
        self,
        combinations: Sequence[Combination],
        applies: Callable[[Face], Mask] | None = None,
        has_spread: bool = True,
    ) -> Iterator[OpenCracks]:
        """With no ``has_spread``, the prestress has its mean value. Faces are solved together where they can be."""
        waiting = list(self._openings(combinations, applies, has_spread))
        while waiting:
            _, _, together = waiting[0]
            joined = []
            others = []
            for face, loads, loading in waiting:
                if together.agrees_with(loading):
                    together = together.joined_with(loading)
                    joined.append((face, loads, loading))
                else:
                    others.append((face, loads, loading))
            book = Workbook()
            sections = self._finished.cracked(book, "Cracked section", together.N, together.M, together.where)
            for face, loads, loading in joined:
                yield OpenCracks(face=face, loads=loads, where=loading.where, sections=sections, sheets=book.sheets)
            waiting = others
