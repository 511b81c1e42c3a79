"""The factors that are in doubt, and how far each may lie from 1 before anything is measured."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist

from prestress_gui.errors import InputError
from prestress_gui.model.materials import FACTOR_RANGES
from prestress_gui.model.project import Project

CAUSES = tuple(FACTOR_RANGES)
# A range under Bounds, an accuracy and a band each hold the truth nine times in ten.
DEVIATIONS_IN_A_RANGE = NormalDist().inv_cdf(0.95)
_FURTHEST = 2.5  # ranges from 1, which is four standard deviations


@dataclass(frozen=True)
class Unknown:
    """A factor that is normally distributed about 1."""

    cause: str  # one of ``CAUSES``, or "relaxation"
    concrete: str  # empty for relaxation
    spread: float  # its range under Bounds, as a fraction

    @property
    def deviation(self) -> float:
        return self.spread / DEVIATIONS_IN_A_RANGE

    @property
    def limits(self) -> tuple[float, float]:
        low, high = FACTOR_RANGES.get(self.cause, (0, 4))
        return max(low, 1 - _FURTHEST * self.spread), min(high, 1 + _FURTHEST * self.spread)

    def quantiles(self, shares: Sequence[float]) -> list[float]:
        normal = NormalDist(1, self.deviation)
        below, within = map(normal.cdf, self.limits)
        return [normal.inv_cdf(below + share * (within - below)) for share in shares]


@dataclass(frozen=True)
class Unknowns:
    sought: list[Unknown]  # of the member's concrete
    others: list[Unknown]  # never adopted, but the band would be too narrow without them

    @property
    def all(self) -> list[Unknown]:
        return self.sought + self.others


def _other_concretes(project: Project) -> list[str]:
    names = [project.deck.concrete] if project.deck else []
    names += [project.sections[part.section].concrete for part in project.parts]
    return [name for name in dict.fromkeys(names) if name and name != project.concrete_name]


def unknowns_of(project: Project) -> Unknowns:
    """A factor whose range is zero is known."""

    def in_doubt(causes: tuple[str, ...], concrete: str) -> list[Unknown]:
        spreads = {cause: getattr(project.bounds, cause) / 100 for cause in causes}
        return [Unknown(cause=cause, concrete=concrete, spread=spread) for cause, spread in spreads.items() if spread]

    sought = in_doubt(CAUSES, project.concrete_name)
    if not sought:
        cause = "is zero, as are those on modulus and shrinkage, which leaves the forecast nothing to find"
        raise InputError.at(("bounds", "creep"), cause)
    others = in_doubt(("relaxation",), "")
    for name in _other_concretes(project):
        others += in_doubt(CAUSES, name)
    return Unknowns(sought=sought, others=others)
