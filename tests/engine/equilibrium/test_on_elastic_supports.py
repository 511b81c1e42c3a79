"""The step of equilibrium on supports that give, and that restrain shortening. No project file can ask for them."""

import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.member.solver.supports import RIGID, Support, Supports
from prestress_gui.model.reading.validation import validate
from tests.builders import AREA, ECI, EP, INERTIA, STRAND, beam, tendon, uniform, with_concrete, with_steel
from tests.engine.member.plane_frame import Frame

L = 20_000.0


@pytest.fixture
def on_supports(monkeypatch):
    def analysed(data, *supports):
        for stage in ("transfer", "erected", "service"):
            monkeypatch.setattr(f"prestress_gui.engine.member.building.{stage}_supports", lambda _: Supports(supports))
        return analyse(validate(data), "aaem", at=[L / 2])

    return analysed


@pytest.mark.parametrize("kind", ["bonded", "unbonded"])
def test_walls_take_part_of_the_prestress_and_more_as_the_member_creeps_and_shrinks(on_supports, kind):
    k, phi, shrinkage, steel = 4e5, 2.0, 4e-4, 10 * STRAND
    data = with_steel(beam(tendons=[tendon((0, 500), (L, 500), type=kind)]), relaxation_loss="0 MPa")
    with_concrete(data, creep_coefficient=phi, shrinkage_strain=shrinkage)
    analysis = on_supports(data, Support(0.0, horizontal_stiffness=k), Support(L, horizontal_stiffness=k))

    walls = k * L / 2  # the tension for each unit of shortening strain
    at_transfer = 1400 * steel / (ECI * AREA + walls)
    adjusted = ECI * AREA / (1 + 0.8 * phi)
    later = adjusted * (phi * at_transfer + shrinkage) / (adjusted + EP * steel + walls)
    np.testing.assert_allclose(analysis.transfer.secondary.N, walls * at_transfer)
    np.testing.assert_allclose(analysis.final.secondary.N, walls * (at_transfer + later))
    np.testing.assert_allclose(analysis.tendons[0].final, 1400 - EP * later)
    np.testing.assert_allclose(analysis.verdict.assessment.axial.secondary, walls * (at_transfer + later))


def test_a_load_on_a_young_portal_is_shared_by_the_stiffness_of_that_age(on_supports):
    EI, h = 1.2e15, 4000.0
    column = {"horizontal_stiffness": 12 * EI / h**3, "depth": h / 2, "rotation_stiffness": EI / h}
    supports = Support(0.0, **column), Support(L, vertical_stiffness=5e4, **column)
    analysis = on_supports(beam(loads=[uniform(10)]), *supports)

    frame = Frame([0.0, L / 2, L])
    for number, (x, vertical) in enumerate([(0.0, RIGID), (L, 5e4)]):
        frame.add_beam(number, ECI * AREA, ECI * INERTIA, w=10)
        frame.add_column(x, EI, h, is_pinned=False)
        frame.add_spring(x, 1, vertical)
    N, _, M, _ = frame.solve()
    bottom = N[0, 1] / AREA + M[0, 1] * 500 / INERTIA
    assert analysis.transfer.fibres["bottom"][analysis.stations] == pytest.approx(bottom)
