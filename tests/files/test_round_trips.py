"""However a number or a table is written, it is read as itself or refused."""

import csv
import io
import random

import openpyxl
import pytest

from prestress_gui.files.doubt import Doubt
from prestress_gui.files.tables.headings import Heading
from prestress_gui.files.tables.layout import Choices
from prestress_gui.model.loads import MOMENT_PLACE, MOMENT_VALUE
from prestress_gui.model.reading.fields import About, name_text
from prestress_gui.ui.editors.values import from_text
from prestress_gui.units import kinds
from prestress_gui.units.display import Display
from tests.builders import INCH, KIP
from tests.files.made import read_records

FOOT = 12 * INCH
KGF = 9.80665
# Each spelling, with its worth in N and mm. The first is the one that a bare number takes.
UNITS = {
    kinds.LENGTH: {"m": 1e3, "metres": 1e3, "MM": 1, "cm.": 10, "ft": FOOT, "feet": FOOT, "in.": INCH, "м": 1e3},
    kinds.MOMENT: {
        "kNm": 1e6,
        "kN·m": 1e6,
        "KN-M": 1e6,
        "kN m": 1e6,
        "kNcm": 1e4,
        "Nm": 1e3,
        "tm": 1e6 * KGF,
        "kft": KIP * FOOT,
        "ft-kips": KIP * FOOT,
        "lb.in": KIP * INCH / 1e3,
    },
    kinds.STEEL_STRESS: {"MPa": 1, "N/mm2": 1, "N/sq.mm": 1, "Nmm⁻²": 1, "kg/cm²": KGF / 100, "ksi": KIP / INCH**2},
    kinds.LINE_LOAD: {"kN/m": 1, "kN/Rm": 1, "Tn/m": KGF, "#/ft": KIP / FOOT / 1e3, "k per ft": KIP / FOOT},
}
STYLES = [
    ("", "."),
    ("", ","),
    (",", "."),
    (".", ","),
    (" ", ","),
    ("\u00a0", "."),
    ("\u202f", ","),
    ("'", "."),
    ("’", "."),
]
NAMES = {
    "utf-8": "Süd",
    "utf-8-sig": "钢束",
    "utf-16": "Канат",
    "cp1252": "Câble",
    "gb18030": "钢束",
    "cp1251": "Канат",
}
NAMES |= {"cp949": "강선", "cp932": "ケーブル"}
HEADINGS = [Heading(About("Name", read=name_text)), Heading(MOMENT_PLACE), Heading(MOMENT_VALUE, ["M3"])]


def spelt(number, decimals, style, negative):
    group, mark = style
    digits = f"{abs(number):,.{decimals}f}".translate(str.maketrans({",": group, ".": mark}))
    return negative.format(digits) if number < 0 else digits


