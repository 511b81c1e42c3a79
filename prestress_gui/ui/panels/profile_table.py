"""The selected tendon's profile as a table, beside its drawing."""

from typing import Any

from prestress_gui.editing.draft import read_length
from prestress_gui.editing.profiles import laid_out, point_on_curve
from prestress_gui.errors import FieldPath
from prestress_gui.model.consistency import can_be_drawn
from prestress_gui.model.project import Data
from prestress_gui.model.tendons import ProfilePoint
from prestress_gui.ui.document import Document
from prestress_gui.ui.editors.record_table import RecordTable, column_for
from prestress_gui.ui.editors.widgets import button
from prestress_gui.ui.live import Refresher


class ProfileTable(RecordTable):
    def __init__(self, document: Document) -> None:
        columns = [
            column_for(ProfilePoint, "x"),
            column_for(ProfilePoint, "y"),
            column_for(ProfilePoint, "shape", applies=lambda number, _: number > 0),
            column_for(
                ProfilePoint, "inflection", applies=lambda number, row: number > 0 and row.get("shape") == "reverse"
            ),
        ]
        super().__init__(document, self._profile_path, "point", columns, self._new_point, fewest=2, fits_rows=False)
        tip = "Replace this profile with one over the whole member: low in the spans, high over the supports"
        self.lay_out_button = button("Lay out", tip, self._lay_out)
        self.buttons.addWidget(self.lay_out_button)
        Refresher(self, self.refresh, document.changed)

    def _profile_path(self) -> FieldPath | None:
        path = self._document.tendon_path()
        return path and (*path, "profile")

    def _new_point(self, rows: list[Any], current: int) -> tuple[int, Data]:
        before = min(current, len(rows) - 2)
        x = (read_length(rows[before]["x"]) + read_length(rows[before + 1]["x"])) / 2
        return before + 1, point_on_curve(self._document.project, self._document.tendon, x)

    def _lay_out(self) -> None:
        document = self._document
        if path := self._profile_path():
            document.set(path, laid_out(document.project, document.get((*path[:-1], "type"))), "laying out a profile")

    def refresh(self) -> None:
        super().refresh()
        self.add_button.setEnabled(self._document.is_valid)
        self.lay_out_button.setEnabled(can_be_drawn(self._document.project))
