"""Every method at the cursor. Clicking one makes it the design method."""

from PySide6.QtCore import QModelIndex, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QVBoxLayout, QWidget

from prestress_gui.comparison.methods import Comparison, compare
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.engine.standards import method_id_of
from prestress_gui.presentation.figures.loss_bars import Segment, bar_segments, draw_loss_legend
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.drawing import TEXT_HEIGHT, Drawing
from prestress_gui.presentation.kit.table import table_of_columns
from prestress_gui.presentation.tables.comparison import MethodRow, loss_name, method_rows, result_columns
from prestress_gui.ui import theme
from prestress_gui.ui.editors.widgets import plain_label
from prestress_gui.ui.plots.drawing_view import DrawingView
from prestress_gui.ui.state.background import Checkpoint, Worker
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import Refresher
from prestress_gui.ui.views.table_view import EMPTY, Index, TableView
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import LENGTH, STEEL_STRESS

_BAR_COLUMN = 1


class _Bars(QStyledItemDelegate):
    """Paints a row's stacked bar in place of its text."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.segments: list[list[Segment]] = []

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if self.segments[index.row()]:
            option.text = ""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        room = QRectF(option.rect).adjusted(4, 3, -4, -3)
        for start, end, colour in self.segments[index.row()]:
            bar = QRectF(room.left() + start * room.width(), room.top(), (end - start) * room.width(), room.height())
            painter.fillRect(bar, theme.colour(colour))


def _legend(width: float, height: float) -> Drawing:
    drawing = Drawing(width, height)
    draw_loss_legend(drawing, 6)
    return drawing


def _briefly(heading: str) -> str:
    """To leave room for the bars."""
    return heading.replace("Total loss", "Loss").replace("Final stress", "Final").replace("Fibre stress", "Concrete")


def _in_place_of_the_bar(display: Display, row: MethodRow, is_refused: bool) -> str:
    if row.fibre:
        return ", ".join(f"{loss_name(key)} {display.number(loss, STEEL_STRESS)}" for key, loss in row.losses.items())
    return "Does not apply" if is_refused else row.notes[0]


class MethodsView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.worker = Worker(self, 100)
        self.rows: list[MethodRow] = []
        self.table = TableView()
        self._bars = _Bars(self)
        self.caption = plain_label()
        self.notes = plain_label()
        self.table.setAccessibleName("Methods")
        self.table.setItemDelegateForColumn(_BAR_COLUMN, self._bars)
        self.table.setMouseTracking(True)
        self.table.entered.connect(lambda index: self._explain(index.row()))
        self.table.clicked.connect(self._choose)
        self.table.activated.connect(self._choose)
        self.notes.setFixedHeight(3 * self.fontMetrics().lineSpacing())
        self.notes.setAlignment(Qt.AlignmentFlag.AlignTop)
        legend = DrawingView(_legend)
        legend.setFixedHeight(round(TEXT_HEIGHT) + 4)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 0)
        layout.setSpacing(2)
        for part in (self.caption, legend, self.table, self.notes):
            layout.addWidget(part)
        Refresher(self, self.refresh, document.changed, document.cursor_moved)

    def refresh(self) -> None:
        self.worker.cancel()
        shared = self._document.shared
        if shared is None:
            self.table.show_table(EMPTY)
            return
        quick = compare(shared, [method for method in METHODS.values() if not method.is_slow])

        def add_slow_methods(checkpoint: Checkpoint) -> Comparison:
            slow = compare(shared.cancellable(checkpoint), [method for method in METHODS.values() if method.is_slow])
            return Comparison(quick.analyses | slow.analyses, quick.refusals | slow.refusals)

        self._show(quick)
        self.worker.start(add_slow_methods, self._show)

    def _show(self, comparison: Comparison) -> None:
        document = self._document
        shared = self._document.shared
        assert shared
        display = shared.project.display
        self.rows = rows = method_rows(shared.project, comparison, document.tendon)
        self._bars.segments = bar_segments(rows)
        design = next((number for number, row in enumerate(rows) if row.id == method_id_of(shared.project)), -1)
        columns = {
            "Method": [f"{row.title} ⚠" if row.fibre and row.notes else row.title for row in rows],
            "Losses": [_in_place_of_the_bar(display, row, row.id in comparison.refusals) for row in rows],
            **{_briefly(heading): cells for heading, cells in result_columns(display, rows).items()},
        }
        table = table_of_columns("Methods", columns, text_columns={0, 1, len(columns) - 1})
        self.table.show_table(table, design)
        self.table.horizontalHeader().setSectionResizeMode(_BAR_COLUMN, QHeaderView.ResizeMode.Stretch)
        name = shared.project.tendons[document.tendon].name if document.tendon < len(shared.tendons) else "The member"
        x = display.text(shared.grid.x[shared.stations[0]], LENGTH)
        jacking = next((f", jacked to {display.text(row.jacking, STEEL_STRESS)}" for row in rows if row.jacking), "")
        self.caption.setText(f"{name} at x = {x}{jacking}. Click a method to design by it.")
        self._explain(design)

    def _explain(self, number: int) -> None:
        row = self.rows[number]
        self.notes.setText(f"{row.title}: " + ("; ".join(row.notes) or METHODS[row.id].source) + ".")
        colour = theme.CAUTION if row.fibre else styles.FAULT
        self.notes.setStyleSheet(f"color: {theme.colour(colour).name()};" if row.notes else "")

    def _choose(self, index: QModelIndex) -> None:
        row = self.rows[index.row()]
        self._explain(index.row())
        if row.fibre or (METHODS[row.id].is_slow and self.worker.is_busy):
            self._document.set(("losses", "method"), row.id, "change of method")
