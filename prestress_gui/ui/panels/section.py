"""The section editor, with its live drawing, and the deck."""

from copy import deepcopy
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox

from prestress_gui.editing.draft import get, rounded
from prestress_gui.editing.names import name_after_preset
from prestress_gui.editing.sections import change_shape, set_shape
from prestress_gui.engine.section_properties import gross_properties
from prestress_gui.errors import FieldPath
from prestress_gui.files.libraries import girder_outlines
from prestress_gui.model.fields import table_in
from prestress_gui.model.project import Data
from prestress_gui.model.sections import SHAPE_KEYS, BarLayer, Deck, Section
from prestress_gui.presentation.drawing import Drawing
from prestress_gui.presentation.section_drawing import dimensioned_drawing
from prestress_gui.ui.document import Document
from prestress_gui.ui.editors.chooser import NamedChooser
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.editors.record_table import RecordTable, column_for
from prestress_gui.ui.editors.widgets import ComboBox, plain_label
from prestress_gui.ui.panels.outline import OutlineEditor
from prestress_gui.ui.panels.panel import NamedPanel, preset_list
from prestress_gui.ui.views.drawing_view import DrawingView
from prestress_gui.units import kinds

_SHAPES: dict[object, str] = {
    "rectangle": "Rectangle or slab",
    "tee": "T",
    "i_beam": "I",
    "box": "Box",
    "outline": "Outline",
    "properties": "Typed properties",
}


class SectionPanel(NamedPanel):
    title = "Section"
    tables = ("sections", "deck")

    def __init__(self, document: Document) -> None:
        super().__init__(document, NamedChooser(document, "sections"))
        self.drawing = self.add(DrawingView(self._draw))
        self.drawing.setFixedHeight(150)
        self.properties = self.add(plain_label())

        self.shapes = ComboBox()
        self.shapes.activated.connect(self._change_shape)
        self.girders = preset_list(girder_outlines(), self._use_girder)
        form = self.add(Form("", document, Section, self.chooser.root))
        form.add_widget("Shape", self.shapes)
        form.add_widget("Standard girder", self.girders)
        form.add("concrete", options=self.names("concretes"))
        form.add("volume_to_surface")
        for key in SHAPE_KEYS:
            table, root = table_in(Section, key), partial(self._part, key)
            assert table
            self.add(
                OutlineEditor(document, root, self._section)
                if key == "outline"
                else Form("", document, table, root).add_all()
            )

        columns = [column_for(BarLayer, key) for key in BarLayer.model_fields]
        self.bars = RecordTable(
            document, lambda: (*(self.chooser.root() or ()), "rebar"), "layer", columns, self._new_layer
        )
        self.add_table("Bars", self.bars, "Drawn and saved. The gross section leaves them out.")

        self.has_deck = self.add(QCheckBox("Composite deck"))
        self.has_deck.clicked.connect(self._switch_deck)
        deck = self.add(Form("", document, Deck, lambda: ("deck",) if document.get(("deck",)) else None))
        deck.add("concrete", options=self.names("concretes"))
        deck.add_all("width", "thickness", "curing", "volume_to_surface")

    def _part(self, key: str) -> FieldPath | None:
        root = self.chooser.root()
        return (*root, key) if root and self.document.get((*root, key)) is not None else None

    def _section(self) -> Section | None:
        return self.document.project.sections.get(self.chooser.name or "")

    def _draw(self, width: float, height: float) -> Drawing | None:
        section = self._section()
        return dimensioned_drawing(self.document.display, section, width, height) if section else None

    def _change_shape(self) -> None:
        root, section, key = self.chooser.root(), self._section(), self.shapes.currentData()
        if root and section and not self._part(key):
            self.document.edit(
                "change of shape", lambda draft: change_shape(get(draft, root), section, self.document.display, key)
            )
        self.refresh()

    def _use_girder(self, name: str) -> None:
        def change(draft: Data, old: str) -> None:
            set_shape(draft["sections"][old], "outline", deepcopy(girder_outlines()[name]))
            name_after_preset(draft, "sections", old, name)

        self.document.edit("change of girder", partial(change, old=str(self.chooser.name)))

    def _new_layer(self, rows: list[Any], _: int) -> tuple[int, Data]:
        display = self.document.display
        return len(rows), {"area": display.typed(0, kinds.STEEL_AREA), "y": rounded(display, 50, kinds.DIMENSION)}

    def _switch_deck(self, is_on: bool) -> None:
        document = self.document
        sizes = {
            key: rounded(document.display, size, kinds.DIMENSION) for key, size in (("width", 2032), ("thickness", 203))
        }
        deck = {"concrete": list(document.get(("concretes",)))[-1], **sizes}
        document.set(("deck",), deck if is_on else None, "change of deck")

    def refresh(self) -> None:
        super().refresh()
        self.shapes.offer(_SHAPES, next((key for key in SHAPE_KEYS if self._part(key)), None))
        self.has_deck.setChecked(bool(self.document.get(("deck",))))
        if section := self._section():
            gross, show = gross_properties(section), self.document.display.text
            self.properties.setText(f"A = {show(gross.area, kinds.AREA)}    I = {show(gross.inertia, kinds.INERTIA)}")
