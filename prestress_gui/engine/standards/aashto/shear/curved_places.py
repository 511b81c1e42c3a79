"""The general procedure's strain is a small difference of large forces, which a straight line between points misses."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.shear.critical_sections import ShearPlaces
from prestress_gui.engine.formula.grid import Indices
from prestress_gui.engine.formula.terms import Array


@dataclass(frozen=True, eq=False)
class CurvedPlaces(ShearPlaces):
    """A critical section takes its values from its cell's parabola, kept between those of the points beside it."""

    @cached_property
    def _parabola(self) -> tuple[Indices, Array]:
        """A row of three points for each critical section, and their weights."""
        cell, point_in_cell = np.divmod(self.points[self.moved], 3)
        t = (point_in_cell + self.share) / 2
        weights = np.column_stack([(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)])
        return 3 * cell[:, None] + np.arange(3), weights

    def take(self, along: Array | float) -> Array:
        values = Places.take(self, along)
        if np.ndim(along) == 0 or values.dtype != np.float64:
            return values
        points, weights = self._parabola
        before = values[..., self.moved]
        after = np.asarray(along).take(self.points[self.moved] + 1, axis=-1)
        on_the_curve = (np.asarray(along).take(points, axis=-1) * weights).sum(axis=-1)
        values[..., self.moved] = on_the_curve.clip(np.minimum(before, after), np.maximum(before, after))
        return values


def curved(places: ShearPlaces) -> CurvedPlaces:
    return CurvedPlaces(places.points, places.sense, places.moved, places.share, places.is_critical, places.is_outer)
