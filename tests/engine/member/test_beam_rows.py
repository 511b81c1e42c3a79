"""Several load cases in one call give what each gives alone."""

import numpy as np
import pytest

from prestress_gui.engine.formula.grid import Grid, cell_nodes
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.solver.forces import Loads, SectionStiffness
from prestress_gui.engine.member.solver.supports import RIGID, Support, Supports

LENGTH = 30_000.0
ROWS = 4
FIXED = {"rotation_stiffness": RIGID}
COLUMN = {"horizontal_stiffness": 1e5, "depth": 2000.0, "rotation_stiffness": 1e11}
SUPPORTS = {
    "simple": (Support(0.0), Support(LENGTH)),
    "overhangs": (Support(2000.0), Support(14_000.0), Support(27_000.0)),
    "jointed": (Support(0.0), Support(14_000.0, is_hinged=True), Support(LENGTH)),
    "fixed with overhangs": (Support(2000.0, **FIXED), Support(14_000.0), Support(27_000.0, **FIXED)),
    "cantilever from the left": (Support(0.0, **FIXED),),
    "cantilever from the right": (Support(LENGTH, **FIXED),),
    "frame": (Support(2000.0, **COLUMN), Support(14_000.0, vertical_stiffness=4e4), Support(27_000.0, **COLUMN)),
}


@pytest.fixture(params=SUPPORTS.values(), ids=SUPPORTS.keys())
def beam(request):
    nodes = cell_nodes((0.0, LENGTH), LENGTH, (2000.0, 9000.0, 14_000.0, 27_000.0), cells_per_span=8)
    grid = Grid(nodes, stations=np.array([0.0, 5432.0, 14_000.0]))
    section = SectionStiffness(EA=grid.zeros() + 1e10, z=0.0, EI=3e14 * (1 + grid.x / LENGTH))
    return Beam(grid, Supports(request.param), section, axis=-grid.x / 100)


def random_rows(beam):
    return np.random.default_rng(1).uniform(-10, 10, (ROWS, len(beam.grid.x)))


def assert_same(together, alone):
    assert together.shape == np.shape(alone)
    np.testing.assert_allclose(together, alone, rtol=0, atol=1e-12 * np.abs(alone).max())


@pytest.mark.parametrize("field", ["at_points", "at_nodes", "slope_at_nodes"])
def test_double_integral(beam, field):
    rows = random_rows(beam)
    alone = [getattr(beam.grid.integrate_twice(row), field) for row in rows]
    assert_same(getattr(beam.grid.integrate_twice(rows), field), alone)


@pytest.mark.parametrize("name", ["restraint", "deflection"])
def test_restraint_and_deflection(beam, name):
    solve = getattr(beam, name)
    rows = random_rows(beam)
    assert_same(solve(rows), [solve(row) for row in rows])
    assert_same(solve(rows.reshape(2, 2, -1)), solve(rows).reshape(2, 2, -1))


@pytest.mark.parametrize("field", ["N", "V", "M", "reactions"])
def test_loads(beam, field):
    forces = [1e4, 0.0, -3e4, 5e4]
    cases = [
        Loads(line, points=[(9000.0, force), (LENGTH, 2e4)], axial=force)
        for line, force in zip(random_rows(beam), forces, strict=True)
    ]
    alone = [getattr(beam.under_loads([case]).row(0), field) for case in cases]
    assert_same(getattr(beam.under_loads(cases), field), alone)
