"""Cracks would kink a continuous member at its supports. The reactions change until they do not."""

from dataclasses import dataclass, replace

import numpy as np

from prestress_gui.engine.equilibrium.cracking.tension_stiffening import CrackedDeformation, TensionStiffening
from prestress_gui.engine.formula.terms import Array

_SETTLED = 1e-6  # of the moment that would crack the section
_FREE_ROUNDS = 6
_MOST_ROUNDS = 60


@dataclass(frozen=True)
class Redistribution:
    deformed: CrackedDeformation
    moment: Array  # that the supports add
    has_settled: bool = True


def _moment_scale(stiffening: TensionStiffening, M: Array) -> float:
    member = stiffening.start.uncracked
    solid = member.concretes[0]
    modulus = member.stiffness.section.I.value / (solid.bottom.value - solid.top.value)
    return float(max(abs(M).max(), modulus.max() * max(solid.tensile_strength, 1.0)))


def kept_continuous(stiffening: TensionStiffening, N: Array, M: Array, held: Array | None) -> Redistribution:
    """By Newton's method on the support moments. Only what cracking adds to the curvature is closed.

    What the cracks add under the moment ``held`` is not closed either, since another program found that moment.
    """
    structure = stiffening.start.uncracked.structure
    beam = structure.service_beam
    added = structure.grid.zeros()
    deformed = stiffening.under(N, M)
    if not beam.is_redundant or (held is not None and np.array_equal(held, M)):
        return Redistribution(deformed=deformed, moment=added)

    compatible = deformed.uncracked.curvature
    if held is not None:
        under_held = stiffening.under(N, held)
        compatible = compatible + under_held.curvature - under_held.uncracked.curvature
    tolerance = _SETTLED * _moment_scale(stiffening, M)

    share = 1.0
    last = np.zeros_like(added)
    for number in range(_MOST_ROUNDS):
        softened = beam.with_section(replace(beam.section, EI=1 / deformed.flexibility))
        correction = softened.under_strains(0.0, deformed.curvature - compatible).M
        size = abs(correction).max()
        if size < tolerance:
            return Redistribution(deformed=deformed, moment=added)
        # ζ jumps as a section cracks, so one at the edge of a cracked zone could come and go for ever.
        cracks_remain = number >= _FREE_ROUNDS
        if cracks_remain:
            is_swinging = correction @ last < 0 and size > abs(last).max() / 2
            share = share / 2 if is_swinging else min(1.0, 1.5 * share)
        last = correction
        added = added + share * correction
        deformed = stiffening.under(N, M + added, also=deformed.is_cracked if cracks_remain else None)
    return Redistribution(deformed=deformed, moment=added, has_settled=False)
