"""The strand grid, where a click fills, harps or debonds a strand."""

import math
from collections import Counter

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent

from prestress_gui.editing.tendon.strands import Place, filled_places, place_key, set_places
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.section.clearance import centred_rings, strand_grid
from prestress_gui.engine.section.gross import section_rings
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.drawing import TEXT_HEIGHT
from prestress_gui.ui.plots.editors.section_canvas import SectionCanvas
from prestress_gui.ui.state.document import Document
from prestress_gui.units.kinds import DIMENSION

STRAND_COLOURS = {"straight": "#0b7fc4", "harped": "#d55e00", "debonded": "#009e73"}


_SYMBOLS = {None: "o", "straight": "o", "harped": "t1", "debonded": "s"}


class StrandCanvas(SectionCanvas):
    """On the main section, where the strands are lowest."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.first_row = 63.5
        self.spacing = 50.8
        self.kind = "straight"

    def _rings(self) -> list[Array]:
        project = self._document.project
        section = project.sections.get(project.member.section)
        return (
            centred_rings(section_rings(section)) if section and section.drawn_shape and self._document.is_valid else []
        )

    def places(self) -> dict[Place, str | None]:
        grid = strand_grid(self._rings(), self.first_row, self.spacing) if self._rings() else ()
        return dict.fromkeys(place_key(across, up) for across, up in grid) | filled_places(self._document.project)

    def _shown(self, sizes: Array) -> Array:
        return self._document.display.convert(sizes, DIMENSION)

    def place_position(self, place: Place) -> QPointF:
        return self.to_pixels(*self._shown(np.array(place)))

    def _pitch(self) -> float:
        """Of the grid, in pixels."""
        return self._document.display.convert(self.spacing, DIMENSION) * self.mapping().m11()

    def redraw(self) -> None:
        if not (rings := [self._shown(ring) for ring in self._rings()]):
            self.show_message("The grid needs a valid project whose main section has a shape.")
            return
        self.fit(rings[0])
        display = self._document.display
        places = self.places()
        size = min(0.7 * self._pitch(), 16.0)
        with self.shapes as shapes, self.labels as labels:
            shapes.rings(rings, styles.OUTLINE, styles.CONCRETE_FILL)
            for kind, symbol in _SYMBOLS.items():
                across, up = (
                    self._shown(np.array([place for place in places if places[place] == kind])).reshape(-1, 2).T
                )
                colour = STRAND_COLOURS[kind] if kind else styles.GUIDE.colour
                shapes.dots(across, up, size if kind else max(0.4 * size, 2.0), colour, symbol=symbol)
            self.draw_overall_sizes(labels, rings[0], display.label(DIMENSION))
            last = np.inf
            for level, count in sorted(Counter(up for (_, up), kind in places.items() if kind).items()):
                at = self.to_pixels(rings[0][:, 0].max(), display.convert(level, DIMENSION))
                if self.frame().contains(at) and last - at.y() >= TEXT_HEIGHT - 4:
                    last = at.y()
                    labels.text(f"{count} at {display.typed(level, DIMENSION, 4)}", at.x() + 8, at.y(), (0, 0.5))

    def _fill(self, position: QPointF, kind: str | None) -> None:
        """A place that already has that kind of strand is cleared."""
        document = self._document
        places = self.places()
        if not (self._rings() and places):
            return
        distance, place = min(
            (math.hypot(*(self.place_position(place) - position).toTuple()), place) for place in places
        )
        if distance <= max(self._pitch() / 2, 4):
            pair = {place, place_key(-place[0], place[1])} & places.keys() if self.is_symmetrical else {place}
            changes = dict.fromkeys(pair, None if places[place] == kind else kind)
            document.edit("change of strands", lambda draft: set_places(draft, document.project, changes))

    def press(self, position: QPointF) -> None:
        self._fill(position, self.kind)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self._fill(event.position(), None)
        else:
            super().mousePressEvent(event)
