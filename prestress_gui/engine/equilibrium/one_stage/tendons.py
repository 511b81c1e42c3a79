"""All the tendons at once, with a row for each."""

from collections.abc import Sequence

import numpy as np

from prestress_gui.engine.equilibrium.rigidity import Plane, Rigidity
from prestress_gui.engine.equilibrium.schemes.scheme import UNSETTLED, relaxation_factor, relaxation_sensitivity
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.formula.terms import Array, Symbol, Term
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.material.ageing.relaxation import Relaxation
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.errors import InputError
from prestress_gui.units.kinds import AGE, STEEL_STRESS

_NEAR = 5.0  # MPa; a correction this small leaves an error of hundredths of an MPa
_MOST_ITERATIONS = 50
# These two only speed the iteration. The second is the share of the relaxation that the concrete does not give back.
_USUAL_FACTOR = 0.8
_USUALLY_LOST = 0.93


def _rows(values: Sequence[Array], points: int) -> Array:
    return np.array(values).reshape(-1, points)


def _column(values: Sequence[float]) -> Array:
    return np.array(values)[:, None]


class Tendons:
    def __init__(self, structure: Structure) -> None:
        tendons = structure.tendons
        points = len(structure.grid.x)
        self.unbonded = {row: placed for row, placed in enumerate(tendons) if not placed.tendon.is_bonded}
        self.E_p = _column([placed.steel.E_p.value for placed in tendons])
        self.A_p = _rows([placed.A_p.value for placed in tendons], points)
        self.e = _rows([placed.e.value for placed in tendons], points)
        self.f_lock = _rows([placed.f_lock.value for placed in tendons], points)
        self.stress = self.f_lock.copy()

    def change(self, plane: Plane) -> Array:
        """Of stress, were they all anchored or bonded."""
        change = self.E_p * plane.at(self.e)
        for row, sliding in plane.sliding.items():
            change[row] = sliding
        return change


def _rows_that_relax_alike(tendons: Sequence[PlacedTendon]) -> list[list[int]]:
    groups: dict[tuple[str, bool], list[int]] = {}
    for row, placed in enumerate(tendons):
        groups.setdefault((placed.tendon.steel, placed.tendon.is_pretensioned), []).append(row)
    return list(groups.values())


def _intrinsic_relaxation(tendons: Sequence[PlacedTendon], initial: Array, ages: list[float]) -> Array:
    """By the end of each interval."""
    days = Symbol("tau", np.array(ages[1:])[:, None, None] - ages[0], AGE)
    whole = Symbol("tau_f", ages[-1] - ages[0], AGE)
    intrinsic = np.empty((len(ages) - 1, *initial.shape))
    for rows in _rows_that_relax_alike(tendons):
        placed = tendons[rows[0]]
        f = Symbol("f", initial.take(rows, axis=0), STEEL_STRESS)
        intrinsic[:, rows] = Relaxation(SCRATCH, placed.steel, f, whole, placed.time_in_bed).after(days).value
    return intrinsic


class Relaxing:
    """From the stresses that the tendons have now."""

    def __init__(self, structure: Structure, tendons: Tendons, ages: list[float]) -> None:
        placed_tendons = structure.tendons
        self._tendons = tendons
        # Where a tendon is absent its stress means nothing, and must not upset the formulas.
        is_present = np.array([placed.is_present for placed in placed_tendons])
        self.initial = np.where(is_present, tendons.stress, tendons.f_lock)
        bonded_area = tendons.A_p.copy()
        for row, placed in tendons.unbonded.items():
            self.initial[row] = self.initial[row] @ placed.mean_weights
            bonded_area[row] = 0.0
        self._forces_by_stress = np.array([bonded_area, bonded_area * tendons.e])  # N and M

        self._intrinsic = _intrinsic_relaxation(placed_tendons, self.initial, ages)
        f_pu = _column([placed.steel.f_pu.value for placed in placed_tendons])
        self._sensitivity = relaxation_sensitivity(Term(self.initial), Term(f_pu))
        self._scale = np.full(f_pu.shape, structure.scales.relaxation)
        for row, placed in enumerate(placed_tendons):
            entered = placed.steel.steel.relaxation_factor
            if entered is not None:
                self._sensitivity.value[row] = 0.0
                self._scale[row] *= entered
        self._feedback = _USUALLY_LOST * self._sensitivity.value / self.initial
        self.lost = np.zeros(self.initial.shape)  # as time has passed
        self.relaxed = np.zeros(self.initial.shape)

    def _respond(self, rigidity: Rigidity, released: Array, relaxation: Array) -> tuple[Plane, Array]:
        """The member's strain and the tendons' loss."""
        N, M = released + np.einsum("ktp,tp->kp", self._forces_by_stress, relaxation)
        plane = rigidity.plane(N, M, relaxation=[relaxation[row, :1] for row in rigidity.unbonded])
        loss = relaxation - self._tendons.change(plane)
        for row, sliding in plane.sliding.items():
            loss[row] = -sliding
        return plane, loss

    def let_time_pass(self, step: TimeStep, rigidity: Rigidity, released: Array) -> Plane:
        """``released`` is the N and M from the concretes. The relaxation is found by Newton's method."""
        intrinsic = self._intrinsic[step.start]
        unreduced = self._scale * intrinsic
        relaxed = _USUAL_FACTOR * unreduced
        plane, loss = self._respond(rigidity, released, relaxed - self.relaxed)
        for _ in range(_MOST_ITERATIONS):
            chi_r = relaxation_factor(self._sensitivity, Term(self.initial), Term(intrinsic), Term(self.lost + loss))
            reduced = chi_r.value * unreduced
            correction = (reduced - relaxed) / (1 - self._feedback * reduced)
            relaxed += correction
            plane, loss = self._respond(rigidity, released, relaxed - self.relaxed)
            if abs(correction).max() < _NEAR:
                self.lost += loss
                self.relaxed = relaxed
                self._tendons.stress -= loss
                return plane
        raise InputError.at(("steels",), UNSETTLED)
