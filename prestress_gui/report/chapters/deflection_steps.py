"""The parts that a deflection adds up from, and a check of it that a calculator can do."""

import numpy as np

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.working import Working
from prestress_gui.engine.deflections import CAMBER_STAGES
from prestress_gui.engine.formula.terms import Symbol, total
from prestress_gui.engine.formula.worksheet import Step, Worksheet
from prestress_gui.units.kinds import CURVATURE, LENGTH, MOVEMENT

_PARTS = ("At transfer", "Creep and losses until later loads", "From those loads", "All that follows")
# By the names that the standards give to a long-term deflection.
_ALSO_IN = {"delta_(G+Q)": "live load and cracks", "delta_s": "live load and cracks", "delta_e": "cracks"}


def _permanent(sheet: Worksheet, analysis: Analysis, point: int) -> Symbol:
    so_far = [float(getattr(analysis.deflections, stage)[point]) for stage in CAMBER_STAGES]
    parts = [
        sheet.given(f"delta_(p {number})", title, part, MOVEMENT, "Equilibrium")
        for number, (title, part) in enumerate(zip(_PARTS, np.diff(so_far, prepend=0).tolist(), strict=True), start=1)
    ]
    return sheet.step("delta_p", "Permanent and uncracked", total(parts), MOVEMENT)


def with_parts_of_deflection(analysis: Analysis, working: Working) -> list[Worksheet]:
    """Its sheets, where a long-term deflection that was only given is the sum of its parts."""
    steps = [step for part in working.sheets for step in part.steps]
    if not any(step.result.name in _ALSO_IN for step in steps):
        return list(working.sheets)
    point = working.place
    sheet = Worksheet("")
    permanent = None
    for step in steps:
        if step.formula is None and step.result.name in _ALSO_IN:
            permanent = permanent or _permanent(sheet, analysis, point)
            mark = step.result.name.removeprefix("delta_").strip("()")
            title = f"Added by {_ALSO_IN[step.result.name]}"
            rest = float(step.result.value[point]) - permanent.value
            added = sheet.given(f"Delta delta_({mark})", title, rest, MOVEMENT, "Equilibrium")
            step = Step(step.result, step.title, "", permanent + added)
        sheet.steps.append(step)
    return [sheet]


def deflection_by_hand(analysis: Analysis) -> Worksheet:
    """At the middle of the longest span, from its curvature at the quarter points. Empty for a cantilever."""
    member = analysis.project.member
    sheet = Worksheet("Check of the long-term deflection at the middle of the longest span")
    curvature = analysis.deflections.final_curvature
    if "free" in member.end_supports or not np.isfinite(curvature).all():
        return sheet
    mesh = analysis.structure.grid.mesh
    start, end = member.span_ends[member.longest_span : member.longest_span + 2]
    places = np.linspace(start, end, 5)[1:-1]
    L = sheet.given("L", "Span", end - start, LENGTH)
    first, middle, last = (
        sheet.given(f"kappa_{number}", f"Curvature at {where}", value, CURVATURE, "Equilibrium")
        for number, where, value in zip(
            (1, 2, 3), ("L/4", "L/2", "3L/4"), np.interp(places, analysis.x[mesh], curvature[mesh]), strict=True
        )
    )
    sheet.step("delta_S", "Roughly, by Simpson's rule", L**2 / 24 * (first + middle + last), MOVEMENT)
    found = np.interp(places[1], analysis.x[mesh], analysis.deflections.final[mesh])
    sheet.given("delta", "As integrated", found, MOVEMENT, "")
    return sheet
