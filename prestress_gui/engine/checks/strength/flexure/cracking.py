"""The moment that cracks the finished section, in either sense."""

from collections.abc import Callable

import numpy as np

from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.section import StrengthSection
from prestress_gui.engine.formula.terms import Array, Mask, Symbol
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.response.response import StageResult
from prestress_gui.engine.section.bodies import Body, combined_inertia
from prestress_gui.units import kinds


class TensionFace:
    """The face that each place's sense stretches, in whichever concrete lies there."""

    def __init__(self, section: StrengthSection, places: Places) -> None:
        self._section = section
        self._places = places
        bodies = section.structure.bodies
        self._is_there: list[Mask] = [section.is_at_tension_face(places, body) for body in bodies[1:]]

    def pick(self, value_in: Callable[[Body], Array | float]) -> Array:
        """``value_in`` gives a number, or an array over the places."""
        member, *others = self._section.structure.bodies
        picked = value_in(member) + np.zeros(len(self._places))
        for body, is_there in zip(others, self._is_there, strict=True):
            if is_there.any():
                picked = np.where(is_there, value_in(body), picked)
        return picked

    def stress(self, final: StageResult) -> Array:
        def stress_in(body: Body) -> Array:
            top, bottom = body.faces
            return self._places.choose(sagging=final.fibres[bottom], hogging=final.fibres[top])

        return self.pick(stress_in)

    @property
    def section_modulus(self) -> Array:
        """Of the gross finished section: a moment over the stress that it adds in that concrete."""
        section = self._section
        bodies = section.structure.bodies
        centroid = finished_centroid(section)
        distance = self._places.choose(sagging=centroid - section.bottom, hogging=section.top - centroid)
        modular_ratio = self.pick(lambda body: body.E.value / bodies[0].E.value)
        return self._places.take(combined_inertia(bodies)) / (modular_ratio * distance)


def finished_centroid(section: StrengthSection) -> Array:
    """The height of the centroid of all the gross bodies together."""
    bodies = section.structure.bodies
    stiffness = sum(body.E.value * body.area for body in bodies)
    return np.asarray(sum(body.E.value * body.area * body.centroid for body in bodies) / stiffness)


def cracking_moment(
    sheet: Worksheet,
    section: StrengthSection,
    places: Places,
    final: StageResult,
    rupture: Callable[[Body], Symbol],
    source: str,
) -> Symbol:
    """Positive in each place's sense, and with the secondary moment as a load. On a plain section it is S(fr + fpe).

    ``rupture`` gives a concrete's tensile strength, and may record it in ``sheet``.
    """
    structure = section.structure
    face = TensionFace(section, places)
    if len(structure.bodies) == 1:
        f_r = rupture(structure.bodies[0])
    else:
        strength = face.pick(lambda body: rupture(body).value)
        f_r = sheet.given("f_(r,f)", "Cracking stress at the tension face", strength, kinds.CONCRETE_STRESS, source)
    present = places.sense * places.take(structure.moments.permanent + final.secondary_moment)
    M_0 = sheet.given("M_0", "Permanent and secondary moment, in this sense", present, kinds.MOMENT, "Beam analysis")
    f_0 = sheet.given(
        "f_0", "Long-term stress at the tension face", face.stress(final), kinds.CONCRETE_STRESS, "Stresses"
    )
    S = sheet.given("S_f", "Section modulus for that face", face.section_modulus, kinds.SECTION_MODULUS, "Section")
    return sheet.step("M_(c r)", "Cracking moment", M_0 + (f_r - f_0) * S, kinds.MOMENT, source)
