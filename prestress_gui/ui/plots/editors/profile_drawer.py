"""The elevation and the plan, and what moving a handle in each does."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QMouseEvent

from prestress_gui.editing.draft import rounded
from prestress_gui.editing.tendon.points import with_point
from prestress_gui.editing.tendon.profiles import both_sides, dragged, dragged_arc, dragged_inflection, point_on_curve
from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.model.project import Data
from prestress_gui.presentation.figures.allowed_zone import with_allowed_zone
from prestress_gui.presentation.figures.elevation import Backdrop, backdrop_of, bow, elevation_figure, plan_figure
from prestress_gui.presentation.kit.figure import Figure
from prestress_gui.ui.plots.canvas import GRAB_PIXELS
from prestress_gui.ui.plots.editors.drawer import Drawer, Handle
from prestress_gui.ui.plots.plot import Plot
from prestress_gui.ui.state.document import Document
from prestress_gui.units.kinds import DIMENSION, LENGTH


class ProfileDrawer(Drawer):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._backdrop: Backdrop | None = None
        self.setMinimumHeight(165)
        document.opinion_changed.connect(self._follow_flags)

    def _follow_flags(self) -> None:
        if self.document.opinion.flags:
            self.refresher.request()

    def make_figure(self) -> Figure:
        document = self.document
        baseline = document.baseline.project if document.baseline else None
        if not (self._backdrop and self._is_moving_a_point):
            self._backdrop = backdrop_of(document.project, has_cover=True)
        figure = elevation_figure(document.project, document.tendon, document.opinion.flags, baseline, self._backdrop)
        if (analysis := document.current_analysis) and document.tendon_results:
            return with_allowed_zone(figure, analysis, document.tendon)
        return figure

    def make_handles(self) -> list[Handle]:
        profile = self.document.project.tendons[self.document.tendon].profile
        inflections = [
            Handle(
                number,
                before.x + point.inflection * (point.x - before.x),
                before.y + point.inflection * (point.y - before.y),
                is_inflection=True,
            )
            for number, (before, point) in enumerate(pairwise(profile), start=1)
            if point.shape == "reverse"
        ]
        points = [Handle(number, point.x, point.y) for number, point in enumerate(profile)]
        return points + inflections + self.arc_handles(is_plan=False)

    def moved(self, handle: Handle, x: float, y: float, pull: float) -> Data:
        project = self.document.project
        tendon = self.document.tendon
        if handle.is_arc:
            return dragged_arc(project, tendon, handle.point, x, is_plan=False)
        return (
            dragged_inflection(project, tendon, handle.point, x)
            if handle.is_inflection
            else dragged(project, tendon, handle.point, x, y, pull)
        )

    def chosen_in_words(self) -> str:
        handle = self.chosen
        show = self.display().text
        if handle is None:
            return ""
        if handle.is_arc:
            radius = self.document.project.tendons[self.document.tendon].profile[handle.point].radius
            return f"Arc at point {handle.point + 1}: radius {show(radius or 0.0, LENGTH)}"
        depth = both_sides(self.document.project, handle.x).top.min() - handle.y
        name = "Inflection" if handle.is_inflection else f"Point {handle.point + 1}"
        return f"{name}: x = {show(handle.x, LENGTH)}, y = {show(handle.y, DIMENSION)}, {show(depth, DIMENSION)} deep"

    def _tendons_at(self, position: QPointF) -> list[int]:
        """Nearest first."""
        project = self.document.project
        display = self.display()
        at = self.to_plot(position).x()
        x = np.array([display.to_engine(at, LENGTH)])
        found = []
        for index, tendon in enumerate(project.tendons if self.handles() else ()):
            path = TendonPath(tendon, project.member)
            distance = abs(
                self.to_pixels(at, display.convert(float(path.height(x, x)[0]), DIMENSION)).y() - position.y()
            )
            if path.start < x[0] < path.end and distance <= GRAB_PIXELS:
                found.append((round(distance), index != self.document.tendon, index))
        return [index for *_, index in sorted(found)]

    def press_in_frame(self, position: QPointF) -> None:
        if self.handle_at(position) is None and (near := self._tendons_at(position)):
            self._choose(None)
            self.document.select_tendon(near[0])
            Plot.press_in_frame(self, position)
        else:
            super().press_in_frame(position)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        document = self.document
        position = event.position()
        if self.handle_at(position) is None and document.tendon in self._tendons_at(position):
            x = self.display().to_engine(self.to_plot(position).x(), LENGTH)
            place = sum(point.x < x for point in document.project.tendons[document.tendon].profile)
            point = point_on_curve(document.project, document.tendon, x)
            path = ("tendons", document.tendon, "profile")
            document.set(path, with_point(document.get(path), place, point), "adding a point")
        else:
            self.mousePressEvent(event)


class PlanDrawer(Drawer):
    def make_figure(self) -> Figure:
        return plan_figure(self.document.project, self.document.tendon)

    def _bow(self, x: float) -> float:
        return float(bow(self.document.project, self.document.tendon, np.array(x)))

    def make_handles(self) -> list[Handle]:
        profile = self.document.project.tendons[self.document.tendon].profile
        points = [Handle(number, point.x, point.across or 0.0) for number, point in enumerate(profile)]
        return [replace(each, y=each.y + self._bow(each.x)) for each in points + self.arc_handles(is_plan=True)]

    def moved(self, handle: Handle, x: float, y: float, pull: float) -> Data:
        if handle.is_arc:
            return dragged_arc(self.document.project, self.document.tendon, handle.point, x, is_plan=True)
        return {"across": rounded(self.display(), y - self._bow(handle.x), DIMENSION)}
