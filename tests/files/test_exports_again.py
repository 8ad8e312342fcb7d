import os

import pytest

from kitgui.files.exports_again import newest_exports, with_files_read
from kitgui.model.project import ImportedFile, ImportPurpose

BOMS, STOCK = ImportPurpose.BOMS, ImportPurpose.STOCK


def written(folder, *names):
    """Each is newer than the one before."""
    for age, name in enumerate(names):
        (folder / name).touch()
        os.utime(folder / name, (1e9 + age, 1e9 + age))
    return [str(folder / name) for name in names]


@pytest.mark.parametrize(
    ("purpose", "read", "newer", "is_taken"),
    [
        (BOMS, "boms 2026-12-24.xlsx", "BOMs 2026-12-25.xlsx", True),
        (BOMS, "plan_24.12.26.csv", "plan_04.01.27.csv", True),
        (BOMS, "builds Nov 2026.csv", "builds December 2026.csv", True),
        (BOMS, "export.csv", "export (1).csv", True),
        (BOMS, "board-1001.csv", "board-1002.csv", False),
        (STOCK, "MB52_000417.csv", "MB52_000431.csv", True),
        (STOCK, "stock.csv", "jobs.csv", False),
        (STOCK, "stock.xlsx", "~$stock.xlsx", False),
    ],
)
def test_only_a_later_edition_takes_a_files_place(tmp_path, purpose, read, newer, is_taken):
    read, newer = written(tmp_path, read, newer)
    (found,) = newest_exports([ImportedFile(read, purpose)])
    assert found == ImportedFile(newer if is_taken else read, purpose)


def test_files_that_were_read_together_and_missing_ones_stay(tmp_path):
    paths = written(tmp_path, "picks 2026-11.csv", "picks 2026-12.csv")
    files = [ImportedFile(path) for path in (*paths, str(tmp_path / "gone" / "boms.csv"))]
    assert newest_exports(files) == files


def test_boms_add_up_and_a_stock_list_replaces_the_last():
    known = ImportedFile("a.csv"), ImportedFile("b 2026-11.csv"), ImportedFile("s.csv", STOCK)
    read = ImportedFile("b 2026-12.csv"), ImportedFile("t.csv", STOCK)
    assert with_files_read(known, read) == (known[0], *read)
