"""The table of factored effects and strengths along the member."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.strength.driver import StrengthAlong
from prestress_gui.engine.checks.strength.shear.stirrups import has_stirrups
from prestress_gui.engine.formula.grid import SAME_PLACE
from prestress_gui.engine.formula.terms import Array
from prestress_gui.presentation.kit.table import Column, Points, ResultTable, along_table
from prestress_gui.units import kinds

_ROUNDING = 1e-6
_SLIGHT = 0.01  # of the greatest sagging moment, as from the stub beyond a bearing


@dataclass(frozen=True)
class Sense:
    name: str
    factored: Array  # zero where the member is never bent this way
    design_strength: Array  # NaN where it is not known


def moment_senses(strength: StrengthAlong) -> list[Sense]:
    """Sagging, and hogging unless that is slight and within the strength."""
    sagging = Sense(
        name="sagging",
        factored=np.maximum(strength.factored_moment, 0.0),
        design_strength=strength.resistance_factor * strength.nominal_moment,
    )
    hogging = Sense(
        name="hogging",
        factored=strength.factored_hogging,
        design_strength=strength.hogging_resistance_factor * strength.nominal_hogging,
    )
    greatest = np.nan_to_num(sagging.factored).max()
    is_large = hogging.factored < -_SLIGHT * greatest
    is_too_much = hogging.factored < hogging.design_strength - _ROUNDING * greatest
    return [sagging, hogging] if (is_large | is_too_much).any() else [sagging]


def _on_the_worse_side(analysis: Analysis, shear: Array, points: Points) -> list[int]:
    """For each point of the grid, the one whose shear is listed. At a support or a point load there are two."""
    listed = list(range(len(shear)))
    sizes = np.nan_to_num(shear)
    for point in points:
        sides = np.flatnonzero(abs(analysis.x - analysis.x[point]) <= SAME_PLACE)
        worse = int(sides[sizes[sides].argmax()])
        if sizes[worse] > sizes[point] * (1 + _ROUNDING):
            listed[point] = worse
    return listed


def _shear_columns(analysis: Analysis, strength: StrengthAlong, points: Points) -> list[Column]:
    if strength.factored_shear is None:
        return []
    sides = _on_the_worse_side(analysis, strength.factored_shear, points)
    strength_name = "Shear strength" if has_stirrups(analysis.project) else "Strength, no stirrups"
    columns: list[Column] = [
        ("Factored shear", strength.factored_shear, kinds.FORCE),
        (strength_name, strength.shear_strength, kinds.FORCE),
        ("Stirrups needed", strength.stirrups_needed, kinds.STIRRUPS),
    ]
    return [(name, values[sides], kind) for name, values, kind in columns if values is not None]


def strength_along_table(analysis: Analysis, points: Points) -> ResultTable:
    """Empty if no strength was found."""
    strength = analysis.verdict.strength.along
    if strength is None:
        return along_table(analysis, "", [], [])
    columns: list[Column] = []
    for sense in moment_senses(strength):
        columns.append((f"Factored {sense.name}", sense.factored, kinds.MOMENT))
        columns.append((f"{sense.name.capitalize()} strength", sense.design_strength, kinds.MOMENT))
    columns += _shear_columns(analysis, strength, points)
    return along_table(analysis, "Factored effects and design strengths", columns, points)
