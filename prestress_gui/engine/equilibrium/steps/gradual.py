"""A stretch of time: creep, shrinkage and relaxation are restrained, and then the restraint is released."""

from collections.abc import Mapping

from prestress_gui.engine.equilibrium.causes import summed
from prestress_gui.engine.equilibrium.schemes.scheme import FreeStrain
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.steps.adding_up import add_up, note_losses
from prestress_gui.engine.equilibrium.steps.settling import Settled
from prestress_gui.engine.equilibrium.steps.step import Outcome, Solution, Step
from prestress_gui.engine.equilibrium.stiffness import Stiffness
from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.units.kinds import FORCE, MOMENT, STEEL_STRESS


def _hold_concretes(
    step: Step, stiffness: Stiffness, free: Mapping[Solid, FreeStrain]
) -> tuple[list[Term], list[Term]]:
    """The forces and the moments that prevent their free strains."""
    forces: list[Term] = []
    moments: list[Term] = []
    for solid, own in free.items():
        E = stiffness.moduli[solid]
        title = f"(3) Force that holds the {solid.body.title}"
        N_r = step.sheet.step(f"N_(r{solid.body.tag})", title, -(E * solid.A * own.strain), FORCE)
        forces.append(N_r)
        moments.append(N_r * solid.z - E * solid.I * own.curvature)
    return forces, moments


def _record_relaxation(
    step: Step, intrinsic: Mapping[int, Symbol | None], lost: Mapping[int, Array]
) -> dict[int, Symbol]:
    relaxation = {}
    for index, strand in step.state.strands.items():
        formula = step.scheme.relaxation(step.sheet, strand, step.time, intrinsic[index], lost[index])
        title = f"(3) Reduced relaxation, {strand.placed.tendon.name}"
        relaxation[index] = step.sheet.step(f"R_(p{strand.placed.tag})", title, formula, STEEL_STRESS)
    return relaxation


def _reduced_relaxation(step: Step, stiffness: Stiffness, forces: list[Term], moments: list[Term]) -> dict[int, Symbol]:
    """The forces and moments are those that hold the concretes."""
    strands = step.state.strands
    intrinsic = {index: step.scheme.intrinsic(step.sheet, strand, step.time) for index, strand in strands.items()}
    has_factor_to_find = any(strand.placed.steel.steel.relaxation_factor is None for strand in strands.values())
    if not (step.scheme.iterates and has_factor_to_find):
        return _record_relaxation(step, intrinsic, {index: strand.lost for index, strand in strands.items()})

    settled = Settled(step, stiffness, -summed(total(forces).value), -summed(total(moments).value), intrinsic)
    if step.sheet is SCRATCH:  # so there is no need to work it again for each tendon
        return {index: Symbol("R_p", loss, STEEL_STRESS) for index, loss in settled.relaxation().items()}
    return _record_relaxation(step, intrinsic, settled.losses())


def let_time_pass(step: Step) -> Outcome:
    sheet = step.sheet
    scheme = step.scheme
    stiffness = step.stiffness(step.state.tendons)

    free = {solid: scheme.free_strain(sheet, solid, step.time) for solid in stiffness.moduli if solid.is_concrete}
    forces, moments = _hold_concretes(step, stiffness, free)

    reduced = _reduced_relaxation(step, stiffness, forces, moments)
    relaxation = {index: scheme.causes.in_row(R_p, "relaxation") for index, R_p in reduced.items()}
    for index, placed in stiffness.bonded.items():
        force = -(placed.A_p * relaxation[index])
        forces.append(force)
        moments.append(force * placed.e)

    N = sheet.step("N", "(4) Released force", -total(forces), FORCE)
    M = sheet.step("M", "(4) Released moment", -total(moments), MOMENT)
    deformation = stiffness.deform(sheet, N, M, relaxation=relaxation)

    outcome = add_up(step, Solution(stiffness=stiffness, deformation=deformation, free=free, relaxation=relaxation))
    note_losses(outcome)
    return outcome
