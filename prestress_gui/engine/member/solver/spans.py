"""The released member: simple spans that are free to shorten, so that statics alone gives their forces."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from prestress_gui.engine.formula.grid import SAME_PLACE, Grid
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.solver.forces import ROTATION, VERTICAL, BeamForces, Loads
from prestress_gui.engine.member.solver.supports import Supports


class Spans:
    def __init__(self, grid: Grid, supports: Supports, axis: Array) -> None:
        """``axis`` is the height of the gross centroid above that of the main section."""
        self.grid = grid
        self.supports = supports
        self.axis = axis
        self.places = places = np.array(supports.places)
        self.nodes = grid.node_at(places)
        self.lengths = places[1:] - places[:-1]
        self.is_cantilever = len(places) == 1

        # Each point's span, and its fraction of the way along it. An overhang goes with the span beside it.
        self.left_overhang = grid.probe < places[0]
        self.right_overhang = grid.probe > places[-1]
        self.in_a_span = ~(self.left_overhang | self.right_overhang)
        self.span = places[1:-1].searchsorted(grid.probe)
        self._ends = np.array([self.span, np.minimum(self.span + 1, len(self.lengths))])
        t = grid.zeros() if self.is_cantilever else (grid.x - places[self.span]) / self.lengths[self.span]
        self.lines = np.array([1 - t, t])  # from a unit value at the span's left support, and at its right

    @cached_property
    def axis_slope(self) -> Array:
        return self.grid.slope(self.axis)

    def through(self, at_supports: Array) -> Array:
        """Straight lines between the supports, which carry on over the overhangs. Leading axes are kept."""
        along: Array = np.einsum("...kp,kp->...p", at_supports.take(self._ends, axis=-1), self.lines)
        return along

    def at_nodes(self, reactions: Array) -> Array:
        """From three at each support to three at each node of the grid."""
        placed = np.zeros((*reactions.shape[:-2], len(self.grid.nodes), 3))
        placed[..., self.nodes, :] = reactions
        return placed

    def forces(self, cases: Sequence[Loads]) -> BeamForces:
        """A row for each case."""
        grid = self.grid
        places = self.places
        length = grid.nodes[-1]

        # First the loads to the left of each point, with no reactions.
        spread = grid.integrate_twice(np.array([loads.line for loads in cases]))
        V = -grid.first_integral(spread)
        M = -spread.at_points
        M_at_supports = -spread.at_nodes.take(self.nodes, axis=-1)
        M_at_end = -spread.at_nodes[:, -1]
        weight = spread.slope_at_nodes[:, -1]
        for row, loads in enumerate(cases):
            for place, force in loads.points:
                run = grid.x - place
                V[row] -= force * np.where(abs(run) > SAME_PLACE, run > 0, grid.probe > place)
                M[row] -= force * np.maximum(run, 0)
                M_at_supports[row] -= force * np.maximum(places - place, 0)
                M_at_end[row] -= force * (length - place)
                weight[row] += force

        # Reactions add straight lines, which leave only the overhangs' moments at the supports.
        from_reactions = -M_at_supports
        from_reactions[:, 0] = 0.0
        from_reactions[:, -1] = weight * (places[-1] - length) - M_at_end
        M += self.through(from_reactions) * self.in_a_span
        if places[-1] < length:
            M += (weight[:, None] * (grid.x - length) - M_at_end[:, None]) * self.right_overhang
        to_the_left = np.zeros((len(cases), len(places) + 1))  # the reactions of no support, of one, of two...
        to_the_left[:, 1:-1] = (from_reactions[:, 1:] - from_reactions[:, :-1]) / self.lengths
        to_the_left[:, -1] = weight
        V += to_the_left.take(places.searchsorted(grid.probe), axis=-1)

        reactions = np.zeros((len(cases), len(places), 3))
        reactions[..., VERTICAL] = to_the_left[:, 1:] - to_the_left[:, :-1]
        if self.is_cantilever:
            reactions[..., ROTATION] = from_reactions

        N = grid.zeros() + np.array([[loads.axial] for loads in cases])
        if any(loads.axial for loads in cases):  # its line stays straight where the centroid moves
            V += N * self.axis_slope
            M += N * self.axis
        return BeamForces(N=N, V=V, M=M, reactions=self.at_nodes(reactions))
