"""The heights between which one tendon must stay for the concrete's stresses to pass.

Its force, the other tendons and the secondary moments are held as they are. Each stress is then linear in its height.
"""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.assessment import Assessment
from prestress_gui.engine.checks.stresses.concrete import Candidate, ConcreteChecks
from prestress_gui.engine.checks.stresses.states import State
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.material.timing import at_transfer_or_joined
from prestress_gui.engine.response.response import Fibres, TendonStresses
from prestress_gui.engine.section.bodies import combined_section

_NO_EFFECT = 1e-9  # MPa for each mm of rise
_WHEN_STRESSED = ("transfer", "stressing", "bearings")


@dataclass(frozen=True)
class TendonZone:
    """Over the grid, and infinite where nothing limits it. Where the lowest is above the highest, no height passes."""

    lowest: Array
    highest: Array


def _stress_from_unit_moment(assessment: Assessment, tendon: TendonStresses) -> Fibres:
    """Sagging, on the section that the tendon is stressed on."""
    when = at_transfer_or_joined(assessment.project, tendon.placed.tendon.age)
    acting = [body for body in assessment.structure.bodies if body.enters <= when]
    section = combined_section(acting)
    fibres = {}
    for body in acting:
        n = body.E.value / acting[0].E.value
        for face, y in zip(body.faces, (body.top, body.bottom), strict=True):
            fibres[face] = n * (section.centroid - y) / section.inertia
    return fibres


def _force(assessment: Assessment, tendon: TendonStresses, state: State) -> Array | None:
    """None before the tendon is stressed."""
    placed = tendon.placed
    if state.age is not None and state.age < assessment.project.age_or_transfer(placed.tendon.age):
        return None
    force: Array = placed.A_p.value * (tendon.transfer if state.stage in _WHEN_STRESSED else tendon.final)
    return force


def _room_to_rise(candidate: Candidate, harm_of_rise: Array) -> tuple[Array, Array]:
    """The least and the greatest rise that keep one stress within its limit."""
    state = candidate.state
    spare = candidate.allowed.stress - candidate.sense * state.stress
    matters = abs(harm_of_rise) > _NO_EFFECT
    if state.counts is not None:
        matters &= state.counts
    rise = np.divide(spare, harm_of_rise, out=np.zeros_like(spare), where=matters)
    return np.where(matters & (harm_of_rise < 0), rise, -np.inf), np.where(matters & (harm_of_rise > 0), rise, np.inf)


def tendon_zone(assessment: Assessment, concrete: ConcreteChecks, index: int) -> TendonZone:
    tendon = assessment.response.tendons[index]
    per_moment = _stress_from_unit_moment(assessment, tendon)
    least_rise = assessment.grid.zeros() - np.inf
    greatest_rise = assessment.grid.zeros() + np.inf
    for candidate in concrete.candidates:
        force = _force(assessment, tendon, candidate.state)
        if force is not None and candidate.state.face in per_moment:
            least, greatest = _room_to_rise(candidate, candidate.sense * force * per_moment[candidate.state.face])
            least_rise = np.maximum(least_rise, least)
            greatest_rise = np.minimum(greatest_rise, greatest)
    return TendonZone(lowest=tendon.placed.y + least_rise, highest=tendon.placed.y + greatest_rise)
