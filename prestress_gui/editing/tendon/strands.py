"""Pretensioned strands as places on a grid. They make up to three tendons: straight, harped and debonded."""

from collections.abc import Mapping

from prestress_gui.editing.draft import exactly, rounded, unused_name
from prestress_gui.editing.tendon.tendons import first_steel
from prestress_gui.engine.section.clearance import STRAND_EDGE_DISTANCE
from prestress_gui.engine.section.gross import gross_properties
from prestress_gui.model.project import Data, Project
from prestress_gui.model.tendons import Tendon, pattern_of
from prestress_gui.units.kinds import DIMENSION, LENGTH

Place = tuple[float, float]  # across and up, in mm, where the strand is lowest
KINDS = ("straight", "harped", "debonded")


def place_key(across: float, up: float) -> Place:
    return round(float(across), 1), round(float(up), 1)


def _kind(tendon: Tendon) -> str:
    heights = [point.y for point in tendon.profile]
    if max(heights) - min(heights) > 1:
        return "harped"
    return "debonded" if any(tendon.debond) else "straight"


def _groups(project: Project) -> dict[int, dict[Place, str]]:
    """By the tendon's index."""
    groups = {}
    for index, tendon in enumerate(project.tendons):
        if tendon.strand_places:
            lowest = min(point.y for point in tendon.profile)
            groups[index] = {place_key(across, lowest + up): _kind(tendon) for across, up in tendon.strand_places}
    return groups


def filled_places(project: Project) -> dict[Place, str]:
    return {place: kind for places in _groups(project).values() for place, kind in places.items()}


def _new_group(draft: Data, project: Project, kind: str) -> Data:
    display = project.display
    length = project.member.length
    names = [tendon["name"] for tendon in draft["tendons"]]
    like = next((tendon for tendon in draft["tendons"] if tendon["type"] == "pretensioned"), None)
    group: Data = {
        "name": unused_name(kind.capitalize(), names) if kind.capitalize() in names else kind.capitalize(),
        "type": "pretensioned",
        "steel": like["steel"] if like else first_steel(draft, display),
        "jacking": like["jacking"] if like else 0.75,
    }
    inside = [rounded(display, part * length, LENGTH) for part in (0.4, 0.6)] * (kind == "harped")
    group["profile"] = [{"x": x} for x in (exactly(display, 0), *inside, exactly(display, length))]
    return group | ({"debond": [rounded(display, 0.1 * length, LENGTH)] * 2} if kind == "debonded" else {})


def _place(group: Data, old: Tendon | None, project: Project, places: list[Place]) -> None:
    """A harped group keeps its rise, as far as the depth allows."""
    centroid, pattern = pattern_of(project.display, places)
    depth = gross_properties(project.sections[project.member.section]).height
    room = max(depth - STRAND_EDGE_DISTANCE - 5 - max(up for _, up in places), 2.0)
    rises = [room * 0.9, 0, 0, room * 0.9] if len(group["profile"]) > 2 else [0.0, 0.0]
    if old:
        rises = [point.y - min(other.y for other in old.profile) for point in old.profile]
    for point, rise in zip(group["profile"], rises, strict=True):
        point["y"] = project.display.typed(centroid + min(rise, room), DIMENSION, 7)
    group.pop("count", None)
    group |= {"strands": len(places), "pattern": pattern}


def set_places(draft: Data, project: Project, changes: Mapping[Place, str | None]) -> None:
    """Fills each place with a strand of that kind, or empties it. Tendons that are not on the grid are left alone."""
    groups = _groups(project)
    tendons = draft.setdefault("tendons", [])
    wanted = {index: [place for place in places if place not in changes] for index, places in groups.items()}
    for kind in KINDS:
        if added := [place for place, new in changes.items() if new == kind]:
            index = next((index for index in groups if _kind(project.tendons[index]) == kind), len(tendons))
            if index == len(tendons):
                tendons.append(_new_group(draft, project, kind))
            wanted[index] = wanted.get(index, []) + added
    for index, places in sorted(wanted.items(), reverse=True):
        if not places:
            del tendons[index]
        elif set(places) != set(groups.get(index, ())):
            _place(tendons[index], project.tendons[index] if index in groups else None, project, places)
