"""Enters the elongations that were read at one pull."""

from collections.abc import Sequence

from prestress_gui.model.project import Data, Project
from prestress_gui.site.stressing_record import TendonRecord


def set_readings(draft: Data, project: Project, tendon: TendonRecord, end: str, elongations: Sequence[str]) -> None:
    """In place of those that it had, however they named the tendon and the end."""
    name = tendon.tendon.name
    is_unique = sum(other.name.casefold() == name.casefold() for other in project.tendons) == 1
    kept = []
    for typed, reading in zip(draft.get("readings", ()), project.readings, strict=True):
        is_its_own = reading.tendon == name or (is_unique and reading.tendon.casefold() == name.casefold())
        pull = tendon.at_end(reading.end)
        if not (is_its_own and pull and pull.end == end):
            kept.append(typed)
    draft["readings"] = kept + [{"tendon": name, "end": end, "elongation": text} for text in elongations]
