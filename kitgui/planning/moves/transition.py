"""The way from one layout to another, taken in the steps that gain most for their moves."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.decorators import Flags, Ints
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_target, reels_of
from kitgui.planning.base.problem import NOWHERE, Problem
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.operators.towards_target import RESERVED, Target, step_towards
from kitgui.planning.refine.params import ANY_MOVES
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.refine.state import EMPTY, MOST_IN_TRIAL

_NO_GAIN = 1e-9
_SLICE = 100  # steps between two looks at Stop
_MOST_REROUTED = 500  # reels; some steps are free only on other tours, which take time to find


class Transition:
    """From `start` to `end`, for the parts that have as many whole reels in both.

    Raises InputError if that cannot be planned, as when no part on a BOM is in `start`.
    """

    def __init__(self, scenario: Scenario, start: Layout, end: Layout) -> None:
        self._pins = scenario.pins
        self._end = end = held_target(scenario.floor, scenario.demand, start, end)
        self._start = start
        self._problem = problem = Problem(
            scenario, as_found=True, today=start, pins={}, only_today=True
        )
        self._space = SearchSpace(problem)
        self._chain = first_chain(self._space, problem.home)
        self._random = np.random.default_rng(1)
        self._first_target = self._reel_slots(end)
        self._target = Target(
            reel_slot=self._first_target.copy(),
            slot_reel=np.full(len(problem.slot_class), RESERVED, np.int32),
            arrival=np.full(len(problem.parts), -1, np.int32),
            waiting=np.zeros(2 * MOST_IN_TRIAL, np.int32),
        )
        self.moves = int(problem.moved(self._target.reel_slot).sum())

    @property
    def moves_made(self) -> int:
        return self._chain.moved

    def allow_equal_slots(self) -> None:
        """A reel may then trade its slot in `end` for one that is as good and sooner free."""
        problem, target = self._problem, self._target
        target.slot_reel[:] = EMPTY
        target.slot_reel[[problem.map.slot_index[s] for own in self._end.values() for s in own]] = (
            RESERVED
        )
        tradable = problem.moved(target.reel_slot) & (problem.uses.part_slots == 1)
        tradable &= [part not in self._pins for part in problem.parts]
        tradable &= self._space.floor.slot_class[target.reel_slot] >= 0
        target.slot_reel[target.reel_slot[tradable]] = np.flatnonzero(tradable)

    def take_best_steps(self, most_moves: int, stopped: Callable[[], bool]) -> None:
        """While there are steps that gain: a greedy choice, by a threshold that falls."""
        params, threshold = self._space.params, np.inf
        while self.moves_made < most_moves and not stopped():
            leaders = self._leaders(params.steps_sampled)
            best_refused = self._step(leaders, threshold, stopped, most_moves, params.largest_step)
            if best_refused < _NO_GAIN:
                return
            threshold = params.threshold_ratio * best_refused

    def take_other_steps(self, stopped: Callable[[], bool]) -> None:
        """Whatever they gain: board by board, the most built first, and then reel by reel."""
        self._step(self._space.demand.line_reel[self._space.demand.board_lines], -np.inf, stopped)
        self._step(np.arange(len(self._problem.parts)), -np.inf, stopped)

    def take_free_steps(self, stopped: Callable[[], bool]) -> None:
        """Every step of one reel, and of those in its way, that costs nothing."""
        before = -1
        while before < self.moves_made and not stopped():
            before = self.moves_made
            left = np.flatnonzero(self._chain.assignment != self._target.reel_slot)
            largest = self._space.params.largest_step
            self._step(
                left,
                -_NO_GAIN,
                stopped,
                largest_step=largest,
                thoroughly=len(left) <= _MOST_REROUTED,
            )

    def step_ends(self) -> list[int]:
        """The numbers of moves after which a step was complete."""
        return [int(moves) for moves in np.unique(self._target.arrival) if moves >= 0]

    def layout_after(self, moves: int = ANY_MOVES) -> Layout:
        arrival = self._target.arrival
        return {**self._start, **self._at_target((arrival >= 0) & (arrival <= moves))}

    def end(self) -> Layout:
        """With the slots that were traded."""
        is_followed = self._first_target != self._problem.home
        return {**self._end, **self._at_target(is_followed)}

    def _at_target(self, reels: Flags) -> Layout:
        """The parts of these reels, with all their reels."""
        problem = self._problem
        parts = np.isin(problem.picked_reel, problem.picked_reel[reels])
        return problem.layout(np.where(parts, self._target.reel_slot, NOWHERE))

    def _reel_slots(self, end: Layout) -> Ints:
        problem, scenario = self._problem, self._problem.scenario
        reel_slot, widths = problem.home.copy(), problem.uses.part_slots.tolist()
        for part, reels in problem.reels_of_part.items():
            if end[part] == self._start[part]:
                continue
            places = reels_of(problem.floor, scenario.demand.part(part).slots, end[part])
            is_like = [*map(len, places)] == [widths[reel] for reel in reels]
            if is_like and (len(reels) == 1 or not problem.keeps_pick[reels[0]]):
                firsts = [problem.map.slot_index[place[0]] for place in places]
                # A reel that shares its slot cannot be told from the other there.
                if all(problem.pinned[r] == NOWHERE or self._is_alone(r) for r in reels):
                    reel_slot[reels] = firsts
        return reel_slot

    def _is_alone(self, reel: int) -> bool:
        problem = self._problem
        first, last = problem.home[reel], problem.home[reel] + problem.uses.part_slots[reel]
        overlaps = (problem.home < last) & (problem.home + problem.uses.part_slots > first)
        return int(overlaps.sum()) == 1

    def _leaders(self, count: int) -> Ints:
        demand, left = self._space.demand, self._chain.assignment != self._target.reel_slot
        reels = np.flatnonzero(left & (demand.reel_weight > 0))
        if not len(reels):
            return np.zeros(0, np.int32)
        count = min(count, 20 * len(reels))
        boards = (len(demand.board_start) - 1) * self._random.random(count) ** 2
        weights = np.sqrt(demand.reel_weight[reels])
        singles = self._random.choice(reels, count // 2, p=weights / weights.sum())
        return self._random.permutation(np.concatenate([-1 - boards.astype(np.int32), singles]))

    def _step(
        self,
        leaders: NDArray[np.integer],
        least_gain: float,
        stopped: Callable[[], bool],
        most_moves: int = ANY_MOVES,
        largest_step: int = MOST_IN_TRIAL,
        thoroughly: bool = False,
    ) -> float:
        chain, space = self._chain, self._space
        params = space.anneal_params(0.0)._replace(most_moves=most_moves)
        if thoroughly:
            params = params._replace(
                rerouting_margin=4 * space.stop_price, kicks=space.params.thorough_kicks
            )
        refused = -np.inf
        for first in range(0, len(leaders), _SLICE):
            if stopped():
                break
            own = step_towards(
                chain.demand, chain.floor, chain.state, chain.trial, params, self._target,
                leaders[first : first + _SLICE].astype(np.int32), float(least_gain), largest_step,
            )  # fmt: skip
            refused = max(refused, own)
        chain.reroute_some(len(leaders) * 10, 0.0)
        return refused
