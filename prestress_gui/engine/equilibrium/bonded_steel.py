"""The bars and bonded tendons as one, which is quicker wherever no sheet shows them one by one."""

from collections.abc import Iterable

import numpy as np

from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.tendon.placed import PlacedTendon


def bonded_steel(solids: Iterable[Solid], tendons: Iterable[PlacedTendon], points: int) -> Array:
    """∫E dA, ∫Ez dA and ∫Ez² dA."""
    layers = [layer for solid in solids for layer in solid.layers]
    bonded = [placed for placed in tendons if placed.tendon.is_bonded]
    rigidities = [layer.E.value * layer.A.value for layer in layers]
    rigidities += [placed.steel.E_p.value * placed.A_p.value for placed in bonded]
    depths = [layer.z.value for layer in layers] + [placed.e.value for placed in bonded]
    EA = np.array(rigidities).reshape(-1, points)
    z = np.array(depths).reshape(-1, points)
    EAz = EA * z
    integrals: Array = np.array([EA, EAz, EAz * z]).sum(axis=1)
    return integrals
