"""Carries the comments of a project file over to its next save."""

import re
import tomllib
from collections import Counter
from typing import Any

import tomli_w
import tomlkit
from tomlkit.exceptions import TOMLKitError

from prestress_gui.model.project import Data

_STRAYS = "# Comments from lines that have changed or gone:"
_STRING_OR_COMMENT = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|(#[^\n]*)''', re.DOTALL
)
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def _comments_in(text: str) -> list[str]:
    return [_CONTROLS.sub("", comment).rstrip() for comment in _STRING_OR_COMMENT.findall(text) if comment]


def has_comments(text: str) -> bool:
    return bool(_comments_in(text))


def _are_tables(values: object) -> bool:
    return isinstance(values, list) and all(isinstance(value, dict) for value in values)


def _identity(entry: Any) -> object:
    """A tendon or a load is known by its name, and a point by its place."""
    return entry.get("name", entry.get("x"))


def _update_list(old: Any, new: list[Data]) -> None:
    """An entry keeps its comments when others come, go or change places."""
    for number, entry in enumerate(new):
        present = [_identity(each) for each in old[number:]]
        wanted = [_identity(each) for each in new[number:]]
        if wanted[0] in present:
            if later := present.index(wanted[0]):
                old.insert(number, old.pop(number + later))
        elif not present or (present[0] in wanted and len(present) < len(wanted)):
            old.insert(number, entry)
        _update(old[number], entry)
    del old[len(new) :]


def _update(old: Any, new: Data) -> None:
    for key in [key for key in old if key not in new]:
        del old[key]
    for key, value in new.items():
        if isinstance(value, dict) and isinstance(old.get(key), dict):
            _update(old[key], value)
        elif value and _are_tables(value) and old.get(key) and _are_tables(old[key]):
            _update_list(old[key], value)
        elif old.get(key) != value:
            old[key] = value


def _edited(earlier: str, data: Data) -> str | None:
    try:
        document = tomlkit.parse(earlier)
        _update(document, data)
        text = tomlkit.dumps(document)
        return text if tomllib.loads(text) == data else None
    except (TOMLKitError, ValueError, LookupError):
        return None


def with_comments_of(earlier: str, data: Data) -> str:
    """The earlier text, changed to hold the data. A comment that loses its place goes to the end."""
    text = _edited(earlier, data) or tomli_w.dumps(data)
    kept = Counter(_comments_in(text))
    strays = [comment for comment in (Counter(_comments_in(earlier)) - kept).elements() if comment != _STRAYS]
    if not strays:
        return text
    heading = [] if _STRAYS in kept else ["", _STRAYS]
    return "\n".join([text.rstrip("\n"), *heading, *strays, ""])
