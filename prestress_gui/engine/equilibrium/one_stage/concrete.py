"""One concrete through the timeline: its stress, and what creep and shrinkage would do to it."""

import numpy as np

from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.material.ageing.concrete import Ageing
from prestress_gui.engine.member.structure import Structure
from prestress_gui.units.kinds import AGE


class Concrete:
    def __init__(self, structure: Structure, solid: Solid, ages: list[float]) -> None:
        life = solid.body.life
        assert life
        self.solid = solid
        self._chi = life.conditions.concrete.concrete.aging_coefficient

        own_ages = [life.own_age(age) for age in ages]
        ageing = Ageing(SCRATCH, life)
        self._moduli = [ageing.modulus(Symbol(f"t_{node}", age, AGE)).value for node, age in enumerate(own_ages)]
        # For each interval: creep by its end, from the start of each interval; and shrinkage during it.
        starts = np.array(own_ages[:-1])[:, None]
        ends = np.array(own_ages[1:])[:, None]
        t = Symbol("t", ends[:, None], AGE)
        t_0 = Symbol("t_0", np.minimum(starts, t.value), AGE)
        points = len(structure.grid.x)
        self._creep = np.empty((len(ends), len(starts), points))
        self._creep[:] = structure.scales.creep * ageing.creep(t, t_0).value
        self._shrinkage = np.empty((len(ends), points))
        shrinkage = ageing.shrinkage(Symbol("t_b", ends, AGE), Symbol("t_a", starts, AGE))
        self._shrinkage[:] = structure.scales.shrinkage * shrinkage.value

        self.stress = np.zeros((2, points))
        self.strain = np.zeros((2, points))  # since it entered
        self._creeping = np.zeros((len(ages), 2, points))  # the strain that φ from each age multiplies

    def modulus(self, step: TimeStep) -> Array:
        """For the stress that the step adds."""
        E: Array = self._moduli[step.start]
        return E if step.is_sudden else E / (1 + self._chi * self._creep[step.start, step.start])

    def free_strain(self, step: TimeStep) -> Array:
        phi = self._creep[step.start]
        if step.start > 0:
            phi = phi - self._creep[step.start - 1]
        free: Array = (phi[:, None] * self._creeping[:-1]).sum(axis=0)
        free[0] -= self._shrinkage[step.start]
        return free

    def add(self, step: TimeStep, strain: Array, stress: Array) -> None:
        self.strain += strain
        self.stress += stress
        rate = 1.0 if step.is_sudden else self._chi
        self._creeping[step.start] += rate / self._moduli[step.start] * stress
