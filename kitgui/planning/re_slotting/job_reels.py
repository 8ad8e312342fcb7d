"""What re-slotting is told about each job."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from kitgui.model.demand import Board
from kitgui.model.floor import Slot
from kitgui.model.plan import Layout
from kitgui.model.re_slotting.job_moves import JobMoves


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
    """The layout gives a wide reel all its slots, though a move may name only one."""
    layout = dict(layout)
    for job in jobs:
        new: dict[str, dict[Slot, Slot]] = {}
        for move in job.all:
            own, width = layout[move.part], len(move.target)
            first = own.index(move.source[0]) // width * width
            slots = zip(own[first : first + width], move.target, strict=False)
            new.setdefault(move.part, {}).update(slots)
        for part, changed in new.items():
            layout[part] = tuple(changed.get(slot, slot) for slot in layout[part])
    return layout
