"""Taking back the moves that gain nothing."""

from collections.abc import Callable

import numpy as np

from kitgui.planning.refine.chain import Chain, Proposals
from kitgui.planning.refine.operators.homeward import send_home

_LEAST_PRICE = 1e-6  # of a move: more than a rounding error, and less than any real gain
_MOST_PASSES = 8
_MOST_REROUTED = 300  # moves; some returns are free only on another tour, which takes time to find
_TRIES = 2  # in each pass, for each moved reel


def drop_idle_moves(chain: Chain, stopped: Callable[[], bool]) -> None:
    """Send home every reel that can go there at no cost, with whichever reel is now there."""
    space, idle_passes = chain.space, 0
    chain.adopt(chain.assignment.copy())
    for _ in range(_MOST_PASSES):
        away = np.flatnonzero(space.problem.moved(chain.assignment)).astype(np.uint32)
        is_few = len(away) <= _MOST_REROUTED
        if stopped() or idle_passes > is_few or not len(away):
            return
        params = space.anneal_params(0.0)._replace(
            draw=away,
            slots_differ=True,
            move_price=_LEAST_PRICE,
            rerouting_margin=4 * space.stop_price * is_few,
            kicks=space.params.thorough_kicks,
        )
        tries = _TRIES * len(away) if not is_few else 3 * _TRIES * len(away)
        chain.propose([Proposals(send_home, params, tries)])
        idle_passes = idle_passes + 1 if chain.moved > 0.995 * len(away) else 0
