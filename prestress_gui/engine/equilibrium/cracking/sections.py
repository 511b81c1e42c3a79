"""The sections at some points of the member, ready to be solved with no concrete in tension."""

from dataclasses import replace

import numpy as np

from prestress_gui.engine.equilibrium.cracking.plane import (
    CrackableConcrete,
    CrackedPlane,
    NoTensionSection,
    compressed_depths,
)
from prestress_gui.engine.equilibrium.cracking.uncracked import UncrackedMember
from prestress_gui.engine.equilibrium.rigidity import Plane
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import State
from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.member.edges import Edges, body_edges


def _edge_by_edge(edges: Edges) -> Edges:
    """The same, in that order in memory. There are few edges and many places, so their sums are much quicker."""
    return Edges(
        upper=np.asfortranarray(edges.upper),
        lower=np.asfortranarray(edges.lower),
        width=np.asfortranarray(edges.width),
        flare=np.asfortranarray(edges.flare),
        is_drawn=edges.is_drawn,
    )


class CrackedSectionSolver:
    """Its arrays are over ``points`` alone."""

    def __init__(self, member: UncrackedMember, before: State, is_open: Mask, where: Mask) -> None:
        """The concrete starts from its stress in ``before``, less any tension where it already ``is_open``."""
        self.where = where
        self.points = np.flatnonzero(where)
        self._member = member
        self.concretes = {solid: self._crackable(solid, before, is_open) for solid in member.concretes}
        self.is_drawn: Mask = np.all([concrete.edges.is_drawn for concrete in self.concretes.values()], axis=0)

        steel = member.steel.copy()
        for solid, E in member.moduli.items():
            if not solid.is_concrete:
                steel += E.value * solid.integrals
        self._no_tension = NoTensionSection(list(self.concretes.values()), steel.take(self.points, axis=1))
        self._last: CrackedPlane | None = None

    def _crackable(self, solid: Solid, before: State, is_open: Mask) -> CrackableConcrete:
        points = self.points
        stress = before.stresses[solid]
        gradient = stress.gradient.value[points]
        areas = np.array([hole.A.value[points] for hole in solid.holes]).reshape(-1, len(points))
        depths = np.array([hole.z.value[points] for hole in solid.holes]).reshape(-1, len(points))
        return CrackableConcrete(
            edges=_edge_by_edge(body_edges(self._member.structure, solid.body, points)),
            hole_depths=depths,
            holes=np.array([areas, areas * depths, areas * depths**2]),
            E=np.broadcast_to(self._member.moduli[solid].value, is_open.shape)[points],
            stress=stress.mean.value[points] - gradient * solid.z.value[points],
            gradient=gradient,
            net=solid.integrals.take(points, axis=1),
            is_open=is_open[points],
        )

    def along(self, values: Array) -> Array:
        """Over the whole grid, with zero at the other points."""
        whole = np.zeros(len(self.where))
        whole[self.points] = values
        return whole

    def solve(self, N: Array, M: Array, uncracked: Plane) -> CrackedPlane:
        """The arguments are over the whole grid. An unbonded tendon keeps its ``uncracked`` change of stress.

        It starts from its last answer, since one set of forces is much like the one before.
        """
        points = self.points
        forces = np.array([N[points], M[points]])
        for index, placed in self._member.stiffness.unbonded.items():
            force = placed.A_p.value[points] * uncracked.sliding[index]
            forces[0] -= force
            forces[1] -= force * placed.e.value[points]
        guess = Plane(strain=uncracked.strain[points], curvature=uncracked.curvature[points])
        if self._last:
            guess = self._last.plane.where(self._last.is_found, elsewhere=guess)
        found = self._no_tension.plane(forces, guess)
        self._last = replace(found, is_found=found.is_found & self.is_drawn)
        return self._last

    def compression_depth(self, added: Plane) -> Array:
        """From the compressed face of the concrete to the farthest fibre that is in compression."""
        strain = added.strain[self.points]
        curvature = added.curvature[self.points]
        highest = np.min([solid.top.value[self.points] for solid in self.concretes], axis=0)
        lowest = np.max([solid.bottom.value[self.points] for solid in self.concretes], axis=0)
        from_top = np.zeros(len(self.points))
        from_bottom = np.zeros(len(self.points))
        for solid, concrete in self.concretes.items():
            stress, gradient = concrete.trial(strain, curvature)
            start, end = compressed_depths(stress, gradient)
            start = np.maximum(start, solid.top.value[self.points])
            end = np.minimum(end, solid.bottom.value[self.points])
            from_top = np.maximum(from_top, np.where(end > start, end - highest, 0))
            from_bottom = np.maximum(from_bottom, np.where(end > start, lowest - start, 0))
        _, gradient = self.concretes[self._member.concretes[0]].trial(strain, curvature)
        return np.where(gradient >= 0, from_top, from_bottom)
