"""Lays out a tendon's profile, and moves or adds its points."""

from itertools import pairwise

import numpy as np

from prestress_gui.editing.draft import exactly, round_step, rounded
from prestress_gui.engine.member_shape import MemberShape, member_shape, section_breaks
from prestress_gui.engine.tendon_path import TendonPath
from prestress_gui.model.project import Data, Project
from prestress_gui.units.kinds import DIMENSION, LENGTH


def _both_sides(project: Project, x: float) -> MemberShape:
    places = np.array([x, x])
    return member_shape(project, places, (places + np.array([-0.5, 0.5])).clip(0.5, project.member.length - 0.5))


def _key_points(project: Project, tendon_type: str) -> list[tuple[float, str]]:
    """Each point's x, and whether it is "low", "high" or on the "centroid"."""
    member = project.member
    ends, (left, right) = member.span_ends, member.end_supports
    if tendon_type == "pretensioned":
        return [
            (0.0, "centroid"),
            (0.4 * member.length, "low"),
            (0.6 * member.length, "low"),
            (member.length, "centroid"),
        ]
    hogs = [True] * len(ends)
    for side, support in ((0, left), (-1, right)):
        hogs[side] = support == "fixed" or member.overhangs[side] > 0.1 * member.spans[side]
    points = {0.0: "centroid", member.length: "centroid"} | {
        x: "high" for x, hog in zip(ends, hogs, strict=True) if hog
    }
    for span, (start, end) in enumerate(pairwise(ends)):
        is_cantilever = (span == 0 and left == "free") or (span == len(ends) - 2 and right == "free")
        middle = 0.5 + 0.1 * (hogs[span] - hogs[span + 1])
        for fraction in () if is_cantilever else (1 / 3, 2 / 3) if tendon_type == "external" else (middle,):
            points[start + fraction * (end - start)] = "low"
    return sorted(points.items())


def laid_out(project: Project, tendon_type: str) -> list[Data]:
    """A starting profile over the whole member: low in the spans, high over the supports."""
    display, profile, before = project.display, [], ""
    # Within the depth that every section has, the curve cannot leave the concrete between its points.
    shapes = [_both_sides(project, x) for x in (0.0, *section_breaks(project))]
    bottom, top = max(shape.bottom.max() for shape in shapes), min(shape.top.min() for shape in shapes)
    cover = min(0.18 * (top - bottom), 150.0)
    low, high = bottom + cover, top - cover
    for x, level in _key_points(project, tendon_type):
        y = {"low": low, "high": high, "centroid": _both_sides(project, x).centroid.mean().clip(low, high)}[level]
        point: Data = {
            "x": rounded(display, x, LENGTH) if level == "low" else exactly(display, x),
            "y": rounded(display, y, DIMENSION),
        }
        if before and tendon_type in ("bonded", "unbonded"):
            if "centroid" in (before, level):
                point["shape"] = "level-at-start" if level == "centroid" else "level-at-end"
            else:
                point |= {"shape": "reverse", "inflection": 0.8 if level == "high" else 0.2}
        profile.append(point)
        before = level
    return profile


def dragged(project: Project, tendon: int, point: int, x: float, y: float, pull: float) -> Data:
    """The x and y for a point dragged to (x, y): between its neighbours and inside the concrete.

    Within ``pull`` of a support or an end, it lands exactly there.
    """
    display, member, profile = project.display, project.member, project.tendons[tendon].profile
    gap = 2 * round_step(display, LENGTH)
    low = profile[point - 1].x + gap if point else 0.0
    high = profile[point + 1].x - gap if point + 1 < len(profile) else member.length
    x = min(max(x, low), high)
    landmark = min((0.0, *member.span_ends, member.length), key=lambda place: abs(place - x))
    lands = abs(landmark - x) <= max(pull, gap) and low <= landmark <= high
    x = landmark if lands else x
    if project.tendons[tendon].type != "external":
        shape, cover = _both_sides(project, x), round_step(display, DIMENSION)
        y = min(max(y, shape.bottom.max() + cover), shape.top.min() - cover)
    return {"x": exactly(display, x) if lands else rounded(display, x, LENGTH), "y": rounded(display, y, DIMENSION)}


def point_on_curve(project: Project, tendon: int, x: float) -> Data:
    place = np.array([x])
    y = TendonPath(project.tendons[tendon], project.member).height(place, place)[0]
    return {"x": rounded(project.display, x, LENGTH), "y": rounded(project.display, y, DIMENSION)}
