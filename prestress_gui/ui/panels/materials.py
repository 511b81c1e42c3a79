"""Concretes and steels."""

from functools import partial

from prestress_gui.editing.names import name_after_preset
from prestress_gui.editing.tendons import usual_steel
from prestress_gui.errors import FieldPath
from prestress_gui.files.libraries import steel_presets
from prestress_gui.model.materials import Concrete, Steel
from prestress_gui.model.project import Data
from prestress_gui.ui.document import Document
from prestress_gui.ui.editors.chooser import NamedChooser
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.panels.panel import Panel, preset_list


class _MaterialPanel(Panel):
    def __init__(self, document: Document, chooser: NamedChooser) -> None:
        super().__init__(document)
        self.chooser = self.add(chooser)
        chooser.chosen.connect(self.refresher.request)

    def reveal(self, path: FieldPath) -> None:
        self.chooser.reveal(path)


class ConcretePanel(_MaterialPanel):
    title = "Concrete"
    tables = ("concretes",)

    def __init__(self, document: Document) -> None:
        super().__init__(document, NamedChooser(document, "concretes"))
        self.add(Form("", document, Concrete, self.chooser.root).add_all())


class SteelPanel(_MaterialPanel):
    title = "Steel"
    tables = ("steels",)

    def __init__(self, document: Document) -> None:
        super().__init__(document, NamedChooser(document, "steels", lambda: usual_steel(document.display)))
        self.presets = preset_list("Choose…", steel_presets(), self._use_preset)
        form = self.add(Form("", document, Steel, self.chooser.root))
        form.add_widget("Preset", self.presets)
        form.add_all()

    def _use_preset(self, name: str) -> None:
        def change(draft: Data, old: str) -> None:
            draft["steels"][old] = dict(steel_presets()[name])
            name_after_preset(draft, "steels", old, name)

        self.document.edit("change of steel", partial(change, old=str(self.chooser.name)))
