"""Finds the least of one input that passes the checks."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from prestress_gui.design.amounts import NOUNS, Counted, what_is_counted, with_amount
from prestress_gui.engine.analysis import Analysis, analyse
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.checks.rules import Remedy
from prestress_gui.errors import InputError
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.validation import validated
from prestress_gui.model.tendons import Tendon
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import CONCRETE_STRESS
from prestress_gui.units.quantity import Quantity, parse_quantity

Checkpoint = Callable[[], None] | None
_MOST_STRANDS = 400
_STRENGTH_STEPS = {"US": 0.1, "SI": 0.5, "MKS": 5.0}


def strength_step(display: Display) -> float:
    return display.to_engine(_STRENGTH_STEPS[display.system], CONCRETE_STRESS)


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


def _is_for_strands(check: Check) -> bool:
    return Remedy.PRESTRESS in check.rule.remedies or Remedy.JACKING in check.rule.remedies


def _excess(check: Check) -> float:
    return check.excess / max(abs(check.capacity), 1)


def _named(checks: Iterable[Check]) -> str:
    return " and ".join(dict.fromkeys(check.title.lower() for check in checks))


def fewest_strands(project: Project, index: int, checkpoint: Checkpoint = None) -> Strands:
    """Or tendons, where they come in one size. It counts up, since more mend some checks and break others."""
    tendons = list(project.tendons)
    entered = tendons[index]
    typed = entered.model_dump(mode="json", exclude_unset=True, exclude={"pattern"})
    counted = what_is_counted(project, entered)
    best = None
    was_crushed = True
    for strands in range(1, max(_MOST_STRANDS, 2 * getattr(entered, counted))):
        changes = with_amount(project, entered, counted, strands)
        tendons[index] = validated(Tendon, typed | changes) if changes else entered
        try:
            checks = _analysed(project.model_copy(update={"tendons": tuple(tendons)}), checkpoint).all_checks
        except InputError:
            if best is None:
                raise
            break
        failures = [check for check in checks if not check.passes and _is_for_strands(check)]
        if not failures:
            others = [check.title for check in checks if not check.passes]
            return Strands(counted=counted, count=strands, changes=changes, still_failing=list(dict.fromkeys(others)))
        excess = sum(map(_excess, failures))
        if best is None or excess < best[0]:
            best = excess, strands, failures
        is_crushed = any(check.key == "transfer_compression" for check in failures)
        if is_crushed and not was_crushed:  # and more would only crush it further
            break
        was_crushed = is_crushed
    assert best
    cause = f"No number of {NOUNS[counted]} passes. The nearest is {best[1]}, which fails in {_named(best[2])}."
    raise InputError.at((), cause)


def least_transfer_strength(project: Project, checkpoint: Checkpoint = None) -> Quantity:
    """For the checks at each stressing, in round steps up to f′c. The modulus follows it, unless that is entered."""
    display = project.display
    name = project.concrete_name
    concrete = project.concretes[name]
    step = strength_step(display)

    def strength(steps: int) -> Quantity:
        return parse_quantity(display.typed(min(steps * step, concrete.fc), CONCRETE_STRESS), CONCRETE_STRESS)

    def failures(steps: int) -> list[Check]:
        concretes = project.concretes | {name: concrete.model_copy(update={"fci": strength(steps)})}
        checks = _analysed(project.model_copy(update={"concretes": concretes}), checkpoint).checks
        return [check for check in checks if Remedy.EARLY_STRENGTH in check.rule.remedies and not check.passes]

    failing = int(7 / step)
    passing = int(concrete.fc / step) + 1
    if failed := failures(passing):
        events = "; ".join(dict.fromkeys(check.event for check in failed))
        cause = f"No strength up to f′c, {concrete.fc.text}, passes: {_named(failed)} still fails ({events})."
        raise InputError.at((), cause)
    while passing - failing > 1:
        middle = (passing + failing) // 2
        failing, passing = (middle, passing) if failures(middle) else (failing, middle)
    return strength(passing)
