"""Extra moves: reels that nobody picks make way in the best slots."""

import numpy as np

from kitgui.kernels.decorators import Flags, Floats, Ints
from kitgui.planning.re_slotting.params import ReSlotParams
from kitgui.planning.re_slotting.store import Store
from kitgui.planning.re_slotting.target import Target
from kitgui.planning.refine.state import EMPTY


class DeadStock:
    """Reels on no board, and spare ones that no job uses. Each is carried once at most."""

    def __init__(self, store: Store, is_unused: Flags, price: float, params: ReSlotParams) -> None:
        self._store, self._price, self._params = store, price, params
        self._is_idle = is_unused & (store.problem.picks == 0) & ~store.is_fixed
        self.chosen: list[int] = []  # to be carried away, the most urgent first

    def choose(self, target: Target, returning: Flags, most: int) -> None:
        """Up to so many whose slots would gain more than the price of a move."""
        self.chosen = [reel for reel in self.chosen if self._is_in_the_way(target, reel)]
        if len(self.chosen) < most:
            self.chosen += self._worth_clearing(target, returning)
        del self.chosen[most:]

    def clear(self, target: Target, walk: Ints, is_open: Flags, most: int) -> list[int]:
        """Near the slots of a walk. Each goes to one that is empty already, so any order works."""
        store = self._store
        if not (self.chosen and len(walk)):
            return []
        is_near = self._near(target, walk)
        is_free, cleared = is_open & is_near & (store.holder == EMPTY), list[int]()
        for reel in [reel for reel in self.chosen if is_near[store.slot[reel]]]:
            if len(cleared) < most and self._is_in_the_way(target, reel):
                is_unwanted = (target.claimant == EMPTY) | (target.weight[target.claimant] == 0)
                is_close = self._near(target, store.slot[[reel]])  # or the picker would walk back
                starts = np.flatnonzero(store.starts_for(reel, is_free & is_unwanted & is_close))
                if len(starts):
                    slot = int(starts[_remoteness(target)[starts].argmax()])
                    store.put(reel, slot)
                    target.claim(reel, slot)
                    is_free[store.span(reel)] = self._is_idle[reel] = False
                    self.chosen.remove(reel)
                    cleared.append(reel)
        return cleared

    def _near(self, target: Target, slots: Ints) -> Flags:
        stop_of, cell_m = target.floor.slot_stop, self._store.problem.floor.cell_m
        metres = target.floor.distances[stop_of[slots]].min(axis=0) * cell_m
        is_near: Flags = metres[stop_of] <= self._params.near_metres
        return is_near

    def _is_in_the_way(self, target: Target, reel: int) -> bool:
        claimants = target.claimant[self._store.span(reel)]
        return bool(target.weight[claimants[claimants != EMPTY]].any())

    def _worth_clearing(self, target: Target, returning: Flags) -> list[int]:
        """Of equally good slots, the first goes to the reel that gains most there, and so on."""
        store, classes = self._store, self._store.problem.part_class
        groups = self._in_equal_slots(target)[: self._params.places_cleared]
        wanting = np.flatnonzero(returning & (target.weight > 0))
        if not (groups and len(wanting)):
            return []
        firsts = [group[0] for group in groups]
        slots = store.slot[firsts]
        gains = -np.array([target.prices(reel, slots) for reel in wanting.tolist()])
        gains[classes[wanting, None] != classes[firsts]] = 0.0
        gains = -np.sort(-gains, axis=0)
        ranked = [
            (gain, reel)
            for column, group in enumerate(groups)
            for gain, reel in zip(gains[:, column].tolist(), group, strict=False)
            if gain > self._price
        ]
        return [reel for _, reel in sorted(ranked, reverse=True)]

    def _in_equal_slots(self, target: Target) -> list[list[int]]:
        """The idle reels that are not chosen yet, from the I/O point outwards."""
        store, floor = self._store, target.floor
        idle = np.setdiff1d(np.flatnonzero(self._is_idle), self.chosen)
        groups: dict[tuple[int, int, float], list[int]] = {}
        for reel in idle[np.argsort(_remoteness(target)[store.slot[idle]], kind="stable")].tolist():
            slot = store.slot[reel]
            place = floor.slot_stop[slot], store.problem.part_class[reel], floor.slot_cost[slot]
            groups.setdefault(place, []).append(reel)
        return list(groups.values())


def _remoteness(target: Target) -> Floats:
    """Of each slot."""
    floor = target.floor
    cost: Floats = floor.slot_cost + floor.distances[0, floor.slot_stop]
    return cost
