"""Turns a project into the PDF of its calculation sheets."""

import json
from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import Any

import typst

from prestress_gui.bundled import resource
from prestress_gui.engine.analysis import analyse, standard_stations
from prestress_gui.model.project import Project
from prestress_gui.presentation.inputs import paper_size
from prestress_gui.report.chapters import chapters
from prestress_gui.version import __version__


def default_worked_stations(project: Project) -> list[float]:
    """The middle of the longest span, and the support that holds most of it if the member is continuous or fixed."""
    member = project.member
    longest = max(range(len(member.spans)), key=lambda span: round(member.spans[span], 3))
    ends = member.span_ends
    places = [(ends[longest] + ends[longest + 1]) / 2]
    if len(member.spans) > 1:
        places.append(ends[max(longest, 1)])
    elif "fixed" in member.end_supports:
        places.append(ends[member.end_supports.index("fixed")])
    return sorted(places)


def sheet_content(project: Project, method: str | None = None, worked: Sequence[float] = ()) -> dict[str, Any]:
    tabled = standard_stations(project)
    analysis = analyse(
        project, method, [*tabled, *(worked or project.output.worked_stations or default_worked_stations(project))]
    )
    points = [int(point) for point in analysis.stations]
    return {
        "title": project.project.title,
        "paper": {"A4": "a4", "Letter": "us-letter"}[paper_size(project)],
        "program": f"Prestress {__version__}",
        "date": date.today().isoformat(),
        "blocks": chapters(analysis, points[: len(tabled)], points[len(tabled) :]),
    }


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts()  # the system's fonts fill in for scripts that Typst's own lack


def sheets_pdf(project: Project, method: str | None = None, worked: Sequence[float] = ()) -> bytes:
    content = json.dumps(sheet_content(project, method, worked), allow_nan=False)
    pdf = typst.compile(resource("templates", "sheets.typ"), font_paths=_fonts(), sys_inputs={"content": content})
    assert isinstance(pdf, bytes)
    return pdf
