"""Tendons that a step takes together, with a row for each, so that its cost hardly grows with their number."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from prestress_gui.engine.equilibrium.state import StressedTendon
from prestress_gui.engine.formula.terms import Array, Symbol, stacked


class TendonGroup:
    """They relax by the same rule from the same age. Its symbols have the names of the first."""

    def __init__(self, strands: dict[int, StressedTendon]) -> None:
        self.strands = strands
        each = list(strands.values())
        self.placed = each[0].placed
        self.node = each[0].node
        self.is_bonded = self.placed.tendon.is_bonded
        self.A_p = stacked([strand.placed.A_p for strand in each])
        self.e = stacked([strand.placed.e for strand in each])
        self.initial = stacked([strand.initial for strand in each])
        self.stress = stacked([strand.stress for strand in each])
        self.lost = np.array([strand.lost for strand in each])
        self.relaxed = np.array([strand.relaxed for strand in each])

    def evened_stress(self) -> Array:
        """Its mean, for steel that slides."""
        if self.is_bonded:
            return np.asarray(self.stress.value)
        return np.array([strand.evened(strand.stress.value) for strand in self.strands.values()])

    def set_stress(self, stress: Symbol) -> None:
        self.stress = stress
        for strand, row in zip(self.strands.values(), stress.value, strict=True):
            strand.stress = stress.with_value(row)

    def add_loss(self, change: Array, relaxation: Array) -> None:
        """Of a stretch of time, for the relaxation in later ones."""
        self.lost = self.lost - change
        self.relaxed = self.relaxed + relaxation
        for strand, lost, relaxed in zip(self.strands.values(), self.lost, self.relaxed, strict=True):
            strand.lost = lost
            strand.relaxed = relaxed


def tendon_groups(strands: Mapping[int, StressedTendon], one_by_one: bool) -> list[TendonGroup]:
    """A step that is printed takes them ``one_by_one``, so that each has its own lines."""
    groups: dict[object, dict[int, StressedTendon]] = defaultdict(dict)
    for index, strand in strands.items():
        tendon = strand.placed.tendon
        alike = (tendon.steel, tendon.is_pretensioned, tendon.is_bonded, strand.node)
        groups[index if one_by_one else alike][index] = strand
    return [TendonGroup(group) for group in groups.values()]
