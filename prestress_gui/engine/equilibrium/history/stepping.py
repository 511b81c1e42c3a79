"""Takes the member through its timeline, one step at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from prestress_gui.engine.equilibrium.history.milestones import Milestones
from prestress_gui.engine.equilibrium.schemes.scheme import Scheme
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.equilibrium.state import State, in_rows
from prestress_gui.engine.equilibrium.steps.gradual import let_time_pass
from prestress_gui.engine.equilibrium.steps.step import Step, StepResult
from prestress_gui.engine.equilibrium.steps.sudden import change_suddenly
from prestress_gui.engine.equilibrium.tendon_groups import tendon_groups
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet

_VALUES_IN_A_RUN = 500_000
_ROWS_OF_A_STEP = 15  # along the member, besides its tendons


@dataclass(frozen=True)
class Run:
    """A sudden change, or steps of time that follow one another with the same tendons and supports."""

    results: list[StepResult]
    state: State  # at the end of the step; for several, its arrays have a row for each


class History:
    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.state = State.unstressed(scheme.structure, scheme.solids)
        self.milestones = Milestones(scheme.structure, scheme.timeline)

    def _sheet(self, number: int, time: TimeStep) -> Worksheet:
        if not self.scheme.is_worked(time):
            return SCRATCH
        title = f"Step {number}. {time.title}"
        if time.is_sudden:
            title += f", at {self.scheme.timeline.ages[time.start]:.5g} days"
        return self.scheme.structure.along.new(title)

    def _is_printed(self, time: TimeStep) -> bool:
        return self.scheme.structure.along.is_kept and self.scheme.is_worked(time)

    def _run_from(self, first: int) -> Sequence[TimeStep]:
        """That step, and those that go with it. To record many at once is much quicker than to record each."""
        structure = self.scheme.structure
        most = max(_VALUES_IN_A_RUN // (len(structure.grid.x) * (len(structure.tendons) + _ROWS_OF_A_STEP)), 2)
        following = self.scheme.timeline.steps[first : first + most]

        def may_join(time: TimeStep) -> bool:
            return not (time.is_sudden or self._is_printed(time)) and time.when == following[0].when

        return list(takewhile(may_join, following)) or following[:1]

    def _take(self, done: int, times: Sequence[TimeStep]) -> Run:
        state = self.state
        first = times[0]
        state.grout(self.scheme.timeline.ages[first.start], is_stressing=first.cause == "stressing")
        groups = [] if first.is_sudden else tendon_groups(state.strands, one_by_one=self._is_printed(first))
        results = []
        states = []
        for number, time in enumerate(times, start=done + 1):
            step = Step(number=number, time=time, sheet=self._sheet(number, time), scheme=self.scheme, state=state)
            results.append(change_suddenly(step) if time.is_sudden else let_time_pass(step, groups))
            self.milestones.note(number, state.sag)
            states.append(state.copy() if len(times) > 1 else state)
        return Run(results, in_rows(states))

    def runs(self) -> Iterator[Run]:
        """Yields each when ``state`` is that at its end."""
        done = 0
        while done < len(self.scheme.timeline.steps):
            self.scheme.structure.checkpoint()
            run = self._take(done, self._run_from(done))
            done += len(run.results)
            yield run
        self.state.include_late_comers()
