import json
import math

import openpyxl
import pdfplumber
import pytest

from prestress_gui.cli import main
from prestress_gui.engine.analysis import analyse
from prestress_gui.files.project.project_file import project_text
from prestress_gui.model.reading.validation import validate
from prestress_gui.presentation.stressing.notes import findings
from prestress_gui.presentation.stressing.record import pulls_table, stressing_record
from tests.builders import EP, beam, mm, tendon, with_steel

L, JACKING = 20_000, 1400


def record_of(data):
    return stressing_record(analyse(validate(data)))


def straight(length=L, **keys):
    return tendon((0, 500), (length, 500), **keys)


def reading(name, end, elongation):
    return {"tendon": name, "end": end, "elongation": mm(elongation)}


def pulled(decay, length):
    """The elongation under a stress that falls as exp(−decay × s)."""
    return JACKING * (1 - math.exp(-decay * length)) / decay / EP


def test_marking_the_jack_and_the_mill_certificate_change_the_reading():
    data = beam(
        tendons=[straight(anchor_set="6 mm")],
        stressing={"marking": 20},
        rams=[{"name": "R", "strand_length": "500 mm", "calibration": [["10 MPa", "500 kN"], ["40 MPa", "1700 kN"]]}],
    )
    (found,) = record_of(with_steel(data, mill_area="102 mm^2", mill_Ep="199 GPa")).tendons
    strain = 0.8 * 1.4e6 / (1020 * 199_000)
    assert found.strongest.force == pytest.approx(1.4e6)
    assert (found.strongest.pressure, found.strongest.marking_pressure) == pytest.approx((32.5, 5.6))
    assert found.pulls[0].before_seating == pytest.approx(strain * (L + 500))
    assert found.pulls[0].after_seating == pytest.approx(strain * L - 6)


def two_pulls(**tables):
    return beam(tendons=[straight(wobble="0.005 1/m", stress_from="left-then-right")], **tables)


def test_two_pulls_meet_at_the_middle():
    first, second, total = record_of(two_pulls()).tendons[0].expected
    assert first.before_seating == pytest.approx(pulled(5e-6, L), rel=1e-5)
    assert total.before_seating == pytest.approx(2 * pulled(5e-6, L / 2), rel=1e-5)
    assert second.still_x == pytest.approx(L / 2)


def test_a_good_total_does_not_hide_a_bad_first_pull():
    total, first = 2 * pulled(5e-6, L / 2), 0.9 * pulled(5e-6, L)
    readings = [reading("T", "first", first), reading("T", "right", total - first), reading("t", "total", total)]
    assert [found.passes for found in record_of(two_pulls(readings=readings)).verdicts] == [False, False, True]


def test_limits_are_rounded_inward_to_eighths():
    # 5.653 in, and ±7 % gives 5.257 to 6.049
    (row,) = pulls_table(record_of(beam(tendons=[straight()], project={"units": "US"}))).rows
    assert row[5:9] == ["5 5/8", "5 5/8", "5 3/8", "6"]


def test_a_band_finer_than_the_tape_is_reported_and_a_floor_widens_it():
    data = beam([3000], [straight(3000)], project={"units": "US"}, readings=[reading("T", "left", 25.4)])
    assert "less than one reading step" in findings(record_of(data))[0]
    assert not record_of(data).verdicts[0].passes
    assert record_of(data | {"stressing": {"least_tolerance": "1/4 in"}}).verdicts[0].passes


DESIGN = {"curvature_friction": 0.2, "wobble": "0.002 1/m"}


def test_friction_is_recovered_from_a_straight_and_a_curved_tendon():
    mu, K, length, radius = 0.27, 3.1e-6, 60_000, 40_000
    curved = straight(length, name="Curved", plan_radius=mm(radius), **DESIGN)
    readings = [reading("T", "left", pulled(K, length)), reading("Curved", "left", pulled(K + mu / radius, length))]
    record = record_of(beam([length], [straight(length, **DESIGN), curved], readings=readings))
    (fit,) = record.fits
    assert fit.found == pytest.approx((mu, K), rel=2e-3)
    assert fit.doubt
    far_end = record.built.tendons[1].placed.f_lock.value[-1]
    assert far_end == pytest.approx(JACKING * math.exp(-(K + mu / radius) * length), rel=1e-3)


def test_like_tendons_cannot_separate_mu_from_k():
    decay = 1.5 * (2e-6 + 0.2 / 40_000)
    tendons = [straight(name=name, plan_radius="40 m", **DESIGN) for name in "AB"]
    record = record_of(beam(tendons=tendons, readings=[reading(name, "left", pulled(decay, L)) for name in "AB"]))
    assert record.fits[0].found == pytest.approx((0.3, 3e-6), rel=2e-3)
    assert "cannot separate μ from K" in findings(record)[0]


def test_a_reading_that_no_friction_explains_gives_no_friction():
    record = record_of(beam(tendons=[straight(**DESIGN)], readings=[reading("T", "left", 190)]))
    assert "no friction explains" in findings(record)[0]
    assert record.built is None


@pytest.fixture
def command(tmp_path):
    (tmp_path / "beam.prestress").write_text(project_text(validate(beam(tendons=[straight()]))))

    def run(table, *arguments):
        (tmp_path / "site.csv").write_text(table)
        return main(
            ["stressing", str(tmp_path / "beam.prestress"), "--readings", str(tmp_path / "site.csv"), *arguments]
        )

    return run


def test_the_command_judges_a_table_of_readings(command, capsys):
    assert command("Site log\n\nTENDON;End;Elongation (in)\nT;Left;5 1/2\nT;left;120 mm\n", "--json") == 0
    calculated = pytest.approx(JACKING * L / EP)
    assert json.loads(capsys.readouterr().out)["readings"] == [
        {
            "tendon": "T",
            "end": "left",
            "measured": pytest.approx(measured),
            "calculated": calculated,
            "within_tolerance": ok,
        }
        for measured, ok in ((139.7, True), (120, False))
    ]


@pytest.mark.parametrize(("row", "cause"), [("U,left,140", "line 2, Tendon"), ("T,right,140", "line 2, End")])
def test_a_reading_of_no_pull_is_refused_by_its_line(command, capsys, row, cause):
    assert command(f"Tendon,End,Elongation (mm)\n{row}\n") == 2
    assert f"site.csv: {cause}" in capsys.readouterr().err


def test_the_command_writes_pdf_and_xlsx(command, tmp_path):
    for name in ("record.pdf", "record.xlsx"):
        assert command("Tendon,End,Elongation (mm)\nT,left,120\n", "-o", str(tmp_path / name)) == 0
    assert "SHORT" in pdfplumber.open(tmp_path / "record.pdf").pages[0].extract_text()
    assert openpyxl.load_workbook(tmp_path / "record.xlsx")["Readings"]["G3"].value == "SHORT"
