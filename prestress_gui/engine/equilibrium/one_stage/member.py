"""Takes the member through its timeline, and gives its long-term state."""

import numpy as np

from prestress_gui.engine.equilibrium.history import LongTerm
from prestress_gui.engine.equilibrium.milestones import Milestones
from prestress_gui.engine.equilibrium.one_stage.concrete import Concrete
from prestress_gui.engine.equilibrium.one_stage.tendons import Relaxing, Tendons
from prestress_gui.engine.equilibrium.rigidity import Plane, Rigidity, about_centroid, resultants
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep, timeline, undivided
from prestress_gui.engine.equilibrium.solids import net_solids
from prestress_gui.engine.equilibrium.state import State, Stress, StressedTendon
from prestress_gui.engine.equilibrium.steps.stressing_in_turn import shortening_from_later_tendons
from prestress_gui.engine.equilibrium.steps.sudden import loads_in
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.member.solver.forces import SectionStiffness
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.chain import require_stress_to_remain
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS, STRESS_GRADIENT

Moduli = dict[Concrete, Array]


class OneStage:
    """The member has no parts and no later continuity, and nothing is done to its tendons after transfer."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._timeline = timeline(structure, undivided)
        self._state = State.unstressed(structure, net_solids(structure))
        self._concretes = [Concrete(structure, solid, self._timeline.ages) for solid in self._state.solids]
        self._placed = dict(enumerate(structure.tendons))
        self._tendons = Tendons(structure)
        self._relaxing: Relaxing | None = None

    def _moduli(self, step: TimeStep) -> Moduli:
        """Of the concretes that act."""
        return {each: each.modulus(step) for each in self._concretes if each.solid.body.enters <= step.when}

    def _rigidity(self, step: TimeStep, moduli: Moduli, tendons: dict[int, PlacedTendon]) -> Rigidity:
        """``tendons`` are those already anchored or bonded."""
        integrals = self._state.bonded_steel([concrete.solid for concrete in moduli], tendons)
        for concrete, E in moduli.items():
            integrals = integrals + E * concrete.solid.integrals
        EA, z, EI = about_centroid(integrals)
        unbonded = {row: placed for row, placed in self._tendons.unbonded.items() if row in tendons}
        return Rigidity(SectionStiffness(EA, z, EI), unbonded, step.beam)

    def _add(self, step: TimeStep, moduli: Moduli, plane: Plane, free: dict[Concrete, Array]) -> None:
        strain = np.array([plane.strain, plane.curvature])
        for concrete, E in moduli.items():
            concrete.add(step, strain, stress=E * (strain - free[concrete] if free else strain))

    def _require_stress_to_remain(self) -> None:
        if not (self._tendons.stress > 0).all():
            for row, stress in enumerate(self._tendons.stress):
                require_stress_to_remain(self._structure, row, stress)

    def _transfer(self, step: TimeStep) -> None:
        tendons = self._tendons
        moduli = self._moduli(step)
        released = {row: placed for row, placed in self._placed.items() if placed.tendon.is_pretensioned}
        rigidity = self._rigidity(step, moduli, released)
        loads = loads_in(step, rigidity)
        for row, strain in shortening_from_later_tendons(rigidity, self._placed, loads).items():
            tendons.stress[row] += tendons.E_p[row] * strain

        forces = tendons.A_p * tendons.stress
        plane = rigidity.plane(loads.N - forces.sum(axis=0), loads.M - (forces * tendons.e).sum(axis=0), loads.offset)
        self._add(step, moduli, plane, free={})
        if released:
            rows = list(released)
            tendons.stress[rows] += tendons.change(plane)[rows]
        self._require_stress_to_remain()
        if self._placed:
            self._relaxing = Relaxing(self._structure, tendons, self._timeline.ages)

    def _load(self, step: TimeStep) -> None:
        moduli = self._moduli(step)
        rigidity = self._rigidity(step, moduli, self._placed)
        loads = loads_in(step, rigidity)
        plane = rigidity.plane(loads.N, loads.M, loads.offset)
        self._add(step, moduli, plane, free={})
        self._tendons.stress += self._tendons.change(plane)

    def _let_time_pass(self, step: TimeStep) -> None:
        moduli = self._moduli(step)
        rigidity = self._rigidity(step, moduli, self._placed)
        free = {concrete: concrete.free_strain(step) for concrete in moduli}
        released = np.zeros((2, len(self._state.strain)))  # N and M
        for concrete, E in moduli.items():
            strain, curvature = free[concrete]
            released += E * resultants(concrete.solid.integrals, strain, curvature)
        if self._relaxing:
            plane = self._relaxing.let_time_pass(step, rigidity, released)
        else:
            plane = rigidity.plane(N=released[0], M=released[1])
        self._add(step, moduli, plane, free)

    def _put_in_state(self, concrete: Concrete) -> None:
        solid = concrete.solid
        stress, gradient = concrete.stress
        marks = f"(n{solid.body.tag})^(e)"
        self._state.stresses[solid] = Stress(
            mean=Symbol(f"f_{marks}", stress + gradient * solid.z.value, CONCRETE_STRESS),
            gradient=Symbol(f"g_{marks}", gradient, STRESS_GRADIENT),
        )
        strain, curvature = concrete.strain
        for layer in solid.layers:
            in_bars = layer.E.value * (strain + curvature * layer.z.value)
            self._state.bars[layer] = Symbol(f"f_(s{layer.tag})^(e)", in_bars, STEEL_STRESS)

    def _final_state(self) -> State:
        state = self._state
        state.strain, state.curvature = self._concretes[0].strain
        state.sag = state.curvature
        for concrete in self._concretes:
            self._put_in_state(concrete)
        for row, placed in self._placed.items():
            assert self._relaxing
            state.strands[row] = StressedTendon(
                placed=placed,
                node=0,
                stress=Symbol(f"f_(p{placed.tag})^(e)", self._tendons.stress[row], STEEL_STRESS),
                initial=Symbol(f"f_(p t{placed.tag})", self._relaxing.initial[row], STEEL_STRESS),
                lost=self._relaxing.lost[row],
                relaxed=self._relaxing.relaxed[row],
            )
        return state

    def long_term(self) -> LongTerm:
        milestones = Milestones(self._structure, self._timeline)
        for number, step in enumerate(self._timeline.steps, start=1):
            if step.cause == "stressing":
                self._transfer(step)
            elif step.is_sudden:
                self._load(step)
            else:
                self._let_time_pass(step)
            milestones.note(number, self._concretes[0].strain[1])
        self._require_stress_to_remain()
        return LongTerm(state=self._final_state(), milestones=milestones)
