"""One thread's share of the search."""

from kitgui.planning.refine.annealing import anneal
from kitgui.planning.refine.state import Needs, Room, blank_state
from kitgui.planning.refine.swaps import Terms
from kitgui.planning.refine.tour_edits import adopt, polish, total_cost
from kitgui.routing.compiled import Ints

PROPOSALS_PER_POLISH = 16  # for each BOM line, between two polishes of a tour
POLISH_KICKS = 2


class Lane:
    def __init__(self, needs: Needs, room: Room, assignment: Ints, seed: int) -> None:
        self.needs, self.room = needs, room
        self.state = blank_state(needs, room, seed)
        self._next_to_polish = 0.0
        self.adopt(assignment)

    @property
    def assignment(self) -> Ints:
        """Changes as the lane runs: copy it to keep it."""
        return self.state.part_slot

    @property
    def moved(self) -> int:
        return int(self.state.moved[0])

    def adopt(self, assignment: Ints) -> None:
        adopt(self.needs, self.room, self.state, assignment)

    def run(self, terms: Terms, proposals: int) -> None:
        anneal(self.needs, self.room, self.state, terms, proposals)
        boards, lines = len(self.needs.weights), len(self.needs.part_boards)
        first = int(self._next_to_polish)
        self._next_to_polish += boards * proposals / (PROPOSALS_PER_POLISH * lines)
        count = int(self._next_to_polish) - first
        polish(self.needs, self.room, self.state, first, count, POLISH_KICKS)

    def polish_all(self, kicks: int) -> None:
        self.state.tours.changed[:] = True
        polish(self.needs, self.room, self.state, 0, len(self.needs.weights), kicks)

    def cost(self, stop_cost: float = 0.0) -> float:
        """Of the mean kit, in cells."""
        return total_cost(self.needs, self.state.tours, stop_cost) / float(self.needs.weights.sum())
