"""For each value that a table should give, the column that has it and the unit of its bare numbers."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from prestress_gui.files.tables.headings import Heading
from prestress_gui.files.tables.layout import Layout
from prestress_gui.files.tables.sheet import Sheet, cell_at, cell_text
from prestress_gui.ui.dialogs.importing.frame import choice_box, mark_doubt
from prestress_gui.ui.editors.widgets import plain_label
from prestress_gui.units.display import pretty_unit

_UNITS = """
mm cm m in ft   mm² cm² m² in²   kN N MN kip lbf tf kgf   MPa bar kPa GPa ksi psi kgf/cm²
kN·m N·m N·mm MN·m kip·ft kip·in lbf·ft lbf·in tf·m kgf·m kgf·cm   day hour week month year
"""
_NO_COLUMN = -1
_LONGEST_NAME = 30


class ColumnPickers(QWidget):
    column_chosen = Signal(int, object)  # the heading's number, and the column or None
    unit_chosen = Signal(int, str)

    def __init__(self, headings: Sequence[Heading]) -> None:
        super().__init__()
        self._headings = headings
        self._labels = [QLabel(heading.about.label) for heading in headings]
        self.columns = [choice_box(f"Column of {heading.about.label}", 6) for heading in headings]
        self.units = {
            number: choice_box(f"Unit of {heading.about.label}", 6)
            for number, heading in enumerate(headings)
            if heading.has_unit
        }
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.addWidget(QLabel("Column"), 1, 0)
        if self.units:
            grid.addWidget(QLabel("Unit"), 2, 0)
        for number, box in enumerate(self.columns):
            box.setMaximumWidth(220)
            box.activated.connect(lambda _, number=number: self._choose_column(number))
            grid.addWidget(self._labels[number], 0, number + 1)
            grid.addWidget(box, 1, number + 1)
            grid.setColumnStretch(number + 1, 100)
        for number, box in self.units.items():
            box.setMaximumWidth(220)
            box.setToolTip("Of the numbers that have no unit in their own cell")
            box.activated.connect(lambda _, number=number, box=box: self.unit_chosen.emit(number, box.currentData()))
            grid.addWidget(box, 2, number + 1)
        grid.addWidget(plain_label(), 0, len(headings) + 1)
        grid.setColumnStretch(len(headings) + 1, 1)

    def _choose_column(self, number: int) -> None:
        column = self.columns[number].currentData()
        self.column_chosen.emit(number, None if column == _NO_COLUMN else column)

    def show_layout(self, sheet: Sheet, layout: Layout, usual_units: Mapping[int, str]) -> None:
        names = [] if layout.heading_row is None else sheet.rows[layout.heading_row][1]
        options = {}
        for column in range(sheet.width):
            name = " ".join(cell_text(cell_at(names, column)).split())[:_LONGEST_NAME]
            options[column] = f"{sheet.letter(column)}: {name}" if name else sheet.letter(column)
        for number, heading in enumerate(self._headings):
            is_in_doubt = number in layout.doubts
            chosen = layout.columns.get(number, None if heading.is_required or is_in_doubt else _NO_COLUMN)
            self.columns[number].offer(options if heading.is_required else {_NO_COLUMN: "None"} | options, chosen)
            mark_doubt(self._labels[number], is_in_doubt)
        for number, box in self.units.items():
            unit = pretty_unit(layout.units.get(number) or usual_units.get(number, ""))
            units = filter(self._headings[number].takes_unit, _UNITS.split())
            box.offer({name: name for name in (*units, unit) if name}, unit)
            box.setEnabled(number in layout.columns)
