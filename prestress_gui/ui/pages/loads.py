"""The loads: a list of them all, and the selected one's values."""

from functools import partial
from typing import Any

from prestress_gui.editing.draft import read_length, rounded
from prestress_gui.editing.member import loads
from prestress_gui.model.loads import LOAD_KEYS, MOMENT_PLACE, MOMENT_VALUE, Load
from prestress_gui.model.project import Data
from prestress_gui.model.reading.fields import about
from prestress_gui.presentation.inputs import PATTERNED_FORMS
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.editors.table.columns import Column
from prestress_gui.ui.editors.table.record_table import RecordTable
from prestress_gui.ui.editors.values import to_text
from prestress_gui.ui.editors.widgets import ComboBox, plain_label
from prestress_gui.ui.panels.list_panel import ListPanel
from prestress_gui.ui.panels.panel import Host
from prestress_gui.units import kinds

_FORMS: dict[object, str] = {
    "uniform": "Uniform or partial",
    "area": "Pressure",
    "point": "Point",
    "axial": "Axial",
    "moments": "Given moments",
}


class LoadPanel(ListPanel):
    def __init__(self, host: Host) -> None:
        document = host.document
        super().__init__(host, "loads", "load")
        self.add(plain_label("Self-weight is added by itself; the Member page turns it off."))
        self.add_list(6)
        self.forms = ComboBox()
        self.forms.activated.connect(self._change_form)
        form = self.add(Form("", document, Load, self.root).add_all("name"))
        form.add("stage", change=loads.change_stage)
        form.add_all("age", "wearing_surface", "patterned", "category", when=self._applies)
        form.add_widget("Given as", self.forms)
        for key in ("uniform", "area", "width", "start", "end", "point", "x", "axial"):
            form.add(key, when=partial(self._applies, key), is_required=key in LOAD_KEYS)
        columns = [
            Column((0,), MOMENT_PLACE, names=["station", "distance", "location"]),
            Column((1,), MOMENT_VALUE, names=["M3", "My", "Mz"]),
        ]
        self.moments = RecordTable(
            document,
            root=partial(self.path_if_given, "moments"),
            noun="point",
            columns=columns,
            new_row=self._new_moment,
            fewest=2,
        )
        self._moments_box = self.add_table(
            "Moments", self.moments, "From another program, without the secondary moments."
        )

    def _applies(self, key: str) -> bool:
        load = self.document.get(("loads", self.index))
        form = loads.form_of(load)
        if key == "patterned" and form not in PATTERNED_FORMS:
            return False
        if stages := about(Load, key).stages:
            return load["stage"] in stages
        return key in LOAD_KEYS[form]

    def new_entry(self, draft: Data) -> Data:
        return loads.new_load(draft, self.document.project)

    def summary(self, entry: Data) -> str:
        form = loads.form_of(entry)
        size = "moments" if form == "moments" else to_text(self.document.display, about(Load, form), entry[form])
        return f"{entry.get('name', 'Load')}: {size}, {entry['stage']}"

    def _change_form(self) -> None:
        form = self.forms.currentData()
        project = self.document.project
        if not self.has(form):
            self.document.edit(
                "change of load", lambda draft: loads.change_form(draft["loads"][self.index], project, form)
            )

    def _new_moment(self, rows: list[Any], current: int) -> tuple[int, list[str]]:
        before = min(current, len(rows) - 2)
        display = self.document.display
        x = (read_length(rows[before][0]) + read_length(rows[before + 1][0])) / 2
        return before + 1, [rounded(display, x, kinds.LENGTH), rows[before][1]]

    def refresh(self) -> None:
        super().refresh()
        self.forms.offer(_FORMS, next((form for form in LOAD_KEYS if self.has(form)), None))
        self._moments_box.setVisible(self.has("moments"))
