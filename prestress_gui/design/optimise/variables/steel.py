"""The amounts of steel that one tendon may have."""

from dataclasses import dataclass

from prestress_gui.design.amounts import Counted, with_amount
from prestress_gui.design.optimise.variables.strand_rows import lowest_height, places_in_turn, stands_in_pairs
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.section.webs import webs_of
from prestress_gui.model.project import Data, Project
from prestress_gui.model.tendons import Tendon, pattern_of

_MOST_IN_A_DUCT = 55
_MOST_OF_ANY = 2000
_MOST_WEBS = 4  # a slab with more has its steel spread as it comes


@dataclass(frozen=True)
class Amount:
    """Counted in lots: a pair of strands on the grid, a tendon for each web, or else one."""

    counted: Counted
    lot: int
    start: int
    least: int
    most: int
    area: float  # of a lot
    length: float  # along the member
    places: Array | None  # on the strand grid, in the order that they are filled

    def keys(self, project: Project, tendon: Tendon, lots: int) -> tuple[Data, float]:
        """What changes in the tendon, and how far that raises its centroid."""
        if lots == self.start:
            return {}, 0.0
        number = lots * self.lot
        keys = with_amount(project, tendon, self.counted, number)
        if self.places is None:
            return keys, 0.0
        strands = number * _others(tendon, self.counted)
        centroid, pattern = pattern_of(project.display, self.places[:strands].tolist())
        return keys | {"pattern": pattern}, centroid - lowest_height(tendon)


def _others(tendon: Tendon, counted: Counted) -> int:
    """The strands in each thing that is counted."""
    return tendon.count if counted == "strands" else tendon.strands


def _lot(project: Project, tendon: Tendon, counted: Counted) -> int:
    number: int = getattr(tendon, counted)
    if tendon.strand_places:
        return 2 if stands_in_pairs(tendon) and _others(tendon, counted) % 2 else 1
    webs = webs_of(project.sections[project.member.section])
    is_shared = counted == "count" or (tendon.is_pretensioned and tendon.count == 1)
    return webs.count if webs and is_shared and webs.count <= _MOST_WEBS and number % webs.count == 0 else 1


def amount_of(project: Project, tendon: Tendon, choice: Counted | None) -> Amount:
    """With no ``choice``, it stays as it is."""
    counted = choice or "strands"
    lot = _lot(project, tendon, counted)
    start = getattr(tendon, counted) // lot
    strands_in_a_lot = lot * _others(tendon, counted)
    places = places_in_turn(project, tendon) if tendon.strand_places else None
    if places is not None:
        most = len(places) // strands_in_a_lot
    else:
        most = (_MOST_IN_A_DUCT if counted == "strands" and not tendon.is_pretensioned else _MOST_OF_ANY) // lot
    return Amount(
        counted=counted,
        lot=lot,
        start=start,
        least=1 if choice else start,
        most=max(most, start) if choice else start,
        area=strands_in_a_lot * float(project.steels[tendon.steel].area),
        length=tendon.profile[-1].x - tendon.profile[0].x,
        places=places,
    )
