"""The fields that wait under “More”."""

from prestress_gui.model.bridge import Bridge
from prestress_gui.model.loads import Load
from prestress_gui.model.materials import Concrete, Steel
from prestress_gui.model.member import Member, Schedule
from prestress_gui.model.options import CheckOptions, LossOptions
from prestress_gui.model.reading.fields import Table
from prestress_gui.model.section.sections import Deck, Section
from prestress_gui.model.tendons import Tendon

RARE_FIELDS: dict[type[Table], tuple[str, ...]] = {
    Member: ("overhangs", "self_weight", "precast"),
    Schedule: ("curing_end", "continuity"),
    Concrete: tuple(key for key in Concrete.model_fields if key not in ("fc", "fci", "unit_weight", "Ec", "Eci")),
    Steel: tuple(key for key in Steel.model_fields if key.startswith(("mill_", "relaxation_"))),
    Section: ("volume_to_surface",),
    Deck: ("haunch_width", "curing", "volume_to_surface"),
    Tendon: (
        *("age", "grouted", "removed", "transfer_length", "curing_rise", "specified_force"),
        *("unintended_angle", "jack_loss", "deviator_allowance", "plan_radius", "duct_area", "ram"),
    ),
    Load: ("age", "wearing_surface", "patterned"),
    LossOptions: ("section_basis", "relaxation_before_transfer", "slab_system", "early_drying"),
    CheckOptions: ("transfer_bars", "obsolete_lock_off_limit", "measured_prestress", "short_term_live", "stirrup_fy"),
    Bridge: ("diaphragms", "moment_factor", "shear_factor", "impact", "service_iii_factor"),
}
