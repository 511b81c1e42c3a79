"""Each measurement as the numbers that were read, and how an analysis predicts each of them.

A gauge is compared as strain and a cracking test as stress. Turned into loss, they would say less, and rest on more.
"""

from dataclasses import dataclass
from functools import partial
from typing import Literal

from prestress_gui.errors import InputError
from prestress_gui.measured.forecast.trial import Trial
from prestress_gui.measured.forecast.unknowns import DEVIATIONS_IN_A_RANGE
from prestress_gui.measured.measured_loss import place_of, require_after_transfer, stress_before_the_test
from prestress_gui.model.measurements import Measurement
from prestress_gui.model.project import Project

Measure = Literal["deflection", "loss", "microstrain", "bottom_stress"]


@dataclass(frozen=True)
class Reading:
    number: int  # of its measurement, from one
    measure: Measure
    age: float
    x: float
    value: float
    accuracy: float
    y: float = 0.0  # of a gauge

    @property
    def deviation(self) -> float:
        return self.accuracy / DEVIATIONS_IN_A_RANGE

    def predicted(self, trial: Trial) -> float:
        if self.measure != "microstrain":
            series = {"deflection": trial.deflection, "loss": trial.loss, "bottom_stress": trial.bottom_stress}
            return trial.at_age(series[self.measure](self.x), self.age)
        strain = trial.strain(self.x, self.y)
        zero = 0.0 if _has_strands(trial.analysis.project) else trial.after_stressing(strain)
        return 1e6 * (trial.at_age(strain, self.age) - zero)


def _has_strands(project: Project) -> bool:
    return any(tendon.is_pretensioned for tendon in project.tendons)


def _require_usable_gauges(trial: Trial, measurement: Measurement, x: float) -> None:
    project = trial.analysis.project
    bottom, top = trial.faces(x)
    if not all(bottom <= gauge.y <= top for gauge in measurement.gauges or ()):
        raise InputError.at((), "a gauge lies above or below the member's own concrete")
    if _has_strands(project):
        return
    stressings = {project.age_or_transfer(tendon.age) for tendon in project.tendons}
    if len(stressings) > 1:
        raise InputError.at(
            (), "the tendons are stressed at several ages, so it is not known when the gauges read zero"
        )
    if measurement.age <= min(stressings):
        raise InputError.at((), "its age must be after the tendons are stressed")


def _readings_of(trial: Trial, number: int, measurement: Measurement) -> list[Reading]:
    project = trial.analysis.project
    require_after_transfer(project, measurement)
    if measurement.age > project.schedule.final:
        raise InputError.at((), f"its age is past the final age, {project.schedule.final.text}")
    x = place_of(project, measurement)
    reading = partial(Reading, number=number, age=float(measurement.age), x=x)
    if measurement.deflection is not None:
        accuracy = float(measurement.deflection_accuracy)
        return [reading(measure="deflection", value=float(measurement.deflection), accuracy=accuracy)]
    if measurement.gauges:
        _require_usable_gauges(trial, measurement, x)
        return [
            reading(measure="microstrain", value=gauge.microstrain, accuracy=measurement.strain_accuracy, y=gauge.y)
            for gauge in measurement.gauges
        ]
    if not trial.has_steel(x, measurement.age):
        raise InputError.at((), "no stressed steel acts there at that age")
    if measurement.loss is not None:
        return [reading(measure="loss", value=float(measurement.loss), accuracy=float(measurement.loss_accuracy))]
    stress = stress_before_the_test(trial.analysis, measurement)
    return [reading(measure="bottom_stress", value=stress, accuracy=float(measurement.cracking_accuracy))]


def readings_of(trial: Trial) -> tuple[list[Reading], dict[int, str]]:
    """And why each measurement that gives none is left out, by its number."""
    readings = []
    left_out = {}
    for number, measurement in enumerate(trial.analysis.project.measurements, start=1):
        try:
            readings += _readings_of(trial, number, measurement)
        except InputError as error:
            left_out[number] = error.problems[0].cause
    return readings, left_out
