"""Draws a free outline and its voids, and moves, adds and removes corners, keeping it symmetrical if asked."""

import math
from dataclasses import dataclass

from prestress_gui.model.project import Data
from prestress_gui.model.section.shapes import Outline

Corner = tuple[int, int]  # the ring, with the outline as 0, and the place in it
Point = tuple[float, float]  # in the outline's own unit and axes
_SAME = 1e-6
_CHORDS = 24  # of a round void


@dataclass(frozen=True)
class OutlineEdit:
    """``outline`` is as it was when the gesture began, and ``table`` is the draft's, which is changed."""

    outline: Outline
    table: Data
    is_symmetrical: bool

    @property
    def rings(self) -> list[tuple[Point, ...]]:
        return [self.outline.points, *self.outline.voids]

    @property
    def axis(self) -> float:
        across = [z for z, _ in self.outline.points]
        return (min(across) + max(across)) / 2

    def _mirrored(self, point: Point) -> Point:
        return round(2 * self.axis - point[0], 9), point[1]

    def _twin(self, corner: Corner) -> Corner | None:
        """Its mirror image, which is itself on the axis."""
        if not self.is_symmetrical:
            return None
        image = self._mirrored(self.rings[corner[0]][corner[1]])
        corners = ((ring, number) for ring, points in enumerate(self.rings) for number in range(len(points)))
        return next((other for other in corners if math.dist(self.rings[other[0]][other[1]], image) < _SAME), None)

    def _write(self, rings: list[list[Point]]) -> None:
        points, *voids = ([list(point) for point in ring] for ring in rings)
        self.table.update(points=points, voids=voids)
        self.table.pop("source", None)  # it is no longer the library's girder

    def move(self, corner: Corner, to: Point) -> None:
        rings = [list(ring) for ring in self.rings]
        twin = self._twin(corner)
        if twin:
            rings[twin[0]][twin[1]] = self._mirrored(to)
        rings[corner[0]][corner[1]] = (self.axis, to[1]) if twin == corner else to
        self._write(rings)

    def add_after(self, corner: Corner, at: Point) -> None:
        ring, number = corner
        twins = self._twin(corner), self._twin((ring, (number + 1) % len(self.rings[ring])))
        additions = [(corner, at)]
        if twins[0] and twins[1] and self._mirrored(at) != at:
            follows = (twins[1][1] + 1) % len(self.rings[twins[1][0]]) == twins[0][1]
            additions.append((twins[1] if follows else twins[0], self._mirrored(at)))
        rings = [list(points) for points in self.rings]
        # From the back, so that earlier places keep their numbers; on one edge, the farther corner first.
        for (ring, number), point in sorted(
            additions,
            key=lambda entry: (entry[0], math.dist(self.rings[entry[0][0]][entry[0][1]], entry[1])),
            reverse=True,
        ):
            rings[ring].insert(number + 1, point)
        self._write(rings)

    def add_void(self, corners: list[Point]) -> None:
        """With its mirror image, if it lies to one side of the axis."""
        voids = [corners]
        sides = {math.copysign(1, z - self.axis) if abs(z - self.axis) > _SAME else 0 for z, _ in corners}
        if self.is_symmetrical and sides in ({1}, {-1}):
            voids.append([self._mirrored(corner) for corner in reversed(corners)])
        self._write([*map(list, self.rings), *voids])

    def redraw(self, corners: list[Point]) -> None:
        """A new outline, without voids. Half of one that starts and ends on the axis is mirrored."""
        is_half = all(abs(corners[end][0] - self.axis) < _SAME for end in (0, -1))
        if self.is_symmetrical and is_half:
            corners = corners + [self._mirrored(corner) for corner in corners[-2:0:-1]]
        self._write([corners])

    def remove(self, corner: Corner) -> None:
        """A void goes with its last corners; the outline keeps three."""
        gone = {corner, self._twin(corner)}
        rings = [
            [point for number, point in enumerate(points) if (ring, number) not in gone]
            for ring, points in enumerate(self.rings)
        ]
        if len(rings[0]) >= 3:
            self._write([ring for ring in rings if len(ring) >= 3])


def rectangle(corner: Point, opposite: Point) -> list[Point]:
    return [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])]


def circle(centre: Point, edge: Point) -> list[Point]:
    """A polygon with the circle's area."""
    turn = 2 * math.pi / _CHORDS
    radius = math.dist(centre, edge) * math.sqrt(turn / math.sin(turn))
    return [
        (round(centre[0] + radius * math.cos(step * turn), 3), round(centre[1] + radius * math.sin(step * turn), 3))
        for step in range(_CHORDS)
    ]
