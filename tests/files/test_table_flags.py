"""The command line says how it read a table, and names the flag that settles a doubt."""

import json

import pytest

from prestress_gui import load, save
from prestress_gui.bundled import first_example
from prestress_gui.cli import main
from prestress_gui.model.reading.validation import validate
from tests.files.made import workbook, written


@pytest.fixture
def stressing(tmp_path, capsys):
    def run(table, *flags, name="T1"):
        data = load(first_example()).to_data()
        data["tendons"][0]["name"] = name
        save(validate(data), tmp_path / "beam.prestress")
        status = main(["stressing", str(tmp_path / "beam.prestress"), "--readings", str(table), "--json", *flags])
        printed = capsys.readouterr()
        return printed.err, json.loads(printed.out) if status == 0 else None

    return run


def test_it_says_what_it_read_and_what_it_left_out(tmp_path, stressing):
    path = written(tmp_path, "Tendon;End;Elongation (cm)\nT1;left;30,5\nT1;right;\n", "utf-16")
    said, record = stressing(path)
    assert said.splitlines() == [
        f"Read line 2 of {path} (UTF-16, semicolon between cells, decimal comma): Tendon from column A, "
        "End from column B, Elongation in cm from column C.",
        "Warning: Left out, with no elongation yet: line 3.",
    ]
    assert record == stressing(written(tmp_path, "Tendon,End,Elongation\nT1,left,305 mm\n"))[1]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("Tendon;End;Elongation (mm)\nT1;left;1.200\n", ["--decimal", "comma"]),
        ("Tendon,End,Elongation\nT1,left,1200\n", ["--unit", "mm"]),
        ("Ende,Glied,Dehnweg (mm)\nleft,T1,1200\n", ["--columns", "B,A,C"]),
        ("Tendon,End,Elongation (mm),備考\nT1,left,1200,ケーブル\n", ["--encoding", "shift-jis"]),
    ],
    ids=["decimal", "unit", "columns", "encoding"],
)
def test_a_doubt_is_refused_until_its_flag_settles_it(tmp_path, stressing, text, flags):
    _, expected = stressing(written(tmp_path, "Tendon,End,Elongation (mm)\nT1,left,1200\n"))
    path = written(tmp_path, text, "shift_jis")
    said, record = stressing(path)
    assert (record, said.endswith(f"settle it with {flags[0]}\n")) == (None, True)
    assert expected
    assert stressing(path, *flags)[1] == expected


def test_a_sheet_and_its_lines_are_chosen(tmp_path, stressing):
    names = ["Tendon", "End", "Elongation (mm)"]
    path = workbook(tmp_path, Monday=[names, ["T1", "left", 1]], Tuesday=[names, ["T1", "left", 2], ["T9", "left", 3]])
    assert stressing(path)[0].endswith("settle it with --sheet\n")
    said, _ = stressing(path, "--sheet", "tuesday", "--lines", "2-2")
    assert 'sheet "Tuesday"' in said and "below the table: line 3" in said


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("顶板", "gbk"), ("Канат", "cp1251"), ("강선", "cp949"), ("ケーブル", "shift_jis"), ("Cięgno", "cp1250")],
    ids=lambda text: text if text.isascii() else "",
)
def test_a_tendons_name_in_another_code_page_is_refused_until_that_is_named(tmp_path, stressing, name, encoding):
    text = f"Tendon,End,Elongation (mm)\n{name},left,300\n"
    _, expected = stressing(written(tmp_path, text), name=name)
    assert expected
    path = written(tmp_path, text, encoding)
    said, record = stressing(path, name=name)
    assert (record, said.endswith("with --encoding\n")) == (None, True)
    assert stressing(path, "--encoding", encoding, name=name)[1] == expected
