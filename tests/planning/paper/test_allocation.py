"""The theorems, against brute force."""

import random
from dataclasses import replace
from itertools import accumulate, pairwise, permutations, product

import numpy as np
import pytest

from kitgui.model.demand import Part
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.settings import Allocation, PaperSettings
from kitgui.planning.base.problem import Problem
from kitgui.planning.paper.allocation import equal_zones, matched_curves
from kitgui.planning.paper.curve_travel import least_metres, metres_along_curve
from kitgui.planning.paper.matrix import Matrix
from kitgui.planning.paper.placement import Placer
from tests.planning.paper.cases import labels, perfect_clusters
from tests.plants import aisle_floor, board, open_floor


def _laid(floor, demand, clusters, curve, **settings):
    """The cell of each part, and the cells walked along the curve by all kits."""
    problem, matrix = Problem(Scenario("", floor, demand)), Matrix(demand)
    placer = Placer(problem, matrix, PaperSettings(**settings))
    layout = problem.layout(placer.place(clusters, curve))
    along = metres_along_curve(floor, placer.curves.curve(curve), matrix, clusters, layout)
    cells = {part: floor.bay_of(slots[0]).cell for part, slots in layout.items()}
    return cells, along * matrix.uses.builds.sum()


def _racks(gaps, length):
    """Straight racks with walls between, and the steps from the I/O point to their mouths."""
    lines, offsets = ["@" + "o" * length], [0]
    for gap in gaps:
        lines += ["." + "#" * length] * gap + ["." + "o" * length]
        offsets.append(len(lines) - 1)
    return floor_from_grid(lines), offsets


def _least_on_racks(sizes, builds, offsets):
    def travel(order, racks):
        ends, total = list(offsets), 0
        for n, rack in zip(order, racks, strict=True):
            ends[rack] += sizes[n]
            total += 2 * builds[n] * ends[rack]
        return total

    choices = list(product(range(len(offsets)), repeat=len(sizes)))
    return min(
        travel(order, racks) for order in permutations(range(len(sizes))) for racks in choices
    )


def _numbers(rng, count, most):
    return [rng.randint(1, most) for _ in range(count)]


@pytest.mark.parametrize("seed", range(15))
def test_theorem_1_rising_coi_is_best_on_one_rack(seed):
    rng = random.Random(seed)
    sizes, builds = _numbers(rng, 6, 6), _numbers(rng, 6, 20)
    _, travel = _laid(_racks([], 36)[0], *perfect_clusters(sizes, builds), "serpentine")
    assert travel == pytest.approx(_least_on_racks(sizes, builds, [0]))


@pytest.mark.parametrize("seed", range(10))
def test_theorem_2_the_matching_is_best_for_equal_frequencies(seed):
    rng = random.Random(seed)
    sizes, (floor, offsets) = _numbers(rng, 5, 7), _racks(_numbers(rng, 2, 5), 35)
    case = perfect_clusters(sizes, [1] * 5)
    _, travel = _laid(floor, *case, "parallel", allocation=Allocation.MATCHING)
    assert travel == pytest.approx(_least_on_racks(sizes, [1] * 5, offsets))


def test_the_matching_leaves_a_far_curve_unused():
    assert matched_curves(np.array([1.0, 2.0, 3.0]), np.array([50.0, 0.0])).tolist() == [1, 1, 1]


@pytest.mark.parametrize("seed", range(10))
def test_theorem_3_algorithm_1_is_best_for_equal_sizes(seed):
    rng = random.Random(seed)
    sizes, builds = [rng.randint(1, 5)] * 5, _numbers(rng, 5, 20)
    floor, offsets = _racks(_numbers(rng, 2, 5), 25)
    _, travel = _laid(floor, *perfect_clusters(sizes, builds), "parallel")
    assert travel == pytest.approx(_least_on_racks(sizes, builds, offsets))


def test_equal_zones_follow_frequency_and_leave_spare_room():
    case = perfect_clusters([1, 4, 2], [3, 5, 4])
    cells, _ = _laid(_racks([], 12)[0], *case, "serpentine", allocation=Allocation.EQUAL_ZONES)
    assert [cells[f"P{n}-0"][1] for n in (1, 2, 0)] == [2, 6, 10]


def test_zones_shrink_to_what_the_floor_holds():
    assert equal_zones(np.array([1.0, 8.0, 3.0]), 16).tolist() == [4, 8, 4]
    assert equal_zones(np.array([1.0, 8.0, 3.0]), 12).tolist() == [1, 8, 3]


def test_wide_parts_count_in_the_coi():
    demand, clusters = perfect_clusters([2, 3], [1, 1])
    demand = replace(demand, part_list={"P0-0": Part("P0-0", slots=3)})
    cells, _ = _laid(_racks([], 8)[0], demand, clusters, "serpentine")
    assert [cells[part][1] for part in ("P1-0", "P0-0", "P0-1")] == [2, 5, 8]


def test_the_adjusted_coi_brings_a_much_visited_cluster_forward():
    demand, _ = perfect_clusters([1], [1])
    demand = replace(demand, boards=(board("X", "ABS", 4), board("Y", "ST", 1)))
    clusters, floor = labels([1, 2], [1, 1, 2, 2]), _racks([], 4)[0]
    assert _laid(floor, demand, clusters, "serpentine")[0]["S"] == (1, 2)
    assert _laid(floor, demand, clusters, "serpentine", adjusted_coi=False)[0]["S"] == (1, 4)


def test_a_cluster_on_a_dual_curve_is_a_u():
    cells, travel = _laid(open_floor(2, 8), *perfect_clusters([6, 4], [3, 1]), "multiple dual")
    assert {cells[f"P0-{k}"] for k in range(6)} == set(product((1, 2), (2, 3, 4)))
    assert {cells[f"P1-{k}"] for k in range(4)} == set(product((1, 2), (5, 6)))
    assert travel == pytest.approx(3 * (1 + 5 + 2) + 1 * (4 + 3 + 5))


def test_a_cluster_that_meets_the_end_goes_on_in_the_nearest_slots():
    cells, _ = _laid(open_floor(3, 4), *perfect_clusters([6], [1]), "parallel")
    assert set(cells.values()) == {(3, 2), (3, 3), (3, 4), (3, 5), (2, 5), (2, 4)}


@pytest.mark.parametrize("seed", range(4))
def test_no_plan_beats_the_lower_bound(seed):
    rng = random.Random(seed)
    floor, sizes = open_floor(2, 4), rng.choice([[2, 2, 3], [3, 4], [2, 4]])
    builds = _numbers(rng, len(sizes), 9)
    demand, clusters = perfect_clusters(sizes, builds)

    def tour(cells):
        walk = [floor.io, *cells, floor.io]
        return sum(abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in pairwise(walk))

    spans = list(pairwise([0, *accumulate(sizes)]))
    least = min(
        sum(f * tour(cells[a:b]) for f, (a, b) in zip(builds, spans, strict=True))
        for cells in permutations(floor.bay_at, sum(sizes))
    )
    assert (
        0.75 * least < least_metres(floor, Matrix(demand), clusters) * sum(builds) <= least + 1e-9
    )


def test_the_lower_bound_is_not_given_where_it_does_not_hold():
    demand, clusters = perfect_clusters([2, 2], [3, 1])
    assert least_metres(open_floor(2, 4), Matrix(demand), clusters) == (3 * 4 + 1 * 6) / 4
    assert least_metres(aisle_floor(), Matrix(demand), clusters) is None
    assert least_metres(open_floor(2, 4), Matrix(demand), labels([1, 1], [1] * 4)) is None
