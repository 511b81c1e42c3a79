"""The stressing record, following the project and its readings."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from prestress_gui.editing.tendon.readings import set_readings
from prestress_gui.engine.analysis import analyse
from prestress_gui.errors import InputError
from prestress_gui.model.project import Project
from prestress_gui.model.reading.fields import about
from prestress_gui.model.site import Reading
from prestress_gui.presentation.stressing.figure import pull_figure
from prestress_gui.presentation.stressing.notes import findings, record_sheets, record_verdict, rules
from prestress_gui.presentation.stressing.record import (
    READ_COLUMN,
    StressingRecord,
    pull_rows,
    pulls_with_readings,
    record_tables,
    stressing_record,
)
from prestress_gui.ui.commands.sheets import SheetCommands, export_spreadsheet
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.editors.values import from_text
from prestress_gui.ui.editors.widgets import button, column_of, plain_label, row_of, show_verdict
from prestress_gui.ui.plots.figure_view import FigureView
from prestress_gui.ui.state.background import Checkpoint, Worker
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import Refresher
from prestress_gui.ui.tools.tool_window import ToolWindow
from prestress_gui.ui.views.table_view import EMPTY, TableView

if TYPE_CHECKING:
    from prestress_gui.report.typesetting import Printed


def _typeset(project: Project, checkpoint: Checkpoint) -> "Printed":
    from prestress_gui.report.record_sheets import record_pdf

    return record_pdf(stressing_record(analyse(project, checkpoint=checkpoint)))


class RecordWindow(ToolWindow):
    title = "Stressing record"

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent)
        self.record: StressingRecord | None = None
        self.worker = Worker(self, 50)
        self.sheets = SheetCommands(self, document, _typeset)
        self.tables = [TableView() for _ in range(3)]
        self.tables[0].take_typing(READ_COLUMN, self._enter_readings)
        self.plot = FigureView()
        self.verdict = plain_label()
        self.notes = plain_label()
        commands = row_of(
            button("Preview and print…", "Show the record as it prints", self.sheets.preview),
            button("Export PDF…", "Save the record as a PDF", self.sheets.export),
            button("Export xlsx or CSV…", "Save the record's tables", self._export),
        )
        middle = QSplitter()
        self._findings = column_of(
            plain_label("Readings"), self.tables[1], plain_label("Friction that explains them"), self.tables[2]
        )
        middle.addWidget(self._findings)
        middle.addWidget(self.plot)
        middle.setSizes([620, 480])
        layout = QVBoxLayout(self)
        for part, stretch in ((commands, 0), (self.verdict, 0), (self.tables[0], 2), (middle, 3), (self.notes, 0)):
            layout.addWidget(part, stretch)
        self.resize(min(self.width(), 1100), self.height())
        Refresher(self, self.refresh, document.changed)

    def refresh(self) -> None:
        document = self.document
        self.worker.cancel()
        if document.problems:
            self._clear(f"Not up to date: {document.first_problem}", False)
            return
        show_verdict(self.verdict, "Calculating…", True)  # the table stays, so that the next reading can be typed
        if analysis := document.current_analysis:
            self.worker.start(lambda _: stressing_record(analysis), self._show, self._refuse)

    def _enter_readings(self, row: int, typed: str) -> None:
        document = self.document
        if self.record is None:
            return
        tendon, pull = pull_rows(self.record)[row]
        described = about(Reading, "elongation")
        texts = [text for entry in typed.split(";") if (text := from_text(document.display, described, entry, ""))]
        try:
            for text in texts:
                described.parse(text)
        except ValueError as error:
            questions.tell(self, f"The reading was not entered.\n\n{tendon.tendon.name}, elongation: {error}")
            return
        document.edit(
            "entering a reading", lambda draft: set_readings(draft, document.project, tendon, pull.end, texts)
        )
        table = self.tables[0]
        if row + 1 < len(table.table.rows):
            table.setCurrentIndex(table.model().index(row + 1, READ_COLUMN))

    def _clear(self, reason: str, is_good: bool) -> None:
        self.record = None
        show_verdict(self.verdict, reason, is_good)
        self.plot.show_figure(None)
        self.notes.clear()
        for view in self.tables:
            view.show_table(EMPTY)

    def _refuse(self, error: InputError) -> None:
        self._clear(self.document.in_words(error), False)

    def _show(self, record: StressingRecord) -> None:
        self.record = record
        hint = "" if record.verdicts else " Type them under “Measured”, with semicolons between those of like tendons."
        show_verdict(self.verdict, record_verdict(record) + hint, all(verdict.passes for verdict in record.verdicts))
        for view, table in zip(self.tables, [pulls_with_readings(record), *record_tables(record)[1:]], strict=True):
            view.show_table(table)
        self._findings.setVisible(bool(record.verdicts))
        chosen = next((tendon for tendon in record.tendons if tendon.index == self.document.tendon), record.tendons[0])
        self.plot.show_figure(pull_figure(record, chosen))
        self.notes.setText("\n".join([*findings(record)[:6], " ".join(rules(record))]))

    def _export(self) -> None:
        if record := self.record:
            export_spreadsheet(self, self.document, lambda: record_sheets(record))
