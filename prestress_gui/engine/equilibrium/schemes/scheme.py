"""How time is divided, and what creep, shrinkage and relaxation do in a step. The two methods differ only in this."""

from dataclasses import dataclass

from prestress_gui.engine.equilibrium.causes import Causes
from prestress_gui.engine.equilibrium.schemes.timeline import Timeline, TimeStep, timeline
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import Stress
from prestress_gui.engine.equilibrium.tendon_groups import TendonGroup
from prestress_gui.engine.formula.terms import Array, Symbol, Term, exp
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.structure import Structure
from prestress_gui.units.kinds import AGE, NUMBER, STEEL_STRESS


@dataclass(frozen=True)
class FreeStrain:
    """What creep and shrinkage would do to a concrete in one step, if nothing held it."""

    strain: Symbol  # at its centroid
    curvature: Symbol


def _record_relaxation_factor(sheet: Worksheet, group: TendonGroup, intrinsic: Symbol, lost: Array) -> Symbol:
    placed = group.placed
    name = f"chi_(r{placed.tag})"
    title = f"Relaxation factor, {placed.tendon.name}"
    entered = placed.steel.steel.relaxation_factor
    if entered is not None:
        return sheet.given(name, title, entered, NUMBER)
    loss = sheet.given(f'"LT"_(p{placed.tag})', "Long-term loss by then", lost, STEEL_STRESS, "Iterated")
    # Steel relaxes less as its stress falls for other reasons.
    formula = exp((5.3 * (group.initial / placed.steel.f_pu) - 6.7) * ((loss - intrinsic) / group.initial))
    return sheet.step(name, title, formula, NUMBER, "Ghali and Trevino")


class Scheme:
    iterates = False  # whether relaxation depends on the loss at the step's own end

    def __init__(self, structure: Structure, solids: list[Solid], causes: Causes) -> None:
        self.structure = structure
        self.solids = solids
        self.causes = causes
        self.timeline: Timeline = timeline(structure, self.divide)

    def shrinkage_row(self, solid: Solid) -> Array:
        return self.causes.row("other" if solid.body.name else "shrinkage") * self.structure.scales.shrinkage

    def days_held(self, group: TendonGroup, node: int) -> Symbol:
        ages = self.timeline.ages
        return Symbol(f"tau_{node}", ages[node] - ages[group.node], AGE)

    def divide(self, events: list[float]) -> list[list[float]]:
        """From the ages of the events to, for each interval, the ages at which its steps end."""
        raise NotImplementedError

    def is_worked(self, step: TimeStep) -> bool:
        """Whether the sheets print it."""
        raise NotImplementedError

    def modulus(self, sheet: Worksheet, solid: Solid, step: TimeStep) -> Symbol:
        """Of a concrete, for the stress that this step adds."""
        raise NotImplementedError

    def free_strain(self, sheet: Worksheet, solid: Solid, step: TimeStep) -> FreeStrain:
        raise NotImplementedError

    def remember(self, solid: Solid, step: TimeStep, change: Stress) -> None:
        """So that it creeps in later steps."""
        raise NotImplementedError

    def intrinsic(self, sheet: Worksheet, group: TendonGroup, step: TimeStep) -> Symbol | None:
        """From stressing to the step's end; None if ``relaxation`` has no need of it."""
        raise NotImplementedError

    def relaxation(
        self, sheet: Worksheet, group: TendonGroup, step: TimeStep, intrinsic: Symbol | None, lost: Array
    ) -> Term:
        """In this step, given the loss by its end."""
        assert intrinsic
        chi_r = _record_relaxation_factor(sheet, group, intrinsic, lost)
        scale = self.structure.scales.relaxation
        reduced = chi_r * intrinsic if scale == 1 else scale * chi_r * intrinsic
        if not group.relaxed.any():
            return reduced
        name = f"R_(0{group.placed.tag})"
        return reduced - sheet.given(name, "Relaxation in earlier steps", group.relaxed, STEEL_STRESS, "Sum")
