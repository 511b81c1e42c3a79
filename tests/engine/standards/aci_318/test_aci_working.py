"""Every check of varied members carries steps that a checker can repeat."""

import random

import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.model.reading.validation import validate
from prestress_gui.report.formulas import StepWriter
from tests.builders import pretensioned, tendon, uniform, with_bars, with_concrete
from tests.engine.checks.strength.test_flexure import outline, with_deck
from tests.engine.standards.aci_318.members import member
from tests.reference_sections import TEE
from tests.report.calculator import work_through


def varied(seed):
    pick = random.Random(seed)
    spans = [pick.randrange(6000, 16_000, 500) for _ in range(pick.choice([1, 1, 2, 3]))]
    length = sum(spans)
    tendons = []
    for name in "TU"[: pick.choice([0, 1, 1, 2, 2])]:
        kind = pick.choice(
            ["bonded", "unbonded", "external", "pretensioned"] if len(spans) == 1 else ["bonded", "unbonded"]
        )
        points = [(0, pick.uniform(200, 600)), (pick.choice([length, length, 0.7 * length]), pick.uniform(100, 600))]
        make = pretensioned if kind == "pretensioned" else tendon
        tendons.append(make(*points, name=name, type=kind, steel=pick.choice("st"), strands=pick.randint(3, 15)))
    loads = [uniform(pick.uniform(0, 30)), uniform(pick.uniform(0, 60), "live"), uniform(3, "live", category="H")]
    if pick.random() < 0.3:
        loads.append({"stage": pick.choice(["live", "transfer"]), "axial": f"{pick.uniform(-2000, 500)} kN"})
    options = {key: pick.random() < 0.35 for key in ("two_way", "cracking_allowed", "transfer_bars")}
    data = member(spans, tendons, loads, checks=options, project={"units": pick.choice(["US", "SI", "MKS"])})
    data["steels"]["t"] = data["steels"]["s"] | {"fpu": "1770 MPa"}
    if pick.random() < 0.5:
        data["sections"] = outline(TEE)
    if pick.random() < 0.8:
        with_bars(data, (2500, 60), (1500, 840), diameter="20 mm", fy=pick.choice(["60 ksi", "800 MPa"]))
    if pick.random() < 0.3:
        with_concrete(data, unit_weight="115 pcf")
    if pick.random() < 0.3:
        with_deck(data)["losses"] = {"method": "aaem"}
    if pick.random() < 0.5:
        data["stirrups"] = [{"area": "200 mm^2", "spacing": "200 mm"}]
    return analyse(validate(data))


@pytest.mark.parametrize("seed", range(40))
def test_printed_numbers_give_the_printed_results_and_a_symbol_has_one_meaning(seed):
    analysis = varied(seed)
    with np.errstate(divide="raise", invalid="raise"):
        checks = analysis.findings.checks
        assert analysis.verdict.strength
    assert len(checks) >= 2
    for check in checks:
        writer = StepWriter(analysis.project.display, check.working.column)
        meanings = {}
        for sheet in check.working.sheets:
            if sheet.title.startswith("Cracked"):
                continue
            for step in map(writer.write, sheet.steps):
                work_through(" ".join(line.removeprefix("quad ") for line in step.lines))
                assert meanings.setdefault(step.symbol, step.results) == step.results, step.symbol
        assert np.isfinite([check.demand, check.capacity]).all()
