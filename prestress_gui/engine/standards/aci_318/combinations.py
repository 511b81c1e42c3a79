"""The combinations of 5.3.1."""

from collections.abc import Sequence

from prestress_gui.engine.checks.combinations import Combination
from prestress_gui.model.loads import ROOF, Category


def strength_combinations(categories: Sequence[Category]) -> list[Combination]:
    """Category H is roof live load, and every other is floor live load."""
    floors = [category for category in categories if category != ROOF]
    has_roof = ROOF in categories
    combinations = [Combination("1.4D", live={}, permanent=1.4)]
    if floors or not has_roof:  # with no live load too, since a secondary moment may oppose the dead load
        title = "1.2D + 1.6L + 0.5Lr" if has_roof else "1.2D + 1.6L"
        combinations.append(Combination(title, live={**dict.fromkeys(floors, 1.6), ROOF: 0.5}, permanent=1.2))
    if has_roof:
        title = "1.2D + 1.6Lr + 1.0L" if floors else "1.2D + 1.6Lr"
        combinations.append(Combination(title, live={**dict.fromkeys(floors, 1.0), ROOF: 1.6}, permanent=1.2))
    return combinations
