"""The camber of each span and overhang at each stage, with its bounds, and the figure by the PCI multipliers."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prestress_gui.comparison.bounds import extreme_structures
from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.deflection import is_long_enough
from prestress_gui.engine.deflections import CAMBER_STAGES, camber_with_a_stop_at_the_deck
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.live_pieces import Bay, bays_of
from prestress_gui.engine.member.structure import Structure
from prestress_gui.errors import InputError
from prestress_gui.model.member import Member

# Martin (1977), as in the PCI Design Handbook: at erection, and in the end without a topping and with one.
_ON_WEIGHT = (1.85, 2.70, 2.40)
_ON_PRESTRESS = (1.80, 2.45, 2.20)
_ON_LATER_LOAD = 3.00
_ON_TOPPING = 2.30


@dataclass(frozen=True)
class CamberSchedule:
    """Arrays have a row for each of ``CAMBER_STAGES`` and a column for each place. Downward is positive."""

    bays: list[Bay]
    places: list[float]
    deflections: Array
    bounds: tuple[Array, Array] | None
    by_multipliers: Array | None


def camber_places(member: Member) -> list[float]:
    """The middle of each span, or its free end."""
    places = [(start + end) / 2 for start, end in pairwise(member.span_ends)]
    for end in (0, -1):
        if member.end_supports[end] == "free":
            places[end] = member.span_ends[end]
    return places


def _place_in(member: Member, bay: Bay) -> float:
    """An overhang's is its tip."""
    if bay.number:
        return camber_places(member)[bay.number - 1]
    return bay.end if bay.start else bay.start


def _at(structure: Structure, places: list[float], stages: list[Array]) -> Array:
    mesh = structure.grid.mesh
    return np.array([np.interp(places, structure.grid.x[mesh], along[mesh]) for along in stages])


def _by_multipliers(analysis: Analysis) -> list[Array] | None:
    """On elastic deflections of the gross section. They are for a precast simple span that is stressed once."""
    structure = analysis.structure
    project = analysis.project
    is_staged = any(
        project.age_or_transfer(age) > project.schedule.transfer
        for tendon in project.tendons
        for age in (tendon.age, tendon.removed)
    )
    if is_staged or project.parts or not (project.is_precast and structure.service_beam.supports.is_simple):
        return None
    moments = {stage: M.value for stage, M in structure.moments.by_stage.items()}
    at_release = structure.concrete.E_ci.value * structure.section.I.value
    E_c = structure.concrete.E_c.value
    moved = structure.moments.support_change
    on_bearings = structure.service_beam.deflection
    weight = on_bearings((moments["transfer"] + (moved.value if moved else 0.0)) / at_release)
    prestress = on_bearings(analysis.transfer.primary_moment / at_release)
    on_bare = on_bearings(moments["deck"] / (E_c * structure.section.I.value))
    on_finished = on_bearings(moments["superimposed"] / (E_c * structure.section.I_after_deck.value))

    erection = _ON_WEIGHT[0] * weight + _ON_PRESTRESS[0] * prestress
    column, on_wet_load = (2, _ON_TOPPING) if project.deck else (1, _ON_LATER_LOAD)
    early = _ON_WEIGHT[column] * weight + _ON_PRESTRESS[column] * prestress
    return [
        structure.transfer_beam.deflection((moments["transfer"] + analysis.transfer.primary_moment) / at_release),
        erection,
        erection + on_bare + on_finished,
        early + on_wet_load * on_bare + _ON_LATER_LOAD * on_finished,
    ]


def _bounds(
    analysis: Analysis, places: list[float], deflections: Array, checkpoint: Callable[[], None] | None
) -> tuple[Array, Array] | None:
    """What the extremes change by the age-adjusted modulus, added to the analysis's own deflections."""

    def found(structure: Structure) -> Array:
        camber = camber_with_a_stop_at_the_deck(structure)
        return _at(structure, places, [getattr(camber, stage) for stage in CAMBER_STAGES])

    try:
        extremes = np.array([found(structure) for structure in extreme_structures(analysis, checkpoint)])
        changes = extremes - found(analysis.shared)
    except InputError:
        return None
    return deflections + changes.min(axis=0).clip(max=0), deflections + changes.max(axis=0).clip(min=0)


def camber_schedule(
    analysis: Analysis, checkpoint: Callable[[], None] | None = None, with_bounds: bool = True
) -> CamberSchedule:
    member = analysis.project.member
    bays = [bay for bay in bays_of(member) if is_long_enough(analysis.structure, bay)]
    places = [_place_in(member, bay) for bay in bays]
    deflections = _at(analysis.structure, places, [getattr(analysis.deflections, stage) for stage in CAMBER_STAGES])
    by_multipliers = _by_multipliers(analysis)
    return CamberSchedule(
        bays=bays,
        places=places,
        deflections=deflections,
        bounds=_bounds(analysis, places, deflections, checkpoint) if with_bounds else None,
        by_multipliers=_at(analysis.structure, places, by_multipliers) if by_multipliers else None,
    )
