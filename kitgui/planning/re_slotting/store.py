"""The store as the sheets so far leave it: which reel has which slot, and what must stay."""

import copy
from collections import Counter
from collections.abc import Mapping

import numpy as np

from kitgui.kernels.decorators import Flags, Ints
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.off_limits import off_limits
from kitgui.model.reels import Reel
from kitgui.planning.base.problem import NO_CLASS, NOWHERE, Problem
from kitgui.planning.refine.state import EMPTY


class Store:
    """Reels and slots are numbered as in its `problem`. A reel that is out keeps a slot."""

    def __init__(self, scenario: Scenario) -> None:
        problem = Problem(
            scenario, as_found=True, today=scenario.held_today, pins={}, only_today=True
        )
        self.problem, self.width = problem, problem.uses.part_slots
        self.slot = problem.home.copy()
        self.holder = np.full(len(problem.slot_class), EMPTY, np.int32)
        for reel in range(len(self.slot)):
            self.holder[self.span(reel)] = reel
        kept, index_of = off_limits(scenario), problem.map.slot_index
        problem.slot_class[[index_of[slot] for slot in kept.slots if slot in index_of]] = NO_CLASS
        self.is_fixed: Flags = problem.pinned != NOWHERE
        self.is_fixed |= [part in kept.parts for part in problem.parts]
        # Such as the two halves of a reel that was split.
        sharing = Counter(reel.slots[0] for reel in scenario.stock if reel.slots)
        shared = [
            index_of[slot] for slot, reels in sharing.items() if reels > 1 and slot in index_of
        ]
        self.is_fixed[self.holder[shared]] = True
        blocked = self.holder[problem.slot_class == NO_CLASS]
        self.is_fixed[blocked[blocked != EMPTY]] = True

    def span(self, reel: int) -> slice:
        return slice(self.slot[reel], self.slot[reel] + self.width[reel])

    def slots_at(self, reel: int, first: int) -> Reel:
        return self.problem.floor.slots[first : first + self.width[reel]]

    def starts_for(self, reel: int, is_free: Flags) -> Flags:
        """The slots at which the reel would lie wholly in free slots of its class."""
        problem = self.problem
        fits = is_free & (problem.slot_class == problem.part_class[reel])
        starts: Flags = fits & (problem.map.slot_room >= self.width[reel])
        for offset in range(1, self.width[reel]):
            starts[:-offset] &= fits[offset:]
        return starts

    def put(self, reel: int, first: int) -> None:
        """In free slots, or in those of a reel as wide, which then gets this one's."""
        other, old = self.holder[first], self.span(reel)
        self.holder[old] = EMPTY
        if other not in (EMPTY, reel):
            self.slot[other], self.holder[old] = old.start, other
        self.slot[reel] = first
        self.holder[self.span(reel)] = reel

    def put_all(self, firsts: Mapping[int, int]) -> None:
        for reel in firsts:
            self.holder[self.span(reel)] = EMPTY
        for reel, first in firsts.items():
            self.slot[reel] = first
            self.holder[self.span(reel)] = reel

    def problem_from_here(self, may_move: Flags) -> Problem:
        """With these slots for today's. Each part stays picked at the reel that it is picked at."""
        problem = copy.copy(self.problem)
        problem.home, problem.pinned = self.slot.copy(), np.where(may_move, NOWHERE, self.slot)
        problem.like_reel = problem.twin_of = reels = np.arange(len(self.slot), dtype=np.int32)
        home_part: Ints = np.full_like(self.holder, NOWHERE)
        home_part[self.slot] = reels
        problem.home_part = home_part
        return problem
