"""Each concrete's faces in service, and where they count as cracked."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from prestress_gui.engine.checks.assessment import Assessment
from prestress_gui.engine.checks.combinations import Combination, Extreme
from prestress_gui.engine.checks.standard import Standard
from prestress_gui.engine.checks.strength.section import StrengthSection
from prestress_gui.engine.checks.stresses.in_service import TENSION, ServiceStresses
from prestress_gui.engine.checks.stresses.limits import ROUNDING
from prestress_gui.engine.checks.stresses.zones import bare_joints
from prestress_gui.engine.formula.terms import Array, Mask
from prestress_gui.engine.section.bodies import Body
from prestress_gui.engine.standards.en_1992.combinations import Combinations
from prestress_gui.engine.standards.en_1992.materials import DesignConcrete
from prestress_gui.engine.standards.en_1992.national import NationalParameters
from prestress_gui.units.kinds import LENGTH


@dataclass(frozen=True)
class Face:
    """Arrays are over the grid."""

    body: Body
    name: str  # its key among the fibres
    y: Array
    strength: Array  # in tension; zero at a joint that no prestress crosses
    tension: Extreme  # under the characteristic combination, were it uncracked
    cracks_earlier: Mask  # during construction, though not under that combination

    @property
    def title(self) -> str:
        return f"{self.name.rpartition('_')[2]} of the {self.body.title}"

    @cached_property
    def is_cracked(self) -> Mask:
        is_cracked: Mask = (self.tension.value > self.strength + ROUNDING) | self.cracks_earlier
        return is_cracked


class ServiceState:
    """Every stress is in the long term, with whichever of the upper and the lower prestress is worse."""

    def __init__(
        self, assessment: Assessment, standard: Standard, section: StrengthSection, national: NationalParameters
    ) -> None:
        self.national = national
        self.combinations = Combinations(assessment.live.categories, national)
        self.assessment = assessment
        self.standard = standard
        self.section = section
        self.stresses = ServiceStresses(assessment, standard)
        self.characteristic = self.stresses.combinations.total
        self.in_mesh: Mask = np.arange(len(assessment.grid.x)) < assessment.grid.mesh.stop
        self.faces: list[Face] = []
        for body in assessment.structure.bodies:
            if body.life:
                self.faces += self._faces_of(body)

    def tension(self, face: str, combinations: Sequence[Combination]) -> Extreme:
        return self.stresses.extreme(face, combinations, TENSION)

    def _strength(self, body: Body) -> Array:
        strength = self.assessment.grid.zeros() + DesignConcrete(body, self.national).cracking_stress
        joints = bare_joints(self.assessment.structure, body)
        return strength if joints is None else strength * ~joints

    def _in_construction(self, face: str) -> Array:
        """The greatest tension after a later load. That of stressing has a limit of its own."""
        instants = self.assessment.response.instants
        stresses = [each.fibres[face] for each in instants if each.cause == "loading" and face in each.fibres]
        return reduce(np.maximum, stresses, self.assessment.grid.zeros())

    def _faces_of(self, body: Body) -> list[Face]:
        zeros = self.assessment.grid.zeros()
        strength = self._strength(body)
        faces = []
        for name, y in zip(body.faces, (body.top, body.bottom), strict=True):
            tension = self.tension(name, self.characteristic)
            cracks_earlier = (self._in_construction(name) > strength + ROUNDING) & (
                tension.value <= strength + ROUNDING
            )
            face = Face(
                body=body, name=name, y=zeros + y, strength=strength, tension=tension, cracks_earlier=cracks_earlier
            )
            faces.append(face)
        return faces

    @cached_property
    def cracked_faces(self) -> list[Face]:
        return [face for face in self.faces if (face.is_cracked & self.in_mesh).any()]

    def first_place(self, where: Mask) -> str:
        """In words, such as "x = 3.20 m"."""
        x = self.assessment.grid.x[where].min()
        return f"x = {self.assessment.project.display.text(x, LENGTH)}"
