"""What re-slotting is told about each job, and what it answers."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from kitgui.model.demand import Board
from kitgui.model.floor import Slot
from kitgui.model.plan import Layout
from kitgui.model.reels import ReelMove


@dataclass(frozen=True)
class JobMoves:
    """The changes of slot that take effect together at one job's put-back."""

    returned: tuple[ReelMove, ...] = ()  # reels that were out, and go back to another slot
    extra: tuple[ReelMove, ...] = ()  # reels that are carried from slot to slot

    @property
    def all(self) -> tuple[ReelMove, ...]:
        return (*self.returned, *self.extra)


@dataclass(frozen=True)
class JobReels:
    """Each reel is named by a slot that it has once the earlier `fixed` moves are made."""

    used: Collection[Slot]  # all that its sheet names
    put_back: Collection[Slot]  # after the job
    line: str = ""
    day: str = ""  # on one day, the jobs of different lines may end in any order
    fixed: JobMoves | None = None  # those of a sheet that is out already, which must stay true


def full_kits(layout: Layout, boards: Iterable[Board]) -> list[JobReels]:
    """Jobs that put back all that they pick."""
    kits = ([layout[part][0] for part in board.parts if part in layout] for board in boards)
    return [JobReels(kit, kit) for kit in kits]


def after_moves(layout: Layout, jobs: Iterable[JobMoves]) -> Layout:
    """Of a layout that gives wide reels all their slots."""
    layout = dict(layout)
    for job in jobs:
        new: dict[str, dict[Slot, Slot]] = {}
        for move in job.all:
            new.setdefault(move.part, {}).update(zip(move.source, move.target, strict=True))
        for part, slots in new.items():
            layout[part] = tuple(slots.get(slot, slot) for slot in layout[part])
    return layout
