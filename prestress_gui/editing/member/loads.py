"""Adds loads, and changes the form that a load is given in."""

from prestress_gui.editing.draft import exactly, put
from prestress_gui.errors import FieldPath
from prestress_gui.model.loads import LATER_STAGES, LOAD_KEYS
from prestress_gui.model.project import Data, Project
from prestress_gui.units.kinds import AREA_LOAD, FORCE, LINE_LOAD, MOMENT


def new_load(draft: Data, project: Project) -> Data:
    load = {"name": f"Load {len(draft.get('loads', ())) + 1}", "stage": "superimposed"}
    change_form(load, project, "uniform")
    return load


def change_stage(draft: Data, path: FieldPath, stage: object) -> None:
    put(draft, path, stage)
    if stage not in LATER_STAGES:
        for key in ("age", "wearing_surface"):
            put(draft, (*path[:-1], key), None)
    if stage != "live":
        for key in ("patterned", "category"):
            put(draft, (*path[:-1], key), None)


def form_of(load: Data) -> str:
    return next(form for form in LOAD_KEYS if form in load)


def change_form(load: Data, project: Project, form: str) -> None:
    """The new form starts at zero, so that no invented load slips into a design."""
    display = project.display
    length = project.member.length
    for key in (key for keys in LOAD_KEYS.values() for key in keys):
        load.pop(key, None)
    if form == "uniform":
        load["uniform"] = display.typed(0, LINE_LOAD)
    elif form == "area":
        load["area"] = display.typed(0, AREA_LOAD)
    elif form == "point":
        load |= {"point": display.typed(0, FORCE), "x": exactly(display, length / 2)}
    elif form == "axial":
        load["axial"] = display.typed(0, FORCE)
    else:
        load["moments"] = [[exactly(display, x), display.typed(0, MOMENT)] for x in (0, length)]
