"""The limits of 7.2 on the cracked section, under the characteristic combination."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from prestress_gui.engine.checks.check import Check, worst_of
from prestress_gui.engine.checks.findings import Findings
from prestress_gui.engine.checks.rules import CheckRule, Remedy
from prestress_gui.engine.checks.stations import CheckStations
from prestress_gui.engine.checks.strength.flexure.cracking import finished_centroid
from prestress_gui.engine.checks.strength.places import HOGGING, SAGGING, Places
from prestress_gui.engine.checks.strength.shear.steel import tension_steel
from prestress_gui.engine.checks.stresses.allowances import Allowances
from prestress_gui.engine.checks.stresses.limits import allowed_as_entered, allowed_by_standard
from prestress_gui.engine.formula.terms import Mask, Symbol
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.response.response import TendonStresses
from prestress_gui.engine.standards.en_1992.clauses import TITLE, clause
from prestress_gui.engine.standards.en_1992.service.cracked_sections import CrackSolver, OpenCracks
from prestress_gui.engine.standards.en_1992.service.faces import Face, ServiceState
from prestress_gui.engine.standards.en_1992.service.limits import steel_limits
from prestress_gui.units.kinds import CONCRETE_STRESS, NUMBER, STEEL_STRESS

_UNCONTROLLED = CheckRule("uncontrolled_cracking", (Remedy.BARS, Remedy.PRESTRESS))
_COMPRESSION = CheckRule("cracked_compression", (Remedy.STRENGTH, Remedy.PRESTRESS))
_BARS = CheckRule("cracked_bars", (Remedy.BARS, Remedy.PRESTRESS))
_TENDON = CheckRule("cracked_tendon", (Remedy.PRESTRESS, Remedy.BARS))
_SOLVED = "Cracked section"


def may_not_crack(service: ServiceState, face: Face, where: Mask, title: str) -> Check:
    """Where nothing can be shown to hold a crack, the tension is judged against the strength after all."""
    sheet = Worksheet(f"At the {face.title}")
    stress = sheet.given("sigma_k", "Characteristic stress, uncracked", face.tension.value, CONCRETE_STRESS, "Stresses")
    strength = sheet.given('f_(c t,"eff")', "Stress that cracks it", face.strength, CONCRETE_STRESS, clause("7.1"))
    stations = CheckStations(x=service.assessment.grid.x, counts=where, sheets=[sheet], loads=face.tension)
    return stations.check(_UNCONTROLLED, title, stress, strength, clause("7.3.2"))


def _has_no_bonded_steel(service: ServiceState, face: Face) -> Mask:
    """In that half of the section which is stretched with this face."""
    sense = np.where(face.y < finished_centroid(service.section), SAGGING, HOGGING)
    steel = tension_steel(service.section, Places(points=np.arange(len(sense)), sense=sense))
    return steel.bars.area + steel.bonded.area <= 0


def _uncontrolled(service: ServiceState, all_opened: Sequence[OpenCracks]) -> Iterator[Check]:
    for face in service.cracked_faces:
        is_bare = face.is_cracked & ~face.cracks_earlier & service.in_mesh & _has_no_bonded_steel(service, face)
        if is_bare.any():
            yield may_not_crack(service, face, is_bare, "Tension with no bonded steel")
    for opened in all_opened:
        is_unsolved = opened.where & ~opened.face.cracks_earlier & ~opened.sections.is_solved
        if is_unsolved.any():
            yield may_not_crack(service, opened.face, is_unsolved, "Tension where no cracked section is found")


def _compression(service: ServiceState, opened: OpenCracks, counts: Mask) -> Iterator[Check]:
    assessment = service.assessment
    for body in assessment.structure.bodies:
        if body.life is None:
            continue
        limits = Allowances(assessment.project, service.standard, body).usual
        allowed = limits.allowed("deck_compression" if body.name else "service_compression")
        assert allowed
        top, bottom = (opened.sections.fibres[face] for face in body.faces)
        greatest = np.maximum(-np.minimum(top, bottom), 0)
        title = f"Greatest compression in the {body.title}"
        stress = limits.sheet.given("sigma_c", title, greatest, CONCRETE_STRESS, _SOLVED)
        limit = Symbol('f_"lim"', allowed.stress, CONCRETE_STRESS)
        stations = opened.stations(assessment.grid.x, counts, [limits.sheet])
        yield stations.check(_COMPRESSION, "Compression, cracked", stress, limit, allowed.source)


def _bars(service: ServiceState, opened: OpenCracks, counts: Mask) -> Check:
    sheet = Worksheet("Bars")
    source = clause("7.2(5)")
    share = sheet.given("r_s", "Greatest tension in a layer, over its fyk", opened.sections.bar_stress, NUMBER, _SOLVED)
    limit = sheet.given("k_3", "Its limit", service.national.bar_stress, NUMBER, source)
    stations = opened.stations(service.assessment.grid.x, counts, [sheet])
    check = stations.check(_BARS, "Bar stress over fyk, cracked", share, limit, source)
    return replace(check, working=replace(check.working, also_shown=("f_(s,",)))


def _tendon(service: ServiceState, opened: OpenCracks, counts: Mask, stresses: TendonStresses) -> Check:
    """Each bonded tendon is given the increase of the one that gains most."""
    assessment = service.assessment
    placed = stresses.placed
    steel = placed.steel
    member = assessment.structure.bodies[0]
    fibres = assessment.response.final.fibres
    height = (placed.y - member.bottom) / (member.top - member.bottom)
    beside = fibres["bottom"] + height * (fibres["top"] - fibres["bottom"])

    sheet = Worksheet(f"{placed.tendon.name}, with the mean prestress", placed.tag)
    f_pe = sheet.given("f_(p e#)", "Its final stress", stresses.final * placed.share, STEEL_STRESS, "Losses")
    title = "Long-term compression in the concrete beside it"
    f_cp = sheet.given("sigma_(c,p)", title, np.maximum(-beside, 0), CONCRETE_STRESS, "Stresses")
    title = "Increase once that concrete is decompressed"
    increase = sheet.given("Delta sigma_p", title, opened.sections.tendon_increase, STEEL_STRESS, _SOLVED)
    stress = sheet.step("sigma_p", "Its stress", f_pe + steel.E_p / member.E * f_cp + increase, STEEL_STRESS)

    if entered := assessment.project.checks.limits.tendon_service:
        allowed = allowed_as_entered(sheet, "Its limit", entered, steel.strengths, STEEL_STRESS)
    else:
        limit = steel_limits(service.national)["tendon_service"]
        allowed = allowed_by_standard(sheet, "Its limit", TITLE, limit, steel.strengths, STEEL_STRESS)
    capacity = Symbol('f_"lim"', allowed.stress, STEEL_STRESS)
    stations = opened.stations(assessment.grid.x, counts, [sheet])
    return stations.check(_TENDON, "Tendon stress, cracked", stress, capacity, allowed.source)


def _tendons(solver: CrackSolver) -> Iterator[Check]:
    service = solver.service
    bonded = [stresses for stresses in service.assessment.response.tendons if stresses.placed.tendon.is_bonded]
    if not bonded:
        return
    for opened in solver.opened(service.characteristic, has_spread=False):
        for stresses in bonded:
            counts = opened.where & opened.sections.is_solved & stresses.placed.acts
            if counts.any():
                yield _tendon(service, opened, counts, stresses)


def judge_cracked_stresses(findings: Findings, solver: CrackSolver) -> None:
    service = solver.service
    all_opened = list(solver.opened(service.characteristic))
    compression: list[Check] = []
    bars = []
    for opened in all_opened:
        counts = opened.where & opened.sections.is_solved
        if counts.any():
            compression += _compression(service, opened, counts)
            if service.section.bars:
                bars.append(_bars(service, opened, counts))
    for checks in (list(_uncontrolled(service, all_opened)), compression, bars, list(_tendons(solver))):
        if checks:
            findings.checks.append(worst_of(checks))
