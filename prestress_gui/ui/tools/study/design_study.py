"""The page of the Study window that designs many girders."""

from collections import defaultdict

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QTabWidget, QWidget

from prestress_gui.design.girder.girder_design import design
from prestress_gui.errors import InputError
from prestress_gui.model.design_brief import DesignBrief
from prestress_gui.model.reading.validation import validated
from prestress_gui.studies.design_results import PLOTTED, against_span, case_name, study_table
from prestress_gui.studies.designs import DesignSweep, Inputs, Outcome
from prestress_gui.ui.commands.sheets import export_spreadsheet
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.editors.brief_form import BriefForm
from prestress_gui.ui.editors.widgets import ComboBox, column_of, plain_label, show_verdict
from prestress_gui.ui.plots.figure_view import FigureView
from prestress_gui.ui.tools.girder_design import METRIC_START, US_START, USUAL
from prestress_gui.ui.tools.study.sweep_runner import SweepRunner
from prestress_gui.ui.tools.tool_window import ToolWindow
from prestress_gui.ui.views.table_view import TableView

_HINT = (
    "A field takes a list, such as 4; 5; 6 ksi, or a range, such as 40 to 120 by 5 ft. Every combination is designed."
)


class DesignStudy(QWidget):
    def __init__(self, window: ToolWindow) -> None:
        super().__init__()
        self._window = window
        display = window.document.display
        self.sweep: DesignSweep | None = None
        self._cases: dict[str, list[Outcome]] = {}
        start = (
            US_START | {"span": "50 to 120 by 5 ft"}
            if display.system == "US"
            else METRIC_START | {"span": "16 to 38 by 2 m"}
        )
        methods = {"method": "aashto-2004-refined;aashto-2015-refined;txdot-0-6374"}
        self.form = BriefForm(display, USUAL | start | methods, takes_series=True)
        self.runner = SweepRunner(self._run, self._export)
        self.message = plain_label(_HINT)
        self.case = ComboBox()
        self.table = TableView()
        self.plots = {result: FigureView() for result in PLOTTED}
        plots = QWidget()
        self.tabs = QTabWidget()
        grid = QGridLayout(plots)
        grid.setContentsMargins(0, 0, 0, 0)
        for number, plot in enumerate(self.plots.values()):
            row, column = divmod(number, 2)
            grid.addWidget(plot, row, column)
            plot.target_clicked.connect(self._open)
        self.tabs.addTab(plots, "Plots")
        self.tabs.addTab(self.table, "Table")
        self.case.setAccessibleName("The case that is shown")
        self.case.setPlaceholderText("Run the study to see its curves")
        layout = QHBoxLayout(self)
        layout.addWidget(self.form, 2)
        layout.addWidget(column_of(self.runner, self.message, self.case, self.tabs, stretch=self.tabs), 5)
        self.runner.ended.connect(self._list_cases)
        self.case.activated.connect(self._show_case)
        self.table.activated.connect(self._open_row)
        self.form.changed.connect(self._follow_form)

    def _follow_form(self) -> None:
        if self.sweep and self.form.typed() != self._typed:
            show_verdict(self.message, "The inputs have changed since these results. Run the study again.", False)

    def _run(self) -> None:
        self._typed = self.form.typed()
        try:
            if "method" not in self._typed:
                raise InputError.at(("method",), "tick at least one")
            self.sweep = DesignSweep({key: [text] for key, text in self._typed.items()}, self._window.document.display)
        except InputError as error:
            show_verdict(self.message, self.form.blame(error), False)
            return
        show_verdict(self.message, self.form.blame(None) or "Designing…", True)
        self.runner.start(self.sweep.run(), self.sweep.count)
        self._cases = {}
        self._show_case()

    def _list_cases(self) -> None:
        assert self.sweep
        outcomes = self.runner.results
        self._cases = defaultdict(list)
        for outcome in outcomes:
            self._cases[case_name(self.sweep, outcome)].append(outcome)
        self.case.offer({name: name for name in self._cases}, next(iter(self._cases), None))
        passing = sum(outcome.passes for outcome in outcomes)
        warned = sum("Warning" in outcome.remarks for outcome in outcomes)
        text = f"{passing} of {len(outcomes)} designs pass the checks made under AASHTO {self._typed['edition']}."
        if warned:
            text += f" {warned} have warnings, in the table."
        show_verdict(
            self.message, f"{text} The table lists what is not checked. Click a point to open its design.", True
        )
        self._show_case()

    def _shown(self) -> list[Outcome]:
        return self._cases.get(self.case.currentData(), [])

    def _show_case(self) -> None:
        assert self.sweep
        self.table.show_table(study_table(self.sweep, self._shown()))
        for result, plot in self.plots.items():
            plot.show_figure(
                against_span(self.sweep, self._shown(), result), "No design; see the table." if self._shown() else ""
            )

    def _open_row(self, index: QModelIndex) -> None:
        self._open(self._shown()[index.row()].inputs)

    def _open(self, inputs: Inputs) -> None:
        with questions.telling(self, "There is no design to open."):
            self._window.open_project(design(validated(DesignBrief, inputs)).project)

    def _export(self) -> None:
        if sweep := self.sweep:
            export_spreadsheet(self, self._window.document, lambda: [study_table(sweep, self.runner.results)])
