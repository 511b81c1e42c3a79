"""The stressing record, and its tables."""

from dataclasses import dataclass
from fractions import Fraction

from prestress_gui.engine.analysis import Analysis
from prestress_gui.errors import InputError
from prestress_gui.model.project import Project
from prestress_gui.presentation.kit.table import ABSENT, ResultTable, heading, headings_of
from prestress_gui.presentation.tables.tendons import pull_order
from prestress_gui.site.friction_fit import FrictionFit, as_built, friction_fits
from prestress_gui.site.stressing_record import (
    Band,
    Expected,
    Gauge,
    TendonRecord,
    Verdict,
    band_of,
    reading_step,
    tendon_records,
    verdicts,
)
from prestress_gui.units import kinds
from prestress_gui.units.display import Display, significant

_PULL_COLUMNS = {
    "Jack force": kinds.FORCE,
    "Gauge at mark": kinds.PRESSURE,
    "Gauge": kinds.PRESSURE,
    "Before seating": kinds.MOVEMENT,
    "After seating": kinds.MOVEMENT,
    "Accept from": kinds.MOVEMENT,
    "Accept to": kinds.MOVEMENT,
    "Moves up to x": kinds.LENGTH,
}
READ_COLUMN = 9  # after the limits of acceptance


@dataclass(frozen=True)
class StressingRecord:
    design: Analysis
    tendons: list[TendonRecord]
    verdicts: list[Verdict]
    fits: list[FrictionFit]
    built: Analysis | None  # with the friction that was found

    @property
    def project(self) -> Project:
        return self.design.project


def stressing_record(design: Analysis) -> StressingRecord:
    records = tendon_records(design.structure)
    if not records:
        raise InputError.at(("tendons",), "none is post-tensioned or has a bed length, so there is no stressing record")
    found = verdicts(records, design.project.readings)
    fits = friction_fits(found)
    explained = [fit for fit in fits if fit.explains_readings]
    return StressingRecord(
        design=design,
        tendons=records,
        verdicts=found,
        fits=fits,
        built=as_built(design, explained) if explained else None,
    )


def in_steps(project: Project, value: float, as_fraction: bool = True) -> str:
    """To the nearest reading step: as a fraction if the step is one of an inch, such as 5 3/8."""
    step = project.display.convert(reading_step(project), kinds.MOVEMENT)
    rounded = round(project.display.convert(value, kinds.MOVEMENT) / step) * step
    fraction = Fraction(abs(rounded)).limit_denominator(64)
    if not as_fraction or project.project.units != "US" or round(1 / step, 6) not in (2, 4, 8, 16, 32, 64):
        return significant(rounded)
    whole, part = divmod(fraction, 1)
    size = f"{whole} {part}" if whole and part else str(fraction)
    return f"-{size}" if rounded < 0 else size


def _limits(project: Project, band: Band, as_fractions: bool) -> list[str]:
    return [in_steps(project, limit, as_fractions) for limit in band.limits] if band.limits else [ABSENT] * 2


def _jack_cells(display: Display, gauge: Gauge) -> list[str]:
    cells = [display.number(gauge.force, kinds.FORCE)]
    for pressure in (gauge.marking_pressure, gauge.pressure):
        cells.append(ABSENT if pressure is None else display.number(pressure, kinds.PRESSURE))
    return cells


def _pull_cells(
    project: Project, tendon: TendonRecord, number: int, expected: Expected, as_fractions: bool
) -> list[str]:
    name = tendon.tendon.name
    if tendon.like_pulls > 1:
        name += f" (×{tendon.like_pulls})"
    if expected.end == "total":
        end = "total"
        jack = ["", "", ""]
    else:
        end = f"{expected.end}, {pull_order(tendon.tendon, number)}"
        jack = _jack_cells(project.display, tendon.gauges[expected.end])
    is_whole_strand = expected.still_x is None or tendon.tendon.is_pretensioned
    return [
        name,
        end,
        *jack,
        in_steps(project, expected.before_seating, as_fractions),
        in_steps(project, expected.after_seating, as_fractions),
        *_limits(project, band_of(project, expected), as_fractions),
        "" if is_whole_strand else project.display.number(expected.still_x or 0.0, kinds.LENGTH),
    ]


