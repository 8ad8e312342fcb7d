"""The best layout that is only so many moves away from today's."""

from collections.abc import Mapping, Sequence
from typing import Self

from kitgui.kernels.decorators import Ints
from kitgui.model.errors import InputError
from kitgui.model.faults import refuse, scenario_faults
from kitgui.model.floor import Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.known_layouts import best_of, earlier_plan, keeping_the_rules
from kitgui.planning.base.problem import Problem
from kitgui.planning.moves.put_away import put_away_slots
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.few_moves import refine_within
from kitgui.planning.refine.idle_moves import drop_idle_moves
from kitgui.planning.refine.incumbent import Watcher, unwatched
from kitgui.planning.refine.space import SearchSpace


class FromToday:
    """The search for the best few moves, for plans, move lists, the curve and interim slots."""

    def __init__(self, scenario: Scenario, today: Layout, pins: Mapping[str, Slot]) -> None:
        self.problem = Problem(scenario, as_found=True, today=today, pins=pins)
        self._space = SearchSpace(self.problem)
        self.start = completed(self.problem, today)  # pins may force some moves

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        """With its new parts put away, and pinned there. That counts as no move."""
        if scenario.today is None:
            raise InputError("A number of moves needs today's locations: import them first.")
        refuse(scenario_faults(scenario))
        today = scenario.held_today
        new = [p for p in scenario.stored_parts if p not in today and p not in scenario.pins]
        slots = put_away_slots(scenario, [*new, *scenario.to_put_away], today)
        pins = {**{part: own[0] for part, own in slots.items()}, **scenario.pins}
        return cls(scenario, {**today, **slots}, pins)

    def moves(self, assignment: Ints) -> int:
        return int(self.problem.moved(assignment).sum())

    def searched(
        self, most_moves: int, start: Ints, budget: Budget, watch: Watcher = unwatched
    ) -> Ints:
        if self.moves(start) > most_moves:
            raise InputError(
                f"At least {counted(self.moves(start), 'move')} must be allowed, not {most_moves}: "
                "that many reels are pinned to another slot, or must give way to a pin."
            )
        seed = self.problem.scenario.settings.seed
        best = refine_within(first_chain(self._space, start), most_moves, budget, seed, watch)
        chain = first_chain(self._space, best.assignment)
        mean_gain = (best.first_cost - best.cost) / chain.moved if chain.moved else 0.0
        drop_idle_moves(chain, budget.stopped, self._space.params.least_pick_gain * mean_gain)
        return chain.assignment

    def best_within(
        self,
        most_moves: int,
        budget: Budget,
        watch: Watcher = unwatched,
        known: Sequence[Layout] = (),
    ) -> Layout:
        """No worse than today's layout, the plan and `known`, of those that are within reach."""
        problem = self.problem

        def within_reach(layouts: Sequence[Layout]) -> list[Ints]:
            return [at for at in map(problem.assignment, layouts) if self.moves(at) <= most_moves]

        starts = [self.start, *within_reach(earlier_plan(problem))]
        found = self.searched(most_moves, starts[-1], budget, watch)
        choices = [*starts, found, *within_reach([*keeping_the_rules(problem, known)])]
        return best_of(problem.scenario, [*map(problem.layout, sorted(choices, key=self.moves))])
