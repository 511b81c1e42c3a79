"""The analysis is linear, so it can be run for every cause at once: a change has a row for each, and is their sum."""

import numpy as np

from prestress_gui.engine.formula.terms import Array, Symbol

# Loads and prestress share the first row with the creep that they cause. "other" is the other concretes' shrinkage.
CAUSES = ("creep", "shrinkage", "relaxation", "other")


def summed(rows: Array) -> Array:
    """Over the causes."""
    return rows.sum(axis=0) if rows.ndim == 2 else rows


class Causes:
    """The first ``count`` of them."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._rows = np.eye(count)[:, :, None]

    def row(self, cause: str) -> Array:
        """Multiplies a value to put it in that cause's row."""
        row: Array = self._rows[CAUSES.index(cause)]
        return row

    def in_row(self, symbol: Symbol, cause: str) -> Symbol:
        return Symbol(symbol.name, symbol.value * self.row(cause), symbol.kind)
