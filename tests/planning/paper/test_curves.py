from itertools import pairwise, product

import pytest

from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import Curve
from kitgui.model.rooms import room_with_rows
from kitgui.planning.paper.choices import CURVES
from kitgui.planning.paper.curves import Factors, curve_factors, curves_of, patterns
from kitgui.planning.paper.curves.cache import curve_cache
from tests.planning.paper.cases import L_SHAPED, random_floor
from tests.plants import aisle_floor, open_floor


def _factors(floor, name):
    return curve_factors(floor, curve_cache(floor).curve(name))


def _steps(cells):
    return [abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in pairwise(cells)]


def test_worked_values_of_the_serpentine():
    found = _factors(open_floor(8, 8), "serpentine").overall
    assert (found.mu, found.sigma) == (1, 0)
    assert (found.g, found.lambda_) == pytest.approx((0.2462, 2.6462), abs=1e-4)


def test_worked_values_of_the_moore_curve_and_its_halves():
    floor = open_floor(8, 8)
    (loop,) = curve_cache(floor).curve("Moore").strands
    backwards = curve_factors(floor, Curve("", ((loop[0], *loop[:0:-1]),)))
    halves = [strand.lambda_ for strand in _factors(floor, "Moore halves").strands]
    assert _factors(floor, "Moore").overall.lambda_ == pytest.approx(4.2207, abs=1e-4)
    assert backwards.overall.lambda_ == pytest.approx(4.9423, abs=1e-4)
    assert halves == pytest.approx([1.5227, 1.6435], abs=1e-4)


def test_parallel_racks_and_single_stops_are_ideal():
    assert set(_factors(aisle_floor(3, 4), "parallel").strands) == {Factors(stops=4)}
    assert _factors(floor_from_grid([">.<", "#@#"]), "serpentine").overall == Factors()


def test_both_sides_of_a_stop_count_once():
    found = _factors(aisle_floor(2, 3), "serpentine").overall
    assert (found.stops, found.mu) == (6, pytest.approx((1 + 1 + 5 + 1 + 1) / 5))


@pytest.mark.parametrize(
    "pattern", [patterns.square_in_time, patterns.diagonal, patterns.hilbert, patterns.moore]
)
def test_patterns_fill_any_rectangle(pattern):
    for rows, columns in product(range(1, 14), repeat=2):
        assert sorted(pattern(rows, columns)) == list(product(range(rows), range(columns)))


def test_hilbert_never_jumps_and_moore_closes():
    for rows, columns in product(range(2, 21), repeat=2):
        assert sum(_steps(patterns.hilbert(rows, columns))) <= rows * columns
        if rows % 2 == columns % 2 == 0:
            loop = patterns.moore(rows, columns)
            assert set(_steps([*loop, loop[0]])) == {1}


@pytest.mark.parametrize("shape", ["serpentine", "square-in-time", "Hilbert", "Moore"])
def test_dual_strands_run_side_by_side_without_a_jump(shape):
    left, right = curve_cache(open_floor(8, 8)).curve(f"dual {shape}").strands
    assert set(_steps(left)) == set(_steps(right)) == {1}
    assert _steps([left[0], right[0]]) == _steps([left[-1], right[-1]]) == [1]


def test_an_odd_row_far_from_the_door_gets_a_single_curve():
    strands = curve_cache(open_floor(5, 6)).curve("dual serpentine").strands
    assert len(strands) == 3
    assert strands[2] == tuple((1, column) for column in range(2, 8))


@pytest.mark.parametrize("aisle", [">.<", ">..<"])
def test_the_two_faces_of_an_aisle_are_the_two_strands(aisle):
    floor = floor_from_grid([aisle] * 3 + ["@" + "." * (len(aisle) - 1)])
    (track,) = curve_cache(floor).tracks("multiple dual")
    assert [{column for _, column in strand} for strand in track.strands] == [{1}, {len(aisle)}]
    assert [row for row, _ in track.bays] == [3, 3, 2, 2, 1, 1]


@pytest.mark.parametrize(
    "floor",
    [floor_from_grid(L_SHAPED), open_floor(1, 1), open_floor(7, 5), *map(random_floor, range(25))],
)
def test_every_curve_passes_every_bay_once(floor):
    curves = curves_of(floor)
    assert [curve.name for curve in curves] == list(CURVES)
    for curve in curves:
        assert all(curve.strands)
        assert sorted(bay for strand in curve.strands for bay in strand) == sorted(floor.bay_at)
        assert curve_factors(floor, curve).overall.mu >= 1


@pytest.mark.parametrize("floor", [floor_from_grid(L_SHAPED), open_floor(8, 8)])
def test_the_searched_curve_is_nearer_the_ideal_than_any_other_of_one_strand(floor):
    flaws = {
        c.name: curve_factors(floor, c).overall.flaw
        for c in curves_of(floor)
        if len(c.strands) == 1
    }
    assert flaws.pop("searched") < min(flaws.values())


def test_rows_drawn_to_scale_are_ideal_parallel_racks():
    floor = room_with_rows(10, 6, 4, 5)
    curve = next(curve for curve in curves_of(floor) if curve.name == "parallel")
    factors = curve_factors(floor, curve).overall
    assert floor.racks[0].bay_width > 1
    assert (factors.mu, factors.sigma) == (1, 0)
