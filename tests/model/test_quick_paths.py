"""The short cuts for large plants give what the plain way gives."""

import random
from dataclasses import replace

from kitgui.model import faults
from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.floor_templates import parallel_aisles
from kitgui.model.project import Scenario

FLOOR = parallel_aisles(2, 2, 2, shelves=2, positions=3)
PARTS = [f"p{number}" for number in range(8)]


def untidy_case(seed):
    draw = random.Random(seed)

    def odd(value, usual):
        return value if draw.random() < 0.2 else usual

    def layout():
        return {part: tuple(draw.sample(FLOOR.slots, odd(draw.randrange(4), 1))) for part in PARTS}

    racks = tuple(
        replace(
            rack,
            storage_class=odd(draw.choice(["Dry", "dry "]), ""),
            leave_as_is=odd(True, False),
            blocked=odd(frozenset({(1, 1, 2), (9, 1, 1), (1, 5, 1)}), frozenset()),
        )
        for rack in FLOOR.racks
    )
    listed = {p: Part(p, "", odd(2, 1), odd("DRY", ""), odd(True, False)) for p in PARTS[::2]}
    demand = Demand((Board("A", tuple(map(Line, PARTS[:6]))),), listed)
    pins = odd({"p1": draw.choice(FLOOR.slots)}, {})
    return Scenario("", replace(FLOOR, racks=racks), demand, today=layout(), pins=pins), layout()


def test_parts_that_are_passed_over_have_no_fault(monkeypatch):
    cases = [untidy_case(seed) for seed in range(300)]
    quick = [faults.layout_faults(*case) for case in cases]
    monkeypatch.setattr(faults, "_doubtful_parts", lambda scenario, placed, holders: placed)
    assert quick == [faults.layout_faults(*case) for case in cases]


def test_slots_are_counted_and_missed_as_they_are_listed():
    for seed in range(30):
        floor = untidy_case(seed)[0].floor
        assert sum(rack.slot_count for rack in floor.racks) == len(floor.slots)
        for _ in range(2):  # the second time from memory
            assert floor.missing_slots(FLOOR.slots) == set(FLOOR.slots) - set(floor.slots)


def test_picks_and_board_counts_follow_each_edit():
    one, two = Board("A", (Line("x"), Line("y")), 2), Board("B", (Line("x"),), 3)
    assert Demand((one, two), on_feeders=frozenset("y")).picks == {"x": 5, "y": 0}
    assert Demand((one, two)).picks == {"x": 5, "y": 2}
    assert Demand((one, replace(two, builds=4))).picks == {"x": 6, "y": 2}
    assert Demand((one, two)).board_counts == {"x": 2, "y": 1}
    assert Demand((one,)).board_counts == {"x": 1, "y": 1}
