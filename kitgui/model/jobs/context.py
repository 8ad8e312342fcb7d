"""What a scenario says about its jobs, worked out once for all its lines."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property

from kitgui.model.demand import Board, name_key
from kitgui.model.jobs.keeping import KeepRules
from kitgui.model.jobs.lines import with_lines_given
from kitgui.model.jobs.reel_book import ReelBook
from kitgui.model.jobs.timeline import Timeline
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_classes
from kitgui.model.schedule import Job, OrderStatus


class JobFacts:
    """In its `schedule` every job that waits has a line."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.schedule = with_lines_given(scenario.schedule, scenario.demand)
        self._kits = {name_key(board.name): board for board in scenario.demand.kits}
        self._book = ReelBook(scenario)
        self._reel_counts: dict[str, int] = {}

    def board(self, job: Job) -> Board:
        """With only the lines that are picked."""
        return self._kits[name_key(job.board)]

    def kit(self, index: int) -> tuple[str, ...]:
        job = self.schedule.jobs[index]
        return self.board(job).parts if self.runs(job) else ()

    def knows_board(self, job: Job) -> bool:
        return name_key(job.board) in self._kits

    def runs(self, job: Job) -> bool:
        """If not, the most that it has is a kit to put back."""
        return job.status is OrderStatus.OPEN and self.knows_board(job)

    def pieces(self, job: Job) -> dict[str, float]:
        """By part, what the whole job takes. Empty if it has no quantity."""
        if job.quantity is None or not self.runs(job):
            return {}
        board = self.scenario.demand.board_by_name[self.board(job).name]
        loss = self.schedule.feeder_loss
        exact = {part: round(each * job.quantity * (1 + loss), 6) for part, each in board.lines}
        return {part: math.ceil(count) for part, count in exact.items()} if loss else exact

    @cached_property
    def line_pieces(self) -> Mapping[tuple[str, str], float]:
        """By line and part, what all the line's jobs take."""
        found: dict[tuple[str, str], float] = defaultdict(float)
        for line, queue in self.runs_by_line.items():
            for index in queue:
                for part, pieces in self.pieces(self.schedule.jobs[index]).items():
                    found[line, part] += pieces
        return dict(found)

    @cached_property
    def repeats(self) -> Mapping[int, int]:
        """For each waiting job whose name is taken, the index of the job that has the name."""
        jobs = self.schedule.jobs
        first: dict[str, int] = {}
        for index in range(len(jobs)):
            first.setdefault(name_key(jobs[index].name), index)
        return {
            index: first[name_key(job.name)]
            for index, job in enumerate(jobs)
            if job.name and not job.done and first[name_key(job.name)] != index
        }

    def label(self, index: int) -> str:
        """As other sheets name it. An order's two sides have one number."""
        job = self.schedule.jobs[index]
        return f"{job.name} ({job.board})" if name_key(job.name) in self._repeated else job.name

    @cached_property
    def queues(self) -> Mapping[str, list[int]]:
        """For each line, the indexes of the jobs that have sheets, in running order."""
        jobs = self.schedule.jobs
        return {
            line: [
                index
                for index in self.schedule.waiting(line)
                if jobs[index].has_work and (jobs[index].is_picked or self.runs(jobs[index]))
            ]
            for line in self.schedule.lines
        }

    @cached_property
    def runs_by_line(self) -> Mapping[str, list[int]]:
        """The queues, without the jobs that only put a kit back."""
        jobs = self.schedule.jobs
        return {line: [i for i in own if self.runs(jobs[i])] for line, own in self.queues.items()}

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.schedule, self.runs_by_line)

    def rank(self, index: int) -> int:
        """Of the job's day."""
        return self.schedule.day_ranks[self.schedule.jobs[index].day]

    def needs(self, line: str) -> list[tuple[str, ...]]:
        """What must be out during each job that the line runs."""
        kits = [self.kit(index) for index in self.runs_by_line[line]]
        if line not in self.schedule.ahead:
            return kits
        return [tuple(dict.fromkeys(sum(kits[at : at + 2], ()))) for at in range(len(kits))]

    def reels_in_stock(self, part: str) -> int:
        """Those that a line can use, and at least one."""
        if part not in self._reel_counts:
            self._reel_counts[part] = self._book.count(part) or self.schedule.reels
        return self._reel_counts[part]

    def width(self, part: str) -> int:
        return self.scenario.demand.part(part).slots

    def room(self, line: str) -> int:
        return max(0, self.schedule.capacity(line) - self.feeder_room)

    def out(self, line: str) -> frozenset[str]:
        """The parts of which the line has a reel that it can use."""
        parts = self.schedule.out.get(line, frozenset()) - self.scenario.demand.on_feeders
        reels = self.scenario.stock.reels
        return frozenset(p for p in parts if any(r.line == line and r.is_usable for r in reels[p]))

    def rules(self, line: str) -> KeepRules:
        out = self.out(line)
        parts = out.union(*map(self.kit, self.queues.get(line, ())))
        return KeepRules(
            capacity=self.room(line),
            out=out,
            widths={part: slots for part in parts if (slots := self.width(part)) > 1},
            always_back=frozenset(filter(self.always_returns, parts)),
            wanted_elsewhere=frozenset(
                part
                for part in parts
                if line not in self._last_users[part][-self.reels_in_stock(part) :]
            ),
            popularity=self.scenario.demand.picks,
        )

    @cached_property
    def feeder_room(self) -> int:
        """What the reels that never go back take on each line."""
        demand = self.scenario.demand
        return sum(demand.part(part).slots for part in demand.on_feeders if part in demand.picks)

    def always_returns(self, part: str) -> bool:
        return bool(self._returning_classes) and (
            picked_class(self.scenario, part) in self._returning_classes
        )

    @cached_property
    def _last_users(self) -> Mapping[str, list[str]]:
        """By part, the lines that have or need it, in the order in which they finish with it."""
        lines = [(line, self.out(line)) for line in self.queues]
        jobs = self.schedule.jobs
        ends = [event.index for event in self.timeline.events if event.is_end]
        users: dict[str, list[str]] = defaultdict(list)
        for line, parts in (*lines, *((jobs[index].line, self.kit(index)) for index in ends)):
            for part in parts:
                users[part] = [*(other for other in users[part] if other != line), line]
        return users

    @cached_property
    def _repeated(self) -> set[str]:
        return {name_key(self.schedule.jobs[index].name) for index in self.repeats}

    @cached_property
    def _returning_classes(self) -> set[str]:
        return set(filter(self.schedule.always_returns, storage_classes(self.scenario)))


def picked_class(scenario: Scenario, part: str) -> str:
    """The storage class of the reel that a part is picked at."""
    return reel_classes(scenario.floor, scenario.demand, part, scenario.held_today)[0]


def storage_classes(scenario: Scenario) -> list[str]:
    of_racks = {rack.storage_class for rack in scenario.floor.racks}
    of_parts = {part.storage_class for part in scenario.demand.part_list.values()}
    return sorted((of_racks | of_parts) - {""})
