"""Arcs, parabolas through three points and splines, against geometry and scipy."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.interpolate import CubicSpline

from prestress_gui import InputError
from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.engine.tendon.supports import supports_of
from prestress_gui.model.reading.validation import validate
from tests.builders import beam, mm, station, tendon

L = 20_000
VEE = [(0, 900), (L / 2, 100), (L, 900)]
SLOPE = math.atan(800 / (L / 2))


def with_keys(points, number, **keys):
    steel = tendon(*points, curvature_friction=0.2)
    steel["profile"][number] |= keys
    return beam(tendons=[steel])


def path_of(data):
    project = validate(data)
    return TendonPath(project.tendons[0], project.member)


def heights(path, x):
    return path.height(np.array(x, dtype=float), np.array(x, dtype=float))


def test_an_arc_is_a_true_circle_that_touches_both_straights():
    radius = 60_000
    path = path_of(with_keys(VEE, 1, radius=mm(radius)))
    centre = 100 + radius / math.cos(SLOPE)
    x = np.linspace(-1, 1, 9) * radius * math.sin(SLOPE)
    assert heights(path, L / 2 + x) == pytest.approx(centre - np.sqrt(radius**2 - x**2), abs=1e-6)
    straights = 2 * (math.hypot(L / 2, 800) - radius * math.tan(SLOPE))
    assert (path.length, path.angle) == pytest.approx((straights + 2 * SLOPE * radius, 2 * SLOPE), rel=1e-9)
    assert (len(path.kinks), path.tightest_radius) == (0, pytest.approx(radius))


def test_an_arc_may_take_up_the_whole_of_its_straights():
    radius = math.hypot(L / 2, 800) / math.tan(SLOPE)
    path = path_of(with_keys(VEE, 1, radius=mm(radius)))
    assert (path.length, len(path.kinks)) == (pytest.approx(2 * SLOPE * radius), 0)


@pytest.mark.parametrize("key", ["radius", "plan_radius"])
def test_an_arc_in_plan(key):
    path = path_of(with_keys([(0, 500), (L / 2, 500), (L, 500)], 1, across="200 mm", **{key: "100 m"}))
    half = math.atan(200 / (L / 2))
    middle = np.array([L / 2])
    assert path.offset(middle, middle) == pytest.approx(200 - 1e5 * (1 / math.cos(half) - 1))
    assert (path.angle, len(path.kinks)) == (pytest.approx(2 * half), 0)


def test_one_radius_at_a_corner_that_turns_both_ways_is_that_of_the_tilted_arc():
    path = path_of(with_keys(VEE, 1, across="600 mm", radius="50 m"))
    assert path.tightest_radius == pytest.approx(50_000, rel=0.005)
    assert path.angle == pytest.approx(2 * math.atan(1000 / (L / 2)), rel=0.005)


def test_a_rounded_deviator_still_takes_its_allowance():
    data = with_keys(VEE, 1, radius="5 m", across="100 mm")
    plain = station(data, L)["tendons"]["T"]["after_friction"]
    data["tendons"][0] |= {"type": "external", "deviator_allowance": True}
    assert station(data, L)["tendons"]["T"]["after_friction"] == pytest.approx(plain * math.exp(-0.2 * 0.04))


@pytest.mark.parametrize(
    ("number", "keys", "message"),
    [
        (1, {"radius": "200 m"}, r"profile\[2\]\.radius: is 200 m, but its arc does not fit.*under 125 m"),
        (0, {"radius": "20 m"}, r"profile\[1\]\.radius: rounds a corner"),
        (1, {"radius": "20 m", "shape": "level-at-end"}, r"profile\[2\]\.radius: rounds a corner"),
        (1, {"plan_radius": "9000 m", "across": "100 mm"}, r"profile\[2\]\.plan_radius: is 9000 m"),
        (2, {"shape": "parabola"}, r"profile\[3\]\.shape: is half of a parabola"),
    ],
)
def test_a_shape_that_cannot_be_made_names_its_field(number, keys, message):
    with pytest.raises(InputError, match=message):
        validate(with_keys(VEE, number, **keys))


@pytest.mark.parametrize(
    ("shape", "places"), [("parabola", [0, 3000, L]), ("spline", [0, 700, 3000, 11_000, 12_500, L])]
)
def test_points_on_a_parabola_give_that_parabola(shape, places):
    parabola = np.polynomial.Polynomial([900, -0.13, 6e-6])
    path = path_of(beam(tendons=[tendon(*((x, float(parabola(x)), shape) for x in places))]))
    x = np.linspace(0, L, 41)
    assert heights(path, x) == pytest.approx(parabola(x), abs=1e-8)
    assert path.turning_places() == pytest.approx([0.13 / 12e-6])


def test_a_spline_turns_through_the_angle_of_scipys_with_the_same_end_slopes():
    x, y = [0, 3000, 5500, 10_000, 13_000, 17_500, L], [500, 250, 300, 850, 500, 200, 450]
    path = path_of(beam(tendons=[tendon(*((a, b, "spline") for a, b in zip(x, y, strict=True)))]))
    ends = np.array([0.0, L])
    spline = CubicSpline(x, y, bc_type=[(1, slope) for slope in path.slope(ends, ends)])
    along = np.linspace(0, L, 200_001)
    assert heights(path, along) == pytest.approx(spline(along), abs=1e-7)
    assert path.angle == pytest.approx(abs(np.diff(np.arctan(spline(along, 1)))).sum(), rel=1e-7)
    assert path.length == pytest.approx(quad(lambda at: math.hypot(1, spline(at, 1)), 0, L, points=x)[0])


def test_supports_include_every_high_and_low_point_and_are_spaced_within_each_span():
    points = [(0, 500), (7330, 120, "level-at-end"), (17_000, 880, "reverse", 0.8), (22_000, 300, "parabola")]
    steel = tendon(*points, (30_000, 500, "parabola"), duct_diameter="80 mm")
    project = validate(beam([17_000, 13_000], [steel], shop={"support_spacing": "1.2 m"}))
    supports = supports_of(project, project.tendons[0])
    lowest = np.polyder(np.polyfit([17_000, 22_000, 30_000], [880, 300, 500], 2))
    named = [(x, kind) for x, kind in zip(supports.x, supports.kinds, strict=True) if kind.endswith("point")]
    assert named == [(7330, "low point"), (17_000, "high point"), (pytest.approx(np.roots(lowest)[0]), "low point")]
    assert 900 < np.diff(supports.x).min() < np.diff(supports.x).max() <= 1210
    assert supports.y[supports.x == 7330] == pytest.approx(120 - 40)
