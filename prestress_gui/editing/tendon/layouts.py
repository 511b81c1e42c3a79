"""Lays out a profile over the whole member: low in the spans, and high over the supports."""

from itertools import pairwise

from prestress_gui.editing.draft import exactly, rounded
from prestress_gui.editing.tendon.profiles import both_sides, cover_limits
from prestress_gui.engine.section.member_shape import section_breaks
from prestress_gui.model.project import Data, Project
from prestress_gui.units.kinds import DIMENSION, LENGTH

LAYOUTS = {
    "reversed": "Reversed parabolas",
    "simple": "Simple parabolas, kinked over the supports",
    "one-point": "Harped at one point",
    "two-point": "Harped at two points",
    "straight": "Straight",
}


def _key_points(project: Project, layout: str, hold_down: float) -> list[tuple[float, str]]:
    """Each point's x, and whether it is "low", "high" or on the "centroid"."""
    member = project.member
    ends = member.span_ends
    left, right = member.end_supports
    hogs = [True] * len(ends)
    for side, support in ((0, left), (-1, right)):
        hogs[side] = support == "fixed" or member.overhangs[side] > 0.1 * member.spans[side]
    if layout == "straight":
        return [(x, "centroid" if any(hogs) else "kern") for x in (0.0, member.length)]
    points = {0.0: "centroid", member.length: "centroid"}
    points |= {x: "high" for x, hog in zip(ends, hogs, strict=True) if hog}
    for span, (start, end) in enumerate(pairwise(ends)):
        is_cantilever = (span == 0 and left == "free") or (span == len(ends) - 2 and right == "free")
        if is_cantilever:
            continue
        middle = 0.5 + 0.1 * (hogs[span] - hogs[span + 1])  # away from an end that hogs
        fractions = [hold_down, 1 - hold_down] if layout == "two-point" else [middle]
        for fraction in fractions:
            points[start + fraction * (end - start)] = "low"
    return sorted(points.items())


def _shape(layout: str, before: str, level: str) -> Data:
    if layout == "reversed" and "centroid" not in (before, level):
        return {"shape": "reverse", "inflection": 0.8 if level == "high" else 0.2}
    if layout not in ("reversed", "simple"):
        return {}
    is_level_at_end = level == "low" or (before == "centroid" and level == "high")
    return {"shape": "level-at-end" if is_level_at_end else "level-at-start"}


def _lowest_and_highest(project: Project, tendon: int | None) -> tuple[float, float]:
    """Within the depth that every section has, the curve cannot leave the concrete between its points."""
    places = (0.0, *section_breaks(project))
    shapes = [both_sides(project, x) for x in places]
    bottom = max(shape.bottom.max() for shape in shapes)
    top = min(shape.top.min() for shape in shapes)
    inset = min(0.18 * (top - bottom), 150.0)
    low, high = bottom + inset, top - inset
    for lowest, highest in (cover_limits(project, tendon, x) for x in places) if tendon is not None else ():
        low, high = max(low, lowest), min(high, highest)
    return low, high


def highest_point(project: Project, tendon: int) -> float:
    return _lowest_and_highest(project, tendon)[1]


def laid_out(project: Project, tendon_type: str, layout: str = "", tendon: int | None = None) -> list[Data]:
    """With no ``layout``, the usual one for the type. Given the ``tendon``, its cover is kept."""
    display = project.display
    profile = []
    before = ""
    layout = layout or ("reversed" if tendon_type in ("bonded", "unbonded") else "two-point")
    low, high = _lowest_and_highest(project, tendon)
    for x, level in _key_points(project, layout, 0.4 if tendon_type == "pretensioned" else 1 / 3):
        shape = both_sides(project, x)
        kern = (shape.centroid - shape.inertia / shape.area / (shape.top - shape.centroid)).mean()
        y = {"low": low, "high": high, "centroid": shape.centroid.mean(), "kern": kern}[level]
        point: Data = {
            "x": rounded(display, x, LENGTH) if level == "low" else exactly(display, x),
            "y": rounded(display, min(max(y, low), high), DIMENSION),
        }
        profile.append(point | (_shape(layout, before, level) if before else {}))
        before = level
    return profile
