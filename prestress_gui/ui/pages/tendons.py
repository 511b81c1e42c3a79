"""The selected tendon: its steel, stressing and friction. Its profile is edited beside the drawing."""

from functools import partial

from prestress_gui.editing.draft import get
from prestress_gui.editing.tendon import tendons
from prestress_gui.errors import FieldPath
from prestress_gui.files.libraries import duct_presets
from prestress_gui.model.project import Data
from prestress_gui.model.reading.consistency import can_be_drawn
from prestress_gui.model.tendons import Tendon, keys_barred_from
from prestress_gui.ui.editors.chooser import Chooser
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.panels.panel import Host, Panel, preset_list


class TendonPanel(Panel):
    def __init__(self, host: Host) -> None:
        document = host.document
        super().__init__(host)
        self.chooser = self.add(
            Chooser(noun="tendon", add_tip="Add a copy of this tendon", add=self._add, remove=self._remove)
        )
        self.chooser.combo.activated.connect(document.select_tendon)

        form = self.add(Form("", document, Tendon, document.tendon_path))
        form.add("name")
        form.add("type", change=self._change_type)
        form.add("steel", options=self.names("steels"))
        form.add_all("strands", "count", "jacking", "age", "grouted", when=self._applies)
        form.add("bed_length", change=self._change_bed, when=partial(self._applies, "bed_length"))
        form.add_all("stress_from", "transfer_length", "removed", "curing_rise", "specified_force", when=self._applies)
        for side in (0, 1):
            form.add("debond", side, when=partial(self._applies, "debond"))

        self.ducts = preset_list(duct_presets(), self._use_duct)
        friction = self.add(
            Form(
                "Friction and seating",
                document,
                Tendon,
                lambda: document.tendon_path() if self._applies("anchor_set") else None,
            )
        )
        friction.add_widget("Duct preset", self.ducts, when=partial(self._applies, "wobble"))
        friction.add_all("curvature_friction", "hold_down_friction", when=self._applies)
        for key in ("wobble", "unintended_angle"):
            friction.add(key, change=self._change_wobble, when=partial(self._applies, key))
        friction.add_all(
            "anchor_set",
            "jack_loss",
            "deviator_allowance",
            "plan_radius",
            "duct_diameter",
            "duct_area",
            when=self._applies,
        )
        friction.add("ram", options=self._rams)

    def _rams(self) -> dict[object, str]:
        names = [ram["name"] for ram in self.document.get(("rams",), ())]
        return {None: f"{names[0]} (default)" if names else "None entered", **{name: name for name in names}}

    def _applies(self, key: str) -> bool:
        tendon = self.document.get(("tendons", self.document.tendon), {})
        return key not in keys_barred_from(tendon.get("type", ""), has_bed="bed_length" in tendon)

    def _change_bed(self, draft: Data, path: FieldPath, value: object) -> None:
        tendons.set_bed_length(get(draft, path[:-1]), value)

    def _change_type(self, draft: Data, path: FieldPath, value: object) -> None:
        tendons.change_type(get(draft, path[:-1]), self.document.project, str(value))

    def _change_wobble(self, draft: Data, path: FieldPath, value: object) -> None:
        tendons.set_wobble(get(draft, path[:-1]), str(path[-1]), value)

    def _use_duct(self, name: str) -> None:
        document = self.document
        document.edit(
            "change of duct", lambda draft: tendons.use_duct(draft["tendons"][document.tendon], document.display, name)
        )

    def _add(self) -> None:
        document = self.document
        like = document.tendon if document.tendon_path() else None
        document.edit("adding a tendon", lambda draft: tendons.add_tendon(draft, document.project, like))
        document.select_tendon(len(document.get(("tendons",))) - 1)

    def _remove(self) -> None:
        self.document.edit("removing a tendon", lambda draft: draft["tendons"].pop(self.document.tendon))

    def reveal(self, path: FieldPath) -> None:
        if len(path) > 1 and isinstance(path[1], int):
            self.document.select_tendon(path[1])

    def refresh(self) -> None:
        super().refresh()
        names = self.document.tendon_names()
        self.chooser.offer(names, self.document.tendon)
        self.chooser.add_button.setEnabled(bool(names) or can_be_drawn(self.document.project))
