"""Crashes, faults, recent files and dropped files."""

import subprocess
import sys

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QMessageBox

from prestress_gui import load, save
from prestress_gui.bundled import examples, first_example
from prestress_gui.files.project.recovery import read_unsaved, write_unsaved
from prestress_gui.ui.faults import report_faults
from prestress_gui.ui.state.settings import recent_files
from prestress_gui.units.kinds import DIMENSION
from prestress_gui.units.quantity import parse_quantity

EDIT_AND_WAIT = """
import sys, time
from pathlib import Path
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
from prestress_gui.ui.startup import open_window

application = QApplication([])
window = open_window(Path(sys.argv[1]), QSettings(sys.argv[2], QSettings.Format.IniFormat))
window.document.set(("member", "relative_humidity"), 41)
window.document.set(("concretes", "C40", "fc"), "half typ")
while not window.autosave.copy.exists():
    application.processEvents()
print("kept", flush=True)
time.sleep(600)
"""


@pytest.mark.slow
def test_work_survives_a_kill_in_mid_edit(user, settings, tmp_path):
    path = tmp_path / "beam.prestress"
    save(load(first_example()), path)
    saved = path.read_bytes()
    with subprocess.Popen(
        [sys.executable, "-c", EDIT_AND_WAIT, path, settings.fileName()], stdout=subprocess.PIPE
    ) as other:
        try:
            assert other.stdout.readline().strip() == b"kept"
            user.window.autosave.offer_recovery()  # it would wait for an answer, were the living copy offered
        finally:
            other.kill()
    assert path.read_bytes() == saved

    user.answer_dialog(lambda box: box.button(QMessageBox.StandardButton.Open).click())
    user.window.autosave.offer_recovery()
    document = user.document
    assert (document.path, document.get(("member", "relative_humidity"))) == (path, 41)
    assert document.problems[0].path == ("concretes", "C40", "fc")
    assert not document.undo_stack.isClean()
    assert list((tmp_path / "recovery").glob("*.json")) == [user.window.autosave.copy]


def test_saving_or_closing_leaves_nothing_to_recover(user, tmp_path):
    user.type("member.relative_humidity", "50")
    user.qtbot.waitUntil(user.window.autosave.copy.exists)
    user.pick_file(tmp_path / "beam.prestress")
    user.press("Ctrl+S")
    user.qtbot.waitUntil(lambda: not user.window.autosave.copy.exists())


def test_a_dropped_file_opens_and_joins_the_recent_ones(user, settings):
    for path in examples()[:2]:
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path))])
        user.window.dropEvent(
            QDropEvent(
                QPointF(9, 9), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
            )
        )
        user.qtbot.waitUntil(lambda path=path: user.document.path == path)
    assert recent_files(settings) == examples()[1::-1]


@pytest.mark.qt_no_exception_capture
def test_a_fault_is_logged_and_the_document_kept(user, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    report_faults(user.window, tmp_path / "prestress.log")
    monkeypatch.setattr("prestress_gui.ui.state.document.apply_method", lambda *_: 1 / 0)
    user.type("member.relative_humidity", "50")
    assert "prestress.log" in user.dismiss_message()
    assert "ZeroDivisionError" in (tmp_path / "prestress.log").read_text()
    assert user.document.project.member.relative_humidity == 50
    assert "Not up to date" in user.window.banner.text()


def test_a_file_that_changed_on_disk_is_replaced_only_when_asked(user, tmp_path):
    path = tmp_path / "shared.prestress"
    save(user.document.project, path)
    user.window.files.open_path(path)
    theirs = path.read_text(encoding="utf-8").replace("Two-span", "Their")
    path.write_text(theirs, encoding="utf-8")
    user.answer_dialog(lambda box: box.reject())
    assert not user.window.files.save()
    assert path.read_text(encoding="utf-8") == theirs
    user.answer_dialog(lambda box: user.click(box.button(box.StandardButton.Ok)))
    assert user.window.files.save()
    assert user.window.files.save()
    assert load(path) == user.document.project


def test_recovered_work_does_not_undo_a_later_save(user, tmp_path):
    path = tmp_path / "shared.prestress"
    save(user.document.project, path)
    user.window.files.open_path(path)
    user.type("member.relative_humidity", "41")
    write_unsaved(tmp_path / "copy.json", user.document.unsaved)
    user.document.recover(read_unsaved(tmp_path / "copy.json"))
    assert not user.document.has_changed_on_disk
    path.write_text(path.read_text(encoding="utf-8").replace("Two-span", "Their"), encoding="utf-8")
    user.document.recover(read_unsaved(tmp_path / "copy.json"))
    assert user.document.has_changed_on_disk


def test_a_field_shows_what_it_understood(user):
    user.page("Section")
    for typed, shown in (("1'500", "1500 mm"), ("1500-150/2", "1425 mm"), ("(900.0)", "-900.0 mm")):
        user.type("sections.Tee.tee.height", typed)
        assert parse_quantity(user.field("sections.Tee.tee.height").text(), DIMENSION) == float(shown.split()[0])
    user.type("sections.Tee.tee.height", "1.500 m")
    assert user.field("sections.Tee.tee.height").text() == "1.5 m"
    user.page("Steel")
    user.type("steels.Y1860S7.Ep", "200,000")
    assert user.field("steels.Y1860S7.Ep").text() == "200000 MPa"
