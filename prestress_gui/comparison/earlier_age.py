"""The member as it was before its final age, and the loss by then."""

import numpy as np

from prestress_gui.engine.analysis import Analysis, apply_method, prepare
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.losses.estimates.time_curve import creep_share, shrinkage_share
from prestress_gui.engine.material.ageing.concrete import Ageing
from prestress_gui.engine.material.ageing.relaxation import Relaxation
from prestress_gui.engine.member.applied import loaded_width
from prestress_gui.engine.response.response import TendonStresses
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.model.loads import LATER_STAGES, Load
from prestress_gui.model.project import Project
from prestress_gui.model.shop import ShopOptions
from prestress_gui.model.tendons import Tendon
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity

_JUST_BEFORE = 1 - 1e-9
_A_MOMENT = 1e-11  # of an age


def _as_at(tendon: Tendon, age: float) -> Tendon:
    """A cutting or a stressing that is still to come has no age. Such a grouting follows all else that happens."""
    if tendon.removed is not None and tendon.removed > age:
        return tendon.model_copy(update={"removed": None})
    if tendon.age is not None and tendon.age > age:
        return tendon.model_copy(update={"age": None, "grouted": None})
    if tendon.grouted is not None and tendon.grouted > age:
        return tendon.model_copy(update={"grouted": Quantity(age * (1 + _A_MOMENT / 2))})
    return tendon


def _with_its_width(project: Project, load: Load) -> Load:
    """An area load may take its width from a deck or a part, which is not there yet."""
    if load.area is None:
        return load
    return load.model_copy(update={"width": Quantity(loaded_width(project, load))})


def _project_at_age(project: Project, age: Quantity) -> Project:
    """With only what has happened by the end of that age, but with every tendon, for the sake of its duct."""
    schedule = project.schedule
    end = Quantity(age * (1 + _A_MOMENT), age.text)

    def has_come(given: float | None, default: float) -> bool:
        return (default if given is None else given) <= age

    loads = []
    for load in project.loads:
        if load.stage == "transfer" or (load.stage in LATER_STAGES and has_come(load.age, schedule.deck)):
            loads.append(_with_its_width(project, load))
    parts = []
    for part in project.parts:
        if has_come(part.joins, 0):
            parts.append(part)
        elif part.carries:
            parts.append(part.model_copy(update={"joins": end}))
    joined = schedule.continuity if schedule.continuity is None else min(schedule.continuity, end)
    changes = {
        "schedule": schedule.model_copy(update={"final": end, "continuity": joined}),
        "deck": project.deck if schedule.deck <= age else None,
        "bridge": None,
        "shop": ShopOptions(),
        "loads": tuple(loads),
        "tendons": tuple(_as_at(tendon, age) for tendon in project.tendons),
        "parts": tuple(parts),
    }
    return project.model_copy(update=changes)


def _with_entered_values_cut_to(project: Project, age: Quantity, whole: Analysis) -> Project:
    """Entered creep, shrinkage and relaxation are for the final age, so an earlier one gets its share of them."""
    concretes = dict(project.concretes)
    steels = dict(project.steels)
    for body in whole.structure.bodies[::-1]:
        if life := body.life:
            ageing = Ageing(SCRATCH, life)
            t = Symbol("t", life.own_age(age), kinds.AGE)
            concrete = life.conditions.concrete.concrete
            found = {"creep_coefficient": ageing.unscaled_creep, "shrinkage_strain": ageing.unscaled_shrinkage}
            cut = {
                key: float(np.mean(at(t, life.first).value))
                for key, at in found.items()
                if getattr(concrete, key) is not None
            }
            concretes[life.name] = concrete.model_copy(update=cut)
    for placed in whole.structure.tendons:
        if placed.steel.steel.relaxation_loss is not None:
            loss = intrinsic_relaxation(SCRATCH, whole, placed, placed.f_lock, age)
            steels[placed.tendon.steel] = placed.steel.steel.model_copy(
                update={"relaxation_loss": Quantity(loss.value)}
            )
    return project.model_copy(update={"concretes": concretes, "steels": steels})


def intrinsic_relaxation(
    sheet: Worksheet, analysis: Analysis, placed: PlacedTendon, stress: Symbol, age: float
) -> Symbol:
    stressed = analysis.project.age_or_transfer(placed.tendon.age)
    days = sheet.given("tau", "Time since stressing", max(age - stressed, 0.0), kinds.AGE, "Schedule")
    whole = Symbol("tau_f", max(analysis.project.schedule.final - stressed, 1e-3), kinds.AGE)
    return Relaxation(sheet, placed.steel, stress, whole, placed.time_in_bed).after(days)


def analysis_at_age(whole: Analysis, age: Quantity, at: list[float]) -> Analysis:
    then = _with_entered_values_cut_to(_project_at_age(whole.project, age), age, whole)
    to_come = {tendon.name for tendon in whole.project.tendons if tendon.age is not None and tendon.age > age}
    structure = prepare(then, at, checkpoint=whole.structure.checkpoint)
    return apply_method(structure.before_stressing(to_come), whole.method)


def _since_transfer(tendon: TendonStresses) -> Array:
    losses = tendon.losses
    loss: Array = losses["long_term"] - losses["relaxation_before_transfer"] - losses["curing"]
    return loss


def _by_first_stage(whole: Analysis, age: float) -> list[tuple[PlacedTendon, Array]]:
    """A method that divides the life at the deck would count its second stage too, if it were run only to that age."""
    timing = whole.structure.timing
    if not (
        whole.method.first_stage and whole.tendons and timing.t_i.value < age <= timing.t_d.value < timing.t_f.value
    ):
        return []
    by_then = whole.method.first_stage(whole.shared, age)
    return [
        (tendon.placed, tendon.losses["total"] - _since_transfer(tendon) + by_then[tendon.placed.tendon.name])
        for tendon in whole.tendons
        if tendon.placed.tendon.name in by_then
    ]


def _scaled_loss(whole: Analysis, tendon: TendonStresses, age: float) -> Array:
    losses = tendon.losses
    to_come = (1 - shrinkage_share(whole.structure, age)) * losses["shrinkage"]
    to_come += (1 - creep_share(whole.structure, age)) * (_since_transfer(tendon) - losses["shrinkage"])
    return losses["total"] - to_come


def mean_losses_at(whole: Analysis, age: Quantity) -> dict[str, float]:
    """Along each permanent tendon that is stressed by then, by its name.

    A method that knows no age has its shrinkage scaled by the concrete's, and the rest by the concrete's creep.
    """
    if whole.method.follows_age and age > whole.project.schedule.transfer:
        # A load of that very age has changed no creep yet, though an estimate may take it as there from transfer.
        until = Quantity(age * _JUST_BEFORE, age.text) if whole.method.is_estimate else age
        losses = [(tendon.placed, tendon.losses["total"]) for tendon in analysis_at_age(whole, until, []).tendons]
    else:
        stressed = [each for each in whole.tendons if whole.project.age_or_transfer(each.placed.tendon.age) <= age]
        losses = [(tendon.placed, _scaled_loss(whole, tendon, age)) for tendon in stressed]
    permanent = {tendon.name for tendon in whole.project.tendons if not tendon.is_temporary}
    return {
        placed.tendon.name: float(loss @ placed.mean_weights)
        for placed, loss in [*losses, *_by_first_stage(whole, age)]
        if placed.tendon.name in permanent
    }
