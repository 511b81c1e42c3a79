"""The checks of bending: the worst in each sense."""

from collections.abc import Iterator, Sequence

import numpy as np

from prestress_gui.engine.checks.check import worst_of
from prestress_gui.engine.checks.findings import Findings
from prestress_gui.engine.checks.rules import FLEXURE
from prestress_gui.engine.checks.stations import CheckStations
from prestress_gui.engine.checks.strength.bending import BendingStrength, bending_strength
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.checks.strength.places import HOGGING, SAGGING, Places
from prestress_gui.engine.checks.strength.rules import StrengthRules
from prestress_gui.engine.checks.strength.section import section_names
from prestress_gui.engine.formula.terms import Mask
from prestress_gui.errors import Problem
from prestress_gui.model.project import Project


def _places_with_axial_force(member: FactoredMember) -> Places:
    """A pull that is off the line of the steel bends the section too, by no more than it would at a face."""
    reach = np.maximum(member.axial_force(1.0), 0) * member.clear_of_ends * member.section.height / 2
    sags = member.sags | ((reach > 0) & (member.greatest_moment > -reach))
    hogs = member.hogs | ((reach > 0) & (member.least_moment < reach))
    return Places.where(sagging=sags[member.grid.mesh], hogging=hogs[member.grid.mesh])


def with_each_axial_force(member: FactoredMember, rules: StrengthRules) -> Iterator[BendingStrength]:
    """Each combination, with its greatest and its least."""
    places = _places_with_axial_force(member)
    for combination in member.combinations if len(places) else ():
        greatest = member.axial_force(1.0, [combination])
        least = member.axial_force(-1.0, [combination])
        yield bending_strength(member, rules, places, greatest, [combination])
        if (least != greatest).any():
            yield bending_strength(member, rules, places, least, [combination])


def _is_loaded(member: FactoredMember, case: BendingStrength) -> Mask:
    is_loaded: Mask = member.is_bent(case.places) & (case.M_u.value > 0)
    return is_loaded


def _typed_sections(project: Project) -> Iterator[Problem]:
    cause = (
        "give no shape, and the stress block reaches this section; its concrete is not counted, "
        "so the flexural strength is too low. Draw the section to count it"
    )
    for name in section_names(project):
        if not project.sections[name].drawn_shape:
            yield Problem(("sections", name, "properties"), cause)


def _note_what_is_unknown(findings: Findings, member: FactoredMember, cases: Sequence[BendingStrength]) -> None:
    loaded = [(case.flexure, _is_loaded(member, case)) for case in cases]
    if any((is_loaded & ~flexure.is_known).any() for flexure, is_loaded in loaded):
        findings.not_checked.append("Flexure, where typed properties give the compressed face no shape")
    if any((is_loaded & flexure.is_lower_bound).any() for flexure, is_loaded in loaded):
        findings.warnings += _typed_sections(member.project)
    has_no_strength = (~is_loaded & flexure.is_known & (flexure.M_n.value <= 0) for flexure, is_loaded in loaded)
    if member.assessment.axial and any(where.any() for where in has_no_strength):
        findings.not_checked.append("Axial load that is off the line of the steel")


def judge_flexure(findings: Findings, member: FactoredMember, cases: Sequence[BendingStrength], source: str) -> None:
    for title, sense in (("Flexure, sagging", SAGGING), ("Flexure, hogging", HOGGING)):
        checks = []
        for case in cases:
            counts = (case.places.sense == sense) & case.flexure.is_known & _is_loaded(member, case)
            if counts.any():
                x = case.places.take(member.grid.x)
                stations = CheckStations(x=x, counts=counts, sheets=case.sheets, loads=case.moment, curve_name=title)
                checks.append(stations.check(FLEXURE, title, case.M_u, case.M_r, source))
        if checks:
            findings.checks.append(worst_of(checks))
    _note_what_is_unknown(findings, member, cases)
