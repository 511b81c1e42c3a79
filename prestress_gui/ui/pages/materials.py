"""Concretes and steels."""

from itertools import zip_longest

from prestress_gui.editing.tendon.tendons import usual_steel
from prestress_gui.model.materials import Concrete, Steel
from prestress_gui.presentation.figures.materials import concrete_figures, relaxation_figure
from prestress_gui.ui.editors.chooser import NamedChooser
from prestress_gui.ui.editors.form import Form
from prestress_gui.ui.panels.panel import Host, NamedPanel
from prestress_gui.ui.plots.figure_view import FigureView


class ConcretePanel(NamedPanel):
    table = "concretes"

    def __init__(self, host: Host) -> None:
        document = host.document
        super().__init__(host, NamedChooser(document, "concretes"))
        self.add(Form("", document, Concrete, self.chooser.root).add_all())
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
        self.add(Form("", document, Steel, self.chooser.root).add_all())
        self.plot = self.add(FigureView(180))

    def refresh(self) -> None:
        super().refresh()
        project = self.document.project
        steel = project.steels.get(self.chooser.name or "")
        self.plot.show_figure(relaxation_figure(project, steel) if steel else None)
