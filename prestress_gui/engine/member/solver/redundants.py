"""The forces that statics cannot give. Each is a set of reactions in balance, with its fields of N and M."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.solver.forces import HORIZONTAL, ROTATION, VERTICAL, BeamForces
from prestress_gui.engine.member.solver.spans import Spans
from prestress_gui.engine.member.solver.supports import Supports

# What a redundant puts in each span: a moment at either end, about the main section's centroid, and a tension.
_LEFT, _RIGHT, _TENSION = range(3)
# It is defined at each support by the horizontal and moment reactions, and by the moment that passes over. The
# vertical reaction follows from those, so the last takes its place in the array.
_CONTINUITY = VERTICAL


def _unit_actions(supports: Supports) -> Iterator[dict[tuple[int, int], float]]:
    """For each redundant, its values by the support's number and the direction."""
    each = supports.each
    if len(each) == 1:
        return
    for number, support in enumerate(each):
        if 0 < number < len(each) - 1 and not support.is_hinged:
            yield {(number, _CONTINUITY): 1.0}
        if support.rotation_stiffness:
            yield {(number, ROTATION): 1.0}
    for left, right in pairwise(number for number, support in enumerate(each) if support.horizontal_stiffness):
        yield {
            (left, HORIZONTAL): -1.0,
            (left, ROTATION): each[left].depth,
            (right, HORIZONTAL): 1.0,
            (right, ROTATION): -each[right].depth,
        }


def redundants_of(spans: Spans) -> "Redundants | None":
    """None if the member is determinate."""
    units = list(_unit_actions(spans.supports))
    actions = np.zeros((len(units), len(spans.places), 3))
    for row, unit in zip(actions, units, strict=True):
        for where, value in unit.items():
            row[where] = value
    return Redundants(spans, actions) if units else None


class Redundants:
    """Their values lie along the last axis of an array. Its leading axes are kept."""

    def __init__(self, spans: Spans, actions: Array) -> None:
        self.spans = spans
        continuity = actions[..., _CONTINUITY]
        couples = actions[..., ROTATION]
        by_span = np.empty((len(actions), 3, len(spans.lengths)))
        by_span[:, _LEFT] = continuity[:, :-1] + couples[:, :-1]
        by_span[:, _RIGHT] = continuity[:, 1:]
        by_span[:, _RIGHT, -1] -= couples[:, -1]
        by_span[:, _TENSION] = -actions[:, :-1, HORIZONTAL].cumsum(axis=1)

        self._shears = (by_span[:, _RIGHT] - by_span[:, _LEFT]) / spans.lengths
        self.reactions = actions.copy()  # of a unit value of each, at each support
        self.reactions[..., VERTICAL] = 0.0
        self.reactions[:, :-1, VERTICAL] += self._shears
        self.reactions[:, 1:, VERTICAL] -= self._shears

        flexibility = spans.supports.flexibility
        movements = np.einsum("rsk,skl->rsl", self.reactions, flexibility).reshape(len(actions), -1)
        self.support_flexibility = movements @ self.reactions.reshape(len(actions), -1).T

        # N and M along a span from each of those three. The tension is left out if it is always zero.
        self.has_tension = spans.supports.restrain_shortening
        count = 3 if self.has_tension else 2
        self.span_forces = by_span[:, :count].copy()
        self.moment_shapes = np.array([*spans.lines, spans.axis][:count]) * spans.in_a_span
        self.tension_shapes = (np.arange(count) == _TENSION)[:, None] * spans.in_a_span.astype(float)

        grid = spans.grid
        self._weighted_moments = (self.moment_shapes * grid.weights)[:, grid.mesh]
        self._weighted_tensions = (self.tension_shapes * grid.weights)[:, grid.mesh]
        self._span_starts = spans.span[grid.mesh].searchsorted(np.arange(len(spans.lengths)))

    def work(self, strain: Array | float, curvature: Array) -> Array:
        """∫(nε + mκ) dx, for each of a span's unit forces and for each span."""
        mesh = self.spans.grid.mesh
        along = self._weighted_moments * curvature[..., None, mesh]
        if self.has_tension:
            along = along + self._weighted_tensions * np.broadcast_to(strain, curvature.shape)[..., None, mesh]
        return np.add.reduceat(along, self._span_starts, axis=-1)

    def N_and_M(self, values: Array) -> tuple[Array | float, Array]:
        at_points = np.einsum("...r,rks->...ks", values, self.span_forces).take(self.spans.span, axis=-1)
        M = np.einsum("...kp,kp->...p", at_points, self.moment_shapes)
        if not self.has_tension:
            return 0.0, M
        return at_points[..., _TENSION, :] * self.spans.in_a_span, M

    def forces(self, values: Array) -> BeamForces:
        spans = self.spans
        N, M = self.N_and_M(values)
        V = (values @ self._shears).take(spans.span, axis=-1) * spans.in_a_span
        if self.has_tension:
            V += N * spans.axis_slope
        reactions = np.einsum("...r,rsk->...sk", values, self.reactions)
        return BeamForces(N=np.zeros(M.shape) + N, V=V, M=M, reactions=spans.at_nodes(reactions))
