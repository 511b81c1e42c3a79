"""A project's calculation sheets."""

from collections.abc import Callable, Sequence

from prestress_gui.engine.analysis import analyse, standard_stations
from prestress_gui.model.project import Project
from prestress_gui.report.blocks import Block
from prestress_gui.report.chapters.contents import chapters
from prestress_gui.report.chapters.subject import Subject
from prestress_gui.report.typesetting import Printed, typeset


def sheet_blocks(
    project: Project, worked: Sequence[float] = (), checkpoint: Callable[[], None] | None = None
) -> list[Block]:
    tabled = standard_stations(project)
    places = [*tabled, *(worked or project.output.worked_stations)]
    analysis = analyse(project, at=places, checkpoint=checkpoint, is_printed=True)
    points = [int(point) for point in analysis.stations]
    return chapters(Subject(analysis, points[: len(tabled)], points[len(tabled) :]))


def calculation_sheets(
    project: Project, worked: Sequence[float] = (), checkpoint: Callable[[], None] | None = None
) -> Printed:
    return typeset(project, "Calculation sheets", sheet_blocks(project, worked, checkpoint))
