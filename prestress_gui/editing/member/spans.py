"""Changes the spans and overhangs, so that whatever lies along the member keeps its place in its span."""

import numpy as np

from prestress_gui.editing.draft import get, put, read_length
from prestress_gui.editing.member.places import move_place, places_in, with_lengths
from prestress_gui.editing.member.span_count import add_span, remove_span
from prestress_gui.editing.tendon.points import mended
from prestress_gui.errors import FieldPath
from prestress_gui.model.member import END_TOLERANCE, Member
from prestress_gui.model.profile import SHORTEST_SEGMENT
from prestress_gui.model.project import Data, Project


def change_lengths(draft: Data, last_valid: Project, path: FieldPath, value: object) -> None:
    """Puts a value in ``member.spans`` or ``member.overhangs``, and moves what depends on it.

    A longer or a shorter list of spans adds or removes them at the right.
    """
    if path == ("member", "spans") and isinstance(value, list):
        while len(value) < len(get(draft, path)):
            remove_span(draft, last_valid, len(get(draft, path)) - 1)
        for span in value[len(get(draft, path)) :]:
            add_span(draft, last_valid, span)
    old = with_lengths(draft, last_valid.member) or last_valid.member  # this edit may mend a mistyped length
    put(draft, path, value)
    new = with_lengths(draft, last_valid.member)
    if new and len(new.spans) == len(old.spans):
        for place in places_in(draft):
            x = read_length(get(draft, place))
            move_place(draft, last_valid.display, new, place, _at_the_same_fraction(x, old, new))
        for tendon in draft.get("tendons", ()):
            _drop_collapsed_points(tendon)


def _at_the_same_fraction(x: float, old: Member, new: Member) -> float:
    if x <= END_TOLERANCE or x >= old.length - END_TOLERANCE:
        return 0.0 if x <= END_TOLERANCE else new.length
    return float(np.interp(x, [0, *old.span_ends, old.length], [0, *new.span_ends, new.length]))


def _drop_collapsed_points(tendon: Data) -> None:
    """Removing an overhang brings the points on it together."""
    kept = tendon["profile"][:1]
    for point in tendon["profile"][1:]:
        if abs(read_length(point["x"]) - read_length(kept[-1]["x"])) >= SHORTEST_SEGMENT:
            kept.append(point)
    if 1 < len(kept) < len(tendon["profile"]):
        tendon["profile"] = mended(kept)
