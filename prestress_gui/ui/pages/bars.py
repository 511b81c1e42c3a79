"""The table of a section's or a deck's bar layers."""

from typing import Any

from prestress_gui.editing.draft import get, put, rounded
from prestress_gui.errors import FieldPath
from prestress_gui.model.project import Data
from prestress_gui.model.section.bars import BAR_SIZES, BarLayer
from prestress_gui.ui.editors.form import Root
from prestress_gui.ui.editors.table.columns import column_for
from prestress_gui.ui.editors.table.record_table import RecordTable
from prestress_gui.ui.state.document import Document
from prestress_gui.units import kinds
from prestress_gui.units.quantity import parse_number


def _area_of(row: Data) -> float | None:
    try:
        return parse_number(row["count"]) * BAR_SIZES[row["size"]][1]
    except (KeyError, ValueError):
        return None


def bar_table(document: Document, root: Root) -> RecordTable:
    def new_layer(rows: list[Any], _: int) -> tuple[int, Data]:
        display = document.display
        return len(rows), {
            "y": rounded(display, 50, kinds.DIMENSION),
            "size": "#5" if display.system == "US" else "16 mm",
            "count": 2,
        }

    def shown_area(row: Data) -> str:
        area = _area_of(row)
        return "" if area is None else document.display.typed(area, kinds.STEEL_AREA, 5)

    def change(draft: Data, path: FieldPath, value: object) -> None:
        """A size and an area say the same thing, so entering one clears the other."""
        if path[-1] not in ("size", "area"):
            for row in value if isinstance(value, list) else ():  # a copied table has both
                if "size" in row:
                    row.pop("area", None)
            put(draft, path, value)
            return
        row = get(draft, path[:-1])
        area = shown_area(row) or row.get("area", "")
        count = row.pop("count", 2)
        row.pop("size", None)
        if path[-1] == "size" and value:
            row.pop("area", None)
            row.pop("diameter", None)
            row |= {"size": value, "count": count}
        else:
            row["area"] = value or area

    columns = [
        column_for(BarLayer, "y"),
        column_for(BarLayer, "size", options=lambda: {None: "By area"} | {size: size for size in BAR_SIZES}),
        column_for(BarLayer, "count", applies=lambda _, row: "size" in row),
        column_for(BarLayer, "area", shown=shown_area),
        column_for(BarLayer, "diameter", applies=lambda _, row: "size" not in row),
        column_for(BarLayer, "Es"),
        column_for(BarLayer, "fy"),
    ]
    return RecordTable(document, root=root, noun="layer", columns=columns, new_row=new_layer, change=change)
