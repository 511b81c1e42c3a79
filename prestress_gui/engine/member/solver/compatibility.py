"""The equations of compatibility, by virtual work: the redundants close the gaps that the released spans open."""

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.solver.forces import SectionStiffness
from prestress_gui.engine.member.solver.redundants import Redundants


class Compatibility:
    """Of a member with one stiffness. The integrals are taken span by span, so their cost is linear in the spans."""

    def __init__(self, redundants: Redundants, section: SectionStiffness) -> None:
        self.redundants = redundants
        by_span = redundants.span_forces
        self._span_forces = by_span.reshape(len(by_span), -1)
        of_spans = np.einsum("rks,kls->rls", by_span, self._span_flexibility(section))
        flexibility = of_spans.reshape(len(by_span), -1) @ self._span_forces.T + redundants.support_flexibility
        self._response = -np.linalg.inv(flexibility)

    def _span_flexibility(self, section: SectionStiffness) -> Array:
        """For each span, the work of each of its unit forces on the strains that each causes."""
        redundants = self.redundants
        if not redundants.has_tension:
            return redundants.work(0.0, redundants.moment_shapes / section.EI)
        return redundants.work(*section.strains(redundants.tension_shapes, redundants.moment_shapes))

    def solve(self, strain: Array | float, curvature: Array, movements: Array | None = None) -> Array:
        """The redundants, from the strains of the released spans and the movements of their supports."""
        by_span = self.redundants.work(strain, curvature)
        gaps = by_span.reshape(*by_span.shape[:-2], self._span_forces.shape[1]) @ self._span_forces.T
        if movements is not None:
            gaps = gaps + np.einsum("...sk,rsk->...r", movements, self.redundants.reactions)
        values: Array = gaps @ self._response
        return values
