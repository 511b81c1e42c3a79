"""Every state of the member's life, as curves of stress along each concrete's faces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.combinations import Combination, Extreme
from prestress_gui.engine.checks.stresses.in_service import ServiceStresses
from prestress_gui.engine.checks.stresses.limits import ROUNDING
from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.response.response import Instant, Response
from prestress_gui.engine.section.bodies import Body


@dataclass(slots=True)
class State:
    """One face at one time."""

    face: str
    stress: Array
    stage: str
    event: str = ""
    age: float | None = None  # None in the long term
    counts: Mask | None = None  # where it is judged; everywhere if None
    extreme: Extreme | None = None  # whose value the stress is
    arrangement: str = ""  # of live load, for a state that has only one


def when_stressed(response: Response, body: Body) -> Iterator[State]:
    """Each stressing, and the move onto the bearings."""
    for instant in response.instants:
        if instant.is_judged_as_transfer:
            stage = "transfer" if instant is response.instants[0] else instant.cause
            for face in body.faces:
                if face in instant.fibres:
                    yield State(face, instant.fibres[face], stage, event=instant.title, age=instant.age)


def _stretches(instants: Sequence[Instant]) -> Iterator[tuple[Instant | None, list[Instant]]]:
    """Each event, with the instants of passing time that follow it. A part may enter with no event."""
    event = None
    passing: list[Instant] = []
    for instant in instants:
        if instant.cause == "time":
            passing.append(instant)
            continue
        yield event, passing
        event, passing = instant, []
    yield event, passing


def _passing_time(
    face: str, sense: float, event: Instant | None, passing: list[Instant], final: Array | None, matures: float
) -> Iterator[State]:
    """``final`` is the stress at the end of the stretch, unless its last instant is that end."""
    stresses = sense * np.array([instant.fibres[face] for instant in passing])
    counts = stresses - (stresses[-1] if final is None else sense * final) > ROUNDING
    if final is None:
        counts[-1] = True
    if event is None or event.cause == "loading":
        counts[[instant.age < matures for instant in passing]] = True
    if event:
        counts &= stresses - sense * event.fibres[face] > ROUNDING
    for row in np.flatnonzero(counts.any(axis=1)):
        instant = passing[row]
        where = None if counts[row].all() else counts[row]
        yield State(face, instant.fibres[face], "construction", event=instant.title, age=instant.age, counts=where)


def in_construction(response: Response, body: Body, sense: float, matures: float) -> Iterator[State]:
    """After each later load, and as time passes. ``matures`` is the member's age when this concrete has done so.

    A stress that only fades from what an event left has been judged at that event, and one that only grows is judged
    at the end of its stretch of time. So a state of passing time counts only where it is worse than those, or where it
    grows in young concrete that is already loaded.
    """
    for face in body.faces:
        stretches = list(_stretches([instant for instant in response.instants if face in instant.fibres]))
        for number, (event, passing) in enumerate(stretches, start=1):
            if event and event.cause == "loading":
                yield State(face, event.fibres[face], "construction", event=event.title, age=event.age)
            if passing:
                final = response.final.fibres[face] if number == len(stretches) else None
                yield from _passing_time(face, sense, event, passing, final, matures)


def in_the_long_term(
    service: ServiceStresses, body: Body, combinations: Sequence[Combination], sense: float, stage: str
) -> Iterator[State]:
    for face in body.faces:
        extreme = service.extreme(face, combinations, sense)
        yield State(face, extreme.value, stage, extreme=extreme)


def once_cracked(response: Response, body: Body) -> Iterator[State]:
    """Cracks raise the compression. Only an analysis by equilibrium finds them, and under all the live load."""
    cracks = response.service.cracks
    if cracks and cracks.is_solved.any():
        for face in body.faces:
            stress = response.service.fibres[face]
            yield State(face, stress, "service", "Cracked", counts=cracks.is_solved, arrangement="all live load")
