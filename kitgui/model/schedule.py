"""The coming jobs of the placement lines, and the reels that are out of the racks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cached_property
from itertools import groupby

from kitgui.model.demand import name_key

DEFAULT_CAPACITY = 140
MAX_CAPACITY = 100_000

_DRY = re.compile(r"\bdry|\bms[dl]|trocken")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_NUMBERED = re.compile(r"(\D*)(\d{1,9})")
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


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


@dataclass(frozen=True)
class Schedule:
    """The jobs in running order within each day, and the state of each line."""

    jobs: tuple[Job, ...] = ()
    capacities: Mapping[str, int] = field(default_factory=dict)  # by line: reels that can be out
    out: Mapping[str, frozenset[str]] = field(default_factory=dict)  # by line: the parts out now
    # By the `name_key` of a storage class: whether its reels go back after every job.
    class_returns: Mapping[str, bool] = field(default_factory=dict)

    def capacity(self, line: str) -> int:
        return self.capacities.get(line, DEFAULT_CAPACITY)

    def always_returns(self, storage_class: str) -> bool:
        """Unless the user has chosen, only the reels of a dry cabinet do."""
        key = name_key(storage_class)
        return self.class_returns.get(key, bool(_DRY.search(key)))

    @cached_property
    def lines(self) -> tuple[str, ...]:
        holding = (line for line, parts in self.out.items() if parts)
        return tuple(sorted({*(job.line for job in self.jobs), *holding}, key=_number_key))

    @cached_property
    def day_ranks(self) -> Mapping[str, int]:
        days = _days_in_order([job for job in self.jobs if not job.done])
        return {day: rank for rank, day in enumerate(days)}

    def waiting(self, line: str) -> list[int]:
        """The indexes of a line's jobs that are not done, in running order."""
        found = [index for index, job in enumerate(self.jobs) if job.line == line and not job.done]
        return sorted(found, key=lambda index: self.day_ranks[self.jobs[index].day])


def date_of(day: str) -> date | None:
    try:
        return date.fromisoformat(day) if _ISO_DATE.fullmatch(day) else None
    except ValueError:
        return None


def line_name(line: str) -> str:
    """For the middle of a sentence: 'line 1', 'the line'."""
    if not line:
        return "the line"
    return line if "line" in line.casefold() else f"line {line}"


def where_out(schedule: Schedule, part: str) -> str:
    """'out, on line 1', or nothing for a part that is in the racks."""
    lines = [line_name(line) for line, parts in sorted(schedule.out.items()) if part in parts]
    return f"out, on {' and '.join(lines)}" if lines else ""


def _days_in_order(jobs: Sequence[Job]) -> list[str]:
    """Dates, then words, then no day. Words stay as listed, unless numbered or mixed weekdays."""
    distinct = dict.fromkeys(job.day for job in jobs)
    dates = sorted(filter(date_of, distinct))
    words = [day for day in distinct if day and not date_of(day)]
    by_line = sorted(((job.line, job.day) for job in jobs), key=lambda pair: pair[0])
    is_scattered = len(list(groupby(by_line))) > len(set(by_line))
    if all(map(_NUMBERED.fullmatch, words)) and len({_number_key(day)[0] for day in words}) == 1:
        words.sort(key=_number_key)
    elif is_scattered and all(day[:3].casefold() in _WEEKDAYS for day in words):
        words.sort(key=lambda day: _WEEKDAYS.index(day[:3].casefold()))
    return [*dates, *words, ""]


def _number_key(text: str) -> tuple[str, int, str]:
    found = _NUMBERED.fullmatch(text)
    return (found[1].casefold(), int(found[2]), text) if found else (text.casefold(), 0, text)
