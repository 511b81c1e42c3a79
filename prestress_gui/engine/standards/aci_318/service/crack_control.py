"""Class C: the stress that cracking adds to the steel, and the spacing that this allows (24.3.2)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.combinations import Effect, Extreme
from prestress_gui.engine.checks.findings import Findings
from prestress_gui.engine.checks.rules import CheckRule, Remedy
from prestress_gui.engine.checks.stations import CheckStations
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.checks.strength.places import HOGGING, SAGGING, Places
from prestress_gui.engine.checks.strength.section import concrete_of
from prestress_gui.engine.checks.stresses.limits import ROUNDING
from prestress_gui.engine.checks.stresses.zones import bare_joints
from prestress_gui.engine.formula.terms import Array, Mask, Symbol, constant, maximum, minimum
from prestress_gui.engine.formula.worksheet import SCRATCH, Workbook, Worksheet, in_unit
from prestress_gui.engine.response.finished import CrackedSections, Finished
from prestress_gui.engine.section.bodies import Body
from prestress_gui.engine.standards.aci_318.concrete import PSI, clause, modulus_of_rupture, root
from prestress_gui.engine.standards.aci_318.tension_zone import TensionZone
from prestress_gui.errors import InputError
from prestress_gui.units import kinds

_TENDON_STRESS = CheckRule("tendon_stress_increase", (Remedy.BARS, Remedy.PRESTRESS))
_SPACING = CheckRule("crack_spacing", (Remedy.BARS,))
_SOURCE = clause("24.3.2")
_UNSOLVED = "Crack control: a section of class C cannot be analysed as cracked"
_NO_SPACING_UP_TO = 20_000 * PSI
_LEAST_STRESS = 1.0  # MPa, so that the rule can divide by it


@dataclass(frozen=True)
class _CrackedSense:
    """In one sense. Arrays are over the grid."""

    member: FactoredMember
    zone: TensionZone
    live: Extreme
    book: Workbook
    sections: CrackedSections
    is_judged: Mask

    def check(self, sheet: Worksheet, rule: CheckRule, demand: Symbol, capacity: Symbol, where: Mask) -> Check:
        stations = CheckStations(x=self.member.grid.x, counts=where, sheets=[*self.book.sheets, sheet], loads=self.live)
        title = f"{sheet.title}, {'sagging' if self.zone.places.is_sagging[0] else 'hogging'}"
        return stations.check(rule, title, demand, capacity, _SOURCE)


@dataclass(frozen=True)
class _FaceSteel:
    """The bonded steel on the tension side, over the grid."""

    has_bars: Mask
    has_tendons: Mask
    cover: Array  # of that which is nearest the face
    spacing: Array  # of the same; zero unless it is bars whose number is known


def _tension_without_crack_control(member: FactoredMember, body: Body) -> Array:
    """Concrete with no prestress of its own needs crack control as soon as it cracks, and a bare joint at once."""
    limit: Array = member.grid.zeros() + modulus_of_rupture(SCRATCH, body).value
    if not body.name:
        limit[member.section.has_tendon] = 12 * root(concrete_of(body).f_c).value * PSI
    joints = bare_joints(member.structure, body)
    if joints is not None:
        limit[joints] = ROUNDING
    return limit


def _is_class_c(member: FactoredMember, sense: float) -> Mask:
    assessment = member.assessment
    is_cracked = np.zeros(len(member.grid.x), dtype=bool)
    for body in member.structure.bodies:
        if body.life:
            top, bottom = body.faces
            stress = assessment.stress(bottom if sense == SAGGING else top)
            limit = _tension_without_crack_control(member, body)
            is_cracked |= assessment.extreme(stress, assessment.all_live_load(), 1.0).value > limit
    is_cracked[member.grid.mesh.stop :] = False
    return is_cracked


def _face_steel(member: FactoredMember, zone: TensionZone) -> _FaceSteel:
    zeros = member.grid.zeros()
    has_bars = zeros > 0
    has_tendons = zeros > 0
    nearest = member.section.height.copy()
    cover = zeros.copy()
    spacing = zeros.copy()
    for layer in member.section.bars:
        bars = layer.bars
        is_there = (bars.area > 0) & zone.holds(bars.y)
        depth = zone.depth_of(bars.y)
        is_nearest = is_there & (depth < nearest)
        share_of_one = np.pi * bars.diameter**2 / 4 / np.maximum(bars.area, 1e-9)
        has_bars |= is_there
        nearest[is_nearest] = depth[is_nearest]
        cover[is_nearest] = (depth - bars.diameter / 2)[is_nearest]
        spacing[is_nearest] = (zone.width_at(depth) * share_of_one)[is_nearest]
    for placed in member.structure.tendons:
        is_there = placed.acts & zone.holds(placed.y) & placed.tendon.is_bonded
        depth = zone.depth_of(placed.y)
        is_nearest = is_there & (depth < nearest)
        has_tendons |= is_there
        nearest[is_nearest] = depth[is_nearest]
        cover[is_nearest] = depth[is_nearest] - placed.steel.diameter.value / 2
        spacing[is_nearest] = 0
    return _FaceSteel(has_bars=has_bars, has_tendons=has_tendons, cover=cover, spacing=spacing)


def _tendon_stress_check(cracked: _CrackedSense) -> Check:
    sheet = Worksheet("Rise of tendon stress on cracking")
    increase = cracked.sections.tendon_increase
    title = "The greatest, since decompression"
    rise = sheet.given("Delta f_(p s)", title, increase, kinds.STEEL_STRESS, "Cracked section")
    limit = sheet.step('Delta f_"lim"', "Its limit", constant(36), kinds.STEEL_STRESS, clause("24.3.2.2"), "ksi")
    return cracked.check(sheet, _TENDON_STRESS, rise, limit, cracked.is_judged)


def _widest_spacing(sheet: Worksheet, steel: _FaceSteel, stress: Array) -> Symbol:
    with_tendons = np.where(steel.has_bars, 5 / 6, 2 / 3)
    title = "1 for bars, 2/3 for tendons, 5/6 for both"
    k = sheet.given('k_"bond"', title, np.where(steel.has_tendons, with_tendons, 1.0), kinds.NUMBER, _SOURCE)
    title = "Greatest rise of stress in that steel"
    f_s = sheet.given(
        'Delta f_"steel"', title, np.maximum(stress, _LEAST_STRESS), kinds.STEEL_STRESS, "Cracked section"
    )
    c_c = sheet.given('c_"clear"', "Cover to the steel nearest the face", steel.cover, kinds.DIMENSION, "Section")
    relief = 40_000 / in_unit(f_s, "psi")
    spacing = k * minimum(maximum(15 * relief - 2.5 * in_unit(c_c, "in"), 0), 12 * relief)
    return sheet.step('s_"max"', "Widest spacing", spacing, kinds.DIMENSION, _SOURCE, "in")


def _judge_spacing(cracked: _CrackedSense, steel: _FaceSteel, findings: Findings) -> None:
    sections = cracked.sections
    stress = np.maximum(sections.bar_increase, sections.tendon_increase * steel.has_tendons)
    is_waived = steel.has_tendons & (stress <= _NO_SPACING_UP_TO)
    applies = cracked.is_judged & ~is_waived
    sheet = Worksheet("Spacing for crack control")
    widest = _widest_spacing(sheet, steel, stress)
    # Steel at any spacing fails where none is allowed, or where there is no bonded steel at all.
    is_bare = ~(steel.has_bars | steel.has_tendons)
    is_known = (steel.spacing > 0) | (widest.value <= 0) | is_bare
    if (applies & is_known).any():
        spacing = np.where(steel.spacing > 0, steel.spacing, cracked.zone.width_at(steel.cover))
        s = sheet.given('s_"steel"', "Width there over the number of bars", spacing, kinds.DIMENSION, "Section")
        if is_bare[applies].any():
            k = sheet.given('k_"steel"', "0 with no bonded steel, else 1", (~is_bare).astype(float), kinds.NUMBER, "")
            widest = sheet.step('s_"lim"', "Spacing allowed", k * widest, kinds.DIMENSION)
        findings.checks.append(cracked.check(sheet, _SPACING, s, widest, applies & is_known))
    if (applies & ~is_known).any():
        least = cracked.member.project.display.text(widest.value[applies & ~is_known].min(), kinds.DIMENSION)
        face = "bottom" if cracked.zone.places.is_sagging[0] else "top"
        findings.not_checked.append(f"Spacing of the bonded steel at the {face}, which must be at most {least}")


def _cracked_senses(member: FactoredMember, finished: Finished, findings: Findings) -> Iterator[_CrackedSense]:
    assessment = member.assessment
    zeros = member.grid.zeros()
    for sense in (SAGGING, HOGGING):
        is_class_c = _is_class_c(member, sense)
        if not is_class_c.any():
            continue
        live = assessment.extreme(
            Effect(permanent=zeros, live=assessment.live.moment), assessment.all_live_load(), sense
        )
        pull = zeros + np.maximum(assessment.live.axial, 0).sum()
        book = Workbook()
        title = "Cracked in sagging" if sense == SAGGING else "Cracked in hogging"
        sections = finished.cracked(book, title, pull, live.value, is_class_c)
        if (is_class_c & ~sections.is_solved).any() and _UNSOLVED not in findings.not_checked:
            findings.not_checked.append(_UNSOLVED)
        is_judged = is_class_c & sections.is_solved
        if is_judged.any():
            zone = TensionZone(member.section, Places.whole_grid(member.grid, sense), is_finished=True)
            yield _CrackedSense(member=member, zone=zone, live=live, book=book, sections=sections, is_judged=is_judged)


def judge_cracks(member: FactoredMember, findings: Findings) -> None:
    finished = member.assessment.finished
    if isinstance(finished, InputError):
        findings.not_checked.append("Crack control: this member cannot be analysed by equilibrium")
        return
    for cracked in _cracked_senses(member, finished, findings):
        steel = _face_steel(member, cracked.zone)
        if (cracked.sections.tendon_increase[cracked.is_judged] > 0).any():
            findings.checks.append(_tendon_stress_check(cracked))
        _judge_spacing(cracked, steel, findings)
