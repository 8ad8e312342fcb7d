import errno
import os
import time
from contextlib import nullcontext
from pathlib import Path

import pytest

from kitgui.files.atomic import exists, read_file, write_file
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


def refusal(number, windows_code=None):
    error = OSError(number, "In the system's words.")
    error.winerror = windows_code

    def refuse(*arguments, **named):
        raise error

    return refuse


def test_saving_does_not_ask_for_the_real_path(tmp_path, monkeypatch):
    with monkeypatch.context() as ram_disk:
        ram_disk.setattr(os.path, "realpath", refusal(errno.EINVAL, 1005))
        write_file(tmp_path / "a.kitgui", b"new")
    assert (tmp_path / "a.kitgui").read_bytes() == b"new"


@pytest.mark.parametrize(
    ("name", "number", "windows_code", "cause"),
    [
        ("a.kitgui", errno.ENOENT, 53, "cannot be reached"),
        ("a.kitgui", errno.EINVAL, 1326, "cannot be reached"),
        ("a.kitgui", errno.ESTALE, None, "cannot be reached"),
        ("a.kitgui", errno.ENAMETOOLONG, None, "too long"),
        ("what?.kitgui", errno.EINVAL, None, "may not hold"),
        ("a.kitgui", errno.EIO, None, "In the system's words."),
    ],
)
def test_a_failing_drive_gets_a_plain_message_with_the_chosen_path(
    tmp_path, monkeypatch, name, number, windows_code, cause
):
    path, messages = tmp_path / name, []
    with monkeypatch.context() as drive:
        for function in ("stat", "lstat"):
            drive.setattr(os, function, refusal(number, windows_code))
        drive.setattr(Path, "open", refusal(number, windows_code))
        is_there = exists(path)
        for act in (lambda: write_file(path, b"new"), lambda: read_file(path, 100)):
            try:
                act()
            except InputError as error:
                messages.append(str(error))
    assert not is_there
    assert len(messages) == 2
    assert all(m.startswith(str(path)) and cause in m and ".." not in m for m in messages)
