"""Adds tendons, and changes their type, duct and steel."""

from copy import deepcopy

from prestress_gui.editing.draft import unused_name
from prestress_gui.editing.tendon.layouts import laid_out
from prestress_gui.engine.standards import practice_of
from prestress_gui.files.libraries import duct_presets, steel_presets
from prestress_gui.model.project import Data, Project
from prestress_gui.model.tendons import keys_barred_from
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import PER_LENGTH
from prestress_gui.units.quantity import parse_quantity


def usual_steel(display: Display) -> Data:
    return dict(steel_presets()["ASTM A416 grade 270, 0.6 in" if display.system == "US" else "Y1860S7, 15.7 mm"])


def first_steel(draft: Data, display: Display) -> str:
    if not draft.get("steels"):
        draft["steels"] = {"Strand": usual_steel(display)}
    return str(next(iter(draft["steels"])))


def add_tendon(draft: Data, project: Project, like: int | None) -> None:
    tendons = draft.setdefault("tendons", [])
    if like is not None:
        tendons.append(
            deepcopy(tendons[like])
            | {"name": unused_name(tendons[like].get("name", "T"), [t.get("name") for t in tendons])}
        )
        return
    tendons.append(
        {
            "name": "T1",
            "steel": first_steel(draft, project.display),
            "strands": 4,
            "jacking": 0.75,
            "profile": laid_out(project, "bonded"),
        }
    )
    change_type(tendons[-1], project, "bonded")


def change_type(tendon: Data, project: Project, new_type: str) -> None:
    """The friction belongs to the type, and so changes with it."""
    tendon["type"] = new_type
    for key in (*keys_barred_from(new_type), "wobble", "unintended_angle"):
        tendon.pop(key, None)
    if new_type != "pretensioned":
        use_duct(tendon, project.display, practice_of(project.checks.code).duct(new_type))
        tendon.setdefault("anchor_set", "3/8 in" if project.display.system == "US" else "6 mm")


def use_duct(tendon: Data, display: Display, duct: str) -> None:
    preset = duct_presets()[duct]
    tendon["curvature_friction"] = preset["curvature_friction"]
    if tendon["type"] == "external":
        return
    for key in preset.keys() & {"wobble", "unintended_angle"}:
        set_wobble(tendon, key, display.typed(parse_quantity(preset[key], PER_LENGTH), PER_LENGTH, 3))


def set_wobble(tendon: Data, key: str, value: object) -> None:
    """K and Eurocode's k say the same thing, so entering one clears the other."""
    if value is None:
        tendon.pop(key, None)
    else:
        tendon.pop("unintended_angle" if key == "wobble" else "wobble", None)
        tendon[key] = value


def set_bed_length(tendon: Data, value: object) -> None:
    """What needs a bed goes with it."""
    if value is not None:
        tendon["bed_length"] = value
        return
    for key in ("bed_length", *keys_barred_from("pretensioned")):
        tendon.pop(key, None)
