"""Parametric studies: of girder designs, and of the open project."""

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from prestress_gui.ui.state.document import Document
from prestress_gui.ui.tools.study.design_study import DesignStudy
from prestress_gui.ui.tools.study.input_study import InputStudy
from prestress_gui.ui.tools.tool_window import ToolWindow


class StudyWindow(ToolWindow):
    title = "Study"

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent)
        self.designs = DesignStudy(self)
        self.one_input = InputStudy(self)
        self.pages = QTabWidget()
        self.pages.addTab(self.designs, "Girder designs")
        self.pages.addTab(self.one_input, "This project")
        QVBoxLayout(self).addWidget(self.pages)

    def closeEvent(self, event: QCloseEvent) -> None:
        for page in (self.designs, self.one_input):
            page.runner.cancel()
