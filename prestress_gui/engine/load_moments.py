"""Bending moments from the loads of each stage."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.beam import Beam
from prestress_gui.engine.grid import Grid
from prestress_gui.engine.section_terms import SectionTerms
from prestress_gui.engine.terms import Array, Symbol
from prestress_gui.engine.worksheet import Worksheet
from prestress_gui.model.loads import STAGES, Load, Stage
from prestress_gui.model.project import Project
from prestress_gui.units.kinds import LINE_LOAD, MOMENT, UNIT_WEIGHT

_MOMENT_NAMES = {
    "transfer": ("M_g", "Moment from the loads at transfer"),
    "deck": ("M_d", "Moment from the deck stage"),
    "superimposed": ("M_s", "Moment from superimposed loads"),
    "live": ("M_l", "Moment from live load"),
}


@dataclass(frozen=True)
class Moments:
    by_stage: dict[Stage, Symbol]
    support_change: Symbol  # when a precast member moves from its ends to its bearings
    # The permanent moments added after transfer, leaving out those that are zero throughout.
    later_on_member: list[Symbol]
    later_on_finished: list[Symbol]


def load_breaks(project: Project) -> Iterator[float]:
    for load in project.loads:
        for x in (load.start, load.end, load.x, *(x for x, _ in load.moments or ())):
            if x is not None:
                yield project.member.snapped(x)


def is_loaded(project: Project, stage: Stage) -> bool:
    has_weight = project.member.self_weight and (stage == "transfer" or (stage == "deck" and bool(project.deck)))
    return has_weight or any(load.stage == stage for load in project.loads)


def _own_weights(sheet: Worksheet, project: Project, section: SectionTerms) -> dict[Stage, Array | float]:
    if not project.member.self_weight:
        return {}
    w = Symbol("w", project.concretes[project.concrete_name].unit_weight, UNIT_WEIGHT)
    weights: dict[Stage, Array | float] = {"transfer": sheet.step("q_g", "Self-weight", w * section.A, LINE_LOAD).value}
    if deck := section.composite:
        w_d = Symbol("w_d", deck.deck_concrete.concrete.unit_weight, UNIT_WEIGHT)
        weights["deck"] = sheet.step("q_d", "Weight of the deck", w_d * deck.width * deck.thickness, LINE_LOAD).value
    return weights


def _given_moments(project: Project, load: Load, grid: Grid) -> Array:
    """Straight lines between the points, and zero outside them. Two points at one x make a step."""
    places, moments = np.array([(project.member.snapped(x), M) for x, M in load.moments or ()]).T
    line = (np.searchsorted(places, grid.probe) - 1).clip(0, len(places) - 2)
    runs = np.diff(places)
    slopes = np.divide(np.diff(moments), runs, out=np.zeros_like(runs), where=runs > 0)
    along: Array = moments[line] + slopes[line] * (grid.x - places[line])
    return along * grid.between(places[0], places[-1])


def _stage_moments(project: Project, stage: Stage, beam: Beam, own_weight: Array | float) -> Array:
    grid, member = beam.grid, project.member
    if not is_loaded(project, stage):
        return grid.zeros()
    line_load, given, point_loads = grid.zeros() + own_weight, grid.zeros(), []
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


def load_moments(sheet: Worksheet, project: Project, section: SectionTerms, transfer: Beam, service: Beam) -> Moments:
    finished = Beam(service.grid, service.supports, section.I_after_deck.value) if section.composite else service
    beams = {"transfer": transfer, "deck": service, "superimposed": finished, "live": finished}
    weights = _own_weights(sheet, project, section)
    by_stage: dict[Stage, Symbol] = {}
    for stage in STAGES:
        name, title = _MOMENT_NAMES[stage]
        values = _stage_moments(project, stage, beams[stage], weights.get(stage, 0.0))
        is_shown = stage == "transfer" or is_loaded(project, stage)
        by_stage[stage] = (
            sheet.given(name, title, values, MOMENT, "Beam analysis") if is_shown else Symbol(name, values, MOMENT)
        )
    change, on_member = Symbol("M_b", service.grid.zeros(), MOMENT), []
    if transfer is not service:
        values = _stage_moments(project, "transfer", service, weights.get("transfer", 0.0)) - by_stage["transfer"].value
        change = sheet.given("M_b", "Change on moving onto the bearings", values, MOMENT, "Beam analysis")
        on_member.append(change)
    on_member += [by_stage["deck"]] * is_loaded(project, "deck")
    return Moments(by_stage, change, on_member, [by_stage["superimposed"]] * is_loaded(project, "superimposed"))
