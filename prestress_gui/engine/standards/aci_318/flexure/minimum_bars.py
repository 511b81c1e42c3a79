"""The least bonded bars in a beam or a one-way slab that has unbonded tendons."""

from prestress_gui.engine.checks.findings import Findings
from prestress_gui.engine.checks.rules import CheckRule, Remedy
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.standards.aci_318.concrete import clause
from prestress_gui.engine.standards.aci_318.flexure.critical_sections import is_critical
from prestress_gui.engine.standards.aci_318.tension_zone import TensionZone
from prestress_gui.units import kinds

BONDED_REINFORCEMENT = CheckRule("bonded_reinforcement", (Remedy.BARS,))
NO_SHAPE = "Minimum bonded bars: typed properties give no shape"


def judge_bonded_bars(findings: Findings, member: FactoredMember) -> None:
    """At each peak of the moment, which the bars are centred on."""
    places = member.bent_places.only(is_critical(member, member.bent_places))
    if not len(places):
        return
    zone = TensionZone(member.section, places, is_finished=True)
    if not zone.is_drawn.all():
        findings.not_checked.append(NO_SHAPE)
        return
    sheet = Worksheet("Minimum bonded bars")
    source = clause("7.6.2.3, 9.6.2.3")
    A_ct = sheet.given(
        "A_(c t)", "Concrete from the tension face to the centroid", zone.area_to_centroid, kinds.AREA, "Section"
    )
    needed = sheet.step('A_(s,"min")', "Least area of bars", 0.004 * A_ct, kinds.STEEL_AREA, source)
    provided, _ = zone.bars()
    findings.checks.append(zone.check(sheet, BONDED_REINFORCEMENT, needed, provided, source))
