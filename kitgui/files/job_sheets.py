"""The paperwork of jobs as tables, for workbooks and CSV files."""

from collections.abc import Iterator

from kitgui.files.spreadsheet import Table, Value
from kitgui.model.jobs.sheets import JobSheet, JobsPaperwork, all_picks

_JOB_TITLES = ("Job", "Board", "Day", "Line")
_REEL_TITLES = ("Action", "Trip", "No.", "Location", "Part", "Description", "Qty", "Note")
_ACTIONS = ("Put back first", "Pick", "Already out", "Put back")


def job_tables(paperwork: JobsPaperwork) -> list[Table]:
    """The first is the one that a CSV file holds."""
    reels = [[*_job(sheet), *row] for sheet in paperwork.sheets for row in _reels(sheet)]
    jobs = [
        [*_job(sheet), *(len(all_picks(found)) for found in (sheet.pick, sheet.already_out))]
        for sheet in paperwork.sheets
    ]
    return [
        Table("Reels", (*_JOB_TITLES, *_REEL_TITLES), reels),
        Table("Jobs", (*_JOB_TITLES, "Picks", "Already out"), jobs),
    ]


def _job(sheet: JobSheet) -> list[Value]:
    return [sheet.job.name, sheet.job.board, sheet.job.day, sheet.job.line]


def _reels(sheet: JobSheet) -> Iterator[list[Value]]:
    lists = (sheet.put_back_first, sheet.pick, sheet.already_out, sheet.put_back)
    for action, found in zip(_ACTIONS, lists, strict=True):
        trips = [] if found is sheet.already_out else found.trips
        trip_of = {pick.part: n for n, trip in enumerate(trips, 1) for pick in trip.picks}
        is_used = found is sheet.pick or found is sheet.already_out
        for number, pick in enumerate(all_picks(found), 1):
            yield [
                action,
                trip_of.get(pick.part),
                number,
                pick.location,
                pick.part,
                pick.description,
                pick.quantity if is_used else None,
                sheet.notes.get(pick.part, ""),
            ]
    for number, part in enumerate(sheet.on_feeders, 1):
        yield ["Stays on its feeder", None, number, "", part, "", None, ""]
