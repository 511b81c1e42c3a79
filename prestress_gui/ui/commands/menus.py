"""The menu bar and the toolbar."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QSizePolicy, QWidget

from prestress_gui.bundled import examples
from prestress_gui.engine.checks.cautions.mix import MEND_COMMAND
from prestress_gui.files.text import ENCODINGS
from prestress_gui.ui.commands.files import FileCommands
from prestress_gui.ui.commands.member import MemberCommands
from prestress_gui.ui.commands.sheets import SheetCommands
from prestress_gui.ui.commands.themes import ThemeCommands
from prestress_gui.ui.icons import icon
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.settings import recent_files
from prestress_gui.ui.tools.launcher import Tools
from prestress_gui.version import __version__

Key = QKeySequence.StandardKey
_ABOUT = (
    f"<b>Prestress {__version__}</b><p>Prestress losses and concrete stresses.</p>"
    "<p>The engineer who signs a calculation answers for it. The sheets show each step, so that it can be checked.</p>"
)


@dataclass(frozen=True)
class Commands:
    files: FileCommands
    sheets: SheetCommands
    member: MemberCommands
    tools: Tools
    themes: ThemeCommands


def _add(menu: QMenu, text: str, command: Callable[[], object], keys: Key | str = "", symbol: str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: command())
    if symbol:
        action.setIcon(icon(symbol))
    return action


def _list_recent(menu: QMenu, files: FileCommands) -> None:
    menu.clear()
    for path in recent_files(files.settings):
        _add(menu, str(path).replace("&", "&&"), partial(files.open_instead, path))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)


def _file_menu(menu: QMenu, window: QMainWindow, files: FileCommands, sheets: SheetCommands) -> list[list[QAction]]:
    new = _add(menu, "&New…", files.new, Key.New, "file-plus-outline")
    open_ = _add(menu, "&Open…", files.open, Key.Open, "folder-open-outline")
    encoding_menu = menu.addMenu("Open &with encoding")
    for encoding, name in ENCODINGS.items():
        _add(encoding_menu, f"{name}…", partial(files.open, encoding))
    recent = menu.addMenu("Open &recent")
    example_menu = menu.addMenu("Open &example")
    recent.aboutToShow.connect(partial(_list_recent, recent, files))
    for path in examples():
        _add(example_menu, path.stem.replace("-", " ").capitalize(), partial(files.open_example, path))
    save = _add(menu, "&Save", files.save, Key.Save, "content-save-outline")
    _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    preview = _add(menu, "Pre&view sheets", sheets.preview, "Ctrl+Shift+P", "file-eye-outline")
    export = _add(menu, "Export P&DF…", sheets.export, "Ctrl+E", "file-pdf-box")
    print_ = _add(menu, "&Print…", sheets.print, Key.Print, "printer-outline")
    _add(menu, "Export &tables…", sheets.export_tables)
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")
    return [[new, open_, save], [preview, export, print_]]


def _edit_menu(menu: QMenu, window: QMainWindow, document: Document) -> list[QAction]:
    undo = document.undo_stack.createUndoAction(window)
    redo = document.undo_stack.createRedoAction(window)
    undo.setShortcut(Key.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    for action, symbol in ((undo, "undo"), (redo, "redo")):
        action.setIcon(icon(symbol))
        action.setObjectName("history")
        menu.addAction(action)
    return [undo, redo]


def _member_menu(menu: QMenu, document: Document, member: MemberCommands, tools: Tools) -> list[QAction]:
    _add(menu, "&Copy tendon", member.copy_tendon, "Ctrl+D")
    _add(menu, "&Mirror tendon", member.mirror_tendon)
    _add(menu, "Stress tendon &earlier", partial(member.move_tendon, -1))
    _add(menu, "Stress tendon &later", partial(member.move_tendon, 1))
    menu.addSeparator()
    _add(menu, "&Import profile from DXF…", member.ask_for_profile)
    _add(menu, "Pl&ace profile…", member.place_profile)
    _add(menu, "Sm&ooth profile", member.smooth_profile)
    _add(menu, "E&xport profile and support heights…", member.export_profile)
    menu.addSeparator()
    _add(menu, MEND_COMMAND, member.follow_the_standard)
    menu.addSeparator()
    _add(menu, "Op&timise…", tools.optimise, symbol="auto-fix")
    _add(menu, "Solve for the fewest &strands", member.solve_strands)
    _add(menu, "Solve for the least &f′ci", member.solve_strength)
    menu.addSeparator()
    pin = _add(
        menu,
        "&Pin these results as a baseline",
        lambda: document.pin_baseline(pin.isChecked()),
        "Ctrl+B",
        "pin-outline",
    )
    pin.setCheckable(True)
    document.changed.connect(lambda: pin.setChecked(document.baseline is not None))
    return [pin]


def _view_menu(menu: QMenu, views: Iterable[QAction], themes: ThemeCommands) -> list[QAction]:
    menu.addActions(list(views))
    menu.addSeparator()
    menu.addMenu("T&heme").addActions(themes.choices.actions())
    return [_add(menu, "Switch &light and dark", themes.switch, symbol="theme-light-dark")]


def _tools_menu(menu: QMenu, tools: Tools) -> list[QAction]:
    editor = _add(menu, "Section &editor…", tools.section_editor, symbol="vector-square-edit")
    _add(menu, "&Design a girder…", tools.girder_design, symbol="bridge")
    study = _add(menu, "&Study…", tools.study, symbol="chart-line")
    record = _add(menu, "Stressing &record…", tools.stressing_record, symbol="gauge")
    _add(menu, "S&hop figures…", tools.shop_figures, symbol="table-large")
    _add(menu, "&Forecast…", tools.forecast, symbol="chart-bell-curve-cumulative")
    _add(menu, "&Validation…", tools.validation, symbol="chart-scatter-plot")
    return [editor, study, record]


def build_menus(
    window: QMainWindow, document: Document, commands: Commands, views: Iterable[QAction], editors: QWidget
) -> None:
    bar = window.menuBar()
    tools = commands.tools
    files, sheets = _file_menu(bar.addMenu("&File"), window, commands.files, commands.sheets)
    history = _edit_menu(bar.addMenu("&Edit"), window, document)
    themes = _view_menu(bar.addMenu("&View"), views, commands.themes)
    baseline = _member_menu(bar.addMenu("Mem&ber"), document, commands.member, tools)
    tool_windows = _tools_menu(bar.addMenu("&Tools"), tools)
    menu = bar.addMenu("&Help")
    _add(menu, "&Manual", tools.manual, "F1")
    _add(menu, "&About Prestress", lambda: QMessageBox.about(window, "About Prestress", _ABOUT))

    toolbar = window.addToolBar("Toolbar")
    toolbar.setObjectName("toolbar")
    toolbar.setMovable(False)
    toolbar.setIconSize(QSize(20, 20))
    toolbar.toggleViewAction().setVisible(False)
    for group in (files, history, sheets, baseline + tool_windows, themes):
        toolbar.addActions(group)
        toolbar.addSeparator()
    editors.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    toolbar.addWidget(editors)
