"""Mends a mix of standards."""

from prestress_gui.editing.draft import put
from prestress_gui.engine.checks.cautions.mix import departures
from prestress_gui.engine.standards import method_id_of, standard_of
from prestress_gui.model.options import BRIDGE_STANDARD
from prestress_gui.model.project import Data, Project


def follow_the_standard(draft: Data, project: Project) -> None:
    """Leaves out each choice that comes from another standard. A bridge girder takes that of its traffic."""
    if project.bridge:
        put(draft, ("checks", "code"), BRIDGE_STANDARD)
        project = project.model_copy(update={"checks": project.checks.model_copy(update={"code": BRIDGE_STANDARD})})
    for departure in departures(project, standard_of(project), method_id_of(project)):
        put(draft, departure.path, None)
