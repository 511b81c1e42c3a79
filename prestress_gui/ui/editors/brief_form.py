"""The inputs of a girder design. For a study, each field takes a list or a range."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QLineEdit, QScrollArea, QWidget

from prestress_gui.design.girder.bare_girder import strand_names
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.errors import InputError
from prestress_gui.files.libraries import girder_families
from prestress_gui.model.choices import choice_name
from prestress_gui.model.design_brief import DesignBrief
from prestress_gui.model.options import EDITIONS
from prestress_gui.model.reading.fields import about, choices_of
from prestress_gui.presentation.inputs import shown_value
from prestress_gui.presentation.kit import styles
from prestress_gui.studies.designs import refusal_in_words
from prestress_gui.ui.editors.tick_list import TickList
from prestress_gui.ui.editors.values import from_text, tooltip
from prestress_gui.ui.editors.widgets import ComboBox, mark_border
from prestress_gui.units.display import Display

DESIGN_METHODS = {name: method.title for name, method in METHODS.items() if name != "entered"}


def _choices(key: str) -> dict[str, str]:
    named = {
        "girder": {name: name for name in girder_families()},
        "method": DESIGN_METHODS,
        "strand": {name: name.removeprefix("ASTM A416 ") for name in strand_names()},
        "top_bars": {"true": "Yes", "false": "No"},
        "stirrup_zones": {"true": "Yes", "false": "No"},
        "edition": {str(year): f"AASHTO {year}" for year in EDITIONS},
    }
    is_optional = DesignBrief.model_fields[key].default is None
    listed = {choice: choice_name(choice) for choice in choices_of(DesignBrief, key)}
    return named.get(key) or ({"": "To suit the girder"} if listed and is_optional else {}) | listed


class BriefForm(QScrollArea):
    changed = Signal()

    def __init__(self, display: Display, start: Mapping[str, str], takes_series: bool = False) -> None:
        super().__init__()
        self._display = display
        self._takes_series = takes_series
        page = QWidget()
        self.fields: dict[str, QLineEdit | ComboBox | TickList] = {}
        layout = QFormLayout(page)
        layout.setVerticalSpacing(3)
        layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for key in list(DesignBrief.model_fields)[:-1]:  # the units are the window's
            described = about(DesignBrief, key)
            self.fields[key] = field = self._field(key, start.get(key, ""))
            field.setToolTip(tooltip(display, described))
            field.setAccessibleName(described.label)
            layout.addRow(f"{described.label} {described.symbol}".strip(), field)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setMinimumWidth(page.minimumSizeHint().width() + 24)

    def _field(self, key: str, start: str) -> QLineEdit | ComboBox | TickList:
        choices = _choices(key)
        info = DesignBrief.model_fields[key]
        if self._takes_series and key in ("girder", "method"):
            return TickList(choices, start.split(";"))
        if choices:
            combo = ComboBox()
            combo.offer(choices, start or next(iter(choices)))
            combo.fit_its_text()
            combo.activated.connect(self.changed)
            return combo
        editor = QLineEdit(start)
        if not info.is_required():
            described = about(DesignBrief, key)
            editor.setPlaceholderText(shown_value(self._display, described, info.default) or described.stand_in)
        editor.editingFinished.connect(self.changed)
        return editor

    def typed(self) -> dict[str, str]:
        """What is not empty."""
        found = {"units": str(self._display.system)}
        for key, field in self.fields.items():
            if not isinstance(field, QLineEdit):
                found[key] = ";".join(field.ticked()) if isinstance(field, TickList) else field.currentData()
            elif self._takes_series:
                found[key] = field.text().strip()
            else:
                found[key] = from_text(self._display, about(DesignBrief, key), field.text(), "") or ""
                field.setText(found[key])
        return {key: text for key, text in found.items() if text}

    def blame(self, error: InputError | None) -> str:
        """Marks the field at fault, and returns the message with its label."""
        path = error.problems[0].path if error else ()
        for key, field in self.fields.items():
            if isinstance(field, QLineEdit):
                mark_border(field, styles.FAULT if path == (key,) else "")
        return refusal_in_words(error) if error else ""
