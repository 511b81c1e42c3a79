"""Message boxes whose text is never read as markup."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

Button = QMessageBox.StandardButton


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str, buttons: Button) -> QMessageBox:
    box = QMessageBox(icon, "Prestress", text, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def tell(parent: QWidget, text: str, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning, text, Button.Ok)
    box.setDetailedText(details)
    box.open()


def ask_to_save(parent: QWidget, title: str) -> Button:
    buttons = Button.Save | Button.Discard | Button.Cancel
    return Button(_box(parent, QMessageBox.Icon.Question, f"Save the changes to “{title}”?", buttons).exec())
