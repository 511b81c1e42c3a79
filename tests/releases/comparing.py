"""Compares what a command prints today with what a release printed, field by field."""

import argparse
import csv
import io
import json
from contextlib import chdir, redirect_stdout
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

import prestress_gui
from prestress_gui.cli import _parser, main
from tests.builders import flattened

# A check goes by its name and a sentence by its words, so that their order may change and more may be added.
# A title that names no sense of bending is of sagging.
_CHECK_NAMES = {"checks": ("check", "tendon"), "design_checks": ("check", "rule", "title")}
_SENTENCES = ("warnings", "not_checked", "notes", "reasons")
_UNIT_DEPENDS_ON_ENTRY = ("demand", "capacity", "low", "median", "high", "before", "after", "value", "accuracy")


@dataclass(frozen=True)
class Change:
    """A deliberate difference from a release. Results and fields are patterns, in which * stands for anything.

    Fields read like ``stations.0.final.top``, ``checks.jacking/T1.ratio`` and ``design_checks.shear/shear/Shear.x``.
    A sweep's are the row and the heading, as in ``0.Strands``.
    """

    results: list[str]
    fields: list[str]
    reason: str


@dataclass
class Release:
    saved: Path  # the folder in which its commands are run
    results: Path
    commands: dict[str, list[str]]
    corrections: list[Change]  # fields whose values changed
    removals: list[Change]  # fields that are gone

    def __post_init__(self):
        self._today = {}

    def pinned(self, name):
        (path,) = self.results.glob(f"{name}.*")
        return _by_field(path.read_text(encoding="utf-8"), self.commands[name])

    def today(self, name):
        if name not in self._today:
            with chdir(self.saved), redirect_stdout(io.StringIO()) as printed:
                assert main(self.commands[name]) == 0
            self._today[name] = _by_field(printed.getvalue(), self.commands[name])
        return self._today[name]

    def changed(self, name, within=1e-9):
        return differences(self.pinned(name), self.today(name), within)

    def removed(self, name):
        today = self.today(name)
        return [field for field in self.pinned(name) if field not in today and not _is_a_sentence(field)]

    def unexplained_changes(self, name):
        corrected = _fields_listed(self.corrections, name)
        return {field: values for field, values in self.changed(name).items() if not matches(field, corrected)}

    def unexplained_removals(self, name):
        removed = _fields_listed(self.removals, name)
        return [field for field in self.removed(name) if not matches(field, removed)]

    def stale_patterns(self):
        """The patterns in the two lists that no longer explain anything."""
        stale = [pattern for change in self.corrections for pattern in self._unmatched(change, self.changed)]
        return stale + [pattern for change in self.removals for pattern in self._unmatched(change, self.removed)]

    def _unmatched(self, change, fields_of):
        found = {name: fields_of(name) for name in self.commands if matches(name, change.results)}
        explained = [(name, field) for name in found for field in found[name] if matches(field, change.fields)]
        results = [pattern for pattern in change.results if not any(fnmatchcase(n, pattern) for n, _ in explained)]
        fields = [pattern for pattern in change.fields if not any(fnmatchcase(f, pattern) for _, f in explained)]
        return [(pattern, change.reason) for pattern in results + fields]


def matches(name, patterns):
    return any(fnmatchcase(name, pattern) for pattern in patterns)


def _fields_listed(changes, name):
    return [pattern for change in changes if matches(name, change.results) for pattern in change.fields]


def _by_field(printed, command):
    result = _keyed(json.loads(printed)) if "--json" in command else list(csv.DictReader(io.StringIO(printed)))
    return {".".join(map(str, path)): value for path, value in flattened(result).items()}


def _keyed(value, key=None):
    if key in _SENTENCES and isinstance(value, list):
        return dict.fromkeys(value, True)
    if key in _CHECK_NAMES and isinstance(value, list):
        named = {
            "/".join(filter(None, map(check.get, _CHECK_NAMES[key]))).removesuffix(", sagging"): check
            for check in value
        }
        assert len(named) == len(value), f"two of {key} have one name"
        return named
    if isinstance(value, dict):
        # A comparison has a list of warnings for each method.
        return {name: _keyed(entry, key if key in _SENTENCES else name) for name, entry in value.items()}
    return value


def _is_a_sentence(field):
    return any(part in _SENTENCES for part in field.split("."))


def _quantity(field):
    """A name that is shared only by values of one unit."""
    table, _, name = field.rpartition(".")
    if name in _UNIT_DEPENDS_ON_ENTRY:
        return table
    return "strain" if table.endswith(".strains") else name


def differences(before, now, within):
    """Each field that has another value, and each sentence that is no longer said."""
    # A value that is only rounding, such as the moment at a pin, is judged against others of its quantity.
    largest = {"deflection": 1e-3}  # mm; a concentric tie has no deflection but rounding, which differs by system
    for field, value in before.items():
        if isinstance(value, float):
            largest[_quantity(field)] = max(largest.get(_quantity(field), 0.0), abs(value))
    changed = {}
    for field, value in before.items():
        expected = value
        if isinstance(value, float):
            expected = pytest.approx(value, rel=1e-7, abs=within * largest[_quantity(field)] + 1e-15)
        if field in now and now[field] != expected:
            changed[field] = (value, now[field])
        elif field not in now and _is_a_sentence(field):
            changed[field] = (value, "missing")
    return changed


def broken_flags(pinned):
    """Each flag that has gone, is given in another way, or is newly required."""
    commands = next(action for action in _parser()._actions if isinstance(action, argparse._SubParsersAction))
    broken = []
    for command, flags in pinned.items():
        now = {
            flag: type(action).__name__.strip("_").removesuffix("Action") + (" required" if action.required else "")
            for action in commands.choices[command]._actions
            for flag in action.option_strings or [action.dest]
        }
        broken += [(command, flag) for flag, kind in flags.items() if now.get(flag) != kind]
        broken += [(command, flag) for flag, kind in now.items() if flag not in flags and kind.endswith("required")]
    return broken


def results_before_and_after_saving(path, folder):
    project = prestress_gui.load(path)
    prestress_gui.save(project, folder / path.name)
    saved = prestress_gui.load(folder / path.name)
    return prestress_gui.analyse(project).to_dict(), prestress_gui.analyse(saved).to_dict()


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))
