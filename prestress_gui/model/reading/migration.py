"""Brings what a release saved up to date, keeping its numbers. Nothing else knows of an old key or default."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Self, TypeVar

from pydantic import model_validator

from prestress_gui.model.member import END_TOLERANCE
from prestress_gui.model.project import FORMAT, Data, Project
from prestress_gui.model.reading.fields import FieldError, Table, about
from prestress_gui.model.stirrups import Stirrups
from prestress_gui.units.quantity import Quantity

AnyTable = TypeVar("AnyTable", bound=Table)

# In format 1 these stood in for what was left out, whatever the standard.
_LOSSES = {"method": "aci-423"}
_CONCRETE = {"modulus_formula": "aashto-2012", "tensile_formula": "aashto", "creep_model": "aashto-2015"}
_STEEL = {"relaxation_model": "log-time"}
_CHECKS = {"edition": 2017, "obsolete_lock_off_limit": True}

_LEAST_GAP = 2 * END_TOLERANCE  # the zones of stirrups on either side reach across a shorter one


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


class _BridgeStirrups(Table):
    """They acted wherever no zone did."""

    stirrup_area: Annotated[Quantity | None, about(Stirrups, "area")] = None
    stirrup_spacing: Annotated[Quantity | None, about(Stirrups, "spacing")] = None
    stirrup_fy: Annotated[Quantity | None, about(Stirrups, "fy")] = None

    @model_validator(mode="after")
    def _are_whole(self) -> Self:
        if (self.stirrup_area is None) != (self.stirrup_spacing is None):
            missing = "stirrup_area" if self.stirrup_area is None else "stirrup_spacing"
            raise FieldError((missing,), "is missing; stirrups need an area and a spacing")
        return self


class OldKeys(Table):
    """Those that a project no longer has, where a file has them."""

    bridge: _BridgeStirrups


def split_off_old_keys(data: Data) -> tuple[Data, Data]:
    """The rest of the data, and that of ``OldKeys``, which is empty if the file has none."""
    for name, table in data.items():
        if name.strip().lower() == "bridge" and isinstance(table, dict):
            old = {key: value for key, value in table.items() if key.strip().lower() in _BridgeStirrups.model_fields}
            if old:
                rest = {key: value for key, value in table.items() if key not in old}
                return data | {name: rest}, {"bridge": old}
    return data, {}


def _gaps_between_stirrups(project: Project) -> Iterator[Data]:
    """The start and the end of each length that no zone covers. The member's own ends are left out."""
    length = project.member.length
    start: Data = {}
    reached = 0.0
    for zone in sorted(project.stirrups, key=lambda zone: zone.extent(length)):
        zone_start, zone_end = zone.extent(length)
        if zone_start > reached + _LEAST_GAP:
            yield start | {"end": zone.start}
        if zone_end > reached:
            start = {"start": zone.end}
            reached = zone_end
    if reached < length - _LEAST_GAP:
        yield start


def with_old_keys(project: Project, old: OldKeys) -> Project:
    """A bridge's own stirrups become zones. A yield that stood alone served only to find the area that is needed."""
    typed = old.bridge.model_dump(mode="json", exclude_unset=True)
    if old.bridge.stirrup_area is None:
        checks = _written_out(project.checks, {"stirrup_fy": old.bridge.stirrup_fy})
        return project.model_copy(update={"checks": checks})
    stirrups = {key.removeprefix("stirrup_"): value for key, value in typed.items()}
    zones = [Stirrups.model_validate(gap | stirrups) for gap in _gaps_between_stirrups(project)]
    return project.model_copy(update={"stirrups": (*project.stirrups, *zones)})
