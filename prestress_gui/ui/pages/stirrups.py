"""The zones of stirrups, over a plot of what the shear needs."""

from prestress_gui.editing.member.stirrups import new_zone
from prestress_gui.model.stirrups import Stirrups
from prestress_gui.presentation.figures.along.strength import stirrups_figure
from prestress_gui.ui.editors.table.columns import column_for
from prestress_gui.ui.editors.table.record_table import RecordTable
from prestress_gui.ui.editors.widgets import plain_label
from prestress_gui.ui.panels.panel import Host, Panel
from prestress_gui.ui.plots.figure_view import FigureView
from prestress_gui.units.kinds import STIRRUPS


class StirrupPanel(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        document = host.document
        columns = [column_for(Stirrups, key) for key in Stirrups.model_fields]
        self.zones = RecordTable(
            document,
            root=lambda: ("stirrups",),
            noun="zone",
            columns=columns,
            new_row=lambda rows, current: new_zone(document.project, rows, current),
        )
        self.add_table("Zones", self.zones, "The area is that of all the legs. An empty x is the member's end.")
        self.needed = self.add(plain_label())
        self.plot = self.add(FigureView(190))

    def refresh(self) -> None:
        super().refresh()
        document = self.document
        is_current = not (document.problems or document.is_calculating)
        analysis = document.analysis if is_current else None
        if analysis is None:
            text = ""
        elif (needed := analysis.findings.stirrups_needed) is None:
            text = "The stirrups that this member needs are not known."
        elif needed > 0:
            text = f"The most that the shear needs is {document.display.text(needed, STIRRUPS)}."
        else:
            text = "The shear needs no stirrups."
        self.needed.setText(text)
        self.plot.show_figure(stirrups_figure(analysis) if analysis else None)
