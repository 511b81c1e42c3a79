"""Brings a project of an earlier format up to the current one, keeping its numbers."""

from collections.abc import Mapping
from typing import TypeVar

from prestress_gui.model.project import FORMAT, Project
from prestress_gui.model.reading.fields import Table

AnyTable = TypeVar("AnyTable", bound=Table)

# In format 1 these stood in for what was left out, whatever the standard.
_LOSSES = {"method": "aci-423"}
_CONCRETE = {"modulus_formula": "aashto-2012", "tensile_formula": "aashto", "creep_model": "aashto-2015"}
_STEEL = {"relaxation_model": "log-time"}
_CHECKS = {"edition": 2017, "obsolete_lock_off_limit": True}


def _written_out(table: AnyTable, defaults: Mapping[str, object]) -> AnyTable:
    missing = {key: value for key, value in defaults.items() if key not in table.model_fields_set}
    return table.model_copy(update=missing)


def in_current_format(project: Project) -> Project:
    if project.format == FORMAT:
        return project
    return project.model_copy(
        update={
            "format": FORMAT,
            "losses": _written_out(project.losses, _LOSSES),
            "checks": _written_out(project.checks, _CHECKS),
            "concretes": {name: _written_out(concrete, _CONCRETE) for name, concrete in project.concretes.items()},
            "steels": {name: _written_out(steel, _STEEL) for name, steel in project.steels.items()},
        }
    )
