import io
from pathlib import Path

import pdfplumber
import pytest

from prestress_gui import load
from prestress_gui.bundled import examples
from prestress_gui.model.validation import validate
from prestress_gui.report.sheets import sheets_pdf
from tests.builders import EVERY_KEY, beam, pretensioned, tendon

MARGIN = 18 / 25.4 * 72
SLAB = Path(__file__).parents[1] / "published" / "tendon" / "slab-long-term.prestress"


def pages_of(project, **options):
    return pdfplumber.open(io.BytesIO(sheets_pdf(project, **options))).pages


def assert_inside_the_margins(pages):
    for page in pages:
        characters = [character for character in page.chars if character["text"].strip()]
        assert min(character["x0"] for character in characters) > MARGIN - 2, page
        assert max(character["x1"] for character in characters) < page.width - MARGIN + 2, page
        assert max(character["bottom"] for character in characters) < page.height - 15, page


@pytest.mark.parametrize("path", [*examples(), EVERY_KEY], ids=lambda path: path.stem)
def test_nothing_runs_off_the_page(path):
    assert_inside_the_margins(pages_of(load(path)))


def test_sums_over_many_tendons_wrap():
    groups = [pretensioned((0, 60 + 20 * n), (20_000, 60 + 20 * n), name=f"Row {n}", strands=2) for n in range(7)]
    pages = pages_of(validate(beam(tendons=groups)))
    assert_inside_the_margins(pages)


def test_page_one_has_the_published_losses_and_the_verdict():
    first = pages_of(load(SLAB))[0]
    assert (round(first.width), round(first.height)) == (612, 792)
    text = first.extract_text()
    assert "Unbonded slab, long-term loss" in text
    assert "1.43 212.19 3.32 3.11" in text  # elastic loss, stress at transfer, shrinkage and creep, in ksi
    assert "checks fail" in text
    assert "FAILS" in text
    assert "Warning: concretes.main.fci" in text


def test_text_that_looks_like_markup_stays_text():
    name = '#panic("x") $a^2$ *b* <c> @d'
    data = beam(tendons=[tendon((0, 500), (20_000, 500), name=name)], project={"title": "= [#1] " + "w" * 120})
    pages = pages_of(validate(data))
    assert name in "".join(page.extract_text() for page in pages)
    assert "= [#1]" in pages[0].extract_text()
    assert_inside_the_margins(pages)


def test_a_member_with_no_tendon_prints():
    assert "no prestress" in pages_of(validate(beam()))[0].extract_text()
