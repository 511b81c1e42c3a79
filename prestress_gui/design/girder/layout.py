"""Strands on a girder's grid: the order in which it fills, and the tendons that they make."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from prestress_gui.design.girder.bare_girder import STEEL
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.section.clearance import strand_grid
from prestress_gui.engine.section.gross import section_rings
from prestress_gui.model.project import Data, Project
from prestress_gui.model.section.sections import Section
from prestress_gui.model.tendons import Tendon, pattern_of
from prestress_gui.units.kinds import DIMENSION, LENGTH

FIRST_ROW = 63.5  # mm
PITCH = 50.8  # mm
HOLD_DOWN = 0.4  # of the span, from each bearing
_HIGHEST_FILL = 0.6  # of the depth


@dataclass(frozen=True)
class Pairs:
    """Strands go in pairs, one each side of the centre. These are in the order of filling."""

    across: Array
    up: Array
    top_row: float

    def first(self, count: int) -> "Pairs":
        return Pairs(across=self.across[:count], up=self.up[:count], top_row=self.top_row)


@dataclass(frozen=True)
class Group:
    pairs: Sequence[int]
    rise: float = 0.0  # at the ends
    debond: float = 0.0


@lru_cache(maxsize=64)
def grid_pairs(section: Section) -> Pairs:
    """Row by row from the bottom: a pair in the web first, to be harped, and then from the outside inwards."""
    across, up = strand_grid(section_rings(section), FIRST_ROW, PITCH).T
    top_row = float(up.max())
    usable = (across > 0) & (up <= _HIGHEST_FILL * top_row)
    in_web = (across < PITCH) & (len(np.unique(up[abs(across) < PITCH])) == len(np.unique(up)))
    order = np.lexsort((-across[usable], ~in_web[usable], up[usable]))
    return Pairs(across=across[usable][order], up=up[usable][order], top_row=top_row)


def _tendon(project: Project, pairs: Pairs, group: Group) -> Tendon:
    display = project.display
    member = project.member
    places = [(side * float(pairs.across[pair]), float(pairs.up[pair])) for pair in group.pairs for side in (-1, 1)]
    centroid, pattern = pattern_of(display, places)
    held = member.overhangs[0] + HOLD_DOWN * member.spans[0]
    sleeve = display.typed(group.debond, LENGTH)
    name = f"Debonded {sleeve}" if group.debond else "Straight"
    points = [(0.0, 0.0), (member.length, 0.0)]
    if group.rise:
        name = "Harped"
        points = [(0.0, group.rise), (held, 0.0), (member.length - held, 0.0), (member.length, group.rise)]
    data: Data = {
        "name": name,
        "type": "pretensioned",
        "steel": STEEL,
        "strands": len(places),
        "jacking": 0.75,
        "pattern": pattern,
        "profile": [
            {"x": display.typed(x, LENGTH, 10), "y": display.typed(centroid + rise, DIMENSION, 7)} for x, rise in points
        ],
    }
    return Tendon.model_validate(data | ({"debond": [sleeve] * 2} if group.debond else {}))


def with_strands(bare: Project, pairs: Pairs, groups: Sequence[Group] = ()) -> Project:
    """Pairs that are in no group are straight and bonded."""
    grouped = {pair for group in groups for pair in group.pairs}
    straight = Group([pair for pair in range(len(pairs.up)) if pair not in grouped])
    tendons = tuple(_tendon(bare, pairs, group) for group in (straight, *groups) if len(group.pairs))
    return bare.model_copy(update={"tendons": tendons})
