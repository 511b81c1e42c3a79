"""Bending moments from the loads of one stage."""

from collections.abc import Iterator

import numpy as np

from prestress_gui.engine.beam import Beam
from prestress_gui.engine.grid import Grid
from prestress_gui.engine.terms import Array
from prestress_gui.model.loads import Load, Stage
from prestress_gui.model.project import Project


def load_breaks(project: Project) -> Iterator[float]:
    for load in project.loads:
        for x in (load.start, load.end, load.x, *(x for x, _ in load.moments or ())):
            if x is not None:
                yield project.member.snapped(x)


def is_loaded(project: Project, stage: Stage) -> bool:
    has_weight = project.member.self_weight and (stage == "transfer" or (stage == "deck" and bool(project.deck)))
    return has_weight or any(load.stage == stage for load in project.loads)


def _own_weight(project: Project, stage: Stage, area: Array) -> Array | float:
    if project.member.self_weight and stage == "transfer":
        return project.concretes[project.concrete_name].unit_weight * area
    if project.member.self_weight and stage == "deck" and (deck := project.deck):
        return project.concretes[deck.concrete].unit_weight * deck.width * deck.thickness
    return 0.0


def _given_moments(project: Project, load: Load, grid: Grid) -> Array:
    """Straight lines between the points, and zero outside them. Two points at one x make a step."""
    places, moments = np.array([(project.member.snapped(x), M) for x, M in load.moments or ()]).T
    line = (np.searchsorted(places, grid.probe) - 1).clip(0, len(places) - 2)
    runs = np.diff(places)
    slopes = np.divide(np.diff(moments), runs, out=np.zeros_like(runs), where=runs > 0)
    along: Array = moments[line] + slopes[line] * (grid.x - places[line])
    return along * grid.between(places[0], places[-1])


def stage_moments(project: Project, stage: Stage, beam: Beam, area: Array) -> Array:
    grid, member = beam.grid, project.member
    if not is_loaded(project, stage):
        return grid.zeros()
    line_load, given, point_loads = grid.zeros() + _own_weight(project, stage, area), grid.zeros(), []
    for load in project.loads:
        if load.stage != stage:
            continue
        if load.uniform is not None:
            end = member.length if load.end is None else member.snapped(load.end)
            line_load += load.uniform * grid.between(member.snapped(load.start or 0.0), end)
        elif load.point is not None and load.x is not None:
            point_loads.append((member.snapped(load.x), float(load.point)))
        else:
            given += _given_moments(project, load, grid)
    return beam.moments(line_load, point_loads) + given
