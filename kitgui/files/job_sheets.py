"""The paperwork of jobs as tables, for workbooks and CSV files."""

from collections.abc import Iterator, Sequence

from kitgui.files.spreadsheet import Table, Value
from kitgui.model.job_sheet import Handling, rows_with
from kitgui.model.jobs.sheets import JobSheet, JobsPaperwork, all_picks
from kitgui.model.jobs.wording import row_location
from kitgui.model.paperwork import Content, Pick, PickList
from kitgui.model.schedule import Job

_JOB_TITLES = ("Job", "Board", "Day", "Line")
_REEL_TITLES = ("Action", "Trip", "No.", "Location", "Part", "Description", "Qty", "Note")
_COUNT_TITLES = ("Picks", "Already out", "From other lines", "Put back", "Version")


def job_tables(content: Content) -> list[Table]:
    """The first is the one that a CSV file holds. Qty is for one board, as it has always been."""
    paperwork = content.jobs
    assert paperwork is not None
    reels = [
        [*_job(sheet.job), *row] for sheet in paperwork.sheets for row in _reels(paperwork, sheet)
    ]
    jobs: list[list[Value]] = [
        [
            *_job(sheet.job),
            *(len(all_picks(found)) for found in (sheet.pick, sheet.already_out)),
            len(sheet.from_lines),
            len(sheet.sheet.first)
            + sum(row.handling is Handling.PUT_BACK for row in sheet.sheet.afterwards),
            sheet.sheet.version or None,
        ]
        for sheet in paperwork.sheets
    ]
    void = Table("Void", ("Throw away the sheet of",), [[name] for name in paperwork.void])
    return [
        Table("Reels", (*_JOB_TITLES, *_REEL_TITLES, "Reel", "Pieces", "Version"), reels),
        Table("Jobs", (*_JOB_TITLES, *_COUNT_TITLES), jobs),
        *(shortage_tables(content) if paperwork.shortages else ()),
        *([void] if paperwork.void else []),
    ]


def shortage_tables(content: Content) -> list[Table]:
    assert content.jobs is not None
    rows: list[list[Value]] = [
        [
            *_job(job),
            one.part,
            description,
            *map(_amount, (one.needed, one.left, one.short, one.unusable)),
        ]
        for job, description, one in content.jobs.shortages
    ]
    titles = ("Part", "Description", "Needed", "Left", "Short", "On hold or elsewhere")
    return [Table("Shortages", (*_JOB_TITLES, *titles), rows)]


def _amount(pieces: float) -> Value:
    return int(pieces) if pieces % 1 == 0 else pieces


def _job(job: Job) -> list[Value]:
    return [job.name, job.board, job.day, job.line]


def _reels(paperwork: JobsPaperwork, sheet: JobSheet) -> Iterator[list[Value]]:
    def loose(picks: Sequence[Pick]) -> PickList:
        return PickList((), (), tuple(picks))

    board = paperwork.scenario.demand.board_named(sheet.job.board)
    each, version = dict(board.lines if board else ()), sheet.sheet.version or None
    lists = (
        ("Put back first", sheet.put_back_first, False),
        ("Pick", sheet.pick, True),
        ("From another line", loose(sheet.from_lines), True),
        ("No reel", loose(sheet.missing), True),
        ("Already out", sheet.already_out, True),
        ("Put back", sheet.put_back, False),
        ("Leave for another line", loose(sheet.left_for_others), False),
    )
    floor, extra = paperwork.scenario.floor, rows_with(sheet.sheet.afterwards, Handling.MOVE)
    moved = {("Put back", row.part, row_location(floor, row)) for row in extra}
    for action, found, is_used in lists:
        trips = [n for n, trip in enumerate(found.trips, 1) for _ in trip.picks]
        has_total = is_used and sheet.sheet.quantity is not None
        for number, pick in enumerate(all_picks(found), 1):
            yield [
                "Move" if (action, pick.part, pick.location) in moved else action,
                trips[number - 1] if number <= len(trips) else None,
                number,
                pick.location,
                pick.part,
                pick.description,
                each.get(pick.part) if is_used else None,
                pick.note,
                pick.reel,
                _amount(pick.quantity) if has_total else None,
                version,
            ]
    for number, part in enumerate(sheet.on_feeders, 1):
        yield ["Stays on its feeder", None, number, "", part, "", None, "", "", None, version]
