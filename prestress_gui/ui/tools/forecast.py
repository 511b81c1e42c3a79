"""The forecast from the member's measurements, following the project."""

from collections.abc import Mapping
from functools import partial
from itertools import zip_longest
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from prestress_gui.editing.factors import adopt_factors
from prestress_gui.errors import InputError
from prestress_gui.measured.forecast.forecasting import forecast, starting_point
from prestress_gui.measured.forecast.results import Forecast
from prestress_gui.model.project import Project
from prestress_gui.presentation.forecast.figures import course_figures
from prestress_gui.presentation.forecast.notes import BASIS, findings, forecast_sheets, headline, is_sound
from prestress_gui.presentation.forecast.tables import forecast_tables
from prestress_gui.ui.commands.sheets import SheetCommands, export_spreadsheet
from prestress_gui.ui.editors.widgets import ElidedLabel, button, column_of, plain_label, row_of, show_verdict
from prestress_gui.ui.plots.figure_view import FigureView
from prestress_gui.ui.state.background import Checkpoint, Worker
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import Refresher
from prestress_gui.ui.tools.tool_window import ToolWindow
from prestress_gui.ui.views.table_view import EMPTY, TableView

if TYPE_CHECKING:
    from prestress_gui.report.typesetting import Printed

_PAUSE = 300  # ms; a forecast is some twenty analyses, which must not slow a drag
_MOST_FINDINGS = 4
_WHERE_TO_ENTER = " Enter camber, gauges or a cracking test on the Measured page."


def _typeset(project: Project, checkpoint: Checkpoint) -> "Printed":
    from prestress_gui.report.forecast_sheets import forecast_pdf

    return forecast_pdf(project, checkpoint)


class ForecastWindow(ToolWindow):
    title = "Forecast"

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent)
        self.forecast: Forecast | None = None
        self._made_from: Project | None = None  # the starting point of that forecast, or of the one being made
        self.worker = Worker(self, _PAUSE)
        self.sheets = SheetCommands(self, document, _typeset)
        self.verdict = plain_label()
        self.notes = plain_label()
        self.factors = TableView()
        self.outcomes = TableView()
        self.readings = TableView()
        self._titles = {view: ElidedLabel() for view in (self.factors, self.outcomes, self.readings)}
        self.plots = [FigureView(120) for _ in range(2)]
        self.adopt_button = button("Adopt the factors", "Use the forecast's median factors in the design", self._adopt)
        self.remove_button = button("Remove adopted factors", "Design without any factors", self._remove)
        self.export_button = button("Export xlsx or CSV…", "Save the forecast's tables", self._export)
        self._lay_out()
        Refresher(self, self.refresh, document.changed)

    def _lay_out(self) -> None:
        commands = row_of(
            self.adopt_button,
            self.remove_button,
            button("Preview and print…", "Show the forecast as it prints", self.sheets.preview),
            button("Export PDF…", "Save the forecast as a PDF", self.sheets.export),
            self.export_button,
        )
        self.factors.setFixedHeight(7 * self.fontMetrics().height() + 8)
        tables = QVBoxLayout(left := QWidget())
        tables.setContentsMargins(0, 0, 0, 0)
        tables.setSpacing(3)
        for view, title in self._titles.items():
            tables.addWidget(title)
            tables.addWidget(view)
        middle = QSplitter()
        middle.addWidget(left)
        middle.addWidget(column_of(*self.plots))
        middle.setSizes([700, 520])
        layout = QVBoxLayout(self)
        for part in (commands, self.verdict, self.notes, middle, plain_label(BASIS)):
            layout.addWidget(part, int(part is middle))

    def refresh(self) -> None:
        document = self.document
        project = document.project
        if document.problems:
            self._made_from = None
            self.remove_button.setEnabled(False)
            self._clear(f"Not up to date: {document.first_problem}", False)
            return
        self.remove_button.setEnabled(project.concretes[project.concrete_name].has_factors)
        start = starting_point(project)
        if start != self._made_from:
            self._made_from = start
            self._clear("Calculating…", True)
            self.worker.start(partial(forecast, project), self._show, self._refuse)
        elif self.forecast:
            self._show(self.forecast)

    def _clear(self, reason: str, is_good: bool) -> None:
        self.worker.cancel()
        self.forecast = None
        show_verdict(self.verdict, reason, is_good)
        self.notes.hide()
        self.adopt_button.setEnabled(False)
        self.export_button.setEnabled(False)
        for view, title in self._titles.items():
            title.clear()
            view.show_table(EMPTY)
        for plot in self.plots:
            plot.show_figure(None)

    def _refuse(self, error: InputError) -> None:
        self._clear(self.document.in_words(error), False)

    def _show(self, found: Forecast) -> None:
        project = self.document.project
        self.forecast = found
        hint = "" if project.measurements else _WHERE_TO_ENTER
        show_verdict(self.verdict, headline(project, found) + hint, is_sound(project, found))
        notes = findings(project, found)
        if len(notes) > _MOST_FINDINGS:
            notes[_MOST_FINDINGS:] = [f"The printed forecast has {len(notes) - _MOST_FINDINGS} more such notes."]
        self.notes.setText("\n".join(notes))
        self.notes.setVisible(bool(notes))
        for (view, title), table in zip(self._titles.items(), forecast_tables(project, found), strict=True):
            title.show_text(table.title)
            view.show_table(table)
        for plot, figure in zip_longest(self.plots, course_figures(project.display, found)):
            plot.show_figure(figure)
        in_use = project.concretes[found.concrete].factors
        self.adopt_button.setEnabled(bool(found.to_adopt) and found.to_adopt != in_use)
        self.export_button.setEnabled(True)

    def _set_factors(self, text: str, factors: Mapping[str, float]) -> None:
        concrete = self.document.project.concrete_name
        self.document.edit(text, lambda draft: adopt_factors(draft, concrete, factors))

    def _adopt(self) -> None:
        if self.forecast:
            self._set_factors("adopting the forecast's factors", self.forecast.to_adopt)

    def _remove(self) -> None:
        self._set_factors("removing the adopted factors", {})

    def _export(self) -> None:
        if found := self.forecast:
            export_spreadsheet(self, self.document, lambda: forecast_sheets(self.document.project, found))
