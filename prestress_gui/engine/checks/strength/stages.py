"""The stages before a member is finished."""

from collections.abc import Iterator
from dataclasses import replace

from prestress_gui.engine.checks.assessment import Assessment
from prestress_gui.engine.checks.strength.section import concrete_of
from prestress_gui.engine.checks.stresses.allowances import strength_at
from prestress_gui.engine.formula.terms import Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.section.bodies import Body
from prestress_gui.model.loads import LATER_STAGES
from prestress_gui.model.project import Project


def _is_completed_later(project: Project) -> bool:
    ages = [tendon.age for tendon in project.tendons] + [project.schedule.continuity]
    return any(age is not None and age > project.schedule.transfer for age in ages)


def _is_loaded_before_grouting(structure: Structure) -> bool:
    project = structure.project
    cases = structure.moments.cases
    ages = [case.when[0] for case in cases if case.stage in LATER_STAGES and not case.is_support_change]
    return any(
        project.age_or_transfer(tendon.age) <= age < tendon.grouted
        for tendon in project.tendons
        if tendon.grouted is not None
        for age in ages
    )


def unjudged_stages(structure: Structure) -> Iterator[str]:
    if structure.project.deck or structure.project.parts:
        yield "Strength before the section is complete"
    if _is_completed_later(structure.project):
        yield "Strength before the spans are joined and every tendon is stressed"
    if _is_loaded_before_grouting(structure):
        yield "Strength, and the rules for unbonded tendons, under the loads that come before grouting"


def _at_its_age(body: Body, members_age: float) -> Body:
    if body.life is None:
        return body
    concrete = body.life.conditions.concrete
    strength = strength_at(SCRATCH, body.life, body.life.own_age(members_age))
    young = replace(concrete, f_c=Symbol(concrete.f_c.name, strength.value, strength.kind))
    return replace(body, life=replace(body.life, conditions=replace(body.life.conditions, concrete=young)))


def as_a_stage_of(finished: Project, so_far: Assessment) -> Assessment:
    """What ``Strength`` needs for a stage, from an analysis of the member that stops at that stage's age.

    Each concrete has its strength at that age, and a tendon that awaits its grout is unbonded.
    """
    structure = so_far.structure
    age = so_far.project.schedule.final
    ungrouted = {tendon.name for tendon in finished.tendons if tendon.grouted is not None and tendon.grouted > age}
    tendons = [each.before_grouting() if each.tendon.name in ungrouted else each for each in structure.tendons]
    bodies = [_at_its_age(body, age) for body in structure.bodies]
    project = structure.project.model_copy(update={"tendons": tuple(placed.tendon for placed in tendons)})
    stresses = [replace(each, placed=placed) for each, placed in zip(so_far.response.tendons, tendons, strict=True)]
    return Assessment(
        replace(structure, project=project, tendons=tendons, bodies=bodies, concrete=concrete_of(bodies[0])),
        replace(so_far.response, tendons=stresses),
    )
