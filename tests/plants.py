"""Small plants for tests."""

import random

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario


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
