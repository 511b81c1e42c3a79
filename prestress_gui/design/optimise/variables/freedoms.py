"""The ways in which the profiles may move, each in whole steps of site rounding."""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from prestress_gui.design.optimise.choices import Choices, Point
from prestress_gui.design.optimise.variables.strand_rows import lowest_height, row_spacing
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.tendon.ducts import outer_diameter
from prestress_gui.model.profile import ProfilePoint

_SAME = 1.0  # mm
_PLACE_STEPS = {"US": 76.2, "SI": 50.0, "MKS": 50.0}
_INFLECTION_STEP = 0.01
_SHARE_OF_GAP = 0.45  # that a point may move towards its neighbour
_SHORTEST_PARABOLA = 0.05  # of its span


@dataclass(frozen=True)
class Target:
    """Its value is ``origin`` plus ``step`` for each of the freedom's steps."""

    point: Point
    origin: float
    step: float


@dataclass(frozen=True)
class Freedom:
    key: Literal["y", "x", "inflection"]
    targets: list[Target]
    start: int
    least: int
    most: int
    moves_an_anchor: bool = False


def _is_symmetric(structure: Structure) -> bool:
    """In its section, its moments and its tendons' points. Which end is pulled is not counted."""
    project = structure.project
    member = project.member
    mesh = structure.grid.mesh
    places = np.linspace(0, member.length, 42)[1:-1]
    for values in (structure.shape.inertia, structure.moments.permanent, structure.moments.by_stage["live"].value):
        sampled = np.interp(places, structure.grid.x[mesh], values[mesh])
        if abs(sampled - sampled[::-1]).max() > 0.01 * abs(sampled).max():
            return False
    points = np.array([(point.x, point.y) for tendon in project.tendons for point in tendon.profile])
    points = np.unique(np.concatenate([points, [(x, 0) for x in member.span_ends]]), axis=0)
    return all((abs(points - [member.length - x, y]).max(axis=1) < _SAME).any() for x, y in points)


def _merged(groups: Iterable[set[Point]]) -> list[list[Point]]:
    """Groups that share a point become one."""
    merged: list[set[Point]] = []
    for group in groups:
        merged = [other for other in merged if not other & group] + [group.union(*filter(group.__and__, merged))]
    return sorted(map(sorted, merged))


def _steps_between(low: float, high: float, step: float) -> tuple[int, int]:
    return math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6)


