"""Refining today's layout with only so many reels moved.

Each move is charged a price, which rises and falls so that the allowance is about used up.
"""

import math
from functools import partial

import numpy as np

from kitgui.planning.base.budget import Budget
from kitgui.planning.refine.chain import Chain, Proposals
from kitgui.planning.refine.chain_pool import ChainPool
from kitgui.planning.refine.cooling import free_proposals
from kitgui.planning.refine.incumbent import Incumbent, Watcher, unwatched
from kitgui.planning.refine.operators.clear_stretch import clear_stretches
from kitgui.planning.refine.operators.homeward import send_boards_home, send_home
from kitgui.planning.refine.operators.single_swap import swap_singles
from kitgui.planning.refine.params import AnnealParams

_FORBIDDING = 1e12
_SPENDING = (0.5, 0.2, 0.05, 0.001)  # shares of the price at which the last moves are spent


def refine_within(
    first: Chain, most_moves: int, budget: Budget, seed: int, watch: Watcher = unwatched
) -> Incumbent:
    """At most `most_moves` reels end away from home, as is so in `first`."""
    params = first.space.params
    with ChainPool(first.space, budget, seed) as pool:
        pool.start(first.space.floor, first.assignment, budget)
        runs = {chain: _PricedRun(chain, first, most_moves) for chain in pool.chains}

        def anneal(used: float, chain: Chain) -> None:
            runs[chain].anneal(used)

        def best() -> Incumbent:
            return min((run.best for run in runs.values()), key=lambda own: own.cost)

        meetings = 1
        while not budget.over:
            pool.race(partial(anneal, budget.used))
            budget.tick()
            watch(best(), pool.chains[0])
            if budget.used * params.meetings > meetings:
                meetings += 1
                price = float(np.mean([run.price for run in runs.values()]))
                pool.follow(min(runs, key=lambda chain: chain.cost() + price * chain.moved))
        if not budget.stopped():
            pool.each(lambda chain: runs[chain].spend())
        return best()


class _PricedRun:
    """One chain under a move budget, with its own price for a move."""

    def __init__(self, chain: Chain, first: Chain, most_moves: int) -> None:
        self._chain, self._space, self._most_moves = chain, chain.space, most_moves
        self.best = Incumbent(first)
        demand, self._params = chain.demand, chain.space.params
        self._is_reseated = (demand.width == 1) & (demand.reel_weight > 0)
        self._freedom = min(1.0, most_moves / np.count_nonzero(demand.reel_weight))
        self.price = self._params.first_price * self.best.cost / max(most_moves, 10)
        self._drift = self._params.first_drift
        self._direction = 0
        self._rounds_over = 0

    def anneal(self, used: float) -> None:
        params, chain = self._params, self._chain
        heat = params.budget_hot * (params.budget_cold / params.budget_hot) ** used
        crowding = self._space.crowding(
            self._space.level, self._freedom**params.freedom_power, used
        )
        excess = params.excess_share * params.excess_growth ** min(self._rounds_over, 100)
        self._round(self._priced(self.price, heat, excess, crowding))
        self._rounds_over = self._rounds_over + 1 if chain.moved > self._most_moves else 0
        direction = 1 if chain.moved >= self._most_moves else -1
        if direction * self._direction < 0:
            self._drift = max(params.price_drift, self._drift / 2)
        self._direction = direction
        self.price = min(max(self.price * math.exp(direction * self._drift), 1e-4), 1e7)

    def spend(self) -> None:
        """From the best layout, use up what is left of the allowance on any gain."""
        self._chain.adopt(self.best.assignment)
        self._chain.reroute_all()
        for share in _SPENDING:
            self._round(self._priced(self.price * share, 0.0, _FORBIDDING, 0.0))

    def _priced(self, price: float, heat: float, excess: float, crowding: float) -> AnnealParams:
        return self._space.anneal_params(price * heat, crowding)._replace(
            slots_differ=True,
            move_price=price,
            most_moves=self._most_moves,
            excess_price=price * excess,
            rerouting_margin=self._params.rerouting_margin * price,
        )

    def _round(self, hot: AnnealParams) -> None:
        chain, space, params = self._chain, self._space, self._params
        cool = hot._replace(temperature=hot.temperature * params.single_heat)
        chain.propose([Proposals(clear_stretches, hot, params.clearings)])
        moved = space.problem.moved(chain.assignment)
        away = np.flatnonzero(moved).astype(np.uint32)
        reseated = np.flatnonzero(moved & self._is_reseated).astype(np.uint32)
        chain.propose(
            [
                Proposals(send_boards_home, hot._replace(draw=away), params.board_returns),
                *free_proposals(space, space.level, cool, params.free_swaps, self._freedom),
                Proposals(swap_singles, cool._replace(draw=reseated), params.reseats),
                Proposals(send_home, cool._replace(draw=away), params.returns),
            ]
        )
        chain.reroute_some(params.round_proposals, cool.temperature)
        if chain.moved <= self._most_moves:
            self.best.offer(chain)
