"""The stirrups that were entered, at each place."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.member.structure import Structure
from prestress_gui.model.member import END_TOLERANCE
from prestress_gui.model.project import Project

_STAND_IN_SPACING = 1000.0  # mm


@dataclass(frozen=True)
class EnteredStirrups:
    """Over the places. Where none are entered the area is zero, and the spacing and yield are stand-ins."""

    is_entered: Mask
    area: Array  # of all legs
    spacing: Array
    f_y: Array

    @property
    def pull(self) -> Array:
        """Their yield force for each length of the member."""
        pull: Array = self.area * self.f_y / self.spacing
        return pull


def has_stirrups(project: Project) -> bool:
    return bool(project.stirrups)


def stirrups_at(structure: Structure, places: Places) -> EnteredStirrups:
    """The zone that holds each place. Of two that overlap, the lighter counts."""
    project = structure.project
    x = structure.grid.probe[places.points]  # a zone ends at a step in the grid, and this tells its sides apart
    area = places.take(0.0)
    spacing = places.take(_STAND_IN_SPACING)
    f_y = places.take(float(project.checks.stirrup_fy))
    lightest = places.take(np.inf)
    for zone in project.stirrups:
        start, end = zone.extent(project.member.length)
        pull = zone.area * zone.fy / zone.spacing
        inside = (start - END_TOLERANCE <= x) & (x <= end + END_TOLERANCE) & (pull < lightest)
        lightest[inside] = pull
        area[inside] = zone.area
        spacing[inside] = zone.spacing
        f_y[inside] = zone.fy
    return EnteredStirrups(is_entered=area > 0, area=area, spacing=spacing, f_y=f_y)
