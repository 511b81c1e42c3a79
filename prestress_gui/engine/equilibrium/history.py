"""Takes the member through its timeline, one step at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from prestress_gui.engine.equilibrium.milestones import Milestones
from prestress_gui.engine.equilibrium.schemes.remembering import Remembering
from prestress_gui.engine.equilibrium.schemes.scheme import Scheme
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.equilibrium.state import State
from prestress_gui.engine.equilibrium.steps.gradual import let_time_pass
from prestress_gui.engine.equilibrium.steps.quick_run import QuickRun
from prestress_gui.engine.equilibrium.steps.step import Outcome, Step
from prestress_gui.engine.equilibrium.steps.sudden import change_suddenly
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet

_VALUES_IN_A_RUN = 500_000
_ROWS_OF_A_STEP = 15  # along the member, besides its tendons


@dataclass(frozen=True)
class LongTerm:
    """What the checks need of a history."""

    state: State
    milestones: Milestones


@dataclass(frozen=True)
class Progress:
    outcome: Outcome
    times: Sequence[TimeStep]
    state: State  # at the end of the step; for several, its arrays have a row for each


class History:
    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.state = State.unstressed(scheme.structure, scheme.solids)
        self._milestones = Milestones(scheme.structure, scheme.timeline)

    def _sheet(self, number: int, time: TimeStep) -> Worksheet:
        if not self.scheme.is_worked(time):
            return SCRATCH
        title = f"Step {number}. {time.title}"
        if time.is_sudden:
            title += f", at {self.scheme.timeline.ages[time.start]:.5g} days"
        return self.scheme.structure.along.new(title)

    def _is_quick(self, time: TimeStep) -> bool:
        is_printed = self.scheme.structure.along.is_kept and self.scheme.is_worked(time)
        return not (time.is_sudden or self.scheme.iterates or is_printed)

    def _run_from(self, first: int) -> list[TimeStep]:
        """The steps that can be taken together with that one."""
        structure = self.scheme.structure
        most = max(_VALUES_IN_A_RUN // (len(structure.grid.x) * (len(structure.tendons) + _ROWS_OF_A_STEP)), 2)
        following = self.scheme.timeline.steps[first : min(first + most, self._milestones.next_after(first))]
        return list(takewhile(lambda time: self._is_quick(time) and time.when == following[0].when, following))

    def _take(self, step: Step) -> Progress:
        times = self._run_from(step.number - 1)
        if len(times) > 1 and isinstance(self.scheme, Remembering):
            run = QuickRun(self.scheme, step)
            return Progress(outcome=run.take(times), times=times, state=run.states())
        outcome = change_suddenly(step) if step.time.is_sudden else let_time_pass(step)
        return Progress(outcome=outcome, times=[step.time], state=self.state)

    def run(self) -> Iterator[Progress]:
        """Yields after each step or run of steps, when ``state`` is that at its end."""
        timeline = self.scheme.timeline
        done = 0
        while done < len(timeline.steps):
            time = timeline.steps[done]
            self.scheme.structure.checkpoint()
            self.state.grout(timeline.ages[time.start], is_stressing=time.cause == "stressing")
            sheet = self._sheet(done + 1, time)
            progress = self._take(Step(number=done + 1, time=time, sheet=sheet, scheme=self.scheme, state=self.state))
            done += len(progress.times)
            self._milestones.note(done, self.state.sag)
            yield progress
        self.state.include_late_comers()

    def long_term(self) -> LongTerm:
        """Once it has run."""
        return LongTerm(state=self.state, milestones=self._milestones)
