"""What holds the member up, and how much it gives."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_gui.engine.formula.terms import Array

RIGID = math.inf


def _flexibility(stiffness: float) -> float:
    """Where a support is free it has no reaction, so it has no flexibility to count."""
    return 1 / stiffness if stiffness else 0.0


@dataclass(frozen=True)
class Support:
    """Three springs. With the defaults it is a roller.

    Any elastic support is these three, if the horizontal one is put at its elastic centre. A column of height h that
    is fixed to the ground has 12EI/h³ at a depth of h/2, and EI/h in rotation. A pinned one has 3EI/h³ at a depth of h.
    """

    x: float
    vertical_stiffness: float = RIGID
    horizontal_stiffness: float = 0.0
    rotation_stiffness: float = 0.0
    depth: float = 0.0  # of the horizontal spring, below the centroid of the main section
    is_hinged: bool = False  # the member has a joint here that passes no moment; the springs hold its right side

    @property
    def flexibility(self) -> list[list[float]]:
        """Its movements under a unit vertical force, a unit horizontal force and a unit moment."""
        vertical = _flexibility(self.vertical_stiffness)
        horizontal = _flexibility(self.horizontal_stiffness)
        rotation = _flexibility(self.rotation_stiffness)
        return [
            [vertical, 0.0, 0.0],
            [0.0, horizontal + rotation * self.depth**2, rotation * self.depth],
            [0.0, rotation * self.depth, rotation],
        ]


@dataclass(frozen=True)
class Supports:
    each: tuple[Support, ...]  # from the left

    @cached_property
    def places(self) -> tuple[float, ...]:
        return tuple(support.x for support in self.each)

    @cached_property
    def flexibility(self) -> Array:
        return np.array([support.flexibility for support in self.each])

    @property
    def fixed(self) -> tuple[bool, bool]:
        """Whether the first and the last cannot turn."""
        return self.each[0].rotation_stiffness == RIGID, self.each[-1].rotation_stiffness == RIGID

    @cached_property
    def restrain_shortening(self) -> bool:
        return sum(support.horizontal_stiffness > 0 for support in self.each) > 1

    @property
    def is_simple(self) -> bool:
        is_turning_held = any(support.rotation_stiffness for support in self.each)
        return len(self.each) == 2 and not (is_turning_held or self.restrain_shortening)
