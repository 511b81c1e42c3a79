"""The chapter on the tendons. Like ones share one working and one table."""

from collections.abc import Iterator
from itertools import islice

from prestress_gui.presentation.figures.along.tendon_stress import tendon_figure
from prestress_gui.presentation.figures.elevation import dimensioned_elevation, plan_figure
from prestress_gui.presentation.kit.table import without_zeros
from prestress_gui.presentation.tables.geometry import path_summary
from prestress_gui.presentation.tables.tendon_areas import AREAS_NOTE, areas_table
from prestress_gui.presentation.tables.tendons import elongation_table, losses_table, steel_stresses_table
from prestress_gui.report import blocks
from prestress_gui.report.blocks import Block
from prestress_gui.report.chapters.subject import Subject, like_tendons
from prestress_gui.site.shop import shop_figures
from prestress_gui.units.kinds import LENGTH

_MOST_WORKED = 12  # kinds of tendon
_MOST_ABREAST = 6


def _is_leading(subject: Subject, index: int) -> bool:
    return subject.analysis.tendons[index] is next(iter(subject.by_stress.values()))


def _one_kind(subject: Subject, name: str, index: int, is_worked: bool) -> Iterator[Block]:
    project = subject.project
    tendon = subject.analysis.tendons[index]
    stressing = tendon.placed.stressing
    yield blocks.heading(f"Tendon: {name}")
    yield blocks.paragraph(path_summary(project.display, stressing.path), leads_on=True)
    if _is_leading(subject, index) or (is_worked and subject.worked):
        yield blocks.plot(dimensioned_elevation(project, index), 130)
        if stressing.tendon.is_placed_across or stressing.tendon.plan_radius:
            yield blocks.plot(plan_figure(project, index), 110)
        yield blocks.plot(tendon_figure(subject.analysis, tendon, subject.bands), 170)
    if is_worked:
        yield from subject.steps(subject.trail.for_one_of(len(subject.by_stress), stressing.workbook.sheets))
    if not stressing.tendon.is_pretensioned:
        yield blocks.table(areas_table(project.display, stressing, name))


def _along_the_member(subject: Subject) -> Iterator[Block]:
    analysis = subject.analysis
    tendons = subject.by_stress
    if len(tendons) == 1 or (subject.worked and len(tendons) <= _MOST_WORKED):
        for tendon in tendons.values():
            present = [point for point in subject.tabled if tendon.placed.is_present[point]]
            yield from blocks.tables(without_zeros(losses_table(analysis, tendon, present)))
        return
    points = subject.tabled if len(tendons) <= _MOST_WORKED else subject.sparse
    for first in range(0, len(tendons), _MOST_ABREAST):
        abreast = dict(islice(tendons.items(), first, first + _MOST_ABREAST))
        yield blocks.table(steel_stresses_table(analysis, points, abreast))
    if len(points) < len(subject.tabled):
        yield blocks.paragraph("The exported tables have every station.")


def _for_the_shop(subject: Subject) -> Iterator[Block]:
    """For the tendon with most steel, every hold-down, and the spans. The shop's own table has them all."""
    display = subject.project.display
    leading = next(iter(subject.by_stress.values())).placed.tendon.name
    others = {tendon.name for tendon in subject.project.tendons} - {leading}
    entries = []
    for figure in shop_figures(subject.analysis):
        is_wanted = figure.of not in others or figure.x is not None
        if is_wanted and float(display.number(figure.value, figure.kind)):
            place = "" if figure.x is None else f" at {display.text(figure.x, LENGTH)}"
            entries.append((f"{figure.of}: {figure.title}{place}", display.text(figure.value, figure.kind)))
    yield blocks.heading("Shop figures")
    yield blocks.pairs(entries, has_long_labels=True)
    if others:
        yield blocks.paragraph("The separate sheet of shop figures has every tendon.")


def tendon_chapter(subject: Subject) -> Iterator[Block]:
    project = subject.project
    if not project.tendons:
        return
    yield blocks.heading("Tendons", 1)
    kinds = list(like_tendons(project).items())
    for number, (name, index) in enumerate(kinds):
        if number < _MOST_WORKED or subject.worked or _is_leading(subject, index):
            yield from _one_kind(subject, name, index, is_worked=number < _MOST_WORKED)
    if not all(tendon.is_pretensioned for tendon in project.tendons):
        yield blocks.paragraph(AREAS_NOTE)
    if len(kinds) > _MOST_WORKED and not subject.worked:
        yield blocks.paragraph(
            "The other tendons follow the same steps. Choose a worked station to print their tables."
        )
        yield from blocks.tables(elongation_table(subject.analysis))
    yield from _along_the_member(subject)
    yield from _for_the_shop(subject)
