"""Between a project and DXF drawings."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from prestress_gui.editing.draft import exactly, read_length
from prestress_gui.editing.tendon.points import smoothed
from prestress_gui.editing.tendon.profiles import cover_limits
from prestress_gui.engine.formula.grid import Grid, cell_nodes
from prestress_gui.engine.section.member_shape import member_shape, section_breaks
from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.engine.tendon.supports import supports_of
from prestress_gui.errors import InputError
from prestress_gui.files.dxf import drawing as dxf
from prestress_gui.files.dxf.chains import profile_points
from prestress_gui.files.dxf.shapes import DrawnSection
from prestress_gui.model.member import END_TOLERANCE
from prestress_gui.model.profile import MOST_PROFILE_POINTS, SHORTEST_SEGMENT
from prestress_gui.model.project import Data, Project
from prestress_gui.site.shop import heights_for_site
from prestress_gui.units.conversion import factor
from prestress_gui.units.display import Display, significant
from prestress_gui.units.kinds import DIMENSION, STEEL_AREA

_LARGEST_BAR = 45.0  # mm; a larger circle is a void
_ON_THE_SPLINE = 0.1  # mm


def largest_bar(unit: str) -> float:
    return _LARGEST_BAR * factor("mm", unit)


def outline_from(section: DrawnSection, unit: str, source: str) -> Data:
    """With the soffit at zero and the width centred."""
    across, up = zip(*section.rings[0], strict=True)
    middle = (min(across) + max(across)) / 2
    soffit = min(up)
    points, *voids = ([[round(x - middle, 6), round(y - soffit, 6)] for x, y in ring] for ring in section.rings)
    return {"unit": unit, "source": "; ".join(filter(None, [source, *section.notes])), "points": points, "voids": voids}


def bars_from(display: Display, section: DrawnSection, unit: str) -> list[Data]:
    """A layer for the small circles of each height and size."""
    scale = factor(unit, "mm")
    soffit = min(y for _, y in section.rings[0])
    bars = Counter((round((y - soffit) * scale), round(size * scale, 1)) for (_, y), size in section.bars)
    return [
        {
            "y": display.typed(y, DIMENSION),
            "area": display.typed(count * math.pi * size**2 / 4, STEEL_AREA, 4),
            "diameter": display.typed(size, DIMENSION),
        }
        for (y, size), count in sorted(bars.items())
    ]


def profile_from(project: Project, lines: Sequence[dxf.Line], unit: str) -> list[Data]:
    """The drawing's origin is the member's left end, at the soffit."""
    found = np.array(profile_points(lines)) * factor(unit, "mm")
    if (np.diff(found[:, 0]) < 0).any():
        raise InputError.at((), "has a line that doubles back, which a profile cannot")
    points = [found[0]]
    for point in found[1:]:
        if point[0] - points[-1][0] >= SHORTEST_SEGMENT and (
            found[-1, 0] - point[0] >= SHORTEST_SEGMENT or point[0] == found[-1, 0]
        ):
            points.append(point)
    profile = [
        {"x": exactly(project.display, round(x, 4)), "y": project.display.typed(round(y, 4), DIMENSION, 7)}
        for x, y in points
    ]
    if len(profile) > 1 and all(isinstance(line, dxf.Spline) for line in lines):
        profile = smoothed(profile, _ON_THE_SPLINE)
    if not 2 <= len(profile) <= MOST_PROFILE_POINTS:
        cause = f"gives {len(profile)} points, but a profile has 2 to {MOST_PROFILE_POINTS}; check its unit"
        raise InputError.at((), cause)
    return profile


def usual_start(project: Project, tendon: int, profile: list[Data]) -> tuple[float, float] | None:
    """Where to put the first point of a curve that was drawn elsewhere. None if it already lies in the member."""
    x, y = (np.array([read_length(point[key]) for point in profile]) for key in ("x", "y"))
    length = project.member.length
    shape = member_shape(project, x.clip(0, length), x.clip(1, length - 1))
    is_along = x[0] >= -END_TOLERANCE and x[-1] <= length + END_TOLERANCE
    is_within_depth = ((shape.bottom <= y) & (y <= shape.top)).all()
    if is_along and (is_within_depth or project.tendons[tendon].type == "external"):
        return None
    lowest, _ = cover_limits(project, tendon, project.member.main_midspan)
    return float(x[0]) if is_along else 0.0, float(y[0] if is_within_depth else y[0] - y.min() + lowest)


def elevation(project: Project) -> dxf.Line:
    """Round the member, as seen from its side."""
    member = project.member
    grid = Grid(cell_nodes(member.span_ends, member.length, section_breaks(project), 1), np.zeros(0))
    shape = member_shape(project, grid.x, grid.probe)
    along, up = np.append(grid.x, grid.x[::-1]), np.append(shape.bottom, shape.top[::-1])
    return [(float(x), float(y)) for x, y in zip(along, up, strict=True)]


def profile_dxf(project: Project, index: int) -> bytes:
    """In inches or millimetres. Each support is labelled with its height, as in the shop figures."""
    display = project.display
    member = project.member
    unit = "in" if display.system == "US" else "mm"
    path = TendonPath(project.tendons[index], member)
    scale = factor("mm", unit)

    def line(x: Sequence[float] | np.ndarray, y: Sequence[float] | np.ndarray) -> dxf.Line:
        return [(float(along * scale), float(up * scale)) for along, up in zip(x, y, strict=True)]

    x, probe = path.samples()
    held = supports_of(project, project.tendons[index])
    outline = [(along * scale, up * scale) for along, up in elevation(project)]
    soffits, heights = heights_for_site(project, held)
    labels = [significant(round(height * scale, 3)) for height in heights]
    supports = zip(line(held.x, soffits), line(held.x, held.y), labels, strict=True)
    spacing = project.shop.size("support_spacing", display.system)
    tendon = list(dict.fromkeys(line(x, path.height(x, probe).round(6))))
    text_height = min(scale * spacing / 3, max(up for _, up in outline) / 4)
    return dxf.profile_drawing(unit, outline, tendon, supports, text_height)
