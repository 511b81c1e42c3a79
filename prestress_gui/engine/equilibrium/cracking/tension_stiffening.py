"""How a cracked member bends under known forces: between its uncracked and its fully cracked state, by EN 1992."""

from dataclasses import dataclass, replace

import numpy as np

from prestress_gui.engine.equilibrium.cracking.plane import CrackedPlane
from prestress_gui.engine.equilibrium.cracking.sections import CrackedSectionSolver
from prestress_gui.engine.equilibrium.cracking.uncracked import UncrackedMember, WorstFace
from prestress_gui.engine.equilibrium.rigidity import Plane
from prestress_gui.engine.equilibrium.state import State
from prestress_gui.engine.formula.grid import Indices
from prestress_gui.engine.formula.terms import Array, Mask, Symbol, Term
from prestress_gui.engine.response.response import Fibres
from prestress_gui.units.kinds import CONCRETE_STRESS, NUMBER

CLAUSE = "EN 1992-1-1, 7.4.3"
BETA_IF_LASTING = 0.5
BETA_IF_ONCE = 1.0
_NEARLY_CRACKED = 0.8  # of the tensile strength; such a section may crack as the supports move the moments
_LEAST_TENSION = 1e-3  # MPa


def weight_of_cracks(beta: float, worst: WorstFace) -> Term:
    """ζ, which holds where the tension is past the strength."""
    f_ct = Symbol("f_(c t)", worst.strength, CONCRETE_STRESS)
    f_l = Symbol("f_l", np.maximum(worst.stress, _LEAST_TENSION), CONCRETE_STRESS)
    return 1 - Symbol("beta", beta, NUMBER) * (f_ct / f_l) ** 2


def weighted(zeta: Term, uncracked: Term, cracked: Term) -> Term:
    return (1 - zeta) * uncracked + zeta * cracked


@dataclass(frozen=True)
class InitialState:
    """The member before the forces: between its cracks, and at them. Curvatures are since the long-term state."""

    uncracked: UncrackedMember
    at_cracks: State
    is_open: Mask  # where ``at_cracks`` has already shed its tension
    uncracked_curvature: Array
    cracked_curvature: Array
    weight: Array  # ζ, which earlier cracks keep

    @classmethod
    def whole(cls, member: UncrackedMember) -> "InitialState":
        zeros = member.structure.grid.zeros()
        return cls(
            uncracked=member,
            at_cracks=member.state,
            is_open=zeros > 0,
            uncracked_curvature=zeros,
            cracked_curvature=zeros,
            weight=zeros,
        )


@dataclass(frozen=True)
class CrackedDeformation:
    uncracked: Plane  # added to the start, as is the next
    cracked: Plane  # the same as ``uncracked`` where it is not solved
    fibres: Fibres  # were it uncracked
    is_cracked: Mask
    is_solved: Mask
    weight: Array
    curvature: Array  # the mean, since the long-term state
    flexibility: Array  # how fast that grows with the moment
    sections: CrackedSectionSolver | None  # None if there was nothing to solve


def _put(whole: Array, points: Indices, values: Array) -> Array:
    changed = whole.copy()
    changed[points] = values
    return changed


class TensionStiffening:
    def __init__(self, start: InitialState, beta: float, solves_stations: bool) -> None:
        """The stations have no part in the supports' moments or the deflection, so those need not solve them."""
        self.start = start
        self.beta = beta
        member = start.uncracked
        grid = member.structure.grid
        self._is_wanted = np.full(len(grid.x), solves_stations)
        self._is_wanted[grid.mesh] = True
        self._was_cracked = start.weight > 0
        per_moment = member.stiffness.bonded_plane(grid.zeros(), grid.zeros() + 1)
        self._flexibility = per_moment.curvature
        self._fibres_per_moment = member.added_fibres(per_moment)
        self._sections: CrackedSectionSolver | None = None

    def _sections_for(self, to_solve: Mask, fibres: Fibres) -> CrackedSectionSolver:
        """Kept, since the next forces will be much the same."""
        start = self.start
        if self._sections is None or (to_solve & ~self._sections.where).any():
            is_near = start.uncracked.is_cracked(fibres, share=_NEARLY_CRACKED) & self._is_wanted
            self._sections = CrackedSectionSolver(start.uncracked, start.at_cracks, start.is_open, to_solve | is_near)
        return self._sections

    def under(self, N: Array, M: Array, also: Mask | None = None, only: Mask | None = None) -> CrackedDeformation:
        """Cracked ``only`` there; or else wherever it cracks now or did before, and ``also`` there."""
        start = self.start
        member = start.uncracked
        uncracked = member.stiffness.plane(N, M)
        fibres = member.fibres_with(uncracked)
        is_cracked = member.is_cracked(fibres) | self._was_cracked if only is None else only
        if also is not None:
            is_cracked = is_cracked | also

        whole = CrackedDeformation(
            uncracked=uncracked,
            cracked=uncracked,
            fibres=fibres,
            is_cracked=is_cracked,
            is_solved=np.zeros(len(M), dtype=bool),
            weight=np.zeros(len(M)),
            curvature=start.uncracked_curvature + uncracked.curvature,
            flexibility=self._flexibility,
            sections=None,
        )
        to_solve = is_cracked & self._is_wanted
        if not to_solve.any():
            return whole
        sections = self._sections_for(to_solve, fibres)
        return self._with_cracks(whole, sections, sections.solve(N, M, uncracked))

    def _weight(self, fibres: Fibres, points: Indices) -> tuple[Array, Array]:
        """ζ, and how fast it grows with the moment."""
        worst = WorstFace(self.start.uncracked.faces, fibres, points)
        own = weight_of_cracks(self.beta, worst).value
        earlier = self.start.weight[points]
        growth = 2 * (1 - own) / np.maximum(worst.stress, _LEAST_TENSION) * worst.of(self._fibres_per_moment)
        return np.maximum(own, earlier), np.where(own > earlier, growth, 0.0)

    def _with_cracks(
        self, whole: CrackedDeformation, sections: CrackedSectionSolver, found: CrackedPlane
    ) -> CrackedDeformation:
        counts = whole.is_cracked[sections.points] & found.is_found
        solved = sections.points[counts]
        cracked = replace(
            whole.uncracked,
            strain=_put(whole.uncracked.strain, solved, found.plane.strain[counts]),
            curvature=_put(whole.uncracked.curvature, solved, found.plane.curvature[counts]),
        )

        zeta, growth = self._weight(whole.fibres, solved)
        between_cracks = whole.curvature[solved]
        at_cracks = self.start.cracked_curvature[solved] + cracked.curvature[solved]
        curvature = weighted(Term(zeta), Term(between_cracks), Term(at_cracks)).value
        least_flexibility = whole.flexibility[solved]
        flexibility = weighted(Term(zeta), Term(least_flexibility), Term(found.flexibility[counts])).value
        flexibility = np.maximum(flexibility + growth * (at_cracks - between_cracks), least_flexibility)

        is_solved = whole.is_solved.copy()
        is_solved[solved] = True
        return replace(
            whole,
            cracked=cracked,
            is_solved=is_solved,
            weight=_put(whole.weight, solved, zeta),
            curvature=_put(whole.curvature, solved, curvature),
            flexibility=_put(whole.flexibility, solved, flexibility),
            sections=sections,
        )
