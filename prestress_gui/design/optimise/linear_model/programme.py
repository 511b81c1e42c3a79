"""A mixed-integer linear programme, solved by HiGHS."""

from collections.abc import Sequence

import numpy as np

from prestress_gui.engine.formula.terms import Array

Columns = slice
# A limit on nodes, and not on time, keeps the answer the same from run to run.
_OPTIONS = {"output_flag": False, "threads": 1, "mip_max_nodes": 300, "mip_rel_gap": 1e-5}
_NEGLIGIBLE = 1e-9


class Programme:
    """Minimises the cost. Add every unknown before any row."""

    def __init__(self) -> None:
        self._cost: list[float] = []
        self._least: list[float] = []
        self._most: list[float] = []
        self._is_whole: list[bool] = []
        self._rows: list[Array] = []
        self._limits: list[Array] = []

    def unknowns(self, cost: Array, least: Array | float, most: Array | float, is_whole: bool = False) -> Columns:
        first = len(self._cost)
        self._cost += cost.tolist()
        self._least += np.broadcast_to(least, cost.shape).tolist()
        self._most += np.broadcast_to(most, cost.shape).tolist()
        self._is_whole += [is_whole] * len(cost)
        return slice(first, len(self._cost))

    def at_most(self, limits: Array, terms: Sequence[tuple[Columns, Array]]) -> None:
        """One row for each limit. Each term has the coefficients of some unknowns."""
        rows = np.zeros((len(limits), len(self._cost)))
        for columns, coefficients in terms:
            rows[:, columns] = coefficients
        self._rows.append(rows)
        self._limits.append(limits)

    def solve(self) -> Array | None:
        """None if no values meet the rows."""
        import highspy  # only this needs it

        matrix = np.concatenate(self._rows)
        rows, columns = np.nonzero(abs(matrix) > _NEGLIGIBLE)
        model = highspy.HighsLp()
        model.num_row_, model.num_col_ = matrix.shape
        model.col_cost_ = np.array(self._cost)
        model.col_lower_ = np.array(self._least, dtype=float)
        model.col_upper_ = np.array(self._most, dtype=float)
        model.row_lower_ = np.full(len(matrix), -np.inf)
        model.row_upper_ = np.concatenate(self._limits)
        model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        model.a_matrix_.start_ = rows.searchsorted(np.arange(len(matrix) + 1)).tolist()
        model.a_matrix_.index_ = columns.tolist()
        model.a_matrix_.value_ = matrix[rows, columns].tolist()
        kinds = highspy.HighsVarType
        model.integrality_ = [kinds.kInteger if is_whole else kinds.kContinuous for is_whole in self._is_whole]

        solver = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in _OPTIONS.items():
            solver.setOptionValue(option, value)
        solver.passModel(model)
        solver.run()
        solution = solver.getSolution()
        return np.array(solution.col_value) if solution.value_valid else None
