"""Stirrups for a designed girder: one spacing throughout, or zones that open out towards midspan."""

import math
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.strength.shear.checks import ShearChecks
from prestress_gui.engine.formula.terms import Array
from prestress_gui.model.project import Data, Project
from prestress_gui.model.stirrups import Stirrups
from prestress_gui.units.kinds import DIMENSION, LENGTH, STEEL_AREA
from prestress_gui.units.quantity import Quantity, parse_quantity

_CLOSEST = 4  # steps of spacing; a larger bar is used rather than less
_ZONE_SPACINGS = (24, 18, 12, 9, 6)  # in steps
_WORTH_A_ZONE = 1.25  # times the closest spacing


@dataclass(frozen=True)
class _Practice:
    sizes: tuple[str, ...]  # two legs of each bar
    step: float  # of spacing, in mm
    zone_step: float  # of a zone's length, in mm


_US = _Practice(sizes=("0.4 in^2", "0.62 in^2", "0.88 in^2", "1.76 in^2"), step=25.4, zone_step=304.8)
_METRIC = _Practice(sizes=("226 mm^2", "402 mm^2", "628 mm^2", "1256 mm^2"), step=25.0, zone_step=250.0)


def shear_of(analysis: Analysis) -> ShearChecks:
    shear = analysis.verdict.strength.shear
    assert shear
    return shear


def _practice(project: Project) -> _Practice:
    return _US if project.project.units == "US" else _METRIC


def _steps_allowed(analysis: Analysis, area: float) -> Array:
    """The widest spacing at each column of the shear check. Every column gets the least stirrups, needed or not."""
    found = shear_of(analysis).resistance
    needed = np.maximum(found.stirrups_needed, found.least_stirrups.demand.value)
    widest = np.minimum(area / needed, found.spacing.capacity.value)
    steps: Array = np.maximum(np.floor(widest / _practice(analysis.project).step + 1e-9), 1)
    return steps


def _bar_size(analysis: Analysis) -> Quantity:
    for size in _practice(analysis.project).sizes:
        area = parse_quantity(size, STEEL_AREA)
        if _steps_allowed(analysis, area).min() >= _CLOSEST:
            break
    return area


def _spacing(project: Project, steps: float) -> Quantity:
    return parse_quantity(project.display.typed(steps * _practice(project).step, DIMENSION), DIMENSION)


def with_even_stirrups(analysis: Analysis) -> Project:
    """Those of the worst section, from end to end."""
    project = analysis.project
    area = _bar_size(analysis)
    zone = Stirrups(area=area, spacing=_spacing(project, float(_steps_allowed(analysis, area).min())))
    return project.model_copy(update={"stirrups": (zone,)})


def _zone_starts(analysis: Analysis, allowed: Array) -> dict[float, int]:
    """For each distance from the nearer end, the wider spacing that is enough from there inwards."""
    member = analysis.project.member
    zone_step = _practice(analysis.project).zone_step
    x = shear_of(analysis).x
    from_end = np.minimum(x, member.length - x)
    starts: dict[float, int] = {}
    for steps in _ZONE_SPACINGS:
        if steps < _WORTH_A_ZONE * allowed.min():
            break
        # A zone starts at a column that it serves, since nothing is known between columns.
        served = from_end[from_end > from_end[allowed < steps].max() + 1.0]
        if len(served):
            start = zone_step * math.ceil(served.min() / zone_step)
            if start + 2 * zone_step <= min(starts, default=member.length / 2):
                starts[start] = steps
    return dict(sorted(starts.items()))


def with_zoned_stirrups(analysis: Analysis) -> Project:
    """From left to right: the closest at the ends, and wider spacings between."""
    project = analysis.project
    area = _bar_size(analysis)
    allowed = _steps_allowed(analysis, area)
    starts = _zone_starts(analysis, allowed)
    edges = [*starts, *(project.member.length - start for start in reversed(starts))]
    typed_edges = [project.display.typed(edge, LENGTH, 10) for edge in edges]
    to_the_middle = [float(allowed.min()), *starts.values()]
    zones = []
    for index, steps in enumerate([*to_the_middle, *reversed(to_the_middle[:-1])]):
        zone: Data = {"area": area, "spacing": _spacing(project, steps)}
        if index > 0:
            zone["start"] = typed_edges[index - 1]
        if index < len(edges):
            zone["end"] = typed_edges[index]
        zones.append(Stirrups.model_validate(zone))
    return project.model_copy(update={"stirrups": tuple(zones)})
