import random
from dataclasses import replace
from itertools import pairwise

import pytest

from kitgui.files.floor_file import read_draft, write_floor
from kitgui.model.codes import CodePattern
from kitgui.model.errors import InputError
from kitgui.model.faults import code_faults, floor_faults
from kitgui.model.floor import Slot
from kitgui.model.floor_edits import facing, pieces, resizing, surfaces
from kitgui.model.floor_edits.new_racks import draw_racks
from kitgui.model.floor_edits.rack_sizes import division_for, resize_bays, subdivided
from kitgui.model.floor_edits.shapes import box_around
from kitgui.model.floor_templates import empty_floor
from kitgui.model.grid import floor_from_grid, grid_of
from kitgui.model.rack_types import DRY_CABINET, RACK_TYPES, REEL_RACK
from kitgui.model.rooms import empty_room, room_with_lined_walls, room_with_rows

UNIT = REEL_RACK.pattern(0.4)
BAYS = replace(UNIT, codes=CodePattern(), shelves=1, positions=2)


def grid(floor):
    return " ".join(grid_of(floor))


def drawn(rows, columns, start, end, like=UNIT):
    return draw_racks(empty_floor(rows, columns, cell_m=0.4), start, end, like, first_name="R01")[0]


def test_a_room_is_to_scale_with_one_run_of_codes():
    floor = room_with_rows(12, 8, 4, 4)
    assert (floor.columns, floor.rows, floor.cell_m) == (30, 20, 0.4)
    assert (len(floor.bay_at), len(floor.bay_over), len(floor.slots)) == (16, 48, 16 * 360)
    assert floor.code(Slot(7, 1, 3, 41)) == "R07-C-41"
    assert not any(map(floor.is_walkable, floor.bay_over))
    assert floor_faults(floor) + code_faults(floor) == []


def test_a_room_in_feet_keeps_its_feet():
    kind = replace(REEL_RACK, width_m=4 * 0.3048, depth_m=1.5 * 0.3048)
    floor = room_with_rows(40 * 0.3048, 25 * 0.3048, 2, 2, kind)
    rack = floor.racks[0]
    feet = [n * floor.cell_m / 0.3048 for n in (floor.columns, rack.bay_width, rack.bay_depth)]
    assert feet == pytest.approx([40, 4, 1.5], abs=0.1)


@pytest.mark.parametrize("seed", range(40))
def test_a_ready_room_is_refused_or_has_no_fault(seed):
    dice = random.Random(seed)
    sides, kind = (dice.uniform(2, 12), dice.uniform(2, 9)), dice.choice(RACK_TYPES)
    for make in (
        lambda: room_with_rows(*sides, dice.randint(1, 5), dice.randint(1, 6), kind),
        lambda: room_with_lined_walls(*sides, kind),
    ):
        try:
            floor = make()
        except InputError as error:
            assert "room" in str(error)
        else:
            assert_whole(floor)
            assert floor_faults(floor) + code_faults(floor) == []


def test_too_many_racks_are_refused_with_the_number_that_fits():
    with pytest.raises(InputError, match="width takes 9 racks"):
        room_with_rows(12, 8, 2, 10)
    with pytest.raises(InputError, match="depth takes 10 rows"):
        room_with_rows(12, 8, 11, 2)
    assert len(room_with_rows(12, 8, 10, 9).racks) == 90


def test_a_line_of_units_is_racks_and_a_line_of_bays_is_one_rack():
    units, bays = drawn(4, 7, (1, 1), (1, 6)), drawn(4, 7, (1, 1), (1, 6), BAYS)
    assert grid(units) == grid(bays) == "vvvvvv. ....... ....... @......"
    assert [(rack.name, rack.bays[0].stop) for rack in units.racks] == [
        ("R01", (2, 2)),
        ("R02", (2, 5)),
    ]
    assert [len(run) for run in bays.racks[0].runs()] == [4]


def test_a_drag_from_a_rack_goes_on_in_line():
    floor = drawn(4, 9, (1, 1), (1, 3), BAYS)
    (rack,) = draw_racks(floor, (1, 2), (1, 9), BAYS)[0].racks
    assert [(bay.number, bay.cell) for bay in rack.bays] == [(1, (1, 2)), (2, (1, 5)), (3, (1, 8))]


def test_a_rectangle_fills_with_pairs_that_face_their_aisle():
    floor = drawn(18, 18, (5, 4), (14, 15))
    assert "".join(line[5] for line in grid_of(floor)) == "....v...^v...^...."
    assert len(floor.racks) == 16


def test_a_click_at_a_wall_stands_the_rack_along_it():
    floor = drawn(5, 5, (2, 5), (2, 5), DRY_CABINET.pattern(0.4))
    assert grid(floor) == "..... ...<< ...<< ...<< @...."


