"""Solves for one input of a project: a tendon's strands, or f′ci."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from prestress_gui.design.amounts import NOUNS, Counted, what_is_counted, with_amount
from prestress_gui.design.concrete_strength import least_strength
from prestress_gui.design.strand_count import Attempt, count_up
from prestress_gui.engine.analysis import Analysis, analyse
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.rules import Remedy
from prestress_gui.errors import InputError
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.validation import validated
from prestress_gui.model.tendons import Tendon
from prestress_gui.units.kinds import CONCRETE_STRESS
from prestress_gui.units.quantity import Quantity, parse_quantity

Checkpoint = Callable[[], None] | None

_MOST_STRANDS = 400
_WEAKEST_AT_TRANSFER = 7.1  # MPa


@dataclass(frozen=True)
class Strands:
    counted: Counted
    count: int
    changes: Data  # to the tendon
    still_failing: list[str]  # the titles of checks that are for stirrups, bars or detailing to mend


def _analysed(project: Project, checkpoint: Checkpoint) -> Analysis:
    if checkpoint:
        checkpoint()
    return analyse(project, at=[], checkpoint=checkpoint)


def _failures(checks: Iterable[Check], *remedies: Remedy) -> list[Check]:
    """Those that one of the remedies could mend."""
    return [check for check in checks if not check.passes and any(each in check.rule.remedies for each in remedies)]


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
        analysis = _analysed(project.model_copy(update={"tendons": tuple(tendons)}), checkpoint)
        return Attempt(count, analysis, _failures(analysis.all_checks, Remedy.PRESTRESS, Remedy.JACKING))

    found = count_up(range(1, max(_MOST_STRANDS, 2 * getattr(entered, counted))), attempt).attempt
    if found.failures:
        nearest = f"The nearest is {found.count}, which fails: {_named(found.failures)}."
        raise InputError.at((), f"No number of {NOUNS[counted]} passes. {nearest}")
    return Strands(
        counted=counted,
        count=found.count,
        changes=with_amount(project, entered, counted, found.count),
        still_failing=list(dict.fromkeys(check.title for check in found.analysis.all_checks if not check.passes)),
    )


def least_transfer_strength(project: Project, checkpoint: Checkpoint = None) -> Quantity:
    """For the checks at each stressing, in round steps up to f′c. The modulus follows it, unless that is entered."""
    display = project.display
    name = project.concrete_name
    concrete = project.concretes[name]

    def typed(strength: float) -> Quantity:
        return parse_quantity(display.typed(strength, CONCRETE_STRESS), CONCRETE_STRESS)

    def failures(strength: float) -> list[Check]:
        concretes = project.concretes | {name: concrete.model_copy(update={"fci": typed(strength)})}
        analysis = _analysed(project.model_copy(update={"concretes": concretes}), checkpoint)
        return _failures(analysis.checks, Remedy.EARLY_STRENGTH)

    if failed := failures(concrete.fc):
        events = "; ".join(dict.fromkeys(check.event for check in failed))
        cause = f"No strength up to f′c, {concrete.fc.text}, passes. Still failing: {_named(failed)} ({events})."
        raise InputError.at((), cause)
    found = least_strength(display.system, _WEAKEST_AT_TRANSFER, concrete.fc, lambda strength: not failures(strength))
    return typed(found or concrete.fc)
