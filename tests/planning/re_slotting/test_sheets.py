"""Sheets with new slots, in a plant that knows only the paper."""

from dataclasses import replace

import pytest

from kitgui.model.demand_edits import Update
from kitgui.model.import_change import ImportChange
from kitgui.model.job_sheet import Handling, SheetRow
from kitgui.model.jobs.booking import with_done, with_printed, without_tick
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.jobs.reel_book import ReelBook
from kitgui.model.re_slotting.job_moves import JobMoves
from kitgui.model.re_slotting.proposals import (
    moves_on,
    needs_search,
    with_proposals,
    with_re_slotting,
)
from kitgui.model.reels import ReelMove
from kitgui.model.schedule import Job, Schedule
from kitgui.model.settings import Labour, Settings
from kitgui.model.stock import StockReel
from kitgui.model.stock_edits import with_stock
from kitgui.model.stock_import import ReelGroup
from kitgui.model.transfers import unposted
from kitgui.planning.moves.put_away import put_away_slots
from kitgui.planning.re_slotting.params import ReSlotParams
from kitgui.planning.re_slotting.sheets import with_new_slots
from tests.planning.re_slotting.test_re_slot import ROW, in_a_row
from tests.plants import board
from tests.simulated_plant import Supervisor, small_plant

BRIEF = ReSlotParams(first_iterations=2, later_iterations=1, least_horizon=8, corrections=1)
TIMES = Settings(count_stop_time=True, labour=Labour(shelf_seconds=(9, 4), seconds_per_move=5))


def searched(scenario):
    if needs_search(scenario, plan_jobs(scenario)):
        scenario = with_new_slots(scenario, params=BRIEF)
        assert not needs_search(scenario, plan_jobs(scenario))
    return scenario


class ReSlottingSupervisor(Supervisor):
    def hand_out(self, day):
        self.scenario = searched(self.scenario)
        super().hand_out(day)


class CarelessSupervisor(Supervisor):
    """Any slot at all is proposed for any reel, so that only the sheets' own rules stand guard."""

    def hand_out(self, day):
        scenario, dice, proposals = self.scenario, self._dice, {}
        held = [(reel.part, reel.slots) for reel in scenario.stock if reel.slots]
        for index, job in enumerate(scenario.schedule.jobs):
            if not job.sheet:
                others = dice.sample(held, len(held))
                anywhere = [(slot,) for slot in dice.sample(scenario.floor.slots, len(held))]
                moves = [
                    ReelMove(part, slots, dice.choice([other, free]))
                    for (part, slots), (_, other), free in zip(held, others, anywhere, strict=True)
                ]
                proposals[index] = JobMoves(tuple(moves), tuple(dice.sample(moves, 2)))
        self.scenario = with_proposals(scenario, proposals)
        super().hand_out(day)


class SupervisorWithSlowErp(CarelessSupervisor):
    """Most exports show the reels in their old slots. If they are right, so are the reels."""

    def __init__(self, scenario, seed, export_is_right):
        super().__init__(scenario, seed)
        self.export_is_right, self.times_asked = export_is_right, 0

    def _export_stock(self, calm):
        reels = [reel for reel in self.plant.reels if reel.slots and reel.pieces != 0]
        is_posted = self._dice.random() < 0.3
        for reel in reels:
            if is_posted:
                reel.posted = reel.slots
            elif self.export_is_right:
                reel.slots = reel.posted
        rows = tuple(StockReel(r.part, r.posted, r.id, r.pieces, hold=r.hold) for r in reels)
        change = ImportChange(self.scenario, Update(reels=rows, whole_layout=True))
        self.times_asked += ReelGroup.UNPOSTED in change.groups
        self.scenario = change.applied(change.taken({ReelGroup.UNPOSTED: self.export_is_right}))
        self.catch_up()


def crowded_plant(seed, lines):
    """Dead stock has most of the best shelf."""
    scenario = replace(small_plant(seed, lines), settings=TIMES)
    taken = {slot for reel in scenario.stock for slot in reel.slots}
    best = [slot for slot in scenario.floor.slots if slot.shelf == 3 and slot not in taken]
    names = {f"Old {k}": slot for k, slot in enumerate(best[:-2])}
    has_ids = scenario.stock.has_ids
    dead = {name: [StockReel(name, (slot,), name * has_ids)] for name, slot in names.items()}
    return with_re_slotting(with_stock(scenario, scenario.stock.with_parts(dead)), True, 2)


def test_the_plant_can_follow_every_sheet_and_ends_as_the_record_does():
    moves = []
    for seed, lines in ((2, 1), (4, 2), (7, 3)):
        supervisor = ReSlottingSupervisor(crowded_plant(seed, lines), seed)
        for _ in range(4):
            supervisor.run_day()
        moves += map(moves_on, supervisor.paper.values())
    assert any(job.returned for job in moves) and any(job.extra for job in moves)


