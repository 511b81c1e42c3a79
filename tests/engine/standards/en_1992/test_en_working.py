"""Every check of varied members carries steps that a checker can repeat."""

import random

import numpy as np
import pytest

from prestress_gui.engine.analysis import analyse
from prestress_gui.model.reading.validation import validate
from prestress_gui.report.formulas import StepWriter
from tests.builders import uniform, with_concrete
from tests.engine.standards.en_1992.members import lightweight, reinforced, with_links
from tests.random_members import mirrored, random_member
from tests.report.calculator import work_through


def varied(seed):
    pick = random.Random(seed)
    data, length = random_member(seed)
    exposure = pick.choice(["XC1", "XC3", "XD1"])
    data |= {"format": 2, "project": {"units": pick.choice(["US", "SI", "MKS"])}}
    data["checks"] = {"code": "en-1992", "exposure": exposure, "cracking_allowed": pick.random() < 0.6}
    data["losses"] = {"method": pick.choice(["aaem", "en-1992-2004"])}
    data["loads"].append(uniform(pick.uniform(0, 12), "live", category=pick.choice("AEH")))
    with_concrete(data, fc=pick.choice(["40 MPa", "70 MPa"]))
    if pick.random() < 0.7:
        reinforced(data, (2500, 60), (1500, 940), diameter="20 mm")
        data["sections"]["deep"]["rebar"] = data["sections"]["main"]["rebar"]
    if pick.random() < 0.3:
        lightweight(data)
    if pick.random() < 0.5:
        with_links(data, 200, 200)
    if pick.random() < 0.25:
        data["loads"].append({"stage": pick.choice(["live", "transfer"]), "axial": f"{pick.uniform(-900, 300)} kN"})
        data["losses"] = {"method": "aaem"}
    return data, length


@pytest.mark.parametrize("seed", range(40))
def test_printed_numbers_give_the_printed_results_and_a_symbol_has_one_meaning(seed):
    analysis = analyse(validate(varied(seed)[0]))
    with np.errstate(divide="raise", invalid="raise"):
        checks = analysis.findings.checks
        assert analysis.verdict.strength
    assert {"flexure", "web_crushing"} <= {check.key for check in checks}
    for check in checks:
        assert np.isfinite([check.demand, check.capacity]).all()
        column = check.working.column
        writer = StepWriter(analysis.project.display, column)
        sheets = [sheet for sheet in check.working.sheets if sheet.applies is None or sheet.applies[column]]
        assert sheets
        meanings = {}
        for sheet in sheets:
            for step in map(writer.write, sheet.steps):
                work_through(" ".join(line.removeprefix("quad ") for line in step.lines))
                if not sheet.title.startswith("Cracked"):  # each concrete's width has a sheet of its own
                    assert meanings.setdefault(step.symbol, step.results) == step.results, step.symbol


@pytest.mark.parametrize("seed", range(15))
def test_a_mirrored_member_has_the_same_verdict(seed):
    data, length = varied(seed)
    first = analyse(validate(data)).findings.checks
    second = analyse(validate(mirrored(data, length))).findings.checks
    assert [check.title for check in first] == [check.title for check in second]
    for one, other in zip(first, second, strict=True):
        assert one.passes == other.passes, one.title
        if one.passes and one.ratio:
            assert one.ratio == pytest.approx(other.ratio, rel=2e-3, abs=1e-4), one.title
