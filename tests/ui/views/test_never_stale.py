"""Only what has changed is read, drawn and painted again. None of that may leave an old result in view."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from prestress_gui.model.reading.validation import validate
from prestress_gui.presentation.figures.elevation import elevation_figure
from tests.ui.driver import LEFT, turn_wheel


def pixels(picture):
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def stale_pixels(window):
    """Those of the plots and the section that differ between the screen and a painting from nothing."""
    QApplication.processEvents()
    on_screen = pixels(window.screen().grabWindow(window.winId()))
    afresh = pixels(window.grab())
    count = 0
    for part in (window.plots.scroll_area, window.section_view.canvas):
        corner = part.mapTo(window, QPoint())
        area = np.s_[corner.y() : corner.y() + part.height(), corner.x() : corner.x() + part.width()]
        count += int((abs(on_screen[area] - afresh[area]).max(axis=2) > 40).sum())
    return count


def hold_a_low_point(user, *rises):
    drawer = user.window.plots.profile
    start = drawer.handle_positions()[3].toPoint()
    QTest.mousePress(drawer, LEFT, pos=start)
    for rise in rises:
        QTest.mouseMove(drawer, start - QPoint(0, rise))
    return drawer, start


def test_the_screen_keeps_nothing_of_a_drag_a_read_out_or_a_zoom(user):
    window, plot = user.window, user.window.plots.plots["Tendon"]
    user.menu("Copy tendon")
    user.menu("Copy tendon")
    drawer, start = hold_a_low_point(user)
    for rise in (6, 12, 40, 8):
        QTest.mouseMove(drawer, start - QPoint(0, rise))
        assert stale_pixels(window) == 0
    QTest.mouseRelease(drawer, LEFT, pos=start - QPoint(0, 8))
    steps = [
        lambda: QTest.mouseMove(plot, QPoint(200, 60)),
        lambda: QTest.mouseMove(plot, QPoint(500, 40)),
        lambda: user.click(plot, QPoint(300, 60)),
        lambda: user.press("Ctrl+Z"),
        lambda: turn_wheel(plot, QPoint(300, 60), 3, Qt.KeyboardModifier.ControlModifier),
        lambda: user.click(plot, plot.legend_position("Lock-off").toPoint()),
        lambda: user.menu("Switch light and dark"),
    ]
    for number, step in enumerate(steps):
        step()
        assert stale_pixels(window) == 0, number


def test_in_mid_drag_the_project_is_what_its_draft_would_give(user):
    drawer, start = hold_a_low_point(user, 6, 12, 18)
    assert user.document.project == validate(user.document.draft)
    assert user.document.project.to_data() == user.document.draft
    QTest.mouseRelease(drawer, LEFT, pos=start)


def test_an_undo_in_mid_drag_redraws_the_loads_too(user):
    user.page("Loads")
    user.type("loads[1].uniform", "33")
    drawer, start = hold_a_low_point(user, 6, 12)
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    for rise in (18, 24):
        QTest.mouseMove(drawer, start - QPoint(0, rise))
        assert drawer.figure.notes == elevation_figure(user.document.project, 0).notes
    QTest.mouseRelease(drawer, LEFT, pos=start)


def test_counts_of_failures_go_while_the_verdict_waits_and_pages_follow_a_pause(user):
    window = user.window
    stirrups = user.page("Stirrups")
    before = stirrups.needed.text()
    drawer, start = hold_a_low_point(user, 40)
    user.qtbot.waitUntil(lambda: window.verdict.state == "fails")
    assert "failed" in window.results.tabText(0)
    assert window.plots.buttons["Bottom fibre"].property("fails")
    assert stirrups.needed.text() != before
    QTest.mouseMove(drawer, start - QPoint(0, 30))
    assert (window.verdict.state, window.results.tabText(0)) == ("waiting", "Checks")
    assert not window.plots.buttons["Bottom fibre"].property("fails")
    QTest.mouseRelease(drawer, LEFT, pos=start)


@pytest.mark.parametrize("key", ["transfer_tension", "service_tension", "transfer_compression"])
def test_a_labelled_peak_is_the_stress_that_the_check_names(user, key):
    (check,) = (check for check in user.document.analysis.checks if check.key == key)
    name = f"{check.fibre.capitalize()} fibre"
    user.window.plots.show_only([name])
    assert f"{check.demand:.2f}" in [note.text for note in user.window.plots.plots[name].shown.notes]
