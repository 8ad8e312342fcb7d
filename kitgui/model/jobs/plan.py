"""The sheets of every job that is still to run, with all lines planned together."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from kitgui.model.job_sheet import Handling, Sheet, SheetRow, rows_with
from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.context import picked_class as picked_class
from kitgui.model.jobs.context import storage_classes as storage_classes
from kitgui.model.jobs.keeping import Changeover, changeovers
from kitgui.model.jobs.replay import Replay, replayed
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job


@dataclass(frozen=True)
class PlannedJob:
    """A job, the parts that its line takes and gives up for it, and its sheet of reels."""

    index: int  # in `Schedule.jobs`
    job: Job
    reels: Changeover
    sheet: Sheet = field(default=Sheet("", "", ""))
    picked_on: str = ""  # the day; on a line that sets up ahead, that of the job before
    # The rows of other sheets that split a reel of this job, each with the taker's line and job.
    splits: tuple[SheetRow, ...] = ()

    @property
    def is_void(self) -> bool:
        """The sheet that was printed can no longer be followed."""
        return self.job.is_printed and not self.sheet.version

    def count(self, *handlings: Handling) -> int:
        """Of the rows that are still to be carried out."""
        rows = self.sheet.afterwards if self.job.is_picked else self.sheet.rows
        return len(rows_with(rows, *handlings))


@dataclass(frozen=True)
class JobsPlan:
    """The jobs that are still to run: line after line, each in running order."""

    jobs: tuple[PlannedJob, ...]
    # By day and part, where more lines hold it than it has reels: those lines.
    holders: Mapping[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
    clashes: int = 0  # the holders beyond the reels

    @property
    def picks(self) -> int:
        """A part counts when a line takes it, and not again while two lines pass it to and fro."""
        return sum(len(planned.reels.pick) for planned in self.jobs)

    @property
    def picks_kit_by_kit(self) -> int:
        """If every reel went back after every job."""
        kept = (planned.reels.already_out for planned in self.jobs if not planned.job.is_picked)
        return self.picks + sum(map(len, kept))

    def count(self, *handlings: Handling) -> int:
        return sum(planned.count(*handlings) for planned in self.jobs)

    def of_line(self, line: str) -> "JobsPlan":
        return JobsPlan(tuple(planned for planned in self.jobs if planned.job.line == line))


class JobsContext(JobFacts):
    """What a scenario says about its jobs, and their plan."""

    def plan(self) -> JobsPlan:
        return self.plan_of(replayed(self))

    def plan_of(self, replay: Replay) -> JobsPlan:
        splits = defaultdict(list)
        for index, sheet in replay.sheets.items():
            for row in rows_with(sheet.kit, Handling.SPLIT):
                taken = row._replace(line=sheet.line, job=self.label(index))
                splits[row.line, row.job].append(taken)
        jobs = tuple(
            PlannedJob(
                index,
                self.schedule.jobs[index],
                replay.changeovers[index],
                replay.sheets[index],
                replay.picked_on[index],
                tuple(splits.get((line, self.label(index)), ())),
            )
            for line, queue in self.queues.items()
            for index in queue
        )
        holders = replay.clashing()
        clashes = sum(len(own) - self.reels_in_stock(part) for (_, part), own in holders.items())
        return JobsPlan(jobs, holders, clashes)

    def plan_line(self, line: str, order: Sequence[int]) -> list[PlannedJob]:
        """As if the line were alone, and with no sheets."""
        found = changeovers([self.kit(index) for index in order], self.rules(line))
        return [
            PlannedJob(index, self.schedule.jobs[index], reels)
            for index, reels in zip(order, found, strict=True)
        ]


def plan_jobs(scenario: Scenario) -> JobsPlan:
    """For the order as it stands. A job of an unknown board, or not open, is left out."""
    return JobsContext(scenario).plan()
