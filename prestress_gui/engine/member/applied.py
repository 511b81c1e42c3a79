"""Entered loads, as the forces that they put on the member."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from prestress_gui.engine.formula.grid import Grid
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.solver.forces import BeamForces, Loads
from prestress_gui.engine.section.gross import section_rings
from prestress_gui.model.loads import Load
from prestress_gui.model.project import Project


@dataclass(frozen=True)
class AppliedLoads(Loads):
    given: Array | float = 0.0  # moments that came from another program, or are an envelope


def loaded_width(project: Project, load: Load) -> float:
    """Of an area load: as entered, or else the greatest width of the section that is there to take it."""
    if load.width is not None:
        return float(load.width)
    sections = [project.sections[project.member.section]]
    widths = []
    if load.stage != "transfer":
        sections += [project.sections[part.section] for part in project.parts]
        if project.deck:
            widths.append(float(project.deck.width))
    for section in sections:
        if section.drawn_shape:
            outline = section_rings(section)[0]
            widths.append(float(np.ptp(outline[:, 0])))
    return max(widths, default=0.0)


def line_intensity(project: Project, load: Load) -> float | None:
    """Of a line load or an area load. None for any other."""
    if load.area is not None:
        return load.area * loaded_width(project, load)
    return load.uniform


def _given_moments(project: Project, load: Load, grid: Grid) -> Array:
    """Straight lines between the points, and zero outside them. Two points at one x make a step."""
    places, moments = np.array([(project.member.snapped(x), M) for x, M in load.moments or ()]).T
    line = (np.searchsorted(places, grid.probe) - 1).clip(0, len(places) - 2)
    runs = np.diff(places)
    slopes = np.divide(np.diff(moments), runs, out=np.zeros_like(runs), where=runs > 0)
    along: Array = moments[line] + slopes[line] * (grid.x - places[line])
    return along * grid.between(places[0], places[-1])


def applied_loads(project: Project, grid: Grid, loads: Iterable[Load]) -> AppliedLoads:
    member = project.member
    line = grid.zeros()
    points = []
    axial = 0.0
    given: Array | float = 0.0
    for load in loads:
        intensity = line_intensity(project, load)
        if intensity is not None and load.start is None and load.end is None:
            line += intensity
        elif intensity is not None:
            start = member.snapped(load.start or 0.0)
            end = member.length if load.end is None else member.snapped(load.end)
            line += intensity * grid.between(start, end)
        elif load.point is not None and load.x is not None:
            points.append((member.snapped(load.x), float(load.point)))
        elif load.axial is not None:
            axial += load.axial
        else:
            given = given + _given_moments(project, load, grid)
    return AppliedLoads(line=line, points=points, axial=axial, given=given)


def given_forces(grid: Grid, moments: Array) -> BeamForces:
    """Nothing is known of their loads, so the shear is their slope, and they have no reactions."""
    return replace(BeamForces.zero(grid, moments.shape[:-1]), V=grid.slope(moments), M=moments)


def forces_of(beam: Beam, cases: Sequence[AppliedLoads]) -> BeamForces:
    """A row for each case."""
    forces = beam.under_loads(cases)
    if not any(isinstance(case.given, np.ndarray) for case in cases):
        return forces
    return forces + given_forces(beam.grid, np.array([beam.grid.zeros() + case.given for case in cases]))
