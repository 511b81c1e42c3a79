"""Adds a zone of stirrups."""

from prestress_gui.editing.draft import exactly, read_length, rounded
from prestress_gui.model.member import END_TOLERANCE
from prestress_gui.model.project import Data, Project
from prestress_gui.units.kinds import LENGTH

# Two legs of a small bar.
_FIRST_ZONE = {
    "US": {"area": "0.22 in^2", "spacing": "12 in"},
    "SI": {"area": "157 mm^2", "spacing": "300 mm"},
    "MKS": {"area": "1.57 cm^2", "spacing": "30 cm"},
}


def new_zone(project: Project, zones: list[Data], current: int) -> tuple[int, Data]:
    """It runs on to the right end, or if there is no room there takes the right half of the current zone."""
    display = project.display
    length = project.member.length
    if not zones:
        return 0, {"start": exactly(display, 0), "end": exactly(display, length), **_FIRST_ZONE[display.system]}
    ends = [read_length(zone["end"]) if "end" in zone else length for zone in zones]
    zone = dict(zones[current])
    if max(ends) < length - END_TOLERANCE:
        zone["start"] = exactly(display, max(ends))
        zone["end"] = exactly(display, length)
        return len(zones), zone
    middle = rounded(display, (read_length(zone.get("start", "")) + ends[current]) / 2, LENGTH)
    zones[current]["end"] = middle
    zone["start"] = middle
    return current + 1, zone
