"""What the forecast means, and what it cannot say, in words."""

from collections.abc import Iterator

from prestress_gui.measured.forecast.judging import listed, measurements_named
from prestress_gui.measured.forecast.results import Forecast
from prestress_gui.model.project import Project
from prestress_gui.presentation.forecast.tables import forecast_tables
from prestress_gui.presentation.kit.table import ResultTable
from prestress_gui.presentation.words import problems_in_words

BASIS = (
    "Loss is the mean over the steel since just before release, or just after post-tensioning, with elastic gains. "
    "Erection is at the deck's age, before its loads. A band holds the truth nine times in ten if the ranges under "
    "Bounds and the readings' accuracies do. It takes the jacking force, the loads, the section and the shape of the "
    "creep and shrinkage curves as right: an error in those is taken up by the factors."
)


def headline(project: Project, forecast: Forecast) -> str:
    if forecast.refusal:
        return f"The readings were not used. {forecast.refusal}"
    if not forecast.fits:
        reason = "No measurement can be used" if forecast.left_out else "Nothing has been measured"
        return f"{reason}, so the bands are those of the ranges under Bounds."
    count = len(forecast.fits)
    learnt = f"Forecast from {count} reading{'s' * (count > 1)}."
    concrete = project.concretes[forecast.concrete]
    if not concrete.has_factors:
        return f"{learnt} Its factors are not adopted, so it changes no design result."
    if forecast.agrees_with(concrete.factors):
        return f"{learnt} Its factors are adopted in the design."
    return f"{learnt} The design uses other factors than these."


def is_sound(project: Project, forecast: Forecast) -> bool:
    """False if the readings were not believed, or the design uses factors that they do not give."""
    concrete = project.concretes[forecast.concrete]
    is_outdated = bool(forecast.fits) and concrete.has_factors and not forecast.agrees_with(concrete.factors)
    return not (forecast.refusal or is_outdated or (forecast.left_out and not forecast.fits))


def _of_factors(forecast: Forecast) -> Iterator[str]:
    learnt = [factor for factor in forecast.factors if factor.after]
    mixed = [factor.cause for factor in learnt if factor.knowledge == "mixed"]
    if mixed:
        which = listed(mixed) if len(mixed) > 1 else f"{mixed[0]} from the other factors"
        yield (
            f"The readings cannot separate {which}: other combinations fit them as well. The bands allow for that. "
            "Readings of another kind, or at a much earlier or later age, would help."
        )
    if unknown := [factor.cause for factor in learnt if factor.knowledge == "unknown"]:
        yield f"The readings say little or nothing of {listed(unknown)}."
    if unusual := [factor.cause for factor in learnt if factor.is_outside_its_range]:
        yield f"The factor on {listed(unusual)} lies outside its range under Bounds. Check the readings and the inputs."


def _of_readings(forecast: Forecast) -> Iterator[str]:
    for number, cause in forecast.left_out.items():
        yield f"Measurement {number} is left out: {cause}."
    far_off = [fit.reading.number for fit in forecast.fits if fit.is_far_off]
    if far_off and not forecast.refusal:
        yield f"The forecast misses {measurements_named(far_off)} by far more than the stated accuracy."
    if forecast.at_events:
        yield (
            f"Something is loaded, stressed or cut at the age of {measurements_named(forecast.at_events)}, and the "
            "reading is taken to follow it. If it came first, give it a slightly earlier age."
        )


def findings(project: Project, forecast: Forecast) -> list[str]:
    found = [*_of_readings(forecast), *_of_factors(forecast)]
    if forecast.cracks:
        found.append("Permanent load cracks the member, but the forecast takes it as uncracked, so do not rely on it.")
    return [*found, *(f"Warning: {warning}" for warning in problems_in_words(project, forecast.warnings))]


def forecast_sheets(project: Project, forecast: Forecast) -> list[ResultTable]:
    """For a spreadsheet, which must not lose the words."""
    lines = [headline(project, forecast), *findings(project, forecast), BASIS]
    notes = ResultTable(title="Notes", headings=["Note"], rows=[[line] for line in lines], text_columns=frozenset({0}))
    return [*forecast_tables(project, forecast), notes]
