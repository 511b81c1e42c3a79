import math

import ezdxf
import pytest

from prestress_gui import InputError
from prestress_gui.editing.drawings import largest_bar, outline_from
from prestress_gui.engine.section.gross import gross_properties
from prestress_gui.files.dxf.drawing import read_sketch
from prestress_gui.files.dxf.shapes import drawn_section
from prestress_gui.model.section.sections import Section


def imported(tmp_path, draw, units=4, fmt="asc", layer=None):
    drawing = ezdxf.new(units=units)
    draw(drawing.modelspace())
    drawing.saveas(tmp_path / "shape.dxf", fmt=fmt)
    sketch = read_sketch(tmp_path / "shape.dxf")
    section = drawn_section(sketch.lines(layer), largest_bar(sketch.unit))
    return gross_properties(Section(concrete="c", outline=outline_from(section, sketch.unit, "")))


@pytest.mark.parametrize(("units", "scale"), [(4, 1), (6, 1000), (1, 25.4)])
@pytest.mark.parametrize("fmt", ["asc", "bin"])
def test_bulges_circles_and_units(tmp_path, units, scale, fmt):
    def draw(space):
        k = 1 / scale
        space.add_lwpolyline(
            [(0, 0, 0), (400 * k, 0, 0), (400 * k, 600 * k, 1), (0, 600 * k, 0)], format="xyb", close=True
        )
        space.add_circle((200 * k, 300 * k), 100 * k)
        space.add_text("Beam")
        space.add_linear_dim((0, -50 * k), (0, 0), (400 * k, 0)).render()

    found = imported(tmp_path, draw, units, fmt)
    assert (found.area, found.height) == pytest.approx((240_000 + math.pi * (200**2 / 2 - 100**2), 800), rel=3e-4)


def test_loose_lines_and_arcs_in_a_block_are_joined(tmp_path):
    def draw(space):
        block = space.doc.blocks.new("BEAM")
        for start, end in (((0, 0), (400, 0)), ((400, 600), (400, 0.01)), ((0, 600), (0, 0)), ((0, 0), (400, 0))):
            block.add_line(start, end)
        block.add_arc((200, 600), 200, 0, 180)
        space.add_blockref("BEAM", (5000, 7000))

    assert imported(tmp_path, draw).area == pytest.approx(240_000 + math.pi * 200**2 / 2, rel=3e-4)


def test_a_layer_picks_the_section_out(tmp_path):
    def draw(space):
        space.add_lwpolyline([(0, 0), (400, 0), (400, 600), (0, 600)], close=True, dxfattribs={"layer": "BEAM"})
        space.add_circle((900, 0), 50)

    assert imported(tmp_path, draw, layer="BEAM").area == 240_000
    with pytest.raises(InputError, match="not one outline with its voids"):
        imported(tmp_path, draw)


def test_a_gap_and_a_file_that_is_no_drawing_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"stops or branches at \(0, (0|590)\)"):
        imported(tmp_path, lambda space: space.add_lwpolyline([(0, 0), (400, 0), (400, 600), (0, 590)]))
    (tmp_path / "text.dxf").write_text("not a drawing")
    with pytest.raises(InputError, match="cannot be read as a DXF"):
        read_sketch(tmp_path / "text.dxf")


@pytest.mark.parametrize(("ending", "encoding"), [(" \r\n", "utf-8"), ("\r", "utf-8"), ("\r\n", "utf-16")])
def test_a_drawing_reads_the_same_after_a_text_editor_saved_it(tmp_path, ending, encoding):
    imported(tmp_path, lambda space: space.add_lwpolyline([(0, 0), (400, 0), (400, 600), (0, 600)], close=True))
    (tmp_path / "edited.dxf").write_bytes((tmp_path / "shape.dxf").read_text().replace("\n", ending).encode(encoding))
    assert read_sketch(tmp_path / "edited.dxf") == read_sketch(tmp_path / "shape.dxf")
