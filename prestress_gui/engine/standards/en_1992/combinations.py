"""The combinations of EN 1990. The live loads of one category are one action."""

from collections.abc import Callable, Sequence

from prestress_gui.engine.checks.combinations import Combination
from prestress_gui.engine.standards.en_1992.national import NationalParameters, Psi
from prestress_gui.model.loads import Category


class Combinations:
    def __init__(self, categories: Sequence[Category], national: NationalParameters) -> None:
        self._psi = {category: national.psi[category] for category in categories}
        self._national = national

    def _each_leading(
        self, title: str, leading: Callable[[Psi], float], accompanying: Callable[[Psi], float], permanent: float = 1.0
    ) -> list[Combination]:
        combinations = []
        for leader in self._psi:
            live = {category: accompanying(psi) for category, psi in self._psi.items()}
            live[leader] = leading(self._psi[leader])
            name = f"{title}, category {leader} leading" if len(self._psi) > 1 else title
            combinations.append(Combination(name, live=live, permanent=permanent))
        return combinations or [Combination(title, live={}, permanent=permanent)]

    def characteristic(self) -> list[Combination]:
        return self._each_leading("Characteristic", lambda _: 1.0, lambda psi: psi.combination)

    def frequent(self) -> list[Combination]:
        return self._each_leading("Frequent", lambda psi: psi.frequent, lambda psi: psi.quasi_permanent)

    def quasi_permanent(self) -> list[Combination]:
        live = {category: psi.quasi_permanent for category, psi in self._psi.items()}
        return [Combination("Quasi-permanent", live=live)]

    def ultimate(self) -> list[Combination]:
        """Expression 6.10. The permanent load takes one factor throughout, whichever does more harm."""
        gamma_Q = self._national.gamma_Q
        combinations = []
        for gamma_G in (self._national.gamma_G_sup, self._national.gamma_G_inf):
            title = f"{gamma_G:.2f} G + {gamma_Q:g} Q" if self._psi else f"{gamma_G:.2f} G"
            combinations += self._each_leading(title, lambda _: gamma_Q, lambda psi: gamma_Q * psi.combination, gamma_G)
        return combinations
