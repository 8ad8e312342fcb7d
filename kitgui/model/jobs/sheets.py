"""What the paperwork of jobs says. Pages and workbooks are both made from this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from kitgui.model.job_sheet import FETCHED, Handling, Sheet
from kitgui.model.jobs.plan import JobsPlan, PlannedJob
from kitgui.model.jobs.shortages import Shortage
from kitgui.model.outcome import duration_text
from kitgui.model.paperwork import Basis, Pick, PickList
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job
from kitgui.model.words import counted

ENDINGS = (".pdf", ".xlsx", ".csv")


@dataclass(frozen=True)
class JobsTime:
    """The hours of kitting for a plan of jobs, and if every reel went back after every job."""

    hours: float
    hours_kit_by_kit: float

    @property
    def saved(self) -> float:
        return self.hours_kit_by_kit - self.hours


@dataclass(frozen=True)
class JobSheet:
    """The lists of one job, each in walking order."""

    job: Job
    put_back_first: PickList
    pick: PickList
    already_out: PickList
    put_back: PickList
    on_feeders: tuple[str, ...]  # the parts of its board that never go back
    notes: Mapping[str, str]  # by part
    from_lines: tuple[Pick, ...] = ()  # taken across or split
    missing: tuple[Pick, ...] = ()
    left_for_others: tuple[Pick, ...] = ()
    sheet: Sheet = field(default=Sheet("", "", ""))
    picked_during: str = ""  # the job before it, on a line that sets up ahead
    is_clear: bool | None = None  # to build; None without quantities


class ShortPart(NamedTuple):
    """A row of the list for the buyer."""

    job: Job
    description: str
    shortage: Shortage


@dataclass(frozen=True)
class DayPage:
    """All jobs of one day, also those whose sheets are out already."""

    day: str
    jobs: tuple[PlannedJob, ...]
    shortages: tuple[ShortPart, ...] | None  # None without quantities


@dataclass(frozen=True)
class JobsPaperwork:
    """A sheet for each job, in running order."""

    scenario: Scenario
    basis: Basis | None  # None if no locations are known
    sheets: tuple[JobSheet, ...]
    days: tuple[DayPage, ...] = ()
    shortages: tuple[ShortPart, ...] = ()
    void: tuple[str, ...] = ()  # the sheets that these replace, or that are withdrawn


def all_picks(found: PickList) -> list[Pick]:
    """Those with no location come last."""
    return [*(pick for trip in found.trips for pick in trip.picks), *found.unplaced]


def saving_text(plan: JobsPlan, time: JobsTime | None = None) -> str:
    """It counts every row of the sheets that has someone carry a reel."""
    counts = [counted(plan.count(Handling.PICK), "pick")]
    counts.append(counted(plan.count(Handling.PUT_BACK), "put-back"))
    if across := plan.count(Handling.TAKE_ACROSS):
        counts.append(counted(across, "hand-across", "hand-acrosses"))
    if splits := plan.count(Handling.SPLIT):
        counts.append(counted(splits, "split"))
    work = f"{', '.join(counts[:-1])} and {counts[-1]}"
    fetched = plan.count(*FETCHED)
    if not fetched and all(planned.job.is_picked for planned in plan.jobs):
        return f"{work}: every kit is picked."
    if fetched == (plain := fetched + plan.count(Handling.ALREADY_OUT)):
        return f"{work}: no reel can stay out for a later job."
    hours = f", which saves {duration_text(time.saved)}" if time and time.saved > 0 else ""
    return f"{work}: {1 - fetched / plain:.0%} fewer reels to fetch than with none kept out{hours}."


def bound_text(plan: JobsPlan, least_picks: int) -> str:
    least_picks = max(0, least_picks - plan.count(Handling.MISSING))
    fetched = plan.count(*FETCHED)
    if fetched <= least_picks:
        return "No order of the jobs fetches fewer reels."
    return (
        f"That is {counted(fetched, 'reel')} to fetch. "
        f"No order of the jobs can do with fewer than {least_picks:,}."
    )
