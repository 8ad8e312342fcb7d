"""Small plants for tests."""

import random
from dataclasses import replace

from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.sample import generate_demand


def aisle_floor(aisles=3, length=4, shelves=2, positions=2):
    cross = "..." * aisles
    lines = [cross, *[">.<" * aisles] * length, "@" + cross[1:]]
    return floor_from_grid(lines, shelves=shelves, positions=positions)


def open_floor(rows, columns):
    return floor_from_grid([*["#" + "o" * columns] * (rows - 1), "@" + "o" * columns])


def board(name, parts, builds=1.0):
    return Board(name, tuple(Line(part) for part in parts), builds)


def random_demand(seed, boards=8, parts=40, most_lines=10):
    dice = random.Random(seed)
    numbers = [f"P{number}" for number in range(parts)]
    return Demand(
        tuple(
            board(f"B{n}", dice.sample(numbers, dice.randint(2, most_lines)), dice.randint(1, 20))
            for n in range(boards)
        )
    )


def small_scenario(seed=1, **changes):
    return Scenario("Test", **{"floor": aisle_floor(), "demand": random_demand(seed), **changes})


def mixed_scenario(seed):
    """With two storage classes, a blocked slot, wide parts and a pin."""
    floor, demand = aisle_floor(), random_demand(seed)
    *plain, dry = floor.racks
    plain[1] = replace(plain[1], blocked=frozenset({(2, 1, 1)}))
    floor = replace(floor, racks=(*plain, replace(dry, storage_class="Dry")))
    pinned, *others = demand.picks
    parts = [Part(number, slots=2 + k % 2) for k, number in enumerate(others[:5])]
    parts += [Part(n, slots=1 + (k == 0), storage_class="dry") for k, n in enumerate(others[5:10])]
    demand = replace(demand, part_list={part.number: part for part in parts})
    return Scenario("Test", floor, demand, pins={pinned: floor.slots[40]})


def dense_store():
    """70% full, in no order, with dead stock."""
    floor, demand = aisle_floor(3, 3, 5, 16), generate_demand(40, 750, seed=5)
    parts = [*demand.picks, *(f"Old {number}" for number in range(250))]
    slots = random.Random(1).sample(floor.slots, len(parts))
    return Scenario("", floor, demand, today={p: (s,) for p, s in zip(parts, slots, strict=True)})
