"""What the paperwork of jobs says. Pages and workbooks are both made from this."""

from collections.abc import Mapping
from dataclasses import dataclass

from kitgui.model.jobs.plan import JobsPlan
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


@dataclass(frozen=True)
class JobsPaperwork:
    """A sheet for each job, in running order."""

    scenario: Scenario
    basis: Basis | None  # None if no locations are known
    sheets: tuple[JobSheet, ...]


def all_picks(found: PickList) -> list[Pick]:
    """Those with no location come last."""
    return [*(pick for trip in found.trips for pick in trip.picks), *found.unplaced]


def saving_text(plan: JobsPlan, time: JobsTime | None = None) -> str:
    picks, plain = plan.picks, plan.picks_kit_by_kit
    if picks == plain:
        return f"{counted(picks, 'pick')}: no reel can stay out for a later job."
    hours = f" and {duration_text(time.saved)}" if time else ""
    return (
        f"Keeping reels out saves {plain - picks:,} of {counted(plain, 'pick')} "
        f"({1 - picks / plain:.0%}){hours}."
    )
