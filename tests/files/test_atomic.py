import os
import time
from contextlib import nullcontext
from pathlib import Path

import pytest

from kitgui.files.atomic import write_file
from kitgui.model.errors import InputError


def test_the_next_save_removes_the_draft_of_a_killed_one_and_nothing_else(tmp_path):
    abandoned, others = ".a[1].kitgui.0123abcd.tmp", [".a[1].kitgui.notes.tmp", ".b.0123abcd.tmp"]
    for name in (abandoned, *others):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (1e9, 1e9))
    (being_written := tmp_path / ".a[1].kitgui.89abcdef.tmp").touch()
    write_file(tmp_path / "a[1].kitgui", b"new")
    assert {path.name for path in tmp_path.iterdir()} == {
        "a[1].kitgui",
        being_written.name,
        *others,
    }


@pytest.mark.parametrize(("held_seconds", "content"), [(0.3, b"new"), (60, b"old")])
def test_a_save_outwaits_a_virus_scanner_but_not_excel(
    tmp_path, monkeypatch, held_seconds, content
):
    waited, replace, path = [], Path.replace, tmp_path / "a.kitgui"
    path.write_bytes(b"old")

    def replace_unless_held(draft, target):
        if sum(waited) < held_seconds:
            raise PermissionError
        return replace(draft, target)

    monkeypatch.setattr(time, "sleep", waited.append)
    monkeypatch.setattr(Path, "replace", replace_unless_held)
    refusal = pytest.raises(InputError, match="open in Excel")
    with nullcontext() if content == b"new" else refusal:
        write_file(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [content]
    assert sum(waited) < 2


@pytest.mark.skipif(os.name == "nt", reason="Windows has no file groups")
def test_a_shared_file_keeps_its_group_and_mode(tmp_path):
    groups = {4321} if os.geteuid() == 0 else set(os.getgroups()) - {os.getegid()}
    if not groups:
        pytest.skip("this user is in one group only")
    path, group = tmp_path / "a.kitgui", groups.pop()
    path.touch()
    os.chown(path, -1, group)
    path.chmod(0o660)
    write_file(path, b"new")
    assert (path.stat().st_gid, path.stat().st_mode & 0o777) == (group, 0o660)
