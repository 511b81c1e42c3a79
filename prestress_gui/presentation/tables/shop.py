"""The table of figures for the shop drawings."""

from collections.abc import Iterable

from prestress_gui.engine.analysis import Analysis
from prestress_gui.model.project import Project
from prestress_gui.presentation.kit.table import ResultTable, heading
from prestress_gui.site.shop import ShopFigure, shop_figures, support_heights
from prestress_gui.units import kinds
from prestress_gui.units.display import Display


def _table(display: Display, title: str, figures: Iterable[ShopFigure]) -> ResultTable:
    rows = []
    for figure in figures:
        x = "" if figure.x is None else display.number(figure.x, kinds.LENGTH)
        rows.append([figure.of, figure.title, x, display.number(figure.value, figure.kind), display.label(figure.kind)])
    return ResultTable(
        title=title,
        headings=["Of", "Figure", heading(display, "x", kinds.LENGTH), "Value", "Unit"],
        rows=rows,
        text_columns=frozenset({0, 1, 4}),
    )


def shop_table(analysis: Analysis, with_heights: bool = True) -> ResultTable:
    """Pretensioned strands are held by the bed, and so have no supports."""
    project = analysis.project
    figures = shop_figures(analysis)
    for index, tendon in enumerate(project.tendons):
        if with_heights and not tendon.is_pretensioned:
            figures += support_heights(project, index)
    return _table(project.display, "Shop figures", figures)


def support_heights_table(project: Project, index: int) -> ResultTable:
    title = f"Support heights of {project.tendons[index].name}"
    return _table(project.display, title, support_heights(project, index))


def shop_notes(analysis: Analysis) -> list[str]:
    project = analysis.project
    notes = [f"Losses are by {analysis.method.title}."]
    if any(concrete.has_factors for concrete in project.concretes.values()):
        notes.append("The concrete's modulus, creep or shrinkage has an adopted factor, which is no standard's.")
    if any(tendon.pulled_ends for tendon in project.tendons):
        notes.append(f"Each stressing end has a tail of {project.shop.size('tail', project.project.units).text}.")
    if not all(tendon.is_pretensioned for tendon in project.tendons):
        step = project.shop.size("height_step", project.project.units).text
        notes.append(f"Support heights are rounded to {step}, with the steel in the middle of its duct.")
    return notes
