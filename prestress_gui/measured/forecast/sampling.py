"""Draws of the factors, before the readings and after them, by Bayes' rule. The seed is fixed, so they repeat.

The readings are let in by degrees (sequential Monte Carlo). At each, the draws are weighed, drawn again by their
weights, and then shaken apart by Metropolis steps. That follows a thin, curved ridge of fit, as a grid would not.
"""

from collections.abc import Callable, Sequence

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.measured.forecast.readings import Reading
from prestress_gui.measured.forecast.surface import Surface

DRAWS = 20_000
_SEED = 1
_STEPS = 6  # of Metropolis, at each degree
_BEST_ACCEPTANCE = 0.4
_HALVINGS = 16


class Sampler:
    def __init__(
        self,
        surface: Surface,
        readings: Sequence[Reading],
        count: int = DRAWS,
        checkpoint: Callable[[], None] | None = None,
    ) -> None:
        """The surface's results are the readings' predictions."""
        self._surface = surface
        self._count = count
        self._checkpoint = checkpoint or (lambda: None)
        self._chance = np.random.default_rng(_SEED)
        unknowns = surface.unknowns.all
        self._deviations = np.array([unknown.deviation for unknown in unknowns])
        self._low, self._high = np.array([unknown.limits for unknown in unknowns]).T
        self._stride = 1.0

        # However many the readings, this triangle gives the same sum of squares from a few rows.
        equations = np.column_stack([surface.rows.T, [reading.value for reading in readings]])
        deviations = np.array([reading.deviation for reading in readings])
        self._triangle = np.asarray(np.linalg.qr(equations / deviations[:, None], mode="r"))

    def misfit(self, draws: Array) -> Array:
        """The sum of the readings' squared errors, in standard deviations."""
        errors = self._surface.weights(draws) @ self._triangle[:, :-1].T - self._triangle[:, -1]
        return _squared(errors)

    def oddness(self, draws: Array) -> Array:
        """The same sum for the factors' distances from 1."""
        return _squared((draws - 1) / self._deviations)

    def _is_possible(self, draws: Array) -> Array:
        return np.asarray(((self._low <= draws) & (draws <= self._high)).all(axis=1))

    def before(self) -> Array:
        draws = np.full((self._count, len(self._deviations)), np.inf)
        while (outside := (draws < self._low) | (draws > self._high)).any():
            draws = np.where(outside, 1 + self._deviations * self._chance.standard_normal(draws.shape), draws)
        return draws

    def after(self) -> Array:
        draws = self.before()
        to_come = 1.0  # of the readings' weight
        while to_come > 0:
            self._checkpoint()
            misfit = self.misfit(draws)
            degree = _next_degree(misfit, to_come)
            to_come -= degree
            draws = self._shaken(draws[self._chosen(_weights(misfit, degree))], 1 - to_come)
        return draws

    def _chosen(self, weights: Array) -> list[int]:
        """Each draw about as often as its weight says."""
        marks = (np.arange(self._count) + self._chance.random()) / self._count
        return list(weights.cumsum().searchsorted(marks).clip(max=self._count - 1))

    def _shaken(self, draws: Array, weight: float) -> Array:
        """The proposals keep the draws' own normal distribution, so only the departure from it is judged."""
        centre = draws.mean(axis=0)
        covariance = np.atleast_2d(np.cov(draws.T)) + np.diag((1e-6 * self._deviations) ** 2)
        shape = np.linalg.cholesky(covariance)

        def cost(standard: Array) -> Array:
            factors = centre + standard @ shape.T
            possible = factors.clip(self._low, self._high)
            found = weight * self.misfit(possible) + self.oddness(possible) - _squared(standard)
            return np.where(self._is_possible(factors), found / 2, np.inf)

        standard = (draws - centre) @ np.linalg.inv(shape).T
        held = np.nan_to_num(cost(standard))  # rounding may put a draw just past a limit
        for _ in range(_STEPS):
            noise = self._chance.standard_normal(standard.shape)
            proposed = np.sqrt(1 - self._stride**2) * standard + self._stride * noise
            offered = cost(proposed)
            is_taken = offered - held < self._chance.standard_exponential(self._count)
            standard[is_taken] = proposed[is_taken]
            held[is_taken] = offered[is_taken]
            self._stride = min(1.0, self._stride * float(np.exp(2 * (is_taken.mean() - _BEST_ACCEPTANCE))))
        return np.asarray(centre + standard @ shape.T)


def _squared(rows: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", rows, rows))


def _weights(misfit: Array, degree: float) -> Array:
    weights = np.exp(-degree * (misfit - misfit.min()) / 2)
    return np.asarray(weights / weights.sum())


def _next_degree(misfit: Array, to_come: float) -> float:
    """As much of the readings' weight as leaves half of the draws of use."""

    def is_gentle(degree: float) -> bool:
        return bool((_weights(misfit, degree) ** 2).sum() <= 2 / len(misfit))

    if is_gentle(to_come):
        return to_come
    gentle = min(1 / float(np.ptp(misfit)), to_come)
    harsh = to_come
    for _ in range(_HALVINGS):
        middle = (gentle * harsh) ** 0.5
        gentle, harsh = (middle, harsh) if is_gentle(middle) else (gentle, middle)
    return gentle
