"""Whether the readings can be believed, and what they have told of each factor."""

from collections.abc import Iterator, Sequence
from statistics import NormalDist
from typing import Literal

import numpy as np

from prestress_gui.engine.formula.terms import Array
from prestress_gui.measured.forecast.readings import Reading
from prestress_gui.measured.forecast.unknowns import Unknown

Knowledge = Literal["found", "narrowed", "mixed", "unknown", "held"]

# What chance gives less than once in a thousand times is not believed.
_ONE_SIDED = NormalDist().inv_cdf(1 - 0.001)
_TWO_SIDED = NormalDist().inv_cdf(1 - 0.001 / 2)
# Shares of a factor's range under Bounds.
_FOUND = 0.5
_NARROWED = 0.9
# A factor is mixed with the others if knowing them would cut its band to less than this share.
_MIXED = 0.8


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def measurements_named(numbers: Sequence[int]) -> str:
    distinct = [str(number) for number in dict.fromkeys(numbers)]
    return f"measurement{'s' * (len(distinct) > 1)} {listed(distinct)}"


def _greatest_by_chance(count: int) -> float:
    """Of a sum of so many squared normal errors: chi-squared, by the approximation of Wilson and Hilferty."""
    variance = 2 / (9 * count)
    return float(count * (1 - variance + _ONE_SIDED * variance**0.5) ** 3)


def is_far_off(reading: Reading, predicted: float, deviation: float = 0.0) -> bool:
    """``deviation`` is the prediction's own."""
    return bool(abs(reading.value - predicted) > _TWO_SIDED * np.hypot(reading.deviation, deviation))


def are_implausible(readings: Sequence[Reading], least_cost: float, sought: Sequence[Unknown], draws: Array) -> bool:
    """``least_cost`` is the least sum of the squares of the readings' errors and of the factors' distances from 1."""
    factors = np.median(draws, axis=0)
    is_extreme = any(
        abs(factor - 1) > _TWO_SIDED * unknown.deviation for unknown, factor in zip(sought, factors, strict=False)
    )
    return is_extreme or least_cost > _greatest_by_chance(len(readings))


def why_implausible(readings: Sequence[Reading], expected: Array, deviations: Array, fitted: Array) -> str:
    """``expected`` and its ``deviations`` are from before the readings."""
    outside = []
    reversed_ = []
    for reading, before, deviation in zip(readings, expected, deviations, strict=True):
        if is_far_off(reading, before, deviation):
            outside.append(reading.number)
            if not is_far_off(reading, -before, deviation):
                reversed_.append(reading.number)
    if reversed_:
        return (
            f"The sign of {measurements_named(reversed_)} seems to be reversed: as it stands, it lies outside anything "
            "plausible. Camber and shortening are negative, and a loss is positive."
        )
    if outside:
        return (
            f"No plausible concrete gives {measurements_named(outside)}. Check the value, unit, age and place, and the "
            "member's loads and prestress. If they are right, widen the ranges under Bounds."
        )
    errors = [abs(reading.value - value) / reading.deviation for reading, value in zip(readings, fitted, strict=True)]
    worst = readings[int(np.argmax(errors))].number
    return (
        f"No plausible concrete gives all the readings together; measurement {worst} fits worst. Check them, and "
        "whether they are as accurate as is stated. If they are, widen the ranges under Bounds, or try another creep "
        "model."
    )


def knowledge(sought: Sequence[Unknown], before: Array, after: Array) -> Iterator[Knowledge]:
    """From the draws, whose first columns are the sought factors."""
    covariance = np.atleast_2d(np.cov(after[:, : len(sought)].T))
    alone = np.sqrt(np.diag(covariance))
    given_the_others = 1 / np.sqrt(np.diag(np.linalg.inv(covariance)))
    shares = alone / before[:, : len(sought)].std(axis=0)
    has_a_partner = (shares > _FOUND).sum() > 1
    for column, share in enumerate(shares):
        if share <= _FOUND:
            yield "found"
        elif share > _NARROWED:
            yield "unknown"
        else:
            yield "mixed" if has_a_partner and given_the_others[column] < _MIXED * alone[column] else "narrowed"
