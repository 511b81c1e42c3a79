"""Loads in combination, with the live load wherever it does most harm."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from prestress_gui.engine.formula.grid import Indices, greatest
from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.live_pieces import LivePieces
from prestress_gui.model.loads import Category
from prestress_gui.units.kinds import NUMBER, Kind

_ROUNDING = 1e-9  # of the greatest effect


@dataclass(frozen=True)
class Combination:
    """Load factors. The prestress always has 1."""

    title: str
    live: Mapping[Category, float]  # a category that is not named is absent
    permanent: float = 1.0
    wearing: float | None = None  # on a wearing surface, where that differs


def unfactored(title: str, categories: Sequence[Category], live: float = 1.0) -> Combination:
    return Combination(title, live=dict.fromkeys(categories, live))


@dataclass(slots=True)
class Effect:
    """A moment, a shear, a stress or the like, by its causes. The last axis runs over places."""

    permanent: Array
    live: Array  # a row for each piece
    wearing: Array | None = None  # the part of the permanent effect that is from a wearing surface
    secondary: Array | None = None  # of the prestress

    def mapped(self, function: Callable[[Array], Array]) -> "Effect":
        """With each of its parts put through a function, such as one that picks some places."""
        return Effect(
            permanent=function(self.permanent),
            live=function(self.live),
            wearing=None if self.wearing is None else function(self.wearing),
            secondary=None if self.secondary is None else function(self.secondary),
        )


@dataclass(frozen=True)
class PartNames:
    """How the sheets name the parts of an effect."""

    permanent: str = "From permanent loads"
    permanent_source: str = "Beam analysis"
    secondary_mark: str = "2"
    secondary: str = "Secondary effect of prestress"
    secondary_source: str = "Losses"


_OF_A_FORCE = PartNames()


class Extreme:
    """The greatest of an effect where ``sense`` is 1, and the least where it is −1.

    It is taken over the combinations, and over every set of the live load's pieces.
    """

    def __init__(
        self, effect: Effect, live: LivePieces, combinations: Sequence[Combination], sense: Array | float
    ) -> None:
        self.effect = effect
        self.live = live
        self.combinations = combinations
        self.sense = sense
        factors = [[option.live.get(piece.category, 0.0) for piece in live.pieces] for option in combinations]
        self._live_factors = np.array(factors)
        self._options = sense * self._without_live(effect) + self._live_factors.dot(self._harm)
        self.value: Array = sense * reduce(np.maximum, self._options)

    @property
    def _harm(self) -> Array:
        """A row for each piece. It is not kept, since a long member has many."""
        return np.maximum(self.sense * self.effect.live, 0.0)

    @cached_property
    def choice(self) -> Indices:
        """Of the combination, at each place. Of equal ones, the first."""
        if len(self.combinations) == 1:
            return np.zeros(len(self.value), dtype=np.intp)
        worst = self.sense * self.value
        choice: Indices = (self._options >= worst - _ROUNDING * greatest(abs(worst))).argmax(axis=0)
        return choice

    @cached_property
    def _rounding(self) -> Array:
        rounding: Array = _ROUNDING * abs(self.effect.live).max(axis=1)
        return rounding

    def _without_live(self, effect: Effect) -> Array:
        """A row for each combination."""
        permanent = np.array([[option.permanent] for option in self.combinations])
        rows: Array = permanent * effect.permanent
        if effect.wearing is not None:
            rows += (self._wearing_factors()[:, None] - permanent) * effect.wearing
        if effect.secondary is not None:
            rows += effect.secondary
        return rows

    def _wearing_factors(self) -> Array:
        return np.array(
            [option.permanent if option.wearing is None else option.wearing for option in self.combinations]
        )

    def combination(self, place: int) -> Combination:
        return self.combinations[int(self.choice[place])]

    def factors(self, place: int) -> Array:
        """On each piece in the arrangement that governs at one place, and zero for those that are absent."""
        sense = self.sense[place] if isinstance(self.sense, np.ndarray) else self.sense
        does_harm = sense * self.effect.live[:, place] > self._rounding
        factors: Array = self._live_factors[self.choice[place]] * does_harm
        return factors

    def arrangement(self, place: int) -> str:
        """Empty for a member that has no live load."""
        return self.live.arrangement(self.factors(place) > 0) if self.live.pieces else ""

    def accompanying(self, other: Effect) -> Array:
        """Another effect at the same places, under the combination and arrangement that govern at each."""
        weights = self._live_factors[self.choice].T * (self._harm > 0)
        unloaded = self._without_live(other)[self.choice, np.arange(len(self.choice))]
        values: Array = unloaded + (weights * other.live).sum(axis=0)
        return values

    def record(
        self,
        sheet: Worksheet,
        letter: str,
        name: str,
        title: str,
        kind: Kind,
        source: str,
        names: PartNames = _OF_A_FORCE,
    ) -> Symbol:
        """The value, as a step. ``letter`` is that of the effect, such as M, and ``name`` that of the result."""
        terms = self._permanent_terms(sheet, letter, kind, names)
        categories = self.live.categories
        for category in categories:
            mark, of_category = (f"Q {category}", f", category {category}") if len(categories) > 1 else ("Q", "")
            rows = [piece.category == category for piece in self.live.pieces]
            values = self.sense * self._harm[rows].sum(axis=0)
            factors = np.array([option.live.get(category, 0.0) for option in self.combinations])
            gamma = Symbol(f"gamma_({mark})", factors[self.choice], NUMBER)
            about = f"From live load{of_category}, at its worst"
            terms.append(gamma * sheet.given(f"{letter}_({mark})", about, values, kind, "Beam analysis"))
        if self.effect.secondary is not None:
            symbol = f"{letter}_{names.secondary_mark}"
            terms.append(sheet.given(symbol, names.secondary, self.effect.secondary, kind, names.secondary_source))
        return sheet.step(name, title, total(terms), kind, source)

    def _permanent_terms(self, sheet: Worksheet, letter: str, kind: Kind, names: PartNames) -> list[Term]:
        effect = self.effect
        factors = np.array([option.permanent for option in self.combinations])
        gamma = Symbol("gamma_G", factors[self.choice], NUMBER)
        if effect.wearing is None:
            return [gamma * sheet.given(f"{letter}_G", names.permanent, effect.permanent, kind, names.permanent_source)]
        others = effect.permanent - effect.wearing
        permanent = sheet.given(f"{letter}_G", "From permanent loads but the next", others, kind, "Beam analysis")
        wearing = sheet.given(f"{letter}_W", "From the wearing surface", effect.wearing, kind, "Beam analysis")
        return [gamma * permanent, Symbol("gamma_W", self._wearing_factors()[self.choice], NUMBER) * wearing]
