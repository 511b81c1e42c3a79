"""What it takes to remove the long-term stress from the concrete that live load stretches most."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.equilibrium.cracking.uncracked import UncrackedMember, WorstFace
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.units.kinds import CONCRETE_STRESS, DIMENSION, FORCE, MOMENT, NUMBER

_SOURCE = "The face that is stretched most"
_SHORTEST_ARM = 1e-3  # mm


@dataclass(frozen=True)
class Decompression:
    moment: Array
    force: Array


def _stress_on_the_centroid(member: UncrackedMember, worst: WorstFace) -> Array:
    """That concrete's plane of stress, at the depth of the whole section's centroid."""
    by_solid = {}
    for solid in member.concretes:
        stress = member.state.stresses[solid]
        by_solid[solid] = stress.mean.value + stress.gradient.value * (member.stiffness.section.z.value - solid.z.value)
    return worst.of_its_solid(by_solid)


def record_decompression(sheet: Worksheet, member: UncrackedMember, worst: WorstFace) -> Decompression:
    section = member.stiffness.section
    arm = worst.depth - section.z.value
    arm = np.where(abs(arm) < _SHORTEST_ARM, _SHORTEST_ARM, arm)
    on_the_centroid = _stress_on_the_centroid(member, worst)
    f_0 = sheet.given("f_0", "Long-term stress at the face", worst.of(member.fibres), CONCRETE_STRESS, _SOURCE)
    z_0 = sheet.given("z_0", "Its depth below the centroid", arm, DIMENSION, _SOURCE)
    f_O = sheet.given("f_O", "That concrete's stress at the centroid", on_the_centroid, CONCRETE_STRESS, _SOURCE)

    moment = -(f_0 * section.I / z_0)
    force = -(f_O * section.A)
    if len(member.concretes) > 1:
        ratios = {solid: np.full_like(arm, solid.body.E.value / member.stiffness.E.value) for solid in member.concretes}
        n_0 = sheet.given("n_0", "Its modular ratio", worst.of_its_solid(ratios), NUMBER, _SOURCE)
        moment = moment / n_0
        force = force / n_0
    return Decompression(
        moment=sheet.step('M_"dec"', "Live moment that decompresses the face", moment, MOMENT).value,
        force=sheet.step('N_"dec"', "Force that decompresses all that concrete", force, FORCE).value,
    )
