"""Moves, adds and mirrors the points of a tendon's profile, and reads them as the user chooses to measure them."""

import math
import re
from itertools import pairwise

import numpy as np

from prestress_gui.editing.draft import exactly, round_step, rounded
from prestress_gui.engine.section.member_shape import MemberShape, member_shape
from prestress_gui.engine.tendon.ducts import outer_diameter
from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.model.member import Member
from prestress_gui.model.profile import ProfilePoint, View, require_a_curve, views_of
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.ends import Ends
from prestress_gui.units.display import significant
from prestress_gui.units.kinds import DIMENSION, LENGTH
from prestress_gui.units.quantity import parse_number

_OPPOSITES = {"level-at-start": "level-at-end", "left": "right", "left-then-right": "right-then-left"}
_OPPOSITES |= {value: key for key, value in _OPPOSITES.items()}


def both_sides(project: Project, x: float) -> MemberShape:
    places = np.array([x, x])
    return member_shape(project, places, (places + np.array([-0.5, 0.5])).clip(0.5, project.member.length - 0.5))


def cover_limits(project: Project, tendon: int, x: float) -> tuple[float, float]:
    """The lowest and highest round heights for the centroid that leave its cover."""
    steel = project.tendons[tendon]
    shape = both_sides(project, x)
    step = round_step(project.display, DIMENSION)
    clear = project.checks.cover + outer_diameter(project, steel) / 2
    ups = [float(up) for _, up in steel.strand_places] or [0.0]
    low = np.ceil((shape.bottom.max() + clear - min(ups)) / step - 1e-6) * step
    high = np.floor((shape.top.min() - clear - max(ups)) / step + 1e-6) * step
    return (low, high) if low <= high else (shape.centroid.mean(),) * 2


def dragged(project: Project, tendon: int, point: int, x: float, y: float, pull: float) -> Data:
    """The x and y for a point dragged to (x, y): between its neighbours and inside its cover.

    Within ``pull`` of a support, a midspan or an end, it lands exactly there.
    """
    display = project.display
    member = project.member
    profile = project.tendons[tendon].profile
    gap = 2 * round_step(display, LENGTH)
    low = profile[point - 1].x + gap if point else 0.0
    high = profile[point + 1].x - gap if point + 1 < len(profile) else member.length
    x = min(max(x, low), high)
    middles = [(start + end) / 2 for start, end in pairwise(member.span_ends)]
    landmark = min((0.0, *member.span_ends, member.length, *middles), key=lambda place: abs(place - x))
    lands = abs(landmark - x) <= pull and low <= landmark <= high
    x = landmark if lands else x
    if project.tendons[tendon].type != "external":
        lowest, highest = cover_limits(project, tendon, x)
        y = float(np.clip(y, lowest, highest))
    return {"x": exactly(display, x) if lands else rounded(display, x, LENGTH), "y": rounded(display, y, DIMENSION)}


def dragged_inflection(project: Project, tendon: int, point: int, x: float) -> Data:
    start, end = (place.x for place in project.tendons[tendon].profile[point - 1 : point + 1])
    return {"inflection": min(max(round((x - start) / (end - start), 2), 0.01), 0.99)}


def view_of(project: Project, tendon: int, is_plan: bool) -> View:
    profile = project.tendons[tendon].profile
    return views_of(profile, [float(point.x) for point in profile])[is_plan]


def dragged_arc(project: Project, tendon: int, point: int, x: float, is_plan: bool) -> Data:
    """The radius whose arc starts at x, as far as there is room for it."""
    view = view_of(project, tendon, is_plan)
    corner = project.tendons[tendon].profile[point]
    key = "plan_radius" if is_plan and corner.plan_radius else "radius"
    room = min(view.chord(point) - view.tangents[point - 1], view.chord(point + 1) - view.tangents[point + 1])
    tangent = min((view.x[point] - x) / math.cos(view.direction(point)), room)
    step = round_step(project.display, LENGTH)
    radius = getattr(corner, key) * tangent / view.tangents[point]
    return {key: rounded(project.display, step * max(math.floor(radius / step + 1e-6), 1), LENGTH)}


def keeps_its_arcs(project: Project, tendon: int, point: int, values: Data) -> bool:
    """Whether they still fit once a point has those values."""
    profile = list(project.tendons[tendon].profile)
    if not any(each.radius or each.plan_radius for each in profile):
        return True
    try:
        profile[point] = ProfilePoint.model_validate(profile[point].model_dump(exclude_unset=True) | values)
        require_a_curve(profile)
    except ValueError:
        return False
    return True


def point_on_curve(project: Project, tendon: int, x: float) -> Data:
    place = np.array([x])
    steel = project.tendons[tendon]
    display = project.display
    path = TendonPath(steel, project.member)
    point = {"x": rounded(display, x, LENGTH), "y": rounded(display, path.height(place, place)[0], DIMENSION)}
    return point | (
        {"across": rounded(display, path.offset(place, place)[0], DIMENSION)} if steel.is_placed_across else {}
    )


def mirror(draft: Data, project: Project, index: int) -> None:
    """End for end about the middle of the member, stressing order and sleeves included."""
    tendon = project.tendons[index]
    table = draft["tendons"][index]
    old = table["profile"][::-1]
    table["profile"] = [
        {"x": exactly(project.display, project.member.length - point.x)}
        | {key: typed[key] for key in ("y", "radius", "across", "plan_radius") if key in typed}
        for point, typed in zip(tendon.profile[::-1], old, strict=True)
    ]
    for point, segment, model in zip(table["profile"][1:], old, tendon.profile[::-1], strict=False):
        point |= {key: _OPPOSITES.get(segment[key], segment[key]) for key in ("shape", "plan_shape") if key in segment}
        if model.shape == "reverse":
            point["inflection"] = round(1 - model.inflection, 10)
    table.get("debond", []).reverse()
    for key in ("jacking", "anchor_set"):
        if isinstance(ends := getattr(tendon, key), Ends):
            table[key] = ends.text[::-1]
    if tendon.pulled_ends:
        table["stress_from"] = _OPPOSITES.get(tendon.stress_from, tendon.stress_from)


def as_fraction(member: Member, x: float) -> str:
    """Such as ``0.4 L2``. An overhang is before 0 of the first span, or past 1 of the last."""
    span = int(np.searchsorted(member.span_ends[1:-1], x - 0.5))
    return f"{significant(round((x - member.span_ends[span]) / member.spans[span], 4))} L{span + 1}"


def from_fraction(project: Project, typed: str, near: float, takes_bare_numbers: bool) -> str:
    """A length for text such as ``0.4 L2``; other text comes back as it is. The span is ``near``'s unless named."""
    member = project.member
    match = re.fullmatch(r"(.+?) ?(?:L ?(\d*))?", typed.strip(), re.IGNORECASE)
    if not match or (match[2] is None and not takes_bare_numbers):
        return typed
    span = int(match[2] or as_fraction(member, near).rpartition("L")[2]) - 1
    try:
        fraction = parse_number(match[1])
    except ValueError:
        return typed
    is_a_span = 0 <= span < len(member.spans)
    return exactly(project.display, member.span_ends[span] + fraction * member.spans[span]) if is_a_span else typed
