"""The ``.prestress`` file."""

import tomllib
from pathlib import Path

import tomli_w

from prestress_gui.errors import InputError
from prestress_gui.files.text import decode
from prestress_gui.files.writing import write_whole
from prestress_gui.model.project import Data, Project
from prestress_gui.model.validation import validate

SUFFIX = ".prestress"
_MOST_MEGABYTES = 10


def _read_data(path: Path) -> Data:
    limit = _MOST_MEGABYTES * 2**20
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
        if len(content) > limit:
            raise InputError.at((), f"is larger than {_MOST_MEGABYTES} MB, the most that a project may be")
        return tomllib.loads(decode(content))
    except InputError:
        raise
    except OSError as error:
        raise InputError.at((), f"cannot be read: {error.strerror}") from None
    except UnicodeDecodeError:
        raise InputError.at((), "is not a text file; save it as UTF-8") from None
    except (ValueError, RecursionError) as error:
        raise InputError.at((), f"is not valid TOML: {error}") from None


def read_project(path: Path) -> Project:
    """A project whose tables are each valid, though they may disagree: the window can mend that."""
    try:
        return validate(_read_data(path))
    except InputError as error:
        raise error.in_file(path) from None


def write_project(project: Project, path: Path) -> None:
    write_whole(path, tomli_w.dumps(project.to_data()).encode())
