"""Small random cases, and the paper's definitions written out plainly."""

import random
from dataclasses import replace

import numpy as np

from kitgui.model.demand import Demand
from kitgui.model.faults import floor_faults, reachable_cells
from kitgui.model.grid import floor_from_grid
from kitgui.planning.paper.matrix import Labels
from tests.plants import board

L_SHAPED = [
    "vvvvvv######",
    "......######",
    ".^#^^.######",
    ".vvvv.#>.<>.",
    "......#>.<#.",
    "^^#^^.#>.<>.",
    "#####.......",
    "########@###",
]


def labels(boards, parts):
    return Labels(np.array(boards, dtype=np.int32), np.array(parts, dtype=np.int32))


def perfect_clusters(sizes, builds):
    """One board for each cluster."""
    boards = (
        board(f"B{n}", [f"P{n}-{k}" for k in range(size)], frequency)
        for n, (size, frequency) in enumerate(zip(sizes, builds, strict=True))
    )
    numbers = np.arange(1, len(sizes) + 1)
    return Demand(tuple(boards)), labels(numbers, np.repeat(numbers, sizes))


def plain_scores(demand, boards, parts, beta):
    """Gamma and efficacy, from clusters by name."""
    e = e_v = e_0 = inside = gaps = ones = 0
    for item in demand.boards:
        own = boards[item.name]
        b = sum(parts[part] == own for part in item.parts)
        v = sum(cluster == own for cluster in parts.values()) - b
        others = len({parts[part] for part in item.parts} - {own, 0})
        e, e_v, e_0 = e + item.builds * b, e_v + item.builds * v, e_0 + item.builds * others
        inside, gaps, ones = inside + b, gaps + v, ones + len(item.parts)
    return e / (e + (1 - beta) * e_v + beta * e_0) if e else 0, inside / (ones + gaps)


def random_floor(seed):
    """Walls, racks and open bays anywhere; bays that cannot be reached become wall."""
    rng = random.Random(seed)
    while True:
        rows, columns = rng.randint(1, 9), rng.randint(2, 9)
        marks = rng.choice(["....#^v<>o", "ooooo#", "...<>", "..^v#"])
        grid = [[rng.choice(marks) for _ in range(columns)] for _ in range(rows)]
        grid[rng.randrange(rows)][rng.randrange(columns)] = "@"
        floor = floor_from_grid(["".join(line) for line in grid])
        reached = reachable_cells(floor, floor.io)
        for (row, column), (_, bay) in floor.bay_at.items():
            if bay.stop not in reached:
                grid[row - 1][column - 1] = "#"
        floor = floor_from_grid(["".join(line) for line in grid], positions=rng.randint(1, 3))
        if not floor_faults(floor):
            return floor


def with_class(floor, rack_index, storage_class):
    racks = list(floor.racks)
    racks[rack_index] = replace(racks[rack_index], storage_class=storage_class)
    return replace(floor, racks=tuple(racks))
