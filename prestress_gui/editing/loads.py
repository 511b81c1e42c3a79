"""Adds loads, and changes the form that a load is given in."""

from prestress_gui.editing.draft import exactly
from prestress_gui.model.loads import LOAD_KEYS
from prestress_gui.model.project import Data, Project
from prestress_gui.units.kinds import FORCE, LINE_LOAD, MOMENT


def add_load(draft: Data, project: Project) -> None:
    loads = draft.setdefault("loads", [])
    loads.append({"name": f"Load {len(loads) + 1}", "stage": "superimposed"})
    change_form(loads[-1], project, "uniform")


def form_of(load: Data) -> str:
    return next(form for form in LOAD_KEYS if form in load)


def change_form(load: Data, project: Project, form: str) -> None:
    """The new form starts at zero, so that no invented load slips into a design."""
    display, length = project.display, project.member.length
    for key in (key for keys in LOAD_KEYS.values() for key in keys):
        load.pop(key, None)
    if form == "uniform":
        load["uniform"] = display.typed(0, LINE_LOAD)
    elif form == "point":
        load |= {"point": display.typed(0, FORCE), "x": exactly(display, length / 2)}
    else:
        load["moments"] = [[exactly(display, x), display.typed(0, MOMENT)] for x in (0, length)]
