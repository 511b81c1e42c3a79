"""Equilibrium of a section whose concrete takes no tension, by Newton's method at all its places at once.

The load first removes the stress that is already in the concrete, and the rest of it opens the crack. Both are in one
rule: the concrete's stress is its earlier stress plus E times the added strain, or zero if that is tension.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.equilibrium.rigidity import Plane, about_centroid, resultants
from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.member.edges import Edges

_MOST_ITERATIONS = 60
_SETTLED = 1e-9  # strain; each step squares the error, so one this small leaves none
_BROKEN = 0.5  # a strain beyond this means that nothing holds the section together
_FAR = 1e9  # mm


def compressed_depths(stress: Array, gradient: Array) -> tuple[Array, Array]:
    """Between which ``stress + gradient·z`` is compression."""
    gradient = np.where(abs(gradient) < 1e-15, 1e-15, gradient)
    neutral = np.minimum(np.maximum(-stress / gradient, -_FAR), _FAR)
    is_sagging = gradient > 0
    return np.where(is_sagging, -_FAR, neutral), np.where(is_sagging, neutral, _FAR)


@dataclass(frozen=True)
class CrackableConcrete:
    """One concrete. Its stress before the load is ``stress + gradient·z``, less any tension where it ``is_open``."""

    edges: Edges
    hole_depths: Array  # a row for each hole
    holes: Array  # the same integrals as ``net``, each with those rows
    E: Array
    stress: Array
    gradient: Array
    net: Array  # ∫dA, ∫z dA and ∫z² dA
    is_open: Mask

    def trial(self, strain: Array, curvature: Array) -> tuple[Array, Array]:
        """The stress at z = 0 and the gradient, were it to take tension."""
        return self.stress + self.E * strain, self.gradient + self.E * curvature

    def compressed(self, stress: Array, gradient: Array) -> Array:
        """The same integrals as ``net``, of the part that a trial stress compresses."""
        start, end = compressed_depths(stress, gradient)
        is_inside = (start < self.hole_depths) & (self.hole_depths < end)
        integrals: Array = np.array(self.edges.integrals(start, end)) - (self.holes * is_inside).sum(axis=1)
        return integrals

    def carried(self) -> Array:
        """Its force and moment before the load."""
        integrals = self.net
        if self.is_open.any():
            integrals = np.where(self.is_open, self.compressed(self.stress, self.gradient), self.net)
        return resultants(integrals, self.stress, self.gradient)


@dataclass(frozen=True)
class CrackedPlane:
    plane: Plane
    flexibility: Array  # the curvature that one more unit of moment would add
    is_found: Mask


class NoTensionSection:
    def __init__(self, concretes: Sequence[CrackableConcrete], steel: Array) -> None:
        """``steel`` is ∫E dA, ∫Ez dA and ∫Ez² dA of everything that is bonded and does not crack."""
        self._concretes = concretes
        self._steel = steel
        whole = steel + sum(concrete.E * concrete.net for concrete in concretes)
        self._least_tangent = steel + 1e-9 * whole  # so that a section with no stiffness left still gives a direction
        self._reach = np.sqrt(whole[2] / whole[0])
        self._carried = sum(concrete.carried() for concrete in concretes)

    def _resistance(self, strain: Array, curvature: Array) -> tuple[Array, Array]:
        """The force and the moment, and the integrals of the tangent modulus."""
        forces = resultants(self._steel, strain, curvature)
        tangent = self._least_tangent
        for concrete in self._concretes:
            stress, gradient = concrete.trial(strain, curvature)
            integrals = concrete.compressed(stress, gradient)
            forces += resultants(integrals, stress, gradient)
            tangent = tangent + concrete.E * integrals
        return forces, tangent

    def _size(self, strain: Array, curvature: Array) -> Array:
        size: Array = abs(strain) + abs(curvature) * self._reach
        return size

    def plane(self, forces: Array, guess: Plane) -> CrackedPlane:
        """Under the added N and M in ``forces``."""
        target = forces + self._carried
        strain = guess.strain
        curvature = guess.curvature
        size = self._size(strain, curvature)
        is_broken = np.zeros(len(strain), dtype=bool)
        for _ in range(_MOST_ITERATIONS):
            resisted, tangent = self._resistance(strain, curvature)
            N, M = target - resisted
            EA, z, EI = about_centroid(tangent)
            d_curvature = (M - N * z) / EI
            d_strain = N / EA - d_curvature * z
            step = self._size(d_strain, d_curvature)

            # A step is held back where it would fling the neutral axis far out of the section.
            limit = 2e-3 + size
            share = np.where(is_broken, 0.0, limit / np.maximum(step, limit))
            strain = strain + share * d_strain
            curvature = curvature + share * d_curvature
            size = self._size(strain, curvature)
            is_broken = size > _BROKEN
            if ((step < _SETTLED) | is_broken).all():
                break
        plane = Plane(strain=strain, curvature=curvature)
        return CrackedPlane(plane=plane, flexibility=1 / EI, is_found=(step < _SETTLED) & ~is_broken)
