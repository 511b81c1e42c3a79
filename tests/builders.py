"""Small projects for tests. Numbers are in N, mm and MPa."""

from pathlib import Path

from prestress_gui import analyse
from prestress_gui.model.project import Project
from prestress_gui.model.reading.fields import table_in
from prestress_gui.model.reading.validation import validate

INCH = 25.4
KIP = 4448.2216152605
KSI = KIP / INCH**2
SAMPLES = sorted((Path(__file__).parent / "files" / "samples").glob("*.prestress"), key=lambda path: path.stem)
EVERY_KEY = SAMPLES[0]

# The section and materials of `beam`.
B, H, AREA, INERTIA = 500, 1000, 500_000, 500 * 1000**3 / 12
EC, ECI, EP, ES, FPU, STRAND = 30_000, 25_000, 195_000, 200_000, 1860, 100


def mm(value):
    return f"{value!r} mm"


def profile(*points):
    """Each point is (x, y), then optionally a shape and an inflection."""
    return [
        {"x": mm(x), "y": mm(y), **dict(zip(("shape", "inflection"), rest, strict=False))} for x, y, *rest in points
    ]


def pretensioned(*points, **keys):
    basic = {"name": "T", "type": "pretensioned", "steel": "s", "strands": 10, "jacking": "1400 MPa"}
    return basic | {"profile": profile(*points)} | keys


def tendon(*points, **keys):
    lossless = {"type": "bonded", "curvature_friction": 0, "wobble": "0 1/m", "anchor_set": "0 mm"}
    return pretensioned(*points, **(lossless | keys))


def rectangle(width, height):
    return {"concrete": "c", "rectangle": {"width": mm(width), "height": mm(height)}}


def beam(spans=(20_000,), tendons=(), loads=(), member=None, **tables):
    """A weightless rectangular beam."""
    return {
        "format": 1,
        "member": {
            "spans": [mm(span) for span in spans],
            "section": "main",
            "relative_humidity": 70,
            "self_weight": False,
        }
        | (member or {}),
        "concretes": {
            "c": {"fc": "40 MPa", "fci": "30 MPa", "Ec": f"{EC} MPa", "Eci": f"{ECI} MPa", "unit_weight": "25 kN/m^3"}
        },
        "steels": {"s": {"fpu": f"{FPU} MPa", "Ep": f"{EP} MPa", "area": f"{STRAND} mm^2", "diameter": "12.5 mm"}},
        "sections": {"main": rectangle(B, H)},
        "tendons": list(tendons),
        "loads": list(loads),
    } | tables


def uniform(load, stage="transfer", **keys):
    return {"stage": stage, "uniform": f"{load} N/mm"} | keys


def point(force, x, stage="transfer"):
    return {"stage": stage, "point": f"{force} N", "x": mm(x)}


def results(data, *places, method=None):
    return analyse(validate(data), method, at=[mm(float(x)) for x in places] or None).to_dict()


def station(data, x, method=None):
    return results(data, x, method=method)["stations"][0]


def losses(data, x, method, name="T"):
    return station(data, x, method)["tendons"][name]["losses"]


def with_concrete(data, **keys):
    data["concretes"]["c"] |= keys
    return data


def with_steel(data, **keys):
    data["steels"]["s"] |= keys
    return data


def with_bars(data, *layers, **keys):
    """Each layer is (area, y)."""
    bars = [{"area": f"{area} mm^2", "y": mm(y), "Es": f"{ES} MPa", **keys} for area, y in layers]
    data["sections"]["main"]["rebar"] = bars
    return data


def check(data, key):
    return next((found for found in results(data)["checks"] if found["check"] == key), None)


def every_key(table=Project):
    for key in table.model_fields:
        yield table, key
        yield from every_key(table_in(table, key)) if table_in(table, key) else ()


def flattened(value, path=()):
    """Every leaf of nested tables and lists, by its path."""
    if isinstance(value, dict | list):
        entries = value.items() if isinstance(value, dict) else enumerate(value)
        return {place: leaf for key, entry in entries for place, leaf in flattened(entry, (*path, key)).items()}
    return {path: value}
