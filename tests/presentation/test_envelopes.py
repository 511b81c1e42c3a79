from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from prestress_gui import load
from prestress_gui.bundled import examples, resource
from prestress_gui.engine.analysis import analyse
from prestress_gui.model.reading.validation import validate
from prestress_gui.presentation.exports.json_result import json_result
from prestress_gui.presentation.figures.along.fibre_stress import fibre_figure
from prestress_gui.presentation.figures.along.moment_and_deflection import moment_figure
from prestress_gui.presentation.figures.along.strength import stirrups_figure, strength_figure
from prestress_gui.presentation.figures.along.tendon_stress import tendon_figure
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.tables.tendons import losses_table
from tests.builders import KSI, beam, pretensioned, tendon
from tests.presentation.members import DEAD, SPAN, STANDARDS, one_span, stirrups, three_spans


def envelopes(figure):
    return [curve for curve in figure.curves if curve.style == styles.ENVELOPE]


def value_at(curve, x):
    return float(np.interp(x, curve.x, curve.y))


def test_the_moment_plot_has_the_envelope_of_three_equal_spans():
    (greatest,) = envelopes(moment_figure(analyse(validate(three_spans(live=30)))))
    least = replace(greatest, y=greatest.base)
    dead = 0.025 * DEAD * 12**2
    assert value_at(least, 18) == pytest.approx(dead - 0.050 * 30 * 12**2, rel=1e-3)
    assert value_at(greatest, 18) == pytest.approx(dead + 0.075 * 30 * 12**2, rel=1e-3)


@pytest.mark.parametrize("path", examples(), ids=lambda path: path.stem)
def test_no_curve_of_a_passing_member_crosses_the_limit_that_is_drawn_for_it(path):
    analysis = analyse(load(path))
    assert all(check.passes for check in analysis.checks)
    figures = [fibre_figure(analysis, "top"), fibre_figure(analysis, "bottom")]
    judged = 0
    for figure in figures + [tendon_figure(analysis, stresses) for stresses in analysis.tendons]:
        for limit in (curve for curve in figure.curves if curve.is_limit):
            (curve,) = (curve for curve in figure.curves if curve.label == limit.follows)
            assert limit.style.colour == curve.style.colour
            level = np.interp(curve.x, limit.x, limit.y)
            values = curve.base if curve.base is not None and np.nanmax(level) < 0 else curve.y
            excess = np.copysign(1, np.nanmax(level)) * (values - level)
            assert np.nanmax(excess) <= 1e-6 * np.nanmax(abs(values)), limit.name
            judged += 1
    assert judged >= 8


def test_the_girders_envelope_reaches_service_iii_and_not_service_i():
    analysis = analyse(load(Path(__file__).parents[1] / "releases" / "3a8b207" / "pretensioned-girder.prestress"))
    figure = fibre_figure(analysis, "bottom")
    shown = figure.without(figure.hidden_at_first)
    tension = next(check for check in analysis.checks if check.key == "service_tension")
    (limit,) = (curve for curve in shown.curves if curve.name == "Service III limit")
    highest = max(np.nanmax(curve.y) for curve in shown.curves if curve.label)
    assert highest == pytest.approx(tension.demand / KSI, abs=2e-3)
    assert highest < limit.y[0] < analysis.service.fibres["bottom"].max() / KSI


def test_the_tendon_plot_opens_with_friction_lock_off_and_long_term_and_shades_the_seating():
    analysis = analyse(load(resource("examples", "two-span-beam.prestress")))
    figure = tendon_figure(analysis, analysis.tendons[0])
    shown = {curve.label: curve for curve in figure.without(figure.hidden_at_first).curves if curve.label}
    assert list(shown) == ["Friction", "Seating", "Lock-off", "Long term"]
    seating = shown["Seating"]
    assert (seating.y - seating.base)[0] == pytest.approx(analysis.tendons[0].losses["seating"][0])


@pytest.mark.parametrize("method", ["aci-423", "aaem", "time-step"])
def test_a_strands_stress_grows_from_zero_over_its_transfer_length(method):
    data = beam([20_000], [pretensioned((0, 300), (20_000, 300), transfer_length="800 mm")])
    analysis = analyse(validate(data), method, at=[0, 400, 800])
    stresses = analysis.tendons[0]
    table = losses_table(analysis, stresses, list(analysis.stations))
    free_end, half_way, bonded = (float(row[-1]) for row in table.rows)
    assert (free_end, half_way) == (0, pytest.approx(bonded / 2, rel=0.04))
    (curve,) = (curve for curve in tendon_figure(analysis, stresses).curves if curve.label == "Long term")
    assert [value_at(curve, x) for x in (0, 0.8, 20)] == pytest.approx([0, bonded, 0], abs=0.06)
    at_the_end = json_result(analysis)["stations"][0]["tendons"]["T"]
    assert at_the_end["developed"] == {"transfer": 0, "final": 0, "service": 0}


@pytest.mark.parametrize("make", [one_span, three_spans])
@pytest.mark.parametrize("code", STANDARDS)
def test_a_failed_stress_is_marked_where_a_curve_reaches_it(code, make):
    analysis = analyse(validate(make(code, live=90)))
    failed = next(check for check in analysis.checks if check.key == "service_tension")
    figure = fibre_figure(analysis, failed.fibre)
    (marks,) = (curve for curve in figure.curves if curve.label == "Fails")
    assert (failed.x / 1000, failed.demand) in zip(marks.x, marks.y, strict=True)
    in_service = [curve for curve in figure.curves if curve.style in (styles.ENVELOPE, styles.SERVICE)]
    assert max(curve.y.max() for curve in in_service) == pytest.approx(failed.demand, rel=5e-3)


@pytest.mark.parametrize("code", STANDARDS)
def test_the_strength_plot_of_a_continuous_member_has_both_senses(code):
    curves = strength_figure(analyse(validate(three_spans(code)))).curves
    strengths = [curve.y for curve in curves if curve.style == styles.LOCK_OFF]
    assert [np.sign(np.nanmean(y)) for y in strengths] == [1, -1]


def test_the_stirrups_are_drawn_over_their_zone_alone():
    figure = stirrups_figure(analyse(validate(one_span(stirrups=[stirrups(200, end="3 m")]))))
    (entered,) = (curve for curve in figure.curves if curve.label == "Entered")
    assert [value_at(entered, x) for x in (1, 6)] == pytest.approx([226 / 0.2, 0])


def test_a_later_stressing_is_drawn_where_it_fails():
    data = one_span()
    data["tendons"].append(tendon((0, 150), (SPAN, 150), name="Later", strands=40, age="10 day"))
    analysis = analyse(validate(data), "aaem")
    failed = next(check for check in analysis.checks if check.key.endswith("tension") and not check.passes)
    (curve,) = (
        curve for curve in fibre_figure(analysis, "top").curves if curve.label == "Stressing of Later at 10 days"
    )
    assert value_at(curve, failed.x / 1000) == pytest.approx(failed.demand, rel=5e-3)
