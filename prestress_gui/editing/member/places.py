"""Finds and moves the inputs of a draft that are distances along the member."""

from collections.abc import Iterator

from pydantic import ValidationError

from prestress_gui.editing.draft import exactly, get, put, read_length
from prestress_gui.errors import FieldPath
from prestress_gui.model.member import END_TOLERANCE, Member
from prestress_gui.model.project import Data
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import LENGTH

# Moments from another program belong to the old spans, and must not be made to look as if they fit.
PLACED_LISTS: dict[FieldPath, tuple[str, ...]] = {
    ("member", "segments"): ("start", "end"),
    ("loads",): ("start", "end", "x"),
    ("stirrups",): ("start", "end"),
    ("measurements",): ("x",),
}
WORKED_STATIONS = ("output", "worked_stations")


def with_lengths(draft: Data, member: Member) -> Member | None:
    """The member with the draft's spans and overhangs, if those can be read, whatever else is wrong."""
    lengths = {key: draft["member"][key] for key in ("spans", "overhangs") if key in draft["member"]}
    try:
        read = Member.model_validate({**lengths, "section": member.section, "relative_humidity": 0})
    except ValidationError:
        return None
    return member.model_copy(update={"spans": read.spans, "overhangs": read.overhangs})


def places_in(draft: Data, with_profiles: bool = True) -> Iterator[FieldPath]:
    for index, tendon in enumerate(draft.get("tendons", ()) if with_profiles else ()):
        yield from (("tendons", index, "profile", number, "x") for number in range(len(tendon["profile"])))
    for table, keys in PLACED_LISTS.items():
        for index, entry in enumerate(get(draft, table, ())):
            yield from ((*table, index, key) for key in keys if key in entry)
    yield from ((*WORKED_STATIONS, index) for index in range(len(get(draft, WORKED_STATIONS, ()))))


def typed_place(display: Display, member: Member, x: float) -> str:
    """Exactly at a support or an end, and elsewhere to five digits."""
    is_landmark = min(abs(x - end) for end in (*member.span_ends, member.length)) < END_TOLERANCE
    return exactly(display, x) if is_landmark else display.typed(x, LENGTH, 5)


def move_place(draft: Data, display: Display, member: Member, path: FieldPath, x: float) -> None:
    if abs(x - read_length(get(draft, path))) > 1e-6:
        put(draft, path, typed_place(display, member, x))
