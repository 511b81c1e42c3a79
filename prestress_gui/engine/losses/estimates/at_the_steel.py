"""The concrete stress at the prestressing steel, and the elastic loss, as the bridge standards find them.

In these equations compression at the steel is positive.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.prestress import Prestress, prestress
from prestress_gui.engine.member.solver.forces import SectionStiffness
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import CONCRETE_STRESS, NUMBER, STEEL_AREA, STEEL_STRESS


def strand_stresses_after_release(structure: Structure) -> dict[int, Array]:
    """For each pretensioned group, the stress that its own elastic loss leaves. No iteration is needed."""
    section = structure.section
    beam = structure.transfer_beam
    moments = structure.moments
    strands = {index: placed for index, placed in enumerate(structure.tendons) if placed.tendon.is_pretensioned}
    if not strands:
        return {}
    ratios = {index: placed.steel.E_p.value / structure.concrete.E_ci.value for index, placed in strands.items()}
    added = [(ratios[index] * placed.A_p.value, placed.e.value) for index, placed in strands.items()]
    area = section.A.value + sum(A for A, _ in added)
    z = sum(A * e for A, e in added) / area
    inertia = section.I.value + sum(A * e**2 for A, e in added) - area * z**2

    forces = [(placed.A_p.value * placed.f_lock.value, placed.e.value) for placed in structure.tendons]
    M_g = moments.by_stage["transfer"].value
    P = sum(force for force, _ in forces) - total(moments.axial_in("transfer")).value
    M = M_g - sum(force * e for force, e in forces) + P * z
    if beam.is_redundant:
        # The loads' own curvature of the gross beam already fits the supports, so only the rest is restrained.
        E_ci = structure.concrete.E_ci.value
        transformed = beam.with_section(SectionStiffness(EA=E_ci * area, z=z, EI=E_ci * inertia))
        M = M + transformed.secondary(-P, M - P * z - M_g * inertia / section.I.value).M
    return {
        index: placed.f_lock.value - ratios[index] * (P / area - M * (placed.e.value - z) / inertia)
        for index, placed in strands.items()
    }


@dataclass(frozen=True)
class TendonTerms:
    """``f_cgp``, ``f_pt`` and ``common_ES`` are for the long-term equations; the first two are averaged if unbonded."""

    placed: PlacedTendon
    sheet: Worksheet
    n_i: Symbol
    f_cgp: Symbol
    ES: Symbol
    common_ES: Symbol
    structure: Structure

    def evened(self, symbol: Symbol) -> Symbol:
        """The value here for bonded steel, and its mean for steel that slides."""
        return evened(self.structure, self.sheet, self.placed, symbol)

    @cached_property
    def n(self) -> Symbol:
        return self.sheet.step("n", "Modular ratio", self.placed.steel.E_p / self.structure.concrete.E_c, NUMBER)

    @cached_property
    def f_pt(self) -> Symbol:
        stress = self.placed.f_lock - self.common_ES
        name, title = "f_(p t#)", "Stress after transfer"
        if self.common_ES is not self.ES:
            name, title = "f_(p t c#)", "Stress after transfer, by the common loss"
        return self.evened(self.sheet.step(name, title, stress, STEEL_STRESS))


def evened(structure: Structure, sheet: Worksheet, placed: PlacedTendon, symbol: Symbol) -> Symbol:
    if placed.tendon.is_bonded or not np.ndim(symbol.value):
        return symbol
    return structure.mean_along(sheet, placed, symbol, f"overline({symbol.name})", "Its mean along the tendon")


class AtTheSteel:
    def __init__(self, structure: Structure, source: str, assumed: float | None = None) -> None:
        """``assumed`` is the fraction of fpu that a method takes for strands at transfer, in place of solving."""
        self.structure = structure
        self._source = source
        self.sheet = sheet = structure.along.new("Concrete stress at the steel")
        self.e = structure.steel_eccentricity(sheet)
        solved = {} if assumed else strand_stresses_after_release(structure)
        stressed = []
        for index, placed in enumerate(structure.tendons):
            name = f"f_(p 0{placed.tag})"
            title = f"Stress after release, {placed.tendon.name}"
            if index in solved:
                stress = sheet.given(name, title, solved[index], STEEL_STRESS, "Solved with ES")
            elif assumed and placed.tendon.is_pretensioned:
                stress = sheet.step(name, title, assumed * placed.steel.f_pu, STEEL_STRESS, source)
            else:
                stress = placed.f_lock
            stressed.append((placed, stress))
        self._effect = prestress(sheet, structure.transfer_beam, stressed, "0")
        self.f_cgp = self._compression(sheet, "f_(c g p)", self.e)

    def compression(self, effect: Prestress, e: Symbol) -> Term:
        section = self.structure.section
        return effect.P / section.A - total(effect.moments) * e / section.I - self.structure.transfer_tension(e)

    def _compression(self, sheet: Worksheet, name: str, e: Symbol) -> Symbol:
        return sheet.step(
            name, "Compression at transfer", self.compression(self._effect, e), CONCRETE_STRESS, self._source
        )

    @cached_property
    def A_ps(self) -> Symbol:
        areas = [placed.A_p for placed in self.structure.tendons]
        return areas[0] if len(areas) == 1 else self.sheet.step("A_(p s)", "All the steel", total(areas), STEEL_AREA)

    @cached_property
    def f_sd(self) -> Symbol:
        tension = total(self.structure.later_tension(self.e, on_composite=False))
        return self.sheet.step("f_(s d)", "Tension from later permanent loads", tension, CONCRETE_STRESS)

    @cached_property
    def _turn_factor(self) -> Symbol:
        name = "K_(e s)"
        title = "Factor for stressing in turn"
        if self.structure.project.losses.slab_system:
            return self.sheet.given(name, f"{title}, slab system", 0.25, NUMBER, self._source)
        ducts = [t for t in self.structure.tendons if not t.tendon.is_pretensioned]
        sizes = [t.tendon.strands * t.steel.area.value for t in ducts]
        count = sum(t.tendon.count * size for t, size in zip(ducts, sizes, strict=True)) / max(sizes)
        N = self.sheet.given("N", "Tendons, smaller ones in proportion", count, NUMBER)
        return self.sheet.step(name, title, (N - 1) / (2 * N), NUMBER, self._source)

    def tendons(self) -> Iterator[TendonTerms]:
        structure = self.structure
        source = self._source
        title = "Elastic shortening"
        for placed in structure.tendons:
            sheet = placed.new_sheet(structure.along, "losses")
            n_i = sheet.step("n_i", "Modular ratio at transfer", placed.steel.E_p / structure.concrete.E_ci, NUMBER)
            f_cgp = evened(structure, sheet, placed, self.f_cgp)
            if not placed.tendon.is_pretensioned:
                ES = common = sheet.step('"ES"', title, self._turn_factor * n_i * f_cgp, STEEL_STRESS, source)
            elif placed.e is self.e:
                ES = common = sheet.step('"ES"', title, n_i * f_cgp, STEEL_STRESS, source)
            else:
                own = self._compression(sheet, "f_(c g p#)", placed.e)
                ES = sheet.step('"ES"', title, n_i * own, STEEL_STRESS, source)
                common = sheet.step('"ES"_c', "The same at the centroid of the steel", n_i * f_cgp, STEEL_STRESS)
            yield TendonTerms(
                placed=placed, sheet=sheet, n_i=n_i, f_cgp=f_cgp, ES=ES, common_ES=common, structure=structure
            )
