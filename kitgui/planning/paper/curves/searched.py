"""Anneals one strand to bring μ, σ and λ nearest their ideal."""

import math
from collections.abc import Iterator

import numpy as np

from kitgui.kernels.decorators import Floats, Ints, Steps, bare_kernel
from kitgui.kernels.randomness import RandomState, below, chance, new_random_state
from kitgui.planning.paper.curves.factors import strand_factors
from kitgui.planning.paper.curves.paths import Path, Paths

NEIGHBOURS = 8
LONGEST_CHANGE = 160  # sites; a move costs time for each
SLICE_MOVES = 20_000
MOVES_PER_SITE, LEAST_SLICES, MOST_SLICES = 1_500, 10, 60
HOT, COLD = 2.0, 0.01  # in cells of one gap


def searched_paths(paths: Paths, start: Path) -> Iterator[Path]:
    """Yields the best path so far after each slice of work, the same on every run."""
    best, count = start, len(start)
    yield best
    if count < 4:
        return
    nearest = np.empty((count, min(NEIGHBOURS, count - 1)), dtype=np.int32)
    for site, stop in enumerate(paths.stops):
        nearest[site] = np.argsort(paths.steps[stop, paths.stops], kind="stable")[1:][:NEIGHBOURS]
        if site % 200 == 199:
            yield best
    order = np.array(start, dtype=np.int32)
    place, scratch = np.argsort(order).astype(np.int32), np.empty_like(order)
    away = (paths.away - paths.away.min() + 1).astype(np.float64)
    least, random_state = strand_factors(paths.steps, paths.stops[order]).flaw, new_random_state(1)
    slices = min(MOST_SLICES, max(LEAST_SLICES, count * MOVES_PER_SITE // SLICE_MOVES))
    for heat in np.geomspace(HOT, COLD, slices) / count:
        _anneal(paths.steps, paths.stops, away, nearest, order, place, scratch, heat, random_state)
        flaw = strand_factors(paths.steps, paths.stops[order]).flaw
        if flaw < least:
            best, least = order.tolist(), flaw
        yield best


@bare_kernel
def _anneal(
    steps: Steps,
    stops: Ints,
    away: Floats,
    nearest: Ints,
    order: Ints,
    place: Ints,
    changed: Ints,
    heat: float,
    random_state: RandomState,
) -> None:
    """A move makes two near sites neighbours, by turning round or shifting what lies between."""
    count = len(order)
    length = squares = all_away = 0.0
    for index in range(count):
        gap = float(steps[stops[order[max(index - 1, 0)]], stops[order[index]]])
        length, squares, all_away = length + gap, squares + gap * gap, all_away + away[index]
    g = 2 * all_away / (count * (count + 1))
    for _ in range(SLICE_MOVES):
        site = below(random_state, count)
        other = nearest[site, below(random_state, nearest.shape[1])]
        side, shift = below(random_state, 2), below(random_state, 7) - 3
        low, high = min(place[site], place[other]) + side, max(place[site], place[other]) + side
        if below(random_state, 16) == 0:  # the end, which has no neighbour to be brought to
            high = count + 0
        size = high - low
        # The start stays by the I/O point, where the busiest cluster belongs.
        if low == 0 or size < 2 or size > LONGEST_CHANGE or abs(shift) >= size:
            continue
        new_length, new_squares, off_line = length, squares, 0.0
        for index in range(size):
            source = (index + shift + size) % size if shift else size - 1 - index
            changed[low + index] = order[low + source]
            ideal = g * (low + index + 1)
            off_line += abs(away[order[low + source]] - ideal) - abs(
                away[order[low + index]] - ideal
            )
        for index in range(low, min(high + 1, count)):
            a = changed[index - 1] if index > low else order[index - 1]
            b = changed[index] if index < high else order[index]
            new = float(steps[stops[a], stops[b]])
            old = float(steps[stops[order[index - 1]], stops[order[index]]])
            new_length, new_squares = new_length + new - old, new_squares + new * new - old * old
        sigma = math.sqrt(max(0.0, squares * (count - 1) / length**2 - 1))
        new_sigma = math.sqrt(max(0.0, new_squares * (count - 1) / new_length**2 - 1))
        worse = (new_length - length) / (count - 1) + new_sigma - sigma + off_line / all_away
        if worse < -heat * math.log(chance(random_state)):
            length, squares = new_length, new_squares
            for index in range(low, high):
                order[index] = changed[index]
                place[changed[index]] = index
