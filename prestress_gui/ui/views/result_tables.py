"""The tabs of results under the plots. Clicking a row moves the cursor to it."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QTableView, QTabWidget, QWidget

from prestress_gui.engine.analysis import Analysis
from prestress_gui.errors import Problem
from prestress_gui.presentation import styles, tables
from prestress_gui.presentation.tables import ResultTable
from prestress_gui.ui import theme
from prestress_gui.ui.document import Document
from prestress_gui.ui.live import Refresher

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT_INDEX = QModelIndex()
_EMPTY = ResultTable("", [], [])


class _Model(QAbstractTableModel):
    def __init__(self, starts_at_cursor: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self.table, self._starts_at_cursor = _EMPTY, starts_at_cursor

    def show(self, table: ResultTable) -> bool:
        """Returns whether the table's layout changed."""
        if (table.headings, len(table.rows)) == (self.table.headings, len(self.table.rows)):
            self.table = table
            self.dataChanged.emit(self.index(0, 0), self.index(len(table.rows) - 1, len(table.headings) - 1))
            return False
        self.beginResetModel()
        self.table = table
        self.endResetModel()
        return True

    def rowCount(self, parent: Index = _ROOT_INDEX) -> int:
        return len(self.table.rows)

    def columnCount(self, parent: Index = _ROOT_INDEX) -> int:
        return len(self.table.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        is_heading = role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.table.headings[section] if is_heading else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role == Role.DisplayRole:
            return self.table.rows[row][column]
        if role == Role.TextAlignmentRole and column not in self.table.text_columns:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.ForegroundRole and row in self.table.failed_rows:
            return theme.colour(styles.FAULT)
        if role == Role.FontRole and row == 0 and self._starts_at_cursor:
            font = QFont()
            font.setBold(True)
            return font
        return None


class ResultView(QTableView):
    def __init__(self, document: Document, make: Callable[[Analysis], ResultTable], starts_at_cursor: bool) -> None:
        super().__init__()
        self._document, self._make, self._model = document, make, _Model(starts_at_cursor, self)
        self.setModel(self._model)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(16)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        if starts_at_cursor:
            self.setToolTip("The first row is at the cursor")
        self.clicked.connect(self._go_to)
        self.activated.connect(self._go_to)
        Refresher(self, self.refresh, document.changed, *[document.cursor_moved] * starts_at_cursor)

    @property
    def table(self) -> ResultTable:
        return self._model.table

    def refresh(self) -> None:
        analysis = self._document.analysis
        table = self._make(analysis) if analysis else _EMPTY
        is_new = self._model.show(table)
        # Measuring the longest text alone is far quicker than Qt's sizing of every cell.
        for column, cells in enumerate(zip(table.headings, *table.rows, strict=True)):
            longest = max((*cells[0].split("\n"), *cells[1:]), key=len)
            width = round(1.12 * self.fontMetrics().horizontalAdvance(longest)) + 12
            if is_new or width > self.columnWidth(column):
                self.setColumnWidth(column, max(width, 56))

    def _go_to(self, index: QModelIndex) -> None:
        if self.table.places:
            self._document.move_cursor(self.table.places[index.row()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            chosen = sorted(index.row() for index in self.selectionModel().selectedRows())
            QGuiApplication.clipboard().setText(tables.as_tab_separated(self.table, chosen))
        else:
            super().keyPressEvent(event)


class ResultTabs(QTabWidget):
    problem_chosen = Signal(tuple)  # the path of its field

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.views = {
            "Losses": ResultView(document, self._losses, True),
            "Stresses": ResultView(
                document, lambda analysis: tables.stresses_table(analysis, list(analysis.stations)), True
            ),
            "Moments": ResultView(
                document, lambda analysis: tables.moments_table(analysis, list(analysis.stations)), True
            ),
            "Elongation": ResultView(document, tables.elongation_table, False),
            "Checks": ResultView(document, tables.checks_table, False),
        }
        for name, view in self.views.items():
            self.addTab(view, name)
        self.messages = QListWidget()
        self.messages.setWordWrap(True)
        self.messages.itemClicked.connect(self._choose)
        self.messages.itemActivated.connect(self._choose)
        self._problems: list[Problem] = []
        self.addTab(self.messages, "Messages")
        Refresher(self, self._list_messages, document.changed)

    def _losses(self, analysis: Analysis) -> ResultTable:
        tendon = self._document.tendon_results
        return tables.losses_table(analysis, tendon, list(analysis.stations)) if tendon else _EMPTY

    def _choose(self, item: QListWidgetItem) -> None:
        self.problem_chosen.emit(self._problems[self.messages.row(item)].path)

    def _list_messages(self) -> None:
        document = self._document
        self._problems = [*document.problems, *document.warnings]
        lines = [f"{'Error' if document.problems else 'Warning'}: {problem}" for problem in self._problems]
        if lines != [self.messages.item(row).text() for row in range(self.messages.count())]:
            self.messages.clear()
            self.messages.addItems(lines)
            self.setTabText(self.indexOf(self.messages), f"Messages ({len(lines)})" if lines else "Messages")
