import math

import ezdxf
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from prestress_gui.engine.section.gross import gross_properties
from tests.builders import INCH
from tests.ui.driver import LEFT, cells, texts_on, turn_wheel


def section(user):
    return user.document.project.sections[user.document.project.member.section]


@pytest.fixture
def editor(user):
    user.click(user.page("Section").draw_button)
    tool = user.window.tools.section_editor()
    yield tool
    tool.close()


def test_every_template_starts_valid(user):
    page = user.page("Section")
    user.click(page.chooser.add_button)
    for title in [page.shapes.itemText(row) for row in range(page.shapes.count())]:
        user.choose(page.shapes, title)
        assert (user.document.problems, page.shapes.currentText()) == ((), title)


def test_corners_drag_symmetrically_and_snap(user, editor):
    canvas, steps = editor.outline, user.document.undo_stack.count()
    start = canvas.corner_position((0, 0)).toPoint()
    QTest.mousePress(canvas, LEFT, pos=start)
    for shift in (10, 31):
        QTest.mouseMove(canvas, start + QPoint(shift, 0))
    QTest.mouseRelease(canvas, LEFT, pos=start + QPoint(31, 0))
    (right, _), (left, _) = section(user).outline.points[0], section(user).outline.points[-1]
    assert right == -left > 350
    assert right % 5 == 0
    assert user.document.undo_stack.count() == steps + 1
    assert cells(editor.properties)[0][1] == f"{gross_properties(section(user)).area:.0f}"


def test_corners_are_added_and_removed_in_pairs(user, editor):
    user.choose(user.page("Section").shapes, "Outline")
    canvas, before = editor.outline, section(user).outline.points
    middle = ((canvas.corner_position((0, 0)) + canvas.corner_position((0, 1))) / 2).toPoint()
    QTest.mouseDClick(canvas, LEFT, pos=middle)
    points = section(user).outline.points
    assert (len(points), points[1][0], points[-2]) == (10, 300, (-300, points[1][1]))
    QTest.mouseClick(canvas, Qt.MouseButton.RightButton, pos=middle)
    assert section(user).outline.points == before


def test_clicks_on_the_grid_fill_harp_and_debond(user, editor):
    user.press("Ctrl+Z")
    user.pick_from_library(user.page("Section"), "Tx54")
    user.click(user.page("Tendons").chooser.remove_button)
    editor.tabs.setCurrentIndex(1)
    for field, text in ((editor.first_row, "2.5 in"), (editor.spacing, "2 in")):
        user.type(field, text)
    for kind, across, up in ((0, 3, 2.5), (0, 5, 2.5), (0, 3, 4.5), (1, 1, 4.5), (2, 5, 2.5)):
        user.click(editor.kinds.button(kind))
        user.click(editor.strands, editor.strands.place_position((across * INCH, up * INCH)).toPoint())
    straight, harped, debonded = user.document.project.tendons
    assert [tendon.strands for tendon in (straight, harped, debonded)] == [4, 2, 2]
    assert straight.profile[0].y == pytest.approx(3.5 * INCH)
    assert harped.profile[0].y > 40 * INCH
    assert (harped.profile[1].y, debonded.debond[0]) == pytest.approx((4.5 * INCH, 5000))
    user.click(editor.strands, editor.strands.place_position((5 * INCH, 2.5 * INCH)).toPoint())
    assert user.document.tendon_names() == ["Straight", "Harped"]


def test_bars_by_size_and_count(user):
    bars = user.page("Section").bars
    for _ in section(user).rebar:
        user.click(bars.remove_button)
    user.click(bars.add_button)
    user.enter_cell(bars, 0, 1, "#8")
    user.enter_cell(bars, 0, 2, "5")
    assert section(user).rebar[0].total_area == pytest.approx(5 * 0.79 * INCH**2)
    user.window.results.setCurrentWidget(table := user.window.results.views["Section"])
    bars_and_ducts = 5 * 0.79 * INCH**2 + 2 * math.pi * 40**2
    assert float(cells(table)[0][1]) - float(cells(table)[1][1]) == pytest.approx(bars_and_ducts, abs=1)
    user.enter_cell(bars, 0, 3, "900")
    assert (section(user).rebar[0].size, section(user).rebar[0].total_area) == (None, 900)


def test_a_vertex_table_pastes_in_another_unit(user):
    page = user.page("Section")
    user.choose(page.shapes, "Outline")
    corners = next(
        table for table in page.findChildren(type(page.bars)) if table.view.accessibleName() == "Corner table"
    )
    user.paste(corners, "Beam B4\n\nX [m]\tY [m]\n0\t0\n0,5\t0\n0,5\t1,4\n0\t1,4\n")
    assert section(user).outline.points == ((0, 0), (500, 0), (500, 1400), (0, 1400))


