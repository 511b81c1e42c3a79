"""Checks that a project's tables agree with each other."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from prestress_gui.errors import FieldPath, InputError, Problem
from prestress_gui.model.member import END_TOLERANCE
from prestress_gui.model.project import Project
from prestress_gui.model.sections import Section
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity, parse_quantity


def require_consistent(project: Project) -> None:
    # The later checks look up names, so those come first.
    problems = list(_unknown_names(project)) or [
        *_places_off_the_member(project),
        *_segment_faults(project),
        *_timing_faults(project),
        *_tendon_faults(project),
    ]
    if problems:
        raise InputError(problems)


def can_be_drawn(project: Project) -> bool:
    """Whether the member's shape is defined everywhere, whatever else is wrong."""
    return not (any(_unknown_names(project)) or any(_segment_faults(project)))


def _unknown_names(project: Project) -> Iterator[Problem]:
    def look_up(path: FieldPath, name: str | None, known: Mapping[str, object], noun: str) -> Iterator[Problem]:
        if name is not None and name not in known:
            yield Problem(path, f'there is no {noun} named "{name}"; there are: {", ".join(known) or "none"}')

    yield from look_up(("member", "section"), project.member.section, project.sections, "section")
    for index, segment in enumerate(project.member.segments):
        for key in ("section", "taper_to"):
            yield from look_up(("member", "segments", index, key), getattr(segment, key), project.sections, "section")
    for name, section in project.sections.items():
        yield from look_up(("sections", name, "concrete"), section.concrete, project.concretes, "concrete")
    if project.deck:
        yield from look_up(("deck", "concrete"), project.deck.concrete, project.concretes, "concrete")
    for index, tendon in enumerate(project.tendons):
        yield from look_up(("tendons", index, "steel"), tendon.steel, project.steels, "steel")


def places(project: Project) -> Iterator[tuple[FieldPath, Quantity]]:
    """Every input that is a distance from the member's left end."""
    for index, tendon in enumerate(project.tendons):
        for number, point in enumerate(tendon.profile):
            yield ("tendons", index, "profile", number, "x"), point.x
    for index, segment in enumerate(project.member.segments):
        yield ("member", "segments", index, "start"), segment.start
        yield ("member", "segments", index, "end"), segment.end
    for index, load in enumerate(project.loads):
        for key in ("start", "end", "x"):
            if getattr(load, key) is not None:
                yield ("loads", index, key), getattr(load, key)
        for number, (x, _) in enumerate(load.moments or ()):
            yield ("loads", index, "moments", number, 0), x
    for index, x in enumerate(project.output.worked_stations):
        yield ("output", "worked_stations", index), x


def _off_the_member(project: Project, path: FieldPath, x: Quantity) -> Iterator[Problem]:
    length = project.member.length
    if not -END_TOLERANCE <= x <= length + END_TOLERANCE:
        end = project.display.typed(length, kinds.LENGTH)
        yield Problem(path, f"is {x.text}, off the member, which runs from 0 to {end}")


def read_places(project: Project, typed: Iterable[str], field: str) -> list[float]:
    """Places on the member from text such as ``9 ft``. Faults are blamed on ``field``."""
    try:
        found = [parse_quantity(str(text), kinds.LENGTH) for text in typed]
    except ValueError as error:
        raise InputError.at((field,), str(error)) from None
    if problems := [problem for x in found for problem in _off_the_member(project, (field,), x)]:
        raise InputError(problems)
    return list(found)


def _places_off_the_member(project: Project) -> Iterator[Problem]:
    for path, x in places(project):
        yield from _off_the_member(project, path, x)
    for index, load in enumerate(project.loads):
        if (project.member.length if load.end is None else load.end) <= (load.start or 0.0):
            yield Problem(("loads", index, "end"), "must be beyond the start of the load")


def _can_taper(start: Section, end: Section) -> bool:
    if not (start.drawn_shape and end.drawn_shape):
        return False
    return list(map(len, start.drawn_shape.rings())) == list(map(len, end.drawn_shape.rings()))


def _segment_faults(project: Project) -> Iterator[Problem]:
    in_order = sorted(enumerate(project.member.segments), key=lambda entry: entry[1].start)
    for (_, before), (index, segment) in pairwise(in_order):
        if segment.start < before.end - END_TOLERANCE:
            yield Problem(("member", "segments", index, "start"), f"overlaps the segment ending at {before.end.text}")
    for index, segment in in_order:
        path = ("member", "segments", index)
        for key in ("section", "taper_to"):
            name = getattr(segment, key)
            if name and project.sections[name].concrete != project.concrete_name:
                yield Problem((*path, key), f'"{name}" is not of the main section\'s concrete; a member has only one')
        if segment.taper_to and not _can_taper(project.sections[segment.section], project.sections[segment.taper_to]):
            yield Problem((*path, "taper_to"), "a taper needs two drawn shapes with the same number of corners")


def _timing_faults(project: Project) -> Iterator[Problem]:
    schedule = project.schedule
    has_later_loads = project.deck or any(load.stage in ("deck", "superimposed") for load in project.loads)
    if has_later_loads and not schedule.transfer <= schedule.deck <= schedule.final:
        between = f"between transfer, {schedule.transfer.text}, and final, {schedule.final.text}"
        yield Problem(("schedule", "deck"), f"is {schedule.deck.text}, but later loads must start {between}")


def _tendon_faults(project: Project) -> Iterator[Problem]:
    seen = set()
    for index, tendon in enumerate(project.tendons):
        if tendon.name in seen:
            yield Problem(("tendons", index, "name"), f'another tendon is already named "{tendon.name}"')
        seen.add(tendon.name)
