"""A scheme with too many steps to write each one's creep out, term by term."""

from functools import cached_property

import numpy as np

from prestress_gui.engine.equilibrium.causes import Causes
from prestress_gui.engine.equilibrium.schemes.creep_memory import CreepMemory
from prestress_gui.engine.equilibrium.schemes.scheme import FreeStrain, Scheme
from prestress_gui.engine.equilibrium.schemes.timeline import MOST_WORKED, TimeStep
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import Stress
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.structure import Structure
from prestress_gui.units.kinds import CURVATURE, MODULUS, STRAIN


class SuperpositionScheme(Scheme):
    modulus_source: str

    def __init__(self, structure: Structure, solids: list[Solid], causes: Causes) -> None:
        super().__init__(structure, solids, causes)
        shape = (causes.count, len(structure.grid.x))
        self.memory = {
            solid: CreepMemory(solid.body.life, self.timeline.ages, shape, structure.scales.creep)
            for solid in solids
            if solid.body.life
        }

    def shares(self, solid: Solid) -> tuple[float, float]:
        """Of a gradual change, that creep from the step's start and from its end."""
        raise NotImplementedError

    def effective_modulus(self, solid: Solid, step: TimeStep) -> Array:
        raise NotImplementedError

    @cached_property
    def _last_worked_event(self) -> int:
        return [step.end for step in self.timeline.steps if step.is_sudden][:MOST_WORKED][-1]

    def is_worked(self, step: TimeStep) -> bool:
        return step.end == len(self.timeline.ages) - 1 or (step.is_sudden and step.end <= self._last_worked_event)

    def modulus(self, sheet: Worksheet, solid: Solid, step: TimeStep) -> Symbol:
        body = solid.body
        if step.is_sudden:
            E = self.memory[solid].moduli[step.end, 0]
            return sheet.given(f"E_(c{body.tag}) (t)", f"Modulus, {body.title}", E, MODULUS, "At this age")
        name = f"overline(E)_(c{body.tag})"
        title = f"Effective modulus, {body.title}"
        return sheet.given(name, title, self.effective_modulus(solid, step), MODULUS, self.modulus_source)

    def free_strain(self, sheet: Worksheet, solid: Solid, step: TimeStep) -> FreeStrain:
        memory = self.memory[solid]
        tag = solid.body.tag
        source = "Sum over earlier steps"
        strain, curvature = memory.creep(step)
        shrinkage = memory.shrinkage(step) * self.shrinkage_row(solid)
        title = f"Creep in the step, {solid.body.title}"
        epsilon_cr = sheet.given(f"epsilon_(c r{tag})", title, strain, STRAIN, source)
        epsilon_sh = sheet.given(f"epsilon_(s h{tag})", "Shrinkage in the step", shrinkage, STRAIN, "Creep model")
        return FreeStrain(
            strain=sheet.step(f"epsilon_(f{tag})", "(2) Free strain", epsilon_cr - epsilon_sh, STRAIN),
            curvature=sheet.given(f"kappa_(f{tag})", "(2) Free curvature", curvature, CURVATURE, source),
        )

    def remember(self, solid: Solid, step: TimeStep, change: Stress) -> None:
        shares = (1.0, 0.0) if step.is_sudden else self.shares(solid)
        self.memory[solid].remember(step, np.array([change.mean.value, change.gradient.value]), *shares)
