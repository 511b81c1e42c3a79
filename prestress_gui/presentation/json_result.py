"""The JSON result. Always in N, mm, MPa and days; a released field never changes its name or meaning."""

from typing import Any

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks import Check
from prestress_gui.engine.section_properties import gross_properties
from prestress_gui.engine.stages import Fibres, Stage
from prestress_gui.engine.stressing import Stressing
from prestress_gui.engine.tendon_stresses import TendonStresses

RESULT_FORMAT = 1

Json = dict[str, Any]


def json_result(analysis: Analysis) -> Json:
    return {
        "format": RESULT_FORMAT,
        "method": analysis.method.id,
        "warnings": [str(warning) for warning in analysis.warnings],
        "sections": {
            name: _numbers(gross_properties(section), "area", "inertia", "centroid", "volume_to_surface")
            for name, section in analysis.project.sections.items()
        },
        "tendons": {placed.tendon.name: _tendon(placed.stressing) for placed in analysis.structure.tendons},
        "stations": [_station(analysis, int(point)) for point in analysis.stations],
        "checks": [_check(check) for check in analysis.checks],
    }


def _numbers(source: object, *names: str) -> Json:
    return {name: float(getattr(source, name)) for name in names}


def _at(point: int, arrays: dict[str, Any]) -> Json:
    return {name: float(values[point]) + 0.0 for name, values in arrays.items()}  # adding zero clears "-0.0"


def _tendon(stressing: Stressing) -> Json:
    return {
        "length": stressing.path.length,
        **_numbers(stressing, "average_lock_off", "max_lock_off"),
        "pulls": [
            {"end": pull.end, **_numbers(pull, "elongation", "elongation_seated", "seating_length")}
            for pull in stressing.pulls
        ],
    }


def _tendon_at(tendon: TendonStresses, point: int) -> Json:
    placed = tendon.placed
    stresses = {
        "y": placed.y,
        "after_friction": placed.stressing.f_pj.value - tendon.losses["friction"],
        "lock_off": placed.f_lock.value,
        "transfer": tendon.transfer.value,
        "final": tendon.final.value,
        "service": tendon.service.value,
    }
    return {**_at(point, stresses), "losses": _at(point, tendon.losses)}


def _fibres(fibres: Fibres, point: int) -> Json:
    return _at(point, {name: stress.value for name, stress in fibres.items()})


def _stage(stage: Stage, point: int) -> Json:
    effects = {
        "force": stage.prestress.P.value,
        "primary_moment": stage.prestress.M_1.value,
        "secondary_moment": stage.prestress.M_2.value,
        "curvature": stage.curvature,
        "deflection": stage.deflection,
    }
    return {**_fibres(stage.fibres, point), **_at(point, effects)}


def _station(analysis: Analysis, point: int) -> Json:
    moments = analysis.structure.moments
    by_stage: Json = {stage: M.value for stage, M in moments.by_stage.items()}
    return {
        "x": float(analysis.x[point]),
        "moments": _at(point, {**by_stage, "support_change": moments.support_change.value}),
        "tendons": {
            tendon.placed.tendon.name: _tendon_at(tendon, point)
            for tendon in analysis.tendons
            if tendon.placed.is_present[point]
        },
        "transfer": _stage(analysis.transfer, point),
        # A code method has no moment from creep and shrinkage, and no cracked section.
        "final": {**_stage(analysis.final, point), "restraint_moment": 0.0},
        "service": {
            **_fibres(analysis.service, point),
            "cracked": bool(analysis.is_cracked[point]),
            "compression_depth": None,
        },
    }


def _check(check: Check) -> Json:
    names = ("tendon", "fibre", "stage", "x", "stress", "limit", "ratio", "passes", "source")
    return {"check": check.key, **{name: getattr(check, name) for name in names}}
