"""One step for each interval. A stress that grows gradually creeps by χ of what a sudden one would."""

from dataclasses import dataclass

from prestress_gui.engine.equilibrium.causes import Causes
from prestress_gui.engine.equilibrium.schemes.scheme import FreeStrain, Scheme
from prestress_gui.engine.equilibrium.schemes.superposition import SuperpositionScheme
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep, has_many_intervals, undivided
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import Stress
from prestress_gui.engine.equilibrium.tendon_groups import TendonGroup
from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.material.ageing.concrete import Ageing
from prestress_gui.engine.material.ageing.relaxation import Relaxation
from prestress_gui.engine.member.structure import Structure
from prestress_gui.units.kinds import AGE, CURVATURE, MODULUS, NUMBER, STRAIN


@dataclass(frozen=True)
class _Increment:
    node: int
    is_sudden: bool
    stress: Stress


class _Concrete:
    """One concrete at the nodes of the timeline, and its changes of stress so far."""

    def __init__(self, structure: Structure, solid: Solid, ages: list[float]) -> None:
        body = solid.body
        life = body.life
        assert life
        sheet = structure.along.new(f"Creep and shrinkage of the {body.title}", body.tag)
        self._ageing = Ageing(sheet, life)
        self._creep_scale = structure.scales.creep
        chi = life.conditions.concrete.concrete.aging_coefficient
        self.chi = sheet.given("chi_(c#)", "Aging coefficient", chi, NUMBER)
        self.increments: list[_Increment] = []

        named = {life.final.value: life.final, life.first.value: life.first}
        self._ages: dict[int, Symbol] = {}
        for node, members_age in enumerate(ages):
            if members_age < body.enters[0]:
                continue
            age = life.own_age(members_age)
            self._ages[node] = named.get(age) or sheet.given(
                f"t_({node}#)", "Its age at an event", age, AGE, "Schedule"
            )

    def modulus(self, node: int) -> Symbol:
        return self._ageing.modulus(self._ages[node])

    def creep(self, end: int, start: int) -> Term:
        phi = self._ageing.creep(self._ages[end], self._ages[start])
        return phi if self._creep_scale == 1 else self._creep_scale * phi

    def creep_during(self, step: TimeStep, earlier: _Increment) -> Term:
        phi = self.creep(step.end, earlier.node)
        if earlier.node < step.start:
            phi = phi - self.creep(step.start, earlier.node)
        return phi if earlier.is_sudden else self.chi * phi

    def shrinkage(self, step: TimeStep) -> Symbol:
        return self._ageing.shrinkage(self._ages[step.end], self._ages[step.start])


class _OneStepEach(Scheme):
    iterates = True

    def divide(self, events: list[float]) -> list[list[float]]:
        return undivided(events)

    def intrinsic(self, sheet: Worksheet, group: TendonGroup, step: TimeStep) -> Symbol:
        placed = group.placed
        tagged = Worksheet("", placed.tag, steps=sheet.steps)
        days = self.days_held(group, step.end)
        tagged.given(days.name, f"Time since stressing {placed.tendon.name}", days.value, AGE, "Schedule")
        whole = Symbol("tau_f", self.days_held(group, -1).value, AGE)
        return Relaxation(tagged, placed.steel, group.initial, whole, placed.time_in_bed).after(days)


class _TermByTerm(_OneStepEach):
    def __init__(self, structure: Structure, solids: list[Solid], causes: Causes) -> None:
        super().__init__(structure, solids, causes)
        ages = self.timeline.ages
        self._concretes = {solid: _Concrete(structure, solid, ages) for solid in solids if solid.is_concrete}

    def is_worked(self, step: TimeStep) -> bool:
        return True

    def modulus(self, sheet: Worksheet, solid: Solid, step: TimeStep) -> Symbol:
        concrete = self._concretes[solid]
        E = concrete.modulus(step.start)
        if step.is_sudden:
            return E
        adjusted = E / (1 + concrete.chi * concrete.creep(step.end, step.start))
        title = f"Age-adjusted modulus, {solid.body.title}"
        return sheet.step(f"overline(E)_(c{solid.body.tag})", title, adjusted, MODULUS)

    def free_strain(self, sheet: Worksheet, solid: Solid, step: TimeStep) -> FreeStrain:
        concrete = self._concretes[solid]
        strains = []
        curvatures = []
        for earlier in concrete.increments:
            phi = concrete.creep_during(step, earlier)
            E = concrete.modulus(earlier.node)
            strains.append(phi * (earlier.stress.mean / E))
            curvatures.append(phi * (earlier.stress.gradient / E))

        shrinkage = concrete.shrinkage(step)
        epsilon_sh = Symbol(shrinkage.name, shrinkage.value * self.shrinkage_row(solid), STRAIN)
        strain = total(strains) - epsilon_sh if strains else -epsilon_sh
        tag = solid.body.tag
        return FreeStrain(
            strain=sheet.step(f"epsilon_(f{tag})", f"(2) Free strain, {solid.body.title}", strain, STRAIN),
            curvature=sheet.step(f"kappa_(f{tag})", "(2) Free curvature", total(curvatures), CURVATURE),
        )

    def remember(self, solid: Solid, step: TimeStep, change: Stress) -> None:
        self._concretes[solid].increments.append(_Increment(node=step.start, is_sudden=step.is_sudden, stress=change))


class _BySuperposition(_OneStepEach, SuperpositionScheme):
    modulus_source = "E / (1 + χφ)"

    def shares(self, solid: Solid) -> tuple[float, float]:
        assert solid.body.life
        return solid.body.life.conditions.concrete.concrete.aging_coefficient, 0.0

    def effective_modulus(self, solid: Solid, step: TimeStep) -> Array:
        memory = self.memory[solid]
        chi, _ = self.shares(solid)
        E = memory.moduli[step.start]
        phi = E * memory.compliance(step) - 1
        modulus: Array = E / (1 + chi * phi)
        return modulus


def age_adjusted(structure: Structure) -> type[Scheme]:
    """The two give the same numbers."""
    return _BySuperposition if has_many_intervals(structure) else _TermByTerm
