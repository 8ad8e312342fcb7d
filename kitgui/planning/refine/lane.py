"""One thread's share of the search."""

import numpy as np
from numpy.typing import NDArray

from kitgui.planning.refine.annealing import anneal
from kitgui.planning.refine.state import Needs, Room, blank_state
from kitgui.planning.refine.swaps import Terms
from kitgui.planning.refine.tour_edits import adopt, polish, total_cost
from kitgui.routing.compiled import Ints

_POLISH_KICKS = 3
_TOUR_HEAT = 0.5  # of the search's temperature
_KICKED_LINES, _MOST_KICKS = 100_000, 30  # for a thorough polish that still takes no time


class Lane:
    proposals_per_polish = 12  # for each BOM line, between two polishes of a tour

    def __init__(self, needs: Needs, room: Room, assignment: Ints, seed: int) -> None:
        self.needs, self.room = needs, room
        self.state = blank_state(needs, room, seed)
        self._next_to_polish = 0.0
        self.adopt(assignment)
        self.polish_all(0)

    @property
    def assignment(self) -> Ints:
        """Changes as the lane runs: copy it to keep it."""
        return self.state.part_slot

    @property
    def moved(self) -> int:
        return int(self.state.moved[0])

    @property
    def pick_counts(self) -> NDArray[np.int64]:
        """Every number of parts that a board may have at one stop."""
        return np.arange(int(np.diff(self.needs.tour_start).max()) + 1)

    def adopt(self, assignment: Ints) -> None:
        adopt(self.needs, self.room, self.state, assignment)

    def run(self, terms: Terms, proposals: int) -> None:
        anneal(self.needs, self.room, self.state, terms, proposals)
        boards, lines = len(self.needs.weights), len(self.needs.part_boards)
        first = int(self._next_to_polish)
        self._next_to_polish += boards * proposals / (self.proposals_per_polish * lines)
        count, heat = int(self._next_to_polish) - first, _TOUR_HEAT * terms.temperature
        polish(self.needs, self.room, self.state, first, count, _POLISH_KICKS, heat)

    def polish_all(self, kicks: int | None = None) -> None:
        if kicks is None:
            kicks = min(_MOST_KICKS, _KICKED_LINES // len(self.needs.part_boards))
        polish(self.needs, self.room, self.state, 0, len(self.needs.weights), kicks, 0.0)

    def polish_tours_of(self, part: int) -> None:
        needs = self.needs
        for board in needs.part_boards[
            needs.part_start[part] : needs.part_start[part + 1]
        ].tolist():
            polish(needs, self.room, self.state, board, 1, _MOST_KICKS, 0.0)

    def cost(self, stop_cost: float = 0.0) -> float:
        """Of the mean kit, in cells."""
        return total_cost(self.needs, self.state.tours, stop_cost) / float(self.needs.weights.sum())
