"""The window: makes its parts, and connects them to the document and to each other."""

from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QTabWidget

from prestress_gui.model.project import Project
from prestress_gui.ui.commands.files import FileCommands
from prestress_gui.ui.commands.member import MemberCommands
from prestress_gui.ui.commands.menus import Commands, build_menus
from prestress_gui.ui.commands.sheets import SheetCommands
from prestress_gui.ui.commands.themes import ThemeCommands
from prestress_gui.ui.commands.toolbar_editors import ToolbarEditors
from prestress_gui.ui.editors.widgets import column_of, plain_label
from prestress_gui.ui.plots.plot_stack import PlotStack
from prestress_gui.ui.state.autosave import Autosave
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import AfterFirstFrame, WhenShown
from prestress_gui.ui.state.settings import own_folder
from prestress_gui.ui.tools.launcher import Tools
from prestress_gui.ui.views.captions import TendonLine, show_staleness
from prestress_gui.ui.views.verdict_bar import VerdictBar
from prestress_gui.ui.window_layout import WindowLayout

if TYPE_CHECKING:
    from prestress_gui.ui.views.methods_view import MethodsView
    from prestress_gui.ui.views.time_view import TimeView

_MESSAGE_TIME = 8000  # ms


class MainWindow(QMainWindow):
    def __init__(
        self, project: Project, settings: QSettings, path: Path | None = None, is_starting: bool = False
    ) -> None:
        """While the program ``is_starting``, the plots come first, and the parts around them just after."""
        super().__init__()
        self._settings = settings
        self.document = Document(project, self, path, is_starting)
        self._make_commands(settings)
        self.autosave = Autosave(self, self.document, own_folder(settings) / "recovery")
        self.setAcceptDrops(True)
        self._make_views()
        self._layout = WindowLayout(
            self,
            settings,
            verdict=self.verdict,
            views=column_of(self.views, self.banner, stretch=self.views),  # below, so that no plot jumps under a drag
            plots=self.plots,
        )
        commands = Commands(
            files=self.files, sheets=self.sheets, member=self.member, tools=self.tools, themes=self.themes
        )
        build_menus(self, self.document, commands, views=self._layout.actions(), editors=self.toolbar_editors)
        self.themes.apply()  # only now, since a widget is styled again each time that it gets a new parent
        self._layout.restore()
        self._follow_document()
        if is_starting:
            AfterFirstFrame(self, self.complete)
        else:
            self.complete()

    def _make_commands(self, settings: QSettings) -> None:
        self.files = FileCommands(self, self.document, settings)
        self.tools = Tools(self, self.document, self.files.open_new)
        self.member = MemberCommands(self, self.document)
        self.sheets = SheetCommands(self, self.document)
        self.themes = ThemeCommands(self, settings)

    def _make_views(self) -> None:
        document = self.document
        self.plots = PlotStack(document)
        self.toolbar_editors = ToolbarEditors(document)
        self.verdict = VerdictBar(document)
        self.banner = plain_label()
        self.tendon_line = TendonLine(document, self.plots.profile)
        self.statusBar().addWidget(self.tendon_line, 1)
        self.views = QTabWidget()
        self.views.setDocumentMode(True)
        self.views.addTab(self.plots, "Along the member")
        self.views.addTab(WhenShown(lambda: self.methods), "Methods")
        self.views.addTab(WhenShown(lambda: self.time), "Time")

    def complete(self) -> None:
        """Makes the parts around the plots, unless they are there."""
        from prestress_gui.ui.pages.profile_table import ProfileTable
        from prestress_gui.ui.panels.inputs import Inputs
        from prestress_gui.ui.panels.panel import Host
        from prestress_gui.ui.views.result_tables import ResultTabs
        from prestress_gui.ui.views.station_view import StationView

        layout = self._layout
        if not layout.inputs.is_empty:
            return
        self.inputs = Inputs(Host(document=self.document, settings=self._settings, tools=self.tools))
        self.section_view = StationView(self.document)
        self.profile_table = ProfileTable(self.document)
        self.results = ResultTabs(self.document)
        layout.inputs.fill(self.inputs)
        layout.section_view.fill(self.section_view)
        layout.profile_table.fill(self.profile_table)
        layout.results.fill(self.results)
        self._connect_views()

    @cached_property
    def methods(self) -> "MethodsView":
        from prestress_gui.ui.views.methods_view import MethodsView

        return MethodsView(self.document)

    @cached_property
    def time(self) -> "TimeView":
        from prestress_gui.ui.views.time_view import TimeView

        self.complete()
        view = TimeView(self.document)
        view.moment_chosen.connect(self.section_view.show_moment)
        return view

    def _connect_views(self) -> None:
        results = self.results
        results.checks.check_chosen.connect(self.plots.show_check)
        results.messages.problem_chosen.connect(self.inputs.reveal)
        self.profile_table.in_plan.setChecked(self.plots.buttons["Plan"].isChecked())
        self.plots.buttons["Plan"].toggled.connect(self.profile_table.in_plan.setChecked)
        self.verdict.clicked.connect(self._go_to_what_governs)
        self.verdict.scope_clicked.connect(self._show_what_is_not_checked)
        self.verdict.warnings_clicked.connect(lambda: results.setCurrentWidget(results.messages))

    def _go_to_what_governs(self) -> None:
        if self.document.problems:
            self.inputs.reveal(self.document.problems[0].path)
            return
        self.views.setCurrentWidget(self.plots)
        self.results.setCurrentWidget(self.results.checks)
        self.results.checks.go_to_what_governs()

    def _show_what_is_not_checked(self) -> None:
        self.results.setCurrentWidget(self.results.checks)
        self.results.checks.show_what_is_not_checked()

    def _follow_document(self) -> None:
        document = self.document
        document.changed.connect(self._show_state)
        document.changed.connect(self.statusBar().clearMessage)
        document.undo_stack.cleanChanged.connect(self._show_state)
        document.said.connect(lambda text: self.statusBar().showMessage(text, _MESSAGE_TIME))
        self._show_state()

    def _show_state(self) -> None:
        self._show_title()
        show_staleness(self.banner, self.document)

    def _show_title(self) -> None:
        title = self.document.project.project.title
        if self.document.path:
            title += f" ({self.document.path.name})"
        # Qt puts its mark for unsaved work in place of "[*]", and reads a doubled one as text.
        self.setWindowTitle(title.replace("[*]", "[*][*]") + "[*] – Prestress")
        if (is_modified := not self.document.undo_stack.isClean()) != self.isWindowModified():
            self.setWindowModified(is_modified)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        urls = event.mimeData().urls()
        event.setAccepted(len(urls) == 1 and urls[0].isLocalFile())

    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(event.mimeData().urls()[0].toLocalFile())
        # Later, so that the program it came from is not held up by a question here.
        QTimer.singleShot(0, self, partial(self.files.open_instead, path))
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self._layout.remember()
        self.autosave.discard()
        event.accept()
