"""The open project: its undo stack, its results and the station cursor. Every edit recalculates."""

from collections.abc import Callable
from copy import deepcopy
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from prestress_gui.editing.draft import get, put
from prestress_gui.engine.analysis import Analysis, analyse, standard_stations
from prestress_gui.engine.tendon_stresses import TendonStresses
from prestress_gui.errors import FieldPath, InputError, Problem
from prestress_gui.model.project import Data, Project
from prestress_gui.model.validation import validate
from prestress_gui.presentation.inputs import computed_defaults
from prestress_gui.units.display import Display


class _Edit(QUndoCommand):
    def __init__(self, document: "Document", text: str, after: Data, gesture: object) -> None:
        super().__init__(text)
        self._show, self._gesture = document.show_draft, gesture
        self._before, self._after, self._last_valid = document.draft, after, document.project

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._gesture is not self._gesture:
            return False
        self._after = other._after
        self.setObsolete(self._after == self._before)
        return True

    def redo(self) -> None:
        self._show(self._after, self._last_valid)

    def undo(self) -> None:
        self._show(self._before, self._last_valid)


class Document(QObject):
    """Holds a draft, which may be invalid while the user works towards a valid one."""

    changed = Signal()  # the draft, its results or the selected tendon
    cursor_moved = Signal()

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.open(project, None)

    def open(self, project: Project, path: Path | None) -> None:
        self.path = path
        self.analysis: Analysis | None = None  # the last good results
        self.tendon = 0
        spans, ends = project.member.spans, project.member.span_ends
        self.cursor = ends[spans.index(max(spans))] + max(spans) / 2
        self.show_draft(project.to_data(), project)
        self.undo_stack.clear()

    def show_draft(self, draft: Data, last_valid: Project) -> None:
        """``last_valid`` stands in while the draft is invalid. After an undo it must not be from a later edit."""
        self.draft, self.project, self.is_valid = draft, last_valid, False
        self._defaults: dict[FieldPath, str] | None = None
        self.tendon = max(0, min(self.tendon, len(draft.get("tendons", ())) - 1))
        # Should the program itself fail below, the old results must still not pass for new.
        self.problems: tuple[Problem, ...] = (Problem((), "the calculation failed"),)
        try:
            self.project, self.is_valid = validate(draft), True
            self._analyse(self.project)
            self.problems = ()
        except InputError as error:
            self.problems = error.problems
        finally:
            self.changed.emit()

    def _analyse(self, project: Project) -> None:
        cursor = min(max(self.cursor, 0.0), project.member.length)
        self.analysis = analyse(project, at=[cursor, *standard_stations(project)])
        self.cursor = cursor

    def edit(self, text: str, change: Callable[[Data], object], gesture: object = None) -> None:
        """Edits that share a ``gesture``, such as the moves of one drag, undo together."""
        draft = deepcopy(self.draft)
        change(draft)
        if draft != self.draft:
            self.undo_stack.push(_Edit(self, text, draft, gesture))

    def set(self, path: FieldPath, value: object, text: str = "change") -> None:
        self.edit(text, lambda draft: put(draft, path, value))

    def get(self, path: FieldPath, default: Any = None) -> Any:
        return get(self.draft, path, default)

    def saved_to(self, path: Path) -> None:
        self.path = path
        self.undo_stack.setClean()
        self.changed.emit()

    def tendon_names(self) -> list[str]:
        return [str(tendon["name"]) for tendon in self.get(("tendons",), ())]

    def tendon_path(self) -> FieldPath | None:
        return ("tendons", self.tendon) if self.get(("tendons",)) else None

    def move_cursor(self, x: float) -> None:
        if self.analysis:
            self.cursor = x
            self._analyse(self.analysis.project)
            self.cursor_moved.emit()

    def select_tendon(self, index: int) -> None:
        if index != self.tendon:
            self.tendon = index
            self.changed.emit()

    @property
    def display(self) -> Display:
        return self.project.display

    @property
    def tendon_results(self) -> TendonStresses | None:
        tendons = self.analysis.tendons if self.analysis else []
        return tendons[self.tendon] if self.tendon < len(tendons) else None

    @property
    def warnings(self) -> list[Problem]:
        return self.analysis.warnings if self.analysis and not self.problems else []

    def computed_default(self, path: FieldPath) -> str:
        if self._defaults is None:
            self._defaults = computed_defaults(self.project)
        return self._defaults.get(path, "")
