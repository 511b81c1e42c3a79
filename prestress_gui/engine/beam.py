"""An elastic beam on rigid supports, solved for its support moments by the flexibility method."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.grid import Grid
from prestress_gui.engine.terms import Array
from prestress_gui.model.project import Project


@dataclass(frozen=True)
class Supports:
    places: tuple[float, ...]
    fixed: tuple[bool, bool] = (False, False)  # the first and the last

    @property
    def is_simple(self) -> bool:
        return len(self.places) == 2 and not any(self.fixed)


def service_supports(project: Project) -> Supports:
    ends, (left, right) = project.member.span_ends, project.member.end_supports
    return Supports(ends[left == "free" : len(ends) - (right == "free")], (left == "fixed", right == "fixed"))


def transfer_supports(project: Project) -> Supports:
    return Supports((0.0, project.member.length)) if project.is_precast else service_supports(project)


class Beam:
    def __init__(self, grid: Grid, supports: Supports, inertia: Array) -> None:
        self.grid, self.supports = grid, supports
        self._places = places = np.array(supports.places)
        self._nodes = grid.node_at(places)
        self._left, self._right = grid.probe < places[0], grid.probe > places[-1]
        self._in_span = ~(self._left | self._right)
        spans = len(places) - 1
        self._span = (np.searchsorted(places, grid.probe) - 1).clip(0, max(spans - 1, 0))
        self._next = np.minimum(self._span + 1, spans)
        lengths = np.diff(places) if spans else np.ones(1)
        self._t = (grid.x - places[self._span]) / lengths[self._span]
        self._weights = grid.weights * self._in_span / inertia
        first, last = (0 if supports.fixed[0] else 1), (spans if supports.fixed[1] else spans - 1)
        self._redundant = np.arange(first, last + 1) if spans else np.arange(0)
        if self.is_redundant:
            t = self._t
            coupling = self._by_support(t * (1 - t), 0 * t)[:-1]
            matrix = np.diag(self._by_support((1 - t) ** 2, t**2)) + np.diag(coupling, 1) + np.diag(coupling, -1)
            self._flexibility = matrix[np.ix_(self._redundant, self._redundant)]

    @property
    def is_redundant(self) -> bool:
        return len(self._redundant) > 0

    def _by_support(self, for_left: Array, for_right: Array) -> Array:
        """∫ value / I over each span, added up at the span's left and right supports."""
        count = len(self._places)
        left = np.bincount(self._span, self._weights * for_left, count)
        return np.asarray(left + np.bincount(self._next, self._weights * for_right, count), dtype=float)

    def _chords(self, at_supports: Array) -> Array:
        chords: Array = at_supports[self._span] * (1 - self._t) + at_supports[self._next] * self._t
        return chords

    def restraint(self, moment: Array) -> Array:
        """The moments that the supports add when the released spans are bent by ``moment``."""
        if not self.is_redundant:
            return self.grid.zeros()
        rotations = self._by_support(moment * (1 - self._t), moment * self._t)
        at_supports = np.zeros(len(self._places))
        at_supports[self._redundant] = np.linalg.solve(self._flexibility, -rotations[self._redundant])
        return np.where(self._in_span, self._chords(at_supports), 0.0)

    def moments(self, line_load: Array, point_loads: Sequence[tuple[float, float]]) -> Array:
        """Sagging moments under downward loads. A point load is (x, force)."""
        x, places, length = self.grid.x, self._places, self.grid.nodes[-1]
        spread = self.grid.integrate_twice(line_load)
        # First the moment of the loads to the left of each point, with no reactions.
        free, free_at_supports = -spread.at_points, -spread.at_nodes[self._nodes]
        free_at_end, weight = -spread.at_nodes[-1], spread.slope_at_nodes[-1]
        for place, force in point_loads:
            free = free - force * np.maximum(x - place, 0)
            free_at_supports = free_at_supports - force * np.maximum(places - place, 0)
            free_at_end, weight = free_at_end - force * (length - place), weight + force
        # Reactions add straight lines, which leave only the overhangs' moments at the supports.
        from_reactions = -free_at_supports
        from_reactions[0] = 0.0
        from_reactions[-1] = weight * (places[-1] - length) - free_at_end
        beyond_last = weight * (x - length) - free_at_end
        released: Array = free + np.where(self._right, beyond_last, self._chords(from_reactions) * self._in_span)
        return released + self.restraint(released)

    def deflection(self, curvature: Array) -> Array:
        """Downward deflection from sagging curvature."""
        curve = self.grid.integrate_twice(-curvature)
        places, at_supports = self._places, curve.at_nodes[self._nodes]
        baseline = self._chords(at_supports)
        for end, overhang in ((0, self._left), (-1, self._right)):
            # Beyond a pinned support the span's chord carries on; beyond a fixed one, the tangent.
            if self.supports.fixed[end] or len(places) == 1:
                tangent = at_supports[end] + curve.slope_at_nodes[self._nodes[end]] * (self.grid.x - places[end])
                baseline = np.where(overhang, tangent, baseline)
        return curve.at_points - baseline
