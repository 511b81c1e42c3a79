"""What a loss method is given and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass, field

from prestress_gui.engine.structure import Structure
from prestress_gui.engine.terms import Symbol
from prestress_gui.errors import Problem


@dataclass(frozen=True)
class TendonLosses:
    elastic: Symbol
    long_term: dict[str, Symbol]  # any of "shrinkage", "creep", "relaxation" and "other"


@dataclass(frozen=True)
class Estimate:
    tendons: list[TendonLosses]  # in the structure's order
    warnings: list[Problem] = field(default_factory=list)


@dataclass(frozen=True)
class LossMethod:
    id: str
    title: str
    source: str
    # Records its steps in ``structure.along``. Raises InputError where the method cannot apply.
    estimate: Callable[[Structure], Estimate]
