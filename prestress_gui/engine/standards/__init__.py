"""The design standards. Each is in the folder that is named for its ``checks.code``, and loads on first use."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from prestress_gui.engine.checks.standard import Standard
from prestress_gui.engine.standards.bridge_girder import BridgeGirderTo
from prestress_gui.model.project import Project


@cache
def _standard_class(code: str) -> Callable[[Project], Standard]:
    found: Callable[[Project], Standard] = import_module(f"{__name__}.{code.replace('-', '_')}.standard").STANDARD
    return found


def standard_named(code: str, project: Project) -> Standard:
    return _standard_class(code)(project)


def standard_of(project: Project) -> Standard:
    standard = standard_named(project.checks.code, project)
    if project.bridge and project.checks.code != "aashto":
        return BridgeGirderTo(standard, standard_named("aashto", project))
    return standard


def method_id_of(project: Project) -> str:
    """The loss method in force."""
    return project.losses.method or standard_of(project).defaults.method
