"""Taking back the moves that gain nothing."""

from collections.abc import Callable

import numpy as np

from kitgui.planning.problem import NOWHERE, Problem
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.levels import finest_level
from kitgui.planning.refine.state import EMPTY, copy_state, needs_of, room_of
from kitgui.planning.refine.swaps import Terms
from kitgui.routing.compiled import Ints

# Moves that are routed anew one by one, at about 2,000 a second: after a search, and for a list.
_QUICKLY, THOROUGHLY = 500, 2_500


def without_idle_moves(
    problem: Problem,
    home: Ints,
    assignment: Ints,
    stopped: Callable[[], bool],
    most_rerouted: int = _QUICKLY,
) -> Ints:
    """Send home every part that can change places with the one now there, at no cost."""
    if stopped() and (assignment != home).sum() > _QUICKLY:
        return assignment
    needs, room = needs_of(problem, home), room_of(problem, finest_level(problem.map))
    lane, trial = Lane(needs, room, assignment, 1), Lane(needs, room, assignment, 2)
    lane.polish_all()
    stop_cost = problem.stop_cost * np.sign(lane.pick_counts, dtype=np.float64)
    homeward = Terms(0.0, stop_cost, 1e-6, lane.moved, 0.0, 0.0, 1.0)
    before = lane.moved + 1
    while lane.moved < before:
        before = lane.moved
        lane.run(homeward, 3 * len(needs.draw))
        if before > lane.moved or before > most_rerouted:
            continue
        # Some returns are free only on another tour.
        for part in np.flatnonzero(lane.assignment != home).tolist():
            returned = None if stopped() else _returned(problem, lane, part)
            if returned is None:
                continue
            copy_state(lane.state, trial.state)
            trial.adopt(returned)
            for changed in np.flatnonzero(returned != lane.assignment).tolist():
                trial.polish_tours_of(changed)
            if trial.cost(problem.stop_cost) <= lane.cost(problem.stop_cost) + 1e-9:
                lane, trial = trial, lane
    return lane.assignment


def _returned(problem: Problem, lane: Lane, part: int) -> Ints | None:
    """With the part at home, if that is free or can be had in exchange."""
    home, width = int(lane.needs.home[part]), lane.needs.width
    if problem.pinned[part] != NOWHERE or not problem.fits(part, home):
        return None
    returned = lane.assignment.copy()
    for other in set(lane.state.slot_part[home : home + width[part]].tolist()) - {EMPTY, part}:
        if problem.pinned[other] != NOWHERE or (returned[other], width[other]) != (
            home,
            width[part],
        ):
            return None
        returned[other] = returned[part]
    returned[part] = home
    return returned
