"""What EN 1992 asks of a member, and this program does not judge."""

from collections.abc import Iterator

from prestress_gui.engine.checks.strength.driver import Strength
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.checks.strength.shear.web import duct_diameter
from prestress_gui.engine.section.webs import webs_of
from prestress_gui.engine.standards.en_1992.slabs import is_slab
from prestress_gui.model.project import Project

_DEEP_SPAN = 3.0  # depths, by 5.3.1(3)
_SLENDER_SPAN = 50.0  # widths of the top, by 5.9(3)


def _of_the_prestress(project: Project) -> Iterator[str]:
    types = {tendon.type for tendon in project.tendons}
    if types - {"pretensioned"}:
        yield "Anchorage zones"
    if "pretensioned" in types:
        yield "Splitting and bursting where the strands transfer their force"
    if "external" in types:
        yield "Deviators, and second-order effects between them"


def _of_the_section(member: FactoredMember) -> Iterator[str]:
    project = member.project
    webs = webs_of(project.sections[project.member.section])
    if is_slab(project):
        yield "Punching shear, and the slab's other direction"
    elif project.deck or (webs and webs.overall_width > 1.5 * webs.width):
        yield "Shear between web and flange"
    if project.deck or project.parts:
        yield "Interface shear"
    if any(body.life is None for body in member.structure.bodies):
        yield "Structural steel, which EN 1993 and EN 1994 cover"
    if min(project.member.spans) < _DEEP_SPAN * member.section.height.min():
        yield "Deep-beam action, in a span of under three depths"
    if webs and not project.deck and max(project.member.spans) > _SLENDER_SPAN * webs.overall_width:
        yield "Lateral stability"


def _of_the_loads(member: FactoredMember) -> Iterator[str]:
    project = member.project
    if project.is_precast:
        yield "Lifting, transport and bearings"
    if member.assessment.axial:
        yield "The end zones, where the axial load enters"
        if member.axial_force(-1.0).min() < 0:
            yield "Buckling and least eccentricity in axial compression"


def _of_the_web(member: FactoredMember) -> Iterator[str]:
    project = member.project
    if any(segment.taper_to for segment in project.member.segments):
        yield "Shear from the sloping chords of a taper"
    if project.parts:
        yield "Shear in the parts' own concrete"
    ducted = [tendon for tendon in project.tendons if tendon.type in ("bonded", "unbonded")]
    if not is_slab(project) and any(not duct_diameter(tendon) for tendon in ducted):
        yield "Ducts in the web whose size is not entered"


def beyond_scope(strength: Strength) -> Iterator[str]:
    member = strength.member
    if strength.shear:
        yield from _of_the_web(member)
    yield from _of_the_prestress(member.project)
    yield from _of_the_section(member)
    yield from _of_the_loads(member)
    yield "Detailing, and the force that shear adds to the tension steel"
    yield "Cover for durability"
    yield "Torsion"
    yield "Fatigue"
    yield "Fire"
