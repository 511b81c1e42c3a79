"""The solver on every kind of support, against closed forms and a plane frame."""

import random
from dataclasses import replace

import numpy as np
import pytest

from prestress_gui.engine.formula.grid import Grid, cell_nodes
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.solver.forces import HORIZONTAL, ROTATION, VERTICAL, Loads, SectionStiffness
from prestress_gui.engine.member.solver.supports import RIGID, Support, Supports
from tests.engine.member.plane_frame import Frame

L, EA, EI = 10_000.0, 1.5e10, 1.2e15


def prismatic(*supports, length=None):
    length = length or supports[-1].x
    grid = Grid(cell_nodes((0.0, length), length, [each.x for each in supports], 40), stations=np.array([]))
    return Beam(grid, Supports(supports), SectionStiffness(grid.zeros() + EA, 0.0, grid.zeros() + EI), grid.zeros())


def at_supports(beam, forces, direction):
    return forces.reactions[..., beam.grid.node_at(np.array(beam.supports.places)), direction]


def test_two_equal_spans_under_a_uniform_load():
    beam = prismatic(Support(0.0), Support(L), Support(2 * L))
    forces = beam.under_loads([Loads(beam.grid.zeros() + 8)]).row(0)
    assert at_supports(beam, forces, VERTICAL) == pytest.approx([3 * L, 10 * L, 3 * L])
    shear = np.where(beam.grid.probe < L, 3 * L, 13 * L) - 8 * beam.grid.x
    np.testing.assert_allclose(forces.V, shear, rtol=0, atol=1e-6)
    assert not forces.N.any()


def test_the_shear_under_a_triangular_load_is_exact():
    beam = prismatic(Support(0.0), Support(L))
    x = beam.grid.x
    forces = beam.under_loads([Loads(12 * x / L)]).row(0)
    np.testing.assert_allclose(forces.V, 2 * L - 6 * x**2 / L, rtol=0, atol=1e-6)


def test_the_influence_line_of_the_middle_reaction():
    beam = prismatic(Support(0.0), Support(L), Support(2 * L))
    places = beam.grid.nodes
    forces = beam.under_loads([Loads(beam.grid.zeros(), points=[(x, 1.0)]) for x in places])
    a = 1 - abs(places / L - 1)
    assert at_supports(beam, forces, VERTICAL)[:, 1] == pytest.approx(a * (3 - a**2) / 2, abs=1e-12)


def test_a_middle_support_that_settles():
    beam = prismatic(Support(0.0), Support(L), Support(2 * L))
    movements = np.zeros((3, 3))
    movements[1, VERTICAL] = 12.0
    forces = beam.under_strains(0.0, beam.grid.zeros(), movements)
    assert forces.M.max() == pytest.approx(3 * EI * 12 / L**2)
    assert beam.deflection(forces.M / EI, movements).max() == pytest.approx(12)


def test_springs_that_restrain_shrinkage():
    beam = prismatic(Support(0.0, horizontal_stiffness=4e4), Support(L, horizontal_stiffness=9e4))
    forces = beam.under_strains(-4e-4, beam.grid.zeros())
    tension = 4e-4 * L / (L / EA + 1 / 4e4 + 1 / 9e4)
    np.testing.assert_allclose(forces.N, tension)
    assert at_supports(beam, forces, HORIZONTAL) == pytest.approx([-tension, tension])


def test_a_cantilever_on_a_rotation_spring():
    beam = prismatic(Support(0.0, vertical_stiffness=5e4, rotation_stiffness=2e11), length=L)
    forces = beam.under_loads([Loads(beam.grid.zeros(), points=[(L, 1e4)])]).row(0)
    assert at_supports(beam, forces, ROTATION) == pytest.approx([-1e4 * L])
    tip = beam.deflection(forces.M / EI, beam.movements(forces.reactions))[-1]
    assert tip == pytest.approx(1e4 * (L**3 / (3 * EI) + L**2 / 2e11 + 1 / 5e4))


