"""What a standard must say for strain compatibility, and what it is told about the steel."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from prestress_gui.engine.checks.strength.flexure.blocks import BlockLaw, CompressionZone
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.section import StrengthSection, concrete_of
from prestress_gui.engine.formula.terms import Array, Symbol, Term, maximum, minimum
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.material.properties import SteelTerms
from prestress_gui.engine.section.bodies import Body
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units import kinds

_LEAST_RATIO = 1e-6


@dataclass(frozen=True)
class TendonSteel:
    """A tendon at the places.

    The solver passes several tendons of one steel at once, a row for each. So a law uses Term arithmetic alone, and
    puts ``tag`` in the name of each step.
    """

    name: str
    tag: str
    steel: SteelTerms
    area: Symbol  # of all its strands, wherever they are bonded or anchored
    depth: Symbol  # from the compressed face
    f_pe: Symbol  # its long-term stress
    length: Symbol  # from anchor to anchor; a law that uses it records it


@dataclass(frozen=True)
class Bond:
    """A pretensioned tendon at the places."""

    placed: PlacedTendon
    tendon: TendonSteel
    l_b: Symbol  # from the nearer start of bond


class UnbondedSetting:
    """What an unbonded tendon's stress may depend on. Each is recorded when a law first asks for it."""

    def __init__(
        self,
        sheet: Worksheet,
        section: StrengthSection,
        places: Places,
        zone: CompressionZone,
        stretched: Sequence[tuple[Array, Array]],
    ) -> None:
        """``stretched`` has each tendon's area, where it is not on the compressed side, and its depth."""
        self._sheet = sheet
        self._section = section
        self._places = places
        self._zone = zone
        self._stretched = stretched

    @cached_property
    def b(self) -> Symbol:
        return self._sheet.given("b", "Width of the compressed face", self._zone.face_width, kinds.DIMENSION, "Section")

    @cached_property
    def f_c(self) -> Symbol:
        """Of the concrete at the compressed face."""
        blocks = self._zone.blocks
        if len(blocks) == 1:
            return concrete_of(blocks[0].body).f_c
        strength = self._zone.least_at_face([concrete_of(block.body).f_c.value for block in blocks])
        title = "Strength of the concrete at the compressed face"
        return self._sheet.given("f'_(c,f)", title, strength, kinds.CONCRETE_STRESS, "Section")

    @cached_property
    def rho_p(self) -> Symbol:
        """Of all the tendons that are not on the compressed side. It is never zero."""
        area = sum(area for area, _ in self._stretched)
        moment = sum(area * depth for area, depth in self._stretched)
        depth = np.divide(moment, area, out=self._places.take(self._section.height), where=area > 0)
        A_ps = self._sheet.given('A_(p s,"all")', "Tendons on the tension side", area, kinds.STEEL_AREA, "Profile")
        d_p = self._sheet.given('d_(p,"all")', "Depth of their centroid", depth, kinds.DIMENSION, "Profile")
        ratio = A_ps / (self.b * d_p)
        if ratio.value.min() < _LEAST_RATIO:
            ratio = maximum(ratio, _LEAST_RATIO)
        return self._sheet.step("rho_p", "Their ratio", ratio, kinds.STRAIN)

    @cached_property
    def slenderness(self) -> Symbol:
        span = self._places.take(self._section.span)
        height = self._places.take(self._section.least_height_in_span)
        l = self._sheet.given("l_n", "Span, or twice a cantilever", span, kinds.DIMENSION)
        h = self._sheet.given('h_"min"', "Least depth in that span", height, kinds.DIMENSION, "Section")
        return self._sheet.step("r_(l h)", "Span to depth", l / h, kinds.NUMBER)


class SectionLaws(Protocol):
    """A method may record steps in ``sheet``. The Term that a law returns is recorded for it."""

    @property
    def source(self) -> str:
        """The clause for the strength."""

    @property
    def sheets(self) -> Sequence[Worksheet]:
        """Of its own, for the materials' design values."""

    @property
    def counts_deck_bars_in_sagging(self) -> bool: ...

    @property
    def narrowing_factor(self) -> float:
        """On the block's stress where it narrows towards the compressed face; 1 for none."""

    def block(self, sheet: Worksheet, body: Body) -> BlockLaw: ...

    def bar_yield(self, sheet: Worksheet, f_y: Symbol, tag: str) -> Symbol:
        """The design value."""

    def developed_stress(self, sheet: Worksheet, bond: Bond) -> Symbol:
        """The most that bond can give a pretensioned tendon."""

    def bonded_stress(self, sheet: Worksheet, tendon: TendonSteel, f_e: Symbol) -> Term:
        """From ``f_e``, the whole strain times the modulus."""

    def unbonded_stress(self, sheet: Worksheet, tendon: TendonSteel, c: Symbol, setting: UnbondedSetting) -> Term:
        """Of an external tendon too. Any gain is taken away again where the tendon is on the compressed side."""


def power_formula(sheet: Worksheet, tendon: TendonSteel, f_e: Symbol) -> Term:
    """The PCI's formula for grade 270 strand, with its knee moved to this steel's yield. A bar is level from yield."""
    steel = tendon.steel
    if steel.steel.kind == "bar":
        return minimum(f_e, steel.f_py)
    knee = (1 + (f_e / (1.0435 * steel.f_py)) ** 7.36) ** (1 / 7.36)
    r = sheet.step(f"r_(y{tendon.tag})", "How far it has yielded", knee, kinds.NUMBER, "PCI power formula")
    return minimum(f_e * (0.03112 + 0.96888 / r), steel.f_pu)


def two_slope_development(l_b: Term, l_t: Term, l_d: Term, f_pe: Term, full: Term) -> Term:
    """Bond gives ``f_pe`` over the transfer length, and then ``full`` by the development length."""
    beyond = minimum(maximum(l_b - l_t, 0) / maximum(l_d - l_t, 0.01 * l_t), 1)
    return f_pe * minimum(l_b / l_t, 1) + (full - f_pe) * beyond
