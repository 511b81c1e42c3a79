"""Several time steps in a row that no sheet prints, in bare numbers. Tests hold it to the worked step.

Only the concrete's creep and the steel's relaxation need following step by step. The rest is linear, and is added once.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from prestress_gui.engine.equilibrium.rigidity import Plane, Rigidity, about_centroid
from prestress_gui.engine.equilibrium.schemes.remembering import Remembering
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import State, Stress, StressedTendon
from prestress_gui.engine.equilibrium.steps.adding_up import add_changes, note_losses
from prestress_gui.engine.equilibrium.steps.step import Outcome, Solution, Step
from prestress_gui.engine.equilibrium.stiffness import Stiffness
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.member.solver.forces import SectionStiffness
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS, STRESS_GRADIENT


class _Rows(StressedTendon):
    """Several tendons, with a row each. One that slides has its mean alone."""

    def evened(self, values: Array) -> Array:
        return values


class _Alike:
    """Tendons that relax by the same rule from the same age."""

    def __init__(self, strands: dict[int, StressedTendon]) -> None:
        self.indices = list(strands)
        each = list(strands.values())
        self.is_bonded = each[0].placed.tendon.is_bonded
        self._E_p = each[0].placed.steel.E_p.value
        self._e = np.array([strand.placed.e.value for strand in each])
        A_p = np.array([strand.placed.A_p.value for strand in each])
        self._forces_by_stress = np.array([A_p, A_p * self._e])  # N and M
        self.rows = _Rows(
            placed=each[0].placed,
            node=each[0].node,
            stress=Symbol("f", np.array([strand.evened(strand.stress.value) for strand in each]), STEEL_STRESS),
            initial=Symbol("f", np.array([strand.initial.value for strand in each]), STEEL_STRESS),
            lost=np.array([strand.lost for strand in each]),
            relaxed=np.array([strand.relaxed for strand in each]),
        )
        self.relaxation = np.zeros(self.rows.lost.shape)  # in the step
        self.losses: list[Array] = []  # by the end of each step

    def relax(self, scheme: Remembering, time: TimeStep) -> None:
        rows = self.rows
        intrinsic = scheme.intrinsic(SCRATCH, rows, time)
        self.relaxation[:] = scheme.relaxation(SCRATCH, rows, time, intrinsic, rows.lost).value
        rows.relaxed = rows.relaxed + self.relaxation

    def released(self) -> Array:
        return np.asarray(np.einsum("ktp,tp->kp", self._forces_by_stress, self.relaxation))

    def follow(self, plane: Plane, strain: Array, curvature: Array) -> None:
        """The last two are of all the causes."""
        if self.is_bonded:
            loss = self.relaxation - self._E_p * (strain + curvature * self._e)
        else:
            loss = -np.array([plane.sliding[index] for index in self.indices]).sum(axis=1)
        self.rows.stress.value -= loss
        self.rows.lost = self.rows.lost + loss
        self.losses.append(self.rows.lost)


def _alike(strands: dict[int, StressedTendon]) -> list[_Alike]:
    groups: dict[object, dict[int, StressedTendon]] = {}
    for index, strand in strands.items():
        tendon = strand.placed.tendon
        groups.setdefault((tendon.steel, tendon.is_pretensioned, tendon.is_bonded, strand.node), {})[index] = strand
    return [_Alike(group) for group in groups.values()]


def _as_stress(change: Array) -> Stress:
    return Stress(mean=Symbol("f", change[0], CONCRETE_STRESS), gradient=Symbol("g", change[1], STRESS_GRADIENT))


class QuickRun:
    """``first`` is the first of its steps, which all lie within one interval."""

    def __init__(self, scheme: Remembering, first: Step) -> None:
        self._scheme = scheme
        self._first = first
        self._before = first.state.copy()
        self._stiffness: Stiffness = first.stiffness(first.state.tendons)
        self._solids = list(self._stiffness.moduli)
        self._steel = first.state.bonded_steel(self._solids, first.state.tendons)
        self._groups = _alike(first.state.strands)
        self._relaxation_row = scheme.causes.row("relaxation")

        self._planes: list[Plane] = []
        self._changes: dict[Solid, list[Array]] = {solid: [] for solid in self._solids}

    def _modulus(self, solid: Solid, time: TimeStep) -> Array:
        return self._scheme.effective_modulus(solid, time) if solid.is_concrete else np.array([solid.body.E.value])

    def _rigidities(self, moduli: dict[Solid, Array]) -> list[Rigidity]:
        """The moduli have a row for each step."""
        integrals = self._steel[:, None]
        for solid, E in moduli.items():
            integrals = integrals + E * solid.integrals[:, None]
        EA, z, EI = about_centroid(integrals)
        beam = None if self._first.is_carried else self._first.time.beam
        return [Rigidity(SectionStiffness(*row), self._stiffness.unbonded, beam) for row in zip(EA, z, EI, strict=True)]

    def _free_strain(self, solid: Solid, time: TimeStep) -> Array:
        memory = self._scheme.memory[solid]
        free = memory.creep(time)
        free[0] -= memory.shrinkage(time) * self._scheme.shrinkage_row(solid)
        return free

    def _release(
        self, time: TimeStep, rigidity: Rigidity, moduli: dict[Solid, Array], free: dict[Solid, Array]
    ) -> Plane:
        N = M = np.zeros(1)
        for solid, (strain, curvature) in free.items():
            force = moduli[solid] * solid.A.value * strain
            N = N + force
            M = M + force * solid.z.value + moduli[solid] * solid.I.value * curvature
        slackening: dict[int, Array] = {}
        for group in self._groups:
            group.relax(self._scheme, time)
            if group.is_bonded:
                force, moment = group.released()
                N = N + force * self._relaxation_row
                M = M + moment * self._relaxation_row
            else:
                slackening |= dict(zip(group.indices, group.relaxation[:, None] * self._relaxation_row, strict=True))
        return rigidity.plane(N, M, relaxation=[slackening[index] for index in rigidity.unbonded])

    def _take(self, time: TimeStep, rigidity: Rigidity, moduli: dict[Solid, Array]) -> None:
        scheme = self._scheme
        free = {solid: self._free_strain(solid, time) for solid in self._solids if solid.is_concrete}
        plane = self._release(time, rigidity, moduli, free)
        self._planes.append(plane)
        for solid, E in moduli.items():
            strain = np.array([plane.at(solid.z.value), plane.curvature])
            change = E * (strain - free[solid] if solid in free else strain)
            self._changes[solid].append(change)
            if solid.is_concrete:
                scheme.memory[solid].remember(time, change, *scheme.shares(solid))
        strain, curvature = plane.strain.sum(axis=0), plane.curvature.sum(axis=0)
        for group in self._groups:
            group.follow(plane, strain, curvature)

    def _whole_plane(self) -> Plane:
        first, *others = self._planes
        return Plane(
            strain=sum((plane.strain for plane in others), first.strain),
            curvature=sum((plane.curvature for plane in others), first.curvature),
            redundants=None
            if first.redundants is None
            else np.array([plane.redundants for plane in self._planes]).sum(axis=0),
            sliding={
                index: sum((plane.sliding[index] for plane in others), change)
                for index, change in first.sliding.items()
            },
        )

    def take(self, times: Sequence[TimeStep]) -> Outcome:
        """Brings the state up to the end of the last, and gives what they all did."""
        moduli = {solid: np.array([self._modulus(solid, time) for time in times]) for solid in self._solids}
        for row, rigidity in enumerate(self._rigidities(moduli)):
            self._take(times[row], rigidity, {solid: E[row] for solid, E in moduli.items()})
        relaxation = {}
        for group in self._groups:
            for index, relaxed in zip(group.indices, group.rows.relaxed, strict=True):
                in_run = relaxed - self._before.strands[index].relaxed
                relaxation[index] = Symbol("R_p", in_run * self._relaxation_row, STEEL_STRESS)
        deformation = self._stiffness.record(SCRATCH, self._whole_plane())
        solution = Solution(stiffness=self._stiffness, deformation=deformation, relaxation=relaxation)
        in_solids = {solid: _as_stress(np.sum(changes, axis=0)) for solid, changes in self._changes.items()}
        last = replace(self._first, number=self._first.number + len(times) - 1, time=times[-1])
        outcome = add_changes(last, solution, in_solids)
        note_losses(outcome)
        return outcome

    def states(self) -> State:
        """Once they are taken: a state whose arrays have a row for the end of each step."""
        state = self._before
        strain = np.array([plane.strain for plane in self._planes]).sum(axis=1).cumsum(axis=0)
        curvature = np.array([plane.curvature for plane in self._planes]).sum(axis=1).cumsum(axis=0)
        state.strain = state.strain + strain
        state.curvature = state.curvature + curvature
        state.sag = state.sag + (0 * curvature if self._first.is_carried else curvature)
        for solid, changes in self._changes.items():
            stress = np.sum(changes, axis=2).cumsum(axis=0).swapaxes(0, 1)
            if before := state.stresses.get(solid):
                stress = stress + np.array([before.mean.value, before.gradient.value])[:, None]
            state.stresses[solid] = _as_stress(stress)
            for layer in solid.layers:
                in_bars = layer.E.value * (strain + curvature * layer.z.value)
                at_first = state.bars[layer].value if layer in state.bars else 0.0
                state.bars[layer] = Symbol("f_s", at_first + in_bars, STEEL_STRESS)
        for group in self._groups:
            for index, lost in zip(group.indices, np.swapaxes(group.losses, 0, 1), strict=True):
                strand = state.strands[index]
                strand.stress = Symbol("f_p", strand.stress.value - (lost - strand.lost), STEEL_STRESS)
        return state
