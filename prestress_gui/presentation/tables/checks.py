"""The checks as tables, and the verdict on them all with its scope."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.check import Check
from prestress_gui.presentation.kit.table import ABSENT, ResultTable, face_name, heading
from prestress_gui.units import kinds
from prestress_gui.units.display import Display, significant

_STAGE_NAMES = {"final": "Long term", "lock-off": "Lock-off"}
_TIME_STEP = re.compile(r"From \S+ to \S+ days")


def event_at(event: str, age: float) -> str:
    """A step of time is named for the age that it reaches, since where it began means nothing to a check."""
    days = significant(age, 4)
    when = "at 1 day" if days == "1" else f"at {days} days"
    return f"Creep and shrinkage {when}" if _TIME_STEP.fullmatch(event) else f"{event} {when}"


def what_governs(check: Check) -> str:
    """The stage or the combination of loads, and the arrangement of live load."""
    when = check.event or _STAGE_NAMES.get(check.stage, check.stage.capitalize())
    if check.age is not None:
        when = event_at(when, check.age)
    return ", ".join(filter(None, [when, check.arrangement]))


def where_it_is(check: Check) -> str:
    """The tendon, or the concrete's face. A face is the member's own unless another concrete is named."""
    return face_name(check.fibre) if check.fibre else check.tendon or ""


def checked_number(display: Display, value: float, kind: kinds.Kind) -> str:
    """A count, as of debonded strands, has no trailing zeros."""
    return significant(value, 4) if kind is kinds.NUMBER else display.number(value, kind)


def failures_first(checks: Sequence[Check]) -> list[Check]:
    """The order of every table of checks: the worst failure first, and those that pass as they were made."""
    return sorted(checks, key=lambda check: 0.0 if check.passes else -(check.ratio or math.inf))


def _cells(analysis: Analysis, check: Check) -> dict[str, str]:
    """By the name of their column."""
    display = analysis.project.display
    return {
        "Check": check.title,
        "Where": where_it_is(check),
        "x": display.number(check.x, kinds.LENGTH),
        "Stress": display.number(check.demand, check.kind),
        "Demand": checked_number(display, check.demand, check.kind),
        "Limit": checked_number(display, check.capacity, check.kind),
        "Unit": display.label(check.kind),
        "Ratio": ABSENT if check.ratio is None else f"{check.ratio:.3f}",
        "Verdict": "passes" if check.passes else "FAILS",
        "Governed by": what_governs(check),
        "Source": check.source.removeprefix(f"{analysis.standard.title}, "),
    }


def _table(analysis: Analysis, title: str, names: Sequence[str], checks: Sequence[Check]) -> ResultTable:
    checks = failures_first(checks)
    headings = {"x": heading(analysis.project.display, "x", kinds.LENGTH)}
    headings["Source"] = f"Source\n{analysis.standard.title}"
    numbers = ("x", "Stress", "Demand", "Limit", "Ratio")
    all_cells = [_cells(analysis, check) for check in checks]
    return ResultTable(
        title=title,
        headings=[headings.get(name, name) for name in names],
        rows=[[cells[name] for name in names] for cells in all_cells],
        text_columns=frozenset(column for column, name in enumerate(names) if name not in numbers),
        places=[check.x for check in checks],
        failed_rows=frozenset(row for row, check in enumerate(checks) if not check.passes),
    )


def checks_table(analysis: Analysis, checks: Sequence[Check] | None = None) -> ResultTable:
    names = ["Check", "Where", "x", "Stress", "Limit", "Unit", "Ratio", "Verdict", "Governed by", "Source"]
    return _table(analysis, "Stress checks", names, analysis.checks if checks is None else checks)


def telling_stress_checks(analysis: Analysis) -> list[Check]:
    """All of the concrete's. Of the tendons, each that fails, or else the one that is nearest to each limit."""
    telling = []
    for check in analysis.checks:
        rivals = [other for other in analysis.checks if other.tendon and other.key == check.key] if check.tendon else []
        if not (rivals and check.passes) or check is max(rivals, key=lambda other: other.ratio or 0.0):
            telling.append(check)
    return telling


