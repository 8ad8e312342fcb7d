"""The order of a batch's lines, and the time that they take."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from kitgui.model.floor import Slot
from kitgui.model.moves import Action, Batch, Step, live_steps, moves_of
from kitgui.model.project import Scenario
from kitgui.planning.moves.groups import blockers_of
from kitgui.routing.floor_map import map_of

_IO = 0  # the stop where a batch starts and ends, and where a part with no location is taken from


class MoveSequencer:
    """Puts the moves of a batch in an order that can be walked, and times them."""

    def __init__(self, scenario: Scenario) -> None:
        self._floor = scenario.floor
        self._labour = scenario.settings.labour
        self._map = map_of(scenario.floor)

    def in_order(self, moves: Sequence[Step]) -> Batch:
        """Always the nearest move whose slots are free; when there is none, a reel to the cart."""
        blockers = dict(enumerate(blockers_of(moves)))
        waiting_for: dict[int, list[int]] = {}
        for index, others in blockers.items():
            for other in others:
                waiting_for.setdefault(other, []).append(index)
        begins = np.array([self._stops(move)[0] for move in moves])
        is_ready = np.array([not others for others in blockers.values()])
        on_cart: set[int] = set()
        batch, here = [], _IO
        while blockers:
            ready = np.flatnonzero(is_ready)
            choices = ready if len(ready) else np.array(_a_cycle(blockers))
            index = int(choices[self._map.steps[here, begins[choices]].argmin()])
            if len(ready):
                del blockers[index]
                is_ready[index] = False
                action = Action.FROM_CART if index in on_cart else Action.MOVE
            else:
                on_cart.add(index)
                action, begins[index] = Action.TO_CART, self._stop(moves[index].target[0])
            for other in waiting_for.pop(index, ()):
                blockers[other].discard(index)
                is_ready[other] = not blockers[other]
            batch.append(replace(moves[index], action=action))
            here = self._stops(batch[-1])[-1]
        return tuple(batch)

    def hours(self, batch: Batch) -> float:
        """Walking from the start point line by line and back, and handling."""
        batch = live_steps(batch)
        moves = len(moves_of(batch))
        if not moves:  # changes of the picked reel are only booked
            return 0.0
        stops = [_IO, *(stop for step in batch for stop in self._stops(step)), _IO]
        cells = sum(int(self._map.steps[start, end]) for start, end in pairwise(stops))
        walking = cells * self._floor.cell_m / self._labour.walking_speed
        lifting = (len(batch) - moves) * self._labour.seconds_per_reel
        return (moves * self._labour.seconds_per_move + walking + lifting) / 3600

    def _stops(self, step: Step) -> list[int]:
        fetched = (
            [] if step.action is Action.FROM_CART else [*map(self._stop, step.source)] or [_IO]
        )
        return fetched if step.action is Action.TO_CART else [*fetched, self._stop(step.target[0])]

    def _stop(self, slot: Slot) -> int:
        return self._map.stop_index[self._floor.bay_of(slot).stop]


def _a_cycle(blockers: dict[int, set[int]]) -> list[int]:
    """Every move waits for another, so following them comes round."""
    passed: dict[int, int] = {}
    move = next(iter(blockers))
    while move not in passed:
        passed[move] = len(passed)
        move = min(blockers[move])
    return list(passed)[passed[move] :]
