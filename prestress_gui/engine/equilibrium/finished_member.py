"""The finished member by equilibrium, for the checks of an analysis whose loss method is an estimate."""

from dataclasses import replace

from prestress_gui.engine.equilibrium.method import respond
from prestress_gui.engine.equilibrium.one_stage.member import OneStage
from prestress_gui.engine.equilibrium.schemes.age_adjusted import age_adjusted
from prestress_gui.engine.equilibrium.schemes.timeline import has_many_intervals
from prestress_gui.engine.equilibrium.service.finished import FinishedMember
from prestress_gui.engine.formula.worksheet import Workbook
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.finished import Finished
from prestress_gui.model.project import Project


def _has_one_stage(project: Project) -> bool:
    if project.parts or project.schedule.continuity is not None:
        return False
    ages = [age for tendon in project.tendons for age in (tendon.age, tendon.grouted, tendon.removed)]
    return all(project.age_or_transfer(age) == project.schedule.transfer for age in ages)


def finished_member(structure: Structure) -> Finished:
    """As ``aaem`` finds it, with no sheets. Raises InputError where that cannot apply."""
    structure = replace(structure, along=Workbook(is_kept=False))
    if _has_one_stage(structure.project) and not has_many_intervals(structure):
        return FinishedMember(OneStage(structure).long_term())
    finished = respond(structure, age_adjusted(structure)).finished
    assert finished
    return finished
