"""Relaxation depends on the loss by the end of a step, which depends on it. This iterates for all tendons at once.

Its arrays have a row for each tendon, and are changed in place where they can be: this loop is most of a step's time.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from prestress_gui.engine.equilibrium.schemes.scheme import UNSETTLED, relaxation_factor, relaxation_sensitivity
from prestress_gui.engine.equilibrium.state import StressedTendon
from prestress_gui.engine.equilibrium.steps.step import Step
from prestress_gui.engine.equilibrium.stiffness import Stiffness
from prestress_gui.engine.formula.terms import Array, Symbol, Term
from prestress_gui.errors import InputError

_SETTLED = 1e-3  # MPa
_MOST_ITERATIONS = 100


def _rows(values: Sequence[Array | float], points: int) -> Array:
    """A tendon that slides has the same value all along."""
    rows = np.empty((len(values), points))
    for row, value in enumerate(values):
        rows[row] = value
    return rows


class _Relaxing:
    def __init__(self, strands: Sequence[StressedTendon], intrinsic: Array, scale: float) -> None:
        points = intrinsic.shape[1]
        f_pu = Term(np.array([[strand.placed.steel.f_pu.value] for strand in strands]))
        self._initial = Term(_rows([strand.initial.value for strand in strands], points))
        self._intrinsic = Term(intrinsic)
        self._sensitivity = relaxation_sensitivity(self._initial, f_pu)
        self._unreduced = scale * intrinsic
        self._earlier = _rows([strand.relaxed for strand in strands], points)
        for row, strand in enumerate(strands):
            entered = strand.placed.steel.steel.relaxation_factor
            if entered is not None:
                self._sensitivity.value[row] = 0.0
                self._unreduced[row] *= entered

    def in_step(self, lost: Array) -> Array:
        relaxation: Array = relaxation_factor(self._sensitivity, self._initial, self._intrinsic, Term(lost)).value
        relaxation *= self._unreduced
        relaxation -= self._earlier
        return relaxation


class _Responding:
    def __init__(self, strands: Sequence[StressedTendon], stiffness: Stiffness, N: Array, M: Array) -> None:
        self._stiffness = stiffness
        self._from_concrete = np.array([N, M])
        self.sliding_rows = [row for row, strand in enumerate(strands) if not strand.placed.tendon.is_bonded]
        E_p = _rows([strand.placed.steel.E_p.value for strand in strands], len(N))
        e = np.array([strand.placed.e.value for strand in strands])
        A_p = np.array([strand.placed.A_p.value for strand in strands])
        for row in self.sliding_rows:
            A_p[row] = 0.0
        self._forces_by_stress = np.array([A_p, A_p * e])  # N and M
        self._stress_by_plane = np.array([E_p, E_p * e])  # from the strain and from the curvature

    def losses(self, relaxation: Array) -> Array:
        """In this step, with that relaxation."""
        N, M = self._from_concrete + np.einsum("ktp,tp->kp", self._forces_by_stress, relaxation)
        plane = self._stiffness.plane(N, M, relaxation=[relaxation[row, :1] for row in self.sliding_rows])
        losses: Array = np.einsum("ktp,kp->tp", self._stress_by_plane, [plane.strain, plane.curvature])
        np.subtract(relaxation, losses, out=losses)
        for row, change in zip(self.sliding_rows, plane.sliding.values(), strict=True):
            losses[row] = -change
        return losses


class Settled:
    """Each tendon's long-term loss by the step's end. N and M release the restraint of the concrete alone."""

    def __init__(
        self, step: Step, stiffness: Stiffness, N: Array, M: Array, intrinsic: Mapping[int, Symbol | None]
    ) -> None:
        self._strands = step.state.strands
        strands = list(self._strands.values())
        intrinsic_rows = _rows([symbol.value if symbol else 0.0 for symbol in intrinsic.values()], len(N))
        self._relaxing = _Relaxing(strands, intrinsic_rows, step.state.structure.scales.relaxation)
        responding = _Responding(strands, stiffness, N, M)
        self._lost = self._iterate(responding, at_start=_rows([strand.lost for strand in strands], len(N)))

    def _iterate(self, responding: _Responding, at_start: Array) -> Array:
        guess = at_start.copy()
        for _ in range(_MOST_ITERATIONS):
            lost = responding.losses(self._relaxing.in_step(guess))
            lost += at_start
            error = np.subtract(lost, guess, out=guess)
            if np.abs(error, out=error).max() < _SETTLED:
                return lost
            guess = lost
        raise InputError.at(("steels",), UNSETTLED)

    def _by_tendon(self, rows: Array) -> dict[int, Array]:
        by_tendon = {}
        for (index, strand), row in zip(self._strands.items(), rows, strict=True):
            by_tendon[index] = row if strand.placed.tendon.is_bonded else row[:1]
        return by_tendon

    def losses(self) -> dict[int, Array]:
        return self._by_tendon(self._lost)

    def relaxation(self) -> dict[int, Array]:
        """In this step, with those losses."""
        return self._by_tendon(self._relaxing.in_step(self._lost))
