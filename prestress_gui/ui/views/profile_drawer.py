"""The elevation, with a handle to drag at each point of the selected tendon."""

from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent

from prestress_gui.editing.profiles import dragged, point_on_curve
from prestress_gui.engine.tendon_path import TendonPath
from prestress_gui.model.consistency import can_be_drawn
from prestress_gui.model.project import Data
from prestress_gui.presentation import styles
from prestress_gui.presentation.elevation import elevation_figure
from prestress_gui.presentation.figures import Figure
from prestress_gui.ui import theme
from prestress_gui.ui.document import Document
from prestress_gui.ui.views.plot import GRAB_PIXELS, Plot
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import DIMENSION, LENGTH

_JITTER_PIXELS = 2.5


@dataclass(frozen=True, eq=False)
class _Drag:
    point: int
    pressed_at: QPointF
    handle_at: QPointF
    original: Data


class ProfileDrawer(Plot):
    def __init__(self, document: Document) -> None:
        super().__init__(document, self._elevation)
        self._drag: _Drag | None = None
        self._handles = self.add(pg.ScatterPlotItem(size=10, symbol="s"), 10)
        self.setToolTip(
            "Drag a point to move it. Double-click the tendon to add one. Click another tendon to select it."
        )

    def display(self) -> Display:
        return self.document.display

    def holds_scale(self) -> bool:
        return self._drag is not None

    def _elevation(self) -> Figure | None:
        project = self.document.project
        return elevation_figure(project, self.document.tendon) if can_be_drawn(project) else None

    def _points(self) -> list[tuple[float, float]]:
        """None while the draft is invalid, since the drawing is then of an older one."""
        document, display = self.document, self.display()
        if not (document.is_valid and self.figure and document.tendon_path()):
            return []
        profile = document.project.tendons[document.tendon].profile
        return [(display.convert(point.x, LENGTH), display.convert(point.y, DIMENSION)) for point in profile]

    def refresh(self) -> None:
        super().refresh()
        self._handles.setData(pos=self._points(), pen=theme.pen(styles.TENDON), brush=theme.paper())

    def handle_positions(self) -> list[QPointF]:
        return [self.to_pixels(x, y) for x, y in self._points()]

    def _handle_at(self, position: QPointF) -> int | None:
        distances = [np.hypot(*(handle - position).toTuple()) for handle in self.handle_positions()]
        return int(np.argmin(distances)) if distances and min(distances) <= GRAB_PIXELS + 2 else None

    def _tendons_at(self, position: QPointF) -> list[int]:
        """Nearest first."""
        project, display, at = self.document.project, self.display(), self.to_plot(position).x()
        x, found = np.array([display.to_engine(at, LENGTH)]), []
        for index, tendon in enumerate(project.tendons if self._points() else ()):
            path = TendonPath(tendon, project.member)
            distance = abs(
                self.to_pixels(at, display.convert(float(path.height(x, x)[0]), DIMENSION)).y() - position.y()
            )
            if path.start < x[0] < path.end and distance <= GRAB_PIXELS:
                found.append((round(distance), index != self.document.tendon, index))
        return [index for *_, index in sorted(found)]

    def press(self, position: QPointF) -> None:
        document, point = self.document, self._handle_at(position)
        if point is not None:
            original = document.get(("tendons", document.tendon, "profile", point))
            self._drag = _Drag(point, position, self.handle_positions()[point], original)
            return
        if near := self._tendons_at(position):
            document.select_tendon(near[0])
        super().press(position)

    def drag(self, position: QPointF) -> None:
        document, drag, display = self.document, self._drag, self.display()
        if drag is None:
            super().drag(position)
            return
        if drag.point >= len(self._points()):  # an undo in mid-drag took the point away
            return
        shift = position - drag.pressed_at
        target = self.to_plot(drag.handle_at + shift)
        x, y = display.to_engine(target.x(), LENGTH), display.to_engine(target.y(), DIMENSION)
        moved = dragged(document.project, document.tendon, drag.point, x, y, self.grab_length())
        # A hand that pulls straight up or along should not disturb the other coordinate.
        if abs(shift.x()) <= GRAB_PIXELS:
            moved["x"] = drag.original["x"]
        if abs(shift.y()) <= _JITTER_PIXELS:
            moved["y"] = drag.original["y"]
        document.edit(
            "moving a point", lambda draft: draft["tendons"][document.tendon]["profile"][drag.point].update(moved), drag
        )

    def release(self) -> None:
        if self._drag:
            self._drag = None
            self.refresh()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_on_handle = self._drag or self._handle_at(event.position()) is not None
        self.viewport().setCursor(Qt.CursorShape.SizeAllCursor if is_on_handle else Qt.CursorShape.ArrowCursor)
        super().mouseMoveEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        document, position = self.document, event.position()
        if self._handle_at(position) is None and document.tendon in self._tendons_at(position):
            x = self.display().to_engine(self.to_plot(position).x(), LENGTH)
            place = sum(point.x < x for point in document.project.tendons[document.tendon].profile)
            point = point_on_curve(document.project, document.tendon, x)
            document.edit(
                "adding a point", lambda draft: draft["tendons"][document.tendon]["profile"].insert(place, point)
            )
        else:
            self.mousePressEvent(event)
