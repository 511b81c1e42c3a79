"""The base of the section editor's two drawings: to scale, on a grid, with dimensions."""

import numpy as np
from PySide6.QtCore import QPointF

from prestress_gui.engine.formula.terms import Array
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.drawing import message_drawing
from prestress_gui.ui import theme
from prestress_gui.ui.plots.canvas import Canvas
from prestress_gui.ui.plots.layer import Layer
from prestress_gui.units.display import significant

_MARGIN = 0.16  # of the section's size
_OFFSET = 30.0  # pixels, from the section to an overall dimension
_MOST_DIMENSIONED = 200  # edges


def _dimension(layer: Layer, start: QPointF, end: QPointF, text: str) -> None:
    is_level = start.y() == end.y()
    tick = QPointF(0, 4) if is_level else QPointF(4, 0)
    lines = [(start, end), (start - tick, start + tick), (end - tick, end + tick)]
    layer.rings([[(point.x(), point.y()) for point in line] for line in lines], styles.AXIS)
    middle = (start + end) / 2
    layer.text(text, middle.x() - 4 * (not is_level), middle.y(), (0.5, 1) if is_level else (1, 0.5), is_bold=True)


class SectionCanvas(Canvas):
    def __init__(self) -> None:
        super().__init__(keeps_proportions=True)
        self.is_symmetrical = True
        self.shapes = self.layer()
        self.labels = self.pixel_layer()

    def fit(self, outline: Array) -> None:
        low, high = outline.min(axis=0), outline.max(axis=0)
        left, bottom = (low - _MARGIN * (high - low)).tolist()
        right, top = (high + _MARGIN * (high - low)).tolist()
        self.axes.set_visible(True)
        self.set_whole((left, right), (bottom, top))

    def show_message(self, text: str) -> None:
        self.axes.set_visible(False)
        self.shapes.clear()
        with self.labels as layer:
            layer.drawing(message_drawing(self.width(), self.height(), text))

    def draw_overall_sizes(self, layer: Layer, outline: Array, unit: str) -> None:
        low, high = outline.min(axis=0), outline.max(axis=0)
        top_left, bottom_right = self.to_pixels(low[0], high[1]), self.to_pixels(high[0], low[1])
        width, height = (f"{significant(size, 5)} {unit}" for size in (high - low).tolist())
        above, beside = top_left.y() - _OFFSET, top_left.x() - _OFFSET
        _dimension(layer, QPointF(top_left.x(), above), QPointF(bottom_right.x(), above), width)
        _dimension(layer, QPointF(beside, top_left.y()), QPointF(beside, bottom_right.y()), height)

    def draw_edge_lengths(self, layer: Layer, rings: list[Array]) -> None:
        """Of those edges that have room. A sloping one has its run and its rise."""
        if sum(map(len, rings)) > _MOST_DIMENSIONED:
            rings = rings[:1] if len(rings[0]) <= _MOST_DIMENSIONED else []
        scale = self.mapping().m11()
        for number, ring in enumerate(rings):
            following = np.roll(ring, -1, axis=0)
            turning = np.sign((ring[:, 0] * following[:, 1] - following[:, 0] * ring[:, 1]).sum())
            for start, end in zip(ring, following, strict=True):
                run = end - start
                text = " × ".join(significant(size, 5) for size in abs(run).tolist() if size > 1e-9)
                length = float(np.hypot(*run))
                is_upright = abs(run[1]) > abs(run[0])
                middle = self.to_pixels(*((start + end) / 2).tolist())
                if length * scale > (16 if is_upright else theme.text_width(text)) and self.frame().contains(middle):
                    across, up = np.array([run[1], -run[0]]) / length * turning * (-1 if number else 1)
                    anchor = (0.5 - 0.5 * round(across), 0.5 + 0.5 * round(up))
                    layer.text(text, middle.x() + 5 * across, middle.y() - 4 * up, anchor, styles.GUIDE.colour)
