"""What the previews of a drawing share: its layers, its unit, and the picture of what was found."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QListWidget, QListWidgetItem, QWidget

from prestress_gui.errors import InputError
from prestress_gui.files.dxf.drawing import UNIT_CODES, Line, Point, Sketch, Tilted
from prestress_gui.presentation.figures.imported import Picture, picture_drawing
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.dialogs.importing.frame import PreviewDialog, caption_of, choice_box, mark_doubt
from prestress_gui.ui.editors.widgets import button, column_of, row_of
from prestress_gui.ui.plots.drawing_view import DrawingView
from prestress_gui.units.conversion import factor
from prestress_gui.units.display import Display


class DrawingPreview(PreviewDialog):
    """A subclass adds its own rows to the form, and reads the chosen lines."""

    def __init__(self, parent: QWidget, name: str, display: Display, sketch: Sketch, usual_layer: str = "") -> None:
        super().__init__(parent, f"Import {name}")
        self.display = display
        self._sketch = sketch
        self.shown = Picture()
        self.layers = QListWidget()
        self.layers.setAccessibleName("Layers")
        for layer in sketch.layers:
            item = QListWidgetItem(layer, self.layers)
            is_ticked = layer == usual_layer or usual_layer not in sketch.layers
            item.setCheckState(Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)
        self.unit = choice_box("Unit")
        self.unit.offer({unit: unit for unit in UNIT_CODES}, sketch.unit)
        self.picture = DrawingView(lambda width, height: picture_drawing(display, self.shown, width, height))
        self.layers.itemChanged.connect(self.start_again)
        self.unit.activated.connect(self.start_again)
        controls = QWidget()
        self.form = QFormLayout(controls)
        self.form.setContentsMargins(0, 0, 0, 6)
        self._captions: dict[QWidget, QLabel] = {self.layers: caption_of(self.layers)}
        self.add_control(self.unit)
        ticks = row_of(
            self._captions[self.layers],
            button("All", "Tick every layer", lambda: self._tick_all(Qt.CheckState.Checked)),
            button("None", "Tick no layer", lambda: self._tick_all(Qt.CheckState.Unchecked)),
        )
        side = column_of(controls, ticks, self.layers, stretch=self.layers)
        side.setFixedWidth(22 * self.fontMetrics().height())
        row = QHBoxLayout()
        row.addWidget(side)
        row.addWidget(self.picture, 1)
        self.body.addLayout(row, 1)
        self.resize(940, 560)

    def _tick_all(self, state: Qt.CheckState) -> None:
        with QSignalBlocker(self.layers):
            for row in range(self.layers.count()):
                self.layers.item(row).setCheckState(state)
        self.start_again()

    def add_control(self, control: QWidget) -> None:
        self._captions[control] = caption_of(control)
        self.form.addRow(self._captions[control], control)

    def point_to(self, control: QWidget) -> None:
        mark_doubt(self._captions[control], True)

    def in_mm(self, line: Sequence[Point]) -> Line:
        scale = factor(self.unit.currentData() or "mm", "mm")
        return [(x * scale, y * scale) for x, y in line]

    def start_again(self) -> None:
        """With other lines, or another unit, what was chosen among the old ones means nothing."""
        self.read()

    def take(self, lines: Sequence[Line], unit: str, notes: list[str]) -> str:
        """Sets the picture, adds to the notes and sums up; or raises InputError."""
        raise NotImplementedError

    def read(self) -> None:
        items = map(self.layers.item, range(self.layers.count()))
        names = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        lines = [line for name in names for line in self._sketch.layers[name]]
        notes = list(self._sketch.notes)
        if any(isinstance(line, Tilted) for line in lines):
            notes.append("Some lines are not flat. They are taken as seen from above, by their x and y.")
        self.shown = Picture(faint=[self.in_mm(line) for line in lines])
        for caption in self._captions.values():
            mark_doubt(caption, False)
        if not lines:
            self.point_to(self.layers)
            self.report("Tick the layers to read.", notes, False)
        elif self.unit.currentData() is None:
            self.point_to(self.unit)
            self.report("The drawing does not say its unit. Choose it.", notes, False)
        else:
            try:
                self.report(self.take(lines, self.unit.currentData(), notes), notes, True)
            except InputError as error:
                self.report(str(error), notes, False)
        self.picture.refresh()


def refusal(error: InputError, request: str) -> InputError:
    return InputError.at((), f"The drawing {error}. {request}".strip())


@contextmanager
def telling_of(parent: QWidget, path: Path) -> Iterator[None]:
    with questions.telling(parent, "Nothing was changed."):
        try:
            yield
        except InputError as error:
            raise error.in_file(path) from None
