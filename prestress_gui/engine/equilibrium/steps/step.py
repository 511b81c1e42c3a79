"""What every step works with, and what it finds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from prestress_gui.engine.equilibrium.schemes.scheme import FreeStrain, Scheme
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import State, Stress
from prestress_gui.engine.equilibrium.stiffness import Deformation, Stiffness
from prestress_gui.engine.equilibrium.tendon_groups import TendonGroup
from prestress_gui.engine.formula.terms import Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.tendon.placed import PlacedTendon


@dataclass(frozen=True)
class Step:
    number: int
    time: TimeStep
    sheet: Worksheet
    scheme: Scheme
    state: State  # which the step brings up to its end

    @property
    def is_carried(self) -> bool:
        """Whether the member lies on a steel girder that has not yet joined it."""
        return any(solid.body.carries and self.time.when < solid.body.enters for solid in self.state.solids)

    def _modulus(self, solid: Solid) -> Symbol:
        return self.scheme.modulus(self.sheet, solid, self.time) if solid.is_concrete else solid.body.E

    def stiffness(self, tendons: Mapping[int, PlacedTendon]) -> Stiffness:
        """Of the solids that act in this step, with those tendons."""
        time = self.time
        solids = self.state.solids
        if time.on_carrier:
            moduli = {solid: solid.body.E for solid in solids if solid.body.carries}
            return Stiffness(self.sheet, moduli, tendons={}, beam=time.beam)
        moduli = {solid: self._modulus(solid) for solid in solids if solid.body.enters <= time.when}
        return Stiffness(
            self.sheet,
            moduli,
            tendons,
            beam=None if self.is_carried else time.beam,
            is_age_adjusted=not time.is_sudden,
            steel=self.state.bonded_steel(moduli, tendons) if self.sheet is SCRATCH else None,
        )


@dataclass(frozen=True)
class StepSolution:
    """How the member deforms in a step. The last two are empty in a sudden one."""

    stiffness: Stiffness
    deformation: Deformation
    groups: Sequence[TendonGroup]  # of the tendons that are anchored or bonded during the step
    free: Mapping[Solid, FreeStrain] = field(default_factory=dict)
    relaxation: Mapping[TendonGroup, Symbol] = field(default_factory=dict)


@dataclass(frozen=True)
class StepResult:
    step: Step
    solution: StepSolution
    in_solids: dict[Solid, Stress]  # the changes, with a row for each cause
