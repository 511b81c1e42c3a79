"""What a forecast holds. ``before`` is without the readings, and ``after`` is None unless they could be used."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from prestress_gui.engine.formula.terms import Array
from prestress_gui.errors import Problem
from prestress_gui.measured.forecast.judging import Knowledge
from prestress_gui.measured.forecast.readings import Reading

Result = Literal["loss", "deflection"]
Stage = Literal["erection", "final"]
_DECIMALS = 2  # of a factor that is adopted
_ROUNDING = 0.011


@dataclass(frozen=True)
class Band:
    """It holds the truth nine times in ten."""

    low: float
    median: float
    high: float


@dataclass(frozen=True)
class Factor:
    cause: str
    before: Band
    after: Band | None
    knowledge: Knowledge

    @property
    def is_outside_its_range(self) -> bool:
        return self.after is not None and not self.before.low <= self.after.median <= self.before.high


@dataclass(frozen=True)
class Outcome:
    result: Result
    stage: Stage
    age: float
    x: float
    before: Band
    after: Band | None


@dataclass(frozen=True)
class Course:
    """One result against age. Its bands have rows for the low, the median and the high value."""

    result: Result
    x: float
    ages: Array
    before: Array
    after: Array | None


@dataclass(frozen=True)
class Fit:
    reading: Reading
    before: float
    after: float | None
    is_far_off: bool


@dataclass(frozen=True)
class Forecast:
    concrete: str
    factors: list[Factor]
    outcomes: list[Outcome]
    courses: list[Course]
    fits: list[Fit]
    left_out: dict[int, str]  # why, by the measurement's number
    at_events: list[int]  # the measurements at an age when something happens, which they are taken to follow
    warnings: list[Problem]  # of the analysis by time steps
    refusal: str  # why the readings are not believed
    cracks: bool  # under permanent load

    @property
    def to_adopt(self) -> dict[str, float]:
        """Empty unless the readings could be used."""
        return {factor.cause: round(factor.after.median, _DECIMALS) for factor in self.factors if factor.after}

    def agrees_with(self, adopted: Mapping[str, float]) -> bool:
        found = self.to_adopt
        return bool(found) and all(abs(adopted[cause] - factor) < _ROUNDING for cause, factor in found.items())
