"""Cuts the member into fixed lengths, so that a curve can be compared between designs whose meshes differ."""

from itertools import pairwise

import numpy as np

from prestress_gui.engine.formula.grid import CELLS_PER_SPAN, SAME_PLACE
from prestress_gui.engine.formula.terms import Array
from prestress_gui.model.member import Member

_IN_A_BAY = 12


class Reaches:
    def __init__(self, member: Member) -> None:
        ends = sorted({0.0, *member.span_ends, member.length})
        bays = [np.linspace(start, end, _IN_A_BAY + 1)[:-1] for start, end in pairwise(ends)]
        self.edges: Array = np.concatenate([*bays, [member.length]])
        self._widest_gap = float(np.diff(ends).max()) / CELLS_PER_SPAN

    def _at_the_edges(self, x: Array, values: Array) -> Array:
        """Minus infinity where there is no point close by on both sides."""
        after = x.searchsorted(self.edges).clip(max=len(x) - 1)
        is_known = (x[0] <= self.edges) & (self.edges <= x[-1]) & (x[after] - x[after - 1] <= self._widest_gap)
        return np.where(is_known, np.interp(self.edges, x, values), -np.inf)

    def greatest(self, x: Array, values: Array) -> Array:
        """In each reach, or minus infinity. x may start again from the left, as it does for each sense of bending."""
        is_known = np.isfinite(values)
        x = x[is_known]
        values = values[is_known]
        found = np.full(len(self.edges) - 1, -np.inf)
        np.maximum.at(found, self.edges[1:-1].searchsorted(x), values)
        restarts = np.flatnonzero(x[1:] < x[:-1] - SAME_PLACE) + 1
        for start, end in pairwise([0, *restarts.tolist(), len(x)]):
            if end > start + 1:
                at_edges = self._at_the_edges(x[start:end], values[start:end])
                found = np.maximum(found, np.maximum(at_edges[:-1], at_edges[1:]))
        return found
