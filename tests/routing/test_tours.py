from itertools import pairwise, permutations

import numpy as np
import pytest

from kitgui.model.floor import neighbours
from kitgui.model.grid import floor_from_grid
from kitgui.routing.floor_map import FloorMap
from kitgui.routing.tours import shorten_tour
from tests.plants import aisle_floor, open_floor

MAZE = floor_from_grid(["vvv#vv", "...#..", ".#.#.<", ".#....", "@#^^^^"])
FLOORS = [aisle_floor(5, 9), open_floor(7, 9), MAZE]


def length(steps, tour):
    return sum(int(steps[a, b]) for a, b in pairwise([*tour, tour[0]]))


def exact_length(steps, stops):
    """Held and Karp's recursion."""
    rest = range(1, len(stops))
    d = steps[np.ix_(stops, stops)].astype(int).tolist()
    paths = {(1 << k, k): d[0][k] for k in rest}
    for _ in range(len(stops) - 2):
        longer = {}
        for (seen, last), walked in paths.items():
            for k in (k for k in rest if not seen >> k & 1):
                key = seen | 1 << k, k
                longer[key] = min(longer.get(key, 10**9), walked + d[last][k])
        paths = longer
    return min(walked + d[last][0] for (_, last), walked in paths.items())


@pytest.mark.parametrize("floor", FLOORS)
@pytest.mark.parametrize("count", range(1, 8))
def test_small_tours_match_brute_force(floor, count):
    steps = FloorMap(floor).steps
    stops = np.random.default_rng(count).permutation(len(steps))[:count].astype(np.int32)
    best = min(length(steps, [stops[0], *rest]) for rest in permutations(stops[1:]))
    assert shorten_tour(steps, stops, 100, 1) == best


@pytest.mark.parametrize("floor", FLOORS[:2])
@pytest.mark.parametrize("seed", range(5))
def test_tours_of_twelve_stops_are_optimal(floor, seed):
    steps = FloorMap(floor).steps
    stops = np.random.default_rng(seed).permutation(len(steps))[:12].astype(np.int32)
    assert shorten_tour(steps, stops.copy(), 300, 1) == exact_length(steps, stops)


@pytest.mark.parametrize("seed", range(20))
def test_the_length_is_that_of_the_tour_returned(seed):
    steps, random = FloorMap(FLOORS[seed % 2]).steps, np.random.default_rng(seed)
    before = random.permutation(len(steps))[: random.integers(4, 45)].astype(np.int32)
    after = before.copy()
    claimed = shorten_tour(steps, after, seed * 10, seed)
    assert (after[0], sorted(after)) == (before[0], sorted(before))
    assert claimed == length(steps, after) <= length(steps, before)


def test_distances_go_round_walls():
    floor_map = FloorMap(MAZE)
    assert floor_map.steps_between([(5, 1)], [(2, 3), (2, 6), (5, 1)]).tolist() == [[5, 12, 0]]


def test_a_walk_steps_from_cell_to_cell():
    walk = FloorMap(MAZE).walk([(5, 1), (2, 6), (2, 6), (5, 1)])
    assert len(walk) == 25
    assert all(b in neighbours(a) and MAZE.is_walkable(b) for a, b in pairwise(walk))
