"""The least concrete strength that passes, in round steps."""

import math
from bisect import bisect_left
from collections.abc import Callable

from prestress_gui.units.kinds import CONCRETE_STRESS, System
from prestress_gui.units.quantity import parse_quantity

_STEPS = {"US": "0.1 ksi", "SI": "0.5 MPa", "MKS": "5 kgf/cm^2"}


def least_strength(units: System, lowest: float, highest: float, passes: Callable[[float], bool]) -> float | None:
    """By halving, since whatever one strength passes a greater one does too. None if no step in the range passes."""
    step = float(parse_quantity(_STEPS[units], CONCRETE_STRESS))
    steps = range(math.ceil(lowest / step - 1e-6), math.floor(highest / step + 1e-6) + 1)
    found = bisect_left(steps, True, key=lambda count: passes(count * step))
    return steps[found] * step if found < len(steps) else None