def as_a_power(rng, number, mark):
    digits, power = f"{number:.12e}".split("e")
    raised = str(int(power)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    tail = rng.choice([f"e{int(power)}", f"E{power}", f"x10^{int(power)}", f" × 10{raised}", f"*10^({int(power)})"])
    return digits.rstrip("0").removesuffix(".").replace(".", mark) + tail


def test_a_typed_quantity():
    rng = random.Random(0)
    causes = []
    for _ in range(6000):
        kind = rng.choice(list(UNITS))
        decimals = rng.choice([0, 1, 2, 3, 4])
        number = round(rng.uniform(-1, 1) * 10 ** rng.randint(0, 7), decimals)
        style = rng.choice(STYLES)
        if style[0] == "." and not decimals:  # alone in a field that could take either, 1.250 is the decimal
            style = ("", ",")
        digits = spelt(number, decimals, style, rng.choice(["-{}", "−{}", "–{}", "‐{}", "- {}", "({})"]))
        if rng.random() < 0.2:
            digits = as_a_power(rng, number, style[1])
        unit, scale = rng.choice([("", next(iter(UNITS[kind].values()))), *UNITS[kind].items()])
        typed = f"{digits}{rng.choice(['', ' ', '  '])}{unit}"
        field = About("Any", kind=kind)
        try:
            found = field.parse(from_text(Display("SI"), field, typed, ""))
        except ValueError as error:
            causes.append(str(error))
        else:
            assert found == pytest.approx(number * scale, rel=1e-9), typed
    assert [cause for cause in causes if "could mean" not in cause and "more inches" not in cause] == []
    assert len(causes) < 300


def test_feet_inches_and_fractions():
    rng = random.Random(0)
    forms = ["{}'-{}\"", "{}' {}\"", "{}’ - {}”", "{} ft {} in", "{} ft. {} in.", "{} feet {} inches", "{}'{}''"]
    field = About("Any", kind=kinds.LENGTH)
    for _ in range(1000):
        sign, feet, inches, sixteenths = rng.choice([1, -1]), rng.randrange(200), rng.randrange(12), rng.randrange(16)
        fraction = f"{rng.choice(' -')}{sixteenths}/16" if sixteenths else ""
        typed = "-" * (sign < 0) + rng.choice(forms).format(feet, f"{inches}{fraction}")
        assert field.parse(typed) == pytest.approx(sign * (feet * FOOT + (inches + sixteenths / 16) * INCH)), typed


def table_of(rng, cells, units):
    """With the titles, gaps, footers, other columns and places for units that people give a table."""
    form = rng.choice(["{} ({})", "{} [{}]", "{}, {}", "{}_{}", "under", "beside"])
    names = ["x", rng.choice(["Moment", "MOMENT", "M3"])]
    top = [["Name", *names, "V2"]]
    if form == "under":
        top.append(["", *units, "kN"])
    elif form == "beside":
        cells = [[name, *map("{} {}".format, values, units)] for name, *values in cells]
    else:
        top = [["Name", *map(form.format, names, units), "V2"]]
    body = [[*row, rng.randrange(900)] for row in cells]
    body.insert(rng.randrange(len(body)), [""] * 4)
    order = rng.sample(range(4), 4)
    margin = [""] * rng.randrange(2)
    rows = [margin + [row[column] for column in order] for row in top + body]
    return [["Bridge 7; span 2, 2024"], []] * rng.randrange(2) + rows + [["Checked by AB"]] * rng.randrange(2)


def saved(rng, rows, encoding, style):
    if encoding is None:
        book, stream = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append([None if cell == "" else cell for cell in row])
        book.save(stream)
        return stream.getvalue()
    text = io.StringIO()
    separators = ";\t|" if style[0] == "." else ",;\t|"  # between commas, a column of 1.250 and its like is decimal
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(
        text, delimiter=rng.choice(separators), quoting=quoting, lineterminator=rng.choice(["\r\n", "\n"])
    ).writerows(rows)
    return text.getvalue().encode(encoding)


@pytest.mark.parametrize("seed", range(4))
def test_a_table(tmp_path, seed):
    """The numbers come back, once any doubt is answered. So does the name, unless its code page is never named."""
    rng = random.Random(seed)
    path = tmp_path / "table"
    asked = 0
    for _ in range(80):
        encoding = rng.choice([None, *NAMES])
        name = NAMES.get(encoding, "T")
        style = rng.choice(STYLES if encoding in (None, "utf-8", "utf-16") else STYLES[:5])
        negative = rng.choice(["-{}", "({})", "{}-"])
        decimals = [rng.choice([0, 1, 3]) for _ in range(2)]
        sizes = [60, 10 ** rng.randint(1, 5)]
        values = [
            [round(rng.uniform(-size, size), own) for size, own in zip(sizes, decimals, strict=True)]
            for _ in range(rng.randint(1, 4))
        ]
        cells = [
            [name, *(spelt(value, own, style, negative) for value, own in zip(row, decimals, strict=True))]
            for row in values
        ]
        units = [rng.choice(["m", "ft"]), rng.choice(["kNm", "KN-M", "kft", "tm"])]
        path.write_bytes(saved(rng, table_of(rng, cells, units), encoding, style))
        answers = {}
        found = None
        while found is None:
            try:
                found = read_records(path, HEADINGS, choices=Choices(**answers))
            except Doubt as doubt:
                key, answer = {"encoding": ("encoding", encoding), "decimal": ("decimal_mark", style[1])}[doubt.topic]
                assert key not in answers
                answers[key] = answer
                asked += key == "decimal_mark"
        scales = UNITS[kinds.LENGTH][units[0]], UNITS[kinds.MOMENT][units[1]]
        read = [[heading.about.parse(row[number]) for number, heading in enumerate(HEADINGS)] for row in found.rows]
        if encoding in ("gb18030", "cp1251", "cp949", "cp932") and "encoding" not in answers:
            name = name.encode(encoding).decode("cp1252")
        assert read == [[name, pytest.approx(x * scales[0]), pytest.approx(M * scales[1])] for x, M in values], cells
    assert asked < 20
