"""Finds a section among a drawing's lines."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from prestress_gui.errors import InputError, Problem
from prestress_gui.files.dxf.chains import MEETS, NEARLY_MEETS, is_closed, joined, size_of
from prestress_gui.files.dxf.drawing import Circle, Guide, Line, Point
from prestress_gui.files.wording import counted

_SMALLEST_LIKELY_VOID = 0.1  # of a plain rectangle, unless it is round
_MOST_OFFERED = 40


class LooseEndError(InputError):
    def __init__(self, place: Point) -> None:
        cause = f"has a line that stops or branches at ({place[0]:.6g}, {place[1]:.6g}); an outline must be closed"
        super().__init__([Problem((), cause)])
        self.place = place


@dataclass(frozen=True)
class DrawnSection:
    """In the drawing's own coordinates."""

    rings: list[Line]  # the outline, and then its voids
    bars: list[tuple[Point, float]]  # the centre and the diameter of each
    notes: list[str]  # on what was left out


@dataclass(frozen=True)
class _Parts:
    shapes: list[shapely.Polygon]  # the largest first
    bars: list[shapely.Polygon]
    loose: list[shapely.LineString]
    guides: int


def _distinct(shapes: Sequence[shapely.Polygon]) -> list[shapely.Polygon]:
    """The largest first. What is drawn twice counts once."""
    ordered = sorted(shapes, key=lambda shape: -shape.area)
    near = shapely.STRtree(ordered)

    def is_a_copy(number: int, shape: shapely.Polygon) -> bool:
        alike = (ordered[other] for other in near.query(shape) if other < number)
        return any(
            other.area < 1.01 * shape.area and shape.hausdorff_distance(other) <= MEETS * shape.length
            for other in alike
        )

    return [shape for number, shape in enumerate(ordered) if not is_a_copy(number, shape)]


def _diameter(circle: shapely.Polygon) -> float:
    return float(circle.bounds[2] - circle.bounds[0])


def _is_a_bar(shape: shapely.Polygon, largest_bar: float) -> bool:
    is_round = 4 * math.pi * shape.area > 0.98 * shape.length**2
    return is_round and _diameter(shape) <= largest_bar


def _cuts_across(line: shapely.LineString, shapes: shapely.STRtree) -> bool:
    """As a centre line does, whatever its type of line. No edge of a section passes right through a shape."""
    ends = shapely.MultiPoint(line.coords)
    return len(line.coords) == 2 and any(
        shape.relate_pattern(line, "T********") and not shape.relate_pattern(ends, "T********")
        for shape in shapes.geometries.take(shapes.query(line))
    )


def _lies_on(line: shapely.LineString, rims: shapely.STRtree, reach: float) -> bool:
    """As an edge does that is drawn again."""
    near = (rims.geometries[number] for number in rims.query(line, "dwithin", reach))
    ends = shapely.points([line.coords[0], line.coords[-1]])
    return any(shapely.dwithin(rim, ends, reach).all() and rim.buffer(reach).contains(line) for rim in near)


def _parts(lines: Sequence[Line], largest_bar: float) -> _Parts:
    drawn = [line for line in lines if not isinstance(line, Guide)] or list(lines)
    circles = [shapely.Polygon(line) for line in drawn if isinstance(line, Circle)]
    edges = [line for line in drawn if not isinstance(line, Circle)]
    size = size_of(drawn)
    for share in (MEETS, NEARLY_MEETS):
        chains = joined(edges, share) if edges else []
        closed = circles + [shapely.Polygon(chain) for chain in chains if is_closed(chain) and len(chain) > 3]
        rims = shapely.STRtree([shape.exterior for shape in closed])
        unclosed = [shapely.LineString(chain) for chain in chains if not is_closed(chain)]
        astray = [line for line in unclosed if not _lies_on(line, rims, 3 * share * size)]
        sound = shapely.STRtree([shape for shape in closed if shape.is_valid])
        loose = [line for line in astray if not _cuts_across(line, sound)]
        if not loose:
            break
    distinct = _distinct(closed)
    bars = [shape for shape in distinct[1:] if _is_a_bar(shape, largest_bar)]
    return _Parts(
        shapes=distinct[:1] + [shape for shape in distinct[1:] if not _is_a_bar(shape, largest_bar)],
        bars=bars,
        loose=loose,
        guides=len(lines) - len(drawn) + len(astray) - len(loose),
    )


def possible_outlines(lines: Sequence[Line], largest_bar: float) -> list[Line]:
    """The closed shapes, the largest first."""
    return [list(shape.exterior.coords[:-1]) for shape in _parts(lines, largest_bar).shapes[:_MOST_OFFERED]]


def _is_a_border(shapes: Sequence[shapely.Polygon], bars: Sequence[shapely.Polygon]) -> bool:
    """A rectangle round a shape that no void would have: one with hollows, or with voids or bars of its own."""
    outer, *inner = shapes
    if not inner or outer.area < 0.999 * outer.envelope.area or not all(map(outer.contains, inner)):
        return False
    largest, *others = inner
    has_every_bar = bool(bars) and all(map(largest.contains, bars)) and not _is_a_bar(largest, math.inf)
    if largest.area < 0.95 * largest.convex_hull.area or any(map(largest.contains, others)) or has_every_bar:
        return True
    if not others and len(largest.exterior.coords) < 8 and largest.area < _SMALLEST_LIKELY_VOID * outer.area:
        raise InputError.at((), "has a rectangle that could be the section or a border round it")
    return False


def _usual_outline(parts: _Parts) -> int:
    """With nothing loose, since an outline that fails to close would leave its void to pass for the section."""
    for line in parts.loose:
        raise LooseEndError(line.coords[0])
    if not parts.shapes or not all(shape.is_valid for shape in parts.shapes):
        raise InputError.at((), "has no closed shape whose edges do not cross")
    outline = int(_is_a_border(parts.shapes, parts.bars))
    if not all(map(parts.shapes[outline].contains, [*parts.shapes[outline + 1 :], *parts.bars])):
        raise InputError.at((), "has closed shapes that are not one outline with its voids")
    return outline


def drawn_section(lines: Sequence[Line], largest_bar: float, outline: int | None = None) -> DrawnSection:
    """``outline`` chooses among the possible ones, and then whatever is outside it is left out."""
    parts = _parts(lines, largest_bar)
    number = _usual_outline(parts) if outline is None else outline
    outer = parts.shapes[number]
    if not outer.is_valid:
        raise InputError.at((), "has an outline whose edges cross")
    inside = outer.buffer(-MEETS * outer.length)
    for line in parts.loose:
        if inside.intersects(line):
            raise LooseEndError(
                min(line.coords[0], line.coords[-1], key=lambda end: inside.distance(shapely.Point(end)))
            )
    voids = [shape for shape in parts.shapes[number + 1 :] if inside.intersects(shape.exterior)]
    if not shapely.Polygon(outer.exterior, [void.exterior for void in voids]).is_valid:
        raise InputError.at((), "has closed shapes that are not one outline with its voids")
    bars = [bar for bar in parts.bars if outer.contains(bar)]
    notes = [f"{counted(parts.guides, 'centre line')} left out"] if parts.guides else []
    if outside := len(parts.shapes) - len(voids) - 1 + len(parts.bars) - len(bars) + len(parts.loose):
        notes.append("border left out" if outline is None else f"{counted(outside, 'object')} outside it left out")
    return DrawnSection(
        rings=[list(shape.exterior.coords[:-1]) for shape in (outer, *voids)],
        bars=[(bar.centroid.coords[0], _diameter(bar)) for bar in bars],
        notes=notes,
    )
