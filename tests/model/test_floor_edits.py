from dataclasses import replace
from itertools import islice

import pytest
from natsort import natsorted

from kitgui.model import floor_templates
from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.errors import InputError
from kitgui.model.faults import code_faults, floor_faults
from kitgui.model.floor import Rack, Slot
from kitgui.model.floor_edits import facing, names, racks, replacing, resizing, surfaces
from kitgui.model.floor_edits.new_racks import draw_racks
from kitgui.model.floor_edits.pieces import copy_of, lift
from kitgui.model.floor_edits.shapes import Box
from kitgui.model.grid import floor_from_grid, grid_of
from kitgui.model.plan import Plan
from tests.plants import aisle_floor, small_scenario

LIKE = Rack(0, "", (), 2, 2)


def floor_of(text):
    return floor_from_grid(text.split(), shelves=2, positions=2)


def shown(floor):
    return " ".join(grid_of(floor))


def codes(floor):
    return {slot: floor.code(slot) for slot in floor.slots}


@pytest.mark.parametrize(
    ("before", "start", "end", "after"),
    [
        ("... ... ...", (1, 1), (1, 3), "vvv ... ..."),
        ("... ... ###", (2, 1), (2, 3), "... ^^^ ###"),
        (".#.. .#..", (1, 3), (2, 3), ".#>. .#>."),
        ("... vvv ... ...", (3, 1), (3, 3), "... ^^^ vvv ..."),  # the older rack turns round
        ("vv .. .. .. .. ..", (3, 1), (3, 2), "vv .. ^^ .. .. .."),  # shares the aisle
        ("..#.. .....", (1, 1), (1, 5), "vv#vv ....."),
        ("### ...", (1, 1), (1, 3), "vvv ..."),
        (".@. ...", (1, 1), (1, 3), "v@v ..."),
        ("... ... ... ...", (1, 1), (4, 3), ">.< >.< >.< >.<"),
        (".... .... .... ....", (2, 1), (3, 4), ".... ^^^^ vvvv ...."),
        ("..... " * 6, (1, 1), (5, 5), "vvvvv ..... ^^^^^ vvvvv ..... ....."),
    ],
)
def test_racks_face_their_aisles(before, start, end, after):
    floor, new = draw_racks(floor_of(before), start, end, LIKE)
    assert shown(floor) == after
    assert new == floor.bay_at.keys() - floor_of(before).bay_at.keys()


def test_a_rack_turns_when_its_aisle_is_walled_up_but_not_for_one_column():
    floor = floor_of("... vvv ...")
    assert shown(surfaces.paint_wall(floor, Box(3, 1, 3, 3).cells())) == "... ^^^ ###"
    assert shown(surfaces.paint_wall(floor, {(3, 1)})) == "... vvv #.."


def test_a_rack_flipped_on_purpose_stays_so_while_work_goes_on_elsewhere():
    floor = facing.flip(floor_of("vv... ....."), {(1, 1), (1, 2)})
    assert shown(surfaces.paint_wall(floor, {(2, 5)})) == "^^... ....#"


def test_bays_count_from_where_the_drag_starts():
    floor, _ = draw_racks(floor_of("... ..."), (1, 3), (1, 1), LIKE)
    assert [bay.cell for bay in floor.racks[0].bays] == [(1, 3), (1, 2), (1, 1)]


@pytest.mark.parametrize(("start", "end"), [((1, 2), (1, 3)), ((1, 3), (1, 3))])
def test_a_rack_is_made_longer_and_keeps_its_codes(start, end):
    before = floor_of("vv.. ....")
    floor, _ = draw_racks(before, start, end, LIKE)
    assert [[bay.number for bay in rack.bays] for rack in floor.racks] == [[1, 2, 3]]
    assert codes(before).items() < codes(floor).items()


def test_a_gap_in_a_rack_gets_its_old_number_back():
    whole = floor_of("vvvv ....")
    assert draw_racks(surfaces.erase(whole, {(1, 2)}), (1, 1), (1, 4), LIKE)[0] == whole


def test_bays_before_the_first_make_a_new_rack():
    floor, _ = draw_racks(floor_of("..vv ...."), (1, 3), (1, 1), LIKE)
    assert [len(rack.bays) for rack in floor.racks] == [2, 2]


def test_the_id_of_an_erased_rack_is_not_used_again():
    floor = floor_of("vv .. ^^")
    erased = surfaces.erase(floor, Box(3, 1, 3, 2).cells())
    assert [rack.id for rack in draw_racks(erased, (3, 1), (3, 2), LIKE)[0].racks] == [1, 3]


def test_erasing_the_last_bay_keeps_codes_that_count_backwards():
    floor, backwards = floor_of("vvvv ...."), CodePattern(bay=Numbering(backwards=True))
    floor = racks.change_racks(floor, floor.racks, lambda rack: replace(rack, codes=backwards))
    assert codes(surfaces.erase(floor, {(1, 4)})).items() < codes(floor).items()


@pytest.mark.parametrize(
    ("before", "cell", "after"),
    [
        ("... #@#", (1, 2), ".@. ###"),
        ("#@## ....", (1, 3), "##@# ...."),
        ("#.. @##", (1, 3), "#.@ ###"),
        ("... @..", (1, 3), "..@ ..."),
        ("... #@# ...", (1, 1), "@.. #.# ..."),  # a doorway within the room stays open
    ],
)
def test_a_door_that_moves_leaves_no_hole_in_an_outer_wall(before, cell, after):
    assert shown(surfaces.place_io(floor_of(before), cell)) == after


