"""The loads: a list of them all, and the selected one's values."""

from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QWidget

from prestress_gui.editing import loads
from prestress_gui.editing.draft import read_length, rounded
from prestress_gui.errors import FieldPath
from prestress_gui.model.fields import about
from prestress_gui.model.loads import LOAD_KEYS, MOMENT_PLACE, MOMENT_VALUE, Load
from prestress_gui.model.project import Data
from prestress_gui.ui.document import Document
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.editors.record_table import Column, RecordTable
from prestress_gui.ui.editors.values import to_text
from prestress_gui.ui.editors.widgets import ComboBox, button, plain_label
from prestress_gui.ui.panels.panel import Panel
from prestress_gui.units import kinds

_FORMS: dict[object, str] = {"uniform": "Uniform or partial", "point": "Point", "moments": "Given moments"}


class LoadPanel(Panel):
    title = "Loads"
    tables = ("loads",)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._index = 0
        self.add(plain_label("Self-weight is added by itself; the Member page turns it off."))
        self.list = self.add(QListWidget())
        self.list.setAccessibleName("Loads")
        self.list.setFixedHeight(6 * self.fontMetrics().height() + 8)
        self.list.currentRowChanged.connect(self._choose)
        self.add_button = button("Add load", "Add a load", self._add)
        self.remove_button = button("Remove", "Remove the selected load", self._remove)
        row = QHBoxLayout(self.add(QWidget()))
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.add_button)
        row.addWidget(self.remove_button)
        row.addStretch()

        self.forms = ComboBox()
        self.forms.activated.connect(self._change_form)
        form = self.add(Form("", document, Load, self._root).add_all("name", "stage"))
        form.add_widget("Given as", self.forms)
        for name in ("uniform", "point"):
            for key in LOAD_KEYS[name]:
                form.add(key, when=partial(self._is, name), is_required=key == name)
        columns = [Column((0,), MOMENT_PLACE), Column((1,), MOMENT_VALUE)]
        self.moments = RecordTable(document, self._moments_path, "point", columns, self._new_moment, fewest=2)
        self._moments_box = self.add_table(
            "Moments", self.moments, "From another program, without the secondary moments."
        )

    def _loads(self) -> list[Data]:
        return list(self.document.get(("loads",), []))

    def _root(self) -> FieldPath | None:
        return ("loads", self._index) if self._index < len(self._loads()) else None

    def _is(self, form: str) -> bool:
        return self.document.get(("loads", self._index, form)) is not None

    def _moments_path(self) -> FieldPath | None:
        return ("loads", self._index, "moments") if self._is("moments") else None

    def _choose(self, index: int) -> None:
        if index >= 0 and index != self._index:
            self._index = index
            self.refresher.request()

    def _add(self) -> None:
        self._index = len(self._loads())
        self.document.edit("adding a load", lambda draft: loads.add_load(draft, self.document.project))

    def _remove(self) -> None:
        self.document.edit("removing a load", lambda draft: draft["loads"].pop(self._index))

    def _change_form(self) -> None:
        form, project = self.forms.currentData(), self.document.project
        if not self._is(form):
            self.document.edit(
                "change of load", lambda draft: loads.change_form(draft["loads"][self._index], project, form)
            )

    def _new_moment(self, rows: list[Any], current: int) -> tuple[int, list[str]]:
        before, display = min(current, len(rows) - 2), self.document.display
        x = (read_length(rows[before][0]) + read_length(rows[before + 1][0])) / 2
        return before + 1, [rounded(display, x, kinds.LENGTH), rows[before][1]]

    def _summary(self, load: Data) -> str:
        form = loads.form_of(load)
        size = "moments" if form == "moments" else to_text(self.document.display, about(Load, form), load[form])
        return f"{load.get('name', 'Load')}: {size}, {load['stage']}"

    def reveal(self, path: FieldPath) -> None:
        if len(path) > 1 and isinstance(path[1], int):
            self._choose(path[1])

    def refresh(self) -> None:
        summaries = [self._summary(load) for load in self._loads()]
        self._index = max(0, min(self._index, len(summaries) - 1))
        super().refresh()
        with QSignalBlocker(self.list):
            if summaries != [self.list.item(row).text() for row in range(self.list.count())]:
                self.list.clear()
                self.list.addItems(summaries)
            self.list.setCurrentRow(self._index)
        self.remove_button.setEnabled(bool(summaries))
        self.forms.offer(_FORMS, next((form for form in LOAD_KEYS if self._is(form)), None))
        self._moments_box.setVisible(self._is("moments"))
