"""How the methods have fared against measured girders."""

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.files.measured_girders import CREDIT, PUBLISHED_RATIOS, MeasuredGirder, measured_girders
from prestress_gui.measured.validation import Record, Records
from prestress_gui.presentation.kit.table import ABSENT, ResultTable, heading
from prestress_gui.units import kinds
from prestress_gui.units.conversion import factor
from prestress_gui.units.display import Display

VALIDATION_NOTE = (
    "Estimated over measured total loss at midspan. “Under” counts the girders whose loss was underestimated. The 30 "
    "complete girders have no deck, and were 130 to 988 days old: a method that gives only the ultimate loss is "
    f"expected to be high. The figures for all 140 are as published, not calculated here. Data: {CREDIT}."
)
STIFFNESS_NOTE = (
    "Stiff aggregate also creeps and shrinks less, so “Scale ageing by stiffness” multiplies both by Eci by formula "
    "over Eci as measured. The rule was chosen after seeing these five series, so they are no test of it, and no other "
    "data has tested it. One series, II, carries the gain: without it the scatter is no less. The rule is off unless "
    "you switch it on for a concrete."
)
_STIFFEST_SERIES = "II"
_RECORD_COLUMNS = ("mean", "COV", "under")
_PUBLISHED_COLUMNS = ("mean", "COV", "least", "greatest")
_GIRDER_COLUMNS = {
    "height_in": ("Depth", "in", kinds.DIMENSION),
    "area_in2": ("Area", "in^2", kinds.AREA),
    "fci_ksi": ("f′ci", "ksi", kinds.STEEL_STRESS),
    "fc_ksi": ("f′c", "ksi", kinds.STEEL_STRESS),
    "aps_in2": ("Steel", "in^2", kinds.AREA),
    "rh_percent": ("Humidity", "%", kinds.PERCENT),
    "age_days": ("Age", "day", kinds.AGE),
    "measured_loss_ksi": ("Measured loss", "ksi", kinds.STEEL_STRESS),
    "measured_elastic_loss_ksi": ("Of it, elastic", "ksi", kinds.STEEL_STRESS),
}


def _record_cells(record: Record) -> list[str]:
    return [f"{record.mean:.2f}", f"{record.cov:.2f}", str(record.underestimated)]


def _published_cells(method: str) -> list[str]:
    if method not in PUBLISHED_RATIOS:
        return [ABSENT] * len(_PUBLISHED_COLUMNS)
    return [f"{value:.2f}" for value in PUBLISHED_RATIOS[method]]


def record_table(measured: Records, formula: Records) -> ResultTable:
    rows = [
        [METHODS[name].title, *_record_cells(measured[name]), *_record_cells(formula[name]), *_published_cells(name)]
        for name in measured
    ]
    headings = ["Method"]
    headings += [f"Measured\nEci\n{name}" for name in _RECORD_COLUMNS]
    headings += [f"Formula\nEci\n{name}" for name in _RECORD_COLUMNS]
    headings += [f"All 140,\npublished\n{name}" for name in _PUBLISHED_COLUMNS]
    return ResultTable(title="Estimated over measured loss", headings=headings, rows=rows, text_columns=frozenset({0}))


def elastic_table(measured: Records, formula: Records) -> ResultTable:
    rows = []
    for name in measured:
        rows.append([METHODS[name].title])
        for ratios in (measured[name].elastic_ratios, formula[name].elastic_ratios):
            rows[-1] += [f"{ratios.mean():.2f}", f"{ratios.std(ddof=1) / ratios.mean():.2f}", str((ratios < 1).sum())]
    headings = [f"{modulus}\nEci\n{name}" for modulus in ("Measured", "Formula") for name in _RECORD_COLUMNS]
    return ResultTable(
        title=f"Estimated over measured elastic loss, in {len(ratios)} girders",
        headings=["Method", *headings],
        rows=rows,
        text_columns=frozenset({0}),
    )


def stiffness_table(measured: Records, scaled: Records) -> ResultTable:
    rows = []
    for name, record in scaled.items():
        others = [series for series in record.series if series != _STIFFEST_SERIES]
        groups = {"All": record.series, f"All but {_STIFFEST_SERIES}": others}
        groups |= {series: [series] for series in record.series}
        for number, (label, chosen) in enumerate(groups.items()):
            before = measured[name].of_series(*chosen)
            after = record.of_series(*chosen)
            method = "" if number else METHODS[name].title
            rows.append([method, label, str(len(after.girders)), *_record_cells(before), *_record_cells(after)])
    headings = [f"{rule}\n{name}" for rule in ("Unscaled", "Scaled") for name in _RECORD_COLUMNS]
    return ResultTable(
        title="Estimated over measured loss, with creep and shrinkage scaled by stiffness",
        headings=["Method", "Series", "Girders", *headings],
        rows=rows,
        text_columns=frozenset({0, 1}),
    )


def _girder_cells(display: Display, girder: MeasuredGirder, distance: float | None) -> list[str]:
    cells = [girder.beam, girder.section_type, "yes" if girder.has_deck else "no"]
    for column, (_, unit, kind) in _GIRDER_COLUMNS.items():
        value = girder.values.get(column)
        cells.append(ABSENT if value is None else display.number(value * factor(unit, kind.base), kind))
    cells.append(ABSENT if distance is None else f"{distance:.2f}")
    cells.append(girder.study)
    return cells


def girders_table(display: Display, distances: Array | None) -> ResultTable:
    """With ``distances``, the nearest come first."""
    girders = measured_girders()
    if distances is None:
        rows = [_girder_cells(display, girder, None) for girder in girders]
    else:
        nearest_first = np.argsort(distances, kind="stable")
        rows = [_girder_cells(display, girders[number], distances[number]) for number in nearest_first]
    sizes = [heading(display, name, kind) for name, _, kind in _GIRDER_COLUMNS.values()]
    headings = ["Beam", "Section", "Deck", *sizes, "Difference from\nyour member", "Study"]
    return ResultTable(
        title="Girders with measured loss",
        headings=headings,
        rows=rows,
        text_columns=frozenset({0, 1, 2, len(headings) - 1}),
    )
