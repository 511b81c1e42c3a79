"""The camber at each stage. Its bounds take many analyses, so they follow."""

from prestress_gui.comparison.camber import CamberSchedule, camber_schedule
from prestress_gui.engine.analysis import Analysis
from prestress_gui.presentation.tables.camber import camber_note, camber_table
from prestress_gui.ui.state.background import Worker
from prestress_gui.ui.state.document import Document
from prestress_gui.ui.state.live import Refresher
from prestress_gui.ui.views.table_view import EMPTY, TableView

_PAUSE = 150  # ms


class CamberView(TableView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.worker = Worker(self, _PAUSE)
        self.clicked.connect(lambda index: document.move_cursor(self.table.places[index.row()]))
        Refresher(self, self.refresh, document.changed)

    def refresh(self) -> None:
        analysis = self._document.analysis
        self.worker.cancel()
        if analysis is None:
            self.show_table(EMPTY)
            return
        self._show(analysis, camber_schedule(analysis, with_bounds=False))
        self.worker.start(
            lambda checkpoint: camber_schedule(analysis, checkpoint), lambda found: self._show(analysis, found)
        )

    def _show(self, analysis: Analysis, schedule: CamberSchedule) -> None:
        self.show_table(camber_table(analysis, schedule))
        self.setToolTip(f"<p>{camber_note(analysis, schedule)}</p>")
