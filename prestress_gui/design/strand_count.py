"""The fewest strands that pass, found by counting up. Halving would not do: more mend some checks and break others."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.rules import CheckRule, Remedy
from prestress_gui.errors import InputError


@dataclass(frozen=True)
class Attempt:
    count: int
    analysis: Analysis
    failures: list[Check]  # only those that the search is to mend

    @property
    def rank(self) -> tuple[bool, float]:
        """The least is the nearest to passing."""
        return not self.analysis.passes, sum(check.excess / max(abs(check.capacity), 1) for check in self.failures)

    @property
    def crushing(self) -> set[CheckRule]:
        """The limits on compression at stressing that it fails."""
        return {check.rule for check in self.failures if check.rule.remedies[0] is Remedy.EARLY_STRENGTH}


@dataclass(frozen=True)
class Fewest:
    attempt: Attempt  # the first that passes, or else the nearest
    governs: list[Check]  # what the last attempt to fail failed


def count_up(counts: Iterable[int], attempt: Callable[[int], Attempt]) -> Fewest:
    """Stops early where more strands begin to crush the concrete, or can no longer be analysed."""
    nearest: Attempt | None = None
    previous: Attempt | None = None
    for count in counts:
        try:
            tried = attempt(count)
        except InputError:
            if nearest is None:
                raise
            break
        if not tried.failures:
            return Fewest(tried, previous.failures if previous else [])
        if nearest is None or tried.rank < nearest.rank:
            nearest = tried
        begins_to_crush = previous is not None and bool(tried.crushing - previous.crushing)
        previous = tried
        if begins_to_crush:
            break
    assert nearest and previous
    return Fewest(nearest, previous.failures)
