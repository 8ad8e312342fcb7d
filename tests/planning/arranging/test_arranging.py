import random
from dataclasses import replace
from itertools import product

import pytest

from kitgui.model.arrangement import RackLimits, usually_fixed
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.faults import floor_faults, reachable_cells
from kitgui.model.floor import Box, neighbours
from kitgui.model.floor_edits.facing import CLOCKWISE
from kitgui.model.floor_edits.placing import front_cells, placed
from kitgui.model.floor_edits.racks import with_racks
from kitgui.model.grid import floor_from_grid
from kitgui.model.rack_types import DRY_CABINET, REEL_RACK
from kitgui.model.rooms import room_with_rows
from kitgui.model.settings import Labour, RoutePolicy, Settings
from kitgui.planning.arranging.arrays import COST
from kitgui.planning.arranging.chain import Chain
from kitgui.planning.arranging.room import RoomArrays
from kitgui.planning.arranging.search import arrange_racks
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import measure_travel
from tests.plants import board, random_demand

LONG_RACKS = ["..vvv...#", ".........", ">...#...<", ">.......<", "...oo...<", "@....^^.."]
PLAIN = Settings()


def stocked(floor, seed=1):
    demand, dice = random_demand(seed, boards=6, parts=25, most_lines=7), random.Random(seed)
    return floor, demand, {part: (dice.choice(floor.slots),) for part in demand.picks}


def arranged(store, settings=PLAIN, iterations=6, **limits):
    return arrange_racks(*store, settings, RackLimits(**limits), iterations=iterations)


def is_sound(floor):
    cells = [cell for rack in floor.racks for cell in rack.cells()]
    room = Box(1, 1, floor.rows, floor.columns).cells()
    return (
        len({*cells}) == len(cells)
        and {*cells} <= room - floor.walls - {floor.io}
        and not floor_faults(floor)
        and reachable_cells(floor, floor.io) == {*filter(floor.is_walkable, room)}
    )


def reached_by_a_cart(floor, side):
    """The cells that a square sweeps, when it is pushed from the bottom left corner."""

    def square(cell):
        return Box(*cell, cell[0] + side - 1, cell[1] + side - 1).cells()

    corners = [(floor.rows - side + 1, 1)]
    for corner in corners:
        fresh = set(neighbours(corner)).difference(corners)
        corners += [cell for cell in fresh if all(map(floor.is_walkable, square(cell)))]
    return set().union(*map(square, corners))


@pytest.mark.parametrize("seed", [1, 2])
def test_the_one_best_move_is_that_of_brute_force(seed):
    floor, demand, layout = store = stocked(floor_from_grid(["..vv.", ".....", "@#.>."]), seed)
    places = product(floor.racks, Box(1, 1, 3, 5).cells(), CLOCKWISE)
    floors = filter(is_sound, (with_racks(floor, [placed(*place)]) for place in places))
    least = min(measure_travel(one, demand, layout).metres_per_kit for one in floors)
    found = arranged(store, most_racks=1)
    assert found.after.metres_per_kit == pytest.approx(least)
    assert len(found.moved) == 1


@pytest.mark.parametrize(
    ("policy", "cart"), [*((policy, 0) for policy in RoutePolicy), (RoutePolicy.SHORTEST, 2)]
)
def test_long_racks_move_whole_and_the_figure_is_the_routed_one(policy, cart):
    floor, demand, layout = store = stocked(floor_from_grid(LONG_RACKS))
    settings = Settings(route_policy=policy, labour=Labour(cart_reels=cart), count_stop_time=True)
    found = arranged(store, settings, most_racks=3, fixed=frozenset({1}))
    assert is_sound(found.floor)
    assert (found.floor.io, found.floor.walls) == (floor.io, floor.walls)
    assert 0 < len(found.moved) <= 3
    assert {"A", "D"}.isdisjoint(rack.name for rack in found.moved)  # fixed, and walked through
    assert [*map(found.floor.code, found.floor.slots)] == [*map(floor.code, floor.slots)]
    routed = measure_travel(found.floor, demand, layout, policy, cart).kitting(settings.labour)
    assert found.after == routed
    assert found.after.beats(found.before, settings)


@pytest.mark.parametrize("aisle_m", [0.8, 1.2])
def test_a_cart_reaches_the_whole_front_of_racks_of_any_size(aisle_m):
    floor = room_with_rows(7.2, 6.4, rows=2, in_a_row=3)
    deep = replace(floor.racks[0], bay_depth=2, storage_class=DRY_CABINET.storage_class)
    floor = with_racks(floor, [deep])
    found = arranged(stocked(floor), aisle_m=aisle_m, move_start=True)
    assert is_sound(found.floor)
    assert found.start_moves
    assert found.moved
    swept = reached_by_a_cart(found.floor, round(aisle_m / 0.4))
    assert all(swept.issuperset(front_cells(rack)) for rack in found.floor.racks)
    assert usually_fixed(floor) == {deep.id}


def test_an_aisle_that_is_too_narrow_today_gets_no_narrower():
    floor = room_with_rows(6.0, 3.2, rows=4, in_a_row=4, kind=REEL_RACK)
    found = arranged(stocked(floor), iterations=12, aisle_m=2.0)
    assert found.moved
    assert found.no_room_to_spare
    assert floor.bay_over.keys() == found.floor.bay_over.keys()
    assert "no room to spare" in found.verdict


def test_the_running_cost_is_that_of_a_recount():
    floor, demand, layout = stocked(floor_from_grid(LONG_RACKS))
    arrays = RoomArrays(floor, RackLimits(move_start=True), PLAIN)
    trips = arrays.trips(measure_travel(floor, demand, layout).routes, layout)
    chain = Chain(arrays, trips, arrays.room.home, seed=1)
    for _ in range(4):
        chain.run_slice(2.0)
        now = arrays.floor_with(chain.poses)
        cells = [now.io, *(bay.stop for rack in now.racks for bay in rack.bays)]
        steps = map_of(now).steps_between(cells, cells)
        tours = [tour[:n] for tour, n in zip(chain.state.tours, trips.lengths, strict=True)]
        lengths = [steps[tour, [*tour[1:], tour[0]]].sum() for tour in tours]
        assert is_sound(now)
        assert chain.state.figures[COST] == pytest.approx(trips.weights @ lengths, abs=0.03)


def test_a_room_that_cannot_be_bettered_stays_as_it_is():
    floor = floor_from_grid(["v...", "@..<"])
    found = arranged((floor, Demand((board("B", "a"),)), {"a": floor.slots[:1]}))
    assert found.changes_nothing
    assert found.verdict.startswith("No better arrangement")


def test_a_seed_repeats_and_stop_gives_an_answer():
    store = stocked(floor_from_grid(LONG_RACKS))
    assert arranged(store) == arranged(store)
    found = arrange_racks(*store, PLAIN, RackLimits(), 600, stopped=lambda: True)
    assert found.changes_nothing
    assert not found.no_room_to_spare


@pytest.mark.parametrize(
    ("grid", "limits", "message"),
    [
        (["v#v", "@#."], {}, "row 1, column 3 cannot be reached"),
        (["v.v", "@.."], {"fixed": frozenset({1, 2})}, "No rack may move"),
        (["@oo"], {}, "No rack may move"),
        (["v.v", "@.."], {"most_racks": 0}, "Nothing may move"),
    ],
)
def test_what_cannot_be_arranged_gets_a_plain_message(grid, limits, message):
    with pytest.raises(InputError, match=message):
        arranged(stocked(floor_from_grid(grid)), **limits)
