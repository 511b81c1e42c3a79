"""The forecast's bands against age, with the readings that they pass through."""

from dataclasses import replace

import numpy as np

from prestress_gui.measured.forecast.results import Course, Forecast
from prestress_gui.presentation.figures.over_time import against_age
from prestress_gui.presentation.forecast.tables import RESULT_KINDS
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Curve, Figure, Scale
from prestress_gui.units import kinds
from prestress_gui.units.display import Display

_TITLES = {"loss": "Mean loss", "deflection": "Deflection"}
_BEFORE = styles.Style("#8c8c8c", 1.5, (4, 2))
_BEFORE_BAND = styles.Style("#8c8c8c30", 0.5)
_AFTER_BAND = styles.Style("#d55e0050", 0.5)
_SAME_PLACE = 1.0  # mm


def _bands(display: Display, course: Course) -> list[Curve]:
    curves = []
    for label, rows, line, band in (
        ("No readings", course.before, _BEFORE, _BEFORE_BAND),
        ("Forecast", course.after, styles.FINAL, _AFTER_BAND),
    ):
        if rows is None:
            continue
        low, median, high = display.convert(rows, RESULT_KINDS[course.result])
        curves.append(Curve(label="", x=course.ages, y=high, base=low, style=band, fill=band.colour, follows=label))
        curves.append(Curve(label=label, x=course.ages, y=median, style=line))
    return curves


def _readings(display: Display, forecast: Forecast, course: Course) -> list[Curve]:
    here = [
        fit.reading
        for fit in forecast.fits
        if fit.reading.measure == course.result and abs(fit.reading.x - course.x) < _SAME_PLACE
    ]
    if not here:
        return []
    ages = np.array([reading.age for reading in here])
    values = display.convert(np.array([reading.value for reading in here]), RESULT_KINDS[course.result])
    return [Curve(label="Measured", x=ages, y=values, style=styles.LOCK_OFF, is_dots=True)]


def course_figures(display: Display, forecast: Forecast) -> list[Figure]:
    figures = []
    for course in forecast.courses:
        kind = RESULT_KINDS[course.result]
        title = f"{_TITLES[course.result]} at x = {display.text(course.x, kinds.LENGTH)}"
        curves = [*_bands(display, course), *_readings(display, forecast, course)]
        figure = against_age(display.heading(title, kind), float(course.ages[0]), float(course.ages[-1]), curves)
        figures.append(replace(figure, y_scale=Scale.of(display, kind), is_downward=course.result == "deflection"))
    return figures
