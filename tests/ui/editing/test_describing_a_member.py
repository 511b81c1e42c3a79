"""Builds real members from a plain beam, through the widgets."""

from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt

from prestress_gui import analyse, load
from prestress_gui.presentation.kit import styles
from tests.builders import INCH, flattened

CASES = Path(__file__).parents[2] / "published" / "tendon"
SWITCH = QPoint(6, 7)  # on a check box's square


def test_the_published_double_tee(user):
    user.open_plain_beam()
    user.enter_cell(user.page("Member").spans, 0, 0, "21.34")
    user.click(user.field("member.self_weight"), at=SWITCH)
    user.page("Concrete")
    for key, text in {"fc": "34.47", "fci": "24.13", "Ec": "27594", "Eci": "23087"}.items():
        user.type(f"concretes.Concrete.{key}", text)
    user.click(user.field("concretes.Concrete.lightweight"), at=SWITCH)
    user.choose("concretes.Concrete.creep_model", "AASHTO 2015")  # as the published case, in format 1, takes it
    user.page("Steel")
    for key, text in {"fpu": "1861", "Ep": "193000", "area": "95.63"}.items():
        user.type(f"steels.Strand.{key}", text)
    user.choose("steels.Strand.relaxation", "normal")
    user.choose(user.page("Section").shapes, "Typed properties")
    for key, text in {"area": "396773", "inertia": "2.49e10", "centroid": "559.6", "height": "813"}.items():
        user.type(f"sections.Main.properties.{key}", text)
    user.type("sections.Main.volume_to_surface", "42.91")
    user.page("Schedule")
    user.type("schedule.transfer", "")
    user.page("Tendons")
    user.choose("tendons[1].type", "pretensioned")
    for key, text in {"name": "Strands", "strands": "12", "jacking": "0.7 fpu"}.items():
        user.type(f"tendons[1].{key}", text)
    for row, y in enumerate(["234.2", "83.9", "234.2"]):
        user.enter_cell(user.window.profile_table, row, 1, y)
        if row:
            user.enter_cell(user.window.profile_table, row, 2, "straight")
    for number, (stage, size) in enumerate([("transfer", "7.166"), ("superimposed", "3.649")], start=1):
        user.click(user.page("Loads").add_button)
        user.choose(f"loads[{number}].stage", stage)
        user.type(f"loads[{number}].uniform", size)

    assert user.document.problems == ()
    built, published = (
        analyse(project).to_dict()["stations"]
        for project in (user.document.project, load(CASES / "double-tee.prestress"))
    )
    assert flattened(built) == pytest.approx(flattened(published), abs=1e-6)


def test_a_standard_girder_with_presets_and_a_deck(user):
    user.open_plain_beam()
    section = user.page("Section")
    user.pick_from_library(section, "tx46")
    user.click(user.page("Composite").has_deck, at=SWITCH)
    user.pick_from_library(user.page("Steel"), "270 0.6")
    user.choose(user.page("Tendons").ducts, "Greased and wrapped")
    project = user.document.project
    assert user.document.problems == ()
    assert (project.member.section, project.tendons[0].curvature_friction) == ("Tx46", 0.07)
    assert project.steels[project.tendons[0].steel].area == pytest.approx(0.217 * INCH**2)
    drawn = user.window.section_view.canvas.drawing().items
    assert any(getattr(item, "fill", "") == styles.DECK_FILL for item in drawn)


def test_the_section_drawing_follows_each_edit(user):
    section = user.page("Section")
    user.type("sections.Tee.tee.flange_width", "3 m")
    assert "3000 mm" in [getattr(item, "text", "") for item in section.drawing.drawing().items]
    assert section.properties.text().startswith(f"A = {3000 * 220 + 600 * 1180} mm²")


def test_a_second_section_on_part_of_the_member(user):
    section = user.page("Section")
    user.click(section.chooser.add_button)
    user.type("sections.Tee (2).tee.height", "1800")
    segments = user.page("Member").segments
    user.click(segments.add_button)
    user.enter_cell(segments, 0, 1, "22")
    user.enter_cell(segments, 0, 0, "18")
    user.enter_cell(segments, 0, 2, "Tee")
    user.enter_cell(segments, 0, 3, "Tee (2)")
    assert user.document.problems == ()
    assert min(user.window.plots.profile.figure.curves[0].y) == pytest.approx(-400)


def test_removing_every_tendon_and_adding_one_back(user):
    chooser = user.page("Tendons").chooser
    user.click(chooser.remove_button)
    assert user.window.results.messages.list.findItems("no prestress", Qt.MatchFlag.MatchContains)
    user.click(chooser.add_button)
    assert user.document.problems == ()
    assert len(user.window.plots.profile.handle_positions()) == 7


def test_renaming_a_concrete_keeps_what_is_made_of_it(user):
    user.rename(user.page("Concrete"), "Beam mix")
    assert (user.document.problems, user.document.project.sections["Tee"].concrete) == ((), "Beam mix")
