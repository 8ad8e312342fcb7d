"""Generated plants with perfect clusters, after the paper's Appendix B."""

import random
from dataclasses import replace

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import Clustering
from kitgui.model.project import Scenario

ROWS, COLUMNS = 15, 20
FEWEST_PARTS, MOST_PARTS, SLOTS_PER_CLUSTER = 10, 19, 15
BOARDS_PER_CLUSTER, MOST_BUILDS = 5, 30
DROPPED_SHARE, POPULAR_PARTS, STRAY_PARTS = 0.2, 12, 3


def perfect_plant(seed: int, slots: int = ROWS * COLUMNS) -> tuple[Demand, Clustering]:
    """A cluster for every 15 slots, each of whose boards uses all of its parts and no other."""
    rng = random.Random(seed)
    count = max(1, slots // SLOTS_PER_CLUSTER)
    while True:
        sizes = [min(slots, rng.randint(FEWEST_PARTS, MOST_PARTS)) for _ in range(count)]
        if sum(sizes) <= slots:
            break
    lines = [tuple(Line(f"P{n}-{k + 1}") for k in range(size)) for n, size in enumerate(sizes, 1)]
    homes = [*range(count), *rng.choices(range(count), k=(BOARDS_PER_CLUSTER - 1) * count)]
    boards = tuple(
        Board(f"B{number}", lines[home], rng.randint(1, MOST_BUILDS))
        for number, home in enumerate(homes, 1)
    )
    return Demand(boards), Clustering(
        {board.name: home + 1 for board, home in zip(boards, homes, strict=True)},
        {line.part: n for n, own in enumerate(lines, 1) for line in own},
        1.0,
    )


def appendix_b(seed: int, *, blurred: bool = False) -> Scenario:
    """100 boards in 20 clusters on an open floor of 15 x 20.

    On perfect clusters neither β nor a common area changes anything. Once `blurred`, each board
    lacks about a fifth of its cluster's parts and uses up to three of a dozen popular ones.
    """
    demand, _ = perfect_plant(seed)
    if blurred:
        rng = random.Random(seed)
        popular = [Line(part) for part in rng.sample(list(demand.picks), POPULAR_PARTS)]

        def blur(board: Board) -> Board:
            kept = [line for line in board.lines if rng.random() > DROPPED_SHARE]
            strays = rng.sample(popular, rng.randint(0, STRAY_PARTS))
            return replace(board, lines=tuple(dict.fromkeys(kept + strays)))

        demand = Demand(tuple(map(blur, demand.boards)))
    grid = [*["#" + "o" * COLUMNS] * (ROWS - 1), "@" + "o" * COLUMNS]
    return Scenario("Appendix B", floor_from_grid(grid), demand)
