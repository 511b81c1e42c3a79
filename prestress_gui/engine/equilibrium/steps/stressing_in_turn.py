"""The elastic loss of post-tensioned tendons that are stressed one after another, in the order they are listed."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.equilibrium.rigidity import Rigidity
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.tendon.placed import PlacedTendon


@dataclass(frozen=True)
class StepLoads:
    N: Array
    M: Array
    offset: Array | float  # of the redundants


def _felt(effects: Array, tendons: list[PlacedTendon]) -> Array:
    """By each tendon: all the effect of those that follow it, and its part of that of its own like ones."""
    felt = np.empty(effects.shape)
    following = np.zeros(effects[:, 0].shape)
    for row in reversed(range(len(tendons))):
        count = tendons[row].tendon.count
        felt[:, row] = following if count == 1 else following + (count - 1) / (2 * count) * effects[:, row]
        following += effects[:, row]
    return felt


def _effects(rigidity: Rigidity, N: Array, M: Array, loads: StepLoads, shares: Array) -> Array:
    """The strain and the curvature from each row of N and M, with its share of the loads."""
    is_load = (np.arange(len(N) + 1) == len(N))[:, None]
    plane = rigidity.bonded_plane(
        np.concatenate([N, [loads.N]]), np.concatenate([M, [loads.M]]), is_load * loads.offset
    )
    rows = np.array([plane.strain, plane.curvature])
    effects: Array = rows[:, :-1] + shares * rows[:, -1:]
    return effects


def shortening_from_later_tendons(
    rigidity: Rigidity, stressed: Mapping[int, PlacedTendon], loads: StepLoads
) -> dict[int, Array]:
    """The concrete strain beside each, from those that follow it; for identical ones that is (N − 1)/(2N) of it all.

    None is grouted yet, so each takes the mean along it. The member lifts off its formwork as it is stressed, so the
    loads come on in step with the steel's area.
    """
    ducts = {index: placed for index, placed in stressed.items() if not placed.tendon.is_pretensioned}
    tendons = list(ducts.values())
    if sum(placed.tendon.count for placed in tendons) < 2:
        return {}
    areas = np.array([placed.A_p.value for placed in tendons])
    depths = np.array([placed.e.value for placed in tendons])
    N = -areas * np.array([placed.f_lock.value for placed in tendons])
    all_steel = sum(placed.A_p.value for placed in stressed.values())
    shares = areas / np.maximum(all_steel, 1e-9)
    strain, curvature = _felt(_effects(rigidity, N, N * depths, loads, shares), tendons)
    beside = {}
    for (index, placed), along in zip(ducts.items(), strain + curvature * depths, strict=True):
        beside[index] = np.full_like(along, along @ placed.mean_weights)
    return beside