@pytest.mark.parametrize("seed", [1, 2, 4, 11, 20, 23, 26, 139, 140, 148, 287])
def test_no_proposal_however_careless_makes_a_sheet_wrong(seed):
    supervisor = CarelessSupervisor(crowded_plant(seed, 1 + seed // 3 % 4), seed)
    for _ in range(5):
        supervisor.run_day()
    assert any(moves_on(sheet).all for sheet in supervisor.paper.values())


@pytest.mark.parametrize(
    ("kind", "seed", "lines"),
    [
        (Supervisor, 263, 4),
        (Supervisor, 299, 4),
        (Supervisor, 495, 4),
        (Supervisor, 549, 2),
        (CarelessSupervisor, 525, 4),
    ],
)
def test_rush_jobs_and_late_ticks_spoil_no_sheet_and_no_record(kind, seed, lines):
    supervisor = kind(crowded_plant(seed, lines), seed)
    for _ in range(4):
        supervisor.run_day()
    assert supervisor.reprinted


@pytest.mark.parametrize("export_is_right", [False, True])
@pytest.mark.parametrize("seed", [4, 5, 7, 8])
def test_the_plan_goes_on_from_either_answer_to_exports_with_old_slots(seed, export_is_right):
    supervisor = SupervisorWithSlowErp(
        crowded_plant(seed, 1 + seed // 3 % 4), seed, export_is_right
    )
    for _ in range(5):
        supervisor.run_day()
    assert supervisor.times_asked


@pytest.fixture
def week():
    scenario = in_a_row("....AB", board("X", "A", 9), board("Y", "B", 1))
    jobs = tuple(Job(f"J{k}", name, f"Day {k}", "1") for k, name in enumerate("XYXY"))
    return searched(with_re_slotting(replace(scenario, schedule=Schedule(jobs, {"1": 1})), True))


def test_a_tick_changes_no_other_sheet_and_can_be_taken_back(week):
    done = with_done(with_printed(week, [0]), 0)
    assert done.today["A"] == ROW.slots[:1]
    assert [p.sheet.rows for p in plan_jobs(done).jobs] == [
        p.sheet.rows for p in plan_jobs(week).jobs[1:]
    ]
    undone = without_tick(done, 0, picked_too=True)
    assert undone.today == week.today and not unposted(undone)


@pytest.mark.parametrize(("export_is_right", "at"), [(False, 0), (True, 4)])
def test_the_next_sheet_picks_where_the_user_says_that_the_reel_is(week, export_is_right, at):
    done = with_done(with_printed(week), 0)
    change = ImportChange(done, Update(reels=tuple(week.stock), whole_layout=True))
    assert list(change.groups) == [ReelGroup.UNPOSTED]
    after = change.applied(change.taken({ReelGroup.UNPOSTED: export_is_right}))
    again = plan_jobs(after).jobs[1]
    assert again.sheet.kit[0].slots == (ROW.slots[at],)
    assert again.is_void == export_is_right == (not unposted(after))


def test_the_new_slot_of_a_reel_that_stays_out_goes_to_no_other_reel_of_its_part(week):
    reels = StockReel("A", ROW.slots[3:4]), StockReel("A", ROW.slots[4:5], line="1")
    book = ReelBook(with_stock(week, week.stock.with_parts({"A": reels})))
    rows = [SheetRow("A", Handling.MOVE, slots=ROW.slots[4:5], target=ROW.slots[:1])]
    book.put_back(book.matched(rows, "1"))
    assert book.stock().reels["A"] == (reels[0], reels[1].moved_to(ROW.slots[:1]))
    book.fetch_again(rows, "1")
    assert book.stock().reels["A"] == reels


def test_unticking_leaves_a_reel_that_an_export_has_moved_on_since(week):
    done = with_done(with_printed(week, [0]), 0)
    moved = with_stock(done, done.stock.with_parts({"A": [StockReel("A", ROW.slots[2:3])]}))
    assert without_tick(moved, 0).today["A"] == ROW.slots[2:3]


def test_a_sheet_that_is_printed_early_keeps_the_slots_that_earlier_jobs_will_give(week):
    printed = with_re_slotting(with_printed(week, [2]), False)
    plan = plan_jobs(printed)
    assert plan.jobs[2].sheet.kit[0].slots == ROW.slots[:1]
    assert not any(planned.is_void for planned in plan.jobs)


def test_a_printed_sheet_is_void_once_its_new_slot_is_taken_or_its_part_pinned(week):
    printed = with_printed(week, [0])
    taken = printed.stock.with_parts({"New": [StockReel("New", ROW.slots[:1])]})
    for changed in (with_stock(printed, taken), replace(printed, pins={"A": ROW.slots[4]})):
        first = plan_jobs(changed).jobs[0]
        assert first.is_void and not moves_on(first.sheet).all


def test_a_reel_from_receiving_gets_no_slot_that_a_printed_sheet_gives_away(week):
    arrived = [*week.stock.reels["A"], StockReel("A", elsewhere="Receiving", wants_slot=True)]
    week = with_stock(with_printed(week, [0]), week.stock.with_parts({"A": arrived}))
    assert put_away_slots(week, ["A"], week.held_today)["A"] == (ROW.slots[4], ROW.slots[1])
