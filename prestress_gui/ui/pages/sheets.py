"""What the sheets hold, and their title block."""

import base64
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImageReader
from PySide6.QtWidgets import QCheckBox, QGridLayout, QGroupBox

from prestress_gui.editing.draft import exactly, put
from prestress_gui.errors import FieldPath
from prestress_gui.model.project import Data
from prestress_gui.model.reading.fields import about
from prestress_gui.model.sheet_options import CHAPTERS, OutputOptions, TitleBlock
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.editors.table.columns import Column
from prestress_gui.ui.editors.table.record_table import RecordTable
from prestress_gui.ui.editors.widgets import button, row_of
from prestress_gui.ui.panels.panel import Host, Panel
from prestress_gui.ui.plots.picture_commands import png_bytes
from prestress_gui.ui.state.settings import remember_firm_detail, remembered_firm

_LOGO_SIZE = QSize(480, 200)  # pixels; about 300 to the inch in its box


class SheetPanel(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        document = host.document
        form = self.add(Form("Title block", document, TitleBlock, lambda: ("title_block",)))
        for key in ("firm", "job", "revision", "designer", "checker", "date"):
            form.add(key, change=self._change)
        self.logo_button = button("Choose…", "Choose a picture of the firm's logo", self._ask_for_logo)
        self.no_logo_button = button("Remove", "Print no logo", lambda: self._set_logo(None))
        form.add_widget("Logo", row_of(self.logo_button, self.no_logo_button))
        self.firm_button = button(
            "Use my firm's details", "Fill in the firm, logo and designer that you last entered", self._use_firm
        )
        form.add_widget("", self.firm_button)

        self.add(Form("", document, OutputOptions, lambda: ("output",)).add_all("detail", "divisions", "paper"))
        grid = QGridLayout(self.add(QGroupBox("Chapters")))
        self.chapters = {name: QCheckBox(name.capitalize()) for name in CHAPTERS}
        for number, box in enumerate(self.chapters.values()):
            box.clicked.connect(self._choose_chapters)
            grid.addWidget(box, number // 3, number % 3)
        column = Column((), about(OutputOptions, "worked_stations"))
        self.stations = RecordTable(
            document,
            root=lambda: ("output", "worked_stations"),
            noun="station",
            columns=[column],
            new_row=self._at_cursor,
        )
        hint = "Where the sheets show every step. With none, they work only what governs."
        self.add_table("Worked stations", self.stations, hint)

    def _change(self, draft: Data, path: FieldPath, value: object) -> None:
        put(draft, path, value)
        remember_firm_detail(self.host.settings, str(path[-1]), str(value or ""))

    def _set_logo(self, logo: str | None) -> None:
        self.document.edit("change of logo", partial(self._change, path=("title_block", "logo"), value=logo))

    def _ask_for_logo(self) -> None:
        if path := questions.ask_for_file(self, "Logo", "Pictures (*.png *.jpg *.jpeg *.svg *.bmp)", Path.home()):
            reader = QImageReader(str(path))
            reader.setAutoTransform(True)
            image = reader.read()
            if image.isNull():
                questions.tell(self, f"{path}: cannot be read as a picture: {reader.errorString()}")
                return
            fitted = image.scaled(
                _LOGO_SIZE, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            )
            self._set_logo(base64.b64encode(png_bytes(fitted)).decode())

    def _use_firm(self) -> None:
        details = remembered_firm(self.host.settings)
        self.document.edit("change of firm", lambda draft: draft.setdefault("title_block", {}).update(details))

    def _choose_chapters(self) -> None:
        self.document.set(
            ("output", "chapters"),
            [name for name, box in self.chapters.items() if box.isChecked()],
            "choice of chapters",
        )

    def _at_cursor(self, rows: list[Any], _: int) -> tuple[int, str]:
        return len(rows), exactly(self.document.display, self.document.cursor)

    def refresh(self) -> None:
        super().refresh()
        self.no_logo_button.setEnabled(bool(self.document.get(("title_block", "logo"))))
        self.firm_button.setEnabled(bool(remembered_firm(self.host.settings)))
        for name, box in self.chapters.items():
            box.setChecked(name in self.document.get(("output", "chapters"), CHAPTERS))
