"""Changes how a section's shape is given, starting from the size that it has."""

from prestress_gui.editing.draft import rounded
from prestress_gui.engine.section_properties import gross_properties, section_rings
from prestress_gui.model.project import Data
from prestress_gui.model.sections import SHAPE_KEYS, Section
from prestress_gui.presentation.tables import PROPERTY_COLUMNS
from prestress_gui.units.display import Display, significant
from prestress_gui.units.kinds import DIMENSION

# Starting proportions, as fractions of the height.
_PROPORTIONS = {
    "rectangle": {"width": 0.5},
    "tee": {"web_width": 0.4, "flange_width": 1.6, "flange_thickness": 0.18},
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


def set_shape(table: Data, key: str, shape: Data) -> None:
    """An entered V/S belonged to the old shape, so it goes too."""
    for old in (*SHAPE_KEYS, "volume_to_surface"):
        table.pop(old, None)
    table[key] = shape


def change_shape(table: Data, section: Section, display: Display, key: str) -> None:
    gross, entered = gross_properties(section), table.get("volume_to_surface")
    height = display.typed(gross.height, DIMENSION)
    if key in _PROPORTIONS:
        sizes = {name: rounded(display, part * gross.height, DIMENSION) for name, part in _PROPORTIONS[key].items()}
        set_shape(table, key, {"height": height, **sizes})
    elif key == "properties":
        typed = {name: display.typed(getattr(gross, name), kind) for name, (_, kind) in PROPERTY_COLUMNS.items()}
        entered = typed.pop("volume_to_surface")
        set_shape(table, key, typed)
    else:
        half = gross.area / gross.height / 2
        rings = [ring.tolist() for ring in section_rings(section)] or [
            [(half, 0), (half, gross.height), (-half, gross.height), (-half, 0)]
        ]
        points, *voids = ([[_coordinate(display, value) for value in corner] for corner in ring] for ring in rings)
        set_shape(table, key, {"unit": display.unit(DIMENSION), "points": points, "voids": voids})
    if entered and key not in _PROPORTIONS:  # the same shape, told another way
        table["volume_to_surface"] = entered


def _coordinate(display: Display, value: float) -> float:
    return float(significant(display.convert(value, DIMENSION)))


def small_void(section: Section) -> list[list[float]]:
    """A square in the middle of an outline, to be typed over."""
    assert section.outline
    zs, ys = zip(*section.outline.points, strict=True)
    z, y, half = (min(zs) + max(zs)) / 2, (min(ys) + max(ys)) / 2, (max(ys) - min(ys)) / 20
    return [[round(z + i * half, 3), round(y + j * half, 3)] for i, j in ((1, -1), (1, 1), (-1, 1), (-1, -1))]
