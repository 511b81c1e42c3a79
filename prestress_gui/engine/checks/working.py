"""The steps behind a check."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import overload

from prestress_gui.engine.formula.worksheet import Worksheet


class LaterSheets(Sequence[Worksheet]):
    """Those that ``work`` gives, once someone reads them.

    A recorded step keeps every array in its formula alive, which slows a calculation at hundreds of places. So a
    verdict is worked on ``SCRATCH``, and the same code is run again on a real sheet for printing.
    """

    def __init__(self, work: Callable[[], Sequence[Worksheet]]) -> None:
        self._work = work

    @classmethod
    def of_one(cls, title: str, fill: Callable[[Worksheet], object]) -> "LaterSheets":
        def work() -> list[Worksheet]:
            sheet = Worksheet(title)
            fill(sheet)
            return [sheet]

        return cls(work)

    @cached_property
    def _sheets(self) -> Sequence[Worksheet]:
        return self._work()

    def __len__(self) -> int:
        return len(self._sheets)

    @overload
    def __getitem__(self, index: int) -> Worksheet: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Worksheet]: ...

    def __getitem__(self, index: int | slice) -> Worksheet | Sequence[Worksheet]:
        return self._sheets[index]


@dataclass(frozen=True)
class Working:
    """Values are single numbers, or arrays that are printed at ``place``."""

    sheets: Sequence[Worksheet] = ()
    place: int = 0
    borrowed: Sequence[Worksheet] = ()  # they come first, and the check of flexure has shown their formulas
    also_shown: tuple[str, ...] = ()  # how the names start of steps that matter, though no formula leads back to them
    explains_zero: bool = False  # it is worth printing even where there is no demand
