"""Makes a check at the station where it is nearest to failing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from prestress_gui.engine.checks.check import Check, CheckCurve
from prestress_gui.engine.checks.combinations import Extreme
from prestress_gui.engine.checks.rules import CheckRule
from prestress_gui.engine.checks.working import Working
from prestress_gui.engine.formula.terms import Array, Mask, Symbol
from prestress_gui.engine.formula.worksheet import Worksheet


def worst_place(demand: Array, capacity: Array) -> int:
    """Of equal ratios, the first. A demand that is only rounding does not count."""
    is_real = demand > 1e-6 * abs(demand).max()
    ratios = demand * is_real / np.maximum(capacity, 1e-3)
    return int(np.argmax(ratios >= ratios.max() * (1 - 1e-7)))


@dataclass(frozen=True)
class CheckStations:
    """What the checks that are worked over the same places share."""

    x: Array
    counts: Mask  # it is judged there, at one place or more
    sheets: Sequence[Worksheet]
    loads: Extreme | None = None  # names the combination and the arrangement
    borrowed: Sequence[Worksheet] = ()  # as in ``Working``
    curve_name: str = ""

    def only(self, where: Mask) -> "CheckStations | None":
        """None if that leaves no place to judge."""
        counts = self.counts & where
        return replace(self, counts=counts) if counts.any() else None

    def _at_every_place(self, symbol: Symbol) -> Array:
        values = np.asarray(symbol.value)
        return values if values.shape == self.x.shape else np.broadcast_to(values, self.x.shape)

    def worst(self, demand: Symbol, capacity: Symbol) -> int:
        (judged,) = self.counts.nonzero()
        return int(judged[worst_place(self._at_every_place(demand)[judged], self._at_every_place(capacity)[judged])])

    def check(self, rule: CheckRule, title: str, demand: Symbol, capacity: Symbol, source: str) -> Check:
        return self.check_at(self.worst(demand, capacity), rule, title, demand, capacity, source)

    def check_at(self, place: int, rule: CheckRule, title: str, demand: Symbol, capacity: Symbol, source: str) -> Check:
        demands = self._at_every_place(demand)
        capacities = self._at_every_place(capacity)
        return Check(
            rule=rule,
            title=title,
            x=float(self.x[place]),
            demand=float(demands[place]),
            capacity=float(capacities[place]),
            kind=demand.kind,
            source=source,
            event=self.loads.combination(place).title if self.loads else "",
            arrangement=self.loads.arrangement(place) if self.loads else "",
            working=Working(self.sheets, place, self.borrowed),
            curves=[CheckCurve(self.x, demands, capacities, self.counts, self.curve_name)],
        )
