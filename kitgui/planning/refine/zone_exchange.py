"""The busiest stops of a dense store trade their reels with stops of another size.

A stop swap goes shelf for shelf, so it carries only part of a large stop to a small one, and every
board then halts at both. Without this exchange, the most picked reels stay at whichever stop they
first gathered in.
"""

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.planning.refine.chain import Chain
from kitgui.planning.refine.state import EMPTY


def exchange_zones(chain: Chain) -> None:
    """Make the exchange that gains most, if any gains."""
    start, start_cost = chain.assignment.copy(), chain.cost()
    stops = _Stops(chain)
    best, best_gain = start, 0.0
    trial = Chain(chain.space, chain.floor, start, 1)
    for here, there in stops.pairs():
        trial.adopt(stops.reshelved(here, there, exchanged=True))
        trial.reroute_quickly()
        # A warm layout also gains from being put in order, wherever its reels then stand.
        tidying = stops.shelf_cost(start) - stops.shelf_cost(stops.reshelved(here, there))
        if (gain := start_cost - tidying - trial.cost()) > best_gain:
            best, best_gain = trial.assignment.copy(), gain
    if best is not start:
        chain.adopt(best)
        chain.reroute_quickly()


class _Stops:
    """What the stops of a chain hold. Wide reels keep their slots."""

    def __init__(self, chain: Chain) -> None:
        self._chain, floor = chain, chain.floor
        holder = chain.state.slot_reel
        self._weight = np.append(chain.demand.reel_weight, 0.0)  # the last is that of EMPTY
        slots = floor.open_slots[np.argsort(floor.slot_cost[floor.open_slots], kind="stable")]
        self._slots = slots[np.append(chain.demand.width, 1)[holder[slots]] == 1]
        self._stop, self._class = floor.slot_stop[self._slots], floor.slot_class[self._slots]
        self._picks = self._weight[holder[self._slots]]

    def pairs(self) -> list[tuple[Ints, Ints]]:
        """The slots of two stops, of one class and with the quickest shelves first."""
        params, floor = self._chain.space.params, self._chain.floor
        stops = len(floor.distances)
        place = self._class * stops + self._stop
        sizes, picks = np.diff(floor.open_start), np.bincount(place, self._picks)
        found = []
        for busy in np.argsort(-picks, kind="stable")[: params.zones_exchanged].tolist():
            own_class = busy - busy % stops + np.arange(stops)
            others = own_class[(sizes[own_class] > 0) & (sizes[own_class] != sizes[busy])]
            away = floor.distances[0, others % stops]
            for other in others[np.argsort(away, kind="stable")][: params.zone_partners]:
                found.append((self._slots[place == busy], self._slots[place == other]))
        return found

    def reshelved(self, here: Ints, there: Ints, exchanged: bool = False) -> Ints:
        """The most picked get the quickest shelves. Those that the smaller has no room for stay."""
        holder, assignment = self._chain.state.slot_reel, self._chain.assignment.copy()
        ours, theirs = self._by_picks(holder[here]), self._by_picks(holder[there])
        if exchanged:
            count = min(len(ours), len(theirs))
            ours[:count], theirs[:count] = theirs[:count].copy(), ours[:count].copy()
        for slots, reels in ((here, self._by_picks(ours)), (there, self._by_picks(theirs))):
            assignment[reels[reels != EMPTY]] = slots[reels != EMPTY]
        return assignment

    def shelf_cost(self, assignment: Ints) -> float:
        return float(self._weight[:-1] @ self._chain.floor.slot_cost[assignment])

    def _by_picks(self, reels: Ints) -> Ints:
        return reels[np.argsort(-self._weight[reels], kind="stable")]
