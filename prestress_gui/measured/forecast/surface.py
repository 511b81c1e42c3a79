"""Results for any factors, interpolated between a few analyses.

Strain is nearly proportional to creep, to shrinkage and to one over the modulus, so a low order is enough. The sought
factors are varied in every combination, and each of the others by itself.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Self

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.measured.forecast.unknowns import Unknown, Unknowns


def _nodes(unknown: Unknown) -> list[float]:
    """The first is 1. Shrinkage changes no stiffness, so a straight line is enough for it."""
    if unknown.cause == "shrinkage":
        return [1.0, 1 + unknown.spread]
    return [1.0, 1 + unknown.spread, max(1 - unknown.spread, unknown.limits[0])]


def _lagrange(unknown: Unknown, nodes: list[float], factors: Array) -> Array:
    """The weight of each node, in rows, for each of the factors."""
    power = -1.0 if unknown.cause == "modulus" else 1.0
    at = factors**power
    known = np.array(nodes) ** power
    weights = np.ones((len(known), len(at)))
    for row, node in enumerate(known):
        for other in np.delete(known, row):
            weights[row] *= (at - other) / (node - other)
    return weights


@dataclass(frozen=True)
class Surface:
    unknowns: Unknowns
    # A row for each combination of the sought factors, and then for what each other factor adds.
    rows: Array

    def weights(self, factors: Array) -> Array:
        """Of its rows. ``factors`` has a row for each draw, and a column for each unknown."""
        sought = self.unknowns.sought
        combined = np.ones((1, len(factors)))
        for column, unknown in enumerate(sought):
            own = _lagrange(unknown, _nodes(unknown), factors[:, column])
            combined = (combined[:, None] * own).reshape(-1, len(factors))
        added = [
            _lagrange(unknown, _nodes(unknown)[:2], factors[:, column])[1:]
            for column, unknown in enumerate(self.unknowns.others, start=len(sought))
        ]
        return np.concatenate([combined, *added]).T

    def at(self, factors: Array) -> Array:
        return self.weights(factors) @ self.rows

    def of(self, results: slice) -> Self:
        return replace(self, rows=self.rows[:, results])

    def shifted(self, change: Array) -> Self:
        """The weights of the combinations add up to one."""
        rows = self.rows.copy()
        rows[: len(rows) - len(self.unknowns.others)] += change
        return replace(self, rows=rows)


def fit_surface(unknowns: Unknowns, analysed: Callable[[Mapping[Unknown, float]], Array]) -> Surface:
    combinations = product(*map(_nodes, unknowns.sought))
    rows = [analysed(dict(zip(unknowns.sought, factors, strict=True))) for factors in combinations]
    rows += [analysed({unknown: _nodes(unknown)[1]}) - rows[0] for unknown in unknowns.others]
    return Surface(unknowns=unknowns, rows=np.array(rows))
