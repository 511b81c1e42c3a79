"""Walks every page, view and tool at 1366 × 768, looking for text that is cut off and for a file's keys."""

import re

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QGroupBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QTabBar,
    QTableView,
    QWidget,
)

from prestress_gui import load
from prestress_gui.bundled import examples
from prestress_gui.model.reading.fields import typed_values
from prestress_gui.presentation.words import field_in_words
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.editors.widgets import ElidedLabel
from prestress_gui.ui.plots.items import PixelText
from prestress_gui.ui.plots.surface import Surface
from prestress_gui.ui.views.table_view import TableView
from tests.builders import SAMPLES
from tests.keys import leaked_keys
from tests.ui.driver import cells, items_on, texts_on

UNCLEAR = re.compile(r"Keep|Both|the first|(Still at x|Unlike yours by).*", re.DOTALL)  # as a whole label


def texts_of(widget):
    yield widget.toolTip()
    if isinstance(widget, QLabel | QAbstractButton):
        yield widget.text()
    elif isinstance(widget, QLineEdit):
        yield from (widget.text(), widget.placeholderText())
    elif isinstance(widget, QGroupBox):
        yield widget.title()
    elif isinstance(widget, QComboBox):
        yield from (widget.itemText(row) for row in range(widget.count()))
    elif isinstance(widget, QTabBar):
        yield from (widget.tabText(tab) for tab in range(widget.count()))
    elif isinstance(widget, QHeaderView):
        yield from (str(widget.model().headerData(part, widget.orientation())) for part in range(widget.count()))
    elif isinstance(widget, QTableView):
        yield from (str(cell) for row in cells(widget) for cell in row)
    elif isinstance(widget, QAbstractItemView):
        yield from (widget.model().index(row, 0).data() for row in range(widget.model().rowCount()))
    elif isinstance(widget, Surface):
        yield from texts_on(widget)


def cut_short_in(view):
    """Only a sentence may end in an ellipsis, and its tooltip then has it whole."""
    for row, texts in enumerate(view.table.rows[:12]):
        for column, text in enumerate(texts):
            needed = view.sizeHintForIndex(view.model().index(row, column)).width()
            if needed > view.columnWidth(column) and len(text) <= 30 and row not in view.table.wide_rows:
                yield text


def clipped_in(widget):
    """A list or a long line may scroll or end in an ellipsis, and then has its whole text elsewhere."""
    if isinstance(widget, QLabel) and not isinstance(widget, ElidedLabel) and widget.text():
        needed = widget.heightForWidth(widget.width()) if widget.wordWrap() else widget.sizeHint().height()
        is_too_wide = not widget.wordWrap() and widget.sizeHint().width() > widget.width()
        if is_too_wide or needed > widget.height():
            yield widget.text()
    elif isinstance(widget, QAbstractButton) and widget.text() and not widget.icon():
        if widget.fontMetrics().horizontalAdvance(widget.text()) > widget.width():
            yield widget.text()
    elif isinstance(widget, QComboBox):
        if widget.fontMetrics().horizontalAdvance(widget.currentText()) > widget.width() - 26:
            yield widget.currentText()
    elif isinstance(widget, QTabBar) and widget.sizeHint().width() > widget.width():
        yield "the tabs"
    elif isinstance(widget, TableView):
        yield from cut_short_in(widget)
    elif isinstance(widget, Surface):
        room = QRectF(widget.rect()).adjusted(-1, -2, 1, 2)
        labels = [item for item in items_on(widget, PixelText) if item.text()]
        yield from (item.text() for item in labels if not room.contains(item.sceneBoundingRect()))


def faults_in(window, scene):
    for _ in range(3):
        QApplication.processEvents()
    found = []
    for widget in filter(QWidget.isVisible, window.findChildren(QWidget)):
        if widget.window() is window:
            found += [f"{scene}: key {key} in {text!r}" for text in texts_of(widget) for key in leaked_keys(text)]
            found += [f"{scene}: unclear {text!r}" for text in texts_of(widget) if UNCLEAR.fullmatch(str(text))]
            found += [f"{scene}: clipped {text!r}" for text in clipped_in(widget)]
    if window.width() > 1366 or window.height() > 738:
        found.append(f"{scene}: the window has grown")
    return found


def scenes(user):
    window = user.window
    for title in user.pages():
        page = user.page(title)
        for form in page.findChildren(Form):
            form.more.setChecked(True)
        QApplication.processEvents()
        assert not page.horizontalScrollBar().isVisible(), title
        yield title
    for tab in range(window.results.count()):
        if window.results.isTabVisible(tab):
            window.results.setCurrentIndex(tab)
            yield window.results.tabText(tab)
    for button in window.section_view.modes.buttons():
        user.click(button)
        yield button.text()
    window.plots.show_only([name for name, toggle in window.plots.buttons.items() if toggle.isVisible()])
    yield "every plot"
    for title in ("Methods", "Time"):
        user.wait_for(user.view(title).worker)
        yield title


@pytest.mark.parametrize("path", [*examples(), *SAMPLES], ids=lambda path: path.stem)
def test_the_main_window(user, path):
    user.window.files.open_path(path)
    user.wait_for(user.document)
    faults = {fault.partition(": ")[2]: fault for scene in scenes(user) for fault in faults_in(user.window, scene)}
    assert not faults, "\n".join(faults.values())


@pytest.mark.slow
def test_the_tools(user):
    tools = user.window.tools
    faults = []
    openers = (tools.section_editor, tools.stressing_record, tools.girder_design, tools.validation, tools.forecast)
    for tool in (open_tool() for open_tool in openers):
        if worker := getattr(tool, "worker", None):
            user.wait_for(worker)
        faults += faults_in(tool, tool.title)
        tool.close()
    study = tools.study()
    user.type(study.designs.form.fields["span"], "20; 24 m")
    for page in (study.designs, study.one_input):
        study.pages.setCurrentWidget(page)
        user.click(page.runner.run_button)
        user.wait_for(page.runner.worker)
        faults += faults_in(study, "Study")
    study.pages.setCurrentWidget(study.designs)
    study.designs.tabs.setCurrentIndex(1)
    faults += faults_in(study, "Study's table")
    assert [heading.split("\n")[0] for heading in study.designs.table.table.headings[:3]] == [
        "Loss method",
        "Span",
        "Verdict",
    ]
    study.close()
    user.window.files.new()
    faults += faults_in(QApplication.activeModalWidget(), "New")
    QApplication.activeModalWidget().reject()
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_every_field_has_a_name_in_words(path):
    project = load(path)
    data = project.to_data()
    names = [field_in_words(data, place) for place, _, _ in typed_values(project) if place != ("format",)]
    assert [name for name in names if not name or leaked_keys(name)] == []


def test_a_point_is_named_as_an_engineer_would():
    assert field_in_words({"tendons": [{"name": "T1"}]}, ("tendons", 0, "profile", 2, "y")) == "T1, point 3, height"
    assert leaked_keys("tendons[1].profile[3].y: by aashto-2015-refined, or level-at-end")
