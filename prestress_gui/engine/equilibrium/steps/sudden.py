"""Loads and prestress that come on at one age."""

from collections.abc import Collection, Mapping

import numpy as np

from prestress_gui.engine.equilibrium.rigidity import Rigidity
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.equilibrium.state import StressedTendon
from prestress_gui.engine.equilibrium.steps.adding_up import add_up
from prestress_gui.engine.equilibrium.steps.step import Step, StepResult, StepSolution
from prestress_gui.engine.equilibrium.steps.stressing_in_turn import StepLoads, shortening_from_later_tendons
from prestress_gui.engine.equilibrium.stiffness import Deformation, Stiffness
from prestress_gui.engine.equilibrium.tendon_groups import tendon_groups
from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.member.load_moments import total_forces, total_given
from prestress_gui.engine.response.chain import require_stress_to_remain
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import FORCE, MOMENT, STEEL_STRESS, STRAIN


def _loads_in(step: TimeStep, rigidity: Rigidity) -> StepLoads:
    grid = step.beam.grid
    forces = total_forces(grid, step.loads)
    given = total_given(grid, step.loads)
    return StepLoads(N=forces.N, M=forces.M, offset=rigidity.load_offset(given, forces.reactions))


def _stresses_on_the_section(
    sheet: Worksheet, stiffness: Stiffness, stressed: Mapping[int, PlacedTendon], loads: StepLoads
) -> dict[int, Symbol]:
    """At lock-off or release, less what each tendon loses to those that are stressed after it."""
    stresses = {index: placed.f_lock for index, placed in stressed.items()}
    for index, strain in shortening_from_later_tendons(stiffness, stressed, loads).items():
        if not strain.any():
            continue
        placed = stressed[index]
        title = f"Mean strain beside {placed.tendon.name}, from tendons stressed after it"
        epsilon_e = sheet.given(f"epsilon_(e{placed.tag})", title, strain, STRAIN, "Each in turn, on this section")
        stress = placed.f_lock + placed.steel.E_p * epsilon_e
        stresses[index] = sheet.step(f"f_(p t{placed.tag})", "Its stress after that", stress, STEEL_STRESS)
    return stresses


def _record_loads(step: Step, loads: StepLoads) -> tuple[list[Term], list[Term]]:
    """The terms of the force and of the moment."""
    forces: list[Term] = []
    moments: list[Term] = []
    if loads.N.any():
        forces.append(step.sheet.given("N_w", "Axial load", loads.N, FORCE))
    if step.time.loads:
        moments.append(step.sheet.given("M_w", "Moment from the loads", loads.M, MOMENT, "Beam analysis"))
    return forces, moments


def _prestress(strands: Collection[StressedTendon]) -> tuple[Term, Term]:
    """Its force and its moment on the section."""
    forces = [strand.placed.A_p * strand.stress for strand in strands]
    moments = [force * strand.placed.e for force, strand in zip(forces, strands, strict=True)]
    return -total(forces), -total(moments)


def _deform(step: Step, stiffness: Stiffness, forces: list[Term], moments: list[Term], loads: StepLoads) -> Deformation:
    causes = step.scheme.causes
    N = step.sheet.step("N", "(1) Force on the section", total(forces), FORCE)
    M = step.sheet.step("M", "(1) Moment about z = 0", total(moments), MOMENT)
    offset = loads.offset * causes.row("creep")
    return stiffness.deform(step.sheet, causes.in_row(N, "creep"), causes.in_row(M, "creep"), offset)


def _where_present(placed: PlacedTendon, stress: Symbol) -> Array:
    """Where the tendon is absent its stress means nothing, and must not upset the relaxation formulas."""
    where_present: Array = np.where(placed.is_present, stress.value, placed.f_lock.value)
    return where_present


def _newly_stressed(step: Step, placed: PlacedTendon, stress: Symbol) -> StressedTendon:
    once_grouted = None
    grouted = placed.tendon.grouted
    if grouted is not None and grouted > step.scheme.timeline.ages[step.time.start]:
        once_grouted = Symbol(f"f_(p t{placed.tag})", _where_present(placed, stress), STEEL_STRESS)
        placed = placed.before_grouting()
    nothing = np.zeros(len(placed.y) if placed.tendon.is_bonded else 1)
    return StressedTendon(
        placed=placed,
        node=step.time.start,
        stress=stress,
        initial=stress,
        lost=nothing,
        relaxed=nothing,
        initial_once_grouted=once_grouted,
    )


def _start_relaxing(sheet: Worksheet, strand: StressedTendon) -> None:
    placed = strand.placed
    initial = strand.evened(_where_present(placed, strand.stress))
    name = f"f_(p t{placed.tag})" if placed.tendon.is_bonded else f"overline(f_(p t{placed.tag}))"
    strand.initial = sheet.given(name, f"For the relaxation of {placed.tendon.name}", initial, STEEL_STRESS, "Above")


def change_suddenly(step: Step) -> StepResult:
    state = step.state
    stressed = {index: state.structure.tendons[index] for index in step.time.stressed}
    # Pretensioned strand is bonded as it is released. A tendon in a duct is anchored only after the step.
    released = {index: placed for index, placed in stressed.items() if placed.tendon.is_pretensioned}
    cut = [state.strands.pop(index) for index in step.time.cut]
    stiffness = step.stiffness(state.tendons | released)

    loads = _loads_in(step.time, stiffness)
    forces, moments = _record_loads(step, loads)
    stresses = _stresses_on_the_section(step.sheet, stiffness, stressed, loads)
    new = {index: _newly_stressed(step, placed, stresses[index]) for index, placed in stressed.items()}
    if new:
        force, moment = _prestress(new.values())
        forces.append(force)
        moments.append(moment)
    if cut:
        force, moment = _prestress(cut)
        forces.append(-force)
        moments.append(-moment)
    deformation = _deform(step, stiffness, forces, moments, loads)

    state.strands |= {index: new[index] for index in released}
    acting = {index: state.strands[index] for index in stiffness.tendons}
    groups = tendon_groups(acting, one_by_one=step.sheet is not SCRATCH)
    result = add_up(step, StepSolution(stiffness, deformation, groups))
    state.strands |= new
    for index, strand in new.items():
        require_stress_to_remain(state.structure, index, strand.stress.value)
        _start_relaxing(step.sheet, strand)
    return result
