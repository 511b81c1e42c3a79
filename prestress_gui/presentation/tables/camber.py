"""The table of camber at each stage."""

import math

from prestress_gui.comparison.camber import CamberSchedule
from prestress_gui.engine.analysis import Analysis
from prestress_gui.presentation.kit.table import ABSENT, ResultTable, heading
from prestress_gui.units import kinds
from prestress_gui.units.display import significant


def camber_note(analysis: Analysis, schedule: CamberSchedule) -> str:
    bounds = analysis.project.bounds
    ranges = ", ".join(
        f"{cause} ±{significant(getattr(bounds, cause))} %" for cause in ("modulus", "creep", "shrinkage", "relaxation")
    )
    multipliers = "are for a precast simple span that is stressed once, so they give nothing here"
    if schedule.by_multipliers is not None:
        multipliers = "act on the gross section's elastic deflections (Martin, 1977)"
    return (
        "By equilibrium, uncracked, under permanent load, from the supports of the time. "
        f"The bounds are for {ranges}. The PCI multipliers {multipliers}."
    )


def _stages(analysis: Analysis) -> list[tuple[str, float]]:
    project = analysis.project
    timing = analysis.structure.timing
    later = "the deck" if project.deck else "later loads"
    return [
        ("At release" if project.is_precast else "At transfer", timing.t_i.value),
        (f"Before {later}", timing.t_d.value),
        (f"After {later}", timing.t_d.value),
        ("Long term", timing.t_f.value),
    ]


def camber_table(analysis: Analysis, schedule: CamberSchedule) -> ResultTable:
    display = analysis.project.display
    least, greatest = schedule.bounds or (None, None)
    columns = {"Deflection": schedule.deflections, "Least": least, "Greatest": greatest}
    if schedule.by_multipliers is not None:
        columns["By PCI multipliers"] = schedule.by_multipliers
    rows = []
    places = []
    for column, (bay, x) in enumerate(zip(schedule.bays, schedule.places, strict=True)):
        for stage, (name, age) in enumerate(_stages(analysis)):
            values = [math.nan if found is None else found[stage, column] for found in columns.values()]
            cells = [ABSENT if math.isnan(value) else display.number(value, kinds.MOVEMENT) for value in values]
            rows.append(
                [str(bay.number or "Overhang"), display.number(x, kinds.LENGTH), name, significant(age), *cells]
            )
            places.append(x)
    sizes = [heading(display, name, kinds.MOVEMENT) for name in columns]
    return ResultTable(
        title="Deflection at each stage, camber negative",
        headings=["Span", heading(display, "x", kinds.LENGTH), "Stage", heading(display, "Age", kinds.AGE), *sizes],
        rows=rows,
        text_columns=frozenset({2}),
        places=places,
    )
