"""Solves for one input of a project: a tendon's strands, or f′ci."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from prestress_gui.design.amounts import NOUNS, Counted, what_is_counted, with_amount
from prestress_gui.design.concrete_strength import failures_at_stressing, least_strength, typed_strength
from prestress_gui.design.strand_count import Attempt, count_up
from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.rules import Remedy
from prestress_gui.errors import InputError
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.validation import validated
from prestress_gui.model.tendons import Tendon
from prestress_gui.units.quantity import Quantity

Checkpoint = Callable[[], None] | None

_MOST_STRANDS = 400
_WEAKEST_AT_TRANSFER = 7.1  # MPa


@dataclass(frozen=True)
class Strands:
    counted: Counted
    count: int
    changes: Data  # to the tendon
    still_failing: list[str]  # the titles of checks that are for stirrups, bars or detailing to mend


def _mended_by_strands(checks: Iterable[Check]) -> list[Check]:
    remedies = {Remedy.PRESTRESS, Remedy.JACKING}
    return [check for check in checks if not check.passes and remedies.intersection(check.rule.remedies)]


def _named(checks: Iterable[Check]) -> str:
    return "; ".join(dict.fromkeys(check.title.lower() for check in checks))


def fewest_strands(project: Project, index: int, checkpoint: Checkpoint = None) -> Strands:
    """Or tendons, where they come in one size. Every count is tried, from one."""
    entered = project.tendons[index]
    typed = entered.model_dump(mode="json", exclude_unset=True, exclude={"pattern"})
    counted = what_is_counted(project, entered)

    def attempt(count: int) -> Attempt:
        tendons = list(project.tendons)
        if changes := with_amount(project, entered, counted, count):
            tendons[index] = validated(Tendon, typed | changes)
        if checkpoint:
            checkpoint()
        analysis = analyse(project.model_copy(update={"tendons": tuple(tendons)}), at=[], checkpoint=checkpoint)
        return Attempt(count, analysis, _mended_by_strands(analysis.all_checks))

    found = count_up(range(1, max(_MOST_STRANDS, 2 * getattr(entered, counted))), attempt).attempt
    if found.failures:
        nearest = f"The nearest is {found.count}, which fails: {_named(found.failures)}."
        raise InputError.at((), f"No number of {NOUNS[counted]} passes. {nearest}")
    return Strands(
        counted=counted,
        count=found.count,
        changes=with_amount(project, entered, counted, found.count),
        still_failing=list(dict.fromkeys(check.title for check in found.analysis.failures)),
    )


def least_transfer_strength(project: Project, checkpoint: Checkpoint = None) -> Quantity:
    """For the checks at each stressing, in round steps up to f′c."""
    display = project.display
    concrete = project.concretes[project.concrete_name]

    def failures(strength: float) -> list[Check]:
        if checkpoint:
            checkpoint()
        return failures_at_stressing(project, strength, checkpoint)

    if failed := failures(concrete.fc):
        events = "; ".join(dict.fromkeys(check.event for check in failed))
        cause = f"No strength up to f′c, {concrete.fc.text}, passes. Still failing: {_named(failed)} ({events})."
        raise InputError.at((), cause)
    found = least_strength(display.system, _WEAKEST_AT_TRANSFER, concrete.fc, lambda strength: not failures(strength))
    return typed_strength(project, found or concrete.fc)
