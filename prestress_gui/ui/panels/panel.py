"""What the input pages have in common."""

from collections.abc import Callable, Iterable
from typing import ClassVar, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGroupBox, QScrollArea, QVBoxLayout, QWidget

from prestress_gui.errors import FieldPath
from prestress_gui.ui.document import Document
from prestress_gui.ui.editors.chooser import NamedChooser
from prestress_gui.ui.editors.fields import Options
from prestress_gui.ui.editors.record_table import RecordTable
from prestress_gui.ui.editors.widgets import ComboBox, plain_label
from prestress_gui.ui.live import Refresher

Part = TypeVar("Part", bound=QWidget)


class Panel(QScrollArea):
    title: ClassVar[str]
    tables: ClassVar[tuple[str, ...]]  # of the project file, that this page edits

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._refreshes: list[Callable[[], None]] = []
        page = QWidget()
        self._column = QVBoxLayout(page)
        self._column.setContentsMargins(4, 4, 4, 4)
        self._column.addStretch()
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.refresher = Refresher(self, self.refresh, document.changed)

    def add(self, part: Part) -> Part:
        self._column.insertWidget(self._column.count() - 1, part)
        if refresh := getattr(part, "refresh", None):
            self._refreshes.append(refresh)
        return part

    def add_table(self, title: str, table: RecordTable, hint: str = "") -> QGroupBox:
        box = QGroupBox(title)
        layout = QVBoxLayout(box)
        layout.setContentsMargins(6, 6, 6, 6)
        if hint:
            layout.addWidget(plain_label(hint))
        layout.addWidget(table)
        self._refreshes.append(table.refresh)
        return self.add(box)

    def names(self, table: str) -> Options:
        return lambda: {name: name for name in self.document.get((table,), {})}

    def refresh(self) -> None:
        for refresh in self._refreshes:
            refresh()

    def reveal(self, path: FieldPath) -> None:
        """Shows the entry that a path lies in, on pages that show one at a time."""


class NamedPanel(Panel):
    """Shows one concrete, steel or section at a time."""

    def __init__(self, document: Document, chooser: NamedChooser) -> None:
        super().__init__(document)
        self.chooser = self.add(chooser)
        chooser.chosen.connect(self.refresher.request)

    def reveal(self, path: FieldPath) -> None:
        self.chooser.reveal(path)


def preset_list(presets: Iterable[str], apply: Callable[[str], None]) -> ComboBox:
    """A list that fills in fields, and then shows its prompt again."""
    combo = ComboBox()
    combo.setPlaceholderText("Choose…")
    combo.addItems(list(presets))
    combo.setCurrentIndex(-1)

    def choose(name: str) -> None:
        combo.setCurrentIndex(-1)
        apply(name)

    combo.textActivated.connect(choose)
    return combo
