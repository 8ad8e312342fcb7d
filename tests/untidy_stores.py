"""Small stores with all that a real one has, and the rules that every plan for them must keep."""

import random
from collections import Counter
from dataclasses import replace

from kitgui.model.demand import Demand, Part
from kitgui.model.faults import layout_faults
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.reels import rack_class, reel_moves, reels_of
from kitgui.model.schedule import Job, Schedule
from kitgui.model.settings import Labour, RoutePolicy, Settings
from tests.plants import aisle_floor, random_demand

_ROOMS = (
    ["#vvvv#v", ".......", ".^^^#.<", ".vvv#.#", "@.....#", "^#^^###"],
    ["......#", ">.<>.<#", ">.<>.<v", ">.<>...", "..@...#", "#^^##^#"],
)


def untidy_store(seed, fullness=None, irregular=False):
    """Classes, second reels, wide reels, dead stock, pins, and a rack that is left as it is.

    Some are full to the last slot. An `irregular` one has shared slots and cramped reels too.
    """
    chance = random.Random(seed)
    floor = floor_from_grid(_ROOMS[seed % 2], shelves=3, positions=3, cell_m=1.2)
    racks = sorted(floor.racks, key=lambda rack: len(rack.bays))
    racks[0] = replace(racks[0], storage_class="Dry")
    racks[1] = replace(racks[1], leave_as_is=seed % 3 == 0)
    racks[2] = replace(racks[2], storage_class="Bins", blocked=frozenset({(1, 2, 2)}))
    floor = replace(floor, racks=tuple(sorted(racks, key=lambda rack: rack.id)))
    fullness = fullness or chance.choice([0.5, 0.8, 1.0])
    places = []
    for run in (run for rack in floor.racks for run in rack.runs()):
        while run:
            width = min(len(run), chance.choice([1] * 10 + [2, 3]))
            places += [tuple(run[:width])] * (chance.random() < fullness)
            run = run[width:]
    chance.shuffle(places)
    today, parts = {}, {}
    for place in places:
        alike = [number for number, part in parts.items() if part.slots == len(place)]
        number = chance.choice(alike) if alike and chance.random() < 0.15 else f"P{len(parts)}"
        parts.setdefault(number, Part(number, slots=len(place)))
        today[number] = today.get(number, ()) + place
    for number in chance.sample(sorted(parts), 4):
        classes = {rack_class(floor, (slot,)) for slot in today[number]}
        if len(classes) == 1:
            parts[number] = replace(parts[number], storage_class=classes.pop())
    pins = {number: today[number][0] for number in chance.sample(sorted(today), 3)}
    if irregular:
        a, b, c = chance.sample([number for number, slots in today.items() if len(slots) == 1], 3)
        today[a], parts[c] = today[b], replace(parts[c], slots=2)
        parts[a] = Part(a)
        pins = {number: today[number][0] for number in pins}
    demand = replace(random_demand(seed, 9, len(parts) * 3 // 4, 12), part_list=parts)
    labour = Labour(cart_reels=chance.choice([0, 0, 5]), shelf_seconds=(2.0, 0.0, 1.0))
    settings = Settings(
        iterations=8,
        count_stop_time=chance.random() < 0.5,
        route_policy=chance.choice(list(RoutePolicy)),
        labour=labour,
    )
    return Scenario("Store", floor, demand, settings, pins=pins, today=today)


def moves_in(scenario, layout):
    changes = reel_moves(scenario.floor, scenario.demand, scenario.today, layout)
    return [move for move in changes if move.source]


def check_harmless(scenario, layout):
    floor, today = scenario.floor, scenario.held_today
    assert layout_faults(scenario, layout) == []
    shared = Counter(slot for slots in today.values() for slot in slots)
    holders = Counter(slot for slots in layout.values() for slot in slots)
    assert all(count <= max(1, shared[slot]) for slot, count in holders.items())
    for number, slots in today.items():
        part = scenario.demand.part(number)
        old, new = (reels_of(floor, part.slots, own) for own in (slots, layout[number]))
        assert sorted(rack_class(floor, r) for r in old) == sorted(
            rack_class(floor, r) for r in new
        )
        assert all(len(reel) == part.slots for reel in new if reel not in old)
        if number in scenario.pins:
            assert layout[number] == slots
    for rack in floor.racks:
        if rack.leave_as_is:
            before, after = (
                {
                    (part, slot)
                    for part, slots in one.items()
                    for slot in slots
                    if slot.rack == rack.id
                }
                for one in (today, layout)
            )
            assert before == after


def store_with_every_lever():
    """In no order, with dead stock, jobs, a small cart, and pickers who go by location code."""
    floor, demand = aisle_floor(3, 4, 2, 2), random_demand(3, boards=8, parts=50, most_lines=12)
    boards = tuple(replace(board, builds=40 * board.builds) for board in demand.boards)
    parts = [*demand.picks, *(f"Old {number}" for number in range(45))]
    slots = random.Random(1).sample(floor.slots, len(parts))
    order = random.Random(2).choices(boards, k=12)
    jobs = tuple(Job(f"WO-{number}", board.name) for number, board in enumerate(order))
    return Scenario(
        "Busy store",
        floor,
        Demand(boards),
        Settings(iterations=8, route_policy=RoutePolicy.CODE_ORDER, labour=Labour(cart_reels=4)),
        today={part: (slot,) for part, slot in zip(parts, slots, strict=True)},
        schedule=Schedule(jobs, {"": 14}),
    )
