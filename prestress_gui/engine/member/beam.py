"""The one solver: an elastic beam on its supports, under loads, imposed strains and movements of the supports."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from prestress_gui.engine.formula.grid import Grid
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.solver.compatibility import Compatibility
from prestress_gui.engine.member.solver.forces import ROTATION, VERTICAL, BeamForces, Loads, SectionStiffness
from prestress_gui.engine.member.solver.redundants import redundants_of
from prestress_gui.engine.member.solver.spans import Spans
from prestress_gui.engine.member.solver.supports import Supports


class Beam:
    """Arrays are over the grid, and may have a row for each case.

    ``movements`` are three for each support, against its reactions: downward, to the left and anticlockwise.
    """

    def __init__(self, grid: Grid, supports: Supports, section: SectionStiffness, axis: Array) -> None:
        """``axis`` is the height of the gross centroid above that of the main section."""
        self.grid = grid
        self.supports = supports
        self.section = section
        self._spans = Spans(grid, supports, axis)
        self._redundants = redundants_of(self._spans)
        self._compatibility = self.compatibility(section)

    @property
    def is_redundant(self) -> bool:
        return self._redundants is not None

    def compatibility(self, section: SectionStiffness) -> Compatibility | None:
        """Were that its stiffness. None if it is determinate."""
        return Compatibility(self._redundants, section) if self._redundants else None

    def with_section(self, section: SectionStiffness) -> "Beam":
        changed = copy(self)
        changed.section = section
        changed._compatibility = self.compatibility(section)
        return changed

    def movements(self, reactions: Array) -> Array:
        """How far the supports give under those reactions."""
        at_supports = reactions.take(self._spans.nodes, axis=-2)
        movements: Array = np.einsum("skl,...sl->...sk", self.supports.flexibility, at_supports)
        return movements

    def under_loads(self, cases: Sequence[Loads]) -> BeamForces:
        """A row for each case."""
        released = self._spans.forces(cases)
        if not self.is_redundant:
            return released
        strain, curvature = self.section.strains(released.N, released.M)
        return released + self.under_strains(strain, curvature, self.movements(released.reactions))

    def under_strains(self, strain: Array | float, curvature: Array, movements: Array | None = None) -> BeamForces:
        """What the supports put in a member that would take those strains if it were free, or when they settle."""
        if not self._compatibility:
            return BeamForces.zero(self.grid, curvature.shape[:-1])
        return self._compatibility.redundants.forces(self._compatibility.solve(strain, curvature, movements))

    def secondary(self, N: Array | float, M: Array) -> BeamForces:
        """What the supports add to forces that need no reactions, such as the primary ones of prestress."""
        return self.under_strains(*self.section.strains(N, M))

    def restraint(self, moment: Array) -> Array:
        """The secondary moment of a moment alone."""
        return self.secondary(0.0, moment).M

    def deflection(self, curvature: Array, movements: Array | None = None) -> Array:
        """Downward, from sagging curvature."""
        spans = self._spans
        if movements is None:
            movements = np.zeros((len(spans.places), 3))
        curve = self.grid.integrate_twice(curvature)
        at_supports = curve.at_nodes.take(spans.nodes, axis=-1) + movements[..., VERTICAL]
        baseline = spans.through(at_supports)
        for end, overhang in ((0, spans.left_overhang), (-1, spans.right_overhang)):
            # Beyond a support that lets the member turn, the span's chord carries on; otherwise the tangent does.
            if self.supports.fixed[end] or spans.is_cantilever:
                slope = curve.slope_at_nodes[..., spans.nodes[end], None] - movements[..., end, ROTATION, None]
                tangent = at_supports[..., end, None] + slope * (self.grid.x - spans.places[end])
                baseline = np.where(overhang, tangent, baseline)
        return baseline - curve.at_points
