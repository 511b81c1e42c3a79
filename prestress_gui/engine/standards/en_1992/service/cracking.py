"""Everything that is asked about cracks, in its order."""

import numpy as np

from prestress_gui.engine.checks.check import worst_of
from prestress_gui.engine.checks.findings import Findings
from prestress_gui.engine.standards.en_1992.service.crack_width import judge_crack_width, judge_uncracked
from prestress_gui.engine.standards.en_1992.service.cracked_sections import CrackSolver
from prestress_gui.engine.standards.en_1992.service.cracked_stresses import judge_cracked_stresses, may_not_crack
from prestress_gui.engine.standards.en_1992.service.decompression import judge_decompression
from prestress_gui.engine.standards.en_1992.service.exposure import crack_rules
from prestress_gui.engine.standards.en_1992.service.faces import ServiceState
from prestress_gui.errors import InputError
from prestress_gui.model.project import Project


def _may_crack(project: Project) -> bool:
    """Whether a section can crack without failing the limit on tension."""
    has_own_strength = any(concrete.tensile_strength is not None for concrete in project.concretes.values())
    return project.checks.cracking_allowed or project.checks.limits.service_tension is not None or has_own_strength


def _judge_with_no_analysis(findings: Findings, service: ServiceState) -> None:
    title = "Tension where no cracked section is found"
    checks = [may_not_crack(service, face, service.in_mesh, title) for face in service.cracked_faces]
    findings.checks.append(worst_of(checks))


def judge_cracking(findings: Findings, service: ServiceState) -> None:
    if not service.faces:
        return
    rules = crack_rules(service.assessment.project.checks.exposure, service.combinations, service.national)
    judge_decompression(findings, service, rules)
    if not service.cracked_faces:
        judge_uncracked(findings, service, rules)
        return

    may_crack = _may_crack(service.assessment.project)
    finished = service.assessment.finished
    if isinstance(finished, InputError):
        findings.not_checked.append("Crack width: the member cannot be analysed by equilibrium")
        if may_crack:
            _judge_with_no_analysis(findings, service)
    else:
        solver = CrackSolver(service, finished)
        judge_crack_width(findings, solver, rules)
        if may_crack:
            judge_cracked_stresses(findings, solver)

    findings.not_checked.append("Minimum steel for crack control")
    earlier = np.any([face.cracks_earlier for face in service.cracked_faces], axis=0) & service.in_mesh
    if may_crack and earlier.any():
        findings.not_checked.append(f"Cracks during construction, from {service.first_place(earlier)}")
