"""The section editor, with its live drawing."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox

from prestress_gui.editing.draft import get
from prestress_gui.editing.section.sections import (
    STEEL_PROPORTIONS,
    change_shape,
    set_material,
    set_shape,
    use_from_library,
)
from prestress_gui.engine.section.gross import gross_properties
from prestress_gui.errors import FieldPath
from prestress_gui.model.materials import StructuralSteel
from prestress_gui.model.project import Data
from prestress_gui.model.reading.fields import about, table_in
from prestress_gui.model.section.sections import SHAPE_KEYS, TEMPLATE_KEYS, Section
from prestress_gui.presentation.figures.section.section_drawing import dimensioned_drawing
from prestress_gui.presentation.kit.drawing import Drawing
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.editors.chooser import NamedChooser
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.editors.widgets import ComboBox, button, plain_label, row_of
from prestress_gui.ui.pages.bars import bar_table
from prestress_gui.ui.pages.outline import OutlineEditor
from prestress_gui.ui.panels.panel import Host, NamedPanel
from prestress_gui.ui.plots.drawing_view import DrawingView
from prestress_gui.units import kinds

_SHAPES: dict[object, str] = {
    **{key: about(Section, key).label for key in TEMPLATE_KEYS},
    **{f"steel {key}": f"Steel {about(Section, key).label}" for key in STEEL_PROPORTIONS},
    **{key: about(Section, key).label for key in SHAPE_KEYS if key not in TEMPLATE_KEYS},
}


class SectionPanel(NamedPanel):
    table = "sections"

    def __init__(self, host: Host) -> None:
        document = host.document
        super().__init__(host, NamedChooser(document, "sections"))
        self.draw_button = button("Draw…", "Draw an outline and its voids, or move its corners", partial(self._edit, 0))
        self.strands_button = button("Strands…", "Place pretensioned strands on a grid", partial(self._edit, 1))
        self.dxf_button = button("DXF…", "Import an outline with its voids", self._ask_for_drawing)
        self.add(row_of(self.draw_button, self.strands_button, self.dxf_button))
        self.drawing = self.add(DrawingView(self._draw))
        self.drawing.setFixedHeight(150)
        self.properties = self.add(plain_label())

        self.shapes = ComboBox()
        self.shapes.activated.connect(self._change_shape)
        form = self.add(Form("", document, Section, self.chooser.root))
        form.add_widget("Shape", self.shapes)
        self.is_steel = QCheckBox()
        self.is_steel.clicked.connect(self._switch_material)
        form.add_widget("Structural steel", self.is_steel)
        form.add("concrete", options=self.names("concretes"), when=lambda: not self._is_steel())
        form.add("volume_to_surface", when=lambda: not self._is_steel())
        self.add(Form("", document, StructuralSteel, partial(self._part, "structural_steel")).add_all())
        for key in SHAPE_KEYS:
            table = table_in(Section, key)
            root = partial(self._part, key)
            assert table
            self.add(
                OutlineEditor(document, root, self._add_void)
                if key == "outline"
                else Form("", document, table, root).add_all()
            )

        self.bars = bar_table(document, lambda: None if self._is_steel() else (*(self.chooser.root() or ()), "rebar"))
        self._bars_box = self.add_table(
            "Bars", self.bars, "They add strength. Of the loss methods, only age-adjusted and time steps count them."
        )

    def _is_steel(self) -> bool:
        return self._part("structural_steel") is not None

    def _switch_material(self, is_steel: bool) -> None:
        if root := self.chooser.root():
            self.document.edit("change of material", lambda draft: set_material(draft, get(draft, root), is_steel))

    def _part(self, key: str) -> FieldPath | None:
        root = self.chooser.root()
        return (*root, key) if root and self.document.get((*root, key)) is not None else None

    def _section(self) -> Section | None:
        return self.document.project.sections.get(self.chooser.name or "")

    def _draw(self, width: float, height: float) -> Drawing | None:
        section = self._section()
        return dimensioned_drawing(self.document.display, section, width, height) if section else None

    def _shape(self) -> str | None:
        key = next((key for key in SHAPE_KEYS if self._part(key)), None)
        return f"steel {key}" if self._is_steel() and key in STEEL_PROPORTIONS else key

    def _change_shape(self) -> None:
        root = self.chooser.root()
        section = self._section()
        choice = self.shapes.currentData()

        def change(draft: Data) -> None:
            assert root and section
            if choice.removeprefix("steel ") in STEEL_PROPORTIONS and choice.startswith("steel") != self._is_steel():
                set_material(draft, get(draft, root), choice.startswith("steel"))
            change_shape(get(draft, root), section, self.document.display, choice.removeprefix("steel "))

        if root and section and choice != self._shape():
            self.document.edit("change of shape", change)
        self.refresh()

    def replace_entry(self, draft: Data, name: str, entry: Data) -> None:
        use_from_library(draft, name, entry)

    def _edit(self, page: int) -> None:
        self.host.tools.section_editor().show_section(str(self.chooser.name), page)

    def _add_void(self) -> None:
        self._edit(0)
        self.host.tools.section_editor().tools["rectangle"].click()

    def _ask_for_drawing(self) -> None:
        if path := questions.ask_for_file(self, "Import an outline", questions.DXF_FILES, self.document.folder):
            self.import_drawing(path)

    def import_drawing(self, path: Path) -> None:
        from prestress_gui.ui.dialogs.importing.outline import imported_section  # ezdxf is slow to load

        found = imported_section(self, path, self.document.display)
        if found is None:
            return

        def change(draft: Data) -> None:
            section = get(draft, self.chooser.root() or ())
            set_shape(section, "outline", found.outline)
            if found.bars:
                section["rebar"] = found.bars

        self.document.edit("importing an outline", change)

    def refresh(self) -> None:
        super().refresh()
        self.shapes.offer(_SHAPES, self._shape())
        self.is_steel.setChecked(self._is_steel())
        self._bars_box.setVisible(not self._is_steel())
        if section := self._section():
            gross = gross_properties(section)
            show = self.document.display.text
            self.properties.setText(f"A = {show(gross.area, kinds.AREA)}    I = {show(gross.inertia, kinds.INERTIA)}")
