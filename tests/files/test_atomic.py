import os

from kitgui.files.atomic import write_file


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
