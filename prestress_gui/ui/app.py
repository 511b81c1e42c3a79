"""The ``prestress-gui`` command."""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QSettings
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from prestress_gui.bundled import first_example, resource
from prestress_gui.files.project_file import read_project
from prestress_gui.ui import dialogs
from prestress_gui.ui.main_window import MainWindow


def _has_display() -> bool:
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))


def open_window(file: Path | None, settings: QSettings) -> MainWindow:
    window = MainWindow(read_project(first_example()), settings)
    window.show()
    if file:
        window.files.open_path(file)
    return window


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="prestress-gui", description="Open the Prestress window.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a .prestress project")
    options = parser.parse_args(arguments)
    if not _has_display():
        parser.exit(2, "prestress-gui: there is no display. `prestress run` and `prestress sheet` need none.\n")

    application = QApplication(sys.argv[:1])
    application.setApplicationName("Prestress")
    application.setStyle("Fusion")  # the one style that follows a dark theme on every system
    application.setWindowIcon(QIcon(str(resource("icons", "prestress.svg"))))
    window = open_window(options.file, QSettings("Prestress", "Prestress"))

    def report_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        sys.__excepthook__(kind, error, trace)
        if not QApplication.activeModalWidget():  # a fault in painting would otherwise repeat without end
            text = "Prestress met a fault of its own. Your project is still open; save it under a new name."
            dialogs.tell(window, text, "".join(traceback.format_exception(error)))

    sys.excepthook = report_fault
    return application.exec()


if __name__ == "__main__":
    raise SystemExit(main())
