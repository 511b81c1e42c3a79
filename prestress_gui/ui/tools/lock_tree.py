"""The tendons, each with its steel and its points. What is ticked may change, and the rest is locked."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from prestress_gui.design.amounts import NOUNS, Counted, what_is_counted
from prestress_gui.design.optimise.choices import Choices, Point, has_too_many_points
from prestress_gui.model.project import Project
from prestress_gui.units.kinds import DIMENSION, LENGTH

_Key = tuple[str, Counted | int]  # a tendon's name, and what is counted or the index of a point
_MOST_OPEN = 3  # tendons


def _is_ticked(item: QTreeWidgetItem) -> bool:
    return item.checkState(0) == Qt.CheckState.Checked


def _tick(item: QTreeWidgetItem, is_ticked: bool) -> None:
    item.setCheckState(0, Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)


class LockTree(QTreeWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.entries: dict[_Key, QTreeWidgetItem] = {}
        self._names: list[str] = []
        self._project: Project | None = None
        self.setHeaderLabel("May change. Untick to lock")
        self.setAccessibleName("What may change")
        self.itemChanged.connect(self._note_tick)

    def _rows(self, project: Project, index: int) -> Iterator[tuple[Counted | int, str, bool]]:
        """Each with whether it is ticked at first."""
        tendon = project.tendons[index]
        show = project.display.text
        counted = Choices().counted_in(project, index)
        for each in [what_is_counted(project, tendon)] if tendon.strand_places else NOUNS:
            yield each, f"Number of {NOUNS[each]}, now {getattr(tendon, each)}", each == counted
        if not (tendon.is_temporary or has_too_many_points(project, index)):
            for number, point in enumerate(tendon.profile):
                yield number, f"Point {number + 1}: {show(point.x, LENGTH)}, {show(point.y, DIMENSION)}", True

    def show_project(self, project: Project) -> None:
        """The ticks are kept for each tendon that still has its name and its number of points."""
        counts = {tendon.name: len(tendon.profile) for tendon in (self._project.tendons if self._project else ())}
        earlier = {key: _is_ticked(item) for key, item in self.entries.items()}
        self._project = project
        self._names = [tendon.name for tendon in project.tendons]
        self.entries = {}
        self.blockSignals(True)
        self.clear()
        for index, tendon in enumerate(project.tendons):
            branch = QTreeWidgetItem(self, [tendon.name])
            branch.setFlags(branch.flags() | Qt.ItemFlag.ItemIsAutoTristate)
            is_known = counts.get(tendon.name) == len(tendon.profile)
            for what, text, is_free in self._rows(project, index):
                item = self.entries[tendon.name, what] = QTreeWidgetItem(branch, [text])
                _tick(item, earlier.get((tendon.name, what), is_free) if is_known else is_free)
            branch.setExpanded(index < _MOST_OPEN)
        self.blockSignals(False)

    def _note_tick(self, item: QTreeWidgetItem) -> None:
        """A tendon's steel varies in one way only."""
        for name in self._names:
            ways = [self.entries[name, counted] for counted in NOUNS if (name, counted) in self.entries]
            if item in ways and _is_ticked(item):
                for other in (way for way in ways if way is not item):
                    _tick(other, False)
        self.changed.emit()

    def counted(self) -> dict[int, Counted | None]:
        chosen: dict[int, Counted | None] = dict.fromkeys(range(len(self._names)))
        for (name, what), item in self.entries.items():
            if isinstance(what, str) and _is_ticked(item):
                chosen[self._names.index(name)] = what
        return chosen

    def locked_points(self) -> frozenset[Point]:
        return frozenset(
            (self._names.index(name), what)
            for (name, what), item in self.entries.items()
            if isinstance(what, int) and not _is_ticked(item)
        )
