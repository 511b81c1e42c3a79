import itertools
import random

import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.combinations import unfactored
from prestress_gui.engine.checks.deflection import Deflections
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.model.reading.validation import validate
from prestress_gui.units.kinds import MOVEMENT
from tests.builders import EC, INERTIA, beam, mm, uniform, with_bars, with_concrete

EI = EC * INERTIA


def deflections_of(data):
    with_concrete(data, creep_coefficient=0, shrinkage_strain=0, Eci=f"{EC} MPa")
    assessment = analyse(validate(data), "aaem").verdict.assessment
    return Deflections(assessment, assessment.finished)


def judged(data):
    deflections = deflections_of(data)
    sags = deflections.arranged(deflections.assessment.all_live_load())
    sheet = Worksheet("Sag")
    return deflections.check(sheet, "Sag", sheet.given("delta_s", "Sag", sags.whole, MOVEMENT), 250, "Test", sags)


def test_a_simple_span():
    check = judged(beam(loads=[uniform(1), uniform(2, "live")]))
    assert (check.x, check.demand, check.capacity) == pytest.approx((10_000, 5 * 3 * 20_000**4 / (384 * EI), 80))


def test_a_cantilever():
    check = judged(beam([5000], loads=[uniform(4, "live")], member={"end_supports": ["free", "fixed"]}))
    assert (check.x, check.demand, check.capacity) == pytest.approx((0, 4 * 5000**4 / (8 * EI), 20))


def test_the_longer_of_two_spans_sags_most_when_it_alone_is_loaded():
    check = judged(beam([10_000, 10_001], loads=[uniform(5, "live")]))
    assert check.demand == pytest.approx(0.00915 * 5 * 10_000**4 / EI, rel=2e-3)
    assert check.arrangement == "span 2 loaded"


def test_camber_is_no_sag():
    assert judged(beam(loads=[uniform(-1)])).demand == 0


@pytest.mark.parametrize(("overhang", "is_judged"), [(500, False), (2500, True)])
def test_an_overhang_is_judged_unless_it_only_seats_a_bearing(overhang, is_judged):
    check = judged(beam(loads=[uniform(-1)], member={"overhangs": [mm(0), mm(overhang)]}))
    assert (check.x > 20_000) is is_judged


@pytest.mark.parametrize("seed", range(8))
def test_each_bay_takes_the_worst_of_every_arrangement(seed):
    pick = random.Random(seed)
    spans = [pick.randrange(6000, 14_000, 500) for _ in range(pick.randint(2, 4))]
    overhangs = [mm(pick.choice([0, 2500])), mm(0)]
    deflections = deflections_of(beam(spans, loads=[uniform(2), uniform(4, "live")], member={"overhangs": overhangs}))
    assessment = deflections.assessment
    patterns = itertools.product([0.0, 1.0], repeat=len(assessment.live.pieces))
    every = np.array([deflections.finished.sag(*assessment.live_forces(np.array(pattern))) for pattern in patterns])
    found = deflections.arranged(assessment.all_live_load()).whole
    for bay in deflections.bays:
        inside = assessment.grid.between(bay.start, bay.end)
        assert found[inside].max() == pytest.approx(every[:, inside].max(), rel=2e-3, abs=1e-6), bay.name


def test_earlier_cracks_soften_the_member_but_not_beyond_its_cracked_stiffness():
    data = with_concrete(with_bars(beam(loads=[uniform(16, "live")]), (3000, 60)), tensile_strength="3 MPa")
    deflections = deflections_of(data)
    light = [unfactored("Light", ["B"], 0.25)]
    whole = deflections.arranged(light).whole.max()
    softened = deflections.arranged(light, cracked_by=deflections.assessment.all_live_load()).whole.max()
    heavy = deflections.arranged(deflections.assessment.all_live_load()).whole.max()
    assert softened > 2 * whole
    assert softened == pytest.approx(heavy / 4, rel=0.01)
