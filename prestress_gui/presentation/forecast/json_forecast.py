"""The forecast as JSON, in N, mm, MPa and days."""

from dataclasses import asdict

from prestress_gui.measured.forecast.results import Band, Fit, Forecast
from prestress_gui.model.project import Project
from prestress_gui.presentation.exports.json_values import Json
from prestress_gui.presentation.forecast.notes import findings


def _bands(before: Band, after: Band | None) -> Json:
    return {"before": asdict(before), "after": None if after is None else asdict(after)}


def _reading(fit: Fit) -> Json:
    reading = fit.reading
    return {
        "measurement": reading.number,
        "measure": reading.measure,
        "age": reading.age,
        "x": reading.x,
        "y": float(reading.y) if reading.measure == "microstrain" else None,
        "value": reading.value,
        "accuracy": reading.accuracy,
        "before": fit.before,
        "after": fit.after,
        "far_off": fit.is_far_off,
    }


def forecast_json(project: Project, forecast: Forecast) -> Json:
    in_use = project.concretes[forecast.concrete].factors
    factors = {
        factor.cause: _bands(factor.before, factor.after) | {"learnt": factor.knowledge, "in_use": in_use[factor.cause]}
        for factor in forecast.factors
    }
    outcomes = [
        {"result": outcome.result, "stage": outcome.stage, "age": outcome.age, "x": outcome.x}
        | _bands(outcome.before, outcome.after)
        for outcome in forecast.outcomes
    ]
    return {
        "concrete": forecast.concrete,
        "refusal": forecast.refusal or None,
        "factors": factors,
        "outcomes": outcomes,
        "readings": list(map(_reading, forecast.fits)),
        "left_out": [{"measurement": number, "cause": cause} for number, cause in forecast.left_out.items()],
        "notes": findings(project, forecast),
    }
