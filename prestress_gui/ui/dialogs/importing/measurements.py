"""Imports measurements from a table. They replace the project's measurements of the same kinds."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from prestress_gui.files.tables.measurements import measurement_headings, measurements_in
from prestress_gui.files.tables.records import Records
from prestress_gui.files.wording import counted
from prestress_gui.model.measurements import MEASUREMENT_KEYS
from prestress_gui.model.project import Data
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.dialogs.importing.table import WantedTable, imported_table
from prestress_gui.ui.state.document import Document


def _kept(document: Document, fresh: list[Data]) -> list[Data]:
    forms = [form for form in MEASUREMENT_KEYS if any(form in each for each in fresh)]
    return [each for each in document.get(("measurements",), []) if not any(form in each for form in forms)]


def import_measurements(parent: QWidget, document: Document, path: Path) -> None:
    def outcome(found: Records) -> str:
        fresh = measurements_in(found)
        replaced = len(document.get(("measurements",), [])) - len(_kept(document, fresh))
        instead = f", in place of the {replaced} of the same kind" if replaced else ""
        signs = " Camber is positive upward, and deflection downward." * any("deflection" in each for each in fresh)
        return f"{counted(len(fresh), 'measurement')}{instead}.{signs}"

    display = document.display
    headings = measurement_headings()
    units = {number: display.label(heading.about.kind) for number, heading in enumerate(headings) if heading.about.kind}
    if found := imported_table(parent, path, WantedTable(headings, units, display, outcome)):
        fresh = measurements_in(found)
        document.set(("measurements",), _kept(document, fresh) + fresh, "importing measurements")


def ask_for_measurements(parent: QWidget, document: Document) -> None:
    if path := questions.ask_for_file(parent, "Import measurements", questions.TABLE_FILES, document.folder):
        import_measurements(parent, document, path)
