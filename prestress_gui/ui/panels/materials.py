"""Concretes and steels."""

from functools import partial

from prestress_gui.editing.names import name_after_preset
from prestress_gui.editing.tendons import usual_steel
from prestress_gui.files.libraries import steel_presets
from prestress_gui.model.materials import Concrete, Steel
from prestress_gui.model.project import Data
from prestress_gui.ui.document import Document
from prestress_gui.ui.editors.chooser import NamedChooser
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.panels.panel import NamedPanel, preset_list


class ConcretePanel(NamedPanel):
    title = "Concrete"
    tables = ("concretes",)

    def __init__(self, document: Document) -> None:
        super().__init__(document, NamedChooser(document, "concretes"))
        self.add(Form("", document, Concrete, self.chooser.root).add_all())


class SteelPanel(NamedPanel):
    title = "Steel"
    tables = ("steels",)

    def __init__(self, document: Document) -> None:
        super().__init__(document, NamedChooser(document, "steels", lambda: usual_steel(document.display)))
        self.presets = preset_list(steel_presets(), self._use_preset)
        form = self.add(Form("", document, Steel, self.chooser.root))
        form.add_widget("Preset", self.presets)
        form.add_all()

    def _use_preset(self, name: str) -> None:
        def change(draft: Data, old: str) -> None:
            draft["steels"][old] = dict(steel_presets()[name])
            name_after_preset(draft, "steels", old, name)

        self.document.edit("change of steel", partial(change, old=str(self.chooser.name)))
