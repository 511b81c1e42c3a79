"""Each tendon's stress against its limits."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.assessment import Assessment
from prestress_gui.engine.checks.combinations import Effect
from prestress_gui.engine.checks.limits import Allowed, allowed_as_entered, allowed_by_standard
from prestress_gui.engine.checks.standard import Standard
from prestress_gui.engine.checks.stresses.check import ROUNDING, Check, limit_title
from prestress_gui.engine.formula.grid import Grid
from prestress_gui.engine.formula.worksheet import Workbook, Worksheet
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


def _in_service(assessment: Assessment, standard: Standard, index: int) -> _Demand:
    """Under the worst arrangement on the uncracked member, or under all the live load if that cracks it."""
    grid = assessment.grid
    stresses = assessment.response.tendons[index]
    placed = stresses.placed
    effect = Effect(permanent=stresses.final, live=assessment.live_effects.tendon(index))
    extreme = assessment.extreme(effect, standard.service_combinations(assessment.live.categories).total, 1.0)
    x, stress = grid.peak(stresses.developed(extreme.value), placed.acts)
    nearest = int(np.where(placed.acts, abs(grid.x - x), np.inf).argmin())
    demand = _Demand("service", x, stress, extreme.arrangement(nearest))

    cracks = assessment.response.service.cracks
    if cracks and cracks.is_solved.any():
        x, stress = grid.peak(stresses.developed(stresses.service), placed.acts, cracks.is_solved)
        if stress > demand.stress:
            return _Demand("service", x, stress, "all live load")
    return demand


def _demand(key: str, assessment: Assessment, standard: Standard, index: int) -> _Demand:
    stresses = assessment.response.tendons[index]
    match key:
        case "jacking":
            return _at_the_jack(stresses.placed)
        case "anchor":
            return _at_the_anchors(assessment.grid, stresses.placed)
        case "lock_off":
            return _once_locked_off(assessment.grid, stresses)
    return _in_service(assessment, standard, index)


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


def check_tendons(book: Workbook, assessment: Assessment, standard: Standard) -> Iterator[Check]:
    """Tendons of one type and steel share the working of their limits."""
    known: dict[tuple[str, str], dict[str, Allowed]] = {}
    for index, stresses in enumerate(assessment.response.tendons):
        tendon = stresses.placed.tendon
        alike = (tendon.type, tendon.steel)
        if alike not in known:
            sheet = book.new(f"{tendon.type.capitalize()} tendons of {tendon.steel}")
            known[alike] = _allowed(sheet, assessment, standard, stresses.placed)
        for key, allowed in known[alike].items():
            if key == "tendon_service" and tendon.is_temporary:
                continue
            demand = _demand(key, assessment, standard, index)
            yield Check(
                key=key,
                stage=demand.stage,
                x=demand.x,
                stress=demand.stress,
                limit=allowed.stress,
                source=allowed.source,
                tendon=tendon.name,
                arrangement=demand.arrangement,
            )
