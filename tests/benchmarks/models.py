"""The usual model: three spans, four tendons and 200 stations."""

import numpy as np

from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.model.reading.validation import validate
from tests.builders import beam, profile, tendon, uniform, with_bars

SPAN, STATIONS = 20_000, 200
_FRICTION = {"curvature_friction": 0.2, "wobble": "0.0015 1/m", "anchor_set": "6 mm"}


def _tendon(number, tendons, spans):
    """No two are alike, so that none can borrow another's results."""
    low, high = 120 + 160 * number / tendons, 880 - 160 * number / tendons
    points = [(0, 500)]
    for span in range(spans):
        is_first, is_last = span == 0, span == spans - 1
        points.append(((span + 0.5) * SPAN, low, *(["level-at-end"] if is_first else ["reverse", 0.2])))
        points.append(((span + 1) * SPAN, *([500, "level-at-start"] if is_last else [high, "reverse", 0.8])))
    ends = ("left-then-right", "right-then-left")[number % 2]
    strands = max(1, 24 // tendons)
    return tendon(*points, name=f"T{number + 1}", strands=strands, jacking=0.75, stress_from=ends, **_FRICTION)


def usual_model(spans=3, tendons=4, live=10, method="aci-423"):
    data = beam(
        [SPAN] * spans,
        [_tendon(number, tendons, spans) for number in range(tendons)],
        [uniform(5, "superimposed"), uniform(live, "live")],
        {"self_weight": True},
        schedule={"curing_end": "3 day", "transfer": "7 day"},
        losses={"method": method},
        output={"divisions": 67},
    )
    return validate(with_bars(data, (2000, 50), (2000, 950)))


def from_offsets(points):
    """The usual model, with each profile as a smooth curve through a table of its heights."""
    project = usual_model()
    data = project.to_data()
    x = np.linspace(0, project.member.length, points)
    for steel, typed in zip(project.tendons, data["tendons"], strict=True):
        heights = TendonPath(steel, project.member).height(x, x)
        typed["profile"] = profile(*((*place, "spline") for place in zip(x.tolist(), heights.tolist(), strict=True)))
    return validate(data)


def stations(project, count=STATIONS):
    return np.linspace(0, project.member.length, count).tolist()


def with_load_ages(count, method="aci-423"):
    """The usual model, with that many further loads, each a week after the last."""
    data = usual_model(method=method).to_data()
    data["loads"] += [uniform(0.02, "superimposed") | {"age": f"{30 + 7 * week} day"} for week in range(count)]
    return validate(data)
