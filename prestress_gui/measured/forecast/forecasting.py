"""Makes the forecast: a few analyses, a surface through them, and draws of the factors that fit the readings."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from prestress_gui.comparison.camber import camber_places
from prestress_gui.engine.formula.terms import Array
from prestress_gui.errors import InputError, Problem
from prestress_gui.measured.forecast import judging
from prestress_gui.measured.forecast.readings import Reading, readings_of
from prestress_gui.measured.forecast.results import Band, Course, Factor, Fit, Forecast, Outcome, Result, Stage
from prestress_gui.measured.forecast.sampling import DRAWS, Sampler
from prestress_gui.measured.forecast.surface import Surface, fit_surface
from prestress_gui.measured.forecast.trial import Trial
from prestress_gui.measured.forecast.unknowns import CAUSES, Unknown, unknowns_of
from prestress_gui.measured.measured_loss import place_of
from prestress_gui.model.options import LossOptions
from prestress_gui.model.project import Project
from prestress_gui.model.reading.consistency import require_consistent

_QUANTILES = (0.05, 0.5, 0.95)
_CORRECTIONS = 4
# The surface may miss a real analysis by this share of a reading's or a result's standard deviation.
_TOLERANCE = 0.2
_NEGLIGIBLE = 0.01  # mm or MPa


def starting_point(project: Project) -> Project:
    """All that the forecast depends on. Adopted factors are taken off, so that no reading is counted twice."""
    concretes = dict(project.concretes)
    concretes[project.concrete_name] = concretes[project.concrete_name].with_factors(dict.fromkeys(CAUSES, 1))
    steps = LossOptions().time_steps
    changes = {
        "concretes": concretes,
        "loads": tuple(load for load in project.loads if load.stage != "live"),
        "bridge": None,
        "losses": project.losses.model_copy(update={"method": None, "time_steps": steps}),
    }
    return project.model_copy(update=changes)


@dataclass(frozen=True)
class _Wanted:
    result: Result
    stage: Stage
    age: float
    x: float

    def of(self, trial: Trial) -> float:
        series = _series(trial, self.result, self.x)
        return trial.at_erection(series) if self.stage == "erection" else float(series[-1])


def _series(trial: Trial, result: Result, x: float) -> Array:
    return trial.loss(x) if result == "loss" else trial.deflection(x)


def _wanted(trial: Trial, places: Sequence[float]) -> Iterator[_Wanted]:
    timing = trial.analysis.structure.timing
    ages: dict[Stage, float] = {"erection": timing.t_d.value, "final": timing.t_f.value}
    for x in places:
        for stage, age in ages.items():
            if trial.has_steel(x, age):
                yield _Wanted(result="loss", stage=stage, age=age, x=x)
        for stage, age in ages.items():
            yield _Wanted(result="deflection", stage=stage, age=age, x=x)


def _bands(values: Array) -> list[Band]:
    """Of each column."""
    return [Band(*column) for column in np.quantile(values, _QUANTILES, axis=0).T.tolist()]


class Forecaster:
    """Its surface gives the readings' predictions, then the outcomes, and then the courses."""

    def __init__(self, project: Project, checkpoint: Callable[[], None] | None = None) -> None:
        require_consistent(project)
        if not project.tendons:
            raise InputError.at(("tendons",), "there are none, and the forecast is for a prestressed member")
        self._project = starting_point(project)
        self._checkpoint = checkpoint
        self._unknowns = unknowns_of(project)
        spans = camber_places(project.member)
        read_at = [place_of(project, measurement) for measurement in project.measurements]
        self._places = list(dict.fromkeys([*spans, *read_at]))
        self._plain = Trial(self._project, self._places, {}, checkpoint)
        self.readings, self._left_out = readings_of(self._plain)
        self.wanted = list(_wanted(self._plain, spans))
        self._plotted_at = spans[project.member.longest_span]
        self._plotted: list[Result] = ["deflection"]
        if self._plain.has_steel(self._plotted_at, project.schedule.final):
            self._plotted.append("loss")
        self.of_readings = slice(len(self.readings))
        self.of_outcomes = slice(len(self.readings), len(self.readings) + len(self.wanted))
        self.surface = fit_surface(self._unknowns, self._analysed)

    def _trial(self, factors: Mapping[Unknown, float]) -> Trial:
        if all(factor == 1 for factor in factors.values()):
            return self._plain
        try:
            return Trial(self._project, self._places, factors, self._checkpoint)
        except InputError as error:
            cause = "are too wide for a forecast, since the member cannot be analysed at their extremes"
            raise InputError([Problem(("bounds",), cause), *error.problems]) from None

    def _analysed(self, factors: Mapping[Unknown, float]) -> Array:
        trial = self._trial(factors)
        predictions = [reading.predicted(trial) for reading in self.readings]
        outcomes = [wanted.of(trial) for wanted in self.wanted]
        courses = [_series(trial, result, self._plotted_at) for result in self._plotted]
        return np.concatenate([predictions, outcomes, *courses])

    def _miss(self, surface: Surface, draws: Array) -> Array | None:
        """What a real analysis at the middle of the draws adds to the surface. None if that is too little to matter."""
        middle = np.median(draws, axis=0)
        miss: Array = self._analysed(dict(zip(self._unknowns.all, middle, strict=True))) - surface.at(middle[None])[0]
        of_outcomes = surface.of(self.of_outcomes).at(draws).std(axis=0) + _NEGLIGIBLE
        deviations = np.concatenate([[reading.deviation for reading in self.readings], of_outcomes])
        return miss if (abs(miss[: len(deviations)]) > _TOLERANCE * deviations).any() else None

    def _updated(self, readings: Sequence[Reading], count: int) -> tuple[Surface, Array, bool]:
        """The surface as corrected, the draws, and whether the readings are plausible."""
        surface = self.surface
        for corrections in range(_CORRECTIONS):
            sampler = Sampler(surface.of(self.of_readings), readings, count, self._checkpoint)
            draws = sampler.after()
            miss = self._miss(surface, draws)
            least_cost = float((sampler.misfit(draws) + sampler.oddness(draws)).min())
            is_plausible = not judging.are_implausible(readings, least_cost, self._unknowns.sought, draws)
            if miss is None or (corrections and not is_plausible):
                return surface, draws, is_plausible
            surface = surface.shifted(miss)
        cause = "are too wide to interpolate as finely as the readings' accuracy needs; narrow them, or ease that"
        raise InputError.at(("bounds",), cause)

    def _factors(self, before: Array, after: Array | None) -> Iterator[Factor]:
        sought = self._unknowns.sought
        causes = [unknown.cause for unknown in sought]
        for cause in CAUSES:
            if cause not in causes:
                held = Band(low=1.0, median=1.0, high=1.0)
                yield Factor(cause=cause, before=held, after=None if after is None else held, knowledge="held")
                continue
            column = causes.index(cause)
            at_first = Band(*sought[column].quantiles(_QUANTILES))
            if after is None:
                yield Factor(cause=cause, before=at_first, after=None, knowledge="unknown")
            else:
                known = list(judging.knowledge(sought, before, after))[column]
                yield Factor(cause=cause, before=at_first, after=_bands(after)[column], knowledge=known)

    def _outcomes(self, before: Array, surface: Surface, after: Array | None) -> Iterator[Outcome]:
        at_first = _bands(self.surface.of(self.of_outcomes).at(before))
        updated = None if after is None else _bands(surface.of(self.of_outcomes).at(after))
        for column, wanted in enumerate(self.wanted):
            yield Outcome(
                result=wanted.result,
                stage=wanted.stage,
                age=wanted.age,
                x=wanted.x,
                before=at_first[column],
                after=updated[column] if updated else None,
            )

    def _courses(self, before: Array, surface: Surface, after: Array | None) -> Iterator[Course]:
        ages = self._plain.ages
        for number, result in enumerate(self._plotted):
            start = self.of_outcomes.stop + number * len(ages)
            columns = slice(start, start + len(ages))
            yield Course(
                result=result,
                x=self._plotted_at,
                ages=ages,
                before=np.quantile(self.surface.of(columns).at(before), _QUANTILES, axis=0),
                after=None if after is None else np.quantile(surface.of(columns).at(after), _QUANTILES, axis=0),
            )

    def _predictions(self, surface: Surface, draws: Array) -> tuple[Array, Array]:
        """Each reading's mean and standard deviation, without a value for every draw and reading."""
        weights = surface.weights(draws)
        rows = surface.of(self.of_readings).rows
        variances = (rows * (np.cov(weights.T) @ rows)).sum(axis=0)
        return weights.mean(axis=0) @ rows, np.sqrt(variances.clip(min=0))

    def forecast(self, readings: Sequence[Reading], count: int = DRAWS) -> Forecast:
        """``readings`` are its own, or the same with other values."""
        surface = self.surface
        before = Sampler(surface.of(self.of_readings), readings, count).before()
        expected, deviations = self._predictions(surface, before)
        fits = [
            Fit(reading=reading, before=value, after=None, is_far_off=judging.is_far_off(reading, value, deviation))
            for reading, value, deviation in zip(readings, expected.tolist(), deviations, strict=True)
        ]
        after = None
        refusal = ""
        if readings:
            surface, draws, is_plausible = self._updated(readings, count)
            fitted, _ = self._predictions(surface, draws)
            if is_plausible:
                after = draws
                fits = [
                    replace(fit, after=value, is_far_off=judging.is_far_off(fit.reading, value))
                    for fit, value in zip(fits, fitted.tolist(), strict=True)
                ]
            else:
                refusal = judging.why_implausible(readings, expected, deviations, fitted)
        return Forecast(
            concrete=self._project.concrete_name,
            factors=list(self._factors(before, after)),
            outcomes=list(self._outcomes(before, surface, after)),
            courses=list(self._courses(before, surface, after)),
            fits=fits,
            left_out=self._left_out,
            at_events=[reading.number for reading in readings if self._plain.has_event_at(reading.age)],
            warnings=list(self._plain.analysis.response.warnings),
            refusal=refusal,
            cracks=self._plain.cracks,
        )


def forecast(project: Project, checkpoint: Callable[[], None] | None = None) -> Forecast:
    forecaster = Forecaster(project, checkpoint)
    return forecaster.forecast(forecaster.readings)
