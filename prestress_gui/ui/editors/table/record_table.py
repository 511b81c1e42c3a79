"""An editable table for a list in the draft. It adds and removes rows, and copies, pastes and imports them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import deepcopy
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QTableView, QVBoxLayout, QWidget

from prestress_gui.editing.draft import put
from prestress_gui.errors import InputError
from prestress_gui.files.tables.cells import sheet_of_text
from prestress_gui.files.tables.layout import Choices
from prestress_gui.files.tables.records import Records, records
from prestress_gui.files.wording import counted
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.table import ResultTable, as_tab_separated
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.editors.form import Change, Root
from prestress_gui.ui.editors.table.columns import Column, usual_units, with_pasted
from prestress_gui.ui.editors.table.record_model import CellDelegate, RecordModel
from prestress_gui.ui.editors.widgets import button, menu_button, plain_label, restyle
from prestress_gui.ui.state.document import Document

if TYPE_CHECKING:
    from prestress_gui.ui.dialogs.importing.table import WantedTable

_MOST_ROWS_SHOWN = 9
_MOST_ROWS_MEASURED = 30


class RecordTable(QWidget):
    def __init__(
        self,
        document: Document,
        root: Root,
        noun: str,
        columns: Sequence[Column],
        new_row: Callable[[list[Any], int], tuple[int, object]],
        *,
        fewest: int = 0,
        change: Change = put,
        fits_rows: bool = True,
        remove: Callable[[int], object] | None = None,
    ) -> None:
        """``new_row`` takes the rows and the current one, and returns where to insert and what.

        ``remove`` takes a row's number, where more must be done than to delete it.
        """
        super().__init__()
        self._document = document
        self._root = root
        self._noun = noun
        self._new_row = new_row
        self._fewest = fewest
        self._change = change
        self._fits_rows = fits_rows
        self._widths: list[int] = []
        self._model = RecordModel(document, columns, change, self)
        self.view = view = QTableView()
        view.setModel(self._model)
        view.setItemDelegate(CellDelegate(self))
        view.setAccessibleName(f"{noun.capitalize()} table")
        view.setWordWrap(False)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        view.setEditTriggers(view.editTriggers() | QTableView.EditTrigger.SelectedClicked)
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.setTabKeyNavigation(False)
        view.verticalHeader().setMinimumSectionSize(16)
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.add_button = button(f"Add {noun}", f"Add a {noun}", self._add)
        self.remove_button = button(
            "Remove",
            f"Remove the selected {noun}, or else the last",
            lambda: (remove or self._remove)(self._current_row()),
        )
        self.more_button = menu_button("Table", "Copy, paste or import the table")
        self.add_command("Copy table", self._copy, QKeySequence.StandardKey.Copy)
        self.add_command("Paste", self._paste, QKeySequence.StandardKey.Paste)
        self.add_command("Import CSV or xlsx…", self.ask_for_file)
        self.buttons = QHBoxLayout()
        for control in (self.add_button, self.remove_button, self.more_button):
            self.buttons.addWidget(control)
        self.buttons.addStretch()
        self._note = plain_label()
        self._layout = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(view)
        layout.addWidget(self._note)
        layout.addLayout(self.buttons)

    def add_command(
        self, text: str, command: Callable[[], object], keys: QKeySequence.StandardKey | None = None
    ) -> QAction:
        action = QAction(text, self)
        action.triggered.connect(lambda: command())
        if keys:
            action.setShortcut(keys)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.view.addAction(action)
        self.more_button.menu().addAction(action)
        return action

    def _current_row(self) -> int:
        index = self.view.currentIndex()
        return (
            index.row() if index.isValid() and self.view.selectionModel().hasSelection() else len(self._model.rows) - 1
        )

    def _replace_rows(self, text: str, rows: list[Any]) -> None:
        path = self._model.path
        self._document.edit(text, lambda draft: self._change(draft, path, rows))

    def _add(self) -> None:
        rows = deepcopy(self._model.rows)
        place, row = self._new_row(rows, self._current_row())
        self._replace_rows(f"adding a {self._noun}", self.with_row(rows, place, row))
        self.view.setCurrentIndex(self._model.index(place, 0))

    def _remove(self, row: int) -> None:
        self._replace_rows(f"removing a {self._noun}", self.without_row(deepcopy(self._model.rows), row))

    def with_row(self, rows: list[Any], place: int, row: Any) -> list[Any]:
        return [*rows[:place], row, *rows[place:]]

    def without_row(self, rows: list[Any], place: int) -> list[Any]:
        return [*rows[:place], *rows[place + 1 :]]

    def _copy(self) -> None:
        model = self._model
        headings = [column.about.label + (f" ({column.unit()})" if column.unit else "") for column in model.columns]
        rows = [[model.text(row, number) for number in range(len(headings))] for row in range(len(model.rows))]
        words = frozenset(number for number, column in enumerate(model.columns) if not column.about.kind)
        QGuiApplication.clipboard().setText(
            as_tab_separated(ResultTable(title="", headings=headings, rows=rows, text_columns=words), range(len(rows)))
        )

    def completed(self, old_rows: list[Any], rows: list[Any]) -> list[Any]:
        """The pasted rows, with what they should keep of those that they replace."""
        return rows

    def _rows_with(self, found: Records, start: int) -> list[Any]:
        rows = with_pasted(self._model.rows, self._model.columns, found, start)
        if len(rows) < self._fewest:
            raise InputError.at((), f"would leave {counted(len(rows), self._noun)}, but {self._fewest} are needed")
        return rows

    def _wanted(self, start: int, first_column: int) -> "WantedTable":
        from prestress_gui.ui.dialogs.importing.table import WantedTable

        def outcome(found: Records) -> str:
            rows = self._rows_with(found, start)
            read = counted(len(found.rows), self._noun)
            if not found.is_whole:
                return f"Only these columns change, in {read}."
            replaced = len(self._model.rows) + len(found.rows) - len(rows)
            return f"{read}, in place of the {replaced} in the table now." if replaced else f"{read}."

        display = self._document.display
        return WantedTable(
            headings=[column.heading for column in self._model.columns],
            usual_units=usual_units(display, self._model.columns),
            display=display,
            outcome=outcome,
            first_column=first_column,
        )

    def _take(self, found: Records, start: int) -> None:
        rows = self.completed(self._model.rows, self._rows_with(found, start))
        self._replace_rows(f"filling the {self._noun} table", rows)
        said = [f"Read {counted(len(found.rows), 'row')}."]
        if found.assumed_units:
            said.append(f"Numbers with no unit were read as: {', '.join(found.assumed_units)}.")
        self._document.said.emit(" ".join([*said, *found.notes]))

    def _paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        index = self.view.currentIndex()
        if any(mark in text.strip() for mark in "\t\n"):
            row, column = (index.row(), index.column()) if self.view.selectionModel().hasSelection() else (0, 0)
            self._paste_table(text, row, column)
        elif text.strip() and self._model.flags(index) & Qt.ItemFlag.ItemIsEditable:
            self._model.setData(index, text)

    def _paste_table(self, text: str, row: int, column: int) -> None:
        """It goes straight in, unless something is in doubt, refused or left out."""
        from prestress_gui.ui.dialogs.importing.table import previewed

        wanted = self._wanted(row, column)
        # A spreadsheet parts its cells with tabs, so a comma in a single copied column is a decimal mark.
        is_one_column = "\t" not in text and not any(character.isalpha() or character == ";" for character in text)
        with suppress(InputError):
            plain = records(sheet_of_text(text, is_one_column), wanted.headings, wanted.usual_units, column)
            if not plain.notes:
                self._take(plain, row)
                return
        choices = Choices(encoding="utf-8", separator="\t" if is_one_column else None)
        if found := previewed(self, "Paste a table", text.encode(errors="replace"), wanted, choices):
            self._take(found, row)

    def ask_for_file(self) -> None:
        if path := questions.ask_for_file(self, "Import a table", questions.TABLE_FILES, self._document.folder):
            self.import_file(path)

    def import_file(self, path: Path) -> None:
        from prestress_gui.ui.dialogs.importing.table import imported_table

        if found := imported_table(self, path, self._wanted(0, 0)):
            self._take(found, 0)

    def _fit_columns(self) -> None:
        """Each is as wide as its text, and they share what is left. One that no row can use is hidden."""
        model = self._model
        view = self.view
        measure = self.fontMetrics().horizontalAdvance
        rows = range(min(len(model.rows), _MOST_ROWS_MEASURED))
        needed = [
            9 + max(map(measure, [column.about.label, *(model.text(row, number) for row in rows)]))
            for number, column in enumerate(model.columns)
        ]
        for number, column in enumerate(model.columns):
            is_idle = bool(model.rows) and not any(column.applies(*row) for row in enumerate(model.rows))
            view.setColumnHidden(number, is_idle)
            needed[number] *= not is_idle
        room = (
            self.width()
            - view.verticalHeader().sizeHint().width()
            - 4
            - view.verticalScrollBar().isVisible() * view.verticalScrollBar().width()
        )
        spare = max(room - sum(needed), 0) // sum(map(bool, needed))
        if (widths := [width + spare for width in needed]) != self._widths:
            self._widths = widths
            for number, width in enumerate(widths):
                view.setColumnWidth(number, width)
        if self._fits_rows:
            rows_height = min(len(model.rows), _MOST_ROWS_SHOWN) * view.verticalHeader().defaultSectionSize()
            scroll_bar = view.horizontalScrollBar().sizeHint().height() * (sum(needed) > room)
            view.setFixedHeight(view.horizontalHeader().sizeHint().height() + rows_height + scroll_bar + 4)
            view.setVisible(bool(model.rows))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()

    def show_columns(self, columns: Sequence[Column]) -> None:
        self._widths = []
        self._model.show(self._root(), columns)
        self._fit_columns()

    def refresh(self) -> None:
        path = self._root()
        count = len(self._model.rows)
        if (path, len(self._document.get(path, ()) if path else ())) != (self._model.path, count):
            self._widths = []
        self._model.show(path)
        self.setEnabled(path is not None)
        self.remove_button.setEnabled(len(self._model.rows) > self._fewest)
        faults = [problem for problem in self._document.problems if path and problem.path[: len(path)] == path]
        self._note.setVisible(bool(faults))
        self._note.setText(self._document.in_words(faults[0]) if faults else "")
        restyle(self._note, f"color: {styles.FAULT};")
        if not (self._widths and self._document.is_dragging):
            self._fit_columns()
