"""What is usual where a standard is used. It suggests the inputs of new members and tendons, and changes no result."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from prestress_gui.model.loads import Category


@dataclass(frozen=True)
class Practice:
    """A standard gives only what differs from this. Strands and ducts are named as in their libraries."""

    small_strand: str = "ASTM A416 grade 270, 1/2 in"
    large_strand: str = "ASTM A416 grade 270, 0.6 in"
    bar_yield_us: str = "60 ksi"
    bar_yield_metric: str = "420 MPa"
    bonded_duct: str = "Rigid, galvanized"
    unbonded_duct: str = "Greased and wrapped"
    external_duct: str = "AASHTO steel deviator"
    slab_tendon_type: str = "unbonded"
    covers_bridges: bool = True
    traffic_category: Category | None = None  # of a bridge's live load
    # Keys of ``[checks]``, by the kind of new member.
    check_options: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def duct(self, tendon_type: str) -> str:
        return {"bonded": self.bonded_duct, "unbonded": self.unbonded_duct, "external": self.external_duct}[tendon_type]
