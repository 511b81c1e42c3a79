"""What the supports add to the member's forces, summed over steps."""

from dataclasses import dataclass, field

from prestress_gui.engine.equilibrium.causes import summed
from prestress_gui.engine.equilibrium.rigidity import Plane, Rigidity
from prestress_gui.engine.formula.grid import Grid
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.solver.forces import BeamForces
from prestress_gui.engine.member.solver.redundants import Redundants


@dataclass(frozen=True)
class SecondaryForces:
    """Kept as the redundants of each set of supports, since those are few and the forces are seldom asked for."""

    _values: dict[Redundants, Array] = field(default_factory=dict)

    def plus(self, rigidity: Rigidity, plane: Plane) -> "SecondaryForces":
        if not rigidity.compatibility:
            return self
        redundants = rigidity.compatibility.redundants
        return SecondaryForces(
            self._values | {redundants: self._values.get(redundants, 0.0) + summed(plane.redundants)}
        )

    def forces(self, grid: Grid) -> BeamForces:
        return BeamForces.total(grid, (redundants.forces(values) for redundants, values in self._values.items()))
