"""The coming jobs of the placement lines."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Job:
    """One run of a board, for which one kit is picked."""

    name: str
    board: str
    day: str = ""  # YYYY-MM-DD where it is a date, else as written; "" if not known
    line: str = ""


@dataclass(frozen=True)
class Schedule:
    """The jobs in running order."""

    jobs: tuple[Job, ...] = ()
