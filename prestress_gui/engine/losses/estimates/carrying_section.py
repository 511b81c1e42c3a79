"""What further forces add to the stresses of an estimate, as plain arrays. Forces may have a row for each case."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.response import Fibres, LiveEffects


@dataclass(frozen=True)
class CarryingSection:
    """In the member's concrete. Forces act on the member's gross centroid, and depths are below it."""

    structure: Structure
    A: Array
    z: Array | float  # the depth of its centroid
    I: Array
    has_deck: bool

    def tension(self, N: Array | float, M: Array, depth: Array) -> Array:
        return N / self.A + (M - N * self.z) * ((depth - self.z) / self.I)

    def fibres(self, N: Array | float, M: Array) -> Fibres:
        section = self.structure.section
        top = -section.c_t.value
        fibres = {"top": self.tension(N, M, top), "bottom": self.tension(N, M, section.c_b.value)}
        if self.has_deck and (deck := section.composite):
            fibres["deck_top"] = deck.n_d.value * self.tension(N, M, top - deck.height.value)
            fibres["deck_bottom"] = deck.n_d.value * fibres["top"]
        return fibres

    def live_effects(self, N: Array, M: Array) -> LiveEffects:
        def in_tendon(index: int) -> Array:
            placed = self.structure.tendons[index]
            tension = self.tension(N, M, placed.e.value)
            if not placed.tendon.is_bonded:
                mean = tension @ placed.mean_weights
                tension = np.repeat(mean[..., None], tension.shape[-1], axis=-1)
            n: float = placed.steel.E_p.value / self.structure.concrete.E_c.value
            return n * tension

        return LiveEffects(fibres=self.fibres(N, M), tendon=in_tendon)
