import math

import pytest

from prestress_gui import load
from prestress_gui.bundled import resource
from prestress_gui.design.solving import fewest_strands
from prestress_gui.model.reading.validation import validate
from prestress_gui.units.kinds import FORCE
from prestress_gui.units.quantity import parse_quantity
from tests.builders import results


def test_a_tie_gets_the_strands_that_its_strength_needs():
    """Under a roof's live load, which is in none of the combinations that limit cracks."""
    data = load(resource("examples", "concentric-tie.prestress")).to_data()
    data["checks"]["cracking_allowed"] = True
    data["tendons"][0]["jacking"] = 0.6  # so that its stress in service does not govern
    data["loads"] = [{"stage": "live", "axial": "1700 kN", "category": "H"}]
    left_for_strands = 1.5 * 1700e3 - 2 * 1470 * 500 / 1.15
    found = fewest_strands(validate(data), 0)
    assert found.count == math.ceil(left_for_strands / (150 * 1600 / 1.15))
    assert found.still_failing == []


def test_monostrands_are_counted_whole():
    data = load(resource("examples", "unbonded-slab.prestress")).to_data()
    found = fewest_strands(validate(data), 0)
    assert found.changes == {"count": found.count}
    for count, passes in ((found.count, True), (found.count - 1, False)):
        data["tendons"][0]["count"] = count
        assert results(data)["passes"] == passes


def test_a_jacks_force_follows_the_strands():
    data = load(resource("examples", "concentric-tie.prestress")).to_data()
    strands = data["tendons"][0]["strands"]
    data["tendons"][0]["jacking"] = "1300 MPa"
    by_stress = fewest_strands(validate(data), 0)
    data["tendons"][0]["jacking"] = f"{1300 * 150 * strands} N"
    by_force = fewest_strands(validate(data), 0)
    assert by_force.count == by_stress.count != strands
    assert parse_quantity(by_force.changes["jacking"], FORCE) == pytest.approx(1300 * 150 * by_force.count, rel=1e-5)
