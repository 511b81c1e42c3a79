"""Seeded, aimless use of every page. pytest-qt fails a test if anything raises inside the event loop."""

import random

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QToolButton

from prestress_gui.bundled import examples
from prestress_gui.ui.editors.record_table import RecordTable
from tests.builders import EVERY_KEY

TEXTS = ["", "0", "1", "-2", "0.5", "12", "300", "1e9", "abc", "3 ft", "25 m", "30 MPa", "<b>"]
STEPS = 90


def use_something(user, rng):
    window = user.window
    page = user.page(rng.choice(window.inputs.buttons.buttons()).text()) if rng.random() < 0.3 else window.inputs
    usable = [
        widget
        for parent in (page, window.profile_table.parent(), window.toolbar_editors)
        for kind in (QLineEdit, QComboBox, QCheckBox, QToolButton, RecordTable)
        for widget in parent.findChildren(kind)
        if widget.isVisible() and widget.isEnabled() and not widget.toolTip().startswith("Rename")
    ]
    widget = rng.choice(usable)
    if isinstance(widget, QLineEdit):
        user.type(widget, rng.choice(TEXTS))
    elif isinstance(widget, QComboBox) and widget.count():
        user.choose(widget, widget.itemText(rng.randrange(widget.count())))
    elif isinstance(widget, RecordTable) and (rows := widget.view.model().rowCount()):
        model = widget.view.model()
        column = rng.randrange(model.columnCount())
        options = model.columns[column].options
        model.setData(model.index(rng.randrange(rows), column), rng.choice(list(options()) if options else TEXTS))
    elif isinstance(widget, QCheckBox | QToolButton):
        user.click(widget, at=QPoint(6, 7))


@pytest.mark.parametrize("seed", range(4))
def test_nothing_raises_and_undo_returns_to_the_start(user, seed):
    rng, document = random.Random(seed), user.document
    user.window.files.open_path([*examples(), EVERY_KEY][seed % 4])
    first = document.draft
    for _ in range(STEPS):
        handles = user.window.plots.profile.handle_positions()
        if document.problems and rng.random() < 0.35:
            document.undo_stack.undo()
        elif handles and rng.random() < 0.1:
            user.drag_handle(rng.randrange(len(handles)), (rng.randint(-200, 200), rng.randint(-80, 80)))
        else:
            use_something(user, rng)
    assert document.undo_stack.count() > 5
    document.undo_stack.setIndex(0)
    assert (document.draft, document.problems) == (first, ())
