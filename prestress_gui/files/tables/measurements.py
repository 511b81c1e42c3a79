"""Measurements from a table with a row for each age: cambers, losses, cracking moments or gauges' strains."""

from dataclasses import replace

from prestress_gui.errors import InputError
from prestress_gui.files.tables.headings import Heading
from prestress_gui.files.tables.records import Records
from prestress_gui.model.measurements import Gauge, Measurement
from prestress_gui.model.project import Data
from prestress_gui.model.reading.fields import about
from prestress_gui.units.quantity import parse_number, split_unit

_DEFLECTION = about(Measurement, "deflection")
_HEADINGS = {
    "age": Heading(about(Measurement, "age"), ["concrete age", "days", "day"]),
    "camber": Heading(replace(_DEFLECTION, label="Camber"), ["measured camber", "hog", "rise"], is_required=False),
    "deflection": Heading(replace(_DEFLECTION, label="Deflection"), ["measured deflection", "sag"], is_required=False),
    "x": Heading(about(Measurement, "x"), ["x", "station", "location"], is_required=False),
    "loss": Heading(about(Measurement, "loss"), ["measured loss", "prestress loss"], is_required=False),
    "cracking_moment": Heading(about(Measurement, "cracking_moment"), ["Mcr"], is_required=False),
    "y": Heading(about(Gauge, "y"), ["y", "gauge height"], is_required=False),
    "microstrain": Heading(replace(about(Gauge, "microstrain"), label="Microstrain"), ["strain"], is_required=False),
    "warming": Heading(about(Measurement, "warming"), is_required=False),
}
_LARGEST_PLAIN_STRAIN = 0.02
_READINGS = ("camber", "deflection", "loss", "cracking_moment", "microstrain")


def measurement_headings() -> list[Heading]:
    return [replace(heading, may_wait=key in _READINGS) for key, heading in _HEADINGS.items()]


def _turned_down(camber: str) -> str:
    number, unit = split_unit(camber)
    return f"{-number + 0.0:.12g} {unit}".strip()


def _add_gauge(measurements: list[Data], place: Data, given: Data, line: int) -> None:
    """The gauges of one age and place are one measurement."""
    if "y" not in given:
        raise InputError.at((), f"line {line}: has a strain, but not the height of its gauge")
    if 0 < abs(parse_number(given["microstrain"])) < _LARGEST_PLAIN_STRAIN:
        raise InputError.at(
            (), f'line {line}: "{given["microstrain"]}" looks like a plain strain; give it in microstrain'
        )
    empty: Data = {**place, "gauges": []}
    if "warming" in given:
        empty["warming"] = given["warming"]
    alike = (each for each in measurements if "gauges" in each and each | {"gauges": []} == empty)
    if (measurement := next(alike, None)) is None:
        measurement = empty
        measurements.append(measurement)
    measurement["gauges"].append({"y": given["y"], "microstrain": given["microstrain"]})


def measurements_in(found: Records) -> list[Data]:
    """From a table that was read under those headings. Camber is upward, so it becomes a negative deflection."""
    keys = list(_HEADINGS)
    measurements: list[Data] = []
    for line, row in zip(found.lines, found.rows, strict=True):
        given = {keys[number]: text for number, text in row.items()}
        place: Data = {key: given[key] for key in ("age", "x") if key in given}
        if not any(key in given for key in _READINGS):
            raise InputError.at((), f"line {line}: has no camber, deflection, loss, cracking moment or strain")
        if "camber" in given:
            if "deflection" in given:
                raise InputError.at((), f"line {line}: has both a camber and a deflection; leave one column out")
            given["deflection"] = _turned_down(given["camber"])
        measurements += [place | {key: given[key]} for key in ("deflection", "loss", "cracking_moment") if key in given]
        if "microstrain" in given:
            _add_gauge(measurements, place, given, line)
    return measurements
