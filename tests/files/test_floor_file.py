import random
import re
from dataclasses import replace

import pytest
from openpyxl import Workbook, load_workbook

from kitgui.cli import main
from kitgui.files.floor_file import read_draft, read_floor, write_floor
from kitgui.files.resources import MANUAL
from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.errors import InputError
from kitgui.model.floor import Slot
from kitgui.model.floor_edits.racks import with_racks
from kitgui.model.floor_edits.surfaces import erase
from kitgui.model.grid import grid_of
from tests.plants import aisle_floor

GRID = "...\n>.<\n>.<\n@.."
RACK = "[[racks]]\nname = 'R'\n"


def toml(grid=GRID, more="", cell_m="1.5", shelves="2"):
    return f"cell_m = {cell_m}\nshelves = {shelves}\npositions = 3\ngrid = '''\n{grid}\n'''\n{more}"


def saved(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "room.toml"
    path.write_bytes(text.encode(encoding))
    return path


def detailed_floor():
    floor = erase(aisle_floor(), {(3, 1), (2, 9), (3, 9), (4, 9), (5, 9)})
    first, second, *_ = floor.racks
    codes = CodePattern(
        "=É\\", Numbering("", 0, 3, backwards=True), Numbering(" ", in_letters=True)
    )
    return with_racks(
        replace(floor, cell_m=0.9144),
        [
            replace(first, name="007", codes=codes, blocked=frozenset({(3, 2, 1), (4, 1, 1)})),
            replace(second, name="'''\"", shelves=7, storage_class='13" reels'),
        ],
    )


@pytest.mark.parametrize("ending", ["toml", "xlsx"])
@pytest.mark.parametrize("floor", [aisle_floor(), detailed_floor()])
def test_a_written_floor_reads_back_equal(tmp_path, floor, ending):
    write_floor(tmp_path / f"room.{ending}", floor)
    read = read_floor(tmp_path / f"room.{ending}")
    assert read == floor
    assert read.next_rack_id == floor.next_rack_id


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_by_notepad_is_read(tmp_path, encoding):
    text = toml("  ... \n  >.<\n  >.<\n  @..", "storage_class = 'Kühl'").replace("\n", "\r\n")
    floor = read_floor(saved(tmp_path, text, encoding))
    assert grid_of(floor) == GRID.split()
    assert (floor.cell_m, len(floor.slots), floor.racks[0].storage_class) == (1.5, 24, "Kühl")


def test_listed_racks_get_their_own_keys_and_the_others_the_floors(tmp_path):
    more = "codes.prefix = 'K'\n[[racks]]\nname = 'A'\nfrom = [3, 3]\nto = [2, 3]\nshelves = 1\n"
    floor = read_floor(saved(tmp_path, toml(more=more + "codes.bay.padding = 3")))
    assert [
        (r.id, r.bays[0].cell, r.shelves, r.code(r.slots(r.bays[0])[0])) for r in floor.racks
    ] == [
        (1, (3, 3), 1, "KA-001-1-1"),
        (2, (2, 1), 2, "KB-01-1-1"),
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (toml(GRID.replace("@", ".")), "no start point"),
        (toml("..@" + GRID[3:]), "row 4, column 1: a second start point; the first is at row 1"),
        (toml(GRID.replace("...", ".x.")), "row 1, column 2: 'x' is not one of the marks"),
        (toml(cell_m="0"), "cell_m: the cell size must be more than 0 m"),
        (toml(cell_m="-1.0"), "cell_m"),
        (toml(cell_m="nan"), "cell_m"),
        (toml(cell_m="'1.5'"), "cell_m: the cell size must be a number, not the text '1.5'"),
        (toml(">.#.<\n@.#.."), "row 1, column 5 cannot be reached: it has no way"),
        (toml("<.\n@."), "row 1, column 1 cannot be reached: it has no aisle"),
        (toml("@."), "no racks"),
        (toml(">.\n\n@."), "row 2 of the grid is empty"),
        (toml(">@" + "." * 400), "the limit is 400"),
        (toml(shelves="0"), "shelves must be a whole number"),
        (toml(shelves="2.5"), "shelves must be a whole number"),
        (toml(shelves="true"), "shelves must be a whole number"),
        (toml(shelves="900000"), "slots; the limit is"),
        (toml(more="shelfs = 3"), "'shelfs' is not one of the keys"),
        ("shelves = 1", "the key grid is missing"),
        ("shelves = \n", "line 1"),
        ("", "is empty"),
        (toml(more="racks = [1]"), "rack 1 of the list needs a name"),
        (toml(more=RACK), "rack R: give either from and to, or bays"),
        (toml(more=RACK + "from = [1, 1]\nto = [3, 1]"), "no bay at row 1, column 1"),
        (toml(more=RACK + "from = [2, 1]\nto = [3, 3]"), "in one row or in one column"),
        (toml(more=RACK + "bays = [[1, 2]]"), "is not [number, row, column]"),
        (toml(more=(RACK + "bays = [[1, 2, 1]]\n") * 2), "row 2, column 1 is in rack R too"),
        (toml(more=RACK + "bays = [[1, 2, 1]]\nblocked = [[1, 3, 1]]"), "no bay 1, shelf 3"),
        (toml(more="codes.shelf.shown = false"), "More than one slot has the location code"),
        (toml(more="codes.bay.padding = 'two'"), "codes: bay: padding must be"),
    ],
)
def test_a_broken_floor_ends_plan_with_status_2_and_the_place(tmp_path, capsys, text, said):
    floor, boms, out = saved(tmp_path, text), tmp_path / "boms.csv", tmp_path / "plan.csv"
    boms.write_text("Board,Builds,Part,Qty\nB,1,P,1\n")
    assert main(["plan", "--floor", str(floor), "--boms", str(boms), "--out", str(out)]) == 2
    message = capsys.readouterr().err
    assert "room.toml" in message and said in message
    assert not out.exists()


