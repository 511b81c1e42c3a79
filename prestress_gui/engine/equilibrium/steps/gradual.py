"""A stretch of time: creep, shrinkage and relaxation are restrained, and then the restraint is released."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.equilibrium.causes import TOGETHER, Causes, of_all_causes
from prestress_gui.engine.equilibrium.schemes.scheme import FreeStrain
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.steps.adding_up import add_up, change_in_tendons
from prestress_gui.engine.equilibrium.steps.step import Step, StepResult, StepSolution
from prestress_gui.engine.equilibrium.stiffness import Deformation, Stiffness
from prestress_gui.engine.equilibrium.tendon_groups import TendonGroup
from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.errors import InputError
from prestress_gui.units.kinds import FORCE, MOMENT, STEEL_STRESS

_SETTLED = 1e-3  # MPa
_MOST_ITERATIONS = 100

Intrinsic = Mapping[TendonGroup, Symbol | None]
Losses = Mapping[TendonGroup, Array]  # as time has passed


@dataclass(frozen=True)
class _Restraint:
    """What prevents the concretes' free strains."""

    forces: list[Term]
    moments: list[Term]


def _hold_concretes(sheet: Worksheet, stiffness: Stiffness, free: Mapping[Solid, FreeStrain]) -> _Restraint:
    restraint = _Restraint(forces=[], moments=[])
    for solid, own in free.items():
        E = stiffness.moduli[solid]
        title = f"(3) Force that holds the {solid.body.title}"
        N_r = sheet.step(f"N_(r{solid.body.tag})", title, -(E * solid.A * own.strain), FORCE)
        restraint.forces.append(N_r)
        restraint.moments.append(N_r * solid.z - E * solid.I * own.curvature)
    return restraint


def _reduced_relaxation(sheet: Worksheet, step: Step, intrinsic: Intrinsic, lost: Losses) -> dict[TendonGroup, Symbol]:
    relaxation = {}
    for group in intrinsic:
        formula = step.scheme.relaxation(sheet, group, step.time, intrinsic[group], lost[group])
        title = f"(3) Reduced relaxation, {group.placed.tendon.name}"
        relaxation[group] = sheet.step(f"R_(p{group.placed.tag})", title, formula, STEEL_STRESS)
    return relaxation


def _release(
    sheet: Worksheet, causes: Causes, stiffness: Stiffness, held: _Restraint, relaxation: Mapping[TendonGroup, Symbol]
) -> Deformation:
    row = causes.row("relaxation")
    forces = list(held.forces)
    moments = list(held.moments)
    slackening: dict[int, Array] = {}
    for group, R_p in relaxation.items():
        if group.is_bonded:
            force = -(group.A_p * R_p)
            moment = force * group.e
            forces.append(force.with_value(force.value.sum(axis=0) * row))
            moments.append(moment.with_value(moment.value.sum(axis=0) * row))
        else:
            by_tendon = np.broadcast_to(R_p.value, group.lost.shape)
            slackening |= zip(group.strands, by_tendon[:, None] * row, strict=True)
    N = sheet.step("N", "(4) Released force", -total(forces), FORCE)
    M = sheet.step("M", "(4) Released moment", -total(moments), MOMENT)
    return stiffness.deform(sheet, N, M, relaxation=slackening)


def _losses_by_the_end(step: Step, stiffness: Stiffness, held: _Restraint, intrinsic: Intrinsic) -> Losses:
    """Relaxation depends on them, and they on it, so the step is tried until they settle."""
    held = _Restraint(forces=[of_all_causes(total(held.forces))], moments=[of_all_causes(total(held.moments))])
    guess = {group: group.lost for group in intrinsic}
    for _ in range(_MOST_ITERATIONS):
        relaxation = _reduced_relaxation(SCRATCH, step, intrinsic, guess)
        deformation = _release(SCRATCH, TOGETHER, stiffness, held, relaxation).of_all_causes()
        lost = {
            group: group.lost - change_in_tendons(SCRATCH, group, deformation, R_p).value
            for group, R_p in relaxation.items()
        }
        if all(abs(lost[group] - guess[group]).max() < _SETTLED for group in lost):
            return lost
        guess = lost
    raise InputError.at(("steels",), "the relaxation factor does not settle; enter one for the steel")


def let_time_pass(step: Step, groups: Sequence[TendonGroup]) -> StepResult:
    """The groups hold every tendon that has been stressed."""
    sheet = step.sheet
    scheme = step.scheme
    stiffness = step.stiffness(step.state.tendons)
    free = {solid: scheme.free_strain(sheet, solid, step.time) for solid in stiffness.moduli if solid.is_concrete}
    held = _hold_concretes(sheet, stiffness, free)

    intrinsic = {group: scheme.intrinsic(sheet, group, step.time) for group in groups}
    if scheme.iterates and any(group.placed.steel.steel.relaxation_factor is None for group in groups):
        lost = _losses_by_the_end(step, stiffness, held, intrinsic)
    else:
        lost = {group: group.lost for group in groups}
    relaxation = _reduced_relaxation(sheet, step, intrinsic, lost)

    deformation = _release(sheet, scheme.causes, stiffness, held, relaxation)
    return add_up(step, StepSolution(stiffness, deformation, groups, free=free, relaxation=relaxation))
