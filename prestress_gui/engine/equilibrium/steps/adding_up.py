"""Turns a step's deformation into changes of stress, and adds them to the state."""

import numpy as np

from prestress_gui.engine.equilibrium.causes import of_all_causes
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import Stress
from prestress_gui.engine.equilibrium.steps.step import Step, StepResult, StepSolution
from prestress_gui.engine.equilibrium.stiffness import Deformation
from prestress_gui.engine.equilibrium.tendon_groups import TendonGroup
from prestress_gui.engine.formula.terms import Symbol, Term
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS, STRESS_GRADIENT, Kind


def _so_far(step: Step, stem: str, title: str, before: Symbol | None, change: Term, kind: Kind) -> Symbol:
    return step.sheet.step(f"{stem}^(({step.number}))", title, before + change if before else change, kind)


def _change_in_solid(step: Step, solution: StepSolution, solid: Solid) -> Stress:
    E = solution.stiffness.moduli[solid]
    strain = solution.deformation.at(solid.z)
    curvature: Term = solution.deformation.curvature
    if free := solution.free.get(solid):
        strain = strain - free.strain
        curvature = curvature - free.curvature

    marks = f"(n{solid.body.tag})^(({step.number}))"
    title = f"Change at the centroid of the {solid.body.title}"
    mean = step.sheet.step(f"Delta f_{marks}", title, E * strain, CONCRETE_STRESS)
    gradient = step.sheet.step(f"Delta g_{marks}", "Change of its stress gradient", E * curvature, STRESS_GRADIENT)
    return Stress(mean=mean, gradient=gradient)


def _add_to_solid(step: Step, solid: Solid, change: Stress) -> None:
    before = step.state.stresses.get(solid)
    mean_before = before.mean if before else None
    gradient_before = before.gradient if before else None
    tag = solid.body.tag
    step.state.stresses[solid] = Stress(
        mean=_so_far(step, f"f_(n{tag})", "Stress so far", mean_before, of_all_causes(change.mean), CONCRETE_STRESS),
        gradient=_so_far(
            step, f"g_(n{tag})", "Gradient so far", gradient_before, of_all_causes(change.gradient), STRESS_GRADIENT
        ),
    )


def _add_to_bars(step: Step, solid: Solid, deformation: Deformation) -> None:
    bars = step.state.bars
    for layer in solid.layers:
        change = layer.E * deformation.at(layer.z)
        title = f"Stress in {layer.title}"
        bars[layer] = _so_far(step, f"f_(s{layer.tag})", title, bars.get(layer), change, STEEL_STRESS)


def change_in_tendons(
    sheet: Worksheet, group: TendonGroup, deformation: Deformation, relaxation: Symbol | None
) -> Symbol:
    """Of their stress. The deformation is that of all the causes."""
    placed = group.placed
    name = f"Delta f_(p{placed.tag})"
    if not group.is_bonded:
        return Symbol(name, np.array([deformation.sliding[index].value for index in group.strands]), STEEL_STRESS)
    elastic = placed.steel.E_p * deformation.at(group.e)
    title = f"Change in {placed.tendon.name}"
    return sheet.step(name, title, elastic - relaxation if relaxation else elastic, STEEL_STRESS)


def _add_to_tendons(step: Step, solution: StepSolution, deformation: Deformation) -> None:
    relaxation = solution.relaxation
    changes = [change_in_tendons(step.sheet, group, deformation, relaxation.get(group)) for group in solution.groups]
    for group, change in zip(solution.groups, changes, strict=True):
        title = f"Stress in {group.placed.tendon.name}"
        group.set_stress(_so_far(step, f"f_(p{group.placed.tag})", title, group.stress, change, STEEL_STRESS))
        if relaxation:
            group.add_loss(change.value, relaxation[group].value)


def _add_to_shape(step: Step, deformation: Deformation) -> None:
    state = step.state
    bend = deformation.curvature.value
    if not step.time.on_carrier:
        state.strain = state.strain + deformation.strain.value
        state.curvature = state.curvature + bend
    if step.time.on_carrier or not step.is_carried:
        state.sag = state.sag + bend


def add_up(step: Step, solution: StepSolution) -> StepResult:
    """Only a concrete's change is kept cause by cause, for its creep. The rest is linear, and is split up later."""
    deformation = solution.deformation.of_all_causes()
    in_solids = {}
    for solid in solution.stiffness.moduli:
        change = _change_in_solid(step, solution, solid)
        if solid.is_concrete:
            step.scheme.remember(solid, step.time, change)
        _add_to_solid(step, solid, change)
        _add_to_bars(step, solid, deformation)
        in_solids[solid] = change
    _add_to_tendons(step, solution, deformation)
    _add_to_shape(step, deformation)
    step.state.secondary = step.state.secondary.plus(solution.stiffness, deformation.plane)
    return StepResult(step=step, solution=solution, in_solids=in_solids)
