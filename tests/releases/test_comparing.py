"""The comparison with a release notices what it must, in results that are altered on purpose."""

import json
from pathlib import Path

import pytest

from prestress_gui.cli import main
from tests.releases.comparing import Change, Release, read_json

PINNED = Path(__file__).parent / "03b6920"


@pytest.fixture
def release_that_printed(tmp_path, capsys):
    """A release that printed what is printed today, but for an edit."""

    def made(edit, corrections=(), removals=()):
        command = read_json(PINNED / "commands.json")["run-pretensioned-girder"]
        command[1] = str(PINNED / "saved" / command[1])
        main(command)
        result = json.loads(capsys.readouterr().out)
        edit(result)
        (tmp_path / "run.json").write_text(json.dumps(result), encoding="utf-8")
        return Release(tmp_path, tmp_path, {"run": command}, corrections, removals)

    return made


def test_the_order_of_checks_and_added_ones_do_not_matter(release_that_printed):
    def edit(result):
        for key in ("checks", "design_checks", "not_checked"):
            result[key] = result[key][:0:-1]

    release = release_that_printed(edit)
    assert (release.unexplained_changes("run"), release.unexplained_removals("run")) == ({}, [])


def test_a_small_demand_is_not_hidden_by_a_large_one(release_that_printed):
    def edit(result):
        next(check for check in result["design_checks"] if check["check"] == "minimum_stirrups")["demand"] *= 1.000001

    (field,) = release_that_printed(edit).unexplained_changes("run")
    assert field.startswith("design_checks.minimum_stirrups/") and field.endswith(".demand")


def test_a_correction_does_not_explain_a_removal_nor_a_removal_a_correction(release_that_printed):
    def edit(result):
        result.update(gone=1.0, method="another")

    gone, method = Change(["run"], ["gone"], "Gone."), Change(["r*"], ["method"], "Changed.")
    right = release_that_printed(edit, [method], [gone])
    assert (right.unexplained_changes("run"), right.unexplained_removals("run"), right.stale_patterns()) == ({}, [], [])

    wrong = release_that_printed(edit, [gone], [method])
    assert (list(wrong.unexplained_changes("run")), wrong.unexplained_removals("run")) == (["method"], ["gone"])
    assert [pattern for pattern, _reason in wrong.stale_patterns()] == ["run", "gone", "r*", "method"]


def test_a_warning_that_is_no_longer_given_is_a_change(release_that_printed):
    release = release_that_printed(lambda result: result["warnings"].append("Mind the gap."))
    assert list(release.unexplained_changes("run")) == ["warnings.Mind the gap."]
