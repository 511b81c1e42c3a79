"""``sweep``."""

import sys
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TypeVar

from prestress_gui.commands.common import (
    Commands,
    Options,
    add_command,
    add_project_encoding,
    given_project,
    write_output,
)
from prestress_gui.commands.design import add_brief, blaming_flags, typed_brief
from prestress_gui.engine.losses.methods import find_method
from prestress_gui.errors import InputError
from prestress_gui.model.reading.consistency import read_places
from prestress_gui.model.reading.fields import About
from prestress_gui.presentation.exports.spreadsheets import SUFFIXES, spreadsheet
from prestress_gui.studies.design_results import design_row, designs_table
from prestress_gui.studies.designs import DesignSweep
from prestress_gui.studies.one_input import InputSweep
from prestress_gui.studies.series import read_series

Item = TypeVar("Item")
_BAR = 30
_FOR_A_PROJECT = ("vary", "values", "result", "at")
_EXAMPLES = (
    'Each VALUE may be repeated, or be a list or a range: "4; 5; 6 ksi", "40 to 120 by 5 ft". Designs: prestress sweep '
    '--girder "Tx46; Tx54" --span "60 to 120 by 5 ft" --spacing "8 ft" --fci "5 ksi" -o designs.xlsx. One input: '
    'prestress sweep beam.prestress --vary member.relative_humidity --values "40 to 90 by 10" --result final.bottom'
)


def _with_progress(items: Iterable[Item], count: int) -> Iterator[Item]:
    for done, item in enumerate(items, start=1):
        if sys.stderr.isatty():
            bar = "#" * (_BAR * done // count)
            print(f"\r[{bar:{_BAR}}] {done} of {count}", end="\n" if done == count else "", file=sys.stderr)
        yield item


def _designs(options: Options, suffix: str) -> bytes:
    for key in _FOR_A_PROJECT:
        if getattr(options, key):
            raise InputError.at((key,), "needs a project FILE")
    sweep = DesignSweep(typed_brief(options))
    outcomes = _with_progress(sweep.run(), sweep.count)
    first = designs_table(sweep, list(islice(outcomes, 50)))  # these size the columns, and the rest stream
    return spreadsheet([first], suffix, map(partial(design_row, sweep), outcomes))


def _one_input(options: Options, suffix: str) -> bytes:
    for key in typed_brief(options).keys() - {"method"}:
        raise InputError.at((key,), "is for a sweep of designs, which takes no FILE")
    for key in _FOR_A_PROJECT[:2]:
        if not getattr(options, key):
            raise InputError.at((key,), "is missing")
    project = given_project(options)
    methods = []
    for text in options.method or ():
        methods += [find_method(name, ("method",)).id for name in read_series(text, About(""))]
    x = read_places(project, [options.at], "at")[0] if options.at else None
    sweep = InputSweep(project, options.vary, options.values, methods, x)
    trials = list(_with_progress(sweep.run(), sweep.count))
    return spreadsheet([sweep.table(trials, options.result or ())], suffix)


def _sweep(options: Options) -> None:
    suffix = options.output.suffix.lower() if options.output else ".csv"
    if suffix not in SUFFIXES:
        raise InputError.at(("--output",), "must end in .xlsx or .csv")
    if options.output and not options.output.parent.is_dir():  # before the work, not after it
        raise InputError.at(("--output",), f"there is no folder {options.output.parent}")
    with blaming_flags(_FOR_A_PROJECT):
        content = _one_input(options, suffix) if options.file else _designs(options, suffix)
    if options.output:
        write_output(options.output, content, options.file)
    else:
        print(content.decode("utf-8-sig").replace("\r\n", "\n"), end="", flush=True)


def add_to(commands: Commands) -> None:
    command = add_command(commands, "sweep", "design many girders, or vary one input of a project", _sweep)
    command.epilog = _EXAMPLES
    command.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a .prestress project, to vary one input")
    add_project_encoding(command)
    command.add_argument("--vary", metavar="INPUT", help="its path in the file, such as tendons[1].strands")
    command.add_argument("--values", metavar="VALUES", help="a list or a range")
    command.add_argument("--result", action="append", help="such as tendons.T1.losses.total; all unless given")
    command.add_argument("--at", metavar="LENGTH", help="the station; the longest span's middle unless given")
    add_brief(command, "append")
    command.add_argument("-o", "--output", type=Path, metavar="OUT", help=".xlsx or .csv; else CSV is printed")
