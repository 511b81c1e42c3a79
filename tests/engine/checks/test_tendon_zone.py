import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.stresses.tendon_zone import tendon_zone
from prestress_gui.model.reading.validation import validate
from tests.builders import AREA, INERTIA, beam, tendon, uniform

SPAN = 20_000
LIMITS = {
    "transfer_tension": "1 MPa",
    "end_tension": "1 MPa",
    "service_tension": "2 MPa",
    "transfer_compression": "18 MPa",
    "end_compression": "18 MPa",
}


def member(low_point, spans=(SPAN,), strands=20):
    points = [(0, 500), (SPAN / 2, low_point, "level-at-end"), (SPAN, 500, "level-at-start")]
    return beam(
        spans,
        [tendon(*points, strands=strands)],
        [uniform(10), uniform(12, "live")],
        losses={"method": "entered", "elastic_loss": "0 MPa", "long_term_loss": "200 MPa"},
        checks={"limits": LIMITS},
    )


def zone_at_midspan(data):
    analysis = analyse(validate(data), at=[SPAN / 2])
    zone = tendon_zone(analysis.verdict.assessment, analysis.verdict.concrete, 0)
    return analysis, zone.lowest[analysis.stations[0]], zone.highest[analysis.stations[0]]


@pytest.mark.parametrize("low_point", [100, 250, 450])
def test_it_is_the_closed_form_wherever_the_tendon_lies(low_point):
    modulus = INERTIA / 500
    initial, final = 2000 * 1400, 2000 * 1200
    least_moment, greatest_moment = (load * SPAN**2 / 8 for load in (10, 22))
    greatest_eccentricity = modulus / AREA + (least_moment + 1 * modulus) / initial
    least_eccentricity = -modulus / AREA + (greatest_moment - 2 * modulus) / final
    _, lowest, highest = zone_at_midspan(member(low_point))
    assert (lowest, highest) == pytest.approx((500 - greatest_eccentricity, 500 - least_eccentricity))


@pytest.mark.parametrize("strands", [8, 16, 20, 40])
@pytest.mark.parametrize("spans", [(SPAN,), (12_000, 8000)])
@pytest.mark.parametrize("low_point", [60, 200, 330, 480])
def test_the_stresses_pass_just_when_the_tendon_is_inside_it(low_point, spans, strands):
    analysis, _, _ = zone_at_midspan(member(low_point, spans, strands))
    zone = tendon_zone(analysis.verdict.assessment, analysis.verdict.concrete, 0)
    y = analysis.tendons[0].placed.y
    is_inside = np.all((zone.lowest <= y) & (y <= zone.highest))
    assert is_inside == all(check.passes for check in analysis.checks if check.fibre)