def test_a_draft_may_have_faults(tmp_path):
    assert read_draft(saved(tmp_path, toml("<."))).io is None


def test_the_sheet_has_one_cell_for_each_cell_of_the_grid(tmp_path):
    write_floor(tmp_path / "room.xlsx", aisle_floor())
    book = load_workbook(tmp_path / "room.xlsx")
    assert ["".join(row) for row in book.active.values] == grid_of(aisle_floor())


def test_a_sheet_drawn_by_hand_is_read(tmp_path):
    book = Workbook()
    book.active["B2"], book.active["C2"], book.active["A3"] = "V", " v", "IO"
    book.save(tmp_path / "room.xlsx")
    assert grid_of(read_floor(tmp_path / "room.xlsx")) == ["...", ".vv", "@.."]
    book.active["C1"] = "door"
    book.save(tmp_path / "room.xlsx")
    with pytest.raises(InputError, match=r"room.xlsx: row 1, column 3 \(cell C1\): 'door'"):
        read_floor(tmp_path / "room.xlsx")


def test_sizes_that_a_sheet_does_not_give_are_said_to_be_assumed(tmp_path):
    book, path, warnings = Workbook(), tmp_path / "room.xlsx", []
    book.active.append(["IO", "o"])
    book.save(path)
    read_floor(path, warnings.append)
    book.create_sheet("Settings").append(["cell_m", 0.5])
    book.save(path)
    write_floor(path, read_floor(path, warnings.append))
    assert read_floor(path, warnings.append).cell_m == 0.5
    assert [warning.partition("assumes ")[2] for warning in warnings] == [
        "cells of 1 m, 1 shelf a bay, 1 slot a shelf.",
        "1 shelf a bay, 1 slot a shelf.",
    ]


def test_a_stray_cell_far_from_the_grid_is_named(tmp_path):
    book = Workbook()
    book.active["A1"], book.active["B900"] = "@", "#"
    book.save(tmp_path / "room.xlsx")
    with pytest.raises(InputError, match="cell B900 is past the limit"):
        read_floor(tmp_path / "room.xlsx")


def test_the_manuals_example_is_a_floor(tmp_path):
    manual = (MANUAL / "reference/floor.md").read_text(encoding="utf-8")
    floor = read_floor(saved(tmp_path, "".join(re.findall(r"```toml\n(.*?)```", manual, re.S))))
    assert floor.code(Slot(1, 1, 2, 1)) == "K-DRY-01-B-1"


def test_a_mangled_file_is_read_or_refused(tmp_path):
    write_floor(tmp_path / "whole.toml", detailed_floor())
    whole, dice = (tmp_path / "whole.toml").read_text(encoding="utf-8"), random.Random(1)
    values, refused = list(re.finditer(r"(?<== )[^ \n]+|\d+|^\w+", whole, re.M)), 0
    for _ in range(300):
        start, end = dice.choice(values).span()
        other = dice.choice(["0", "-1", "3", "1e99", "inf", "''", "[]", "[[]]", "{}", "true", "id"])
        try:
            read_floor(saved(tmp_path, whole[:start] + other + whole[end:]))
        except InputError:
            refused += 1
    assert 150 < refused < 300


def test_a_row_inserted_in_excel_does_not_shift_racks_unnoticed(tmp_path):
    write_floor(tmp_path / "room.xlsx", aisle_floor())
    book = load_workbook(tmp_path / "room.xlsx")
    book.active.insert_rows(1)
    book.save(tmp_path / "room.xlsx")
    with pytest.raises(InputError, match="rack A: the grid has no bay at row 2, column 1"):
        read_floor(tmp_path / "room.xlsx")
