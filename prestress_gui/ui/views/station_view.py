"""The section at the cursor, with buttons that choose what is drawn beside it."""

from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QVBoxLayout, QWidget

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.response.response import Snapshot
from prestress_gui.presentation.figures.section.station_drawing import (
    force_drawing,
    snapshot_drawing,
    strain_drawing,
    stress_drawing,
)
from prestress_gui.presentation.kit.drawing import Drawing
from prestress_gui.ui.editors.widgets import toggle_button
from prestress_gui.ui.plots.drawing_view import DrawingView
from prestress_gui.ui.plots.picture_commands import add_picture_commands
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import Refresher

_TIPS = {
    "Stress": "By the design method",
    "Compare": "An estimate's stresses and those from equilibrium, one over the other",
    "Strain": "From equilibrium",
    "Forces": "How concrete, bars and tendons share the force, from equilibrium",
}


class StationView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._moment: tuple[Analysis, Snapshot] | None = None
        self.canvas = DrawingView(self._draw, backs_text=True)
        self.modes = QButtonGroup(self)
        add_picture_commands(self.canvas)
        self.canvas.setMinimumSize(250, 200)
        row = QHBoxLayout()
        row.setSpacing(2)
        for name, tip in _TIPS.items():
            button = toggle_button(name)
            button.setToolTip(tip)
            self.modes.addButton(button)
            row.addWidget(button)
        row.addStretch()
        self.modes.buttons()[0].setChecked(True)
        self.modes.buttonClicked.connect(self.canvas.refresh)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.canvas, 1)
        layout.addLayout(row)
        Refresher(self, self.canvas.refresh, document.changed, document.cursor_moved, document.opinion_changed)

    def show_moment(self, moment: tuple[Analysis, Snapshot] | None) -> None:
        """One age of a history, in place of the usual stages."""
        self._moment = moment
        for button in self.modes.buttons():
            button.setEnabled(moment is None)
        self.canvas.refresh()

    def _draw(self, width: float, height: float) -> Drawing | None:
        if self._moment:
            history, snapshot = self._moment
            return snapshot_drawing(history, int(history.stations[0]), snapshot, width, height)
        analysis = self._document.analysis
        other = self._document.opinion.other
        mode = next(button.text() for button in self.modes.buttons() if button.isChecked())
        if analysis is None:
            return None
        point = int(analysis.stations[0])
        if mode in ("Stress", "Compare"):
            return stress_drawing(analysis, point, width, height, other if mode == "Compare" else None)
        if true := other if analysis.method.is_estimate else analysis:
            return (strain_drawing if mode == "Strain" else force_drawing)(true, point, width, height)
        return None
