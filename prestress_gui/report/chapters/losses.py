"""The losses, worked once at the critical station, and every step at any station that was asked for."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import filterfalse

import numpy as np

from prestress_gui.engine.formula.terms import Symbol
from prestress_gui.engine.formula.worksheet import Step, Worksheet
from prestress_gui.engine.statics import moments_by_statics
from prestress_gui.presentation.figures.over_time import history_figures
from prestress_gui.presentation.figures.section.station_drawing import stress_drawing
from prestress_gui.presentation.kit.table import along_table, folded, without_zeros
from prestress_gui.presentation.tables.over_time import history_table
from prestress_gui.report import blocks
from prestress_gui.report.blocks import Block
from prestress_gui.report.chapters.subject import Subject
from prestress_gui.report.formulas import StepWriter

_MOST_NUMBERED = 12
_MOST_AVERAGED = 10
_UNFOLDED_ROWS = 8
_MOST_UNBROKEN = 40  # rows; a folded table is hard to read across two pages


def _subscripts(subject: Subject) -> Iterator[Block]:
    tendons = subject.project.tendons
    if len(tendons) > _MOST_NUMBERED and subject.is_full:
        yield blocks.paragraph("In subscripts, the tendons are numbered in the order of the inputs.")
    elif len(tendons) > 1 and subject.is_full:
        names = "; ".join(f"{number} is {tendon.name}" for number, tendon in enumerate(tendons, start=1))
        yield blocks.paragraph(f"In subscripts, {names}. A tendon that does not reach this section has no area here.")


def _over_time(subject: Subject, point: int) -> Iterator[Block]:
    analysis = subject.analysis
    if analysis.response.history:
        yield from blocks.tables(without_zeros(history_table(analysis, point)))
    if analysis.method.is_slow:
        station = list(analysis.stations).index(point)
        yield from (blocks.plot(figure, 130) for figure in history_figures(analysis, station=station))


def _averaged(subject: Subject, averaged: Sequence[Symbol]) -> Iterator[Block]:
    analysis = subject.analysis
    for first in range(0, len(averaged) * subject.is_full, _MOST_AVERAGED):
        symbols = averaged[first : first + _MOST_AVERAGED]
        columns = [("", np.broadcast_to(symbol.value, analysis.x.shape), symbol.kind) for symbol in symbols]
        table = along_table(analysis, "Values that are averaged along a tendon", columns, subject.tabled)
        folds = min(math.ceil(len(table.rows) / _UNFOLDED_ROWS), max((_MOST_AVERAGED + 2) // len(table.headings), 1))
        names = ["x", *(symbol.name for symbol in symbols)] * folds
        yield blocks.table(folded(table, folds), names[1:], most_unbroken=_MOST_UNBROKEN)


def _preferring(tag: str, sheets: Sequence[Worksheet], writer: StepWriter) -> list[Worksheet]:
    """Without later tendons' twins of the tagged one's steps, which the trail would take in their place."""
    own: dict[str, Step] = {}

    def is_a_twin(step: Step) -> bool:
        twin = own.get(step.result.name)
        return twin is not None and writer.identity(twin.result) == writer.identity(step.result)

    kept = []
    for sheet in sheets:
        if sheet.tag == tag:
            own |= {step.result.name: step for step in sheet.steps}
        is_of_another = sheet.tag not in (tag, "")
        kept.append(replace(sheet, steps=list(filterfalse(is_a_twin, sheet.steps))) if is_of_another else sheet)
    return kept


def _at_the_critical_station(subject: Subject) -> Iterator[Block]:
    analysis = subject.analysis
    point = subject.critical
    name, leading = next(iter(subject.by_stress.items()))
    tag = leading.placed.tag
    results = (f"f_(p e{tag})", f"f_(p t{tag})")
    of_the_steps = [step for sheet in analysis.structure.along.sheets for step in sheet.steps if step.formula]
    in_the_end = [step for step in of_the_steps if step.result.name.startswith(f"f_(p{tag})^((")][-1:]

    def is_wanted(sheet: Worksheet, step: Step) -> bool:
        is_total = step.result.name == '"TL"' and sheet.tag == tag
        return is_total or step.result.name in results or any(step is last for last in in_the_end)

    yield blocks.heading(f"Losses at {subject.place(point)}", 1)
    yield blocks.drawing(stress_drawing(analysis, point, 0.8 * blocks.FULL_WIDTH, 200, subject.other))
    if len(subject.by_stress) > 1 and subject.is_full:
        yield blocks.paragraph(f"Worked for {name}, which has most steel here. The others follow the same steps.")
    yield from _subscripts(subject)
    writer = subject.writer(point)
    yield from subject.steps_to([moments_by_statics(analysis.structure, point)], writer, lambda _, __: True)
    yield from subject.steps_to(_preferring(tag, analysis.structure.along.sheets, writer), writer, is_wanted)
    yield from _over_time(subject, point)
    yield from _averaged(subject, subject.trail.averaged[:_MOST_AVERAGED])


def loss_chapter(subject: Subject) -> Iterator[Block]:
    analysis = subject.analysis
    if analysis.tendons and not subject.worked:
        yield from _at_the_critical_station(subject)
    for point in subject.worked:
        yield blocks.heading(f"Calculation at {subject.place(point)}", 1)
        yield blocks.drawing(stress_drawing(analysis, point, 0.8 * blocks.FULL_WIDTH, 200, subject.other))
        yield from _subscripts(subject)
        sheets = [moments_by_statics(analysis.structure, point), *analysis.structure.along.sheets]
        yield from subject.steps(sheets, point)
        yield from _over_time(subject, point)
    if subject.worked:
        yield from _averaged(subject, analysis.structure.along.tabulated)
