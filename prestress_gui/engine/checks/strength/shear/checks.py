"""The checks of shear, and its values along the member."""

from dataclasses import replace

import numpy as np

from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.findings import Findings
from prestress_gui.engine.checks.rules import MINIMUM_STIRRUPS, SHEAR, STIRRUP_SPACING, WEB_CRUSHING, CheckRule, Remedy
from prestress_gui.engine.checks.stations import CheckStations
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.checks.strength.shear.critical_sections import ShearPlaces
from prestress_gui.engine.checks.strength.shear.rules import Requirement, ShearRules
from prestress_gui.engine.checks.strength.shear.stirrups import has_stirrups
from prestress_gui.engine.checks.strength.shear.web import Web, web_at
from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.errors import Problem
from prestress_gui.units import kinds

_FINER = 8  # parts, between two places
_WITH_NO_STIRRUPS = replace(SHEAR, remedies=(Remedy.SECTION, Remedy.PRESTRESS))


class ShearChecks:
    def __init__(self, member: FactoredMember, rules: ShearRules, web: Web, places: ShearPlaces) -> None:
        self._member = member
        self._rules = rules
        self.places = places
        self.x = places.take(member.grid.x)
        self.stirrups = rules.critical_sections.stirrups(places, rules.first_stirrup)
        self.resistance = rules.resistance(web, places, self.stirrups)

    def at(self, places: ShearPlaces) -> "ShearChecks":
        web = web_at(self._member.section, places)
        assert web
        return ShearChecks(self._member, self._rules, web, places)

    @property
    def stirrups_needed(self) -> Array:
        needed: Array = self.resistance.stirrups_needed * self.places.is_outer
        return needed

    def _check(self, rule: CheckRule, asked: Requirement, where: Mask) -> list[Check]:
        """One, or none if it applies nowhere."""
        if not where.any():
            return []
        stations = CheckStations(x=self.x, counts=where, sheets=asked.sheets, loads=asked.loads)
        return [stations.check(rule, asked.title, asked.demand, asked.capacity, asked.source)]

    @property
    def _awaits_stirrups(self) -> bool:
        """Whether the strength relies on stirrups that are not entered, so that it is not judged yet."""
        found = self.resistance
        relies_on_them = found.takes_stirrups and bool((found.relies_on_stirrups & self.places.is_outer).any())
        return relies_on_them and not has_stirrups(self._member.project)

    def _checks(self) -> list[Check]:
        found = self.resistance
        is_outer = self.places.is_outer
        checks = []
        if not self._awaits_stirrups:
            checks += self._check(SHEAR if found.takes_stirrups else _WITH_NO_STIRRUPS, found.strength, is_outer)
        checks += self._check(WEB_CRUSHING, found.crushing, np.ones_like(is_outer))
        if has_stirrups(self._member.project):
            is_needed = found.needs_stirrups & is_outer
            checks += self._check(MINIMUM_STIRRUPS, found.least_stirrups, is_needed)
            checks += self._check(STIRRUP_SPACING, found.spacing, is_needed & self.stirrups.is_entered)
        for further in found.further:
            checks += self._check(further.rule, further.requirement, further.applies)
        return checks

    def _stirrups_to_enter(self) -> str:
        show = self._member.project.display.text
        subject = self.resistance.least_stirrups.title
        needed = self.stirrups_needed
        if self._awaits_stirrups:
            subject = "Shear"
            needed = needed * self.resistance.relies_on_stirrups
        place = int(np.argmax(needed >= needed.max() * (1 - 1e-7)))
        amount = f"{show(needed[place], kinds.STIRRUPS)} is needed at x = {show(self.x[place], kinds.LENGTH)}"
        strength = show(self.stirrups.f_y[place], kinds.STEEL_STRESS)
        return f"{subject}: enter the stirrups; {amount}, with a yield of {strength}"

    def judge(self, findings: Findings) -> None:
        project = self._member.project
        findings.checks += self._checks()
        findings.stirrups_needed = float(self.stirrups_needed.max())
        if findings.stirrups_needed and self.resistance.takes_stirrups and not has_stirrups(project):
            findings.not_checked.append(self._stirrups_to_enter())
        for index, load in enumerate(project.loads):
            if load.moments and load.stage == "live":
                cause = "give shear by their slope, which is too little if they are an envelope"
                findings.warnings.append(Problem(("loads", index, "moments"), cause))

    def along(self) -> tuple[Array, Array, Array]:
        """The factored shear, the strength and the stirrups needed, in the worse sense of bending at each point.

        Inside a critical section there is only the first, and the others are NaN.
        """
        everywhere = self.at(self._rules.critical_sections.every_point())
        found = everywhere.resistance
        points = everywhere.places.points
        is_outer = everywhere.places.is_outer
        factored, strength, needed = np.full((3, len(self._member.grid.x)), np.nan)
        np.fmax.at(factored, points, found.strength.demand.value)
        np.fmin.at(strength, points[is_outer], found.strength.capacity.value[is_outer])
        np.fmax.at(needed, points[is_outer], found.stirrups_needed[is_outer])
        return factored, strength, needed


def shear_checks(member: FactoredMember, rules: ShearRules) -> ShearChecks | None:
    """None where typed properties give no web."""
    places = rules.critical_sections.outer_places()
    if rules.crushes_at_supports:
        places = places.followed_by(rules.critical_sections.inner_places())
    web = web_at(member.section, places)
    if web is None:
        return None
    shear = ShearChecks(member, rules, web, places)
    return shear.at(places.divided(member.grid.x, _FINER)) if shear.resistance.may_fail_between else shear
