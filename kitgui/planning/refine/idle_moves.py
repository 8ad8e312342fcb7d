"""Taking back the moves that gain nothing."""

from collections.abc import Callable

import numpy as np

from kitgui.kernels.decorators import Flags
from kitgui.planning.refine.chain import Chain, Proposals
from kitgui.planning.refine.operators.homeward import send_home
from kitgui.planning.refine.operators.other_reel import pick_other_reels

_LEAST_PRICE = 1e-6  # of a move: more than a rounding error, and less than any real gain
_MOST_PASSES, _LEAST_PROGRESS = 8, 0.995
_TRIES, _TRIES_FOR_FEW = 2, 10  # for each moved reel in a pass
_MOST_REROUTED = 300  # moves; some returns are free only on another tour, which takes time to find
_SLICE = 200  # reels between two looks at the clock


def drop_idle_moves(
    chain: Chain, is_late: Callable[[], bool], least_pick_gain: float = 0.0
) -> None:
    """Send home every reel that can go there at no cost, with whichever reel is now there.

    Once it `is_late`, only those on no board are tried, which takes next to no time.
    """
    space = chain.space
    chain.adopt(chain.assignment.copy())
    is_idle = space.demand.reel_weight == 0
    for _ in range(_MOST_PASSES):
        before = chain.moved
        _send_home(chain, ~is_idle, is_late)
        _send_home(chain, is_idle, lambda: False)
        if is_late() or chain.moved >= _LEAST_PROGRESS * before:
            break
    _pick_as_today(chain, max(least_pick_gain, _LEAST_PRICE))


def _pick_as_today(chain: Chain, least_gain: float) -> None:
    """Picking at another reel moves nothing, but the ERP must be told, so it too has to gain."""
    space, problem = chain.space, chain.space.problem
    weights = space.demand.reel_weight[problem.like_reel]
    spare = np.flatnonzero((weights > 0) & (problem.home >= 0))
    spare = spare[spare >= problem.part_count]
    slot_cost = chain.floor.slot_cost.copy()
    slot_cost[problem.home[spare]] += least_gain / weights[spare]
    params = space.anneal_params(0.0)._replace(draw=space.twin_draw)
    floor, tries = chain.floor._replace(slot_cost=slot_cost), _TRIES_FOR_FEW * len(params.draw)
    pick_other_reels(chain.demand, floor, chain.state, chain.trial, params, tries)


def _send_home(chain: Chain, chosen: Flags, is_late: Callable[[], bool]) -> None:
    space = chain.space
    away = np.flatnonzero(chosen & space.problem.moved(chain.assignment)).astype(np.uint32)
    is_few = chain.moved <= _MOST_REROUTED
    params = space.anneal_params(0.0)._replace(
        slots_differ=True,
        move_price=_LEAST_PRICE,
        rerouting_margin=4 * space.stop_price * is_few,
        kicks=space.params.thorough_kicks,
    )
    for first in range(0, len(away), _SLICE):
        if is_late():
            return
        reels = away[first : first + _SLICE]
        tries = len(reels) * (_TRIES_FOR_FEW if is_few else _TRIES)
        chain.propose([Proposals(send_home, params._replace(draw=reels), tries)])
