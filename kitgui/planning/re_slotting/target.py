# mypy: disable-error-code="arg-type"
# (numba's integers are numpy's, which mypy will not take for int.)
"""The layout that re-slotting aims at: the best that the reels which will be out can make."""

from collections.abc import Callable

import numpy as np

from kitgui.kernels.decorators import Flags, Floats, Ints, bare_kernel
from kitgui.model.errors import InputError
from kitgui.planning.base.baselines import fill, parts_by_popularity, slots_by_distance
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import NOWHERE, Problem
from kitgui.planning.re_slotting.store import Store
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.chain import Proposals, first_chain
from kitgui.planning.refine.cooling import free_proposals
from kitgui.planning.refine.operators.best_slot import swap_price
from kitgui.planning.refine.operators.clear_stretch import clear_stretches
from kitgui.planning.refine.operators.homeward import send_boards_home, send_home
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.search import refine
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.refine.state import EMPTY, ChainState
from kitgui.planning.refine.swaps import NO_BOARD


class Target:
    """Each reel claims a slot in it. Prices are in the route search's units."""

    def __init__(self, store: Store, may_move: Flags, start: Ints, change_price: float) -> None:
        """Those that may move begin with their claims in `start`."""
        problem = store.problem_from_here(may_move)
        self._space = SearchSpace(problem, move_price=change_price)
        self._chain = first_chain(self._space, _consistent(problem, start))
        self._pricing = self._space.anneal_params(0.0)._replace(move_price=0.0)
        self.floor, self.weight = self._space.floor, self._space.demand.reel_weight

    @property
    def slot(self) -> Ints:
        return self._chain.assignment

    @property
    def claimant(self) -> Ints:
        """For each slot."""
        return self._chain.state.slot_reel

    def search(self, iterations: int, corrections: int, stopped: Callable[[], bool]) -> None:
        """Anew from today's slots. The result must repay the changes that it adds twice over.

        Otherwise each week's search would shift whole zones for a gain that the next one undoes.
        """
        space, earlier = self._space, self._chain
        today = first_chain(space, space.problem.home)
        best = refine(today, Budget(0, iterations, stopped), space.problem.scenario.settings.seed)
        self._chain = first_chain(space, best.assignment)
        self.correct(corrections)
        added = max(0, self._chain.moved - earlier.moved) if earlier.moved else 0
        if self._chain.cost() + space.move_price * added >= earlier.cost():
            self._chain = earlier

    def correct(self, iterations: int) -> None:
        """Only by steps that gain, which includes dropping each change that does not pay."""
        chain, space = self._chain, self._space
        params, cold = space.params, space.anneal_params(0.0)
        cold = cold._replace(rerouting_margin=params.rerouting_margin * cold.move_price)
        for _ in range(iterations):
            chain.propose(free_proposals(space, space.level, cold, space.round_proposals))
            chain.propose([Proposals(clear_stretches, cold, params.clearings)])
            away = np.flatnonzero(space.problem.moved(chain.assignment)).astype(np.uint32)
            homeward = cold._replace(draw=away)
            chain.propose(
                [
                    Proposals(send_boards_home, homeward, params.board_returns),
                    Proposals(send_home, homeward, len(away) // 4 + 1),
                ]
            )
            chain.reroute_quickly()

    def prices(self, reel: int, slots: Ints) -> Floats:
        """What the target loses if the reel takes each slot, and its claimant the reel's."""
        chain, prices = self._chain, np.zeros(len(slots))
        _swap_prices(chain.demand, chain.floor, chain.state, self._pricing, reel, slots, prices)
        return prices

    def claim(self, reel: int, first: int) -> None:
        """Other claimants get its old claim. Where they would not fit there, nothing changes."""
        old, width = int(self.slot[reel]), self._chain.demand.width
        if first == old:
            return
        claimants = self.claimant[first : first + width[reel]]
        others = claimants[(claimants != EMPTY) & (claimants != reel)]
        offsets = self.slot[others] - first
        fit = (offsets >= 0) & (offsets + width[others] <= width[reel])
        if (fit & (abs(first - old) >= width[reel])).all():
            slots = self.slot.copy()
            slots[reel], slots[others] = first, old + offsets
            self._chain.adopt(slots)


def _consistent(problem: Problem, start: Ints) -> Ints:
    """A claim on the slot of a reel that stays is given up for another."""
    claims = np.where(problem.pinned == NOWHERE, start, problem.pinned)
    taken = np.cumsum([0, *problem.taken_slots(problem.pinned)])
    is_lost = taken[claims + problem.uses.part_slots] > taken[claims]
    claims[is_lost & (problem.pinned == NOWHERE)] = NOWHERE
    try:
        return fill(problem, parts_by_popularity(problem), slots_by_distance(problem), claims)
    except InputError:  # a wide reel found no room
        return problem.home


@bare_kernel
def _swap_prices(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    reel: int,
    slots: Ints,
    prices: Floats,
) -> None:
    for index in range(len(slots)):
        slot = np.int64(slots[index])
        prices[index] = swap_price(demand, floor, state, params, reel, slot, NO_BOARD, np.inf)
