"""Arcs, splines, unlike ends, the bed, camber and the shop figures, worked in the window."""

import ezdxf
import numpy as np
import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from prestress_gui import load
from prestress_gui.model.reading.validation import validate
from tests.builders import beam, tendon
from tests.ui.driver import cells

L = 20_000
VEE = [(0, 800), (L / 2, 200), (L, 800)]


def open_with(user, *points, **keys):
    user.open(validate(beam(tendons=[tendon(*points, **keys)])))
    return user.window.profile_table


def profile(user):
    return user.document.project.tendons[0].profile


def heights(user):
    x = np.linspace(0, L, 41)
    return user.document.analysis.tendons[0].placed.stressing.path.height(x, x)


def test_an_arc_is_typed_and_dragged_and_never_dragged_out_of_its_room(user):
    table = open_with(user, *VEE)
    user.enter_cell(table, 1, 4, "50")
    assert profile(user)[1].radius == 50_000
    user.drag_handle(3, (-20, 0), (-60, 0))
    assert 70_000 < profile(user)[1].radius < 110_000
    user.drag_handle(3, (-600, 0))
    assert profile(user)[1].radius == pytest.approx(np.hypot(L / 2, 600) / 0.06, abs=10)
    with user.qtbot.waitSignal(user.document.said, check_params_cb=lambda text: "would no longer fit" in text):
        user.drag_handle(1, (40, 0), (90, 0))
    assert (user.document.is_valid, profile(user)[1].x) == (True, L / 2)


def test_an_arc_drags_in_plan(user):
    table = open_with(user, (0, 500), (L / 2, 500), (L, 500))
    user.click(user.window.plots.buttons["Plan"])
    user.enter_cell(table, 1, 5, "150")
    user.enter_cell(table, 1, 7, "200")
    user.drag_handle(3, (30, 0), drawer=user.window.plots.plots["Plan"])
    assert 50_000 < profile(user)[1].plan_radius < 180_000


@pytest.mark.parametrize("shapes", [("parabola", "parabola"), ("spline", "spline"), ("level-at-end", "level-at-start")])
def test_a_point_comes_and_goes_without_changing_a_curve(user, shapes):
    table = open_with(user, VEE[0], (*VEE[1], shapes[0]), (*VEE[2], shapes[1]))
    before = heights(user)
    user.click_cell(table.view, 0)
    user.click(table.add_button)
    assert (len(profile(user)), heights(user)) == (4, pytest.approx(before))
    user.drag_handle(1, (0, -15))
    assert heights(user)[10] > before[10] + 50
    QTest.keyClick(user.window.plots.profile, Qt.Key.Key_Delete)
    assert (len(profile(user)), user.document.is_valid) == (3, True)


def test_a_curve_drawn_elsewhere_is_placed_and_smoothed(user, tmp_path):
    open_with(user, *VEE)
    x = np.linspace(0, L, 81)
    drawing = ezdxf.new(units=ezdxf.units.MM)
    drawing.modelspace().add_lwpolyline(zip(x + 512_000, np.round(6e-6 * (x - L / 2) ** 2) + 77_000, strict=True))
    drawing.saveas(tmp_path / "far.dxf")

    def place(dialog):
        user.type(dialog.fields["y"], "soon", finish=False)
        dialog.accept()
        assert dialog.isVisible() and dialog.summary.text().startswith("Height: ")
        user.type(dialog.fields["y"], "750")

    user.answer_dialog(place)
    user.window.member.import_profile(tmp_path / "far.dxf")
    assert (len(profile(user)) > 50, heights(user)[::20]) == (True, pytest.approx([750, 150, 750]))
    user.menu("Smooth profile")
    assert [point.shape for point in profile(user)] == ["straight", "spline", "spline"]
    assert user.document.analysis.tendons[0].placed.stressing.path.angle == pytest.approx(
        2 * np.arctan(0.12), abs=4e-4
    )  # what 1 mm in the sag makes


def test_each_end_takes_its_own_jack_and_set_and_mirrors(user):
    open_with(user, *VEE, stress_from="both", curvature_friction=0.3)
    user.page("Tendons")
    user.type("tendons[1].jacking", "1400 kN; 0.74")
    user.type("tendons[1].anchor_set", "6; 10")
    assert user.field("tendons[1].anchor_set").text() == "6 mm; 10 mm"
    assert [row[4] for row in cells(user.table("Elongation"))] == ["1400.0", "1376.4"]
    user.menu("Mirror tendon")
    assert user.field("tendons[1].jacking").text() == "0.74 fpu; 1400 kN"
    user.type("tendons[1].anchor_set", "6; wide")
    assert user.document.first_problem.startswith("T, anchor set, right: ")


def test_a_bed_brings_its_fields_and_a_record_and_takes_them_away(user):
    user.menu("Pretensioned girder")
    user.page("Tendons")
    user.type("tendons[1].bed_length", "400")
    user.type("tendons[1].anchor_set", "3/8")
    record = user.window.tools.stressing_record()
    user.wait_for(record.worker)
    (row,) = cells(record.tables[0])
    assert (row[1], row[5]) == ("left, each strand", "34 1/8")  # 202.5 ksi × 4800 in / 28,500 ksi
    record.close()
    user.window.activateWindow()
    user.type("tendons[1].bed_length", "")
    assert user.document.is_valid


def test_camber_is_tabled_at_once_and_its_bounds_follow(user):
    user.menu("Pretensioned girder")
    view = user.table("Camber")
    assert [row[2] for row in cells(view)] == ["At release", "Before the deck", "After the deck", "Long term"]
    user.wait_for(view.worker)
    for deflection, least, greatest, by_multipliers in np.array([row[4:] for row in cells(view)], dtype=float):
        assert least < deflection < greatest
        assert by_multipliers == pytest.approx(deflection, abs=2)


def test_the_shop_figures_follow_their_options_and_print_and_export(user, tmp_path):
    shop = user.window.tools.shop_figures()
    user.wait_for(shop.worker)
    before = len(cells(shop.table))
    user.type("shop.support_spacing", "0.5")
    user.wait_for(shop.worker)
    assert len(cells(shop.table)) > before + 40
    user.pick_file(tmp_path / "shop.xlsx")
    user.click(shop.export_button)
    assert openpyxl.load_workbook(tmp_path / "shop.xlsx").active.max_row == len(cells(shop.table)) + 2
    user.pick_file(tmp_path / "shop.pdf")
    shop.sheets.export()
    user.qtbot.waitUntil((tmp_path / "shop.pdf").exists, timeout=60_000)
    assert load(tmp_path / "shop.pdf") == user.document.project
