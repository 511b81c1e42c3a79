"""The least concrete strength that passes, in round steps."""

import math
from bisect import bisect_left
from collections.abc import Callable

from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.rules import Remedy
from prestress_gui.model.project import Project
from prestress_gui.units.kinds import CONCRETE_STRESS, System
from prestress_gui.units.quantity import Quantity, parse_quantity

_STEPS = {"US": "0.1 ksi", "SI": "0.5 MPa", "MKS": "5 kgf/cm^2"}


def least_strength(units: System, lowest: float, highest: float, passes: Callable[[float], bool]) -> float | None:
    """By halving, since whatever one strength passes a greater one does too. None if no step in the range passes."""
    step = float(parse_quantity(_STEPS[units], CONCRETE_STRESS))
    steps = range(math.ceil(lowest / step - 1e-6), math.floor(highest / step + 1e-6) + 1)
    found = bisect_left(steps, True, key=lambda count: passes(count * step))
    return steps[found] * step if found < len(steps) else None


def typed_strength(project: Project, strength: float) -> Quantity:
    return parse_quantity(project.display.typed(strength, CONCRETE_STRESS), CONCRETE_STRESS)


def failures_at_stressing(project: Project, f_ci: float, checkpoint: Callable[[], None] | None = None) -> list[Check]:
    """Were that the member's strength at transfer. The modulus follows it, unless that is entered."""
    name = project.concrete_name
    concrete = project.concretes[name].model_copy(update={"fci": typed_strength(project, f_ci)})
    changed = project.model_copy(update={"concretes": project.concretes | {name: concrete}})
    checks = analyse(changed, at=[], checkpoint=checkpoint).checks
    return [check for check in checks if not check.passes and Remedy.EARLY_STRENGTH in check.rule.remedies]
