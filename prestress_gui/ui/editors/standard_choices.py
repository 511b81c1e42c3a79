"""The lists of choices that follow the standard when they are left empty."""

from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.engine.standards import standard_named, standard_of
from prestress_gui.model.choices import choice_name
from prestress_gui.model.options import STANDARD_CODES
from prestress_gui.model.project import Project
from prestress_gui.model.reading.fields import Table, named_choices

MODEL_KEYS = ("modulus_formula", "tensile_formula", "creep_model", "relaxation_model")


def _following(name: str) -> dict[object, str]:
    return {None: f"{name} (standard)"}


def method_options(project: Project) -> dict[object, str]:
    own = METHODS[standard_of(project).defaults.method]
    return _following(own.title) | {method.id: method.title for method in METHODS.values()}


def model_options(project: Project, material: type[Table], key: str) -> dict[object, str]:
    own = getattr(standard_of(project).defaults.models, key)
    return _following(choice_name(own)) | named_choices(material, key)


def standard_options(project: Project) -> dict[object, str]:
    return {code: standard_named(code, project).title for code in STANDARD_CODES}
