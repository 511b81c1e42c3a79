"""The forecast's factors, its loss and camber, and how it fits each reading."""

from prestress_gui.measured.forecast.judging import Knowledge
from prestress_gui.measured.forecast.readings import Measure, Reading
from prestress_gui.measured.forecast.results import Band, Fit, Forecast, Result, Stage
from prestress_gui.model.project import Project
from prestress_gui.presentation.kit.table import ABSENT, ResultTable, heading
from prestress_gui.units import kinds
from prestress_gui.units.display import Display, significant
from prestress_gui.units.kinds import Kind

RESULT_KINDS: dict[Result, Kind] = {"loss": kinds.STEEL_STRESS, "deflection": kinds.MOVEMENT}
_FACTOR = Kind(noun="a number", base="", US=("", 2), SI=("", 2), MKS=("", 2))
_MICROSTRAIN = Kind(noun="a number", base="", US=("", 0), SI=("", 0), MKS=("", 0))
_MEASURES: dict[Measure, tuple[str, Kind]] = {
    "deflection": ("Deflection", kinds.MOVEMENT),
    "loss": ("Loss", kinds.STEEL_STRESS),
    "microstrain": ("Microstrain", _MICROSTRAIN),
    "bottom_stress": ("Bottom stress", kinds.CONCRETE_STRESS),
}
_STAGES: dict[Stage, str] = {"erection": "at erection", "final": "long term"}
_KNOWLEDGE: dict[Knowledge, str] = {
    "found": "Found",
    "narrowed": "Narrowed",
    "mixed": "Not separated",
    "unknown": "Little or nothing",
    "held": "Held at 1",
}
_BAND_HEADINGS = ["No readings\nmedian", "No readings\n90 % band", "Forecast\nmedian", "Forecast\n90 % band"]


def _band_cells(display: Display, band: Band | None, kind: Kind) -> list[str]:
    if band is None:
        return [ABSENT, ABSENT]
    return [display.number(band.median, kind), f"{display.number(band.low, kind)} to {display.number(band.high, kind)}"]


def _named(display: Display, name: str, kind: Kind) -> str:
    return ", ".join(filter(None, [name, display.label(kind)]))


def factors_table(project: Project, forecast: Forecast) -> ResultTable:
    display = project.display
    in_use = project.concretes[forecast.concrete].factors
    rows = [
        [
            factor.cause.capitalize(),
            *_band_cells(display, factor.before, _FACTOR),
            *_band_cells(display, factor.after, _FACTOR),
            _KNOWLEDGE[factor.knowledge] if factor.after else ABSENT,
            display.number(in_use[factor.cause], _FACTOR),
        ]
        for factor in forecast.factors
    ]
    return ResultTable(
        title=f"Factors on {forecast.concrete}",
        headings=["Factor on", *_BAND_HEADINGS, "Learnt", "In the\ndesign"],
        rows=rows,
        text_columns=frozenset({0, 5}),
    )


def outcomes_table(display: Display, forecast: Forecast) -> ResultTable:
    rows = []
    for outcome in forecast.outcomes:
        kind = RESULT_KINDS[outcome.result]
        rows.append(
            [
                _named(display, f"{outcome.result.capitalize()} {_STAGES[outcome.stage]}", kind),
                display.number(outcome.x, kinds.LENGTH),
                significant(outcome.age),
                *_band_cells(display, outcome.before, kind),
                *_band_cells(display, outcome.after, kind),
            ]
        )
    return ResultTable(
        title="Loss and deflection by time steps, camber negative",
        headings=["Result", heading(display, "x", kinds.LENGTH), heading(display, "Age", kinds.AGE), *_BAND_HEADINGS],
        rows=rows,
        text_columns=frozenset({0}),
        places=[outcome.x for outcome in forecast.outcomes],
    )


def _what_was_read(display: Display, reading: Reading) -> str:
    name, kind = _MEASURES[reading.measure]
    if reading.measure == "microstrain":
        return f"{name} at {display.text(reading.y, kinds.DIMENSION)}"
    return _named(display, name, kind)


def _fit_cells(display: Display, fit: Fit) -> list[str]:
    reading = fit.reading
    _, kind = _MEASURES[reading.measure]
    values = (reading.value, reading.accuracy, fit.before, fit.after)
    return [
        str(reading.number),
        _what_was_read(display, reading),
        display.number(reading.x, kinds.LENGTH),
        significant(reading.age, 5),
        *(ABSENT if value is None else display.number(value, kind) for value in values),
        "Far off" if fit.is_far_off else "",
    ]


def readings_table(display: Display, forecast: Forecast) -> ResultTable:
    where = [heading(display, "x", kinds.LENGTH), heading(display, "Age", kinds.AGE)]
    return ResultTable(
        title="The readings, and what is predicted for each",
        headings=["No.", "Reading", *where, "Read", "±", "With no\nreadings", "Forecast", "Note"],
        rows=[_fit_cells(display, fit) for fit in forecast.fits],
        text_columns=frozenset({1, 8}),
        places=[fit.reading.x for fit in forecast.fits],
        failed_rows=frozenset(row for row, fit in enumerate(forecast.fits) if fit.is_far_off),
    )


def forecast_tables(project: Project, forecast: Forecast) -> list[ResultTable]:
    display = project.display
    return [factors_table(project, forecast), outcomes_table(display, forecast), readings_table(display, forecast)]
