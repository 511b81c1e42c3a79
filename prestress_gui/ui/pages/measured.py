"""What was measured on the member. The Time view sets it beside the prediction, and the forecast learns from it."""

from functools import partial
from typing import Any

from prestress_gui.editing.draft import rounded
from prestress_gui.model.measurements import FORM_NAMES, MEASUREMENT_KEYS, Gauge, Measurement
from prestress_gui.model.project import Data
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.editors.table.columns import column_for
from prestress_gui.ui.editors.table.record_table import RecordTable
from prestress_gui.ui.editors.widgets import ComboBox, button, plain_label, row_of
from prestress_gui.ui.panels.list_panel import ListPanel
from prestress_gui.ui.panels.panel import Host
from prestress_gui.units import kinds

_PURPOSE = (
    "The Time view plots these against the prediction, and the forecast learns from them. They change no result "
    "until you adopt its factors."
)


class MeasuredPanel(ListPanel):
    def __init__(self, host: Host) -> None:
        document = host.document
        super().__init__(host, "measurements", "measurement")
        self.add(plain_label(_PURPOSE))
        self.import_button = button("Import…", "Import measurements from a CSV or xlsx table", self._import)
        forecast = button("Forecast…", "Correct the prediction from these measurements", host.tools.forecast)
        self.add(row_of(self.import_button, forecast))
        self.add_list(5)
        self.forms = ComboBox()
        self.forms.activated.connect(self._change_form)
        form = self.add(Form("", document, Measurement, self.root).add_all("age", "x"))
        form.add_widget("From", self.forms)
        for name, keys in MEASUREMENT_KEYS.items():
            for key in keys[name == "gauges" :]:
                form.add(key, when=partial(self.has, name), is_required=key == name)
        columns = [column_for(Gauge, "y"), column_for(Gauge, "microstrain", names=["strain"])]
        self.gauges = RecordTable(
            document,
            root=partial(self.path_if_given, "gauges"),
            noun="gauge",
            columns=columns,
            new_row=self._new_gauge,
            fewest=1,
        )
        hint = "Since just before release, or just after post-tensioning. Shortening is negative."
        self._gauges_box = self.add_table("Gauges", self.gauges, hint)

    def _import(self) -> None:
        from prestress_gui.ui.dialogs.importing.measurements import ask_for_measurements

        ask_for_measurements(self, self.document)

    def _new_gauge(self, rows: list[Any], _: int = 0) -> tuple[int, Data]:
        return len(rows), {
            "y": rounded(self.document.display, 150 * (len(rows) + 1), kinds.DIMENSION),
            "microstrain": 0,
        }

    def new_entry(self, draft: Data) -> Data:
        return {
            "age": f"{max(28, round(2 * self.document.project.schedule.transfer))} day",
            "gauges": [self._new_gauge([])[1]],
        }

    def summary(self, entry: Data) -> str:
        return f"{entry['age']}: {next(title for key, title in FORM_NAMES.items() if key in entry).lower()}"

    def _change_form(self) -> None:
        form = self.forms.currentData()
        root = self.root()
        display = self.document.display
        if root and not self.has(form):
            kept = {key: value for key, value in self.document.get(root).items() if key in ("age", "x")}
            start = {
                "gauges": [self._new_gauge([])[1]],
                "deflection": display.typed(0, kinds.MOVEMENT),
                "cracking_moment": display.typed(0, kinds.MOMENT),
                "loss": display.typed(0, kinds.STEEL_STRESS),
            }
            self.document.set(root, kept | {form: start[form]}, "change of measurement")

    def refresh(self) -> None:
        super().refresh()
        self.forms.offer(FORM_NAMES, next((form for form in MEASUREMENT_KEYS if self.has(form)), None))
        self._gauges_box.setVisible(self.has("gauges"))
