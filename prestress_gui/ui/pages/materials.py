"""Concretes and steels."""

from functools import partial
from itertools import zip_longest

from prestress_gui.editing.tendon.tendons import usual_steel
from prestress_gui.model.materials import Concrete, Steel
from prestress_gui.model.reading.fields import Table
from prestress_gui.presentation.figures.materials import concrete_figures, relaxation_figure
from prestress_gui.ui.editors.chooser import NamedChooser
from prestress_gui.ui.editors.form import Form, Root
from prestress_gui.ui.editors.standard_choices import MODEL_KEYS, model_options
from prestress_gui.ui.panels.panel import Host, NamedPanel
from prestress_gui.ui.plots.figure_view import FigureView
from prestress_gui.ui.state.document import Document


def _material_form(document: Document, material: type[Table], root: Root) -> Form:
    def models(key: str) -> dict[object, str]:
        return model_options(document.project, material, key)

    form = Form("", document, material, root)
    for key in material.model_fields:
        form.add(key, options=partial(models, key) if key in MODEL_KEYS else None)
    return form


class ConcretePanel(NamedPanel):
    table = "concretes"

    def __init__(self, host: Host) -> None:
        document = host.document
        super().__init__(host, NamedChooser(document, "concretes"))
        self.add(_material_form(document, Concrete, self.chooser.root))
        self.plots = [self.add(FigureView(190)) for _ in range(2)]

    def refresh(self) -> None:
        super().refresh()
        shared = self.document.shared
        figures = concrete_figures(shared, self.chooser.name or "", int(shared.stations[0])) if shared else []
        for plot, figure in zip_longest(self.plots, figures):
            plot.show_figure(figure, "This concrete is not in use.")


class SteelPanel(NamedPanel):
    table = "steels"

    def __init__(self, host: Host) -> None:
        document = host.document
        super().__init__(host, NamedChooser(document, "steels", lambda: usual_steel(document.display)))
        self.add(_material_form(document, Steel, self.chooser.root))
        self.plot = self.add(FigureView(180))

    def refresh(self) -> None:
        super().refresh()
        project = self.document.project
        steel = project.steels.get(self.chooser.name or "")
        self.plot.show_figure(relaxation_figure(project, steel) if steel else None)
