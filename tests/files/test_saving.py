"""A save keeps what belongs to the file, and takes nothing from another."""

import os
import random
import re
import shutil
import tempfile
from pathlib import Path

import pytest

from prestress_gui import load, save
from prestress_gui.bundled import examples, resource
from prestress_gui.cli import main
from prestress_gui.files.writing import write_whole
from prestress_gui.model.reading.validation import validate

SLAB = resource("examples", "unbonded-slab.prestress")


def test_comments_survive_a_save_and_stay_with_their_entries(tmp_path):
    path = tmp_path / "slab.prestress"
    text = SLAB.read_text(encoding="utf-8").replace('fc = "5000 psi"', 'fc = "5000 psi"  # mix 12')
    path.write_text(
        "# Level 3\n" + text.replace('name = "Office"', '# by the brief\nname = "Office"'), encoding="utf-8"
    )
    data = load(path).to_data()
    data["concretes"]["Slab"]["fc"] = "6000 psi"
    data["tendons"][0]["profile"].pop(3)
    del data["loads"][0]
    save(validate(data), path)
    saved = path.read_text(encoding="utf-8")
    assert load(path) == validate(data)
    assert saved.startswith("# Level 3\n")
    assert 'fc = "6000 psi"  # mix 12' in saved
    assert '# by the brief\nname = "Office"' in saved


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid() != 0, reason="needs a second group")
def test_a_shared_file_keeps_its_owner_and_its_group(tmp_path):
    path = shutil.copy(SLAB, tmp_path / "shared.prestress")
    os.chown(path, 4321, 1234)
    save(load(path), path)
    assert (path.stat().st_uid, path.stat().st_gid) == (4321, 1234)


def _as_another_user(user, groups, work):
    """Whether the work succeeded."""
    if not (child := os.fork()):
        try:
            os.setgroups(groups)
            os.setgid(user)
            os.setuid(user)
            work()
            os._exit(0)
        finally:
            os._exit(1)
    return os.waitpid(child, 0)[1] == 0


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid() != 0, reason="needs a second user")
@pytest.mark.parametrize("length", [2, 2000])
def test_a_colleagues_save_does_not_shut_the_owner_out(length):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o777)
        path = Path(folder, "shared.prestress")
        path.write_bytes(b"old work")
        os.chown(path, 4321, 1234)
        path.chmod(0o660)
        assert _as_another_user(5555, [1234], lambda: write_whole(path, b"x" * length))
        assert _as_another_user(4321, [], path.read_bytes)
        assert (path.read_bytes(), path.stat().st_gid, [*path.parent.iterdir()]) == (b"x" * length, 1234, [path])


@pytest.mark.parametrize("seed", range(8))
def test_no_edit_loses_a_comment(tmp_path, seed):
    rng = random.Random(seed)
    source = examples()[seed % len(examples())]
    lines = source.read_text(encoding="utf-8").splitlines()
    path = tmp_path / "noted.prestress"
    path.write_text("".join(f"{line}  # note {number}.\n" for number, line in enumerate(lines)), encoding="utf-8")
    data = load(path).to_data()
    data["project"]["title"] = "Bay #3"
    for key in ("tendons", "loads"):
        entries = data.setdefault(key, [])
        entries += [entry | {"name": "Another"} for entry in entries[:1]]
        rng.shuffle(entries)
        del entries[1 : rng.randint(1, 2)]
    for _ in range(2):
        save(validate(data), path)
    saved = path.read_text(encoding="utf-8")
    assert load(path) == validate(data)
    assert sorted(map(int, re.findall(r"# note (\d+)\.", saved))) == list(range(len(lines)))


def test_a_comment_follows_its_load_to_another_place(tmp_path):
    path = tmp_path / "slab.prestress"
    text = SLAB.read_text(encoding="utf-8")
    path.write_text(text.replace('name = "Office"', 'name = "Office"  # by the brief'), encoding="utf-8")
    data = load(path).to_data()
    data["loads"] = [data["loads"][0] | {"name": "New"}, *data["loads"][::-1]]
    save(validate(data), path)
    assert 'name = "Office"  # by the brief' in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_project_under_another_name_is_not_replaced_either(tmp_path, capsys, encoding):
    other = tmp_path / "other.csv"
    other.write_text(SLAB.read_text(encoding="utf-8"), encoding=encoding)
    assert main(["run", str(SLAB), "-o", str(other)]) == 2
    assert "it is a project, which would be lost" in capsys.readouterr().err
    assert load(other) == load(SLAB)


def test_what_an_old_save_left_behind_is_cleared(tmp_path):
    stale, in_use = (tmp_path / f".prestress-{number}.tmp" for number in (0, 1))
    for scratch in (stale, in_use):
        scratch.touch()
    os.utime(stale, (0, 0))
    save(load(SLAB), tmp_path / "slab.prestress")
    assert (stale.exists(), in_use.exists()) == (False, True)


def test_sheets_never_replace_another_project(tmp_path, capsys):
    other = shutil.copy(SLAB, tmp_path / "other.prestress")
    assert main(["sheet", str(SLAB), "-o", str(other)]) == 2
    assert "kept for projects" in capsys.readouterr().err
    assert load(other) == load(SLAB)
