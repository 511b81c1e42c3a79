"""Opens each tool window. Their modules load on first use, to start sooner."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtWidgets import QWidget

from prestress_gui.model.project import Project
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.tools.tool_window import ToolWindow

if TYPE_CHECKING:
    from prestress_gui.ui.tools.section_editor import SectionEditor

Tool = TypeVar("Tool", bound=ToolWindow)


class Tools:
    def __init__(self, window: QWidget, document: Document, open_project: Callable[[Project], bool]) -> None:
        self._window = window
        self._document = document
        self._open_project = open_project
        self._opened: dict[type[ToolWindow], ToolWindow] = {}

    def _open(self, kind: type[Tool]) -> Tool:
        if kind not in self._opened:
            self._opened[kind] = kind(self._document, self._window)
            self._opened[kind].open_project = self._open_project
        tool = self._opened[kind]
        assert isinstance(tool, kind)
        tool.show()
        tool.raise_()
        tool.activateWindow()
        return tool

    def section_editor(self) -> "SectionEditor":
        from prestress_gui.ui.tools.section_editor import SectionEditor

        return self._open(SectionEditor)

    def stressing_record(self) -> ToolWindow:
        from prestress_gui.ui.tools.stressing_record import RecordWindow

        return self._open(RecordWindow)

    def shop_figures(self) -> ToolWindow:
        from prestress_gui.ui.tools.shop_figures import ShopWindow

        return self._open(ShopWindow)

    def forecast(self) -> ToolWindow:
        from prestress_gui.ui.tools.forecast import ForecastWindow

        return self._open(ForecastWindow)

    def girder_design(self) -> ToolWindow:
        from prestress_gui.ui.tools.girder_design import DesignWindow

        return self._open(DesignWindow)

    def optimise(self) -> ToolWindow:
        from prestress_gui.ui.tools.optimise import OptimiseWindow

        return self._open(OptimiseWindow)

    def study(self) -> ToolWindow:
        from prestress_gui.ui.tools.study.window import StudyWindow

        return self._open(StudyWindow)

    def validation(self) -> ToolWindow:
        from prestress_gui.ui.tools.validation import ValidationWindow

        return self._open(ValidationWindow)

    def manual(self) -> ToolWindow:
        from prestress_gui.ui.tools.manual import ManualWindow

        return self._open(ManualWindow)
