"""The comparison of the methods, and their record against measured girders, as JSON."""

from prestress_gui.comparison.methods import Comparison
from prestress_gui.files.measured_girders import PUBLISHED_RATIOS, measured_girders
from prestress_gui.measured.validation import Records
from prestress_gui.presentation.exports.json_result import json_station
from prestress_gui.presentation.exports.json_values import Json


def comparison_json(comparison: Comparison) -> Json:
    methods = {}
    warnings = {}
    for name, analysis in comparison.analyses.items():
        methods[name] = json_station(analysis, int(analysis.stations[0]))
        warnings[name] = [str(warning) for warning in analysis.response.warnings]
    return {"methods": methods, "skipped": comparison.skipped, "warnings": warnings}


def _records_json(records: Records) -> Json:
    return {
        name: {
            "count": len(record.girders),
            "mean": record.mean,
            "cov": record.cov,
            "underestimated": record.underestimated,
            "elastic_mean": float(record.elastic_ratios.mean()),
        }
        for name, record in records.items()
    }


def _published_json() -> Json:
    count = len(measured_girders())
    return {
        name: {"count": count, "mean": mean, "cov": cov, "minimum": minimum, "maximum": maximum}
        for name, (mean, cov, minimum, maximum) in PUBLISHED_RATIOS.items()
    }


def validation_json(measured: Records, formula: Records, scaled: Records) -> Json:
    return {
        "methods": _records_json(measured),
        "with_formula_modulus": _records_json(formula),
        "stiffness_scaled": _records_json(scaled),
        "published": _published_json(),
    }
