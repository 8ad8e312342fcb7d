"""A plant that knows only the paper. It shares no code with the planning or the booking.

`SimulatedPlant` holds the reels and follows sheets. `Supervisor` runs it from day to day through
the product: exports, rush jobs, cancellations, printing and ticks.
"""

import random
from collections import Counter
from dataclasses import dataclass, replace

from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.demand_edits import Update, updated
from kitgui.model.grid import floor_from_grid
from kitgui.model.job_sheet import FETCHED, Handling
from kitgui.model.jobs import booking, edits
from kitgui.model.jobs.plan import JobsContext
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, OrderStatus, Schedule
from kitgui.model.stock import StockReel, stock_of


@dataclass(eq=False)
class Reel:
    part: str
    id: str
    slots: tuple
    pieces: float | None
    hold: str = ""
    line: str | None = None
    posted: tuple = ()  # the slots that the ERP has it in, if it is slow to post transfers


class SimulatedPlant:
    """Each method raises AssertionError if a sheet asks for what cannot be done."""

    def __init__(self, scenario):
        self.demand, self.schedule = scenario.demand, scenario.schedule
        self.reels = [
            Reel(r.part, r.id, r.slots, r.quantity, r.hold, r.line, r.slots) for r in scenario.stock
        ]
        unlisted = () if scenario.stock.is_complete else self.demand.picks
        self.reels += [Reel(part, "", (), None) for part in unlisted if not self._of(part)]
        self.kits = {}  # by any key of a job: its rows, each with its reel
        self.running = {}  # their sheets
        self.handled = Counter()

    def pick(self, job, sheet):
        self._put_back(sheet, sheet.first)
        kit = self.kits[job] = []
        for row in sheet.kit:
            if row.handling is Handling.MISSING:
                assert all(r.hold or self._free(r) in (0, 1) for r in self._of(row.part)), row
                continue
            place = {Handling.PICK: None, Handling.ALREADY_OUT: sheet.line}.get(
                row.handling, row.line
            )
            reel = self._find(row, place, [reel for _, reel in kit])
            assert not reel.hold and reel.pieces != 0, row
            if row.handling is Handling.SPLIT:
                if reel.pieces is not None:
                    assert self._free(reel) >= row.new_pieces, row
                    reel.pieces -= row.new_pieces
                reel = replace(reel, id=row.new_id, pieces=row.new_pieces)
                self.reels.append(reel)
            elif row.handling is Handling.TAKE_ACROSS:
                assert not self._in_use(reel), row
            reel.line = sheet.line
            kit.append((row, reel))
            self.handled[row.handling] += 1
        assert {row.part for row in sheet.kit} == {*self.demand.board_by_name[sheet.board].parts}
        there = [reel for reel in self.reels if reel.line == sheet.line]
        room = sum(self.demand.part(reel.part).slots for reel in there)
        # A kit that is picked keeps its sheet, so what that puts back has to wait for it.
        is_bare = all(self._in_use(reel) or self._is_due_back(reel) for reel in there)
        assert room <= self.schedule.capacity(sheet.line) or is_bare, sheet
        self.running[job] = sheet

    def finish(self, job, sheet):
        """Runs the job, unless the sheet only puts its kit back."""
        for row, reel in () if sheet.put_back_only else self.kits[job]:
            assert reel.line == sheet.line, row
            if reel.pieces is not None and row.pieces is not None:
                assert reel.pieces >= row.pieces, row
                reel.pieces -= row.pieces
                reel.line = reel.line if reel.pieces else None
        del self.kits[job], self.running[job]
        self._put_back(sheet, sheet.afterwards)

    def record(self):
        """To compare with `record_of`."""
        reels = (r for r in self.reels if r.pieces != 0 and (r.slots or r.line is not None))
        return Counter((r.part, r.id, r.slots, r.pieces, r.line) for r in reels)

    def _put_back(self, sheet, rows):
        found = []
        for row in rows:
            place = None if row.handling is Handling.MOVE else sheet.line
            found.append(self._find(row, place, found))
        for row, reel in zip(rows, found, strict=True):
            if row.handling is Handling.LEAVE:
                continue
            if self._in_use(reel):  # only a later sheet can overrule this one
                assert any(r.job for kit in self.kits.values() for r, own in kit if own is reel), (
                    row
                )
                reel.slots = row.target  # it will go back there
                continue
            reel.line, reel.slots = None, row.target
            self.handled[row.handling] += 1
        for reel in found:
            others = (r for r in self.reels if r.part != reel.part and r.pieces != 0)
            assert not any({*reel.slots} & {*other.slots} for other in others), reel

    def _of(self, part):
        return [reel for reel in self.reels if reel.part == part]

    def _find(self, row, line, taken):
        found = [
            reel
            for reel in self._of(row.part)
            if (reel.id, reel.line) == (row.id, line) and reel not in taken and reel.pieces != 0
            if reel.slots == row.slots or (line is not None and row.id)
        ]
        assert found, f"the reel is not there: {row}"
        is_split = row.handling is Handling.SPLIT
        return min(found, key=lambda r: (r.slots != row.slots, self._in_use(r) != is_split))

    def _in_use(self, reel):
        return any(own is reel for kit in self.kits.values() for _, own in kit)

    def _is_due_back(self, reel):
        sheets = self.running.values()
        return any(
            (row.part, row.id) == (reel.part, reel.id) for s in sheets for row in s.afterwards
        )

    def _free(self, reel):
        if reel.pieces is None:
            return None
        rows = (row for kit in self.kits.values() for row, own in kit if own is reel)
        return reel.pieces - sum(row.pieces or 0 for row in rows)


