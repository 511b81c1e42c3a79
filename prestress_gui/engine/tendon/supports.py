"""Where a tendon is held in the formwork, and how high."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.tendon.ducts import outer_diameter
from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.model.project import Project
from prestress_gui.model.tendons import Tendon

_SAME_SUPPORT = 50.0  # mm
_PLACE_STEP = {"US": 15.24}  # mm; 10 with other units


@dataclass(frozen=True)
class TendonSupports:
    x: Array
    kinds: list[str]  # "high point", "low point", "end" or nothing
    y: Array  # of the steel's centre or the duct's underside, as the project asks


def _fixed_places(project: Project, path: TendonPath) -> list[float]:
    places = [path.start, path.end, *path.turning_places().tolist()]
    for x in (*path.kinks.tolist(), *project.member.span_ends):
        if path.start < x < path.end and min(abs(x - place) for place in places) > _SAME_SUPPORT:
            places.append(x)
    return sorted(places)


def _kinds(path: TendonPath, x: Array) -> list[str]:
    y = path.height(x, x)
    kinds = ["end"] + [""] * (len(x) - 2) + ["end"]
    for number in np.flatnonzero(np.isin(x, path.turning_places())):
        kinds[number] = "high point" if 2 * y[number] > y[number - 1] + y[number + 1] else "low point"
    return kinds


def supports_of(project: Project, tendon: Tendon) -> TendonSupports:
    """One at each end, high point, low point, kink and end of a span, and the rest evenly between those."""
    path = TendonPath(tendon, project.member)
    system = project.project.units
    spacing = project.shop.size("support_spacing", system)
    step = _PLACE_STEP.get(system, 10.0)
    places = [path.start]
    for start, end in pairwise(_fixed_places(project, path)):
        gaps = math.ceil((end - start) / spacing - 1e-6)
        places += [step * round((start + (end - start) * gap / gaps) / step) for gap in range(1, gaps)]
        places.append(end)
    x = np.array(places)
    below_centre = outer_diameter(project, tendon) / 2 if project.shop.supports_to == "underside" else 0.0
    return TendonSupports(x=x, kinds=_kinds(path, x), y=path.height(x, x) - below_centre)
