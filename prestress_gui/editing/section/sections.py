"""Changes a section's shape or material, starting from the size that it has, and makes a deck or a part."""

from prestress_gui.editing.draft import exactly, round_step, rounded, unused_name
from prestress_gui.engine.section.gross import gross_properties, section_rings
from prestress_gui.model.project import Data, Project
from prestress_gui.model.section.sections import SHAPE_KEYS, Section
from prestress_gui.units.display import Display, significant
from prestress_gui.units.kinds import AREA, DIMENSION, INERTIA

# Starting proportions, as fractions of the height.
_PROPORTIONS: dict[str, dict[str, float]] = {
    "rectangle": {"width": 0.5},
    "tee": {"web_width": 0.4, "flange_width": 1.6, "flange_thickness": 0.18},
    "l_beam": {"web_width": 0.4, "flange_width": 1.0, "flange_thickness": 0.18},
    "double_tee": {
        "web_width": 0.24,
        "web_bottom_width": 0.16,
        "web_spacing": 2.0,
        "flange_width": 4.0,
        "flange_thickness": 0.1,
    },
    "voided_slab": {"width": 2.4, "voids": 3, "void_diameter": 0.56},
    "hollow_core": {"width": 4.8, "cores": 6, "core_width": 0.62, "core_height": 0.72},
    "u_beam": {
        "web_width": 0.12,
        "web_offset": 0.22,
        "flange_width": 0.3,
        "flange_thickness": 0.12,
        "bottom_width": 1.0,
        "bottom_thickness": 0.15,
    },
    "i_beam": {
        "web_width": 0.16,
        "top_width": 0.6,
        "top_thickness": 0.12,
        "top_taper": 0.06,
        "bottom_width": 0.5,
        "bottom_thickness": 0.15,
        "bottom_taper": 0.12,
    },
    "box": {"web_width": 0.2, "top_width": 3.6, "top_thickness": 0.15, "bottom_width": 2.0, "bottom_thickness": 0.13},
}
STEEL_PROPORTIONS = {
    "i_beam": {
        "web_width": 0.012,
        "top_width": 0.3,
        "top_thickness": 0.02,
        "bottom_width": 0.4,
        "bottom_thickness": 0.03,
    },
    "u_beam": {
        "web_width": 0.012,
        "web_offset": 0.25,
        "flange_width": 0.3,
        "flange_thickness": 0.02,
        "bottom_width": 1.2,
        "bottom_thickness": 0.015,
    },
}


def set_shape(table: Data, key: str, shape: Data) -> None:
    """An entered V/S belonged to the old shape, so it goes too."""
    for old in (*SHAPE_KEYS, "volume_to_surface"):
        table.pop(old, None)
    table[key] = shape


def _starting_size(display: Display, part: float, height: float) -> int | str:
    """A whole number is a count."""
    return (
        part
        if isinstance(part, int)
        else rounded(display, max(part * height, round_step(display, DIMENSION)), DIMENSION)
    )


def change_shape(table: Data, section: Section, display: Display, key: str) -> None:
    gross = gross_properties(section)
    entered = table.get("volume_to_surface")
    height = display.typed(gross.height, DIMENSION)
    if key in _PROPORTIONS:
        proportions = (_PROPORTIONS | STEEL_PROPORTIONS if "structural_steel" in table else _PROPORTIONS)[key]
        sizes = {name: _starting_size(display, part, gross.height) for name, part in proportions.items()}
        set_shape(table, key, {"height": height, **sizes})
    elif key == "properties":
        kinds = {"area": AREA, "inertia": INERTIA, "centroid": DIMENSION, "height": DIMENSION}
        typed = {name: display.typed(getattr(gross, name), kind) for name, kind in kinds.items()}
        entered = display.typed(gross.volume_to_surface, DIMENSION)
        set_shape(table, key, typed)
    else:
        set_shape(table, key, as_outline(section, display))
    if entered and key not in _PROPORTIONS:  # the same shape, told another way
        table["volume_to_surface"] = entered


def as_outline(section: Section, display: Display) -> Data:
    rings = [ring.tolist() for ring in section_rings(section)]
    if not rings:  # only its properties are known, so it starts as a rectangle of the same area
        gross = gross_properties(section)
        half = gross.area / gross.height / 2
        rings = [[(half, 0), (half, gross.height), (-half, gross.height), (-half, 0)]]
    points, *voids = ([[_coordinate(display, z), _coordinate(display, y)] for z, y in ring] for ring in rings)
    return {"unit": display.unit(DIMENSION), "points": points, "voids": voids}


def _coordinate(display: Display, value: float) -> float:
    return float(significant(display.convert(value, DIMENSION)))


def set_material(draft: Data, section: Data, is_steel: bool) -> None:
    for key in ("concrete", "rebar") if is_steel else ("structural_steel",):
        section.pop(key, None)
    section |= {"structural_steel": {}} if is_steel else {"concrete": next(iter(draft["concretes"]))}


def use_from_library(draft: Data, name: str, entry: Data) -> None:
    """A standard girder brings only its shape; the user's own section brings its bars and material too."""
    section = draft["sections"][name]
    if entry.keys() == {"outline"}:
        set_shape(section, "outline", entry["outline"])
    else:
        concrete = section.get("concrete") or next(iter(draft["concretes"]))
        draft["sections"][name] = entry if "structural_steel" in entry else {"concrete": concrete, **entry}


def new_deck(draft: Data, display: Display) -> Data:
    sizes = {key: rounded(display, size, DIMENSION) for key, size in (("width", 2032), ("thickness", 203))}
    return {"concrete": list(draft["concretes"])[-1], **sizes}


def new_part(draft: Data, project: Project) -> Data:
    """Of the last section: under the member if it is of steel, and otherwise on top."""
    name = list(project.sections)[-1]
    taken = [part["name"] for part in draft.get("parts", ())]
    section = project.sections[name]
    main = project.sections.get(project.member.section)
    y = -gross_properties(section).height if section.structural_steel else gross_properties(main or section).height
    return {
        "name": unused_name("P1", taken) if "P1" in taken else "P1",
        "section": name,
        "y": exactly(project.display, y, DIMENSION),
    }
