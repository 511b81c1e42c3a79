"""Many short steps. Each change of stress creeps from its own age."""

from itertools import pairwise

import numpy as np

from prestress_gui.engine.equilibrium.schemes.superposition import SuperpositionScheme
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.tendon_groups import TendonGroup
from prestress_gui.engine.formula.terms import Array, Symbol, Term
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.material.ageing.relaxation import Relaxation, decades_since_an_hour, log_time
from prestress_gui.units.kinds import AGE, STEEL_STRESS

_FIRST_STEP = 0.01  # days, after each event
_FEWEST_STEPS = 4  # in an interval


class Stepwise(SuperpositionScheme):
    """By the trapezoidal rule."""

    modulus_source = "Mean compliance over the step"

    def divide(self, events: list[float]) -> list[list[float]]:
        lengths = np.diff(events)
        firsts = np.minimum(_FIRST_STEP, lengths / 100)
        shares = np.log(lengths / firsts)
        counts = np.maximum(np.round(self.structure.project.losses.time_steps * shares / shares.sum()), _FEWEST_STEPS)
        intervals = []
        for (start, end), first, count in zip(pairwise(events), firsts, counts, strict=True):
            ages = (start + np.geomspace(first, end - start, int(count))).tolist()
            ages[-1] = end  # exactly
            intervals.append(ages)
        return intervals

    def shares(self, solid: Solid) -> tuple[float, float]:
        return 0.5, 0.5

    def effective_modulus(self, solid: Solid, step: TimeStep) -> Array:
        memory = self.memory[solid]
        modulus: Array = 2 / (memory.compliance(step) + 1 / memory.moduli[step.end])
        return modulus

    def intrinsic(self, sheet: Worksheet, group: TendonGroup, step: TimeStep) -> Symbol | None:
        placed = group.placed
        steel = placed.steel.steel
        is_entered = steel.relaxation_loss is not None or steel.relaxation_factor is not None
        if placed.steel.relaxation_model == "log-time" and not is_entered:
            return None
        relaxation = Relaxation(SCRATCH, placed.steel, group.initial, self.days_held(group, -1), placed.time_in_bed)
        loss = relaxation.after(self.days_held(group, step.end)).value
        name = f"Delta f_(p r{placed.tag})"
        return sheet.given(name, "Intrinsic relaxation by then", loss, STEEL_STRESS, "Its model")

    def relaxation(
        self, sheet: Worksheet, group: TendonGroup, step: TimeStep, intrinsic: Symbol | None, lost: Array
    ) -> Term:
        if intrinsic:
            return super().relaxation(sheet, group, step, intrinsic, lost)
        placed = group.placed
        in_bed = placed.time_in_bed.value if placed.time_in_bed else 0.0
        at_start = self.days_held(group, step.start).value + in_bed
        at_end = self.days_held(group, step.end).value + in_bed
        tau_a = sheet.given("tau_a", "Days held at the start", at_start, AGE, "Schedule")
        tau_b = sheet.given("tau_b", "And at the end", at_end, AGE, "Schedule")

        stress = Symbol(group.stress.name, group.evened_stress(), STEEL_STRESS)
        loss = log_time(placed.steel, stress, decades_since_an_hour(tau_b) - decades_since_an_hour(tau_a))
        scale = self.structure.scales.relaxation
        return loss if scale == 1 else scale * loss
