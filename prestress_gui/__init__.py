"""Prestress losses and concrete stresses. The names in ``__all__`` are the whole public interface."""

from prestress_gui.api import Results, analyse, load, save
from prestress_gui.errors import InputError
from prestress_gui.model.project import Project
from prestress_gui.version import __version__

__all__ = ["InputError", "Project", "Results", "__version__", "analyse", "load", "save"]
