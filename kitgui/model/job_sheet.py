"""A job's sheet as a value: which reels it names, and where they come from and go to."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from kitgui.model.floor import Slot


class Handling(StrEnum):
    """What a sheet asks for one reel."""

    PICK = "pick"
    ALREADY_OUT = "already-out"
    TAKE_ACROSS = "take-across"  # from another line
    SPLIT = "split"  # from a reel that another line is using
    MISSING = "missing"  # no reel can be had
    PUT_BACK = "put-back"
    LEAVE = "leave"  # on the line, for another line to take across
    MOVE = "move"  # from slot to slot, on the walk that puts back


FETCHED = (Handling.PICK, Handling.TAKE_ACROSS, Handling.SPLIT)


class SheetRow(NamedTuple):
    """One reel on a sheet."""

    part: str
    handling: Handling
    id: str = ""
    slots: tuple[Slot, ...] = ()  # its own, before this row is carried out
    elsewhere: str = ""  # the name of its place, if that is no slot
    line: str = ""  # the other line, which it comes from or is left for
    # The job that has it before, or that it is left for. For a reel that is out already:
    # the running job whose sheet would put it back, and which this row overrules.
    job: str = ""
    pieces: float | None = None  # that the job takes from it
    runs_out: bool = False
    new_id: str = ""  # of the reel that a split makes
    new_pieces: float | None = None
    target: tuple[Slot, ...] = ()  # where it is put back or moved to

    @property
    def changes_slot(self) -> bool:
        return bool(self.slots and self.target) and self.target != self.slots

    def if_kept_out(self) -> "list[SheetRow]":
        """What is left of a put-back that is overruled. Another reel may have the old slot."""
        return [self._replace(handling=Handling.MOVE)] if self.changes_slot else []


@dataclass(frozen=True)
class Sheet:
    """It is booked in two halves: `first` and `kit` when picked, `afterwards` when done."""

    board: str
    day: str
    line: str
    quantity: float | None = None
    first: tuple[SheetRow, ...] = ()  # put back, to make room
    kit: tuple[SheetRow, ...] = ()
    afterwards: tuple[SheetRow, ...] = ()  # put back, left or moved; all at once
    begins: float = 0.0  # the hours of its day in which the job was taken to run
    ends: float = 0.0
    version: int = 0  # 0 until it is printed
    put_back_only: bool = False  # the kit was picked, but the job is not to run

    @property
    def rows(self) -> tuple[SheetRow, ...]:
        return (*self.first, *self.kit, *self.afterwards)


def rows_with(rows: Iterable[SheetRow], *handlings: Handling) -> list[SheetRow]:
    return [row for row in rows if row.handling in handlings]
