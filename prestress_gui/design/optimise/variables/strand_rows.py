"""Where pretensioned strands can stand: in rows, a spacing apart, within their cover."""

from functools import lru_cache

import numpy as np

from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.section.clearance import strand_grid
from prestress_gui.engine.section.gross import section_rings
from prestress_gui.engine.tendon.ducts import outer_diameter
from prestress_gui.model.project import Project
from prestress_gui.model.section.sections import Section
from prestress_gui.model.tendons import Tendon

_SAME = 1.0  # mm
_NEAREST = 0.9  # of the spacing


def row_spacing(project: Project) -> float:
    return 50.8 if project.display.system == "US" else 50.0


def lowest_height(tendon: Tendon) -> float:
    return float(min(point.y for point in tendon.profile))


def is_draped(tendon: Tendon) -> bool:
    return max(point.y for point in tendon.profile) > lowest_height(tendon) + _SAME


@lru_cache(maxsize=16)
def _grid(section: Section, first_row: float, spacing: float, edge: float) -> Array:
    rings = section_rings(section)
    return strand_grid(rings, first_row, spacing, edge) if rings else np.zeros((0, 2))


def _places_in_cover(project: Project, tendon: Tendon, first_row: float | None = None) -> Array:
    edge = project.checks.cover + outer_diameter(project, tendon) / 2
    return _grid(project.sections[project.member.section], first_row or edge, row_spacing(project), edge)


def lowest_centroid(project: Project, tendon: Tendon, strands: int) -> float:
    """Of so many, packed from the bottom. Zero where the section has no grid."""
    heights = _places_in_cover(project, tendon)[:strands, 1]
    if not len(heights):
        return 0.0
    beyond = heights[-1] + row_spacing(project) * np.arange(1, strands - len(heights) + 1)
    return float(np.concatenate([heights, beyond]).mean())


def half_depth_in_the_web(project: Project, tendon: Tendon, strands: int) -> float:
    """Of a group that has risen through the narrowest part of the section, from its centroid to its top row."""
    _, in_each_row = np.unique(_places_in_cover(project, tendon)[:, 1], return_counts=True)
    if not len(in_each_row):
        return 0.0
    return float(max(strands / in_each_row.min() - 1, 0)) * row_spacing(project) / 2


def _standing(tendon: Tendon) -> Array:
    """Each strand's (across, up) where the group is lowest."""
    return np.array([(across, up + lowest_height(tendon)) for across, up in tendon.strand_places], dtype=float)


def stands_in_pairs(tendon: Tendon) -> bool:
    places = _standing(tendon).round()
    return bool(places[:, 0].all()) and set(map(tuple, places)) == set(map(tuple, places * [-1, 1]))


def _free_places(project: Project, tendon: Tendon) -> Array:
    """A harped group grows upward in its own columns. The largest straight one takes the rest of the grid."""
    own = _standing(tendon)
    groups = [other for other in project.tendons if other.strand_places]
    spacing = row_spacing(project)
    places = _places_in_cover(project, tendon, first_row=float(own[:, 1].min()))

    def is_in_the_columns_of(group: Tendon) -> Mask:
        stands = _standing(group)
        is_in_line = abs(places[:, :1] - stands[:, 0]).min(axis=1) < _NEAREST * spacing
        return np.asarray(is_in_line & (places[:, 1] > stands[:, 1].min() - _NEAREST * spacing))

    straight = [group for group in groups if not (is_draped(group) or any(group.debond) or group.is_temporary)]
    if is_draped(tendon):
        places = places[is_in_the_columns_of(tendon)]
    elif straight and tendon is max(straight, key=lambda group: len(group.strand_places)):
        for harped in filter(is_draped, groups):
            places = places[~is_in_the_columns_of(harped)]
    else:
        return np.zeros((0, 2))
    taken = np.concatenate([_standing(group) for group in groups])
    gaps = np.hypot(places[:, :1] - taken[:, 0], places[:, 1:] - taken[:, 1]).min(axis=1)
    return np.asarray(places[gaps >= _NEAREST * spacing])


def places_in_turn(project: Project, tendon: Tendon) -> Array:
    """The (across, up) of a group's strands as it grows. Its own come first, and the last of a row are its inner."""
    own = _standing(tendon)
    order = np.lexsort((own[:, 0], -abs(own[:, 0]).round(), own[:, 1].round()))
    return np.concatenate([own[order], _free_places(project, tendon)])
