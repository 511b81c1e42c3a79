"""Adds and removes a profile's points so that its curve stays, and places or smooths a whole profile."""

from copy import deepcopy
from functools import partial
from itertools import groupby

import numpy as np

from prestress_gui.editing.draft import exactly, read_length
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.tendon.curve import curve_through
from prestress_gui.model.profile import View
from prestress_gui.model.project import Data
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import DIMENSION

_VIEWS = (("shape", "radius"), ("plan_shape", "plan_radius"))
SMOOTH_WITHIN = 1.0  # mm


def _shape(point: Data, key: str) -> str:
    return str(point.get(key, "straight"))


def _parabola_of(profile: list[Data], segment: int, key: str) -> list[Data]:
    """The points that end this segment and the other half of its parabola."""
    first = segment
    while first > 1 and _shape(profile[first - 1], key) == "parabola":
        first -= 1
    first += (segment - first) // 2 * 2
    return profile[first : first + 2]


def mended(profile: list[Data]) -> list[Data]:
    """After points have come or gone: half a parabola joins a smooth curve, and an arc needs its corner."""
    for shape_key, radius_key in _VIEWS:
        for shape, points in groupby(profile[1:], partial(_shape, key=shape_key)):
            run = list(points)
            if shape == "parabola" and len(run) % 2:
                for point in run[-3:]:
                    point[shape_key] = "spline"
        for number, point in enumerate(profile):
            beside = [_shape(other, shape_key) for other in profile[number : number + 2]]
            if number == 0 or beside != ["straight"] * 2:
                point.pop(radius_key, None)
    return profile


def with_point(profile: list[Data], place: int, point: Data) -> list[Data]:
    """The point lies on the segment that ends at ``place``. Only a reverse curve cannot keep its shape."""
    profile = deepcopy(profile)
    point = dict(point)
    for key, _ in _VIEWS:
        shape = _shape(profile[place], key)
        if shape in ("level-at-start", "level-at-end"):
            point[key] = profile[place][key] = "parabola"
        elif shape in ("parabola", "spline"):
            for each in [point, *(_parabola_of(profile, place, key) if shape == "parabola" else ())]:
                each[key] = "spline"
    return [*profile[:place], point, *profile[place:]]


def without_point(profile: list[Data], place: int) -> list[Data]:
    profile = deepcopy(profile)
    for key, _ in _VIEWS:
        if 0 < place < len(profile) - 1 and _shape(profile[place], key) == "parabola":
            first, *second = _parabola_of(profile, place, key)
            if first is profile[place] and second:
                second[0][key] = "straight"
    del profile[place]
    return mended(profile)


def placed_at(display: Display, profile: list[Data], x: float, y: float) -> list[Data]:
    """Moved whole, so that its first point is there."""
    along = x - read_length(profile[0]["x"])
    up = y - read_length(profile[0]["y"])
    return [
        point
        | {
            "x": exactly(display, round(read_length(point["x"]) + along, 4)),
            "y": display.typed(round(read_length(point["y"]) + up, 4), DIMENSION, 7),
        }
        for point in profile
    ]


def _misses(x: Array, y: Array, kept: list[int]) -> Array:
    """How far a spline through some of the points is from each of them."""
    zeros = [0.0] * len(kept)
    curve = curve_through(View(x[kept].tolist(), y[kept].tolist(), ["spline"] * len(kept), zeros, zeros))
    piece = curve.x[1:].searchsorted(x)
    return abs(curve.y_at(piece, x - curve.x[piece]) - y)


def smoothed(profile: list[Data], within: float = SMOOTH_WITHIN) -> list[Data]:
    """A smooth curve through few of its points, that passes ``within`` that of them all."""
    x, y, across = (np.array([read_length(point.get(key)) for point in profile]) for key in ("x", "y", "across"))
    kept = [0, len(profile) - 1]
    while (misses := np.maximum(_misses(x, y, kept), _misses(x, across, kept))).max() > within:
        kept = sorted([*kept, int(misses.argmax())])
    first, *others = ({key: value for key, value in profile[n].items() if key in ("x", "y", "across")} for n in kept)
    shapes = {"shape": "spline"} | ({"plan_shape": "spline"} if across.any() else {})
    return [first, *(point | shapes for point in others)]
