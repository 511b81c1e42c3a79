"""Each tendon's stress against its limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from prestress_gui.engine.checks.assessment import Assessment
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.combinations import Effect
from prestress_gui.engine.checks.rules import STRESS_RULES
from prestress_gui.engine.checks.standard import Standard
from prestress_gui.engine.checks.stresses.in_service import ServiceStresses
from prestress_gui.engine.checks.stresses.limits import (
    ROUNDING,
    Allowed,
    allowed_as_entered,
    allowed_by_standard,
    limit_title,
)
from prestress_gui.engine.checks.stresses.working import tendon_working, with_working
from prestress_gui.engine.formula.grid import Grid
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.response.response import TendonStresses
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import STEEL_STRESS

_KEYS = ("jacking", "anchor", "lock_off", "tendon_service")
_PRETENSIONED_KEYS = ("jacking", "lock_off", "tendon_service")


@dataclass(slots=True)
class _Demand:
    stage: str
    x: float
    stress: float
    arrangement: str = ""


def _at_the_jack(placed: PlacedTendon) -> _Demand:
    stressing = placed.stressing
    x = stressing.path.end if stressing.strongest_end == "right" else stressing.path.start
    return _Demand("jacking", x, float(stressing.f_pj.value))


def _at_the_anchors(grid: Grid, placed: PlacedTendon) -> _Demand:
    locked = placed.f_lock.value[grid.mesh][placed.acts[grid.mesh]]
    left = float(locked[0])
    right = float(locked[-1])
    path = placed.stressing.path
    return _Demand("lock-off", path.end if right > left + ROUNDING else path.start, max(left, right))


def _once_locked_off(grid: Grid, stresses: TendonStresses) -> _Demand:
    placed = stresses.placed
    if placed.tendon.is_pretensioned:
        return _Demand("transfer", *grid.peak(stresses.developed(stresses.transfer), placed.acts))
    return _Demand("lock-off", *grid.peak(placed.f_lock.value, placed.acts))


def _in_service(service: ServiceStresses, index: int) -> _Demand:
    """Under the worst arrangement on the uncracked member, or under all the live load if that cracks it."""
    assessment = service.assessment
    grid = assessment.grid
    stresses = assessment.response.tendons[index]
    placed = stresses.placed
    effect = Effect(permanent=stresses.final, live=assessment.live_effects.tendon(index))
    extreme = assessment.extreme(effect, service.combinations.total, 1.0)
    x, stress = grid.peak(stresses.developed(extreme.value), placed.acts)
    nearest = int(np.where(placed.acts, abs(grid.x - x), np.inf).argmin())
    demand = _Demand("service", x, stress, extreme.arrangement(nearest))

    cracks = assessment.response.service.cracks
    if cracks and cracks.is_solved.any():
        x, stress = grid.peak(stresses.developed(stresses.service), placed.acts, cracks.is_solved)
        if stress > demand.stress:
            return _Demand("service", x, stress, "all live load")
    return demand


def _demand(key: str, service: ServiceStresses, index: int) -> _Demand:
    assessment = service.assessment
    stresses = assessment.response.tendons[index]
    match key:
        case "jacking":
            return _at_the_jack(stresses.placed)
        case "anchor":
            return _at_the_anchors(assessment.grid, stresses.placed)
        case "lock_off":
            return _once_locked_off(assessment.grid, stresses)
    return _in_service(service, index)


def _allowed(sheet: Worksheet, assessment: Assessment, standard: Standard, placed: PlacedTendon) -> dict[str, Allowed]:
    steel = placed.steel
    limits = standard.steel_limits(placed.tendon, steel.steel)
    allowed = {}
    for key in _PRETENSIONED_KEYS if placed.tendon.is_pretensioned else _KEYS:
        title = limit_title(key)
        if rule := getattr(assessment.project.checks.limits, key):
            allowed[key] = allowed_as_entered(sheet, title, rule, steel.strengths, STEEL_STRESS)
        elif key in limits:
            allowed[key] = allowed_by_standard(sheet, title, standard.title, limits[key], steel.strengths, STEEL_STRESS)
    return allowed


def check_tendons(service: ServiceStresses) -> Iterator[Check]:
    """Tendons of one type and steel share the working of their limits."""
    assessment = service.assessment
    known: dict[tuple[str, str], tuple[Worksheet, dict[str, Allowed]]] = {}
    for index, stresses in enumerate(assessment.response.tendons):
        tendon = stresses.placed.tendon
        alike = (tendon.type, tendon.steel)
        if alike not in known:
            sheet = Worksheet(f"{tendon.type.capitalize()} tendons of {tendon.steel}")
            known[alike] = sheet, _allowed(sheet, assessment, service.standard, stresses.placed)
        sheet, limits = known[alike]
        for key, allowed in limits.items():
            if key == "tendon_service" and tendon.is_temporary:
                continue
            demand = _demand(key, service, index)
            check = Check(
                rule=STRESS_RULES[key],
                title=limit_title(key),
                x=demand.x,
                demand=demand.stress,
                capacity=allowed.stress,
                kind=STEEL_STRESS,
                source=allowed.source,
                tendon=tendon.name,
                stage=demand.stage,
                arrangement=demand.arrangement,
            )
            yield with_working(check, sheet, partial(tendon_working, assessment, tendon=stresses))
