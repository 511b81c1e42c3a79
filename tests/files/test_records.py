"""One table, saved in many ways."""

import contextlib
import io
from itertools import product

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prestress_gui import InputError
from prestress_gui.files.tables.cells import sheet_of_text
from prestress_gui.files.tables.headings import Heading
from prestress_gui.files.tables.records import records
from prestress_gui.model.reading.fields import About, name_text
from prestress_gui.units.kinds import LENGTH, MOVEMENT
from prestress_gui.units.quantity import parse_quantity
from tests.files.made import read_records

HEADINGS = [
    Heading(About("Tendon", read=name_text)),
    Heading(About("x", kind=LENGTH)),
    Heading(About("Elongation", kind=MOVEMENT, possible=(-100, 20_000))),
]
ROWS = [["Süd 1", 0.0, 101.5], ["T2", 12.125, 98.0], ["T3", 30.5, 1200.25]]
EXPECTED = [["Süd 1", 0, 101.5], ["T2", 12_125, 98], ["T3", 30_500, 1200.25]]


def values(found):
    return [[row[0], *(pytest.approx(parse_quantity(row[n], LENGTH)) for n in (1, 2))] for row in found.rows]


@pytest.mark.parametrize(
    ("encoding", "separator", "mark"), list(product(["utf-8", "utf-8-sig", "utf-16", "cp1252"], "\t;,|", ".,"))
)
def test_any_encoding_separator_and_decimal_mark(tmp_path, encoding, separator, mark):
    def line(cells):
        texts = [str(cell).replace(".", mark) if isinstance(cell, float) else cell for cell in cells]
        return separator.join(f'"{text}"' if separator in text else text for text in texts)

    lines = [
        "Bridge 7, pour 2",
        "",
        line(["TENDON", " x [m] ", "elongation (mm)", "Notes"]),
        "",
        *map(line, ROWS),
        separator * 3,
    ]
    (tmp_path / "t.csv").write_bytes("\r\n".join(lines).encode(encoding))
    assert values(read_records(tmp_path / "t.csv", HEADINGS)) == EXPECTED


def test_a_workbook_with_a_cover_sheet_a_row_of_units_and_columns_in_another_order(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    page = book.create_sheet()
    for row in [
        [None, "Readings"],
        [],
        [None, "Elongation", "x", "Tendon"],
        [None, "mm", "(m)"],
        *([None, *row[::-1]] for row in ROWS),
    ]:
        page.append(row)
    book.save(tmp_path / "t.xlsx")
    assert values(read_records(tmp_path / "t.xlsx", HEADINGS)) == EXPECTED


@pytest.mark.parametrize(
    ("cells", "mm"),
    [
        (["1,200", "3.5"], 1200),
        (["1,200", "3,5"], 1.2),
        (["1.200", "3,5"], 1200),
        (["1.200", "3.5"], 1.2),
        (["101.250", "3"], 101.25),
        (['5 1/8"', "3"], 130.175),
    ],
)
def test_the_other_cells_settle_a_doubtful_number(cells, mm):
    text = "Tendon\tx m\tElongation, mm\n" + "".join(f"T\t0\t{cell}\n" for cell in cells)
    assert values(records(sheet_of_text(text), HEADINGS))[0][2] == mm


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Tendon\tx (m)\tElongation (mm)\nT\t0\t1,200", 'line 2, Elongation: "1,200" could mean'),
        ("Tendon\tx (m)\tElongation (mm)\nT\t0\t1.200", 'line 2, Elongation: "1.200" could mean'),
        ("Tendon,x (m),Elongation (mm)\nT,0,850\nT,0,1.250", 'line 3, Elongation: "1.250" could mean'),
        ("Tendon,x (m),Elongation\nT,0,12", 'line 2, Elongation: "12" has no unit'),
        ("Tendon,x (m),Elongation (kN)\nT,0,12", "is not a length"),
        ("Tendon,x (m),Elongation (mm)\n\nT,,12", "line 3, x: is empty"),
        ("Tendon,x (m),Elongation (mm)\nT,0,12,5", "is the comma also its decimal mark"),
        ("Tendon,x (m),x (ft),Elongation (mm)\nT,0,0,1", 'two columns could be "x"'),
        ("Name,Place\nT,0", "no row of headings that names Tendon, x, Elongation"),
        ("Tendon,x,Elongation\n", "no rows of values"),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        records(sheet_of_text(text), HEADINGS)


PIECES = [
    "Tendon",
    "x",
    "Elongation",
    " (mm)",
    "\t",
    ";",
    ",",
    "\n",
    '"',
    "1",
    "2,5",
    ".",
    "e9",
    " ",
    "m",
    "-",
    "\0",
    "sep=",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=30), st.booleans())
def test_any_text_is_read_or_refused(pieces, has_headings):
    with contextlib.suppress(InputError):
        found = records(
            sheet_of_text("Tendon;x;Elongation\n" * has_headings + "".join(pieces)), HEADINGS, {1: "m", 2: "mm"}
        )
        assert all(
            parse_quantity(text, LENGTH) < float("inf") for row in found.rows for column, text in row.items() if column
        )


def workbook_bytes():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [["Tendon", "x (m)", "Elongation (mm)"], *ROWS]:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


@settings(max_examples=60)
@given(st.integers(0, 4000), st.binary(max_size=20), st.sampled_from([workbook_bytes(), b"\xff\xfe", b""]))
def test_a_damaged_file_is_read_rightly_or_refused(tmp_path_factory, place, noise, whole):
    path = tmp_path_factory.getbasetemp() / "damaged.xlsx"
    path.write_bytes(whole[:place] + noise + whole[place + len(noise) :])
    with contextlib.suppress(InputError):
        assert values(read_records(path, HEADINGS)) == EXPECTED