def random_support(rng, frame, x, settlement):
    """It is added to the frame too, where a column is an element of its own."""
    support = Support(x, vertical_stiffness=rng.choice([RIGID, rng.uniform(1e4, 1e6)]))
    frame.add_spring(x, 1, support.vertical_stiffness, -settlement)
    kind = rng.choice(["roller", "roller", "springs", "fixed column", "pinned column", "held column"])
    column, h = rng.uniform(1e13, 2e15), rng.uniform(3000, 8000)
    if kind == "roller":
        return support
    if kind == "springs":
        horizontal, rotation = rng.choice([0.0, 4e4, RIGID]), rng.choice([0.0, 2e11, RIGID])
        frame.add_spring(x, 0, horizontal)
        frame.add_spring(x, 2, rotation)
        return replace(support, horizontal_stiffness=horizontal, rotation_stiffness=rotation)
    frame.add_column(x, column, h, is_pinned=kind == "pinned column")
    if kind == "pinned column":
        return replace(support, horizontal_stiffness=3 * column / h**3, depth=h)
    if kind == "fixed column":
        return replace(support, horizontal_stiffness=12 * column / h**3, depth=h / 2, rotation_stiffness=column / h)
    frame.add_spring(x, 0, RIGID)
    return replace(support, horizontal_stiffness=RIGID, rotation_stiffness=4 * column / h)


class RandomFrame:
    """Each of its lengths has its own section, load and imposed strains. Every third node is a support."""

    def __init__(self, seed):
        rng = random.Random(seed)
        spans, left, right = rng.randint(1, 5), rng.randint(0, 1), rng.randint(0, 1)
        count = left + 3 * spans + right
        places = np.cumsum([0.0] + [rng.uniform(2000, 5000) for _ in range(count)]).tolist()
        self.frame = frame = Frame(places)
        self.grid = grid = Grid(cell_nodes((0.0, places[-1]), places[-1], places, 20), stations=np.array([]))

        supported = places[left::3][: spans + 1]
        self.settlements = np.zeros((spans + 1, 3))
        self.settlements[:, VERTICAL] = [rng.uniform(0, 10) for _ in supported]
        supports = [random_support(rng, frame, *each) for each in zip(supported, self.settlements[:, 0], strict=True)]
        if not any(support.horizontal_stiffness for support in supports):
            frame.add_spring(0.0, 0, RIGID)
        hinges = [x for x in supported[1:-1] if rng.random() < 0.2]
        supports = [replace(support, is_hinged=support.x in hinges) for support in supports]

        def by_length(low, high):
            return np.array([rng.uniform(low, high) for _ in range(count)])

        EA, EI, w = by_length(1e10, 2e10), by_length(5e14, 2e15), by_length(-5, 30)
        strain, curvature, axis = by_length(-5e-4, 0), by_length(-3e-7, 3e-7), by_length(-200, 0)
        for number in range(count):
            own = (values[number] for values in (EA, EI, axis, w, strain, curvature))
            frame.add_beam(number, *own, hinged=places[number + 1] in hinges)
        points = [(x, rng.uniform(0, 1e5)) for x in rng.sample(places, 3)]
        for x, force in points:
            frame.loads[frame.freedom(x, 1)] -= force
        pull = rng.uniform(-2e5, 2e5)
        frame.loads[[0, 3 * count]] += [-pull, pull]

        length = np.searchsorted(places, grid.probe) - 1
        self.beam = Beam(grid, Supports(tuple(supports)), SectionStiffness(EA[length], 0.0, EI[length]), axis[length])
        self.loads = Loads(w[length], points, pull)
        self.strains = strain[length], curvature[length]
        nodes = 3 * grid.node_at(np.array(places))
        self.ends = np.array([nodes[:-1], nodes[1:] - 1]).T  # the grid's points at both ends of each length

    def forces(self):
        return self.beam.under_loads([self.loads]).row(0) + self.beam.under_strains(*self.strains, self.settlements)


@pytest.mark.parametrize("seed", range(60))
def test_any_supports_give_the_forces_and_deflections_of_a_plane_frame(seed):
    member = RandomFrame(seed)
    *expected, deflections = member.frame.solve()
    forces = member.forces()
    for found, values in zip((forces.N, forces.V, forces.M), expected, strict=True):
        assert found[member.ends] == pytest.approx(values, abs=1e-8 * abs(values).max())

    beam = member.beam
    curvature = forces.M / beam.section.EI + member.strains[1]
    found = beam.deflection(curvature, beam.movements(forces.reactions) + member.settlements)
    assert found[[*member.ends[:, 0], -1]] == pytest.approx(deflections, abs=1e-7)


@pytest.mark.parametrize("seed", range(20))
def test_the_reactions_balance_the_loads(seed):
    member = RandomFrame(seed)
    grid, loads = member.grid, member.loads
    up, right, clockwise = member.forces().reactions.T
    assert up.sum() == pytest.approx(grid.weights @ loads.line + sum(force for _, force in loads.points))
    assert right.sum() == pytest.approx(0, abs=1e-4)
    about_the_left_end = grid.weights @ (loads.line * grid.x) + sum(x * force for x, force in loads.points)
    assert up @ grid.nodes - clockwise.sum() == pytest.approx(about_the_left_end)
