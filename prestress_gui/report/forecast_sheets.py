"""The forecast on paper."""

from collections.abc import Callable, Iterator

from prestress_gui.errors import InputError
from prestress_gui.measured.forecast.forecasting import forecast
from prestress_gui.measured.forecast.results import Forecast
from prestress_gui.model.project import Project
from prestress_gui.presentation.forecast.figures import course_figures
from prestress_gui.presentation.forecast.notes import BASIS, findings, headline, is_sound
from prestress_gui.presentation.forecast.tables import forecast_tables
from prestress_gui.presentation.words import error_in_words
from prestress_gui.report import blocks
from prestress_gui.report.blocks import Block
from prestress_gui.report.typesetting import Printed, typeset


def _forecast_blocks(project: Project, found: Forecast) -> Iterator[Block]:
    text = headline(project, found)
    yield blocks.paragraph(text) if is_sound(project, found) else blocks.banner(text, is_good=False)
    if notes := findings(project, found):
        yield blocks.bullets(notes)
    yield from blocks.tables(*forecast_tables(project, found))
    for figure in course_figures(project.display, found):
        yield blocks.plot(figure, 160)
    yield blocks.paragraph(BASIS)


def grounds_for_factors(project: Project, checkpoint: Callable[[], None]) -> Iterator[Block]:
    """For the calculation sheets. It is made afresh, and so shows whether the adopted factors still follow from it."""
    yield blocks.heading("The forecast, beside the adopted factors")
    try:
        found = forecast(project, checkpoint)
    except InputError as error:
        yield blocks.banner(f"No forecast can be made. {error_in_words(project.to_data(), error)}", is_good=False)
        return
    yield from _forecast_blocks(project, found)


def forecast_pdf(project: Project, checkpoint: Callable[[], None] | None = None) -> Printed:
    content = [blocks.heading("Forecast", 1), *_forecast_blocks(project, forecast(project, checkpoint))]
    return typeset(project, "Forecast", content)
