"""The verdict in the JSON result: the checks, their scope, and the envelopes and strengths at each station."""

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.check import Check
from prestress_gui.presentation.exports.json_values import Json, values_at


def _shared_fields(check: Check) -> Json:
    return {
        "check": check.rule.family or check.key,
        **{name: getattr(check, name) for name in ("x", "ratio", "passes", "source")},
        "arrangement": check.arrangement or None,
    }


def _stress_check(check: Check) -> Json:
    return _shared_fields(check) | {
        "stress": check.demand,
        "limit": check.capacity,
        **{name: getattr(check, name) for name in ("tendon", "fibre", "stage", "age")},
        "event": check.event or None,
    }


def _design_check(check: Check) -> Json:
    return _shared_fields(check) | {
        "rule": check.key,
        **{name: getattr(check, name) for name in ("title", "demand", "capacity")},
        "combination": check.event or None,
    }


def json_verdict(analysis: Analysis) -> Json:
    findings = analysis.findings
    verdict = {
        "standard": analysis.standard.title,
        "passes": analysis.passes,
        "not_checked": list(findings.not_checked),
        "checks": list(map(_stress_check, analysis.checks)),
        "design_checks": list(map(_design_check, findings.checks)),
        "stirrups_needed": findings.stirrups_needed,
    }
    if analysis.project.bridge:
        hl93 = analysis.structure.hl93
        verdict["bridge"] = {
            "moment_factor": float(hl93.distribution.moment.value) if hl93 else None,
            "shear_factor": float(hl93.distribution.shear.value) if hl93 else None,
        }
    return verdict


def json_envelopes(analysis: Analysis, point: int) -> Json:
    verdict = analysis.verdict
    envelope = verdict.envelope
    fields = values_at(point, {"least_moment": envelope.least_moment, "greatest_moment": envelope.greatest_moment})
    for face, (least, greatest) in envelope.fibres.items():
        fields[face] = values_at(point, {"least": least, "greatest": greatest})
    if verdict.strength.along is None:
        return {"envelope": fields}
    strength = {name: values for name, values in vars(verdict.strength.along).items() if values is not None}
    if analysis.project.bridge:
        strength["service_iii_bottom"] = verdict.service.greatest_at_the_bottom
    return {"envelope": fields, "strength": values_at(point, strength)}