def test_moving_and_rotating_keep_every_slot_and_code():
    floor = floor_of("..... ..... vvv.. ..... ....@")
    piece = lift(floor, Box(3, 1, 3, 3).cells()).shifted(0, 1)
    assert shown(piece.rotated().put_down()) == "..... ..<.. ..<.. ..<.. ....@"
    for _ in range(4):
        piece = piece.rotated()
        assert codes(piece.put_down()) == codes(floor)
    assert piece.shifted(0, -9).put_down() == floor


def test_what_a_piece_passes_over_comes_back():
    floor = floor_of(">.<..")
    piece = lift(floor, frozenset({(1, 1)})).shifted(0, 2)
    assert len(piece.put_down().racks) == 1
    assert piece.shifted(0, 1).put_down().racks[1] == floor.racks[1]


def test_a_copy_is_a_new_rack_beside_an_aisle():
    floor = floor_of("vv. ... ... ..@")
    copied = copy_of(floor, Box(1, 1, 1, 3).cells(), floor).beside_itself().put_down()
    assert [(rack.id, rack.name, rack.bays[0].cell) for rack in copied.racks] == [
        (1, "A", (1, 1)),
        (2, "B", (3, 1)),
    ]


def test_what_cannot_fit_is_refused():
    floor = floor_of("vvv ...")
    with pytest.raises(InputError, match="does not fit"):
        lift(floor, Box(1, 1, 1, 3).cells()).rotated()
    with pytest.raises(InputError, match="no free room"):
        copy_of(floor, Box(1, 1, 1, 3).cells(), floor).beside_itself()


def test_resizing_loses_nothing():
    floor = aisle_floor()
    larger = resizing.resize(floor, 2, 3, 1, 0)
    assert codes(larger) == codes(floor)
    assert resizing.resize(larger, -2, -3, -1, 0) == floor
    with pytest.raises(InputError, match="The bay at row 2, column 9 would be lost"):
        resizing.resize(floor, 0, 0, 0, -1)


def test_an_inserted_row_is_a_cross_aisle_within_the_walls():
    floor = floor_of("#>.# #>.# ##@#")
    cut = resizing.insert_line(floor, resizing.ROWS, 2)
    assert shown(cut) == "#>.# #..# #>.# ##@#"
    assert codes(cut) == codes(floor)
    assert resizing.delete_line(cut, resizing.ROWS, 2) == floor
    with pytest.raises(InputError, match="start point at row 3, column 3 would be lost"):
        resizing.delete_line(floor, resizing.COLUMNS, 3)


def test_blocked_slots_go_with_their_shelf():
    floor = racks.set_blocked(floor_of("vv .."), {(1, 2)}, [(1, 1), (2, 2)], True)
    assert len(floor.slots) == 6
    lower = racks.change_racks(floor, floor.racks, lambda rack: replace(rack, shelves=1))
    assert lower.racks[0].blocked == {(2, 1, 1)}


@pytest.mark.parametrize(
    "series", ["Y Z AA", "R09 R10 R11", "3 4 5", "SMT-A SMT-B SMT-C", "1A 1B 1C", "DRY DRY_2 DRY_3"]
)
def test_names_follow_on(series):
    wanted = [name.replace("_", " ") for name in series.split()]
    assert list(islice(names.free_names([], wanted[0]), 3)) == wanted


def test_codes_sort_naturally_in_the_order_of_the_bays():
    rack = replace(aisle_floor(length=12).racks[0], codes=CodePattern(bay=Numbering()))
    in_order = [rack.code(slot) for bay in rack.bays for slot in rack.slots(bay)]
    assert natsorted(reversed(in_order)) == in_order != sorted(in_order)


@pytest.mark.parametrize(
    "floor",
    [
        floor_templates.parallel_aisles(),
        floor_templates.parallel_aisles(1, 1, 5),
        floor_templates.perimeter(),
        floor_templates.perimeter(3, 3),
        floor_templates.open_grid(),
    ],
)
def test_templates_have_no_faults(floor):
    assert floor_faults(floor) + code_faults(floor) == []


def test_another_floor_takes_parts_over_by_code_not_by_rack_id():
    old = floor_of("vv .@ ^^")
    in_a, in_b = Slot(1, 2, 1, 1), Slot(2, 1, 2, 2)
    layout = {"P1": (in_a,), "P2": (in_b,)}
    scenario = small_scenario(floor=old, plan=Plan(layout), today=layout, pins={"P2": in_b})
    new = racks.rename(old, old.racks, "B")  # A is gone, and B is now the first rack

    kept = replacing.with_floor_by_codes(scenario, new)
    assert kept.held_today == kept.plan.layout == {"P2": (kept.pins["P2"],)}
    assert [reel.elsewhere for reel in kept.to_put_away["P1"]] == [old.code(in_a)]
    assert kept.floor.code(kept.pins["P2"]) == old.code(in_b)
    assert kept.floor.bay_of(kept.pins["P2"]).cell == (1, 1)

    alone = replacing.with_floor_alone(scenario, new)
    assert (alone.plan, alone.today, alone.pins) == (None, None, {})
    assert not any(map(alone.floor.has_slot, old.slots))
