"""When each reel may change its slot, so that every other sheet stays true."""

from collections.abc import Iterable, Sequence

import numpy as np

from kitgui.kernels.decorators import Flags
from kitgui.model.floor import Slot
from kitgui.planning.re_slotting.job_reels import JobReels
from kitgui.planning.re_slotting.store import Store
from kitgui.planning.refine.state import EMPTY


class Turns:
    """The jobs' reels by their numbers in a store, which is as it is before the first job."""

    def __init__(self, store: Store, jobs: Sequence[JobReels]) -> None:
        self._jobs, self._index_of = jobs, store.problem.map.slot_index
        self._holder = store.holder.copy()
        self.put_back: list[list[int]] = []
        self.fixed: list[dict[int, int]] = []  # the new first slot of each reel
        self.is_used: Flags = np.zeros(len(store.slot), np.bool_)
        self._promised_until = np.full(len(store.holder), -1)
        self._left_by: dict[str, Flags] = {}  # by line, the slots that it has given up today
        used = []
        for index, job in enumerate(jobs):
            used.append(self._reels([*job.used, *job.put_back]))
            self.is_used[used[-1]] = True
            self.put_back.append(self._reels(job.put_back))
            self.fixed.append(self._follow_fixed_moves(index))
        # A spare reel has no picks to go by, but may be the next in use.
        may_change = ~store.is_fixed & (np.arange(len(store.slot)) < store.problem.part_count)
        self.may_change: list[list[int]] = [[] for _ in jobs]
        later_lines: dict[tuple[str, int], set[str]] = {}
        for index, job in reversed(list(enumerate(jobs))):
            for reel in used[index]:
                later_lines.setdefault((job.day, reel), set()).add(job.line)
            if job.fixed is not None:
                may_change[used[index]] = False
            self.may_change[index] = [
                reel
                for reel in self.put_back[index]
                if may_change[reel] and len(later_lines[job.day, reel]) == 1
            ]

    def open_slots(self, index: int) -> Flags:
        """Not those that a later sheet has, or that another line may not have left yet."""
        job = self._jobs[index]
        if index and job.day != self._jobs[index - 1].day:
            self._left_by = {}
        is_open: Flags = self._promised_until <= index
        for line, left in self._left_by.items():
            is_open &= ~left | (line == job.line)
        return is_open

    def note_left(self, index: int, left: Flags) -> None:
        line = self._jobs[index].line
        self._left_by[line] = left | self._left_by.get(line, left)

    def _slots(self, slots: Iterable[Slot]) -> list[int]:
        return [self._index_of[slot] for slot in slots if slot in self._index_of]

    def _reels(self, slots: Iterable[Slot]) -> list[int]:
        return sorted({*self._holder[self._slots(slots)].tolist()} - {EMPTY})

    def _follow_fixed_moves(self, index: int) -> dict[int, int]:
        fixed = self._jobs[index].fixed
        moves = [
            (r, move) for move in (fixed.all if fixed else ()) for r in self._reels(move.source)
        ]
        for reel, _ in moves:
            self._holder[self._holder == reel] = EMPTY
        for reel, move in moves:
            self._holder[self._slots(move.target)] = reel
            self._promised_until[self._slots(move.target)] = index
        return {reel: self._index_of[move.target[0]] for reel, move in moves}