def strength_table(analysis: Analysis) -> ResultTable:
    """The design checks: all but those of the stresses."""
    names = ["Check", "x", "Demand", "Limit", "Unit", "Ratio", "Verdict", "Governed by", "Source"]
    return _table(analysis, "Design checks", names, analysis.findings.checks)


def every_check_table(analysis: Analysis) -> ResultTable:
    """Every check, and then what was not checked. Those last rows have no place."""
    names = ["Check", "Ratio", "Verdict", "Where", "x", "Demand", "Limit", "Unit", "Governed by", "Source"]
    table = _table(analysis, "Checks", names, analysis.all_checks)
    rows = table.rows + [
        [f"Not checked: {subject}", *[""] * (len(names) - 1)] for subject in analysis.findings.not_checked
    ]
    headings = [analysis.project.display.heading(name, kinds.LENGTH) if name == "x" else name for name in names]
    return replace(table, headings=headings, rows=rows, wide_rows=frozenset(range(len(table.rows), len(rows))))


def scope_table(analysis: Analysis) -> ResultTable:
    return ResultTable(
        title="Not checked",
        headings=[f"Asked by {analysis.standard.title}, and left to the engineer"],
        rows=[[subject] for subject in analysis.findings.not_checked],
        text_columns=frozenset({0}),
    )


def standard_applied(analysis: Analysis) -> str:
    if other := analysis.findings.other_standard:
        return f"{analysis.standard.title} for stresses and {other} for the rest"
    return analysis.standard.title


def tally(analysis: Analysis) -> str:
    """The standard, the count and what fails. It is only ever shown with the ``scope``."""
    checks = analysis.all_checks
    failed = [check.title for check in checks if not check.passes]
    standard = standard_applied(analysis)
    if not failed:
        return f"All {len(checks)} checks pass under {standard}."
    verb = "fails" if len(failed) == 1 else "fail"
    return f"{len(failed)} of {len(checks)} checks {verb} under {standard}: {'; '.join(dict.fromkeys(failed))}."


def governing_check(analysis: Analysis) -> Check | None:
    """The worst failure, or else what is nearest to one. A tendon's stress or a count is at its limit on purpose."""
    checks = failures_first(analysis.all_checks)
    if checks and not checks[0].passes:
        return checks[0]
    of_the_member = [check for check in checks if not (check.tendon or check.kind is kinds.NUMBER)]
    return max(of_the_member, key=lambda check: check.ratio or 0.0, default=None)


def _in_brief(analysis: Analysis, check: Check) -> str:
    """A failure never reads as 100 %."""
    place = f"{where_it_is(check)} at x = {analysis.project.display.text(check.x, kinds.LENGTH)}".strip()
    parts = [check.title[0].lower() + check.title[1:], place]
    if check.ratio is not None:
        percent = round(100 * check.ratio)
        parts.append(f"{percent if check.passes else max(percent, 101)} %")
    return ", ".join(filter(None, [*parts, check.arrangement]))


def headline(analysis: Analysis) -> str:
    """The verdict in one line, with what governs it."""
    checks = analysis.all_checks
    standard = standard_applied(analysis)
    governing = governing_check(analysis)
    if failures := sum(not check.passes for check in checks):
        assert governing
        return f"Fails {failures} of {len(checks)} checks under {standard}: {_in_brief(analysis, governing)}"
    nearest = f". Nearest: {_in_brief(analysis, governing)}" if governing else ""
    return f"Passes all {len(checks)} checks under {standard}{nearest}"


def in_one_line(subjects: Sequence[str]) -> str:
    return " · ".join(subjects)  # they have commas and semicolons of their own


def scope(analysis: Analysis) -> str:
    subjects = analysis.findings.not_checked
    return f"Not checked: {in_one_line(subjects)}." if subjects else ""


def verdict(analysis: Analysis) -> str:
    return f"{tally(analysis)} {scope(analysis)}".strip()
