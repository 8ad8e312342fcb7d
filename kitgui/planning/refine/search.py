"""Refining an assignment for as long as the budget allows."""

from collections.abc import Callable

import numpy as np

from kitgui.planning.budget import Budget
from kitgui.planning.problem import Problem
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.schedule import Stage, cooling, levels_of
from kitgui.planning.refine.state import needs_of, room_of
from kitgui.planning.refine.team import Team
from kitgui.routing.compiled import Ints

# Gets the best assignment so far and its metres per kit; the same array until there is a better.
Watcher = Callable[[Ints, float], None]

_FIRST_LOOK_SECONDS_PER_LINE = 1e-4
_SHORT_COOLING_SHARE = 0.08
_REHEAT = 0.5  # for going on from a good plan: warm enough to mend it, too cool to melt it
_START_KICKED_LINES = 100_000


class Record:
    """The best assignment so far, which is never worse than the first."""

    def __init__(self, problem: Problem, lane: Lane, watch: Watcher) -> None:
        self._cell_m, self.stop_cost = problem.floor.cell_m, problem.stop_cost
        self._watch = watch
        self._cost = float("inf")
        lane.polish_all(min(30, _START_KICKED_LINES // len(lane.needs.part_boards)))
        self.offer(lane)

    def offer(self, lane: Lane) -> None:
        cost = lane.cost(self.stop_cost)
        if cost < self._cost - 1e-9:
            self._cost, self._metres = cost, lane.cost() * self._cell_m
            self.assignment = lane.assignment.copy()

    def show(self) -> None:
        self._watch(self.assignment, self._metres)


def refine(
    problem: Problem,
    start: Ints,
    budget: Budget,
    seed: int,
    watch: Watcher = lambda assignment, metres: None,
    *,
    resume: bool = False,
) -> Ints:
    """With `resume`, the start is taken to be good already, and is built on first."""
    if budget.over:
        return start
    needs, levels = needs_of(problem), levels_of(problem.map)
    record = Record(problem, Lane(needs, room_of(problem, levels[0]), start, seed), watch)
    most_picks = int(np.diff(needs.tour_start).max())

    def cool(stages: list[Stage], whole: Budget) -> None:
        assignment = record.assignment
        for stage in stages:
            if whole.stopped():
                return
            own = whole.take(stage.share)
            team.start(room_of(problem, stage.level), assignment)
            while not own.over:
                team.share(stage.terms(own.used, most_picks, record.stop_cost))
                own.tick()
                if stage.is_last:
                    record.offer(team.lanes[0])
                record.show()
            assignment = team.lanes[0].assignment

    with Team(needs, budget, seed) as team:
        if resume:
            cool(cooling(levels[:1], _REHEAT), budget.take(0.3))
        elif budget.iterations is None:
            # A long cooling is best only at its end, so short ones give Stop something to keep.
            least = _FIRST_LOOK_SECONDS_PER_LINE * len(needs.part_boards)
            for seconds in (least, _SHORT_COOLING_SHARE * budget.seconds):
                if least <= seconds <= 0.15 * budget.seconds and (
                    seconds == least or seconds > 3 * least
                ):
                    cool(cooling(levels), budget.take(1.0, seconds))
        cool(cooling(levels), budget.take(1.0))
    return record.assignment
