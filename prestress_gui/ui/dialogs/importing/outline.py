"""Previews the section in a drawing, with its size. The user says which shape it is, and what small circles are."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QWidget

from prestress_gui.editing.drawings import bars_from, largest_bar, outline_from
from prestress_gui.engine.section.gross import gross_properties
from prestress_gui.errors import InputError
from prestress_gui.files.dxf.drawing import Line, Sketch, read_sketch
from prestress_gui.files.dxf.shapes import DrawnSection, LooseEndError, drawn_section, possible_outlines
from prestress_gui.files.wording import counted
from prestress_gui.model.project import Data
from prestress_gui.model.reading.validation import validated
from prestress_gui.model.section.sections import Section
from prestress_gui.ui.dialogs.importing.drawing import DrawingPreview, refusal, telling_of
from prestress_gui.ui.dialogs.importing.frame import choice_box
from prestress_gui.units import kinds
from prestress_gui.units.display import Display, significant

_CIRCLES = {"bars": "Bars", "voids": "Voids", "nothing": "Left out"}


@dataclass(frozen=True)
class ImportedSection:
    outline: Data
    bars: list[Data]  # none, to keep the section's own


class OutlinePreview(DrawingPreview):
    def __init__(self, parent: QWidget, name: str, display: Display, sketch: Sketch) -> None:
        super().__init__(parent, name, display, sketch)
        self._name = name
        self._chosen: int | None = None
        self.found: ImportedSection | None = None
        self.outline = choice_box("Outline")
        self.circles = choice_box("Small circles")
        self.circles.offer(_CIRCLES, None)
        self.outline.activated.connect(self._choose_outline)
        self.circles.activated.connect(self.read)
        self.add_control(self.outline)
        self.add_control(self.circles)
        self.form.setRowVisible(self.circles, False)
        self.read()

    def start_again(self) -> None:
        self._chosen = None
        self.outline.clear()
        self.read()

    def _choose_outline(self, number: int) -> None:
        self._chosen = number
        self.read()

    def _size(self, ring: Line) -> str:
        width, height = np.ptp(self.in_mm(ring), axis=0)
        across = significant(self.display.convert(float(width), kinds.DIMENSION), 5)
        return f"{across} × {self.display.typed(height, kinds.DIMENSION, 5)}, {len(ring)} corners"

    def _section(self, lines: Sequence[Line], unit: str) -> DrawnSection:
        outlines = possible_outlines(lines, largest_bar(unit))
        sizes = dict(enumerate(map(self._size, outlines)))
        self.outline.offer(sizes, self._chosen)
        try:
            section = drawn_section(lines, largest_bar(unit), self._chosen)
            self.outline.offer(sizes, outlines.index(section.rings[0]))
            self.form.setRowVisible(self.circles, bool(section.bars))
            are_voids = section.bars and self.circles.currentData() == "voids"
            return drawn_section(lines, 0, self._chosen) if are_voids else section
        except InputError as error:
            request = "Choose the outline, or fewer layers."
            if isinstance(error, LooseEndError):
                request = "If that line is no part of the section, choose the outline or fewer layers."
                self.shown = replace(self.shown, fault=self.in_mm([error.place])[0])
            if outlines and self._chosen is None:
                self.point_to(self.outline)
                raise refusal(error, request) from None
            raise refusal(error, "") from None

    def take(self, lines: Sequence[Line], unit: str, notes: list[str]) -> str:
        section = self._section(lines, unit)
        self.shown = replace(
            self.shown,
            rings=[self.in_mm(ring) for ring in section.rings],
            bars=self.in_mm([centre for centre, _ in section.bars]) if self.circles.currentData() == "bars" else (),
        )
        notes += [f"{note[0].upper()}{note[1:]}." for note in section.notes]
        outline = outline_from(section, unit, self._name)
        try:
            gross = gross_properties(validated(Section, {"concrete": "any", "outline": outline}))
        except InputError as error:
            raise InputError.at((), f"The outline cannot be used: {error.problems[0].cause}.") from None
        if section.bars and self.circles.currentData() is None:
            self.point_to(self.circles)
            raise InputError.at((), f"Say what to make of the {counted(len(section.bars), 'small circle')}.")
        takes_bars = bool(section.bars) and self.circles.currentData() == "bars"
        self.found = ImportedSection(outline, bars_from(self.display, section, unit) if takes_bars else [])
        parts = [counted(len(section.rings) - 1, "void")] if len(section.rings) > 1 else ["no voids"]
        if takes_bars:
            notes.append("These bars replace the section's own.")
            parts.append(f"{counted(len(section.bars), 'bar')} in {counted(len(self.found.bars), 'layer')}")
        return f"A = {self.display.text(gross.area, kinds.AREA)}, with {' and '.join(parts)}."


def imported_section(parent: QWidget, path: Path, display: Display) -> ImportedSection | None:
    """None if the file is no drawing, which is said, or if the user cancels."""
    with telling_of(parent, path):
        dialog = OutlinePreview(parent, path.name, display, read_sketch(path))
        return dialog.found if dialog.is_agreed() else None
    return None
