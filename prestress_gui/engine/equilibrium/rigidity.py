"""How the member strains under forces, in bare numbers: its sections, its supports and the tendons that slide in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.solver.forces import SectionStiffness
from prestress_gui.engine.tendon.placed import PlacedTendon

_NO_REDUNDANTS = np.zeros(0)


def resultants(integrals: Array, at_zero: Array, gradient: Array) -> Array:
    """The force and the moment of something that is linear in depth. The integrals are of 1, z and z²."""
    return integrals[:2] * at_zero + integrals[1:] * gradient


def about_centroid(integrals: Array) -> tuple[Array, Array, Array]:
    """From the integrals of 1, z and z² to the first of them, the centroid's depth, and the last about that."""
    z = integrals[1] / integrals[0]
    return integrals[0], z, integrals[2] - integrals[1] * z


@dataclass(slots=True)
class Plane:
    """A change of strain as bare numbers, for solvers and for rows of loads."""

    strain: Array  # on the member's gross centroid
    curvature: Array
    redundants: Array = field(default_factory=lambda: _NO_REDUNDANTS)  # that the supports add
    sliding: dict[int, Array] = field(default_factory=dict)  # the change of stress in each unbonded tendon

    def at(self, depth: Array) -> Array:
        return self.strain + self.curvature * depth

    def in_tendon(self, index: int, placed: PlacedTendon) -> Array:
        """The change of stress that this strain brings. For one that slides it is one column, with its relaxation."""
        if index in self.sliding:
            return self.sliding[index]
        return float(placed.steel.E_p.value) * self.at(placed.e.value)

    def __add__(self, other: "Plane") -> "Plane":
        return Plane(
            strain=self.strain + other.strain,
            curvature=self.curvature + other.curvature,
            redundants=self.redundants + other.redundants,
            sliding={index: change + other.sliding[index] for index, change in self.sliding.items()},
        )

    def where(self, places: Mask, elsewhere: "Plane") -> "Plane":
        return replace(
            elsewhere,
            strain=np.where(places, self.strain, elsewhere.strain),
            curvature=np.where(places, self.curvature, elsewhere.curvature),
        )


class _Sliding:
    """What one unit of stress in each unbonded tendon does to the member, and so to the length of all of them."""

    def __init__(self, rigidity: "Rigidity") -> None:
        self._indices = list(rigidity.unbonded)
        tendons = rigidity.unbonded.values()
        areas = np.array([placed.A_p.value for placed in tendons])
        depths = np.array([placed.e.value for placed in tendons])
        self._weights = np.array([placed.steel.E_p.value * placed.mean_weights for placed in tendons]).T
        self._weighted_depths = self._weights * depths.T
        self._unit = rigidity.bonded_plane(-areas, -areas * depths)
        self._flexibility = np.linalg.inv(np.eye(len(tendons)) - self._stretch(self._unit))

    def _stretch(self, plane: Plane) -> Array:
        stretch: Array = plane.strain @ self._weights + plane.curvature @ self._weighted_depths
        return stretch

    def added_to(self, plane: Plane, relaxation: Mapping[int, Array] | None) -> Plane:
        free = self._stretch(plane)
        if relaxation:
            free = free - np.concatenate([relaxation[index] for index in self._indices], axis=-1)
        changes = free @ self._flexibility
        unit = self._unit
        return Plane(
            strain=plane.strain + changes @ unit.strain,
            curvature=plane.curvature + changes @ unit.curvature,
            redundants=plane.redundants + changes @ unit.redundants if unit.redundants.size else _NO_REDUNDANTS,
            sliding={index: changes[..., column, None] for column, index in enumerate(self._indices)},
        )


class Rigidity:
    def __init__(self, section: SectionStiffness, unbonded: Mapping[int, PlacedTendon], beam: Beam | None) -> None:
        """With no ``beam``, nothing restrains the strains."""
        self._section = section
        self._beam = beam
        self.compatibility = beam.compatibility(section) if beam else None
        self.unbonded = unbonded
        self._sliding = _Sliding(self) if unbonded else None

    def load_offset(self, given: Array, reactions: Array) -> Array | float:
        """What loads add to the redundants, other than by straining the member.

        Their reactions move the supports, and moments that are ``given`` by another program are not redistributed.
        """
        if not (self._beam and self.compatibility):
            return 0.0
        strain, curvature = self._section.strains(0.0, -given)
        return self.compatibility.solve(strain, curvature, self._beam.movements(reactions))

    def bonded_plane(self, N: Array, M: Array, load_offset: Array | float = 0.0) -> Plane:
        """As if no tendon slid."""
        strain, curvature = self._section.strains(N, M)
        if not self.compatibility:
            return Plane(strain=strain, curvature=curvature)
        redundants = self.compatibility.solve(strain, curvature) + load_offset
        N_2, M_2 = self.compatibility.redundants.N_and_M(redundants)
        added_strain, added_curvature = self._section.strains(N_2, M_2)
        return Plane(strain=strain + added_strain, curvature=curvature + added_curvature, redundants=redundants)

    def plane(
        self, N: Array, M: Array, load_offset: Array | float = 0.0, relaxation: Mapping[int, Array] | None = None
    ) -> Plane:
        """``relaxation`` is that of each unbonded tendon; that of the bonded ones is in N and M."""
        plane = self.bonded_plane(N, M, load_offset)
        return self._sliding.added_to(plane, relaxation) if self._sliding else plane
