"""The web that carries shear, and the ducts that pass through it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_gui.engine.checks.strength.flexure.blocks import Outline
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.section import SAME_LEVEL, StrengthSection
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.section.webs import webs_along, webs_of
from prestress_gui.model.tendons import Tendon

_NOT_WEB = 0.1  # of the depth, at each face


def duct_diameter(tendon: Tendon) -> float:
    """Zero for a tendon that has no duct in the concrete, or whose duct was not entered."""
    if tendon.type in ("pretensioned", "external"):
        return 0.0
    return tendon.given_diameter


@dataclass(frozen=True)
class Duct:
    """Those of one tendon entry, at the places."""

    diameter: float
    is_grouted: bool
    y: Array
    per_web: Array  # side by side, in the web that has most; zero beyond its anchors
    width_there: Array  # of all the concrete at its level, which is more than the web's where it is in a flange


@dataclass(frozen=True)
class Web:
    """Arrays are over the places."""

    section: StrengthSection
    places: Places
    width: Array  # the least, of all webs together, with nothing taken off for ducts
    count: Array
    is_entered: bool  # as the bridge's web_width, which is net of ducts already

    @cached_property
    def ducts(self) -> list[Duct]:
        structure = self.section.structure
        ducted = [placed for placed in structure.tendons if duct_diameter(placed.tendon)]
        if self.is_entered or not ducted:
            return []
        outline = Outline(self.section, self.places, structure.bodies[0])
        ducts = []
        for placed in ducted:
            diameter = duct_diameter(placed.tendon)
            depth = self.section.depth_of(self.places, placed.y)
            widths = [outline.width(depth + share * diameter) for share in (-0.5, 0, 0.5)]
            width_there = np.maximum(np.min(widths, axis=0), self.width)
            is_present = placed.acts[self.places.points]
            duct = Duct(
                diameter=diameter,
                is_grouted=placed.tendon.is_bonded,
                y=self.places.take(placed.y),
                per_web=np.ceil(placed.tendon.count / self.count) * is_present,
                width_there=width_there,
            )
            ducts.append(duct)
        return ducts

    def abreast(self, size: Callable[[Duct], Array | float]) -> list[Array]:
        """At each duct's level: the sum of ``size`` over the ducts side by side there in one web, itself included."""
        if not self.ducts:
            return []
        heights = np.array([duct.y for duct in self.ducts])
        radii = np.array([[duct.diameter / 2] for duct in self.ducts])
        sizes = np.array([size(duct) * duct.per_web for duct in self.ducts])
        sums = []
        for duct in self.ducts:
            overlaps = abs(heights - duct.y) < radii + duct.diameter / 2 - SAME_LEVEL
            sums.append((sizes * overlaps).sum(axis=0) * (duct.per_web > 0))
        return sums

    def lost_to_ducts(self, deduction: Callable[[Duct], Array | float]) -> Array:
        """What comes off ``width``, at the worst level, if each duct takes ``deduction`` from its web."""
        lost = np.zeros(len(self.places))
        for duct, in_one_web in zip(self.ducts, self.abreast(deduction), strict=True):
            lost = np.maximum(lost, self.count * in_one_web - (duct.width_there - self.width))
        return np.minimum(lost, self.width)


def _web_widths_of_others(section: StrengthSection) -> list[float] | None:
    """Of the deck and each part. None if one has typed properties."""
    project = section.structure.project
    widths = []
    for body in section.structure.bodies[1:]:
        if body.part is None:
            assert project.deck
            widths.append(float(project.deck.width))
        elif webs := webs_of(project.sections[body.part.section]):
            widths.append(webs.width)
        else:
            return None
    return widths


def _with_other_bodies(section: StrengthSection, own_width: Array, widths: list[float]) -> Array:
    """A rib above or below the member is web too, together with any that stand beside it."""
    member, *others = section.structure.bodies
    lowest = section.bottom + _NOT_WEB * section.height
    highest = section.top - _NOT_WEB * section.height
    least = own_width
    for body, width in zip(others, widths, strict=True):
        if width >= own_width.max():
            continue
        for end in (body.bottom + SAME_LEVEL, body.top - SAME_LEVEL):
            y = np.clip(end, lowest, highest)
            is_web = (body.bottom < y) & (y < body.top) & ((y < member.bottom) | (y > member.top))
            together = sum(b * ((other.bottom < y) & (y < other.top)) for other, b in zip(others, widths, strict=True))
            least = np.where(is_web, np.minimum(least, together), least)
    return least


def web_at(section: StrengthSection, places: Places) -> Web | None:
    """None where a section has no shape and no width was entered."""
    structure = section.structure
    bridge = structure.project.bridge
    if bridge and bridge.web_width:
        width = places.take(float(bridge.web_width))
        return Web(section=section, places=places, width=width, count=places.take(1.0), is_entered=True)
    webs = webs_along(structure.project, structure.grid)
    other_widths = _web_widths_of_others(section)
    if webs is None or other_widths is None:
        return None
    width = places.take(_with_other_bodies(section, webs.width, other_widths) if other_widths else webs.width)
    return Web(section=section, places=places, width=width, count=places.take(webs.count), is_entered=False)