def record_of(scenario):
    reels = (r for r in scenario.stock if not r.is_empty and (r.slots or r.line is not None))
    return Counter((r.part, r.id, r.slots, r.quantity, r.line) for r in reels)


def small_plant(seed, lines=2):
    """By the seed: with no stock list, with locations alone, or with reel IDs and quantities."""
    dice = random.Random(seed)
    parts = [f"P{n}" for n in range(16)]
    boards = tuple(
        Board(
            f"B{n}",
            tuple(Line(p, dice.randint(1, 3)) for p in dice.sample(parts, dice.randint(2, 5))),
        )
        for n in range(9)
    )
    demand = Demand(boards, {"P0": Part("P0", storage_class="Dry")})
    floor = floor_from_grid(["vvvvvv", "@....."], shelves=3, positions=4)
    slots = iter(dice.sample(floor.slots, len(floor.slots)))
    reels = []
    for part in parts if seed % 3 else ():
        for _ in range(dice.choice([1, 1, 1, 2, 3])):
            reel = StockReel(part, (next(slots),))
            if seed % 3 == 2:
                hold = "MRB" if dice.random() < 0.1 else ""
                pieces = float(dice.choice([0, 150, 400, 900, 5000, 5000]))
                reel = reel._replace(id=f"R{len(reels)}", quantity=pieces, hold=hold)
            reels.append(reel)
    names = tuple(str(n) for n in range(1, lines + 1))
    schedule = Schedule(
        capacities={line: dice.randint(5, 11) for line in names},
        named_lines=names,
        ahead=frozenset(line for line in names if dice.random() < 0.4),
    )
    scenario = Scenario("Plant", floor, demand, schedule=schedule)
    if reels:
        stock = stock_of(reels)
        scenario = replace(scenario, stock=stock, today=stock.layout)
    return scenario


