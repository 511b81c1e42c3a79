"""Draws a free outline and its voids, and drags, adds and removes their corners."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from prestress_gui.editing.draft import get
from prestress_gui.editing.section.outlines import Corner, OutlineEdit, Point, circle, rectangle
from prestress_gui.editing.section.sections import as_outline, set_shape
from prestress_gui.engine.formula.terms import Array
from prestress_gui.errors import FieldPath
from prestress_gui.model.project import Data
from prestress_gui.model.section.shapes import Outline
from prestress_gui.presentation.kit import styles
from prestress_gui.ui.plots.editors.section_canvas import SectionCanvas
from prestress_gui.ui.plots.layer import PAPER
from prestress_gui.ui.state.document import Document
from prestress_gui.units.conversion import factor
from prestress_gui.units.display import significant

Tool = Literal["move", "outline", "void", "rectangle", "circle"]
_REACH = 9.0  # pixels
_STEPS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_DRAGGED_SHAPES = {"rectangle": rectangle, "circle": circle}
_CORNER = styles.Style(styles.TENDON.colour)


@dataclass(frozen=True, eq=False)
class _Drag:
    outline: Outline  # as it was when the corner was taken hold of


class OutlineCanvas(SectionCanvas):
    read_out = Signal(str)
    tool_finished = Signal()

    def __init__(self, document: Document, section: Callable[[], str]) -> None:
        super().__init__()
        self._document = document
        self._section = section
        self.snap = 5.0  # mm
        self.shows_dimensions = True
        self.tool: Tool = "move"
        self._chosen: Corner | None = None
        self._drag: _Drag | None = None
        self._clicked: list[Point] = []  # of the shape that is being drawn
        self._pointer: Point | None = None
        self._sketch = self.layer(z=5)

    def use_tool(self, tool: Tool) -> None:
        self.tool = tool
        self._clicked = []
        self._chosen = None
        self.setCursor(Qt.CursorShape.ArrowCursor if tool == "move" else Qt.CursorShape.CrossCursor)
        self.refresh()

    # The outline

    def _path(self) -> FieldPath:
        return "sections", self._section(), "outline"

    def _outline(self) -> Outline | None:
        """The last that was valid. A template is shown as the outline that an edit here makes of it."""
        project = self._document.project
        section = project.sections.get(self._section())
        if section is None or self._document.get(self._path()[:-1]) is None:
            return None
        return section.outline or Outline.model_validate(as_outline(section, project.display))

    def _rings(self, outline: Outline) -> list[Array]:
        """As drafted, so that a corner dragged across an edge can be seen and dragged back."""
        if table := self._document.get(self._path()):
            with suppress(ValueError):
                return [
                    np.array(ring, dtype=float).reshape(-1, 2) for ring in (table["points"], *table.get("voids", ()))
                ]
        return [np.array(ring) for ring in (outline.points, *outline.voids)]

    def corner_position(self, corner: Corner) -> QPointF:
        outline = self._outline()
        assert outline
        return self.to_pixels(*self._rings(outline)[corner[0]][corner[1]])

    def redraw(self) -> None:
        if (outline := self._outline()) is None:
            self.show_message("Mend the section's values first.")
            return
        if not self._drag:  # so that the shape moves under the mouse, and not the scale
            self.fit(np.array(outline.points))
        rings = self._rings(outline)
        is_faulty = any(problem.path[:3] == self._path() for problem in self._document.problems)
        edge = styles.Style(styles.FAULT, 2) if is_faulty else styles.OUTLINE
        with self.shapes as shapes, self.labels as labels:
            shapes.rings(rings, edge.faint() if self.tool == "outline" else edge, styles.CONCRETE_FILL)
            if self.is_symmetrical:
                shapes.curve([OutlineEdit(outline, {}, True).axis] * 2, self.ranges()[1], styles.GUIDE)
            if self.tool == "move":
                across, up = np.concatenate(rings).T
                shapes.dots(across, up, 7, PAPER, _CORNER, "s")
            if self._chosen and self._is_known(outline, self._chosen):
                across, up = rings[self._chosen[0]][self._chosen[1]]
                shapes.dots([across], [up], 8, _CORNER.colour, _CORNER, "s")
            if self.shows_dimensions and self.tool != "outline":
                self.draw_overall_sizes(labels, rings[0], outline.unit)
                self.draw_edge_lengths(labels, rings)
        self._draw_sketch()

    def _sketched(self) -> list[Point]:
        corners = self._clicked + ([self._pointer] if self._pointer and self.tool != "move" else [])
        if self.tool in _DRAGGED_SHAPES and len(corners) == 2:
            shape = _DRAGGED_SHAPES[self.tool](*corners)
            return [*shape, shape[0]]
        return corners

    def _draw_sketch(self) -> None:
        with self._sketch as layer:
            if corners := self._sketched():
                layer.rings([corners], styles.TENDON)
                across, up = np.array([*self._clicked, corners[-1]]).T
                layer.dots(across, up, 6, _CORNER.colour)

    # Places

    def _point_at(self, outline: Outline, position: QPointF) -> Point:
        step = self.snap / factor(outline.unit, "mm")
        at = self.to_plot(position)
        across, up = (float(significant(round(value / step) * step, 9)) for value in (at.x(), at.y()))
        return across, up

    def _nearest(self, outline: Outline, position: QPointF, is_edge: bool) -> Corner | None:
        """A corner, or the edge that follows one."""
        found = []
        at = np.array(self.to_plot(position).toTuple())
        for ring, corners in enumerate(self._rings(outline)):
            run = (np.roll(corners, -1, axis=0) - corners) * is_edge
            along = (((at - corners) * run).sum(axis=1) / np.maximum((run**2).sum(axis=1), 1e-18)).clip(0, 1)
            distances = np.linalg.norm(corners + along[:, None] * run - at, axis=1)
            found.append((distances.min(), (ring, int(distances.argmin()))))
        distance, corner = min(found)
        return corner if distance * self.mapping().m11() <= _REACH and self._is_known(outline, corner) else None

    def _is_known(self, outline: Outline, corner: Corner) -> bool:
        """Whether the draft's corners are numbered as the last valid outline's are."""
        counts = list(map(len, (outline.points, *outline.voids)))
        is_alike = counts == list(map(len, self._rings(outline)))
        return is_alike and corner[0] < len(counts) and corner[1] < counts[corner[0]]

    # Edits

    def _edit(self, text: str, outline: Outline, change: Callable[[OutlineEdit], None]) -> None:
        def apply(draft: Data) -> None:
            table = get(draft, self._path()[:-1])
            if "outline" not in table:
                set_shape(table, "outline", outline.model_dump(mode="json", exclude_unset=True))
            change(OutlineEdit(outline, table["outline"], self.is_symmetrical))

        self._document.edit(text, apply, self._drag)

    def _say(self, outline: Outline, point: Point) -> None:
        self.read_out.emit(f"Across {significant(point[0])}, up {significant(point[1])} {outline.unit}")

    def _move(self, outline: Outline, corner: Corner, to: Point) -> None:
        self._edit("moving a corner", outline, lambda edit: edit.move(corner, to))
        self._say(outline, to)

    def _remove(self, outline: Outline, corner: Corner) -> None:
        self._chosen = None
        self._edit("removing a corner", outline, lambda edit: edit.remove(corner))

    def _finish(self, outline: Outline, corners: list[Point]) -> None:
        if len(set(corners)) >= 3 and self.tool == "outline":
            self._edit("drawing an outline", outline, lambda edit: edit.redraw(corners))
        elif len(set(corners)) >= 3:
            self._edit("adding a void", outline, lambda edit: edit.add_void(corners))
        self.tool_finished.emit()

    # Events

    def press(self, position: QPointF) -> None:
        if (outline := self._outline()) is None:
            return
        point = self._point_at(outline, position)
        if self.tool == "move":
            self._chosen = self._nearest(outline, position, is_edge=False)
            self._drag = _Drag(outline) if self._chosen else None
        elif len(self._clicked) >= 3 and (self.to_pixels(*self._clicked[0]) - position).manhattanLength() <= _REACH:
            self._finish(outline, self._clicked)
        elif point not in self._clicked[-1:]:
            self._clicked.append(point)
            self._pointer = point
        self.refresh()

    def hover(self, position: QPointF) -> None:
        if outline := self._outline():
            self._pointer = self._point_at(outline, position)
            self._say(outline, self._pointer)
            self._draw_sketch()

    def drag(self, position: QPointF) -> None:
        if self._drag and self._chosen:
            self._move(self._drag.outline, self._chosen, self._point_at(self._drag.outline, position))
        else:
            self.hover(position)

    def release(self) -> None:
        self._drag = None
        outline = self._outline()
        if outline and self.tool in _DRAGGED_SHAPES and len(set(self._sketched())) > 2:
            self._finish(outline, self._sketched()[:-1])
        elif self.tool in _DRAGGED_SHAPES:
            self._clicked = []
        self.refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        outline = self._outline()
        is_right = event.button() == Qt.MouseButton.RightButton
        if is_right and outline and (corner := self._nearest(outline, event.position(), is_edge=False)):
            self._remove(outline, corner)
        else:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        outline = self._outline()
        position = event.position()
        if outline and self.tool in ("outline", "void"):
            self._finish(outline, self._clicked)
        elif outline and self.tool == "move" and not self._nearest(outline, position, is_edge=False):
            at = self._point_at(outline, position)
            if edge := self._nearest(outline, position, is_edge=True):
                self._edit("adding a corner", outline, lambda edit: edit.add_after(edge, at))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        outline = self._outline()
        corner = self._chosen
        key = Qt.Key(event.key())
        if outline and self.tool != "move" and key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self._finish(outline, [] if key == Qt.Key.Key_Escape else self._clicked)
        elif self._clicked and key == Qt.Key.Key_Backspace:
            self._clicked.pop()
            self._draw_sketch()
        elif outline and corner and self._is_known(outline, corner) and key == Qt.Key.Key_Delete:
            self._remove(outline, corner)
        elif outline and corner and self._is_known(outline, corner) and key in _STEPS:
            step = self.snap / factor(outline.unit, "mm")
            across, up = self._rings(outline)[corner[0]][corner[1]] + np.array(_STEPS[key]) * step
            self._move(outline, corner, (round(float(across), 9), round(float(up), 9)))
        else:
            super().keyPressEvent(event)
