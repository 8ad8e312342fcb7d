"""The rows of a sheet in words, the same on screen and on paper."""

from collections.abc import Iterable
from typing import NamedTuple

from kitgui.model.floor import Floor, Slot
from kitgui.model.job_sheet import FETCHED, Handling, SheetRow, rows_with
from kitgui.model.jobs.plan import PlannedJob
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, line_name
from kitgui.model.stock import Stock
from kitgui.model.whereabouts import why_not_in_racks

HANDLING_TITLES = {
    Handling.PICK: "Pick",
    Handling.ALREADY_OUT: "Already out",
    Handling.TAKE_ACROSS: "Take across",
    Handling.SPLIT: "Split",
    Handling.MISSING: "No reel",
    Handling.PUT_BACK: "Put back",
    Handling.LEAVE: "Leave",
    Handling.MOVE: "Move",
}


class Crossing(NamedTuple):
    """The reels that one job gets in one way from another line."""

    taker: Job
    how: str
    source: str
    parts: list[str]


def row_slot(row: SheetRow) -> Slot | None:
    """The one that someone walks to."""
    if row.handling is Handling.PUT_BACK:
        return next(iter(row.target), None)
    return next(iter(row.slots), None) if row.handling in (Handling.PICK, Handling.MOVE) else None


def row_location(floor: Floor, row: SheetRow) -> str:
    """'A-01-2-3', 'line 2'. Empty for a reel that is out already, so that nobody walks."""
    if row.handling in (Handling.TAKE_ACROSS, Handling.SPLIT):
        return line_name(row.line)
    if (slot := row_slot(row)) and floor.has_slot(slot):
        return floor.code(slot)
    return row.elsewhere if row.handling in (Handling.PICK, Handling.PUT_BACK) else ""


def row_note(scenario: Scenario, row: SheetRow, splits: Iterable[SheetRow] = ()) -> str:
    """`splits` are those of the row's `PlannedJob`."""
    floor, line, job = scenario.floor, line_name(row.line), f"job {row.job}"
    new = f" as reel {row.new_id}" if row.new_id else ""
    is_moved = row.target and row.target != row.slots and floor.has_slot(row.target[0])
    match row.handling:
        case Handling.PICK:
            note = row.job and f"Wait until the sheet of {job} has put it back"
        case Handling.ALREADY_OUT:
            note = row.job and f"Keep it on the line, though the sheet of {job} puts it back"
        case Handling.TAKE_ACROSS:
            note = f"From {line}" + (f", after {job}" if row.job else "")
        case Handling.SPLIT:
            note = f"Split the reel on {line}, which {job} is using: take {_share(row)}{new}"
        case Handling.MISSING:
            note = _why_missing(scenario, row.part)
        case Handling.LEAVE:
            note = f"Leave it here: {line} takes it for {job}"
        case Handling.PUT_BACK:
            note = "NEW SLOT" if is_moved else ""
        case Handling.MOVE:
            note = (
                f"EXTRA MOVE: take it from here to {floor.code(row.target[0])}" if is_moved else ""
            )
    used_up = "This job uses it up" if row.runs_out else ""
    given = [
        f"SPLIT: {line_name(split.line)} takes {_share(split)} for job {split.job}"
        for split in splits
        if (split.part, split.id) == (row.part, row.new_id or row.id)
        if row.handling in (*FETCHED, Handling.ALREADY_OUT)
    ]
    return ". ".join(filter(None, [note, *given, used_up, _if_gone_back(scenario, row)]))


def _share(split: SheetRow) -> str:
    return f"{split.new_pieces:,.10g} pieces" if split.new_pieces else "some of the tape"


def _if_gone_back(scenario: Scenario, row: SheetRow) -> str:
    """Times are estimates, so the other line may have ended before its reel is split."""
    if row.handling is not Handling.SPLIT or not row.slots or scenario.schedule.re_slots:
        return ""  # with re-slotting, only the other job's sheet knows its slot
    floor, slot = scenario.floor, row.slots[0]
    return f"If it has gone back, look in {floor.code(slot)}" if floor.has_slot(slot) else ""


def _why_missing(scenario: Scenario, part: str) -> str:
    """It never names the slot of a reel that other jobs take, since that will be empty."""
    reels = scenario.stock.reels.get(part, ())
    usable = scenario.stock.usable(part)
    barred = Stock({part: tuple(r for r in reels if r not in usable and not r.is_empty)})
    why = why_not_in_racks(scenario.floor, barred, part) if barred.reels[part] else ""
    if usable:
        return ". ".join(filter(None, ["Other jobs use up the stock", why]))
    return why or "Not in stock"


def crossings(jobs: Iterable[PlannedJob]) -> list[Crossing]:
    found: dict[tuple[int, Handling, str, str], Crossing] = {}
    for planned in jobs:
        kit = () if planned.job.is_picked else planned.sheet.kit
        for row in rows_with(kit, Handling.TAKE_ACROSS, Handling.SPLIT):
            is_split = row.handling is Handling.SPLIT
            when = f", {'during' if is_split else 'after'} job {row.job}" if row.job else ""
            how = "Split" if is_split else "Carry across"
            crossing = Crossing(planned.job, how, line_name(row.line) + when, [])
            key = planned.index, row.handling, row.line, row.job
            found.setdefault(key, crossing).parts.append(row.part)
    return list(found.values())


def sheet_name(job: Job) -> str:
    """'WO-7, version 2', of the sheet that is out."""
    return f"{job.name}, version {job.sheet.version}" if job.sheet and job.is_printed else job.name
