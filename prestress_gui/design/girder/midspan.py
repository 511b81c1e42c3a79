"""Tries every number of strands near midspan, in one analysis.

A simple span with bonded strands is analysed section by section, so each trial can be a station of its own,
with its own steel. The design that comes of it is always analysed again in full.
"""

from dataclasses import dataclass, replace

import numpy as np

from prestress_gui.design.girder.layout import HOLD_DOWN, Pairs, with_strands
from prestress_gui.design.girder.strengths import limit_at
from prestress_gui.engine.analysis import Analysis, apply_method, prepare
from prestress_gui.engine.checks.rules import FLEXURE, MINIMUM_REINFORCEMENT, STRESS_RULES, CheckRule
from prestress_gui.engine.checks.strength.places import SAGGING
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.losses.methods import find_method
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.standards import method_id_of
from prestress_gui.errors import InputError
from prestress_gui.model.project import Project

_SERVICE_TENSION = STRESS_RULES["service_tension"]
_TENSION_SCALE = 1.0  # MPa, to measure tension by where less than this is allowed


@dataclass(frozen=True)
class Trials:
    structure: Structure
    # By each rule that more strands mend at the bottom: for one pair, for two, and so on. Above 1 fails.
    ratios: dict[CheckRule, Array]

    def governs(self, count: int) -> str:
        """The key of the rule that is worst with one pair fewer. Empty if there can be no fewer."""
        return max(self.ratios, key=lambda rule: self.ratios[rule][count - 2]).key if count > 1 else ""


def _with_trial_steel(shared: Structure, pairs: Pairs, trial: Array) -> Structure:
    (placed,) = shared.tendons
    sides = shared.grid.station_sides
    centroids = np.cumsum(pairs.up) / np.arange(1, len(pairs.up) + 1)
    strands = placed.strands.copy()
    strands[sides] = 2 * trial
    y = placed.y.copy()
    y[sides] = centroids[trial.astype(int) - 1]
    e = Symbol(placed.e.name, shared.shape.centroid - y, placed.e.kind)
    A_p = Symbol(placed.A_p.name, strands * placed.share * placed.steel.area.value, placed.A_p.kind)
    return replace(shared, tendons=[replace(placed, strands=strands, y=y, e=e, A_p=A_p)])


def _analyse_all(bare: Project, pairs: Pairs) -> Analysis:
    member = bare.member
    count = len(pairs.up)
    places = [member.overhangs[0] + part * member.spans[0] for part in (HOLD_DOWN, 0.5)]
    shared = prepare(with_strands(bare, pairs.first(1)), places * count, cells_per_span=1)
    trial = np.repeat(np.arange(1.0, count + 1), len(places))
    try:
        return apply_method(_with_trial_steel(shared, pairs, trial), find_method(method_id_of(bare)))
    except InputError:  # the most strands would lose all their stress
        if count == 1:
            raise
        return _analyse_all(bare, pairs.first(count * 3 // 4))


def try_every_count(bare: Project, pairs: Pairs) -> Trials:
    analysis = _analyse_all(bare, pairs)
    strength = analysis.verdict.strength
    bending = strength.everywhere(SAGGING)
    least = strength.rules.least_strength(bending)
    assert least is not None

    def worst(values: Array) -> Array:
        greater: Array = values[analysis.structure.grid.station_sides[0]].reshape(-1, 2).max(axis=1)
        return greater

    capacity = np.maximum(bending.M_r.value, 1.0)
    tension = analysis.verdict.service.greatest_at_the_bottom
    limit = limit_at(bare, _SERVICE_TENSION.key)
    ratios = {
        _SERVICE_TENSION: 1 + (worst(tension) - limit) / max(limit, _TENSION_SCALE),
        FLEXURE: worst(bending.M_u.value / capacity),
        MINIMUM_REINFORCEMENT: worst(least / capacity),
    }
    return Trials(structure=analysis.shared, ratios=ratios)
