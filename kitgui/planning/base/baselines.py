"""The two plans that others are compared with, and the filling that they share."""

from collections.abc import Iterator

import numpy as np

from kitgui.kernels.decorators import Flags, Ints, kernel
from kitgui.model.errors import InputError
from kitgui.model.plan import Layout
from kitgui.planning.base.problem import NOWHERE, Problem


def random_assignment(problem: Problem, seed: int) -> Ints:
    random = np.random.default_rng(seed % 2**64)
    slots = random.permutation(len(problem.slot_class)).astype(np.int32)
    return fill(problem, random.permutation(len(problem.parts)).astype(np.int32), slots)


def popularity_assignment(problem: Problem) -> Ints:
    """The parts with the most picks for their room stand nearest the I/O point."""
    return fill(problem, parts_by_popularity(problem), slots_by_distance(problem))


def completed(problem: Problem, layout: Layout) -> Ints:
    """As much of the layout as fits, and the nearest free slots for the other parts."""
    start = problem.assignment(layout)
    if start.min() >= 0:
        return start
    return fill(problem, parts_by_popularity(problem), slots_by_distance(problem), start)


def parts_by_popularity(problem: Problem) -> Ints:
    return np.argsort(-problem.picks / problem.uses.part_slots, kind="stable").astype(np.int32)


def slots_by_distance(problem: Problem) -> Ints:
    stops = problem.map.stops
    away = problem.map.steps_between(stops[:1], stops)[0]
    return np.lexsort((problem.map.slot_stop, away[problem.map.slot_stop])).astype(np.int32)


def fill(problem: Problem, parts: Ints, slots: Ints, start: Ints | None = None) -> Ints:
    """Give each part in turn the first of `slots` that is free and fits it.

    Parts that have a slot in `start` (by default the pins) keep it. `slots` lists every slot.
    """
    start = problem.pinned if start is None else start
    widths = problem.uses.part_slots
    widest_first = parts[np.argsort(-widths[parts], kind="stable")]
    in_runs = np.arange(len(slots), dtype=np.int32)

    def attempts() -> Iterator[tuple[Ints, Ints, Ints]]:
        yield parts, slots, start
        # On a tight floor small parts break up the runs that wide ones need.
        yield widest_first, slots, start
        yield widest_first, in_runs, start
        yield widest_first, slots, _with_wide_reels_at_home(problem, start)

    for part_order, slot_order, placed in attempts():
        assignment = placed.copy()
        left_out = _first_fit(
            part_order, slot_order, widths, problem.part_class, problem.slot_class,
            problem.map.slot_room, problem.taken_slots(placed), assignment,
        )  # fmt: skip
        if left_out == NOWHERE:
            return assignment
    raise InputError(
        f"{problem.parts[left_out]} needs {widths[left_out]} free slots side by side, "
        "and no shelf of its storage class has that many left."
    )


def _with_wide_reels_at_home(problem: Problem, start: Ints) -> Ints:
    """Today's layout shows a way to pack them, however tight the shelves are."""
    assignment, taken = start.copy(), problem.taken_slots(start)
    widths = problem.uses.part_slots
    for reel in np.flatnonzero((start == NOWHERE) & (widths > 1)).tolist():
        home = int(problem.home[reel])
        if problem.fits(reel, home) and not taken[home : home + widths[reel]].any():
            assignment[reel], taken[home : home + widths[reel]] = home, True
    return assignment


@kernel
def _first_fit(
    parts: Ints,
    slots: Ints,
    widths: Ints,
    part_class: Ints,
    slot_class: Ints,
    slot_room: Ints,
    taken: Flags,
    assignment: Ints,
) -> int:
    """Returns the first part that finds no room, or NOWHERE."""
    cursor = np.zeros((part_class.max() + 1, widths.max() + 1), np.int32)
    for part in parts:
        kind, width = part_class[part], widths[part]
        while assignment[part] == NOWHERE:
            if cursor[kind, width] == len(slots):
                return int(part)
            first = slots[cursor[kind, width]]
            cursor[kind, width] += 1
            fits = slot_class[first] == kind and slot_room[first] >= width
            if fits and not taken[first : first + width].any():
                assignment[part] = first
                taken[first : first + width] = True
    return NOWHERE
