"""The picks and put-backs of every job that is still to run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from kitgui.model.demand import Board, name_key
from kitgui.model.jobs.keeping import Changeover, KeepRules, changeovers
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_classes, reels_of
from kitgui.model.schedule import Job


@dataclass(frozen=True)
class PlannedJob:
    """A job, and the reels that change for it."""

    index: int  # in `Schedule.jobs`
    job: Job
    reels: Changeover


@dataclass(frozen=True)
class JobsPlan:
    """The jobs that are still to run: line after line, each in running order."""

    jobs: tuple[PlannedJob, ...]

    @property
    def picks(self) -> int:
        return sum(len(planned.reels.pick) for planned in self.jobs)

    @property
    def picks_kit_by_kit(self) -> int:
        """If every reel went back after every job."""
        return self.picks + sum(len(planned.reels.already_out) for planned in self.jobs)

    def of_line(self, line: str) -> "JobsPlan":
        return JobsPlan(tuple(planned for planned in self.jobs if planned.job.line == line))


class JobsContext:
    """What a scenario says about its jobs, worked out once for all its lines."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.schedule = scenario.schedule
        self._kits = {name_key(board.name): board for board in scenario.demand.kits}

    def board(self, job: Job) -> Board:
        """With only the lines that are picked."""
        return self._kits[name_key(job.board)]

    def kit(self, index: int) -> tuple[str, ...]:
        return self.board(self.schedule.jobs[index]).parts

    def knows_board(self, job: Job) -> bool:
        return name_key(job.board) in self._kits

    @cached_property
    def repeats(self) -> Mapping[int, int]:
        """For each waiting job whose name is taken, the index of the job that has the name."""
        jobs = self.schedule.jobs
        first: dict[str, int] = {}
        for index in sorted(range(len(jobs)), key=lambda index: not jobs[index].done):
            first.setdefault(name_key(jobs[index].name), index)
        return {
            index: first[name_key(job.name)]
            for index, job in enumerate(jobs)
            if job.name and not job.done and first[name_key(job.name)] != index
        }

    @cached_property
    def queues(self) -> Mapping[str, list[int]]:
        """For each line, the indexes of the jobs that can be planned, in running order."""
        return {
            line: [
                index
                for index in self.schedule.waiting(line)
                if index not in self.repeats and self.knows_board(self.schedule.jobs[index])
            ]
            for line in self.schedule.lines
        }

    def reels_in_stock(self, part: str) -> int:
        """One, unless today's layout shows more."""
        slots = self.scenario.held_today.get(part, ())
        width = self.scenario.demand.part(part).slots
        return len(reels_of(self.scenario.floor, width, slots)) if len(slots) > width else 1

    def rules(self, line: str) -> KeepRules:
        demand = self.scenario.demand
        out = self.schedule.out.get(line, frozenset()) - demand.on_feeders
        parts = out | self._wanted.get(line, set())
        others = [wanted for other, wanted in self._wanted.items() if other != line]
        return KeepRules(
            capacity=max(0, self.schedule.capacity(line) - self.feeder_room),
            out=out,
            widths={part: slots for part in parts if (slots := demand.part(part).slots) > 1},
            always_back=frozenset(filter(self.always_returns, parts)),
            wanted_elsewhere=frozenset(
                part
                for part in parts.intersection(set().union(*others))
                if sum(part in wanted for wanted in others) >= self.reels_in_stock(part)
            ),
            popularity=demand.picks,
        )

    @cached_property
    def feeder_room(self) -> int:
        """What the reels that never go back take on each line."""
        demand = self.scenario.demand
        return sum(demand.part(part).slots for part in demand.on_feeders if part in demand.picks)

    def plan_line(self, line: str, order: Sequence[int]) -> list[PlannedJob]:
        found = changeovers([self.kit(index) for index in order], self.rules(line))
        return [
            PlannedJob(index, self.schedule.jobs[index], reels)
            for index, reels in zip(order, found, strict=True)
        ]

    def plan(self) -> JobsPlan:
        lines = (self.plan_line(line, order) for line, order in self.queues.items())
        return JobsPlan(tuple(planned for line in lines for planned in line))

    @cached_property
    def _wanted(self) -> Mapping[str, set[str]]:
        return {line: set().union(*map(self.kit, order)) for line, order in self.queues.items()}

    @cached_property
    def _returning_classes(self) -> set[str]:
        return set(filter(self.schedule.always_returns, storage_classes(self.scenario)))

    def always_returns(self, part: str) -> bool:
        return bool(self._returning_classes) and (
            picked_class(self.scenario, part) in self._returning_classes
        )


def plan_jobs(scenario: Scenario) -> JobsPlan:
    """For the order as it stands. A job of an unknown board, or listed again, is left out."""
    return JobsContext(scenario).plan()


def picked_class(scenario: Scenario, part: str) -> str:
    """The storage class of the reel that a part is picked at."""
    return reel_classes(scenario.floor, scenario.demand, part, scenario.held_today)[0]


def storage_classes(scenario: Scenario) -> list[str]:
    of_racks = {rack.storage_class for rack in scenario.floor.racks}
    of_parts = {part.storage_class for part in scenario.demand.part_list.values()}
    return sorted((of_racks | of_parts) - {""})
