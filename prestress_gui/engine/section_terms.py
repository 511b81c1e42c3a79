"""The section's properties as terms, alone and with its deck, and the stresses that moments put on it."""

from dataclasses import dataclass

from prestress_gui.engine.materials import ConcreteTerms
from prestress_gui.engine.member_shape import MemberShape
from prestress_gui.engine.terms import Symbol, Term
from prestress_gui.engine.worksheet import Worksheet
from prestress_gui.model.sections import Deck
from prestress_gui.units.kinds import AREA, DIMENSION, INERTIA, NUMBER


@dataclass(frozen=True)
class Composite:
    deck_concrete: ConcreteTerms
    n_d: Symbol
    width: Symbol
    thickness: Symbol
    rise: Symbol  # of the centroid, above the member's own
    I_c: Symbol


@dataclass(frozen=True)
class SectionTerms:
    A: Symbol
    I: Symbol
    y_c: Symbol
    c_t: Symbol
    c_b: Symbol
    volume_to_surface: Symbol
    composite: Composite | None

    @property
    def I_after_deck(self) -> Symbol:
        return self.composite.I_c if self.composite else self.I

    def bending_after_deck(self, M: Term, depth: Term) -> Term:
        """Tension from a sagging moment on the finished section, at a depth below the member's own centroid."""
        return M * (self.composite.rise + depth if self.composite else depth) / self.I_after_deck


def section_terms(
    sheet: Worksheet, shape: MemberShape, concrete: ConcreteTerms, deck: tuple[Deck, ConcreteTerms] | None
) -> SectionTerms:
    source = "Gross section"
    A = sheet.given("A", "Area", shape.area, AREA, source)
    I = sheet.given("I", "Second moment of area", shape.inertia, INERTIA, source)
    y_c = sheet.given("y_c", "Height of the centroid", shape.centroid, DIMENSION, source)
    c_t = sheet.given("c_t", "Centroid to top fibre", shape.top - shape.centroid, DIMENSION, source)
    c_b = sheet.given("c_b", "Centroid to bottom fibre", shape.centroid - shape.bottom, DIMENSION, source)
    volume_to_surface = sheet.given('"V/S"', "Volume to surface", shape.volume_to_surface, DIMENSION, source)
    if deck is None:
        return SectionTerms(A, I, y_c, c_t, c_b, volume_to_surface, None)

    slab, deck_concrete = deck
    b = sheet.given("b_d", "Deck width", float(slab.width), DIMENSION)
    t = sheet.given("h_d", "Deck thickness", float(slab.thickness), DIMENSION)
    n_d = sheet.step("n_d", "Modular ratio of the deck", deck_concrete.E_c / concrete.E_c, NUMBER)
    A_d = sheet.step("A_d", "Transformed deck area", n_d * b * t, AREA)
    rise = sheet.step("d_c", "Rise of the composite centroid", A_d * (c_t + t / 2) / (A + A_d), DIMENSION)
    combined = I + A * rise**2 + A_d * (t**2 / 12 + (c_t + t / 2 - rise) ** 2)
    I_c = sheet.step("I_c", "Composite second moment", combined, INERTIA)
    return SectionTerms(A, I, y_c, c_t, c_b, volume_to_surface, Composite(deck_concrete, n_d, b, t, rise, I_c))
