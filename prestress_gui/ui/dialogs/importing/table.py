"""Shows how a table is read before it is taken, and lets the user change each choice."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QLabel, QSpinBox, QWidget

from prestress_gui.errors import InputError
from prestress_gui.files.doubt import Doubt
from prestress_gui.files.reading import read_bytes
from prestress_gui.files.tables.cells import SEPARATORS, is_workbook, sheets_in
from prestress_gui.files.tables.headings import Heading
from prestress_gui.files.tables.layout import Choices, Layout, find_layout
from prestress_gui.files.tables.records import Records, chosen_sheet, records
from prestress_gui.files.tables.sheet import Sheet
from prestress_gui.files.text import ENCODINGS, WESTERN, refuse_other_files
from prestress_gui.presentation.figures.imported import Picture, picture_drawing
from prestress_gui.presentation.kit.drawing import Drawing
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.dialogs.importing.column_pickers import ColumnPickers
from prestress_gui.ui.dialogs.importing.frame import PreviewDialog, caption_of, choice_box, mark_doubt
from prestress_gui.ui.dialogs.importing.grids import Cells, Grid, cells_as_read, cells_of_the_file
from prestress_gui.ui.editors.widgets import column_of
from prestress_gui.ui.plots.drawing_view import DrawingView
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import DIMENSION
from prestress_gui.units.quantity import parse_quantity

_MARKS = {".": "Point: 1,234.5", ",": "Comma: 1.234,5"}
_REQUESTS = {
    "encoding": "Choose the encoding.",
    "sheet": "Choose the sheet.",
    "columns": "Choose the columns.",
    "unit": "Choose the unit.",
    "decimal": "Choose the decimal mark.",
}
_NO_SHEET = Sheet([])
_NO_LAYOUT = Layout(start=0, end=0, columns={}, units={})


@dataclass(frozen=True)
class WantedTable:
    headings: Sequence[Heading]
    usual_units: Mapping[int, str]
    display: Display
    # Raises InputError if the rows will not do, and otherwise says what will become of them.
    outcome: Callable[[Records], str]
    first_column: int = 0  # of a table with no headings


class TablePreview(PreviewDialog):
    def __init__(self, parent: QWidget, title: str, content: bytes, wanted: WantedTable, choices: Choices) -> None:
        """Raises InputError if no choice could make a table of the content."""
        super().__init__(parent, title)
        self._content = content
        self._wanted = wanted
        self._choices = choices
        self._book = sheets_in(content) if is_workbook(content) else None
        self.found: Records | None = None
        self.sheet = choice_box("Sheet", 18)
        self.encoding = choice_box("Encoding", 22)
        self.separator = choice_box("Separator", 9)
        self.decimal = choice_box("Decimal mark")
        self.first_line = self._line_box("Lines", "first_line")
        self.last_line = self._line_box("to", "last_line")
        self.pickers = ColumnPickers(wanted.headings)
        self.cells = Grid("In the file")
        self.values = Grid("As read")
        self.picture = DrawingView(self._draw)
        self.picture.setAccessibleName("Shape")
        is_encoded = self._book is None and choices.encoding is None
        if is_encoded:
            refuse_other_files(content)
        self._lay_out(is_encoded)
        self._connect()
        self._read()

    def _line_box(self, name: str, key: str) -> QSpinBox:
        box = QSpinBox()
        box.setAccessibleName(name)
        box.setKeyboardTracking(False)
        box.setMinimumWidth(60)
        box.valueChanged.connect(lambda line: self._choose(**{key: line}))
        return box

    def _lay_out(self, is_encoded: bool) -> None:
        source = [self.sheet] if self._book else [self.encoding, self.separator] if is_encoded else [self.separator]
        self._captions: dict[QWidget, QLabel] = {}
        row = QHBoxLayout()
        for control in (*source, self.decimal, self.first_line, self.last_line):
            self._captions[control] = caption_of(control)
            row.addWidget(self._captions[control])
            row.addWidget(control)
        row.addStretch()
        is_a_shape = all(heading.is_an_axis for heading in self._wanted.headings)
        views = QHBoxLayout()
        for view in (self.cells, self.values, self.picture) if is_a_shape else (self.cells, self.values):
            views.addWidget(column_of(caption_of(view), view, stretch=view), 1)
        self.body.addLayout(row)
        self.body.addWidget(self.pickers)
        self.body.addLayout(views, 1)
        self.resize(940, 560)

    def _connect(self) -> None:
        self.sheet.activated.connect(lambda: self._start_again(sheet=self.sheet.currentData()))
        self.separator.activated.connect(lambda: self._start_again(separator=self.separator.currentData()))
        self.encoding.activated.connect(lambda: self._choose(encoding=self.encoding.currentData()))
        self.decimal.activated.connect(lambda: self._choose(decimal_mark=self.decimal.currentData()))
        self.pickers.column_chosen.connect(self._choose_column)
        self.pickers.unit_chosen.connect(lambda number, unit: self._choose(units={**self._choices.units, number: unit}))

    def _choose(self, **changes: Any) -> None:
        self._choices = replace(self._choices, **changes)
        self._read()

    def _start_again(self, **changes: Any) -> None:
        """With other cells, what was chosen for the old ones means nothing."""
        self._choose(first_line=None, last_line=None, decimal_mark=None, columns={}, units={}, **changes)

    def _choose_column(self, number: int, column: int | None) -> None:
        units = {own: unit for own, unit in self._choices.units.items() if own != number}
        self._choose(columns={**self._choices.columns, number: column}, units=units)

    def _read(self) -> None:
        wanted = self._wanted
        choices = self._choices
        sheet = _NO_SHEET
        layout = _NO_LAYOUT
        topic = None
        self.found = None
        try:
            has_one_column = len(wanted.headings) == 1
            sheets = self._book or sheets_in(self._content, has_one_column, choices.encoding, choices.separator)
            sheet = chosen_sheet(sheets, wanted.headings, choices.sheet)
            layout = find_layout(sheet, wanted.headings, choices, wanted.first_column)
            found = records(sheet, wanted.headings, wanted.usual_units, wanted.first_column, choices)
            summary = wanted.outcome(found)
            self.found = found
        except Doubt as doubt:
            topic = doubt.topic
            summary = f"{_sentence(doubt)} {_REQUESTS[topic]}"
        except InputError as error:
            summary = _sentence(error)
        self._show(sheet, layout, topic)
        self.report(summary, self._notes(sheet), self.found is not None)

    def _is_assumed_western(self, sheet: Sheet) -> bool:
        return sheet.encoding == WESTERN and self._choices.encoding is None

    def _notes(self, sheet: Sheet) -> list[str]:
        notes = list(self.found.notes if self.found else sheet.notes)
        if self.found and self.found.assumed_units:
            notes.insert(0, f"The table gives no unit, so these are assumed: {', '.join(self.found.assumed_units)}.")
        if self._is_assumed_western(sheet):
            notes.insert(0, "The file does not say its encoding. If its names look wrong, choose another.")
        return notes

    def _show(self, sheet: Sheet, layout: Layout, topic: str | None) -> None:
        found = self.found
        lines = [line for line, _ in sheet.rows]
        body = lines[layout.start : layout.end]
        self.sheet.offer({each.name: each.name for each in self._book or ()}, sheet.name)
        self.encoding.offer(ENCODINGS, self._choices.encoding or sheet.encoding)
        self.separator.offer(SEPARATORS, sheet.separator or self._choices.separator)
        self.decimal.setPlaceholderText("Choose" if topic == "decimal" else "Either" if found else "")
        self.decimal.offer(_MARKS, found.decimal_mark if found else self._choices.decimal_mark)
        for box, chosen, end in (
            (self.first_line, self._choices.first_line, body[:1]),
            (self.last_line, self._choices.last_line, body[-1:]),
        ):
            box.blockSignals(True)
            box.setRange(1, max(lines, default=1))
            box.setValue(chosen or next(iter(end), 1))
            box.blockSignals(False)
        doubts: dict[QWidget, bool] = {
            self.sheet: topic == "sheet",
            self.encoding: topic == "encoding" or self._is_assumed_western(sheet),
            self.decimal: topic == "decimal",
        }
        for control, caption in self._captions.items():
            mark_doubt(caption, doubts.get(control, False))
        self.pickers.show_layout(sheet, layout, self._wanted.usual_units)
        self.cells.show_cells(cells_of_the_file(sheet, layout, found.lines if found else body))
        self.values.show_cells(cells_as_read(self._wanted.headings, found) if found else Cells())
        self.picture.refresh()

    def _draw(self, width: float, height: float) -> Drawing | None:
        if self.found is None or not self.found.is_whole:
            return None
        ring = [(parse_quantity(row[0], DIMENSION), parse_quantity(row[1], DIMENSION)) for row in self.found.rows]
        return picture_drawing(self._wanted.display, Picture(rings=[ring]), width, height)


def _sentence(error: InputError) -> str:
    cause = str(error)
    return f"L{cause[1:]}." if cause.startswith("line ") else f"The table {cause}."


def previewed(parent: QWidget, title: str, content: bytes, wanted: WantedTable, choices: Choices) -> Records | None:
    """None if the user cancels."""
    dialog = TablePreview(parent, title, content, wanted, choices)
    return dialog.found if dialog.is_agreed() else None


def imported_table(parent: QWidget, path: Path, wanted: WantedTable) -> Records | None:
    """None if the file is no table, which is said, or if the user cancels."""
    with questions.telling(parent, "Nothing was changed."):
        try:
            return previewed(parent, f"Import {path.name}", read_bytes(path), wanted, Choices())
        except InputError as error:
            raise error.in_file(path) from None
    return None
