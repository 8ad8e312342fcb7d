import random
from dataclasses import replace

import pytest

from kitgui.model.floor_edits.placing import placed, rack_box
from kitgui.model.floor_edits.racks import with_racks
from kitgui.model.floor_edits.resizing import resize
from kitgui.model.project import Scenario
from kitgui.model.rack_moves import floor_before, rack_moves, with_racks_moved
from kitgui.model.rooms import room_with_rows

ROOM = Scenario("", room_with_rows(8.0, 6.4, rows=4, in_a_row=3))


def shuffled(scenario, seed):
    racks = scenario.floor.racks
    others = random.Random(seed).sample(racks, len(racks))
    moved = [
        placed(r, rack_box(o)[:2], o.bays[0].facing) for r, o in zip(racks, others, strict=True)
    ]
    return with_racks_moved(scenario, with_racks(scenario.floor, moved))


@pytest.mark.parametrize("seed", range(5))
def test_following_the_sheet_gives_the_new_room_and_finds_each_place_free(seed):
    scenario = shuffled(shuffled(ROOM, seed), seed + 9)  # the first was never carried out
    places = {rack.name: rack_box(rack) for rack in ROOM.floor.racks}
    for name, source, target, _ in rack_moves(scenario):
        assert places.pop(name) == source
        assert target is None or target not in places.values()
        places[name] = target
    assert places == {rack.name: rack_box(rack) for rack in scenario.floor.racks}


def test_places_on_another_grid_are_not_compared():
    scenario = shuffled(ROOM, 1)
    assert floor_before(scenario) is ROOM.floor
    assert not rack_moves(replace(scenario, floor=resize(scenario.floor, 1, 0, 0, 0)))
