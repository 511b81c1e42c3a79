"""The search: find the slopes, follow them while they hold, and find them again."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from prestress_gui.design.optimise.linear_model.proposals import Proposer
from prestress_gui.design.optimise.linear_model.slopes import Slopes
from prestress_gui.design.optimise.trials import Trial, Trials
from prestress_gui.design.optimise.variables.space import Design, as_design

MOST_ROUNDS = 10
_STEPS_IN_A_ROUND = 5
_SHRINKING = 0.6  # of the reach, after each miss
_SHRINKING_BY_ROUND = 0.75
_NEARER = 0.9  # a round that leaves more of the failure than this has got nowhere
_HALVINGS = 5
_MARGINS_IN_TIDYING = (0.0, 0.0, 0.002, 0.01)
_SCALES = (0.5, 0.7, 0.85, 1.1, 1.2, 1.35, 1.5, 1.75, 2.0, 2.5, 3.0)


class Search:
    def __init__(self, trials: Trials, report: Callable[[int, float], None]) -> None:
        """``report`` is told the round, and the share of it that is done."""
        self._trials = trials
        self._space = trials.space
        self._report = report

    @property
    def _volume_to_beat(self) -> float:
        return self._trials.best.volume if self._trials.best.passes else math.inf

    def _standing(self) -> tuple[float, float]:
        """The least steel that passes, and the failure of the nearest miss with less."""
        misses = [trial for trial in self._trials.tried.values() if trial and trial.volume < self._volume_to_beat]
        return self._volume_to_beat, min((trial.failure + trial.breach for trial in misses), default=math.inf)

    def _follow(self, slopes: Slopes, here: Trial, reach: float) -> Trial:
        """Each analysis corrects the model's values, though not its slopes."""
        for _ in range(_STEPS_IN_A_ROUND):
            proposal = Proposer(self._space, slopes.rows_at(here), here.design, reach).lightest(self._volume_to_beat)
            if proposal is None or proposal.design == here.design:
                break
            trial = self._trials.attempt(proposal.design)
            if trial is None or not trial.passes:
                reach *= _SHRINKING
            here = trial or here
        return here

    def _rounds(self, here: Trial) -> tuple[Trial, Slopes]:
        for number in range(MOST_ROUNDS):
            volume, miss = self._standing()
            origin = here
            slopes = Slopes(self._trials, origin, partial(self._report, number))
            here = self._follow(slopes, origin, _SHRINKING_BY_ROUND**number)
            new_volume, new_miss = self._standing()
            has_gained = new_volume < volume or new_miss < _NEARER * miss
            if here is origin or not (has_gained or number == 0):
                break
        return here, slopes

    def _scaled(self, design: Design) -> Iterator[Design]:
        space = self._space
        for scale in _SCALES:
            lots = (scale * np.array(design[space.lots])).clip(space.least[space.lots], space.most[space.lots])
            yield as_design(lots, design[space.steps])

    def _halve_towards(self, miss: Trial) -> None:
        """A check that fails abruptly, as a rule of minimum steel may, has no slope to warn of it."""
        failing = np.array(miss.design)
        for _ in range(_HALVINGS):
            middle = as_design((failing + self._trials.best.design) / 2)
            trial = self._trials.attempt(middle)
            if trial is not self._trials.best:
                failing = np.array(middle)

    def neighbours(self, change: int) -> Iterator[Trial]:
        """The best design, with one lot more or less in each tendon in turn."""
        design = self._trials.best.design
        for index, amount in enumerate(self._space.amounts):
            lots = design[index] + change
            other = (*design[:index], lots, *design[index + 1 :])
            if amount.least <= lots <= amount.most and (trial := self._trials.attempt(other)):
                yield trial

    def _trim(self) -> None:
        while any(trial is self._trials.best for trial in self.neighbours(-1)):
            pass

    def _tidy(self, slopes: Slopes) -> None:
        """Takes back the moves that the best design does not need."""
        best = here = self._trials.best
        lots = np.array(best.design[self._space.lots])
        for margin in _MARGINS_IN_TIDYING:
            proposer = Proposer(self._space, slopes.rows_at(here), here.design, reach=1.0, margin=margin)
            here = self._trials.attempt(proposer.shaped(lots, towards=self._space.start).design) or best
            if here.passes:
                self._trials.best = here
                return

    def run(self) -> None:
        trials = self._trials
        here, slopes = self._rounds(trials.attempt(self._space.start) or trials.entered)
        if not trials.best.passes:
            for design in [*self._scaled(trials.best.design), *self._scaled(self._space.start)]:
                trials.attempt(design)
        if trials.best.passes and here.volume < trials.best.volume:
            self._halve_towards(here)
        self._trim()
        if trials.best.passes and trials.best is not trials.entered:
            self._tidy(slopes)
            self._trim()
