"""The Member menu: commands on the selected tendon, and the ones that solve for an input."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from prestress_gui.design.amounts import NOUNS
from prestress_gui.design.solving import Strands, fewest_strands, least_transfer_strength
from prestress_gui.editing.tendon import points, profiles, tendons
from prestress_gui.files.writing import write_whole
from prestress_gui.model.project import Data
from prestress_gui.model.reading.consistency import can_be_drawn
from prestress_gui.presentation.exports.spreadsheets import spreadsheet
from prestress_gui.presentation.tables.shop import support_heights_table
from prestress_gui.ui.commands.files import ask_where_to_save, finish_typing
from prestress_gui.ui.dialogs import questions
from prestress_gui.ui.dialogs.placing import ask_where
from prestress_gui.ui.editors.mend_button import mend_the_mix
from prestress_gui.ui.state.background import Checkpoint, Worker
from prestress_gui.ui.state.document import Document
from prestress_gui.units.kinds import DIMENSION
from prestress_gui.units.quantity import Quantity

Answer = TypeVar("Answer")


class MemberCommands:
    def __init__(self, window: QWidget, document: Document) -> None:
        self._window = window
        self._document = document
        self.worker = Worker(window)

    def _is_ready(self, needs_tendon: bool = True) -> bool:
        finish_typing()
        document = self._document
        if not (document.is_valid and can_be_drawn(document.project)):
            questions.tell(self._window, f"Mend or undo this first:\n\n{document.first_problem}")
        elif needs_tendon and not document.tendon_path():
            questions.tell(self._window, "There is no tendon yet. Add one on the Tendons page.")
        else:
            return True
        return False

    def copy_tendon(self) -> None:
        document = self._document
        if self._is_ready():
            document.edit("adding a tendon", lambda draft: tendons.add_tendon(draft, document.project, document.tendon))
            document.select_tendon(len(document.project.tendons) - 1)

    def mirror_tendon(self) -> None:
        document = self._document
        if self._is_ready():
            document.edit("mirroring a tendon", lambda draft: profiles.mirror(draft, document.project, document.tendon))

    def move_tendon(self, places: int) -> None:
        document = self._document
        index = self._document.tendon
        if self._is_ready() and 0 <= index + places < len(document.project.tendons):
            document.edit(
                "reordering the tendons",
                lambda draft: draft["tendons"].insert(index + places, draft["tendons"].pop(index)),
            )
            document.select_tendon(index + places)

    def ask_for_profile(self) -> None:
        if self._is_ready() and (
            path := questions.ask_for_file(self._window, "Import a profile", questions.DXF_FILES, self._document.folder)
        ):
            self.import_profile(path)

    def _set_profile(self, profile: list[Data], action: str) -> None:
        self._document.set(("tendons", self._document.tendon, "profile"), profile, action)

    def import_profile(self, path: Path) -> None:
        from prestress_gui.ui.dialogs.importing.profile import imported_profile  # ezdxf is slow to load

        if profile := imported_profile(self._window, path, self._document.project, self._document.tendon):
            self._set_profile(profile, "importing a profile")

    def place_profile(self) -> None:
        document = self._document
        if self._is_ready():
            first = document.project.tendons[document.tendon].profile[0]
            if start := ask_where(self._window, document.display, (first.x, first.y)):
                profile = document.get(("tendons", document.tendon, "profile"))
                self._set_profile(points.placed_at(document.display, profile, *start), "placing a profile")

    def smooth_profile(self) -> None:
        document = self._document
        if self._is_ready():
            before = document.get(("tendons", document.tendon, "profile"))
            profile = points.smoothed(before)
            self._set_profile(profile, "smoothing a profile")
            within = document.display.text(points.SMOOTH_WITHIN, DIMENSION)
            document.said.emit(f"A smooth curve through {len(profile)} points is within {within} of all {len(before)}.")

    def export_profile(self) -> None:
        from prestress_gui.editing.drawings import profile_dxf

        document = self._document
        files = f"{questions.DXF_FILES};;Table of heights (*.xlsx);;Table of heights (*.csv)"
        if self._is_ready() and (
            path := ask_where_to_save(self._window, document, "Export the profile", files, ".dxf")
        ):
            with questions.telling(self._window, "The profile was not exported."):
                if path.suffix.lower() == ".dxf":
                    content = profile_dxf(document.project, document.tendon)
                else:
                    content = spreadsheet([support_heights_table(document.project, document.tendon)], path.suffix)
                write_whole(path, content)

    def follow_the_standard(self) -> None:
        if self._is_ready(needs_tendon=False):
            mend_the_mix(self._document)

    def _solve(self, find: Callable[[Checkpoint], Answer], apply: Callable[[Answer], str]) -> None:
        questions.wait_for(
            self._window, "Solving…", self.worker, find, lambda answer: self._document.said.emit(apply(answer))
        )

    def solve_strands(self) -> None:
        document = self._document

        def change(tendon: Data, changes: Data) -> None:
            if changes:
                tendon.update(changes)
                tendon.pop("pattern", None)

        def apply(found: Strands) -> str:
            solved = document.project.tendons[document.tendon]
            document.edit("solving for strands", lambda draft: change(draft["tendons"][document.tendon], found.changes))
            what = f"{NOUNS[found.counted]} in {solved.name}"
            text = f"{found.count} is the fewest {what} that pass the checks which strands govern."
            if solved.strand_places and found.changes:
                text += " They are no longer placed on the grid."
            if found.still_failing:
                text += f" Still failing, for stirrups, bars or the section to mend: {'; '.join(found.still_failing)}."
            return text

        if self._is_ready():
            project = document.project
            index = document.tendon
            self._solve(lambda checkpoint: fewest_strands(project, index, checkpoint), apply)

    def solve_strength(self) -> None:
        document = self._document

        def apply(strength: Quantity) -> str:
            document.set(("concretes", document.project.concrete_name, "fci"), strength.text, "solving for f′ci")
            return f"{strength.text} is the least f′ci that passes the checks at each stressing."

        if self._is_ready(needs_tendon=False):
            project = document.project
            self._solve(lambda checkpoint: least_transfer_strength(project, checkpoint), apply)
