"""Tables of each tendon's friction, elongation and losses."""

from collections.abc import Mapping

import numpy as np

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.formula.grid import SAME_PLACE
from prestress_gui.engine.response.response import TendonStresses
from prestress_gui.engine.tendon.stressing import Stressing
from prestress_gui.model.tendons import Tendon
from prestress_gui.presentation.kit.table import (
    ABSENT,
    Column,
    Points,
    ResultTable,
    along_table,
    heading,
    headings_of,
    row_cells,
)
from prestress_gui.units import kinds
from prestress_gui.units.display import Display

_NEARLY_THE_SAME = 20.0  # mm


def counts_gains(analysis: Analysis) -> bool:
    if analysis.method.is_estimate and analysis.project.losses.elastic_gains:
        return True
    return any(tendon.losses["counted_gain"].any() for tendon in analysis.tendons)


def _loss_columns(analysis: Analysis, tendon: TendonStresses) -> list[Column]:
    losses = tendon.losses
    placed = tendon.placed
    stress = kinds.STEEL_STRESS
    columns: list[Column] = []
    if any(each.losses["friction"].any() or each.losses["seating"].any() for each in analysis.tendons):
        columns += [("Friction", losses["friction"], stress), ("Seating", losses["seating"], stress)]
    columns += [
        ("Lock-off", placed.f_lock.value, stress),
        ("Elastic", losses["elastic"], stress),
        ("Transfer", tendon.developed(tendon.transfer), stress),
        ("Shrinkage", losses["shrinkage"], stress),
        ("Creep", losses["creep"], stress),
        ("Relaxation", losses["relaxation"], stress),
    ]
    if any(each.losses["other"].any() for each in analysis.tendons):
        columns.append(("Other", losses["other"], stress))
    columns.append(("Total loss", losses["total"], stress))
    columns.append(("Of jacking", 100 * losses["total"] / placed.stressing.f_pj.value, kinds.PERCENT))
    if counts_gains(analysis):
        columns.append(("Gain", -losses["counted_gain"], stress))
    if any(each.placed.tendon.is_pretensioned for each in analysis.tendons):
        columns.append(("Not yet transferred", tendon.final - tendon.developed(tendon.final), stress))
    columns.append(("Final", tendon.developed(tendon.final), stress))
    return columns


def losses_table(analysis: Analysis, tendon: TendonStresses, points: Points) -> ResultTable:
    placed = tendon.placed
    columns = [("y", placed.y, kinds.DIMENSION), *_loss_columns(analysis, tendon)]
    table = along_table(analysis, f"Losses and stresses in {placed.tendon.name}", columns, points)
    for row, point in zip(table.rows, points, strict=True):
        if not placed.is_present[point]:
            row[1:] = [ABSENT] * len(columns)
    return table


def all_losses_table(analysis: Analysis, points: Points, tendons: Mapping[str, TendonStresses]) -> ResultTable:
    """Those tendons in one table, under those names."""
    headings = []
    rows = []
    for name, tendon in tendons.items():
        present = [point for point in points if tendon.placed.is_present[point]]
        table = along_table(analysis, "", _loss_columns(analysis, tendon), present)
        headings = ["Tendon", *table.headings]
        rows += [[name, *row] for row in table.rows]
    return ResultTable(
        title="Losses and stresses in the steel", headings=headings, rows=rows, text_columns=frozenset({0})
    )


def steel_stresses_table(analysis: Analysis, points: Points, tendons: Mapping[str, TendonStresses]) -> ResultTable:
    columns: list[Column] = [
        (f"{name}, {stage}", np.where(tendon.placed.is_present, tendon.developed(stress), np.nan), kinds.STEEL_STRESS)
        for name, tendon in tendons.items()
        for stage, stress in (("transfer", tendon.transfer), ("final", tendon.final))
    ]
    return along_table(analysis, "Stress in the steel", columns, points)


_ELONGATION_COLUMNS = {
    "Length": kinds.LENGTH,
    "Jacking stress": kinds.STEEL_STRESS,
    "Jacking force": kinds.FORCE,
    "Elongation": kinds.MOVEMENT,
    "After seating": kinds.MOVEMENT,
    "Seating length": kinds.LENGTH,
    "Mean lock-off": kinds.STEEL_STRESS,
}


def pull_order(tendon: Tendon, number: int) -> str:
    if tendon.is_pretensioned:
        return "each strand"
    return "at once" if tendon.stress_from == "both" else f"pull {number}"


def elongation_table(analysis: Analysis) -> ResultTable:
    display = analysis.project.display
    rows = []
    for placed in analysis.structure.tendons:
        stressing = placed.stressing
        for number, pull in enumerate(stressing.pulls, start=1):
            order = pull_order(placed.tendon, number)
            values = [
                placed.tendon.bed_length or stressing.path.length,
                stressing.jacks[pull.end].stress.value,
                stressing.force_in_one_pull(pull.end),
                pull.elongation,
                pull.elongation_seated,
                pull.seating_length,
                stressing.average_lock_off,
            ]
            numbers = map(display.number, values, _ELONGATION_COLUMNS.values())
            rows.append([placed.tendon.name, f"{pull.end}, {order}", *numbers])
    headings = ["Tendon", "End", *headings_of(display, _ELONGATION_COLUMNS)]
    return ResultTable(title="Elongation of each pull", headings=headings, rows=rows, text_columns=frozenset({0, 1}))


def friction_table(display: Display, stressing: Stressing) -> ResultTable:
    """At each joint of the profile, on both sides of a kink, and where seating stops."""
    path = stressing.path
    stops = [pull.seating_x for pull in stressing.pulls if abs(path.edges - pull.seating_x).min() > 0.01]
    joints = {*path.edges[np.diff(path.edges, append=np.inf) > _NEARLY_THE_SAME], path.start, *path.kinks}
    rows = {(x, 1) for x in (*joints, *np.round(stops, 3))} | {(x, -1) for x in path.kinks}
    x, side = np.array(sorted(rows)).T
    probe = x + SAME_PLACE * side
    travel = path.travel(x, probe)
    curves = stressing.curves(x, probe)
    columns: list[Column] = [("x", x, kinds.LENGTH), ("y", path.height(x, probe), kinds.DIMENSION)]
    for end, pulled in zip(stressing.ends, curves.pulled, strict=True):
        columns += [
            (f"s from {end}", travel[end].length, kinds.LENGTH),
            (f"α from {end}", travel[end].angle, kinds.ANGLE),
        ]
        columns.append((f"Pulled from {end}", pulled, kinds.STEEL_STRESS))
    if curves.first_seated is not None:
        columns.append(("First end seated", curves.first_seated, kinds.STEEL_STRESS))
    columns.append(("Lock-off", curves.lock_off, kinds.STEEL_STRESS))
    headings = [heading(display, name, kind) for name, _, kind in columns]
    return ResultTable(
        f"Friction and seating in {stressing.tendon.name}",
        headings,
        [row_cells(display, columns, row) for row in range(len(x))],
    )
