import json
import re
import shutil

import pytest

from prestress_gui.bundled import first_example
from prestress_gui.cli import main

EXAMPLE = str(first_example())


def test_stations_are_exactly_those_asked_for_in_order(capsys):
    assert main(["run", EXAMPLE, "--json", "--at", "30 m", "--at", "10 ft", "--at", "30 m"]) == 0
    assert [place["x"] for place in json.loads(capsys.readouterr().out)["stations"]] == pytest.approx(
        [30_000, 3048, 30_000]
    )


def test_the_json_has_every_released_field(capsys):
    main(["run", EXAMPLE, "--json"])
    result = json.loads(capsys.readouterr().out)
    place, stage = result["stations"][0], "top bottom force primary_moment secondary_moment curvature deflection"
    for table, fields in [
        (result, "format method warnings sections tendons stations checks"),
        (result["sections"]["Tee"], "area inertia centroid volume_to_surface"),
        (result["tendons"]["T1"], "length average_lock_off max_lock_off pulls"),
        (result["tendons"]["T1"]["pulls"][0], "end elongation elongation_seated seating_length"),
        (result["checks"][0], "check tendon fibre stage x stress limit ratio passes source"),
        (place["moments"], "transfer deck superimposed live support_change"),
        (place["tendons"]["T1"], "y after_friction lock_off transfer final service"),
        (
            place["tendons"]["T1"]["losses"],
            "friction seating elastic shrinkage creep relaxation other long_term total elastic_gain",
        ),
        (place["transfer"], stage),
        (place["final"], f"{stage} restraint_moment"),
        (place["service"], "top bottom cracked compression_depth"),
    ]:
        assert set(fields.split()) <= set(table)


def test_a_failed_check_is_printed_but_is_no_error(tmp_path, capsys):
    (tmp_path / "high.prestress").write_text(first_example().read_text().replace("jacking = 0.77", "jacking = 0.8"))
    assert main(["run", str(tmp_path / "high.prestress")]) == 0
    assert re.search(r"2 of \d+ checks fail under EN 1992-1-1: Jacking stress", capsys.readouterr().out)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--at", "51 m"], "--at: is 51 m, off the member"),
        (["--at", "5"], '--at: "5" needs a unit'),
        (["--method", "guess"], '--method: there is no method "guess"'),
    ],
)
def test_bad_input_exits_with_2_and_one_line(arguments, message, capsys):
    assert main(["run", EXAMPLE, "--json", *arguments]) == 2
    output = capsys.readouterr()
    assert output.out == ""
    assert output.err.startswith(f"{EXAMPLE}: {message}")
    assert output.err.count("\n") == 1


def test_sheet_writes_a_pdf_but_never_over_the_project(tmp_path, capsys):
    project = shutil.copy(EXAMPLE, tmp_path)
    assert main(["sheet", project, "-o", str(tmp_path / "out.pdf"), "--at", "5 m"]) == 0
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
    assert main(["sheet", project, "-o", project]) == 2
    assert "is the project file itself" in capsys.readouterr().err


def test_a_projects_code_page_can_be_named(tmp_path, capsys):
    text = re.sub(r"(?m)^title = .*", 'title = "Балка перекрытия"', first_example().read_text(encoding="utf-8"))
    path = tmp_path / "beam.prestress"
    path.write_bytes(text.encode("cp1251", errors="replace"))
    assert main(["run", str(path), "--project-encoding", "cp1251"]) == 0
    assert capsys.readouterr().out.startswith("Балка перекрытия")
    assert main(["run", str(path), "--project-encoding", "klingon"]) == 2
    assert "--project-encoding" in capsys.readouterr().err
