"""Adds up one tendon's losses, whichever method found them."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.formula.grid import least
from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.response import LONG_TERM_PARTS, TendonStresses
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.errors import InputError
from prestress_gui.units.kinds import LENGTH, STEEL_STRESS


@dataclass(frozen=True)
class StressChain:
    placed: PlacedTendon
    losses: dict[str, Array]
    transfer: Symbol
    after_transfer: Symbol  # the long-term loss that comes after it
    final: Symbol

    def with_service(self, service: Array) -> TendonStresses:
        return TendonStresses(
            placed=self.placed,
            losses=self.losses,
            transfer=self.transfer.value,
            final=self.final.value,
            service=service,
        )


def chain_of_losses(
    sheet: Worksheet,
    placed: PlacedTendon,
    elastic: Symbol,
    long_term: Mapping[str, Symbol],
    gain: Symbol | None,
    counted_gain: Symbol | None,
) -> StressChain:
    """``counted_gain`` is as much of the elastic ``gain`` as is in the final stress. Both are negative, as losses.

    What is left in temporary strands is lost when they are cut, and is counted as “other”.
    """
    transfer = sheet.step("f_(p t#)", "Stress after transfer", placed.f_lock - elastic, STEEL_STRESS)
    if placed.tendon.is_temporary:
        left: Term = transfer
        for loss in (*long_term.values(), *filter(None, [counted_gain])):
            left = left - loss
        released = sheet.step('"CUT"', "Released by cutting", left, STEEL_STRESS)
        if "other" in long_term:
            released = sheet.step('"OT"', "With the other concretes", released + long_term["other"], STEEL_STRESS)
        long_term = {**long_term, "other": released}
    later = sheet.step('"LT"_(p#)', "Long-term loss after transfer", total(long_term.values()), STEEL_STRESS)
    before = [placed.friction, placed.seating] if placed.stressing.pulls else []
    before += filter(None, (placed.early_relaxation, placed.curing))
    total_loss = sheet.step('"TL"', "Total loss", total([*before, elastic, later]), STEEL_STRESS)
    if placed.tendon.is_temporary:
        final = sheet.given("f_(p e#)", "Final stress", 0 * placed.y, STEEL_STRESS, "Cut")
    else:
        remaining = transfer - later - counted_gain if counted_gain else transfer - later
        final = sheet.step("f_(p e#)", "Final stress", remaining, STEEL_STRESS)

    zeros = np.zeros(len(placed.y))

    def along(loss: Symbol | None) -> Array:
        """A loss that is one number is the same at every point."""
        if loss is None:
            return zeros
        is_along = isinstance(loss.value, np.ndarray) and loss.value.shape == zeros.shape
        values: Array = loss.value if is_along else zeros + loss.value
        return values

    losses = {"friction": placed.friction.value, "seating": placed.seating.value, "elastic": along(elastic)}
    for name in LONG_TERM_PARTS:
        losses[name] = along(long_term.get(name))
    losses["relaxation_before_transfer"] = along(placed.early_relaxation)
    losses["curing"] = along(placed.curing)
    losses["long_term"] = along(later)
    losses["total"] = along(total_loss)
    losses["elastic_gain"] = along(gain)
    losses["counted_gain"] = along(counted_gain)
    for part, in_bed in (("relaxation", placed.early_relaxation), ("other", placed.curing)):
        if in_bed:
            losses[part] = losses[part] + in_bed.value
            losses["long_term"] = losses["long_term"] + in_bed.value
    return StressChain(placed=placed, losses=losses, transfer=transfer, after_transfer=later, final=final)


def require_stress_to_remain(structure: Structure, index: int, stress: Array) -> None:
    acts = structure.tendons[index].acts
    if least(stress[acts]) > 0:
        return
    x, _ = structure.grid.peak(-stress, acts)
    where = structure.project.display.text(x, LENGTH)
    cause = f"loses all its stress at x = {where}; check its friction, its size and the section's"
    raise InputError.at(("tendons", index), cause)
