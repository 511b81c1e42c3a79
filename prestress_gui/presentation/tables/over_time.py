"""Results against age, and measurements beside their predictions."""

import math
from collections.abc import Sequence

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.response.response import Snapshot
from prestress_gui.measured.measured_loss import MeasuredLoss
from prestress_gui.model.measurements import FORM_NAMES
from prestress_gui.presentation.kit.table import ABSENT, ResultTable, face_name, heading
from prestress_gui.units import kinds
from prestress_gui.units.display import Display, significant

_MOST_HISTORY_ROWS = 24
_MOST_FACES = 4
_MOST_TENDONS = 4


def _tabled_snapshots(history: Sequence[Snapshot]) -> list[Snapshot]:
    """Every event with the step before it, the last step, and a selection of those between."""
    stride = math.ceil(len(history) / _MOST_HISTORY_ROWS)
    chosen = []
    for number, snapshot in enumerate(history):
        is_last = number == len(history) - 1
        if snapshot.event or number % stride == 0 or is_last or history[number + 1].event:
            chosen.append(snapshot)
    return chosen


def history_table(analysis: Analysis, point: int) -> ResultTable:
    history = analysis.response.history
    display = analysis.project.display
    column = analysis.structure.history_column(point)
    faces = list(history[-1].fibres)[:_MOST_FACES]
    present = [index for index, tendon in enumerate(analysis.tendons) if tendon.placed.is_present[point]]
    tendons = present[:_MOST_TENDONS]

    def cell(values: Array | None, kind: kinds.Kind) -> str:
        return ABSENT if values is None else display.number(values[column], kind)

    def steel_cell(snapshot: Snapshot, index: int) -> str:
        if (stresses := snapshot.tendons[index]) is None:
            return ABSENT
        return display.number(analysis.tendons[index].developed_at(point, stresses[column]), kinds.STEEL_STRESS)

    rows = []
    for snapshot in _tabled_snapshots(history):
        row = [significant(snapshot.age, 5), snapshot.event]
        row += [cell(snapshot.fibres.get(face), kinds.CONCRETE_STRESS) for face in faces]
        row += [steel_cell(snapshot, index) for index in tendons]
        row.append(cell(snapshot.deflection, kinds.MOVEMENT))
        rows.append(row)

    headings = ["Age\ndays", "Event"]
    headings += [heading(display, face_name(face).capitalize(), kinds.CONCRETE_STRESS) for face in faces]
    headings += [heading(display, analysis.project.tendons[index].name, kinds.STEEL_STRESS) for index in tendons]
    headings.append(heading(display, "Deflection", kinds.MOVEMENT))
    return ResultTable(title="Through time", headings=headings, rows=rows, text_columns=frozenset({1}))


def _measured_cells(display: Display, found: MeasuredLoss, has_units: bool) -> list[str]:
    measurement = found.measurement
    if measurement.deflection is None:
        measured, predicted, kind = found.measured, found.predicted, kinds.STEEL_STRESS
    else:
        measured, predicted, kind = measurement.deflection, found.predicted_deflection, kinds.MOVEMENT
    return [
        significant(measurement.age, 5),
        display.number(found.x, kinds.LENGTH),
        FORM_NAMES[measurement.form],
        *(ABSENT if value is None else display.number(value, kind) for value in (measured, predicted)),
        *([display.label(kind)] if has_units else []),
        f"{predicted / measured:.2f}" if measured and predicted is not None else ABSENT,
        found.fault,
    ]


def measured_table(display: Display, method: str, measured: Sequence[MeasuredLoss]) -> ResultTable:
    has_camber = any(found.measurement.deflection is not None for found in measured)
    if has_camber:
        title = f"Measured loss, and {method}; measured deflection, and equilibrium's"
        compared = ["Measured", "Predicted", "Unit"]
    else:
        title = f"Measured loss, and {method}"
        compared = [heading(display, side, kinds.STEEL_STRESS) for side in ("Measured", "Predicted")]
    headings = ["Age\ndays", heading(display, "x", kinds.LENGTH), "From", *compared, "Ratio", "Note"]
    return ResultTable(
        title=title,
        headings=headings,
        rows=[_measured_cells(display, found, has_units=has_camber) for found in measured],
        text_columns=frozenset(column for column, text in enumerate(headings) if text in ("From", "Unit", "Note")),
        places=[found.x for found in measured],
        failed_rows=frozenset(row for row, found in enumerate(measured) if found.fault),
    )
