"""Each .expect file names its source, and marks its values as published or independently computed."""

import json
import math
import tomllib
from pathlib import Path

import pytest

from prestress_gui.cli import main
from tests.builders import INCH, KIP, KSI, flattened

UNITS = {"mm": 1, "m": 1e3, "in": INCH, "ft": 12 * INCH, "kN": 1e3, "kip": KIP, "MPa": 1, "ksi": KSI}
CHECKS = [
    pytest.param(path, check, id=f"{path.stem}-{check.get('at', 'whole')}-{check['origin']}")
    for path in sorted(Path(__file__).parent.rglob("*.expect"))
    for check in tomllib.loads(path.read_text(encoding="utf-8"))["check"]
]


def in_engine_units(text):
    number, unit = text.split()
    return float(number) * math.prod(UNITS[name] for name in unit.split("*"))


@pytest.mark.parametrize(("path", "check"), CHECKS)
def test_case_holds(path, check, capsys):
    options = [word for key in ("method", "at") if key in check for word in (f"--{key}", check[key])]
    assert main(["run", str(path.with_suffix(".prestress")), "--json", *options]) == 0
    result = json.loads(capsys.readouterr().out)
    leaves = flattened(result["stations"][0] if "at" in check else result)
    found = {".".join(map(str, place)): value for place, value in leaves.items()}
    for name, (expected, tolerance) in check["values"].items():
        assert found[name] == pytest.approx(in_engine_units(expected), abs=in_engine_units(tolerance)), name