class _Profiles:
    def __init__(self, structure: Structure, choices: Choices) -> None:
        self.structure = structure
        self.project = structure.project
        self.member = self.project.member
        self.is_symmetric = _is_symmetric(structure)
        self.free = [
            (index, number)
            for index, tendon in enumerate(self.project.tendons)
            for number in range(len(tendon.profile))
            if not choices.is_locked(self.project, (index, number))
        ]

    def _at(self, point: Point) -> ProfilePoint:
        return self.project.tendons[point[0]].profile[point[1]]

    def _is_an_anchor(self, point: Point) -> bool:
        tendon = self.project.tendons[point[0]]
        return not tendon.is_pretensioned and point[1] in (0, len(tendon.profile) - 1)

    def _is_mirrored(self, x: float) -> bool:
        return self.is_symmetric and x > self.member.length / 2 + _SAME

    def _name(self, point: Point) -> Hashable:
        """Points that coincide, or mirror each other, have one name and move as one."""
        tendon = self.project.tendons[point[0]]
        at = self._at(point)
        x = self.member.length - at.x if self._is_mirrored(at.x) else at.x
        return point[0] if tendon.strand_places else tendon.type, round(x / _SAME + 0.25), round(at.y / _SAME + 0.25)

    def _alike(self, points: Iterable[Point], name: Callable[[Point], Hashable]) -> list[set[Point]]:
        groups = defaultdict(set)
        for point in points:
            groups[name(point)].add(point)
        return list(groups.values())

    def _level_segments(self) -> Iterator[set[Point]]:
        for index, tendon in enumerate(self.project.tendons):
            for end, point in enumerate(tendon.profile[1:], start=1):
                if point.shape == "straight" and abs(point.y - tendon.profile[end - 1].y) < _SAME:
                    yield {(index, end - 1), (index, end)}

    def _height_range(self, point: Point) -> tuple[float, float]:
        """The widest that it could be. Cover is held exactly elsewhere, since it changes with the duct."""
        tendon = self.project.tendons[point[0]]
        if tendon.type == "external":
            return lowest_height(tendon), max(other.y for other in tendon.profile)
        grid = self.structure.grid
        beside = [other.x for other in tendon.profile[max(point[1] - 1, 0) : point[1] + 2]]
        near = grid.between(beside[0], beside[-1])
        clear = self.project.checks.cover + outer_diameter(self.project, tendon.model_copy(update={"strands": 1})) / 2
        shape = self.structure.shape
        beyond = self._room_beyond_the_steel(point, depth=float((shape.top - shape.bottom)[near].max()))
        low = float(shape.bottom[near].min()) + clear - max(beyond, 0)
        return low, float(shape.top[near].max()) - clear - min(beyond, 0)

    def _room_beyond_the_steel(self, point: Point, depth: float) -> float:
        """How far a rounded corner could lie below its arc, were both legs to cross the depth. Negative if above."""
        at = self._at(point)
        if at.radius is None:
            return 0.0
        neighbours = [self._at((point[0], point[1] + shift)) for shift in (-1, 1)]
        turn = sum(math.atan(depth / abs(other.x - at.x)) for other in neighbours)
        sense = sum((other.y - at.y) / abs(other.x - at.x) for other in neighbours)
        return math.copysign(min(at.radius * (1 / math.cos(turn / 2) - 1), depth), sense)

    def heights(self) -> Iterator[Freedom]:
        step = float(self.project.shop.size("height_step", self.project.display.system))
        for group in _merged([*self._alike(self.free, self._name), *self._level_segments()]):
            if not set(group) <= set(self.free):
                continue
            tendon = self.project.tendons[group[0][0]]
            y = float(self._at(group[0]).y)
            lows, highs = zip(*map(self._height_range, group), strict=True)
            if not tendon.strand_places:
                least, most = _steps_between(max(lows), min(highs), step)
                targets = [Target(point, 0.0, step) for point in group]
                start = min(max(round(y / step), least), most)
                yield Freedom("y", targets, start, least, most, moves_an_anchor=any(map(self._is_an_anchor, group)))
            elif y > lowest_height(tendon) + _SAME:  # its lowest strands stay on the grid, and it rises by whole rows
                spacing = row_spacing(self.project)
                least, most = _steps_between(lowest_height(tendon) - y, max(min(highs) - y, 0), spacing)
                yield Freedom("y", [Target(point, y, spacing) for point in group], start=0, least=least, most=most)

    def _bay(self, x: float) -> tuple[float, float]:
        edges = [0.0, *self.member.span_ends, self.member.length]
        end = min(bisect(edges, x), len(edges) - 1)
        return edges[end - 1], edges[end]

    def _may_slide(self, point: Point) -> bool:
        """Anchors, deviators, the points of a spline and those over supports keep their places."""
        tendon = self.project.tendons[point[0]]
        if tendon.type == "external" or not 0 < point[1] < len(tendon.profile) - 1:
            return False
        fixed = [*self.member.span_ends, *[self.member.length / 2] * self.is_symmetric]
        shapes = [other.shape for other in tendon.profile[point[1] : point[1] + 2]]
        return "spline" not in shapes and min(abs(x - self._at(point).x) for x in fixed) > _SAME

    def _room_to_slide(self, point: Point) -> tuple[float, float]:
        """Towards the nearer end of a symmetric member, or else to the left; and the other way."""
        before, at, after = (self._at((point[0], point[1] + shift)).x for shift in (-1, 0, 1))
        start, end = self._bay(at)
        left = _SHARE_OF_GAP * (at - max(before, start))
        right = _SHARE_OF_GAP * (min(after, end) - at)
        return (right, left) if self._is_mirrored(at) else (left, right)

    def places(self) -> Iterator[Freedom]:
        step = _PLACE_STEPS[self.project.display.system]
        for group in map(sorted, self._alike(filter(self._may_slide, self.free), self._name)):
            targets = []
            for point in group:
                start, end = self._bay(self._at(point).x)
                is_mirrored = self._is_mirrored(self._at(point).x)
                targets.append(Target(point, end, -step) if is_mirrored else Target(point, start, step))
            run = abs(self._at(group[0]).x - targets[0].origin)
            backs, forths = zip(*map(self._room_to_slide, group), strict=True)
            least, most = _steps_between(run - min(backs), run + min(forths), step)
            yield Freedom("x", targets, start=min(max(round(run / step), least), most), least=least, most=most)

    def _turn(self, point: Point) -> tuple[float, Target]:
        """Its inflection as a fraction from the left, or from the right in a mirrored segment."""
        at = self._at(point)
        if self._is_mirrored((self._at((point[0], point[1] - 1)).x + at.x) / 2):
            return 1 - at.inflection, Target(point, 1.0, -_INFLECTION_STEP)
        return at.inflection, Target(point, 0.0, _INFLECTION_STEP)

    def inflections(self) -> Iterator[Freedom]:
        """Of the reverse curves that have neither end locked."""

        def name(point: Point) -> Hashable:
            ends = frozenset({self._name((point[0], point[1] - 1)), self._name(point)})
            return ends, round(self._turn(point)[0], 4)

        curves = [(i, n) for i, n in self.free if self._at((i, n)).shape == "reverse" and (i, n - 1) in self.free]
        for group in map(sorted, self._alike(curves, name)):
            index, number = group[0]
            first, last = (self._at((index, end)).x for end in (number - 1, number))
            start, end = self._bay((first + last) / 2)
            shortest = _SHORTEST_PARABOLA * (end - start) / (last - first)
            now = min(max(round(self._turn(group[0])[0] / _INFLECTION_STEP), 1), 99)
            least, most = _steps_between(shortest, 1 - shortest, _INFLECTION_STEP)
            targets = [self._turn(point)[1] for point in group]
            yield Freedom("inflection", targets, start=now, least=min(least, now), most=max(most, now))


def freedoms_of(structure: Structure, choices: Choices) -> list[Freedom]:
    profiles = _Profiles(structure, choices)
    found = [*profiles.heights(), *profiles.places(), *profiles.inflections()]
    return [freedom for freedom in found if freedom.least <= freedom.most]
