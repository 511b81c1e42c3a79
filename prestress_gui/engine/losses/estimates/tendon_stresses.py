"""A tendon's stress at each stage, from its lock-off stress and an estimate's losses."""

from collections.abc import Callable
from dataclasses import dataclass, field

from prestress_gui.engine.formula.terms import Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.load_moments import is_loaded
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.chain import StressChain, chain_of_losses
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.errors import Problem
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS


@dataclass(frozen=True)
class TendonLosses:
    elastic: Symbol
    long_term: dict[str, Symbol]  # any of "shrinkage", "creep", "relaxation" and "other"
    from_cutting: Symbol | None = None  # temporary strands; it counts among the later elastic changes


@dataclass(frozen=True)
class Estimate:
    tendons: list[TendonLosses]  # in the structure's order
    warnings: list[Problem] = field(default_factory=list)


def _steel_response(
    sheet: Worksheet, structure: Structure, placed: PlacedTendon, tension: Term, subscript: str, cause: str
) -> Term:
    """The stress that the steel picks up when the concrete beside it is stretched."""
    change = sheet.step(f"Delta f_({subscript}#)", f"Concrete tension from {cause}", tension, CONCRETE_STRESS)
    if not placed.tendon.is_bonded:
        change = structure.mean_along(sheet, placed, change, f"overline(Delta f_{subscript})", "Its mean")
    return placed.steel.E_p / structure.concrete.E_c * change


def tendon_stresses(
    structure: Structure,
    placed: PlacedTendon,
    losses: TendonLosses,
    later_tension: Callable[[Term], list[Term]],
    live_tension: Callable[[Term], Term],
) -> tuple[StressChain, Symbol]:
    """Also returns the stress in service."""
    sheet = placed.new_sheet(structure.along, "stresses")
    is_counted = structure.project.losses.elastic_gains
    changes: list[Term] = [losses.from_cutting] if losses.from_cutting else []
    if not placed.tendon.is_temporary and (later := later_tension(placed.e)):
        changes.append(-_steel_response(sheet, structure, placed, total(later), "s", "later permanent loads"))
    title = "Elastic gain" if is_counted else "Elastic gain, not counted"
    if losses.from_cutting and not is_counted:
        title = "Elastic gain, of which only the cutting is counted"
    gain = sheet.step('"EG"', title, total(changes), STEEL_STRESS) if changes else None
    # To leave out a gain is cautious, but the cutting is most often a loss.
    counted_gain = gain if is_counted else losses.from_cutting
    chain = chain_of_losses(sheet, placed, losses.elastic, losses.long_term, gain, counted_gain)
    if placed.tendon.is_temporary or not is_loaded(structure.project, "live"):
        return chain, chain.final
    response = _steel_response(sheet, structure, placed, live_tension(placed.e), "l", "live load")
    return chain, sheet.step("f_(p s#)", "Stress in service", chain.final + response, STEEL_STRESS)
