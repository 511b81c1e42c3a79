"""Loss, stress and deflection at the cursor as time passes, with a slider that picks the age."""

import math
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QSlider, QVBoxLayout, QWidget

from prestress_gui.engine.analysis import Analysis, apply_method
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.errors import InputError
from prestress_gui.measured.measured_loss import MeasuredLoss, measured_losses
from prestress_gui.presentation.figures.over_time import history_figures
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Curve, Figure
from prestress_gui.presentation.tables.over_time import measured_table
from prestress_gui.ui.plots.figure_view import FigureView
from prestress_gui.ui.state.background import Checkpoint, Worker
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import Refresher
from prestress_gui.ui.views.table_view import TableView
from prestress_gui.units.display import significant
from prestress_gui.units.kinds import LENGTH


class TimeView(QWidget):
    moment_chosen = Signal(object)  # the history and one snapshot of it, or None

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.worker = Worker(self, 30)
        self._figures: list[Figure] = []
        self.history: Analysis | None = None
        self.plots = [FigureView(90) for _ in range(3)]
        self.measured = TableView()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.age = QLabel()
        self.slider.setAccessibleName("Age")
        self.slider.valueChanged.connect(self._show_age)
        self.age.setTextFormat(Qt.TextFormat.PlainText)
        self.age.setFixedWidth(self.fontMetrics().horizontalAdvance("36500 days, at x = 000.00 ft") + 8)
        self.measured.setMaximumHeight(96)
        self.measured.clicked.connect(lambda index: document.move_cursor(self.measured.table.places[index.row()]))
        row = QHBoxLayout()
        layout = QVBoxLayout(self)
        row.setContentsMargins(6, 2, 6, 0)
        row.addWidget(self.slider, 1)
        row.addWidget(self.age)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for plot in self.plots:
            layout.addWidget(plot, 1)
        layout.addLayout(row)
        layout.addWidget(self.measured)
        Refresher(self, self.refresh, document.changed, document.cursor_moved)

    def refresh(self) -> None:
        analysis = self._document.analysis
        self._clear("Calculating…" if analysis else "No results.")
        if analysis is None or self._document.is_calculating:
            return

        def work(checkpoint: Checkpoint) -> tuple[Analysis, list[MeasuredLoss]]:
            history = (
                analysis
                if analysis.method.is_slow
                else apply_method(analysis.shared.cancellable(checkpoint), METHODS["time-step"])
            )
            return history, measured_losses(analysis)

        def show(found: tuple[Analysis, list[MeasuredLoss]]) -> None:
            history, measured = found
            self._show(analysis, history, measured)

        self.worker.start(work, done=show, refused=self._refuse)

    def _clear(self, reason: str) -> None:
        self.worker.cancel()
        self.history = None
        self.measured.hide()
        self.age.clear()
        self.moment_chosen.emit(None)
        for plot in self.plots:
            plot.show_figure(None, reason if plot is self.plots[0] else "")

    def _refuse(self, error: InputError) -> None:
        self._clear(self._document.in_words(error))

    def _show(self, design: Analysis, history: Analysis, measured: list[MeasuredLoss]) -> None:
        self._figures = history_figures(history, measured, design.method.title)
        self.measured.show_table(measured_table(history.project.display, design.method.title, measured))
        self.measured.setVisible(bool(measured))
        is_at_end = self.slider.value() in (0, self.slider.maximum())
        self.slider.setMaximum(len(history.response.history) - 1)
        if is_at_end:
            self.slider.setValue(self.slider.maximum())
        self.history = history
        self._show_age()

    def _show_age(self) -> None:
        if self.history is None:
            return
        history = self.history
        snapshot = self.history.response.history[self.slider.value()]
        x = history.project.display.text(history.x[history.stations[0]], LENGTH)
        self.age.setText(f"{significant(snapshot.age, 5)} days, at x = {x}")
        for plot, figure in zip(self.plots, self._figures, strict=True):
            span = figure.y_range()
            line = Curve(label="", x=np.full(2, math.log10(snapshot.age)), y=np.array(span), style=styles.OUTLINE)
            plot.show_figure(replace(figure, curves=[*figure.curves, line], y_limits=span))
        self.moment_chosen.emit((history, snapshot) if self.isVisible() else None)

    def showEvent(self, event: QShowEvent) -> None:
        self._show_age()

    def hideEvent(self, event: QHideEvent) -> None:
        self.moment_chosen.emit(None)
