"""The banner that shows while the results are out of date, and the line about the tendon in the status bar."""

from bisect import bisect

from PySide6.QtWidgets import QLabel

from prestress_gui.presentation.tables.geometry import path_summary
from prestress_gui.site.shop import balanced_load
from prestress_gui.ui.editors.widgets import ElidedLabel, restyle
from prestress_gui.ui.plots.editors.profile_drawer import ProfileDrawer
from prestress_gui.ui.state.document import Document

_PROBLEM_COLOUR = "#b3261e"
_WAITING_COLOUR = "#5f6368"


def _banner_text(document: Document) -> str:
    if document.problems:
        state = "Not up to date: these are the last good results." if document.analysis else "No results."
        return f"{state}\n{document.first_problem}"
    if not document.is_calculating:
        return ""
    return "Calculating. Until then, these are the results before the change." if document.analysis else "Calculating…"


def show_staleness(banner: QLabel, document: Document) -> None:
    banner.setText(_banner_text(document))
    banner.setVisible(bool(banner.text()))
    colour = _PROBLEM_COLOUR if document.problems else _WAITING_COLOUR
    restyle(banner, f"background: {colour}; color: white; padding: 4px;")


class TendonLine(ElidedLabel):
    """The chosen point, or else the selected tendon, and the load that the prestress balances."""

    def __init__(self, document: Document, drawer: ProfileDrawer) -> None:
        super().__init__()
        self._document = document
        self._drawer = drawer
        for signal in (drawer.figure_changed, drawer.selection_changed, document.cursor_moved):
            signal.connect(self.refresh)

    def refresh(self) -> None:
        document = self._document
        parts = [self._drawer.chosen_in_words()]
        if (analysis := document.current_analysis) and (tendon := document.tendon_results):
            handle = self._drawer.chosen
            member = analysis.project.member
            span = bisect(member.span_ends[1:-1], handle.x if handle else document.cursor)
            load, weight = balanced_load(analysis, span)
            placed = tendon.placed
            subject = parts[0] or f"{placed.tendon.name}: {path_summary(document.display, placed.stressing.path)}"
            where = f" in span {span + 1}" if len(member.spans) > 1 else ""
            parts = [subject, f"prestress balances {100 * load / weight:.0f} % of self-weight{where}"]
        self.show_text(" · ".join(filter(None, parts)))
