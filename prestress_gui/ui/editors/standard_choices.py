"""The lists of standards and of loss methods, which the pages and the toolbar share."""

from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.engine.standards import standard_named, standard_of
from prestress_gui.model.options import STANDARD_CODES
from prestress_gui.model.project import Project


def method_options(project: Project) -> dict[object, str]:
    own = METHODS[standard_of(project).defaults.method]
    options: dict[object, str] = {None: f"{own.title} (standard)"}
    return options | {method.id: method.title for method in METHODS.values()}


def standard_options(project: Project) -> dict[object, str]:
    return {code: standard_named(code, project).title for code in STANDARD_CODES}