def test_a_rack_of_square_cells_gets_its_true_depth_and_keeps_its_codes():
    floor = floor_from_grid(["vv", "@."], positions=3, cell_m=1.2)
    times = division_for(floor, (1.2, 0.4))
    slim = resize_bays(subdivided(floor, times), [1], 1.2, 0.4)
    assert grid(slim) == "vvvvvv ...... ...... ...... .@.... ......"
    assert list(map(slim.code, slim.slots)) == list(map(floor.code, floor.slots))
    assert list(slim.racks[0].runs()) == list(floor.racks[0].runs())


def test_a_row_widens_together_and_one_rack_in_it_cannot():
    floor = room_with_rows(12, 8, 1, 3)
    with pytest.raises(InputError, match="no room for that size at R02"):
        resize_bays(floor, [2], 1.6, 0.4)
    wider = resize_bays(floor, [1, 2, 3], 1.6, 0.4)
    assert any("." + "v" * 12 + "." in line for line in grid_of(wider))


def assert_whole(floor):
    cells = [cell for rack in floor.racks for cell in rack.cells()]
    assert len(cells) == len(set(cells)) and set(cells) == set(floor.bay_over)
    assert all(map(floor.contains, cells)) and not {*floor.walls, floor.io} & set(cells)
    for rack in floor.racks:
        assert all(bay.stop not in rack.cells_of(bay) or bay.facing == "o" for bay in rack.bays)


def random_edit(floor, dice):
    start, end = ((dice.randint(1, floor.rows), dice.randint(1, floor.columns)) for _ in "ab")
    cells = box_around([start, end]).cells()
    piece = dice.choice([pieces.lift(floor, cells), pieces.copy_of(floor, cells, floor)])
    like = replace(BAYS, bay_width=dice.randint(1, 4), bay_depth=dice.randint(1, 2))
    like = replace(like, codes=dice.choice([UNIT.codes, BAYS.codes]))
    ids = [rack.id for rack in floor.racks if dice.random() < 0.5]
    edits = [
        *[lambda: draw_racks(floor, start, end, like, crosswise=dice.random() < 0.3)[0]] * 4,
        lambda: facing.flip(floor, cells),
        lambda: facing.set_walked_through(floor, surfaces.occupied(floor, cells), bool(ids)),
        lambda: surfaces.paint_wall(floor, {start, end}),
        lambda: surfaces.place_io(floor, start),
        lambda: piece.rotated().put_down() if piece else floor,
        lambda: piece.moved_to(end).put_down() if piece else floor,
        lambda: resizing.insert_line(floor, len(ids) % 2, start[len(ids) % 2]),
        lambda: resizing.delete_line(floor, len(ids) % 2, start[len(ids) % 2]),
        lambda: resize_bays(floor, ids, 0.4 * like.bay_width, 0.4 * like.bay_depth),
    ]
    try:
        return dice.choice(edits)()
    except InputError:
        return floor


@pytest.mark.parametrize("seed", range(30))
def test_any_edits_leave_whole_bays_that_a_file_keeps(seed, tmp_path):
    dice, floor = random.Random(seed), empty_room(6, 4.8)
    for _ in range(25):
        floor = random_edit(floor, dice)
        assert_whole(floor)
    floor = replace(floor, racks=tuple(replace(r, leave_as_is=r.id % 2 == 0) for r in floor.racks))
    path = tmp_path / ("floor.toml" if seed % 10 else "floor.xlsx")
    write_floor(path, floor)
    assert read_draft(path) == floor
    for run in (run for rack in floor.racks for run in rack.runs()):
        assert all(floor.next_slot(one) == other for one, other in pairwise([*run, None]))


@pytest.mark.parametrize(
    ("rack", "cause"),
    [
        ("from = [1, 1]\nto = [1, 4]\nbay_width = 3", "covers row 1, column 0"),
        ("from = [1, 2]\nto = [1, 4]\nbay_width = 3", "whole number of bays of 3 cells"),
        ("from = [1, 2]\nto = [1, 2]\nleave_as_is = 'yes'", "must be true or false"),
    ],
)
def test_a_rack_that_the_grid_does_not_show_is_refused(tmp_path, rack, cause):
    path = tmp_path / "floor.toml"
    head = 'cell_m = 0.4\nshelves = 1\npositions = 1\ngrid = "vvvvvv\\n@....."\n'
    path.write_text(f"{head}[[racks]]\nname = 'R'\n{rack}\n")
    with pytest.raises(InputError, match=f"rack R: .*{cause}"):
        read_draft(path)
