import re

import pytest
from PySide6.QtCore import QUrl

from prestress_gui.bundled import manual
from prestress_gui.cli import _parser
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.ui.tools.manual import anchor_of, pages

FILES = [*manual().glob("*.md"), manual().parent / "README.md"]


def text_of(name):
    return (manual() / name).read_text(encoding="utf-8")


def test_the_contents_list_every_page():
    assert set(pages()) == {path.name for path in manual().glob("*.md")}


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_link_leads_somewhere(path):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
        target = path.parent / (name or path.name)
        assert target.is_file(), name
        if anchor:
            assert anchor in map(anchor_of, re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)), anchor


def test_every_method_and_flag_is_described():
    assert [name for name in METHODS if f"`{name}`" not in text_of("loss-methods.md")] == []
    commands = _parser()._subparsers._group_actions[0].choices.values()
    flags = {action.option_strings[0] for command in commands for action in command._actions if action.option_strings}
    assert [flag for flag in flags - {"-h"} if flag not in text_of("command-line.md")] == []


def test_it_opens_from_help_and_follows_links_and_finds_words(user):
    user.menu("Manual")
    window = user.window.tools.manual()
    window.follow(QUrl("file-format.md#profile"))
    assert window.page.toPlainText().startswith("Project file")
    assert window.page.verticalScrollBar().value() > 0
    user.type(window.search, "SmartScreen")
    assert window.contents.currentItem().text() == "Installing"
    assert window.page.textCursor().selectedText() == "SmartScreen"
    assert not window.page.loadResource(2, QUrl("pictures/window.png")).isNull()
