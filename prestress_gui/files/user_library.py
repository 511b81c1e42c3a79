"""The user's own sections, concretes and steels, in one file beside the settings."""

from pathlib import Path

import tomli_w

from prestress_gui.errors import InputError
from prestress_gui.files.project.project_file import read_toml
from prestress_gui.files.writing import write_whole
from prestress_gui.model.project import Data


class UserLibrary:
    def __init__(self, path: Path) -> None:
        self.path = path

    def _read(self) -> Data:
        try:
            return read_toml(self.path) if self.path.exists() else {}
        except InputError as error:
            raise error.in_file(self.path) from None

    def entries(self, table: str) -> dict[str, Data]:
        found = self._read().get(table)
        return (
            {name: entry for name, entry in found.items() if isinstance(entry, dict)} if isinstance(found, dict) else {}
        )

    def put(self, table: str, name: str, entry: Data | None) -> None:
        """None removes it. A file that cannot be read is refused, not written over."""
        entries = {own: kept for own, kept in self.entries(table).items() if own != name} | (
            {name: entry} if entry else {}
        )
        write_whole(self.path, tomli_w.dumps(self._read() | {table: entries}).encode(), makes_folder=True)
