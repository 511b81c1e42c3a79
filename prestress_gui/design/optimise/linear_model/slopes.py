"""A linear model of every excess, from one analysis for each thing that may change.

A stress is nearly linear in a tendon's force, and in its force times its eccentricity. So the effect of a move is
scaled by the steel that it moves, and the model stays good over a wide change of both.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from prestress_gui.design.optimise.constraints.margins import Constraint, Excesses
from prestress_gui.design.optimise.trials import Trial, Trials
from prestress_gui.design.optimise.variables.space import Design
from prestress_gui.engine.formula.grid import Indices
from prestress_gui.engine.formula.terms import Array, Mask

_PROBE = 0.03  # of a freedom's range: enough to stand clear of the mesh's noise


@dataclass(frozen=True)
class Rows:
    """The excesses of one trial, and how they change from there."""

    excess: Array
    check: Indices  # which of the checks each belongs to, from zero
    is_detailing: Mask
    per_lot: Array
    per_step: Array  # with the steel at which the slopes were found
    shares: Array  # times the lots, each freedom's steel as a share of that

    def per_step_with(self, lots: Array) -> Array:
        return np.where(self.is_detailing[:, None], self.per_step, self.per_step * (self.shares @ lots))

    def only(self, kept: Mask) -> "Rows":
        return Rows(
            excess=self.excess[kept],
            check=np.unique(self.check[kept], return_inverse=True)[1],
            is_detailing=self.is_detailing[kept],
            per_lot=self.per_lot[kept],
            per_step=self.per_step[kept],
            shares=self.shares,
        )


def _probed(trials: Trials, design: Design, which: int) -> tuple[int, Excesses]:
    """The change that was made, and its result. It is made towards the middle of the range, if that can be analysed."""
    space = trials.space
    least = int(space.least[which])
    most = int(space.most[which])
    size = 1 if which < len(space.amounts) else max(round(_PROBE * (most - least)), 1)
    for change in (size, -size) if 2 * design[which] < least + most else (-size, size):
        moved = (*design[:which], design[which] + change, *design[which + 1 :])
        if least <= moved[which] <= most and (excesses := trials.probe(moved)):
            return change, excesses
    return 1, {}


class Slopes:
    def __init__(self, trials: Trials, origin: Trial, report: Callable[[float], None]) -> None:
        """``report`` is told the share of the work that is done."""
        self._space = trials.space
        self._origin = np.array(origin.design)
        count = len(origin.design)
        self._slopes = {constraint: np.zeros((len(excess), count)) for constraint, excess in origin.excesses.items()}
        for which in range(count):
            report(which / count)
            change, probed = _probed(trials, origin.design, which)
            for constraint, excess in origin.excesses.items():
                if constraint in probed:
                    is_known = np.isfinite(excess) & np.isfinite(probed[constraint])
                    difference = probed[constraint][is_known] - excess[is_known]
                    self._slopes[constraint][is_known, which] = difference / change
        areas = self._space.moved_areas()
        self._shares = areas / (areas @ self._origin[self._space.lots])[:, None]

    def _slopes_of(self, constraint: Constraint, count: int) -> Array:
        """A check that did not apply at the origin has none."""
        return self._slopes.get(constraint, np.zeros((count, len(self._origin))))

    def rows_at(self, trial: Trial) -> Rows:
        space = self._space
        constraints = [constraint for constraint, excess in trial.excesses.items() for _ in excess]
        checks = list(dict.fromkeys(constraint[:2] for constraint in trial.excesses))
        numbers = {name: number for number, name in enumerate(checks)}
        slopes = np.concatenate(
            [self._slopes_of(constraint, len(excess)) for constraint, excess in trial.excesses.items()]
        )
        is_detailing = np.array([constraint.is_detailing for constraint in constraints])
        # Steel that is added now lies where the trial has it, and not where the origin had it.
        moved = (np.array(trial.design) - self._origin)[space.steps]
        from_moves = (slopes[:, space.steps] * moved) @ self._shares * ~is_detailing[:, None]
        rows = Rows(
            excess=np.concatenate(list(trial.excesses.values())),
            check=np.array([numbers[constraint[:2]] for constraint in constraints]),
            is_detailing=is_detailing,
            per_lot=slopes[:, space.lots] + from_moves,
            per_step=slopes[:, space.steps],
            shares=self._shares,
        )
        return rows.only(np.isfinite(rows.excess))
