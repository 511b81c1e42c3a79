"""What must hold on any member, recomputed here from the reported stresses and the plain geometry."""

import random

import numpy as np
import pytest

from tests.builders import STRAND, mm, results, with_bars, with_concrete, with_steel
from tests.random_members import random_member, with_stages_as_built

METHOD_OF_SEED = [(seed, "time-step" if seed % 4 == 0 else "aaem") for seed in range(40)]
DUCT = 3000


def staged_member(seed):
    """Prismatic, with bars, ducts, an axial load, and perhaps a steel girder and a tendon that is stressed later."""
    (data, length), rng = random_member(seed), random.Random(seed)
    data["member"]["segments"] = []
    data["losses"]["time_steps"] = 20
    data["loads"] += [{"stage": "superimposed", "axial": f"{rng.uniform(-1e5, 1e5)} N", "age": "200 day"}]
    for steel in data["tendons"]:
        if steel["type"] in ("bonded", "unbonded"):
            steel["duct_area"] = f"{DUCT} mm^2"
    if data["tendons"][-1]["type"] != "pretensioned" and rng.random() < 0.5:
        data["tendons"][-1]["age"] = "45 day"
    if rng.random() < 0.3:
        data["sections"]["plate"] = {"structural_steel": {}, "rectangle": {"width": "40 mm", "height": "300 mm"}}
        data["parts"] = [
            {"name": "plate", "section": "plate", "y": "-300 mm", "joins": "30 day", "carries": rng.random() < 0.5}
        ]
    return with_bars(data, (rng.uniform(1500, 5000), 60), (rng.uniform(1500, 5000), 940)), length


def block(width, bottom, top, lower, upper):
    """Force, and sagging moment about y = 500."""
    force = width * (top - bottom) * (lower + upper) / 2
    return np.array([force, force * (500 - (top + bottom) / 2) + width * (top - bottom) ** 2 * (lower - upper) / 12])


def resultants(data, place, stage):
    found = place[stage]
    total = block(500, 0, 1000, found["bottom"], found["top"])
    for name, sizes in (("deck", (1500, 1000, 1150)), ("plate", (40, -300, 0))):
        if f"{name}_top" in found:
            total += block(*sizes, found[f"{name}_bottom"], found[f"{name}_top"])
    points = [(bars["y"], bars["area"], bars["stress"], bars["area"]) for bars in found["bars"]]
    for steel in data["tendons"]:
        if here := place["tendons"].get(steel["name"]):
            area = steel["count"] * steel["strands"] * STRAND
            hole = area if steel["type"] == "pretensioned" else steel["count"] * DUCT * ("duct_area" in steel)
            points.append((here["y"], area * (stage != "transfer" or "age" not in steel), here[stage], hole))
    for y, area, stress, hole in points:
        total += (area * stress - hole * np.interp(y, [0, 1000], [found["bottom"], found["top"]])) * np.array(
            [1, 500 - y]
        )
    return total


def in_a_transfer_zone(data, x):
    for steel in (steel for steel in data["tendons"] if steel["type"] == "pretensioned"):
        (start, end), (left, right) = (
            [float(text.split()[0]) for text in pair]
            for pair in ([steel["profile"][n]["x"] for n in (0, -1)], steel["debond"])
        )
        if min(abs(x - start - left - 375), abs(end - right - 375 - x)) <= 376:
            return True
    return False


@pytest.mark.parametrize("is_as_built", [False, True])
@pytest.mark.parametrize(("seed", "method"), METHOD_OF_SEED)
def test_forces_and_moments_are_in_equilibrium(seed, method, is_as_built):
    data, length = staged_member(seed)
    if is_as_built:
        data = with_stages_as_built(data, seed, length)
    axial, checked = float(data["loads"][-1]["axial"].split()[0]), 0
    for place in results(with_concrete(data, tensile_strength="50 MPa"), *np.linspace(0, length, 38), method=method)[
        "stations"
    ]:
        moments, final = place["moments"], place["final"]
        permanent = sum(moments.values()) - moments["live"] + final["secondary_moment"]
        applied = {
            "transfer": (0, moments["transfer"] + place["transfer"]["secondary_moment"]),
            "final": (axial, permanent),
            "service": (axial, permanent + moments["live"]),
        }
        for stage, loads in applied.items():
            assert sum(place[stage]["forces"].values()) == pytest.approx(loads[0], abs=1e-2)
            if not (in_a_transfer_zone(data, place["x"]) or place["service"]["cracked"]):
                assert resultants(data, place, stage) == pytest.approx(loads, rel=1e-7, abs=1)
                checked += 1
    assert checked > 40


@pytest.mark.parametrize(("seed", "method"), METHOD_OF_SEED)
def test_nothing_changes_without_creep_shrinkage_and_relaxation(seed, method):
    data, _ = staged_member(seed)
    data = with_steel(with_concrete(data, creep_coefficient=0, shrinkage_strain=0), relaxation_loss="0 MPa")
    for place in results(data, method=method)["stations"]:
        assert place["final"]["restraint_moment"] == pytest.approx(0, abs=1e-2)
        assert [steel["losses"]["long_term"] for steel in place["tendons"].values()] == pytest.approx(
            [0] * len(place["tendons"]), abs=1e-8
        )
        for before, after in zip(place["history"], place["history"][1:], strict=False):
            if not after["event"]:
                assert [after[key] for key in ("top", "bottom", "deflection")] == pytest.approx(
                    [before[key] for key in ("top", "bottom", "deflection")], abs=1e-7
                )


@pytest.mark.parametrize("seed", range(20))
def test_the_slope_is_continuous_over_the_supports(seed):
    data, _ = random_member(seed)
    data["member"] |= {
        "spans": [mm(9000), *data["member"]["spans"]],
        "precast": False,
        "overhangs": ["0 m", data["member"]["overhangs"][1]],
    }
    data["member"]["end_supports"][0] = "pinned"
    data["loads"] = [load for load in data["loads"] if load["stage"] != "live"]
    before, _, after = results(with_bars(data, (4000, 60)), 8999, 9000, 9001, method="aaem")["stations"]
    for stage in ("transfer", "final"):
        assert abs(after[stage]["deflection"]) > 1e-6
        assert before[stage]["deflection"] == pytest.approx(
            -after[stage]["deflection"], abs=2 * abs(after[stage]["curvature"]) + 1e-7
        )


@pytest.mark.parametrize("seed", range(20))
def test_the_two_methods_are_close(seed):
    data, length = random_member(seed)
    data["schedule"] = {"transfer": "28 day"}
    by_age, by_steps = (
        results(with_concrete(data, Eci="30 GPa"), 0.45 * length, method=m)["stations"][0]
        for m in ("aaem", "time-step")
    )
    assert by_age["tendons"]["Full"]["losses"]["long_term"] == pytest.approx(
        by_steps["tendons"]["Full"]["losses"]["long_term"], rel=0.06
    )
