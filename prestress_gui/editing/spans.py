"""Changes the spans and overhangs, so that profiles, loads and changes of section keep their place in their span."""

from copy import deepcopy

import numpy as np

from prestress_gui.editing.draft import exactly, put, read_length
from prestress_gui.editing.profiles import laid_out
from prestress_gui.errors import FieldPath, InputError
from prestress_gui.model.consistency import can_be_drawn, places
from prestress_gui.model.member import END_TOLERANCE, Member
from prestress_gui.model.project import Data, Project
from prestress_gui.model.tendons import SHORTEST_SEGMENT
from prestress_gui.model.validation import validate
from prestress_gui.units.kinds import LENGTH


def change_lengths(draft: Data, last_valid: Project, path: FieldPath, value: object) -> None:
    """Puts a value in ``member.spans`` or ``member.overhangs``, and moves what depends on it."""
    old_member = deepcopy(draft["member"])
    put(draft, path, value)
    try:
        project = validate(draft)
    except InputError:
        return
    try:
        old = validate(draft | {"member": old_member}).member
    except InputError:  # this edit mends a mistyped length
        old = last_valid.member
    _move_places(draft, project, old)
    if len(old.spans) != len(project.member.spans):
        _lay_out_again(draft, project, old)
    for tendon in draft.get("tendons", ()):
        _drop_collapsed_points(tendon)


def _moved(x: float, old: Member, new: Member) -> float:
    if x <= END_TOLERANCE or x >= old.length - END_TOLERANCE:
        return 0.0 if x <= END_TOLERANCE else new.length
    return float(np.interp(x, [0, *old.span_ends, old.length], [0, *new.span_ends, new.length]))


def _move_places(draft: Data, project: Project, old: Member) -> None:
    new, display = project.member, project.display
    for path, x in places(project):
        # Moments from another program belong to the old spans, and must not be made to look as if they fit.
        if "moments" in path:
            continue
        if len(old.spans) == len(new.spans):
            moved = _moved(x, old, new)
        elif path[0] == "loads" and x > old.span_ends[-1] + END_TOLERANCE:
            moved = x + new.length - old.length  # it stays on the right overhang
        else:
            continue
        if abs(moved - x) > 1e-6:
            is_landmark = min(abs(moved - end) for end in (*new.span_ends, new.length)) < END_TOLERANCE
            put(draft, path, exactly(display, moved) if is_landmark else display.typed(moved, LENGTH, 5))


def _lay_out_again(draft: Data, project: Project, old: Member) -> None:
    for index, tendon in enumerate(project.tendons):
        runs_through = old.snapped(tendon.profile[0].x) == 0 and old.snapped(tendon.profile[-1].x) == old.length
        if runs_through and can_be_drawn(project):
            put(draft, ("tendons", index, "profile"), laid_out(project, tendon.type))


def _drop_collapsed_points(tendon: Data) -> None:
    """Removing an overhang brings the points on it together."""
    kept = tendon["profile"][:1]
    for point in tendon["profile"][1:]:
        if read_length(point["x"]) - read_length(kept[-1]["x"]) >= SHORTEST_SEGMENT:
            kept.append(point)
    tendon["profile"] = kept
