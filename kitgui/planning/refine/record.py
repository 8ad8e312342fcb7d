"""The best assignment that a search has met."""

from collections.abc import Callable

from kitgui.planning.problem import Problem
from kitgui.planning.refine.lane import Lane
from kitgui.routing.compiled import Ints

# Gets the best assignment so far and its metres per kit; the same array until there is a better.
Watcher = Callable[[Ints, float], None]


class Record:
    def __init__(self, problem: Problem, first: Lane, watch: Watcher) -> None:
        self._problem, self._watch = problem, watch
        self._cost = float("inf")
        first.polish_all()
        self.offer([first])

    def offer(self, lanes: list[Lane]) -> None:
        """Lanes on the finest level, or none. The watcher is called either way."""
        for lane in lanes:
            cost = lane.cost(self._problem.stop_cost)
            if cost < self._cost - 1e-9:
                self._cost, self._metres = cost, lane.cost() * self._problem.floor.cell_m
                self.assignment = lane.assignment.copy()
        self._watch(self.assignment, self._metres)
