"""Carries the steel with a change of depth: what was near a face keeps its distance from that face."""

import numpy as np

from prestress_gui.editing.draft import exactly, get, read_length, rounded
from prestress_gui.editing.tendon.profiles import both_sides
from prestress_gui.engine.section.gross import gross_properties
from prestress_gui.errors import InputError
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.consistency import can_be_drawn
from prestress_gui.model.reading.validation import validate
from prestress_gui.units.kinds import DIMENSION

_NEAR_A_FACE = 0.75  # of the way from that face to the centroid
_UNCHANGED = 0.01  # mm
Levels = tuple[float, float, float]  # the bottom, the centroid and the top


def _levels(project: Project, x: float) -> Levels:
    shape = both_sides(project, x)
    return float(shape.bottom.max()), float(shape.centroid.mean()), float(shape.top.min())


def _carried(y: float, old: Levels, new: Levels) -> float:
    """What is on the centroid stays on it, and what is outside the concrete goes with the nearer face."""
    below = _NEAR_A_FACE * min(centroid - bottom for bottom, centroid, _ in (old, new))
    above = _NEAR_A_FACE * min(top - centroid for _, centroid, top in (old, new))
    before, after = (np.array([bottom + below, centroid, top - above]) for bottom, centroid, top in (old, new))
    return y + float(np.interp(y, before, after - before))


def _carry_tendon(tendon: Data, old: Project, new: Project) -> None:
    for point in tendon["profile"]:
        x = read_length(point["x"])
        before, after = _levels(old, x), _levels(new, x)
        if max(abs(before[face] - after[face]) for face in (0, -1)) < _UNCHANGED:
            continue
        y = read_length(point["y"])
        carried = _carried(y, before, after)
        if any(abs(carried - y - (after[face] - before[face])) < _UNCHANGED for face in (0, -1)):
            if abs(carried - y) >= _UNCHANGED:
                point["y"] = new.display.typed(carried, DIMENSION, 7)
        else:
            point["y"] = rounded(new.display, carried, DIMENSION)


def _carry_top_bars(draft: Data, before: Data, old: Project, new: Project) -> None:
    for name in old.sections.keys() & new.sections.keys():
        layers = get(draft, ("sections", name, "rebar"), [])
        old_height, new_height = (gross_properties(project.sections[name]).height for project in (old, new))
        if layers != get(before, ("sections", name, "rebar"), []) or abs(new_height - old_height) < _UNCHANGED:
            continue
        for layer in layers:
            if (y := read_length(layer["y"])) > old_height / 2:
                layer["y"] = new.display.typed(max(y + new_height - old_height, new_height / 2), DIMENSION, 7)


def _carry_parts_on_top(draft: Data, old: Project, new: Project) -> None:
    old_top, new_top = (gross_properties(each.sections[each.member.section]).height for each in (old, new))
    for part, read in zip(draft.get("parts", ()), new.parts, strict=True):
        if read.y >= old_top - _UNCHANGED and abs(new_top - old_top) >= _UNCHANGED:
            part["y"] = exactly(new.display, read.y + new_top - old_top, DIMENSION)


def carry_steel(draft: Data, before: Data, old: Project) -> bool:
    """``before`` is the draft before the edit, and ``old`` the last valid one. Returns whether a tendon moved."""
    if draft["sections"] == before["sections"] or draft.get("tendons") != before.get("tendons"):
        return False
    try:
        new = validate(draft)
    except InputError:
        return False
    if not (can_be_drawn(old) and can_be_drawn(new)):
        return False
    _carry_top_bars(draft, before, old, new)
    _carry_parts_on_top(draft, old, new)
    for tendon in draft.get("tendons", ()):
        _carry_tendon(tendon, old, new)
    return bool(draft.get("tendons") != before.get("tendons"))
