"""Reactions, and the equation that gives the secondary moment, in a form that a checker can follow."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.formula.grid import SAME_PLACE, Grid
from prestress_gui.engine.formula.terms import Array, Term
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.applied import given_forces
from prestress_gui.engine.member.load_moments import LoadCase, total_forces, total_given
from prestress_gui.engine.member.solver.forces import VERTICAL, BeamForces
from prestress_gui.engine.member.structure import Structure
from prestress_gui.model.loads import STAGES
from prestress_gui.units import kinds

_SIMPSON = np.array([1, 4, 2, 4, 2, 4, 2, 4, 2, 4, 1]) / 30
_LETTERS = {"transfer": "g", "deck": "d", "superimposed": "s", "live": "l"}


@dataclass(frozen=True)
class Loading:
    """All the forces of one stage. Moments from another program, and HL-93, have none."""

    stage: str
    line: Array
    points: list[tuple[float, float]]
    forces: BeamForces

    def total(self, grid: Grid) -> float:
        return float(grid.weights @ self.line) + sum(force for _, force in self.points)

    def reaction(self, grid: Grid, x: float) -> float:
        return float(self.forces.reactions[grid.node_at(np.array([x]))[0], VERTICAL])


def _either_side(grid: Grid, values: Array, x: float) -> tuple[float, float]:
    """Of a node. Beyond the member's end it is zero."""
    first = 3 * int(grid.node_at(np.array([x]))[0])
    return float(values[first - 1]) if first else 0.0, float(values[first]) if first < grid.mesh.stop else 0.0


def moment_over(grid: Grid, moment: Array, x: float) -> float:
    return max(_either_side(grid, moment, x), key=abs)


def _loading(grid: Grid, stage: str, cases: Sequence[LoadCase]) -> Loading:
    given = given_forces(grid, total_given(grid, cases))
    return Loading(
        stage=stage,
        line=sum((case.loads.line for case in cases), grid.zeros()),
        points=[point for case in cases for point in case.loads.points],
        forces=total_forces(grid, cases) - given,
    )


def loadings(structure: Structure) -> list[Loading]:
    loaded = [case for case in structure.moments.cases if case.loads.line.any() or case.loads.points]
    found = []
    for stage in STAGES:
        cases = [case for case in loaded if case.stage == stage]
        found += [_loading(structure.grid, stage, cases)] if cases else []
    return found


def moments_by_statics(structure: Structure, point: int) -> Worksheet:
    """From the moment and the shear just past the support on its left."""
    grid = structure.grid
    x = float(grid.x[point])
    start = max([0.0, *(place for place in structure.service_beam.supports.places if place < x - SAME_PLACE)])
    sheet = Worksheet("Load moments by statics")
    for number, loading in enumerate(loadings(structure)):
        if not number:
            d = sheet.given("d_a", "From the support or end on the left", x - start, kinds.LENGTH, "Member")
        letter = _LETTERS[loading.stage]
        of = f"{loading.stage.capitalize()} loads"
        moment, shear = (_either_side(grid, values, start)[1] for values in (loading.forces.M, loading.forces.V))
        M_a = sheet.given(f"M_(a,{letter})", f"{of}: moment there", moment, kinds.MOMENT, "Reactions")
        V_a = sheet.given(f"V_(a,{letter})", "Shear just past it", shear, kinds.FORCE, "Reactions")
        line = loading.line[grid.between(start, x)]
        between: Term
        if len(line) and np.ptp(line) < 1e-9 and not any(start + SAME_PLACE < at < x for at, _ in loading.points):
            between = sheet.given(f"w_{letter}", "Line load", float(line[0]), kinds.LINE_LOAD, "Loads") * d**2 / 2
        else:
            size = moment + shear * d.value - float(loading.forces.M[point])
            between = sheet.given(f"m_{letter}", "Moment of the loads between", size, kinds.MOMENT, "Loads")
        sheet.step(f"M_(x,{letter})", "Moment here", M_a + V_a * d - between, kinds.MOMENT)
    return sheet


@dataclass(frozen=True)
class CompatibilityEquation:
    """At one support: left·M_left + own·M + right·M_right + opening = 0, all times the greatest EI."""

    x: float
    flexibilities: tuple[float, float, float]
    opening: float
    by_tenth_points: float  # the same by Simpson's rule
    moment: float
    secondary: float  # as analysed, which by equilibrium also counts steel, creep and stages


def compatibility_equations(analysis: Analysis) -> list[CompatibilityEquation]:
    """For the final prestress on the gross section."""
    structure = analysis.structure
    beam = structure.service_beam
    grid = structure.grid
    primary = analysis.final.primary_moment
    if not beam.is_redundant or abs(primary).max() < 1:
        return []
    places = np.array(beam.supports.places)
    softness = structure.shape.inertia.max() / structure.shape.inertia
    in_a_span = grid.between(places[0], places[-1])
    secondary = beam.restraint(primary)

    def unit_moment(support: int, x: Array) -> Array:
        moment: Array = np.interp(x, places, np.arange(len(places)) == support)
        return moment

    def by_tenth_points(support: int, span: int) -> float:
        x = np.linspace(places[span], places[span + 1], len(_SIMPSON))
        inside = x.clip(x[0] + SAME_PLACE, x[-1] - SAME_PLACE)
        bent = np.interp(inside, grid.x[grid.mesh], (primary * softness)[grid.mesh])
        return float(_SIMPSON @ (bent * unit_moment(support, x)) * (x[-1] - x[0]))

    equations = []
    last = len(places) - 1
    for support in range(1 - beam.supports.fixed[0], last + beam.supports.fixed[1]):
        weights = grid.weights * softness * in_a_span * unit_moment(support, grid.x)
        left, own, right = (float(weights @ unit_moment(support + side, grid.x)) for side in (-1, 0, 1))
        x = float(places[support])
        equation = CompatibilityEquation(
            x=x,
            flexibilities=(left, own, right),
            opening=float(weights @ primary),
            by_tenth_points=sum(by_tenth_points(support, span) for span in (support - 1, support) if 0 <= span < last),
            moment=moment_over(grid, secondary, x),
            secondary=moment_over(grid, analysis.final.secondary_moment, x),
        )
        equations.append(equation)
    return equations
