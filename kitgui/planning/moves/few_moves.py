"""The best plans that are only so many moves away from today's layout."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.plan import Layout, Plan
from kitgui.model.project import Scenario
from kitgui.model.reels import rack_class
from kitgui.model.settings import Method
from kitgui.model.words import counted
from kitgui.planning.base.assessment import travel_of
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.moves.placing import place_new_parts
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.few_moves import refine_within
from kitgui.planning.refine.goal import Goal
from kitgui.planning.refine.idle_moves import drop_idle_moves
from kitgui.planning.refine.incumbent import Watcher, unwatched
from kitgui.planning.refine.params import SearchParams
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.warm_up import warm_up_moves

_STEPS = (10, 25, 50, 100, 200, 400, 800, 1600, 3200, 6400, 12800)


@dataclass(frozen=True)
class MoveOption:
    """One point of the curve of saving against moves."""

    moves: int
    metres_per_kit: float
    plan: Plan


class FromToday:
    """A scenario seen from today's layout, with its new parts put away. That counts as no move."""

    def __init__(self, scenario: Scenario, params: SearchParams | None = None) -> None:
        if scenario.today is None:
            raise InputError("A number of moves needs today's locations: import them first.")
        scenario = _with_new_parts_put_away(scenario)
        self.problem = Problem(scenario, as_found=True)
        self.space = SearchSpace(self.problem, params)
        self.start = completed(self.problem, scenario.held_today)  # pins may force some moves

    def moves(self, assignment: Ints) -> int:
        return int(self.problem.moved(assignment).sum())

    def best_within(
        self, most_moves: int, start: Ints, budget: Budget, watch: Watcher = unwatched
    ) -> Ints:
        if self.moves(start) > most_moves:
            raise InputError(
                f"At least {counted(self.moves(start), 'move')} must be allowed, not {most_moves}: "
                "that many reels are pinned to another slot, or must give way to a pin."
            )
        seed = self.problem.scenario.settings.seed
        best = refine_within(first_chain(self.space, start), most_moves, budget, seed, watch)
        chain = first_chain(self.space, best.assignment)
        mean_gain = (best.first_cost - best.cost) / chain.moved if chain.moved else 0.0
        drop_idle_moves(chain, budget.stopped, self.space.params.least_pick_gain * mean_gain)
        return chain.assignment


def _with_new_parts_put_away(scenario: Scenario) -> Scenario:
    """Each is pinned there: in the plan's slot if that is free today, else in the best that is."""
    today = scenario.held_today
    if not (new := [part for part in scenario.stored_parts if part not in today]):
        return scenario
    floor, planned = scenario.floor, scenario.plan.layout if scenario.plan else {}
    taken = {slot for slots in today.values() for slot in slots} | {*scenario.pins.values()}
    layout = dict(today)
    for part in map(scenario.demand.part, new):
        slots = planned.get(part.number, ())
        is_free = (
            len(slots) == part.slots and all(map(floor.has_slot, slots)) and taken.isdisjoint(slots)
        )
        if is_free and name_key(rack_class(floor, slots)) == name_key(part.storage_class):
            layout[part.number] = slots
    # A pin that today's layout does not follow yet is a move, so here it only keeps its slot free.
    pins = {part: slot for part, slot in scenario.pins.items() if part in new}
    reserved = {*filter(floor.has_slot, scenario.pins.values())} - {*pins.values()}
    placed = place_new_parts(replace(scenario, pins=pins), layout, reserved)
    put_away = {part: placed[part] for part in new if part not in pins}
    pins = {**scenario.pins, **{part: slots[0] for part, slots in put_away.items()}}
    return replace(scenario, today={**today, **put_away}, pins=pins)


def move_options(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[list[MoveOption]], None] = lambda options: None,
) -> list[MoveOption]:
    """In rising moves and falling cost, found within the scenario's time for a search."""
    warm_up_moves()
    today, settings, goal = FromToday(scenario), scenario.settings, Goal.of(scenario)
    options: list[MoveOption] = []
    least_cost = np.inf

    def offer(assignment: Ints) -> None:
        nonlocal least_cost
        layout: Layout = today.problem.layout(assignment)
        travel, moves = travel_of(scenario, layout), today.moves(assignment)
        if travel and (cost := goal.cost(travel)) < least_cost:
            least_cost = cost
            options[:] = [option for option in options if option.moves < moves]
            plan = Plan(layout, Method.BEST, None, scenario.fingerprint)
            options.append(MoveOption(moves, travel.metres_per_kit, plan))
            report(list(options))

    assignment, forced = today.start, today.moves(today.start)
    offer(assignment)
    picked = len(scenario.demand.picks)
    allowances = [*(forced + step for step in _STEPS if forced + step < picked), len(assignment)]
    budget = Budget(settings.seconds, settings.iterations, stopped)
    effort = np.sqrt(allowances)
    for index, allowance in enumerate(allowances):
        if stopped():
            break
        own = budget.take(float(effort[index] / effort[index:].sum()))
        assignment = today.best_within(allowance, assignment, own)
        offer(assignment)
    return options
