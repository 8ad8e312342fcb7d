"""The coming jobs of the placement lines, and the reels that are out of the racks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from kitgui.model.days import date_of as date_of
from kitgui.model.days import days_in_order, number_key
from kitgui.model.demand import name_key
from kitgui.model.job_sheet import Sheet
from kitgui.model.re_slotting.job_moves import JobMoves

DEFAULT_CAPACITY = 140
MAX_EXTRA_MOVES = 99
MAX_CAPACITY = 100_000
MAX_REELS = 1_000

_DRY = re.compile(r"\bdry|\bms[dl]|trocken")


class OrderStatus(StrEnum):
    """What the ERP says of a job's order. Only open ones are planned."""

    OPEN = "open"
    HELD = "held"
    FINISHED = "finished"  # or cancelled


@dataclass(frozen=True)
class Job:
    """One run of a board, for which one kit is picked."""

    name: str
    board: str
    day: str = ""  # YYYY-MM-DD where it is a date, else as written; "" if not known
    line: str = ""
    fixed: bool = False  # a search leaves it at its place in the order
    done: bool = False
    # What a job that is done changed about the reels that are out, so that it can be unticked.
    picked: tuple[str, ...] = ()
    put_back: tuple[str, ...] = ()
    quantity: float | None = None  # boards to make
    hours: float | None = None  # on the line
    start: str = ""  # HH:MM, which orders the jobs of a day
    status: OrderStatus = OrderStatus.OPEN
    typed: bool = False  # in the window, so that no export knows of it
    edited: frozenset[str] = frozenset()  # the fields that the user set, which exports leave alone
    line_chosen: bool = False  # it came with no line, so a search may give it another
    kit_picked: bool = False  # ticked so
    sheet: Sheet | None = None  # as printed or booked
    versions: int = 0  # of its sheet, that were printed
    # The running numbers of the halves of its sheet that the record of reels has followed.
    # A tick that is given out of order books the sheets that lead up to it too.
    bookings: tuple[int, ...] = ()
    new_slots: JobMoves | None = None  # as a search proposed them; None before one has

    @property
    def is_picked(self) -> bool:
        """Its kit is on the line."""
        return len(self.bookings) == 1 and not self.done

    @property
    def is_printed(self) -> bool:
        return self.sheet is not None and self.sheet.version > 0

    @property
    def has_work(self) -> bool:
        """Reels are still to be picked or put back for it."""
        is_over = self.done or len(self.bookings) > 1
        return not is_over and (self.status is OrderStatus.OPEN or self.is_picked)


@dataclass(frozen=True)
class Schedule:
    """The jobs in running order within each day, and the state of each line."""

    jobs: tuple[Job, ...] = ()
    capacities: Mapping[str, int] = field(default_factory=dict)  # by line: reels that can be out
    out: Mapping[str, frozenset[str]] = field(default_factory=dict)  # by line: the parts out now
    # By the `name_key` of a storage class: whether its reels go back after every job.
    class_returns: Mapping[str, bool] = field(default_factory=dict)
    named_lines: tuple[str, ...] = ()  # besides those that jobs name
    line_hours: Mapping[str, float] = field(default_factory=dict)  # the most in one day
    ahead: frozenset[str] = frozenset()  # the lines whose next kit is picked while a job runs
    board_lines: Mapping[str, frozenset[str]] = field(default_factory=dict)  # if not on all
    free_lines: bool = False  # a search may also change the lines that jobs came with
    reels: int = 1  # of a part that no stock list covers
    feeder_loss: float = 0.0  # the share of pieces that a job needs beyond its boards
    # In the order that was taken, so that no later job changes it.
    days: tuple[str, ...] = field(default=(), compare=False)
    re_slots: bool = False  # reels may go back to better slots
    extra_moves: int = 0  # of other reels, that a job may then have

    def capacity(self, line: str) -> int:
        """A line that is named later starts with the room of the one that had no name."""
        return self.capacities.get(line, self.capacities.get("", DEFAULT_CAPACITY))

    def always_returns(self, storage_class: str) -> bool:
        """Unless the user has chosen, only the reels of a dry cabinet do."""
        key = name_key(storage_class)
        return self.class_returns.get(key, bool(_DRY.search(key)))

    @cached_property
    def lines(self) -> tuple[str, ...]:
        """The line with no name is one only if there is no other, or it has reels."""
        holding = {line for line, parts in self.out.items() if parts}
        holding |= {job.line for job in self.jobs if job.is_picked}
        named = {*self.named_lines, *(job.line for job in self.jobs)}
        return tuple(sorted((named - {""} or named) | holding, key=number_key))

    def lines_for(self, board: str) -> list[str]:
        """Those that a job of this board may be given."""
        lines = [line for line in self.lines if line] or [""]
        return [line for line in lines if line in self.board_lines.get(board, lines)] or lines

    @cached_property
    def day_ranks(self) -> Mapping[str, int]:
        rows = [(job.line, job.day) for job in self.jobs if not job.done]
        ordered = days_in_order(rows, self.days, {job.day for job in self.jobs if job.done})
        return {day: rank for rank, day in enumerate(ordered)}

    def waiting(self, line: str) -> list[int]:
        """The indexes of a line's jobs that are not done, in running order."""
        found = [index for index, job in enumerate(self.jobs) if job.line == line and not job.done]
        return sorted(found, key=lambda index: self.day_ranks[self.jobs[index].day])


def line_name(line: str) -> str:
    """For the middle of a sentence: 'line 1', 'the line'."""
    if not line:
        return "the line"
    return line if "line" in line.casefold() else f"line {line}"


def where_out(schedule: Schedule, part: str) -> str:
    """'out, on line 1', or nothing for a part that is in the racks."""
    lines = [line_name(line) for line, parts in sorted(schedule.out.items()) if part in parts]
    return f"out, on {' and '.join(lines)}" if lines else ""
