"""Bonded bars that carry the tension at transfer, in place of the limits on it (24.5.3.2.1)."""

from dataclasses import replace

import numpy as np

from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.rules import CheckRule, Remedy
from prestress_gui.engine.checks.stations import worst_place
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.stresses.zones import simple_ends
from prestress_gui.engine.formula.terms import minimum
from prestress_gui.engine.formula.worksheet import Worksheet, in_unit
from prestress_gui.engine.response.response import Instant
from prestress_gui.engine.standards.aci_318.concrete import clause, root
from prestress_gui.engine.standards.aci_318.tension_zone import TensionZone
from prestress_gui.model.project import Project
from prestress_gui.units import kinds

_RULE = CheckRule("transfer_reinforcement", (Remedy.BARS,))
_SOURCE = clause("24.5.3.2.1")


def bars_carry_transfer_tension(project: Project) -> bool:
    """Only where that can be judged: in one drawn concrete, stressed before any deck. A bridge has other checks."""
    if not project.checks.transfer_bars or project.parts or project.bridge:
        return False
    if project.deck and any(project.age_or_transfer(tendon.age) >= project.schedule.deck for tendon in project.tendons):
        return False
    names = [project.member.section, *(segment.section for segment in project.member.segments)]
    return all(project.sections[name].drawn_shape for name in names)


def _at_instant(member: FactoredMember, zone: TensionZone, instant: Instant, is_first: bool) -> Check:
    structure = member.structure
    places = zone.places
    top = instant.fibres["top"]
    bottom = instant.fibres["bottom"]
    sheet = Worksheet("Bars for the tension at transfer")
    stress = places.choose(sagging=bottom, hogging=top)
    f_t = sheet.given("f_t", "Tension at the face", stress, kinds.CONCRETE_STRESS, instant.title)
    is_end = simple_ends(structure, structure.transfer_beam if is_first else structure.service_beam)[places.points]
    k = sheet.given("k_t", "6 at a simple end, else 3", np.where(is_end, 6.0, 3.0), kinds.NUMBER, clause("24.5.3.2"))
    threshold = k * root(structure.concrete.f_ci)
    f_0 = sheet.step("f_(t,0)", "Up to which no bars are needed", threshold, kinds.CONCRETE_STRESS, _SOURCE, "psi")
    force = zone.force(stress, places.choose(sagging=top, hogging=bottom)) * (f_t.value > f_0.value)
    N_t = sheet.given("N_t", "Force in the tension block, where they are", force, kinds.FORCE, "Uncracked section")
    bars, strength = zone.bars()
    f_y = sheet.given("f_y", "Yield of the bars, up to grade 60", strength, kinds.STEEL_STRESS)
    working = minimum(0.6 * in_unit(f_y, "ksi"), 30)
    f_s = sheet.step("f_s", "Their stress", working, kinds.STEEL_STRESS, _SOURCE, "ksi")
    needed = sheet.step('A_(s,"min")', "Area needed", N_t / f_s, kinds.STEEL_AREA, _SOURCE)
    return replace(zone.check(sheet, _RULE, needed, bars, _SOURCE), event=instant.title)


def transfer_bars_check(member: FactoredMember) -> Check | None:
    """The worst over each stressing and the move onto the bearings. None if there is neither."""
    everywhere = np.ones(member.grid.mesh.stop, dtype=bool)
    zone = TensionZone(member.section, Places.where(sagging=everywhere, hogging=everywhere), is_finished=False)
    checks = [
        _at_instant(member, zone, instant, is_first=number == 0)
        for number, instant in enumerate(member.assessment.response.instants)
        if instant.is_judged_as_transfer
    ]
    if not checks:
        return None
    demands = np.array([check.demand for check in checks])
    return checks[worst_place(demands, np.array([check.capacity for check in checks]))]
