"""Everything that happens to the member, as sudden changes and the stretches of time between them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import pairwise
from typing import Literal

from prestress_gui.engine.material.timing import Phase, When, at_transfer_or_joined
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.load_moments import LoadCase, beam_at
from prestress_gui.engine.member.structure import Structure

MOST_WORKED = 12  # intervals or events, that the sheets work in full
_LOAD_TITLES = {"transfer": "Transfer loads", "deck": "Loads on the bare section", "superimposed": "Superimposed loads"}


@dataclass(frozen=True)
class TimeStep:
    title: str
    cause: Literal["stressing", "bearings", "loading", "time"]
    when: When  # what has been joined by its start
    start: int  # an index into the timeline's ages, as is the next
    end: int
    beam: Beam
    loads: Sequence[LoadCase] = ()
    stressed: Sequence[int] = ()  # the tendons that are locked off or released
    cut: Sequence[int] = ()  # temporary strands
    on_carrier: bool = False  # the steel girder takes these loads by itself

    @property
    def is_sudden(self) -> bool:
        return self.start == self.end


@dataclass(frozen=True)
class Timeline:
    ages: list[float]
    steps: list[TimeStep]
    has_deck: bool

    @cached_property
    def steps_before_finishes(self) -> int:
        """How many come before the first superimposed load, or else up to the last event."""
        for count, step in enumerate(self.steps):
            if any(case.stage == "superimposed" and not case.is_from_props for case in step.loads):
                return count
        return max(count for count, step in enumerate(self.steps, start=1) if step.is_sudden)

    @cached_property
    def steps_to_transfer(self) -> int:
        return next(count for count, step in enumerate(self.steps, start=1) if step.cause == "stressing")

    def steps_around(self, age: float) -> tuple[int, int] | None:
        """How many precede the deck and loads of that age, and how many come by its end. None if none ends then."""
        if age not in self.ages:
            return None
        by_then = [step for step in self.steps if self.ages[step.end] <= age]
        for count, step in enumerate(by_then):
            is_later_load = step.cause == "loading" and step.loads and step.when[1] != Phase.TRANSFER
            is_on_the_deck = self.has_deck and step.when[1] == Phase.JOINED
            if self.ages[step.start] == age and (is_later_load or is_on_the_deck):
                return count, len(by_then)
        return len(by_then), len(by_then)

    @property
    def age_at_finishes(self) -> float:
        return self.ages[self.steps[self.steps_before_finishes - 1].end]


def _beam_at(structure: Structure, when: When) -> Beam:
    return beam_at(structure.project, when, structure.transfer_beam, structure.erected_beam, structure.service_beam)


@dataclass
class _Event:
    loads: list[LoadCase] = field(default_factory=list)
    stressed: list[int] = field(default_factory=list)
    cut: list[int] = field(default_factory=list)


def _events(structure: Structure) -> dict[When, _Event]:
    project = structure.project
    events: dict[When, _Event] = defaultdict(_Event)
    events[structure.bodies[0].enters] = _Event()  # transfer is one, even if nothing comes on
    for case in structure.moments.cases:
        if case.stage != "live":
            events[case.when].loads.append(case)
    for index, tendon in enumerate(project.tendons):
        events[at_transfer_or_joined(project, tendon.age)].stressed.append(index)
        if tendon.removed is not None:
            events[float(tendon.removed), Phase.BARE].cut.append(index)
    return events


def _sudden_changes(structure: Structure, when: When, event: _Event, node: int) -> Iterator[TimeStep]:
    project = structure.project
    loads = event.loads
    stressed = event.stressed
    is_transfer = when == structure.bodies[0].enters
    step = partial(TimeStep, when=when, start=node, end=node, beam=_beam_at(structure, when))

    if event.cut:
        names = ", ".join(project.tendons[index].name for index in event.cut)
        yield step(title=f"Cutting of {names}", cause="loading", cut=event.cut)
    carrier = next((body for body in structure.bodies if body.carries), None)
    if loads and carrier and (is_transfer or when < carrier.enters):
        title = f"{_LOAD_TITLES[loads[0].stage]}, on the {carrier.name}"
        yield step(title=title, cause="loading", loads=loads, on_carrier=True)
        loads = []
    if is_transfer:
        yield step(title="Transfer", cause="stressing", loads=loads, stressed=stressed)
        return

    if stressed:
        names = ", ".join(project.tendons[index].name for index in stressed)
        yield step(title=f"Stressing of {names}", cause="stressing", stressed=stressed)
    if moves := [case for case in loads if case.is_support_change]:
        yield step(title="Move onto the bearings", cause="bearings", loads=moves)
        loads = [case for case in loads if not case.is_support_change]
    if from_props := [case for case in loads if case.is_from_props]:
        yield step(title="Striking of the props", cause="loading", loads=from_props)
        loads = [case for case in loads if not case.is_from_props]
    if loads:
        yield step(title=_LOAD_TITLES[loads[0].stage], cause="loading", loads=loads)


def _ages_of_events(structure: Structure) -> list[float]:
    project = structure.project
    schedule = project.schedule
    return sorted(
        {float(schedule.transfer), float(schedule.final), project.age_or_transfer(schedule.continuity)}
        | {case.when[0] for case in structure.moments.cases}
        | {body.enters[0] for body in structure.bodies}
        | {project.age_or_transfer(tendon.age) for tendon in project.tendons}
        | {float(age) for tendon in project.tendons for age in (tendon.grouted, tendon.removed) if age is not None}
    )


def has_many_intervals(structure: Structure) -> bool:
    return len(_ages_of_events(structure)) - 1 > MOST_WORKED


def undivided(events: list[float]) -> list[list[float]]:
    """One step for each interval."""
    return [[end] for end in events[1:]]


def timeline(structure: Structure, divide: Callable[[list[float]], list[list[float]]]) -> Timeline:
    """``divide`` takes the ages of the events, and gives for each interval the ages at which its steps end."""
    events = _events(structure)
    in_order = sorted(events)
    event_ages = _ages_of_events(structure)
    ages = event_ages[:1]
    steps: list[TimeStep] = []

    def add_sudden_changes(age: float) -> None:
        for when in in_order:
            if when[0] == age:
                steps.extend(_sudden_changes(structure, when, events[when], node=len(ages) - 1))

    add_sudden_changes(event_ages[0])
    for (start, end), ends in zip(pairwise(event_ages), divide(event_ages), strict=True):
        when = (start, Phase.JOINED)
        beam = _beam_at(structure, when)
        for age in ends:
            title = f"From {ages[-1]:.5g} to {age:.5g} days"
            steps.append(TimeStep(title=title, cause="time", when=when, start=len(ages) - 1, end=len(ages), beam=beam))
            ages.append(age)
        add_sudden_changes(end)
    return Timeline(ages=ages, steps=steps, has_deck=structure.project.deck is not None)
