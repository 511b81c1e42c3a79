"""The ``prestress`` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.methods import METHODS, find_method
from prestress_gui.errors import InputError
from prestress_gui.files.project_file import read_project
from prestress_gui.files.writing import write_whole
from prestress_gui.model.consistency import read_places
from prestress_gui.presentation.json_result import json_result
from prestress_gui.presentation.text_result import text_result
from prestress_gui.version import __version__

BAD_INPUT = 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="prestress", description="Prestress losses and concrete stresses.")
    parser.add_argument("--version", action="version", version=f"Prestress {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    run = commands.add_parser("run", help="print the results", description="Print a project's results.")
    sheet = commands.add_parser("sheet", help="write the calculation sheets", description="Write the sheets as a PDF.")
    for command, purpose in ((run, "a station to report"), (sheet, "a station to calculate in full")):
        command.add_argument("file", type=Path, metavar="FILE", help="a .prestress project")
        command.add_argument("--method", metavar="M", help=f"in place of the project's own: {', '.join(METHODS)}")
        command.add_argument(
            "--at", action="append", metavar="LENGTH", help=f'{purpose}, such as "9 ft"; may be repeated'
        )
    run.add_argument("--json", action="store_true", help="print JSON, in N, mm, MPa and days")
    sheet.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf", help="the PDF to write")
    return parser


def _carry_out(options: argparse.Namespace) -> None:
    project = read_project(options.file)
    if options.method is not None:
        find_method(options.method, ("--method",))
    places = read_places(project, options.at or (), "--at")
    if options.command == "sheet":
        from prestress_gui.report.sheets import sheets_pdf  # loading Typst would slow every other command

        if options.output.exists() and options.output.samefile(options.file):
            raise InputError.at(("--output",), "is the project file itself, which would be lost")
        write_whole(options.output, sheets_pdf(project, options.method, places))
        return
    analysis = analyse(project, options.method, places or None)
    print(
        json.dumps(json_result(analysis), indent=2, allow_nan=False) if options.json else text_result(analysis),
        flush=True,
    )


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows code page lacks some unit symbols
    try:
        _carry_out(options)
    except InputError as error:
        print(error if error.file else error.in_file(options.file), file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
