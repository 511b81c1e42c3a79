"""Entering a camber, and adopting what the forecast makes of it."""

import io

import pytest
from pypdf import PdfReader

from prestress_gui.model.reading.validation import validate
from prestress_gui.report.forecast_sheets import forecast_pdf
from prestress_gui.report.sheets import sheet_blocks
from tests.builders import beam, flattened, tendon
from tests.keys import leaked_keys
from tests.ui.driver import cells

ONLY_MODULUS = {"creep": 0, "shrinkage": 0, "relaxation": 0}


def member(**tables):
    """Its camber at transfer, PeL²/8EI, is 20.16 mm."""
    steel = tendon((0, 200), (20_000, 200), type="unbonded")
    return beam(tendons=[steel], bounds=ONLY_MODULUS, project={"units": "SI"}, **tables)


def test_a_camber_is_entered_and_its_factor_is_adopted_in_one_step(user):
    document = user.document
    user.open(validate(member()))
    page = user.page("Measured")
    user.click(page.add_button)
    user.choose(page.forms, "Camber")
    for key, text in (("age", "1"), ("deflection", "18"), ("deflection_accuracy", "0.2")):
        user.type(f"measurements[1].{key}", text)
    user.menu("Forecast…")
    tool = user.window.tools.forecast()
    user.wait_for(tool.worker)
    assert "sign of measurement 1" in tool.verdict.text()
    assert not tool.adopt_button.isEnabled()

    document.set(("measurements", 0, "deflection"), "-18 mm")
    assert cells(tool.outcomes) == []
    user.wait_for(tool.worker)
    assert cells(tool.factors)[0][3] == f"{20.16 / 18:.2f}"
    assert [curve.y[0] for curve in tool.plots[0].figure.curves if curve.label == "Measured"] == [-18]
    assert document.analysis.deflections.transfer.min() == pytest.approx(-20.16)

    user.click(tool.adopt_button)
    assert document.analysis.deflections.transfer.min() == pytest.approx(-18, abs=0.01)
    assert not tool.worker.is_busy
    assert "are adopted" in tool.verdict.text()
    document.undo_stack.undo()
    assert "not adopted" in tool.verdict.text()
    document.undo_stack.redo()
    user.click(tool.remove_button)
    assert document.draft["concretes"] == validate(member()).to_data()["concretes"]
    tool.close()


@pytest.mark.parametrize(
    ("factor", "said"), [(1.12, "Its factors are adopted in the design"), (0.9, "The design uses other factors")]
)
def test_the_sheets_say_what_was_adopted_and_whether_the_readings_give_it(factor, said):
    reading = {"age": "1 day", "deflection": "-18 mm", "deflection_accuracy": "0.2 mm"}
    data = member(measurements=[reading], output={"chapters": ["measured"]})
    data["concretes"]["c"]["modulus_factor"] = factor
    blocks = sheet_blocks(validate(data))
    summary = blocks[: next(place for place, block in enumerate(blocks) if block["type"] == "contents")]
    assert f"has adopted factors, which are no standard's: {factor} on modulus" in str(
        list(flattened(summary).values())
    )
    assert said in str(blocks)


def test_the_forecast_prints_by_itself():
    project = validate(member(measurements=[{"age": "30 day", "loss": "60 MPa"}]))
    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(forecast_pdf(project).pdf)).pages)
    assert "Forecast from 1 reading." in text
    assert not leaked_keys(text)
