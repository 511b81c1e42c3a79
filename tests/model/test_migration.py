"""A bridge's own stirrups acted wherever no zone did, and are read as zones."""

import pytest

from prestress_gui import InputError, load, save
from prestress_gui.model.reading.validation import validate
from tests.builders import beam

OWN = {"hl93": False, "stirrup_area": "200 mm^2", "stirrup_spacing": "400 mm"}
AS_A_ZONE = {"area": "200 mm^2", "spacing": "400 mm"}


def zone(**extent):
    return extent | {"area": "100 mm^2", "spacing": "100 mm"}


@pytest.mark.parametrize(
    ("zones", "gaps"),
    [
        ([], [{}]),
        ([zone()], []),
        ([zone(end="3 m"), zone(start="17 m")], [{"start": "3 m", "end": "17 m"}]),
        ([zone(start="10 m", end="12 m"), zone(start="4 m", end="10 m")], [{"end": "4 m"}, {"start": "12 m"}]),
        ([zone(start="0 m", end="9.9999 m"), zone(start="10 m", end="20 m")], []),
    ],
)
def test_they_fill_each_gap_between_the_zones(zones, gaps, tmp_path):
    project = validate(beam(bridge=OWN, stirrups=zones))
    save(project, tmp_path / "saved.prestress")
    saved = load(tmp_path / "saved.prestress").to_data()
    assert saved["stirrups"] == zones + [gap | AS_A_ZONE for gap in gaps]
    assert saved["bridge"] == {"hl93": False}


def test_they_keep_their_yield_in_any_letter_case():
    data = beam() | {"Bridge": {"Stirrup_Area": "200 mm^2", "STIRRUP_SPACING": "400 mm", "stirrup_fy": "500 MPa"}}
    assert validate(data).to_data()["stirrups"] == [AS_A_ZONE | {"fy": "500 MPa"}]


def test_a_yield_alone_is_that_of_the_stirrups_that_are_needed():
    project = validate(beam(bridge={"stirrup_fy": "500 MPa"}))
    assert (project.checks.stirrup_fy, project.stirrups) == (500, ())


@pytest.mark.parametrize(
    ("bridge", "message"),
    [
        ({"stirrup_area": "200 mm^2"}, "bridge.stirrup_spacing.* is missing"),
        (OWN | {"stirrup_spacing": "2 mm"}, "bridge.stirrup_spacing.* must be at least 10 mm"),
    ],
)
def test_a_fault_names_the_key_that_the_file_has(bridge, message):
    with pytest.raises(InputError, match=message):
        validate(beam(bridge=bridge))
