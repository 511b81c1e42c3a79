"""A large drawing of the section: its outline or its strands, over its live properties."""

from collections import Counter
from functools import partial
from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QCheckBox, QLabel, QTabWidget, QToolButton, QVBoxLayout, QWidget

from prestress_gui.editing.tendon.strands import KINDS, filled_places
from prestress_gui.model.reading.fields import About
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.tables.geometry import properties_table
from prestress_gui.ui.editors.loose_field import LooseField
from prestress_gui.ui.editors.widgets import column_of, icon_button, plain_label, restyle, row_of, toggle_button
from prestress_gui.ui.icons import icon
from prestress_gui.ui.plots.editors.outline_canvas import OutlineCanvas, Tool
from prestress_gui.ui.plots.editors.section_canvas import SectionCanvas
from prestress_gui.ui.plots.editors.strand_canvas import StrandCanvas
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import Refresher
from prestress_gui.ui.tools.tool_window import ToolWindow
from prestress_gui.ui.views.table_view import EMPTY, TableView
from prestress_gui.units.kinds import DIMENSION, System

_MARKS = {"straight": "● Straight", "harped": "▲ Harped", "debonded": "■ Debonded"}

_TOOLS: dict[Tool, tuple[str, str, str]] = {
    "move": (
        "Move corners",
        "cursor-default-outline",
        "Drag a corner, or nudge it with the arrow keys. Double-click an edge to add one; right-click to remove it.",
    ),
    "outline": (
        "Draw outline",
        "vector-polyline",
        "Click each corner, then the first again or Enter. Half a shape that starts and ends on the axis is mirrored.",
    ),
    "void": ("Draw void", "vector-triangle", "Click each corner of the void, then the first again or Enter."),
    "rectangle": ("Square void", "rectangle-outline", "Drag from one corner of the void to the opposite one."),
    "circle": ("Round void", "circle-outline", "Drag from the void's centre to its edge."),
}


def _fit_button(canvas: SectionCanvas) -> QToolButton:
    return icon_button("fit-to-screen-outline", "Show the whole section (Home)", canvas.reset_zoom)


class SectionEditor(ToolWindow):
    title = "Section editor"

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent)
        self.section = document.project.member.section
        self.outline = OutlineCanvas(document, lambda: self.section)
        self.strands = StrandCanvas(document)
        self.properties = TableView()
        self.tabs = QTabWidget()
        self._state = plain_label()
        self._count = plain_label()
        self.tabs.addTab(self._outline_page(), "Outline")
        self.tabs.addTab(self._strand_page(), "Strands")
        self.properties.setFixedHeight(7 * (self.fontMetrics().height() + 5) + 4)
        layout = QVBoxLayout(self)
        layout.addWidget(self.tabs, 1)
        layout.addWidget(self._state)
        layout.addWidget(self.properties)
        self.resize(min(self.width(), 860), self.height())
        Refresher(self, self.refresh, document.changed, document.cursor_moved)

    def _size(self, canvas: SectionCanvas, key: str, label: str, starts: tuple[str, ...], least: float) -> LooseField:
        def use(value: float) -> None:
            setattr(canvas, key, value)
            canvas.refresh()

        about = About(label, kind=DIMENSION, possible=(least, 2000))
        return LooseField(self.document, about, dict(zip(get_args(System), starts, strict=True)), use)

    def _switch(self, canvas: SectionCanvas, key: str, label: str) -> QCheckBox:
        box = QCheckBox(label)
        box.setChecked(True)
        box.toggled.connect(lambda is_on: setattr(canvas, key, is_on))
        box.toggled.connect(canvas.refresh)
        return box

    def _outline_page(self) -> QWidget:
        self._hint = plain_label()
        self.tools: dict[Tool, QToolButton] = {}
        group = QButtonGroup(self)
        for tool, (title, symbol, _) in _TOOLS.items():
            self.tools[tool] = choice = toggle_button(title)
            choice.setIcon(icon(symbol))
            choice.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            choice.clicked.connect(partial(self._use_tool, tool))
            group.addButton(choice)
        self.outline.tool_finished.connect(self.tools["move"].click)
        self.tools["move"].click()
        self.snap = self._size(self.outline, "snap", "Snap", ("1/4 in", "5 mm", "0.5 cm"), 0.01)
        self.symmetry = self._switch(self.outline, "is_symmetrical", "Keep symmetrical")
        self.dimensions = self._switch(self.outline, "shows_dimensions", "Dimensions")
        readout = QLabel()
        self.outline.read_out.connect(readout.setText)
        options = row_of(QLabel("Snap to"), self.snap, self.symmetry, self.dimensions, QLabel("   "), readout)
        return self._page(
            column_of(row_of(*self.tools.values(), _fit_button(self.outline)), options), self.outline, self._hint
        )

    def _use_tool(self, tool: Tool, *_: object) -> None:
        self.outline.use_tool(tool)
        self.outline.setFocus()
        self._hint.setText(f"{_TOOLS[tool][2]} The wheel zooms, and the middle button pans.")

    def _strand_page(self) -> QWidget:
        self.kinds = QButtonGroup(self)
        for number, kind in enumerate(KINDS):
            self.kinds.addButton(toggle_button(_MARKS[kind]), number)
        self.kinds.buttons()[0].setChecked(True)
        self.kinds.idClicked.connect(lambda number: setattr(self.strands, "kind", KINDS[number]))
        self.first_row = self._size(self.strands, "first_row", "First row", ("2.5 in", "60 mm", "6 cm"), 10)
        self.spacing = self._size(self.strands, "spacing", "Spacing", ("2 in", "50 mm", "5 cm"), 25)
        controls = [*self.kinds.buttons(), QLabel("First row"), self.first_row, QLabel("Spacing"), self.spacing]
        symmetry = self._switch(self.strands, "is_symmetrical", "Keep symmetrical")
        return self._page(row_of(*controls, symmetry, _fit_button(self.strands)), self.strands, self._count)

    def _page(self, controls: QWidget, canvas: QWidget, note: QWidget) -> QWidget:
        page = column_of(controls, canvas, note, stretch=canvas)
        page.setContentsMargins(4, 4, 4, 4)
        return page

    def show_section(self, name: str, page: int) -> None:
        self.section = name
        self.tabs.setCurrentIndex(page)
        self.outline.reset_zoom()
        self.refresh()

    def _strand_summary(self) -> str:
        project = self.document.project
        counts = Counter(filled_places(project).values())
        text = ", ".join(f"{counts[kind]} {kind}" for kind in KINDS)
        text += ". Click to place or clear a strand; set harping and sleeves on each group's profile and page."
        others = sum(not tendon.strand_places for tendon in project.tendons)
        if others == 1:
            text += " 1 other tendon is not on the grid."
        elif others > 1:
            text += f" {others} other tendons are not on the grid."
        return text

    def refresh(self) -> None:
        document = self.document
        shared = self.document.shared
        if self.section not in document.get(("sections",)):
            self.section = document.get(("member", "section"))
        self.setWindowTitle(f"{self.title}: {self.section} – Prestress")
        self._count.setText(self._strand_summary())
        table = properties_table(shared, int(shared.stations[0])) if shared else EMPTY
        self.properties.show_table(table)
        self._state.setText(f"Not up to date: {document.first_problem}" if document.problems else table.title)
        restyle(self._state, f"color: {styles.FAULT};" if document.problems else "")
        self.outline.refresh()
        self.strands.refresh()