class Supervisor:
    """`plan` makes the sheets of a scenario, so that another planner can be put to the test."""

    def __init__(self, scenario, seed, plan=lambda scenario: JobsContext(scenario).plan()):
        self.scenario, self.plant = scenario, SimulatedPlant(scenario)
        self.paper = {}  # by job name: the last sheet that was handed out
        self.reprinted = 0
        self._dice, self._plan = random.Random(seed), plan
        self._orders = {}  # the ERP's, by number
        self._unticked = []  # of the job's name and the tick
        self._steps = []  # of the job's name, whether it ends, and the day
        self._day = 0

    def run_day(self, *, calm=False):
        """A calm day has no rush job, cancellation or change."""
        dice = self._dice
        self._day += 1
        today = _date(self._day)
        self._export(calm)
        self._export_stock(calm)
        self.hand_out(today)
        while step := self._next_step(today):
            name, is_end = step
            (self.plant.finish if is_end else self.plant.pick)(name, self.paper[name])
            if is_end and name in self._orders and not self.paper[name].put_back_only:
                self._orders[name] = replace(self._orders[name], status=OrderStatus.FINISHED)
            self._unticked.append((name, is_end))
            if dice.random() < 0.5:
                self.catch_up()
                if not calm and dice.random() < 0.3:
                    self._upset(today)
                self.hand_out(today)
        self.catch_up()

    def hand_out(self, day):
        """Prints what is picked by this day and is not out yet, and what has become void."""
        plan = self._plan(self.scenario)
        due = [p for p in plan.jobs if p.picked_on <= day or p.is_void or p.sheet.put_back_only]
        self.reprinted += sum(p.is_void for p in due)
        self.scenario = booking.with_printed(self.scenario, [p.index for p in due], plan)
        for planned in due:
            job = self.scenario.schedule.jobs[planned.index]
            old = self.paper.get(job.name)
            assert old is None or old.version < job.sheet.version or old.rows == job.sheet.rows
            self.paper[job.name] = job.sheet
        self._steps = self._steps_of(JobsContext(self.scenario), {p.index for p in due})

    def catch_up(self):
        """Gives the late ticks in any order, and takes one back by mistake."""
        self._dice.shuffle(self._unticked)
        for name, is_end in self._unticked:
            index = self._index(name)
            if is_end or self.scenario.schedule.jobs[index].sheet:
                tick = booking.with_done if is_end else booking.with_picked
                before, self.scenario = self.scenario, tick(self.scenario, index)
                job = self.scenario.schedule.jobs[index]
                if (
                    is_end
                    and job.done
                    and not job.sheet.put_back_only
                    and self._dice.random() < 0.2
                ):
                    undone = booking.without_tick(self.scenario, index)
                    if len(self._unticked) == 1 and before.schedule.jobs[index].kit_picked:
                        assert record_of(undone) == record_of(before)
                    self.scenario = tick(undone, index)
        self._unticked = []
        ours, theirs = record_of(self.scenario), self.plant.record()
        assert ours == theirs, (ours - theirs, theirs - ours)

    def _steps_of(self, context, printed):
        jobs, days = context.schedule.jobs, list(context.schedule.day_ranks)
        back = [(jobs[i].name, True, "") for i in sorted(printed) if jobs[i].sheet.put_back_only]
        events = (e for e in context.timeline.events if e.index in printed)
        return [*back, *((jobs[e.index].name, e.is_end, days[e.day]) for e in events)]

    def _next_step(self, today):
        return self._steps.pop(0)[:2] if self._steps and self._steps[0][2] <= today else None

    def _index(self, name):
        return [job.name for job in self.scenario.schedule.jobs].index(name)

    def _export(self, calm):
        dice, schedule = self._dice, self.scenario.schedule
        for name, order in list(self._orders.items()):
            luck = 1 if calm else dice.random()
            if order.status is OrderStatus.FINISHED or luck < 0.05:
                del self._orders[name]
            elif order.status is OrderStatus.HELD:
                self._orders[name] = replace(order, status=OrderStatus.OPEN, day=_date(self._day))
            elif luck < 0.1:
                self._orders[name] = replace(order, status=OrderStatus.HELD)
            elif luck < 0.15:
                self._orders[name] = replace(order, quantity=order.quantity + 10)
        for day in range(1 if self._day == 1 else self._day + 2, self._day + 3):
            for number in range(dice.randint(1, 3 * len(schedule.lines))):
                job = self._job(f"WO-{day}-{number}", _date(day), ("", *schedule.lines))
                self._orders[job.name] = job
        self.scenario = updated(self.scenario, Update(jobs=tuple(self._orders.values())))

    def _export_stock(self, calm):
        """The ERP has each reel at its slot, also while it is on a line."""
        reels = [reel for reel in self.plant.reels if reel.id and reel.pieces != 0]
        if reels and not calm:
            shelved = [reel for reel in reels if reel.line is None]
            for reel in self._dice.sample(shelved, min(1, len(shelved))):
                reel.hold = "" if reel.hold else "MRB"
        if reels:
            rows = (StockReel(r.part, r.slots, r.id, r.pieces, hold=r.hold) for r in reels)
            self.scenario = updated(self.scenario, Update(reels=tuple(rows), whole_layout=True))

    def _job(self, name, day, lines):
        dice = self._dice
        board = dice.choice(self.scenario.demand.boards).name
        quantity, hours = float(dice.choice([10, 30, 60])), dice.choice([None, 1.0, 2.5])
        return Job(name, board, day, dice.choice(lines), quantity=quantity, hours=hours)

    def _upset(self, today):
        schedule = self.scenario.schedule
        waiting = [index for index, job in enumerate(schedule.jobs) if job.has_work]
        if waiting and self._dice.random() < 0.5:
            index = self._dice.choice(waiting)
            self._orders.pop(schedule.jobs[index].name, None)
            schedule = edits.cancel_jobs(schedule, [index])
        else:
            rush = self._job(f"Rush {self._dice.random()}", today, schedule.lines)
            schedule = edits.add_next(schedule, replace(rush, typed=True))
        self.scenario = replace(self.scenario, schedule=schedule)


def followed_to_the_end(scenario, plan):
    """A plant that has carried out every sheet of the plan."""
    plant, sheets = SimulatedPlant(scenario), {p.index: p.sheet for p in plan.jobs}
    for event in JobsContext(scenario).timeline.events:
        (plant.finish if event.is_end else plant.pick)(event.index, sheets[event.index])
    for handling in (*FETCHED, Handling.PUT_BACK, Handling.ALREADY_OUT):
        assert plant.handled[handling] == plan.count(handling), handling
    return plant


def _date(day):
    return f"2999-{1 + day // 28:02}-{1 + day % 28:02}"
