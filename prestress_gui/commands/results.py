"""``run`` and ``sheet``."""

from pathlib import Path

from prestress_gui.commands.common import (
    Commands,
    Options,
    add_command,
    add_file,
    add_json,
    add_method,
    chosen_method,
    given_project,
    show,
    warn,
    write_output,
)
from prestress_gui.engine.analysis import analyse
from prestress_gui.model.reading.consistency import read_places
from prestress_gui.presentation.exports.json_result import json_result
from prestress_gui.presentation.exports.spreadsheets import spreadsheet
from prestress_gui.presentation.exports.text_result import every_table, text_result


def _run(options: Options) -> None:
    project = given_project(options)
    analysis = analyse(project, chosen_method(options), read_places(project, options.at or (), "--at") or None)
    if options.output:
        tables = spreadsheet(every_table(analysis, for_export=True), options.output.suffix)
        write_output(options.output, tables, options.file)
    if options.json or not options.output:
        show(json_result(analysis) if options.json else text_result(analysis))


def _sheet(options: Options) -> None:
    from prestress_gui.report.sheets import calculation_sheets  # loading Typst would slow every other command

    project = given_project(options)
    printed = calculation_sheets(
        project.with_method(chosen_method(options)), read_places(project, options.at or (), "--at")
    )
    write_output(options.output, printed.pdf, options.file)
    warn(printed.warnings)


def add_to(commands: Commands) -> None:
    run = add_command(commands, "run", "print a project's results", _run)
    sheet = add_command(commands, "sheet", "write the calculation sheets as a PDF", _sheet)
    for command, purpose in ((run, "a station to report"), (sheet, "a station to calculate in full")):
        add_file(command)
        add_method(command)
        command.add_argument(
            "--at", action="append", metavar="LENGTH", help=f'{purpose}, such as "9 ft"; may be repeated'
        )
    add_json(run)
    run.add_argument("-o", "--output", type=Path, metavar="OUT", help="write every table to an .xlsx or .csv file")
    sheet.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf", help="the PDF to write")
