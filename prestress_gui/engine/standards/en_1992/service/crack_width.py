"""Crack widths against table 7.1N."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from prestress_gui.engine.checks.check import Check, worst_of
from prestress_gui.engine.checks.findings import Findings
from prestress_gui.engine.checks.rules import CheckRule, Remedy
from prestress_gui.engine.checks.stations import CheckStations
from prestress_gui.engine.formula.terms import Mask
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.material.timing import at_transfer_or_joined
from prestress_gui.engine.standards.en_1992.clauses import clause
from prestress_gui.engine.standards.en_1992.service.cracked_sections import CrackSolver, OpenCracks
from prestress_gui.engine.standards.en_1992.service.exposure import CrackRules, WidthLimit
from prestress_gui.engine.standards.en_1992.service.faces import Face, ServiceState
from prestress_gui.units.kinds import CONCRETE_STRESS, CRACK_WIDTH

_RULE = CheckRule("crack_width", (Remedy.BARS, Remedy.PRESTRESS))
_TITLE = "Crack width"


def _has_bonded_tendons(service: ServiceState, face: Face) -> Mask:
    """Where that concrete is prestressed by them. A deck that is cast afterwards is reinforced concrete."""
    assessment = service.assessment
    has_them = np.zeros_like(service.in_mesh)
    for placed in assessment.structure.tendons:
        if placed.tendon.is_bonded and face.body.enters <= at_transfer_or_joined(assessment.project, placed.tendon.age):
            has_them |= placed.acts
    return has_them


def _limits(service: ServiceState, rules: CrackRules) -> list[tuple[WidthLimit, Callable[[Face], Mask] | None]]:
    """Each with where it applies. Where decompression protects the tendons, the bars still have their own limit."""
    if rules.bonded is None:
        return [(rules.reinforced, None)]
    return [
        (rules.bonded, lambda face: _has_bonded_tendons(service, face)),
        (rules.reinforced, lambda face: ~_has_bonded_tendons(service, face)),
    ]


def _closed(service: ServiceState, rules: CrackRules) -> Check:
    """For a member with no open crack, at the place that is nearest to having one."""
    margins = [np.where(service.in_mesh, face.tension.value - face.strength, -np.inf) for face in service.faces]
    face, margin = max(zip(service.faces, margins, strict=True), key=lambda pair: float(pair[1].max()))
    place = int(np.argmax(margin >= margin.max() - 1e-9))
    limit = rules.bonded if rules.bonded and _has_bonded_tendons(service, face)[place] else rules.reinforced

    sheet = Worksheet(f"At the {face.title}")
    sheet.given("sigma_k", "Characteristic stress, uncracked", face.tension.value, CONCRETE_STRESS, "Stresses")
    sheet.given('f_(c t,"eff")', "Stress that cracks it", face.strength, CONCRETE_STRESS, clause("7.1"))
    loads = face.tension
    title = "Width, since it does not crack"
    if face.is_cracked[place]:
        loads = service.tension(face.name, limit.under)
        sheet.given("sigma_w", "Stress under the combination for width", loads.value, CONCRETE_STRESS, "Stresses")
        title = "Width, since the crack is closed"
    w_k = sheet.given("w_k", title, 0.0, CRACK_WIDTH, clause("7.3.4"))
    w_max = sheet.given('w_"max"', "Greatest width allowed", limit.width, CRACK_WIDTH, rules.source)
    stations = CheckStations(x=service.assessment.grid.x, counts=service.in_mesh, sheets=[sheet], loads=loads)
    check = stations.check_at(place, _RULE, _TITLE, w_k, w_max, rules.source)
    return replace(check, working=replace(check.working, explains_zero=True))


def _widest(service: ServiceState, opened: OpenCracks, is_known: Mask, limit: WidthLimit, source: str) -> Check:
    sheet = Worksheet("Against its limit")
    widths = np.where(is_known, opened.sections.width, 0.0)
    w_k = sheet.given("w_k", "Widest crack in the section", widths, CRACK_WIDTH, clause("7.3.4"))
    w_max = sheet.given('w_"max"', "Greatest width allowed", limit.width, CRACK_WIDTH, source)
    return opened.stations(service.assessment.grid.x, is_known, [sheet]).check(_RULE, _TITLE, w_k, w_max, source)


def judge_uncracked(findings: Findings, service: ServiceState, rules: CrackRules) -> None:
    findings.checks.append(_closed(service, rules))


def judge_crack_width(findings: Findings, solver: CrackSolver, rules: CrackRules) -> None:
    """While any crack has no width, the widest of the others is reported only if it fails."""
    service = solver.service
    checks = []
    is_unsolved = np.zeros_like(service.in_mesh)
    has_no_width = np.zeros_like(service.in_mesh)
    for limit, applies in _limits(service, rules):
        for opened in solver.opened(limit.under, applies):
            is_solved = opened.where & opened.sections.is_solved
            is_known = is_solved & np.isfinite(opened.sections.width)
            is_unsolved |= opened.where & ~is_solved
            has_no_width |= is_solved & ~is_known
            if is_known.any():
                checks.append(_widest(service, opened, is_known, limit, rules.source))

    if is_unsolved.any():
        findings.not_checked.append(f"Crack width from {service.first_place(is_unsolved)}: the section is not solved")
    if has_no_width.any():
        findings.not_checked.append(f"Crack width from {service.first_place(has_no_width)}: permanent load cracks it")
    worst = worst_of(checks) if checks else _closed(service, rules)
    if not (worst.passes and (is_unsolved | has_no_width).any()):
        findings.checks.append(worst)
