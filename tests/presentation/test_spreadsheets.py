import csv

import openpyxl
import pytest

from prestress_gui.cli import main
from prestress_gui.files.project.project_file import project_text
from prestress_gui.model.reading.validation import validate
from tests.builders import beam, tendon

NAME = "=SUM(A1:A9)"


@pytest.fixture
def export(tmp_path):
    project = validate(beam(tendons=[tendon((0, 500), (20_000, 500), name=NAME)], project={"units": "SI"}))
    (tmp_path / "beam.prestress").write_text(project_text(project))

    def run(name):
        assert main(["run", str(tmp_path / "beam.prestress"), "-o", str(tmp_path / name)]) == 0
        return tmp_path / name

    return run


def test_a_workbook_has_numbers_as_numbers_and_no_formula(export):
    book = openpyxl.load_workbook(export("out.xlsx"))
    page = next(page for page in book if page.title.startswith("Elongation"))
    row = dict(zip((cell.value for cell in page[2]), (cell.value for cell in page[3]), strict=True))
    assert row["Tendon"] == NAME
    assert row["Elongation (mm)"] == pytest.approx(1400 * 20_000 / 195_000, abs=0.05)
    assert "f" not in {cell.data_type for page in book for line in page for cell in line}


def test_csv_guards_a_name_and_leaves_negative_numbers_alone(export):
    texts = {text for row in csv.reader(export("out.csv").read_text("utf-8-sig").splitlines()) for text in row}
    assert f"'{NAME}" in texts
    assert "-2.80" in texts  # P/A
    assert not any(text.startswith("=") for text in texts)
