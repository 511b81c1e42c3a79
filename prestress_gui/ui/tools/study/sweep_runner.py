"""Run, cancel and export, with a progress bar, for either kind of study."""

from collections.abc import Callable, Generator
from contextlib import closing
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from prestress_gui.ui.editors.widgets import button
from prestress_gui.ui.state.background import Checkpoint, Worker

_POLL = 200  # ms


class SweepRunner(QWidget):
    ended = Signal()  # whether finished or cancelled

    def __init__(self, run: Callable[[], None], export: Callable[[], None]) -> None:
        super().__init__()
        self.results: list[Any] = []
        self.worker = Worker(self)
        self.progress = QProgressBar()
        self._timer = QTimer(self)
        self.run_button = button("Run", "Start the study", run)
        self.cancel_button = button("Cancel", "Stop, and keep what is done", self.cancel)
        self.export_button = button("Export xlsx or CSV…", "Save every row", export)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.run_button, self.cancel_button, self.progress, self.export_button):
            row.addWidget(widget)
        self._timer.timeout.connect(lambda: self.progress.setValue(len(self.results)))
        self._enable(is_running=False)

    def _enable(self, is_running: bool) -> None:
        self.run_button.setEnabled(not is_running)
        self.cancel_button.setEnabled(is_running)
        self.export_button.setEnabled(bool(self.results) and not is_running)

    def start(self, items: Generator[Any, None, None], count: int) -> None:
        self.results = results = []

        def work(checkpoint: Checkpoint) -> None:
            with closing(items):
                for item in items:
                    checkpoint()
                    results.append(item)

        self.progress.setRange(0, count)
        self.progress.setValue(0)
        self.progress.setFormat("%v of %m")
        self._enable(is_running=True)
        self._timer.start(_POLL)
        self.worker.start(work, lambda _: None, first=self._end)

    def cancel(self) -> None:
        if self.worker.is_busy:
            self.worker.cancel()
            self.progress.setFormat("Cancelled at %v of %m")
            self._end()

    def _end(self) -> None:
        self.results = list(self.results)  # the thread may still add one
        self._timer.stop()
        self.progress.setValue(len(self.results))
        self._enable(is_running=False)
        self.ended.emit()
