"""The best plans that are only so many moves away from today's layout."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from kitgui.model.errors import InputError
from kitgui.model.plan import Layout, Plan
from kitgui.model.project import Scenario
from kitgui.model.settings import Method
from kitgui.model.words import counted
from kitgui.planning.baselines import completed
from kitgui.planning.budget import Budget
from kitgui.planning.problem import NOWHERE, Problem
from kitgui.planning.refine.few_moves import refine_within
from kitgui.planning.refine.idle_moves import without_idle_moves
from kitgui.planning.refine.record import Watcher
from kitgui.planning.refine.search import refine
from kitgui.planning.warm_up import warm_up
from kitgui.routing.compiled import Ints
from kitgui.routing.travel import measure_travel

_STEPS = (10, 25, 50, 100, 200, 400, 800, 1600, 3200, 6400, 12800)


@dataclass(frozen=True)
class MoveOption:
    moves: int
    metres_per_kit: float
    plan: Plan


class FromToday:
    """A scenario seen from today's layout. A move is a part whose slot is not today's."""

    def __init__(self, scenario: Scenario) -> None:
        if scenario.today is None:
            raise InputError("A number of moves needs today's locations: import them first.")
        self.problem = Problem(scenario, as_found=scenario.today)
        self.home = home_slots(self.problem, scenario.today)
        # Parts with no slot need one, and pins may push others out.
        self.start = completed(self.problem, scenario.today)

    def moves(self, assignment: Ints) -> int:
        return int((assignment != self.home).sum())

    def best_within(
        self,
        most_moves: int,
        start: Ints,
        budget: Budget,
        watch: Watcher = lambda assignment, metres: None,
    ) -> Ints:
        if self.moves(start) > most_moves:
            raise InputError(
                f"At least {counted(self.moves(start), 'move')} must be allowed, not {most_moves}: "
                "that many parts have no slot today, or must give way to a pin."
            )
        seed = self.problem.scenario.settings.seed
        if most_moves >= len(start):
            found = refine(self.problem, start, budget, seed, watch)
        else:
            found = refine_within(self.problem, self.home, start, most_moves, budget, seed, watch)
        return without_idle_moves(self.problem, self.home, found, budget.stopped)


def home_slots(problem: Problem, today: Layout) -> Ints:
    index = problem.map.slot_index
    firsts = (next(iter(today.get(part, ())), None) for part in problem.parts)
    return np.array([index.get(slot, NOWHERE) if slot else NOWHERE for slot in firsts], np.int32)


def move_options(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[list[MoveOption]], None] = lambda options: None,
) -> list[MoveOption]:
    """In rising moves and falling travel, found within the scenario's time for a search."""
    today, settings = FromToday(scenario), scenario.settings
    warm_up()
    options: list[MoveOption] = []

    def offer(assignment: Ints) -> None:
        layout = today.problem.layout(assignment)
        travel = measure_travel(scenario.floor, scenario.demand, layout, settings.route_policy)
        moves, metres = today.moves(assignment), travel.metres_per_kit
        if not options or metres < options[-1].metres_per_kit:
            options[:] = [option for option in options if option.moves < moves]
            plan = Plan(layout, Method.BEST, None, scenario.fingerprint)
            options.append(MoveOption(moves, metres, plan))
            report(list(options))

    assignment, forced = today.start, today.moves(today.start)
    offer(assignment)
    parts = len(today.problem.parts)
    allowances = [*(forced + step for step in _STEPS if forced + step < parts), parts]
    budget = Budget(settings.seconds, settings.iterations, stopped)
    effort = np.sqrt(allowances)
    for index, allowance in enumerate(allowances):
        if stopped():
            break
        own = budget.take(float(effort[index] / effort[index:].sum()))
        assignment = today.best_within(allowance, assignment, own)
        offer(assignment)
    return options
