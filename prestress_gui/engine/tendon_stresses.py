"""A tendon's stress at each stage, from its lock-off stress and a method's losses."""

from dataclasses import dataclass

from prestress_gui.engine.load_moments import is_loaded
from prestress_gui.engine.methods.protocol import TendonLosses
from prestress_gui.engine.placed_tendon import PlacedTendon
from prestress_gui.engine.structure import Structure
from prestress_gui.engine.terms import Array, Symbol, Term, total
from prestress_gui.engine.worksheet import Worksheet
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS

LONG_TERM_PARTS = ("shrinkage", "creep", "relaxation", "other")


@dataclass(frozen=True)
class TendonStresses:
    placed: PlacedTendon
    losses: dict[str, Array]
    transfer: Symbol
    final: Symbol
    service: Symbol


def _steel_response(
    sheet: Worksheet, structure: Structure, placed: PlacedTendon, tension: Term, subscript: str, cause: str
) -> Term:
    """The stress that the steel picks up when the concrete beside it is stretched."""
    change = sheet.step(f"Delta f_({subscript}#)", f"Concrete tension from {cause}", tension, CONCRETE_STRESS)
    if not placed.tendon.is_bonded:
        change = structure.mean_along(sheet, placed, change, f"overline(Delta f_{subscript})", "Its mean")
    return placed.steel.E_p / structure.concrete.E_c * change


def tendon_stresses(structure: Structure, placed: PlacedTendon, losses: TendonLosses) -> TendonStresses:
    sheet, zeros = placed.new_sheet(structure.along, "stresses"), structure.grid.zeros()
    long_term = sheet.step('"LT"', "Long-term loss", total(losses.long_term.values()), STEEL_STRESS)
    immediate = [] if placed.tendon.is_pretensioned else [placed.friction, placed.seating]
    total_loss = sheet.step('"TL"', "Total loss", total([*immediate, losses.elastic, long_term]), STEEL_STRESS)
    transfer = sheet.step("f_(p t#)", "Stress after transfer", placed.f_lock - losses.elastic, STEEL_STRESS)

    remaining, gain = transfer - long_term, Symbol("0", zeros, STEEL_STRESS)
    if later := structure.later_tension(placed.e):
        is_counted = structure.project.losses.elastic_gains
        response = _steel_response(sheet, structure, placed, total(later), "s", "later permanent loads")
        gain = sheet.step(
            '"EG"', "Elastic gain" if is_counted else "Elastic gain, not counted", -response, STEEL_STRESS
        )
        if is_counted:
            remaining = remaining - gain
    final = service = sheet.step("f_(p e#)", "Final stress", remaining, STEEL_STRESS)
    if is_loaded(structure.project, "live"):
        tension = structure.section.bending_after_deck(structure.moments.by_stage["live"], placed.e)
        response = _steel_response(sheet, structure, placed, tension, "l", "live load")
        service = sheet.step("f_(p s#)", "Stress in service", final + response, STEEL_STRESS)

    parts = {
        "friction": placed.friction,
        "seating": placed.seating,
        "elastic": losses.elastic,
        **{name: losses.long_term.get(name, Symbol("0", 0.0, STEEL_STRESS)) for name in LONG_TERM_PARTS},
        "long_term": long_term,
        "total": total_loss,
        "elastic_gain": gain,
    }
    return TendonStresses(placed, {name: zeros + part.value for name, part in parts.items()}, transfer, final, service)
