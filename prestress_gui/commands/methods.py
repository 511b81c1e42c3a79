"""``compare`` and ``validate``."""

import textwrap

from prestress_gui.commands.common import Commands, Options, add_command, add_file, add_json, given_project, show
from prestress_gui.comparison.methods import compare
from prestress_gui.engine.analysis import prepare
from prestress_gui.measured.validation import records, stiffness_scaled_records
from prestress_gui.model.reading.consistency import read_places
from prestress_gui.presentation.exports.methods_json import comparison_json, validation_json
from prestress_gui.presentation.exports.text_result import lay_out
from prestress_gui.presentation.tables.comparison import comparison_notes, comparison_table, method_rows
from prestress_gui.presentation.tables.validation import (
    STIFFNESS_NOTE,
    VALIDATION_NOTE,
    elastic_table,
    record_table,
    stiffness_table,
)
from prestress_gui.units.kinds import LENGTH


def _wrapped(text: str) -> str:
    return textwrap.fill(text, 110)


def _compare(options: Options) -> None:
    project = given_project(options)
    x = project.member.main_midspan if options.at is None else read_places(project, [options.at], "--at")[0]
    shared = prepare(project, [x])
    comparison = compare(shared)
    display = project.display
    if options.json:
        show(comparison_json(comparison))
        return
    present = {
        index: placed.tendon.name
        for index, placed in enumerate(shared.tendons)
        if placed.is_present[shared.stations[0]]
    }
    tables = [
        lay_out(
            comparison_table(
                display, f"{name} at x = {display.text(x, LENGTH)}", method_rows(project, comparison, index)
            )
        )
        for index, name in (present or {0: "Concrete"}).items()
    ]
    show(
        "\n\n".join([project.project.title, *tables, "\n".join(comparison_notes(method_rows(project, comparison, 0)))])
    )


def _validate(options: Options) -> None:
    measured = records(has_measured_modulus=True)
    formula = records(has_measured_modulus=False)
    scaled = stiffness_scaled_records()
    if options.json:
        show(validation_json(measured, formula, scaled))
    else:
        total, elastic = (lay_out(make(measured, formula)) for make in (record_table, elastic_table))
        stiffness = lay_out(stiffness_table(measured, scaled))
        show("\n\n".join([total, _wrapped(VALIDATION_NOTE), elastic, stiffness, _wrapped(STIFFNESS_NOTE)]))


def add_to(commands: Commands) -> None:
    command = add_command(commands, "compare", "show every loss method side by side", _compare)
    add_file(command)
    command.add_argument("--at", metavar="LENGTH", help="the station; the longest span's middle unless given")
    add_json(command)
    add_json(add_command(commands, "validate", "run every method on 30 girders whose loss was measured", _validate))
