"""The points at which everything is evaluated, and integration over them.

The member is cut into cells at every step and kink, so all is smooth inside a cell. Each cell has a point at
its start, middle and end, which makes a step two points at one x. Stations are further points with no
weight in any integral: asking for more of them cannot change a result.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from prestress_gui.engine.formula.terms import Array, Mask

CELLS_PER_SPAN = 32
SAME_PLACE = 1e-3  # mm

_SIMPSON = np.array([1 / 6, 4 / 6, 1 / 6])
# From a cell's three values to the terms of a + bt + ct², with t from 0 to 1.
_TO_PARABOLA = np.array([[1.0, 0, 0], [-3, 4, -1], [2, -4, 2]])
# The same to the second integral's value and slope at t = 1, and its terms in t², t³ and t⁴.
_SECOND_INTEGRAL = np.array([[1 / 2, 1 / 6, 1 / 12], [1, 1 / 2, 1 / 3], [1 / 2, 0, 0], [0, 1 / 6, 0], [0, 0, 1 / 12]])
_TO_SECOND_INTEGRAL = _SECOND_INTEGRAL @ _TO_PARABOLA

Indices = NDArray[np.intp]


def greatest(values: Array) -> float:
    """The same as ``max``, which takes three times as long."""
    return float(values[values.argmax()])


def least(values: Array) -> float:
    return float(values[values.argmin()])


def _subdivide(starts: Array, lengths: Array, counts: Indices) -> Array:
    """The starts of ``counts`` equal parts of each interval."""
    interval = np.arange(len(counts)).repeat(counts)
    first_part = counts.cumsum() - counts
    part = np.arange(len(interval)) - first_part[interval]
    return np.asarray(starts[interval] + lengths[interval] * part / counts[interval])


def _running_sum(by_cell: Array) -> Array:
    """At each node, from zero at the first."""
    sums = np.zeros((*by_cell.shape[:-1], by_cell.shape[-1] + 1))
    np.add.accumulate(by_cell, axis=-1, out=sums[..., 1:])
    return sums


def _distinct_places(places: Iterable[float], length: float) -> Array:
    """In order, from one end of the member to the other."""
    inside = sorted(x for x in places if 0 < x < length)
    distinct = [0.0] + [x for before, x in pairwise([0.0, *inside, length]) if x - before > SAME_PLACE]
    distinct[-1] = length
    return np.array(distinct)


def cell_nodes(span_ends: Sequence[float], length: float, breaks: Iterable[float], cells_per_span: int) -> Array:
    edges = _distinct_places([*span_ends, *breaks], length)
    stretches = [end - start for start, end in pairwise([0.0, *span_ends, length])]
    # An overhang needs no finer cells than the span beside it.
    stretches[0] = max(stretches[0], stretches[1])
    stretches[-1] = max(stretches[-1], stretches[-2])
    stretch_of_interval = np.array(span_ends).searchsorted((edges[:-1] + edges[1:]) / 2)
    longest_cell = np.array(stretches)[stretch_of_interval] / cells_per_span
    lengths = edges[1:] - edges[:-1]
    counts = np.maximum(np.ceil(lengths / longest_cell - 1e-6), 1).astype(np.intp)
    return np.append(_subdivide(edges[:-1], lengths, counts), length)


@dataclass(slots=True)
class DoubleIntegral:
    """Taken from the left end."""

    at_points: Array
    at_nodes: Array
    slope_at_nodes: Array
    terms: Array  # of each point's polynomial


class Grid:
    def __init__(self, nodes: Array, stations: Array) -> None:
        cells = len(nodes) - 1
        self.nodes = nodes
        self.widths = nodes[1:] - nodes[:-1]
        self.mesh = slice(0, 3 * cells)
        # A station at a node may be at a step, so it has a second point, for its right side.
        to_left, to_right = nodes[1:-1].searchsorted([stations - SAME_PLACE, stations + SAME_PLACE])
        (at_nodes,) = (to_left != to_right).nonzero()
        first_points = self.mesh.stop + np.arange(len(stations))
        second_points = self.mesh.stop + len(stations) + np.arange(len(at_nodes))
        self.station_sides = np.array([first_points, first_points])
        self.station_sides[1, at_nodes] = second_points
        self._two_sides = first_points[at_nodes], second_points
        self.cell = np.concatenate([np.arange(cells).repeat(3), to_left, to_right[at_nodes]])
        middles = (nodes[:-1] + nodes[1:]) / 2
        mesh_x = np.array([nodes[:-1], middles, nodes[1:]]).T.ravel()
        self.x: Array = np.concatenate([mesh_x, stations, stations[at_nodes]])
        # The middle of a point's cell says which side of a step the point is on.
        self.probe: Array = middles[self.cell]
        run = self.x - nodes[self.cell]
        t = run / self.widths[self.cell]
        square = run * run
        # What multiplies each term of its cell's second integral, at each point.
        self._powers = np.array([np.ones(len(run)), run, square, square * t, square * t * t])
        self._slopes_of_powers = np.array([self._powers[0], 2 * run, 3 * run * t, 4 * run * t * t])
        self.weights: Array = self.zeros()
        self.weights[self.mesh] = (self.widths[:, None] * _SIMPSON).ravel()

    def zeros(self) -> Array:
        return np.zeros(len(self.x))

    def between(self, start: float, end: float) -> Mask:
        return (start < self.probe) & (self.probe < end)

    def node_at(self, x: Array) -> Indices:
        return self.nodes.searchsorted(x - 2 * SAME_PLACE)

    def mean_weights(self, where: Mask) -> Array:
        weights: Array = self.weights * where
        return weights / float(weights.sum())

    def lower_at_steps(self, values: Array) -> Array:
        """The values, with both sides of each station set to the lower of the two."""
        lowered = values.copy()
        left, right = self._two_sides
        lowered[left] = lowered[right] = np.minimum(values[left], values[right])
        return lowered

    @cached_property
    def _in_slope(self) -> tuple[Indices, Array]:
        """For each point, the three of its cell and their weights."""
        width = self.widths[self.cell]
        t = (self.x - self.nodes[self.cell]) / width
        return 3 * self.cell + np.arange(3)[:, None], np.array([4 * t - 3, 4 - 8 * t, 4 * t - 1]) / width

    def slope(self, values: Array) -> Array:
        """Of the parabola through each cell's three points. Leading axes are kept."""
        points, weights = self._in_slope
        slope: Array = np.einsum("...kp,kp->...p", values.take(points, axis=-1), weights)
        return slope

    def _by_cell(self, values: Array) -> Array:
        """A column for each cell, of the values at its start, middle and end. Leading axes are kept."""
        return values[..., self.mesh].reshape(*values.shape[:-1], len(self.widths), 3).swapaxes(-1, -2)

    def integrate_twice(self, values: Array) -> DoubleIntegral:
        """Leading axes are kept."""
        h = self.widths
        terms = _TO_SECOND_INTEGRAL @ self._by_cell(values)
        slope = _running_sum(h * terms[..., 1, :])
        start_slope = slope[..., :-1]
        at_nodes = _running_sum(h * (start_slope + h * terms[..., 0, :]))

        # Each point takes the polynomial of its cell, which begins with the value and the slope at the cell's start.
        terms[..., 0, :] = at_nodes[..., :-1]
        terms[..., 1, :] = start_slope
        terms = terms.take(self.cell, axis=-1)
        at_points = np.einsum("...kp,kp->...p", terms, self._powers)
        return DoubleIntegral(at_points=at_points, at_nodes=at_nodes, slope_at_nodes=slope, terms=terms)

    def first_integral(self, second: DoubleIntegral) -> Array:
        """At each point."""
        first: Array = np.einsum("...kp,kp->...p", second.terms[..., 1:, :], self._slopes_of_powers)
        return first

    def may_pass_zero(self, values: Array) -> bool:
        """Quicker than ``peak``: a cell's parabola rises above its points by at most an eighth of their range."""
        highest = greatest(values)
        return highest + (highest - least(values)) / 8 > 0

    def peak(self, values: Array, where: Mask | None = None, cracked: Mask | None = None) -> tuple[float, float]:
        """The place and size of the greatest value, between the points too. Of equal peaks, the leftmost."""
        a, b, c = _TO_PARABOLA @ self._by_cell(values)
        vertex = np.minimum(np.maximum(b / np.maximum(-2.0 * c, 1e-100), 0.0), 1.0)  # an end, unless the cell arches
        if cracked is not None:  # stresses jump where cracking starts, so no parabola fits that cell
            at_start, at_middle, at_end = cracked[self.mesh].reshape(-1, 3).T
            vertex[(at_start != at_middle) | (at_middle != at_end)] = 0.5

        # The candidates are each cell's start, vertex and end.
        heights = values[self.mesh].astype(np.float64)
        heights[1::3] = a + vertex * (b + vertex * c)
        if where is not None:
            is_left_out = ~where[self.mesh][1::3]
            heights[is_left_out.repeat(3)] = -np.inf
        highest = greatest(heights)
        is_highest = heights >= highest - 1e-9 * (1 + abs(highest))
        cell, candidate = divmod(int(is_highest.argmax()), 3)
        fraction = (0.0, vertex[cell], 1.0)[candidate]
        return float(self.nodes[cell] + fraction * self.widths[cell]), highest
