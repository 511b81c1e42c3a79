"""A plot with handles on the selected tendon, to drag or nudge."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent

from prestress_gui.editing.draft import round_step
from prestress_gui.editing.tendon.points import without_point
from prestress_gui.editing.tendon.profiles import keeps_its_arcs, view_of
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.consistency import can_be_drawn
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Figure
from prestress_gui.ui.plots.canvas import GRAB_PIXELS
from prestress_gui.ui.plots.items import Stamp
from prestress_gui.ui.plots.layer import PAPER
from prestress_gui.ui.plots.plot import Plot
from prestress_gui.ui.state.document import Document
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import DIMENSION, LENGTH

_JITTER_PIXELS = 2.5
_GRIP = styles.Style(styles.TENDON.colour, 1.5)
_SQUARE = ((-4, -4), (4, -4), (4, 4), (-4, 4))
_DIAMOND = ((0, -5), (4.5, 0), (0, 5), (-4.5, 0))
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_TURNS = {Qt.Key.Key_PageDown: 1, Qt.Key.Key_PageUp: -1}


@dataclass(frozen=True)
class Handle:
    point: int
    x: float
    y: float
    is_inflection: bool = False  # of the segment that ends at the point
    is_arc: bool = False  # the start of the arc that rounds the point

    @property
    def is_point(self) -> bool:
        return not (self.is_inflection or self.is_arc)


@dataclass(frozen=True, eq=False)
class _Drag:
    pressed_at: QPointF
    handle_at: QPointF
    original: Data


class Drawer(Plot):
    selection_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document, self._drawable_figure)
        self._drag: _Drag | None = None
        self._is_moving_a_point = False  # within the very edit, which changes nothing else
        self._chosen: int | None = None
        self._handles: list[Handle] = []
        self._handles_of: tuple[Project, int] | None = None
        self._grips = self.pixel_layer(z=30)

    def make_figure(self) -> Figure:
        raise NotImplementedError

    def make_handles(self) -> list[Handle]:
        raise NotImplementedError

    def moved(self, handle: Handle, x: float, y: float, pull: float) -> Data:
        """The profile point's new values."""
        raise NotImplementedError

    def arc_handles(self, is_plan: bool) -> list[Handle]:
        view = view_of(self.document.project, self.document.tendon, is_plan)
        handles = []
        for point, tangent in enumerate(view.tangents):
            if tangent:
                x = view.x[point] - tangent * math.cos(view.direction(point))
                y = view.y[point] - tangent * math.sin(view.direction(point))
                handles.append(Handle(point, x, y, is_arc=True))
        return handles

    def _drawable_figure(self) -> Figure | None:
        return self.make_figure() if can_be_drawn(self.document.project) else None

    def display(self) -> Display:
        return self.document.display

    def holds_scale(self) -> bool:
        return self._drag is not None

    def handles(self) -> list[Handle]:
        """None while the draft is invalid, since the drawing is then of an older one."""
        document = self.document
        if not (document.is_valid and self.figure and document.tendon_path()):
            return []
        known = self._handles_of
        if not (known and known[0] is document.project and known[1] == document.tendon):
            self._handles = self.make_handles()
            self._handles_of = document.project, document.tendon
        return self._handles

    @property
    def chosen(self) -> Handle | None:
        handles = self.handles()
        return handles[self._chosen] if self._chosen is not None and self._chosen < len(handles) else None

    def _shown(self, handle: Handle) -> tuple[float, float]:
        return self.display().convert(handle.x, LENGTH), self.display().convert(handle.y, DIMENSION)

    def _pixels_of(self, handle: Handle) -> QPointF:
        x, y = self._shown(handle)
        return self.to_pixels(x, y)

    def _draw_handles(self) -> None:
        room = self.frame().adjusted(-1, -1, 1, 1)
        plain: list[Stamp] = []
        chosen: list[Stamp] = []
        for number, (handle, at) in enumerate(zip(self.handles(), self.handle_positions(), strict=True)):
            if room.contains(at):
                stamp = (_SQUARE if handle.is_point else _DIAMOND, at.x(), at.y())
                (chosen if number == self._chosen else plain).append(stamp)
        with self._grips as layer:
            layer.stamps(plain, PAPER, _GRIP)
            layer.stamps(chosen, styles.TENDON.colour, _GRIP)

    def redraw(self) -> None:
        super().redraw()
        self._draw_handles()

    def _choose(self, number: int | None) -> None:
        self._chosen = number
        self._draw_handles()
        self.selection_changed.emit()

    def handle_positions(self) -> list[QPointF]:
        mapping = self.mapping()
        return [mapping.map(QPointF(*self._shown(handle))) for handle in self.handles()]

    def handle_at(self, position: QPointF) -> int | None:
        offsets = [handle - position for handle in self.handle_positions()]
        distances = [np.hypot(offset.x(), offset.y()) for offset in offsets]
        return int(np.argmin(distances)) if distances and min(distances) <= GRAB_PIXELS + 2 else None

    def _change(self, handle: Handle, values: Data, gesture: object = None) -> None:
        document = self.document
        if not keeps_its_arcs(document.project, document.tendon, handle.point, values):
            document.said.emit("An arc would no longer fit. Make its radius smaller to go further.")
            return
        self._is_moving_a_point = document.is_continuing(gesture)
        try:
            document.edit(
                "moving a point",
                lambda draft: draft["tendons"][document.tendon]["profile"][handle.point].update(values),
                gesture,
            )
        finally:
            self._is_moving_a_point = False

    def press_in_frame(self, position: QPointF) -> None:
        self._choose(self.handle_at(position))
        if handle := self.chosen:
            original = self.document.get(("tendons", self.document.tendon, "profile", handle.point))
            self._drag = _Drag(pressed_at=position, handle_at=self._pixels_of(handle), original=original)
            self.document.begin_drag()
        else:
            super().press_in_frame(position)

    def drag(self, position: QPointF) -> None:
        drag = self._drag
        display = self.display()
        handle = self.chosen
        if drag is None:
            super().drag(position)
        elif handle:  # unless an undo in mid-drag took it away
            shift = position - drag.pressed_at
            target = self.to_plot(drag.handle_at + shift)
            values = self.moved(
                handle,
                display.to_engine(target.x(), LENGTH),
                display.to_engine(target.y(), DIMENSION),
                self.grab_length(),
            )
            # A hand that pulls straight up or along should not disturb the other coordinate.
            for key, is_still in (("x", abs(shift.x()) <= GRAB_PIXELS), ("y", abs(shift.y()) <= _JITTER_PIXELS)):
                if is_still and key in values:
                    values[key] = drag.original[key]
            self._change(handle, values, drag)

    def release(self) -> None:
        super().release()
        if self._drag:
            self._drag = None
            self.document.end_drag()

    def _nudge(self, handle: Handle, along: int, up: int) -> None:
        profile = self.document.project.tendons[self.document.tendon].profile
        display = self.display()
        step = (
            (profile[handle.point].x - profile[handle.point - 1].x) / 100
            if handle.is_inflection
            else round_step(display, LENGTH)
        )
        values = self.moved(handle, handle.x + along * step, handle.y + up * round_step(display, DIMENSION), 0.0)
        self._change(
            handle, {key: value for key, value in values.items() if (key not in ("y", "across")) == bool(along)}
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        handle = self.chosen
        document = self.document
        if key in _TURNS and self.handles():
            self._choose(0 if self._chosen is None else (self._chosen + _TURNS[key]) % len(self.handles()))
        elif handle and key in _ARROWS:
            stride = 10 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            self._nudge(handle, stride * _ARROWS[key][0], stride * _ARROWS[key][1])
        elif (
            handle
            and key == Qt.Key.Key_Delete
            and handle.is_point
            and len(document.project.tendons[document.tendon].profile) > 2
        ):
            self._choose(None)
            path = ("tendons", document.tendon, "profile")
            document.set(path, without_point(document.get(path), handle.point), "removing a point")
        elif key == Qt.Key.Key_Escape:
            self._choose(None)
        else:
            super().keyPressEvent(event)

    def pointer_shape(self, position: QPointF) -> Qt.CursorShape:
        return super().pointer_shape(position) if self.handle_at(position) is None else Qt.CursorShape.SizeAllCursor
