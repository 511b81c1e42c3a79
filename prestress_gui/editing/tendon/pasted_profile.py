"""Gives pasted points the shapes of the profile that they replace."""

from itertools import pairwise

from prestress_gui.editing.draft import read_length
from prestress_gui.editing.tendon.points import mended
from prestress_gui.model.member import END_TOLERANCE
from prestress_gui.model.project import Data


def _filled_from(point: Data, old: Data, pasted_keys: set[str]) -> Data:
    return point | {key: value for key, value in old.items() if key not in pasted_keys}


def _same_segment(old: list[Data], start: Data, end: Data) -> Data | None:
    """The old point that ends a segment over the same length."""
    for before, point in pairwise(old):
        ends = ((before, start), (point, end))
        if all(abs(read_length(first["x"]) - read_length(second["x"])) <= END_TOLERANCE for first, second in ends):
            return point
    return None


def _curved_shape(points: list[Data], number: int) -> Data:
    """Level at each high and low point, if the points are those alone; otherwise a smooth curve through them."""
    rises = [read_length(point["y"]) - read_length(before["y"]) for before, point in pairwise(points)]
    if len(points) == 2:
        return {}
    if not all(first * second <= 0 for first, second in pairwise(rises)):
        return {"shape": "spline"}
    if number in (1, len(points) - 1):
        return {"shape": "level-at-end" if number == 1 else "level-at-start"}
    return {"shape": "reverse", "inflection": 0.8 if rises[number - 1] > 0 else 0.2}


def with_shapes_kept(old: list[Data], points: list[Data]) -> list[Data]:
    """Point for point if there are as many. Otherwise a profile that was curved stays curved."""
    pasted_keys = {key for point in points if not any(point == kept for kept in old) for key in point}
    if not pasted_keys or "shape" in pasted_keys:
        return points
    if len(points) == len(old):
        return [_filled_from(point, before, pasted_keys) for point, before in zip(points, old, strict=True)]
    was_curved = any(point.get("shape", "straight") != "straight" for point in old[1:])
    shaped = points[:1]
    for number, (before, point) in enumerate(pairwise(points), start=1):
        if same := _same_segment(old, before, point):
            shaped.append(_filled_from(point, same, pasted_keys))
        else:
            shaped.append(point | _curved_shape(points, number) if was_curved else point)
    return mended(shaped)
