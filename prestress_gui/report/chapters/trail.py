"""Picks out the steps that lead to a result, and leaves out what has been worked already."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from prestress_gui.engine.formula.terms import Symbol, Term
from prestress_gui.engine.formula.worksheet import Step, Worksheet
from prestress_gui.report.formulas import StepWriter, symbols_in

_MOST_TERMS = 12  # in a sum that is written out
_MOST_ALIKE = 2  # tendons or layers for which one formula is written out each time
_LIKEWISE = "Likewise"
_INDEX = re.compile(r",\d+")
Identity = tuple[str, str]


def _has_a_long_sum(step: Step) -> bool:
    terms = [step.formula] if step.formula else []
    while terms:
        operands = terms.pop().operands
        if len(operands) > _MOST_TERMS:
            return True
        terms += operands
    return False


def _numbers_in(step: Step, writer: StepWriter) -> tuple[Identity, ...]:
    """Its result, and then each symbol that it is found from."""
    operands = symbols_in(step.formula) if step.formula else filter(None, [step.mean_of])
    return tuple(map(writer.identity, (step.result, *operands)))


def _form(term: Term) -> object:
    """The same for one formula, whichever tendon or layer it is of."""
    if isinstance(term, Symbol):
        return _INDEX.sub("", term.name)
    return (term.operator, *map(_form, term.operands)) if term.operands else float(term.value)


def _repeats(steps: Iterable[Step]) -> set[int]:
    """The ids of all but the first of each formula that many tendons or layers share."""
    alike: dict[object, dict[str, Step]] = defaultdict(dict)
    for step in steps:
        if step.formula and _INDEX.search(step.result.name):
            alike[_form(step.result), _form(step.formula)].setdefault(step.result.name, step)
    return {id(step) for group in alike.values() if len(group) > _MOST_ALIKE for step in list(group.values())[1:]}


class Trail:
    """Remembers each formula that the sheets have worked."""

    def __init__(self, writes_repeats: bool) -> None:
        self._writes_repeats = writes_repeats
        self._worked: set[tuple[Identity, ...]] = set()
        self._forms: set[object] = set()
        self.averaged: list[Symbol] = []  # whose means they have used

    def _is_worked(self, step: Step, writer: StepWriter, earlier: Mapping[Symbol, Step]) -> bool:
        """With all that leads to it. A tendon may yield at two places, but each has its own reason."""
        if not step.formula:
            return True
        if _numbers_in(step, writer) not in self._worked:
            return False
        leading = (earlier[symbol] for symbol in set(symbols_in(step.formula)) if symbol in earlier)
        return all(_has_a_long_sum(other) or self._is_worked(other, writer, earlier) for other in leading)

    def _shortened(self, step: Step, writer: StepWriter) -> Step:
        if _has_a_long_sum(step):
            return replace(step, formula=None, source="Summed over all the tendons")
        if step.formula and _numbers_in(step, writer) in self._worked:
            return replace(step, formula=None, source="As worked above")
        return step

    def for_one_of(self, count: int, sheets: Sequence[Worksheet]) -> Sequence[Worksheet]:
        """The sheets of one among that many tendons, with each formula written out for the first that uses it."""
        if self._writes_repeats or count <= _MOST_ALIKE:
            return sheets
        known = set(self._forms)

        def shortened(step: Step) -> Step:
            if not step.formula:
                return step
            self._forms.add(form := _form(step.formula))
            return replace(step, formula=None, source=_LIKEWISE) if form in known else step

        return [replace(sheet, steps=list(map(shortened, sheet.steps))) for sheet in sheets]

    def leading_to(
        self, sheets: Sequence[Worksheet], writer: StepWriter, is_wanted: Callable[[Worksheet, Step], bool]
    ) -> list[Worksheet]:
        """The wanted steps and those that their formulas need, each once and in their order."""
        applying = [sheet for sheet in sheets if sheet.applies is None or sheet.applies[writer.point]]
        by_result = {step.result: step for sheet in applying for step in sheet.steps}
        needed: dict[str, set[Identity]] = {}  # by name, so that most steps are passed over unread
        kept: dict[Identity, tuple[int, Step]] = {}
        for number, sheet in reversed(list(enumerate(applying))):
            for step in reversed(sheet.steps):
                sought = needed.get(step.result.name, set())
                if not (is_wanted(sheet, step) or (sought and writer.identity(step.result) in sought)):
                    continue
                shortened = self._shortened(step, writer)
                ends_here = _has_a_long_sum(step) or self._is_worked(step, writer, by_result)
                result, *operands = _numbers_in(shortened if ends_here else step, writer)
                sought.discard(result)
                kept.pop(result, None)  # an earlier step that says the same takes its place
                kept[result] = (number, shortened)
                for operand in operands:
                    needed.setdefault(operand[0], set()).add(operand)

        trimmed = [replace(sheet, steps=[]) for sheet in applying]
        repeats = set() if self._writes_repeats else _repeats(step for _, step in reversed(kept.values()))
        for number, step in reversed(kept.values()):
            self._worked.add(_numbers_in(step, writer))
            if step.mean_of and step.mean_of not in self.averaged:
                self.averaged.append(step.mean_of)
            is_repeat = id(step) in repeats
            trimmed[number].steps.append(replace(step, formula=None, source=_LIKEWISE) if is_repeat else step)
        return [sheet for sheet in trimmed if sheet.steps]
