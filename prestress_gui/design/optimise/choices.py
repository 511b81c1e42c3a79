"""What the user allows the search to change."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from prestress_gui.design.amounts import Counted, what_is_counted
from prestress_gui.model.project import Project
from prestress_gui.model.reading.fields import METRE, About
from prestress_gui.units.kinds import LENGTH

LEAST_RADIUS = About("Least radius", "Of a post-tensioned tendon; by its size unless given", LENGTH, (100, 1e4 * METRE))
MOST_POINTS_IN_A_SPAN = 8
Point = tuple[int, int]  # the tendon's index, and the point's


@dataclass(frozen=True)
class Choices:
    counted: Mapping[int, Counted | None] = field(default_factory=dict)  # by tendon; None keeps its steel
    locked_points: frozenset[Point] = frozenset()
    least_radius: float | None = None

    def counted_in(self, project: Project, index: int) -> Counted | None:
        """Temporary strands are there for lifting, which is not checked, so they stay unless the user frees them."""
        tendon = project.tendons[index]
        return self.counted.get(index, None if tendon.is_temporary else what_is_counted(project, tendon))

    def is_locked(self, project: Project, point: Point) -> bool:
        index, _ = point
        return point in self.locked_points or project.tendons[index].is_temporary or has_too_many_points(project, index)


def has_too_many_points(project: Project, index: int) -> bool:
    """A table of offsets, whose points would move one by one into a wavy line."""
    member = project.member
    bays = len(member.spans) + sum(overhang > 0 for overhang in member.overhangs)
    return len(project.tendons[index].profile) > MOST_POINTS_IN_A_SPAN * bays + 1
