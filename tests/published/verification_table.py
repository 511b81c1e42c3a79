"""Writes docs/verification-table.md: ``python -m tests.published.verification_table``."""

from pathlib import Path

from prestress_gui import analyse, load
from prestress_gui.measured.validation import records, stiffness_scaled_records
from prestress_gui.presentation.tables.validation import (
    STIFFNESS_NOTE,
    VALIDATION_NOTE,
    elastic_table,
    record_table,
    stiffness_table,
)
from tests.published.cases import CHECKS, in_engine_units, values_by_name
from tests.published.txdot_designs import METHODS, differences

PAGE = Path(__file__).parents[2] / "docs" / "verification-table.md"


def table(headings, rows):
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [headings, ["---"] * len(headings), *rows])


def case_rows(path, check):
    results = analyse(load(path.with_suffix(".prestress")), check.get("method"), at=check.get("at"))
    found = values_by_name(results.to_dict(), check)
    for name, expected in check["values"].items():
        if isinstance(expected, bool):
            numbers, holds = [str(expected), "", str(found[name])], found[name] is expected
        else:
            unit = expected[0].split()[1]
            numbers = [*expected, f"{round(found[name] / in_engine_units(f'1 {unit}'), 4) + 0.0:.4g} {unit}"]
            numbers = [number.removesuffix(" 1") for number in numbers]  # a pure number's unit
            holds = abs(found[name] - in_engine_units(expected[0])) <= in_engine_units(expected[1])
        cells = [path.stem, results.method, check.get("at", ""), f"`{name}`", check["origin"], *numbers]
        yield [cell.replace("*", "·") for cell in cells] + ["yes" if holds else "**no**"]


def design_row(method):
    found = differences(method)
    counts = len(found), found.count(0), sum(abs(strands) <= 2 for strands in found), -min(found), max(found)
    return [method, *map(str, counts)]


def page():
    rows = [row for path, check in CHECKS for row in case_rows(path, check)]
    both = records(has_measured_modulus=True), records(has_measured_modulus=False)
    record, elastic = record_table(*both), elastic_table(*both)
    stiffness = stiffness_table(both[0], stiffness_scaled_records())
    parts = [
        "# Verification table",
        "Written by `python -m tests.published.verification_table`. [Verification](verification.md) gives the sources.",
        "## Measured girders",
        VALIDATION_NOTE,
        table([heading.replace("\n", " ") for heading in record.headings], record.rows),
        f"{elastic.title}:",
        table([heading.replace("\n", " ") for heading in elastic.headings], elastic.rows),
        "## Scaled by stiffness",
        STIFFNESS_NOTE,
        table([heading.replace("\n", " ") for heading in stiffness.headings], stiffness.rows),
        "## Standard TxDOT designs",
        "Strands by `prestress design`, against appendix F of the same report.",
        table(["Method", "Rows", "The same", "Within two", "Most fewer", "Most extra"], map(design_row, METHODS)),
        "## Worked cases",
        f"{sum(row[-1] == 'yes' for row in rows)} of {len(rows)} values hold.",
        table(["Case", "Method", "At", "Value", "Origin", "Expected", "Tolerance", "Found", "Holds"], rows),
    ]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
