"""Every design that the search may try. A design is whole numbers: each tendon's lots, then each freedom's steps."""

from collections.abc import Sequence

import numpy as np

from prestress_gui.design.optimise.choices import Choices
from prestress_gui.design.optimise.variables.freedoms import freedoms_of
from prestress_gui.design.optimise.variables.steel import amount_of
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.structure import Structure
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.validation import validated
from prestress_gui.model.tendons import Tendon
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import DIMENSION, LENGTH

Design = tuple[int, ...]
_Move = tuple[int, str, float]  # a point, its key and its value
_UNMOVED = 1e-6


def as_design(*parts: Array | Sequence[float]) -> Design:
    return tuple(np.concatenate(parts).round().astype(int).tolist())


def _typed(display: Display, key: str, value: float) -> str | float:
    if key == "inflection":
        return round(value, 4)
    return display.typed(value, DIMENSION, 7) if key == "y" else display.typed(value, LENGTH, 10)


class Space:
    def __init__(self, structure: Structure, choices: Choices) -> None:
        project = structure.project
        self.project = project
        self.amounts = [
            amount_of(project, tendon, choices.counted_in(project, index))
            for index, tendon in enumerate(project.tendons)
        ]
        self.freedoms = freedoms_of(structure, choices)
        self.lots = slice(0, len(self.amounts))
        self.steps = slice(len(self.amounts), None)
        self.start = tuple(each.start for each in self.amounts) + tuple(each.start for each in self.freedoms)
        self.least = np.array([each.least for each in self.amounts] + [each.least for each in self.freedoms])
        self.most = np.array([each.most for each in self.amounts] + [each.most for each in self.freedoms])
        self.lot_volumes = np.array([amount.area * amount.length for amount in self.amounts])
        self._typed = [tendon.model_dump(mode="json", exclude_unset=True) for tendon in project.tendons]
        self._made: dict[tuple[int, int, tuple[_Move, ...]], Tendon] = {}

    def volume(self, design: Design) -> float:
        """Of its steel, taken along the member, so that a deeper drape does not count as more."""
        return float(self.lot_volumes @ design[self.lots])

    def moved_areas(self) -> Array:
        """A row for each freedom: the area of one lot of each tendon that it moves."""
        areas = np.zeros((len(self.freedoms), len(self.amounts)))
        for row, freedom in zip(areas, self.freedoms, strict=True):
            for target in freedom.targets:
                row[target.point[0]] = self.amounts[target.point[0]].area
        return areas

    def _tendon(self, index: int, lots: int, moves: Sequence[_Move]) -> Tendon:
        """What has not changed stays as it was typed."""
        display = self.project.display
        tendon = self.project.tendons[index]
        keys, rise = self.amounts[index].keys(self.project, tendon, lots)
        values = {(number, "y"): float(point.y) for number, point in enumerate(tendon.profile)}
        values |= {(number, key): value for number, key, value in moves}
        profile: list[Data] = [dict(point) for point in self._typed[index]["profile"]]
        for (number, key), value in values.items():
            value += rise if key == "y" else 0.0
            if abs(value - getattr(tendon.profile[number], key)) < _UNMOVED:
                continue
            profile[number][key] = _typed(display, key, value)
        return validated(Tendon, self._typed[index] | keys | {"profile": profile})

    def project_of(self, design: Design) -> Project:
        moves: list[list[_Move]] = [[] for _ in self.amounts]
        for freedom, steps in zip(self.freedoms, design[self.steps], strict=True):
            for target in freedom.targets:
                index, number = target.point
                moves[index].append((number, freedom.key, target.origin + steps * target.step))
        tendons = []
        for index, lots in enumerate(design[self.lots]):
            name = (index, lots, tuple(moves[index]))
            if name not in self._made:
                self._made[name] = self._tendon(*name)
            tendons.append(self._made[name])
        return self.project.model_copy(update={"tendons": tuple(tendons)})
