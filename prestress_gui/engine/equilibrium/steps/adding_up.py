"""Turns a step's deformation into changes of stress, and adds them to the state."""

from prestress_gui.engine.equilibrium.causes import summed
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import Stress
from prestress_gui.engine.equilibrium.steps.step import Outcome, Solution, Step
from prestress_gui.engine.equilibrium.stiffness import Deformation
from prestress_gui.engine.formula.terms import Array, Symbol, Term
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS, STRESS_GRADIENT, Kind


def _of_all_causes(change: Term) -> Term:
    """The same formula, with its rows added up."""
    if change.value.ndim == 1:
        return change
    return change.with_value(summed(change.value))


def _so_far(step: Step, stem: str, title: str, before: Symbol | None, change: Term, kind: Kind) -> Symbol:
    whole = _of_all_causes(change)
    return step.sheet.step(f"{stem}^(({step.number}))", title, before + whole if before else whole, kind)


def _change_in_solid(step: Step, solution: Solution, solid: Solid) -> Stress:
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
        mean=_so_far(step, f"f_(n{tag})", "Stress so far", mean_before, change.mean, CONCRETE_STRESS),
        gradient=_so_far(step, f"g_(n{tag})", "Gradient so far", gradient_before, change.gradient, STRESS_GRADIENT),
    )


def _add_to_bars(step: Step, solid: Solid, deformation: Deformation) -> None:
    bars = step.state.bars
    for layer in solid.layers:
        change = layer.E * deformation.at(layer.z)
        title = f"Stress in {layer.title}"
        bars[layer] = _so_far(step, f"f_(s{layer.tag})", title, bars.get(layer), change, STEEL_STRESS)


def _add_to_tendons(step: Step, solution: Solution) -> dict[int, Array]:
    changes = dict(solution.deformation.sliding)
    for index, placed in solution.stiffness.bonded.items():
        formula = placed.steel.E_p * solution.deformation.at(placed.e)
        if solution.relaxation:
            formula = formula - solution.relaxation[index]
        title = f"Change in {placed.tendon.name}"
        changes[index] = step.sheet.step(f"Delta f_(p{placed.tag})", title, formula, STEEL_STRESS)

    for index, change in changes.items():
        strand = step.state.strands[index]
        title = f"Stress in {strand.placed.tendon.name}"
        strand.stress = _so_far(step, f"f_(p{strand.placed.tag})", title, strand.stress, change, STEEL_STRESS)
    return {index: change.value for index, change in changes.items()}


def _add_to_shape(step: Step, deformation: Deformation) -> None:
    state = step.state
    bend = summed(deformation.curvature.value)
    if not step.time.on_carrier:
        state.strain = state.strain + summed(deformation.strain.value)
        state.curvature = state.curvature + bend
    if step.time.on_carrier or not step.is_carried:
        state.sag = state.sag + bend


def _add_the_rest(step: Step, solution: Solution, in_solids: dict[Solid, Stress]) -> Outcome:
    in_tendons = _add_to_tendons(step, solution)
    _add_to_shape(step, solution.deformation)
    step.state.secondary = solution.added_to(step.state.secondary)
    return Outcome(step=step, solution=solution, in_solids=in_solids, in_tendons=in_tendons)


def add_up(step: Step, solution: Solution) -> Outcome:
    in_solids = {}
    for solid in solution.stiffness.moduli:
        change = _change_in_solid(step, solution, solid)
        if solid.is_concrete:
            step.scheme.remember(solid, step.time, change)
        _add_to_solid(step, solid, change)
        _add_to_bars(step, solid, solution.deformation)
        in_solids[solid] = change
    return _add_the_rest(step, solution, in_solids)


def add_changes(step: Step, solution: Solution, in_solids: dict[Solid, Stress]) -> Outcome:
    """For solids whose changes are known, and already remembered."""
    for solid, change in in_solids.items():
        _add_to_solid(step, solid, change)
        _add_to_bars(step, solid, solution.deformation)
    return _add_the_rest(step, solution, in_solids)


def note_losses(outcome: Outcome) -> None:
    """Of a stretch of time, for the relaxation in later ones."""
    for index, change in outcome.in_tendons.items():
        strand = outcome.step.state.strands[index]
        strand.lost = strand.lost - summed(change)
        strand.relaxed = strand.relaxed + summed(outcome.solution.relaxation[index].value)