def pulls_table(record: StressingRecord, as_fractions: bool = True) -> ResultTable:
    rows = []
    for tendon in record.tendons:
        for number, expected in enumerate(tendon.expected, start=1):
            rows.append(_pull_cells(record.project, tendon, number, expected, as_fractions))
    return ResultTable(
        title="Pulls, in stressing order",
        headings=["Tendon", "End", *headings_of(record.project.display, _PULL_COLUMNS)],
        rows=rows,
        text_columns=frozenset({0, 1}),
    )


def pull_rows(record: StressingRecord) -> list[tuple[TendonRecord, Expected]]:
    """What each row of the table of pulls is about."""
    return [(tendon, expected) for tendon in record.tendons for expected in tendon.expected]


def pulls_with_readings(record: StressingRecord) -> ResultTable:
    """The pulls, with what was read at each in column ``READ_COLUMN``. Like tendons may have several readings."""
    table = pulls_table(record)
    display = record.project.display
    rows = []
    failed = set()
    for number, (cells, (tendon, pull)) in enumerate(zip(table.rows, pull_rows(record), strict=True)):
        found = [verdict for verdict in record.verdicts if verdict.record is tendon and verdict.end == pull.end]
        read = "; ".join(significant(display.convert(verdict.measured, kinds.MOVEMENT)) for verdict in found)
        rows.append([*cells[:READ_COLUMN], read, "; ".join(map(_verdict_word, found)), *cells[READ_COLUMN:]])
        if not all(verdict.passes for verdict in found):
            failed.add(number)
    added = [heading(display, "Measured", kinds.MOVEMENT), "Verdict"]
    return ResultTable(
        title=table.title,
        headings=[*table.headings[:READ_COLUMN], *added, *table.headings[READ_COLUMN:]],
        rows=rows,
        text_columns=table.text_columns | {READ_COLUMN + 1},
        failed_rows=frozenset(failed),
    )


def _verdict_word(found: Verdict) -> str:
    if found.passes:
        return "within"
    return "SHORT" if found.measured < found.band.calculated else "LONG"


def _verdict_cells(display: Display, found: Verdict) -> list[str]:
    calculated = found.band.calculated
    difference = f"{100 * (found.measured / calculated - 1):.1f}" if abs(calculated) > 1e-6 else ABSENT
    return [
        found.record.tendon.name,
        found.end,
        display.number(found.measured, kinds.MOVEMENT),
        display.number(calculated, kinds.MOVEMENT),
        display.number(found.band.allowance, kinds.MOVEMENT),
        difference,
        _verdict_word(found),
    ]


def verdicts_table(record: StressingRecord) -> ResultTable:
    display = record.project.display
    rows = [_verdict_cells(display, found) for found in record.verdicts]
    lengths = [heading(display, name, kinds.MOVEMENT) for name in ("Measured", "Calculated", "Tolerance")]
    failed = frozenset(row for row, found in enumerate(record.verdicts) if not found.passes)
    return ResultTable(
        title="Readings",
        headings=["Tendon", "End", *lengths, "Difference\n%", "Verdict"],
        rows=rows,
        text_columns=frozenset({0, 1, 6}),
        failed_rows=failed,
    )


def friction_table(record: StressingRecord) -> ResultTable:
    display = record.project.display
    rows = []
    for fit in filter(lambda fit: fit.explains_readings, record.fits):
        frictions = [
            text for mu, K in (fit.design, fit.found) for text in (f"{mu:.3f}", display.number(K, kinds.PER_LENGTH))
        ]
        for index in fit.tendons:
            finals = [
                display.number(run.tendons[index].effective_stress, kinds.STEEL_STRESS)
                for run in (record.design, record.built)
                if run
            ]
            rows.append([record.project.tendons[index].name, *frictions, *finals])
    frictions = [
        text for name in ("Design", "Found") for text in (f"{name} μ", heading(display, f"{name} K", kinds.PER_LENGTH))
    ]
    finals = [heading(display, f"Mean final, {name}", kinds.STEEL_STRESS) for name in ("design", "found")]
    return ResultTable(
        title="Friction that explains the readings",
        headings=["Tendon", *frictions, *finals],
        rows=rows,
        text_columns=frozenset({0}),
    )


def record_tables(record: StressingRecord, as_fractions: bool = True) -> list[ResultTable]:
    return [pulls_table(record, as_fractions), verdicts_table(record), friction_table(record)]