def test_a_drawing_with_no_unit_is_asked_about(user, tmp_path):
    drawing = ezdxf.new(units=0)
    drawing.modelspace().add_lwpolyline([(10, 5), (70, 5), (70, 145), (10, 145)], close=True)
    drawing.saveas(tmp_path / "beam.dxf")

    def answer(dialog):
        dialog.accept()
        assert dialog.isVisible()
        user.choose(dialog.unit, "cm")
        dialog.accept()

    user.answer_dialog(answer)
    user.page("Section").import_drawing(tmp_path / "beam.dxf")
    assert gross_properties(section(user)).area == pytest.approx(600 * 1400)


def test_the_users_own_library(user):
    for title in ("Section", "Concrete"):
        user.click(user.page(title).keep_button)
    user.open_plain_beam()
    user.pick_from_library(user.page("Section"), "my tee")
    user.pick_from_library(user.page("Concrete"), "c40")
    assert user.document.problems == ()
    assert (section(user).tee.flange_width, section(user).concrete) == (2400, "C40")
    assert user.document.project.concretes["C40"].fci == 32


def test_the_library_shows_where_a_girders_dimensions_came_from(user):
    user.click(user.page("Section").library_button)
    dialog = QApplication.activeModalWidget()
    assert dialog.list.count() == 53
    QTest.keyClicks(dialog.search, "bulb")
    assert dialog.list.count() == 3
    assert "dimensions: " in dialog.details.text()
    dialog.reject()


def click_corners(user, canvas, *corners):
    for corner in corners:
        user.click(canvas, canvas.to_pixels(*corner).toPoint())


def drag_between(canvas, start, end):
    QTest.mousePress(canvas, LEFT, pos=canvas.to_pixels(*start).toPoint())
    QTest.mouseMove(canvas, canvas.to_pixels(*end).toPoint())
    QTest.mouseRelease(canvas, LEFT, pos=canvas.to_pixels(*end).toPoint())


def test_half_an_outline_is_drawn_and_mirrored(user, editor):
    user.type(editor.snap, "50")
    user.click(editor.tools["outline"])
    click_corners(user, editor.outline, (0, 0), (400, 0), (400, 1100), (900, 1200), (900, 1400), (0, 1400))
    QTest.keyClick(editor.outline, Qt.Key.Key_Return)
    assert gross_properties(section(user)).area == pytest.approx(800 * 1100 + 1300 * 100 + 1800 * 200)
    assert (user.document.undo_stack.count(), editor.outline.tool) == (1, "move")


def test_voids_are_added_where_they_are_drawn(user, editor):
    canvas, solid = editor.outline, gross_properties(section(user)).area
    user.type(editor.snap, "50")
    user.click(editor.tools["rectangle"])
    drag_between(canvas, (-100, 600), (100, 900))
    user.click(editor.tools["circle"])
    drag_between(canvas, (700, 1300), (750, 1300))
    user.click(editor.tools["void"])
    click_corners(user, canvas, (-100, 300), (100, 300), (0, 500), (-100, 300))
    assert (user.document.problems, len(section(user).outline.voids)) == ((), 4)
    removed = 200 * 300 + 2 * math.pi * 50**2 + 200 * 200 / 2
    assert gross_properties(section(user)).area == pytest.approx(solid - removed, abs=2)


def test_the_outline_has_a_grid_and_dimensions_and_zooms(user, editor):
    canvas = editor.outline
    assert {"2400 mm", "1400 mm", "600", "220"} <= set(texts_on(canvas))
    assert canvas.axes.bottom.isVisible()
    scale, corner = canvas.mapping().m11(), canvas.corner_position((0, 0))
    turn_wheel(canvas, corner, 3)
    assert canvas.mapping().m11() == pytest.approx(-canvas.mapping().m22()) == pytest.approx(scale / 0.75**3)
    assert canvas.corner_position((0, 0)).toTuple() == pytest.approx(corner.toTuple())
    user.click(editor.dimensions, at=QPoint(6, 7))
    assert "2400 mm" not in texts_on(canvas)


def test_the_snap_follows_the_units_of_the_project(user, editor):
    assert editor.snap.text() == "5 mm"
    user.menu("Pretensioned girder")
    assert (editor.snap.text(), editor.outline.snap, editor.spacing.text()) == ("1/4 in", INCH / 4, "2 in")
