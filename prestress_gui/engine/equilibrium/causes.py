"""The analysis is linear, so it can be run for every cause at once: a change has a row for each, and is their sum."""

import numpy as np

from prestress_gui.engine.formula.terms import Array, Symbol, Term

# Loads and prestress share the first row with the creep that they cause. "other" is the other concretes' shrinkage.
CAUSES = ("creep", "shrinkage", "relaxation", "other")


def summed(rows: Array) -> Array:
    """Over the causes."""
    if rows.ndim == 1:
        return rows
    return np.asarray(rows[0] if len(rows) == 1 else rows.sum(axis=0))


def of_all_causes(change: Term) -> Term:
    """The same formula, with its rows added up."""
    return change.with_value(summed(change.value))


class Causes:
    """The first ``count`` of them. With a count of one they are not told apart, and all share that row."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._rows = np.eye(count)[:, :, None]

    def row(self, cause: str) -> Array:
        """Multiplies a value to put it in that cause's row."""
        row: Array = self._rows[CAUSES.index(cause) if self.count > 1 else 0]
        return row

    def in_row(self, symbol: Symbol, cause: str) -> Symbol:
        return symbol.with_value(symbol.value * self.row(cause))


TOGETHER = Causes(1)
