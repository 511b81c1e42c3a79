"""The two tables of a preview: the file's cells as they stand, and the values that they were read as."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTableView

from prestress_gui.files.tables.headings import Heading
from prestress_gui.files.tables.layout import Layout
from prestress_gui.files.tables.records import Records
from prestress_gui.files.tables.sheet import Sheet, cell_at, cell_text
from prestress_gui.ui import theme
from prestress_gui.ui.editors.table.record_model import Index, Role
from prestress_gui.units.conversion import factor
from prestress_gui.units.display import pretty_unit, significant
from prestress_gui.units.quantity import Quantity, split_unit

_ROOT_INDEX = QModelIndex()
_WIDEST_COLUMN = 170


@dataclass(frozen=True)
class Cells:
    """Each function takes a row and a column, so that only what is on show is worked out."""

    columns: Sequence[str] = ()
    lines: Sequence[int] = ()
    text: Callable[[int, int], str] = lambda row, column: ""
    is_read: Callable[[int, int], bool] = lambda row, column: True
    numeric_columns: frozenset[int] = frozenset()


def cells_of_the_file(sheet: Sheet, layout: Layout, lines_read: Sequence[int]) -> Cells:
    lines = set(lines_read)
    columns = set(layout.columns.values())
    return Cells(
        columns=[sheet.letter(column) for column in range(sheet.width)],
        lines=[line for line, _ in sheet.rows],
        text=lambda row, column: " ".join(cell_text(cell_at(sheet.rows[row][1], column)).split()),
        is_read=lambda row, column: sheet.rows[row][0] in lines and column in columns,
    )


def _understood(heading: Heading, typed: str | None) -> str:
    """As one plain number, whatever sum or spelling gave it."""
    kind = heading.about.kind
    if typed is None or kind is None:
        return typed or ""
    value = heading.about.parse(typed)
    assert isinstance(value, float)
    if not isinstance(value, Quantity):
        return significant(value, 10)
    unit = split_unit(value.text)[1] or kind.base
    return f"{significant(value / factor(unit, kind.base), 10)} {pretty_unit(unit)}"


def cells_as_read(headings: Sequence[Heading], found: Records) -> Cells:
    numbers = list(found.layout.columns)
    return Cells(
        columns=[headings[number].about.label for number in numbers],
        lines=found.lines,
        text=lambda row, column: _understood(headings[numbers[column]], found.rows[row].get(numbers[column])),
        numeric_columns=frozenset(column for column, number in enumerate(numbers) if headings[number].about.kind),
    )


class _Model(QAbstractTableModel):
    cells = Cells()

    def rowCount(self, parent: Index = _ROOT_INDEX) -> int:
        return 0 if parent.isValid() else len(self.cells.lines)

    def columnCount(self, parent: Index = _ROOT_INDEX) -> int:
        return 0 if parent.isValid() else len(self.cells.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return self.cells.lines[section] if orientation == Qt.Orientation.Vertical else self.cells.columns[section]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return self.cells.text(index.row(), index.column())
        if role == Role.ForegroundRole and not self.cells.is_read(index.row(), index.column()):
            return QGuiApplication.palette().color(theme.Role.PlaceholderText)
        if role == Role.TextAlignmentRole and index.column() in self.cells.numeric_columns:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None


class Grid(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setResizeContentsPrecision(50)
        self.verticalHeader().setMinimumSectionSize(16)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def show_cells(self, cells: Cells) -> None:
        self._model.beginResetModel()
        self._model.cells = cells
        self._model.endResetModel()
        for column in range(len(cells.columns)):
            needed = max(self.sizeHintForColumn(column), self.horizontalHeader().sectionSizeHint(column))
            self.setColumnWidth(column, min(needed + 12, _WIDEST_COLUMN))
