"""Random days at the window, with background results that come late and out of order."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path

import pytest

from kitgui.files.project_file import pack_project, unpack_project
from kitgui.model.demand_edits import Update, updated
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.floor_edits.replacing import with_floor_by_codes
from kitgui.model.layout_edits import move_in_plan, move_in_today
from kitgui.model.moves import count_moves, standing_of
from kitgui.model.plan_edits import with_labour, with_tidy_zones, without_parts
from kitgui.model.project import Project
from kitgui.model.reels import held_layout, reels_of
from kitgui.model.settings import Settings
from kitgui.planning.base.assessment import Storage
from kitgui.planning.moves.sequencer import MoveSequencer
from kitgui.routing.travel import scenario_travel
from kitgui.ui.compare.figures import PlanStatus
from kitgui.ui.compare.page import ComparePage
from kitgui.ui.document import Document
from kitgui.ui.handover.page import HandOverPage
from kitgui.ui.new_parts import NewPartsPlacer
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.shell.gauge import TravelGauge
from tests.dense_stores import dense_store
from tests.found_layouts import replay
from tests.plants import board
from tests.ui.held_tasks import HeldTasks


def reel_counts(scenario, layout):
    held = held_layout(scenario.floor, scenario.demand, layout)
    width = {part: scenario.demand.part(part).slots for part in held}
    return Counter({part: len(reels_of(scenario.floor, width[part], held[part])) for part in held})


def recount(scenario, layout):
    return scenario_travel(scenario, layout).kitting(scenario.settings.labour)


class Supervisor:
    """Each public method is one thing that may happen next."""

    def __init__(self, seed):
        self._dice, self._tasks = random.Random(seed), HeldTasks()
        store = replace(dense_store(seed, fill=0.6), settings=Settings(iterations=4))
        self._document = Document(Project((store, replace(store, name="Twin"))))
        self._optimiser = Optimiser(self._document, self._tasks)
        self._page = HandOverPage(self._document, self._tasks)
        self._compare = ComparePage(self._document, self._tasks, self._optimiser)
        self._gauge = TravelGauge(self._document, self._tasks)
        self._placer = NewPartsPlacer(self._page)
        self._widgets = self._page, self._compare, self._gauge
        self._hours = None
        self._page.listing.made.connect(self._check_new_list)

    @property
    def _now(self):
        return self._document.scenario

    def _edit(self, change, *arguments, **named):
        with suppress(InputError):
            self._document.edit("Edit", change(self._now, *arguments, **named))

    def move_by_hand(self):
        move = move_in_plan if self._now.plan and self._dice.random() < 0.7 else move_in_today
        part = self._dice.choice(sorted(self._now.today))
        self._edit(move, part, self._dice.choice(self._now.floor.slots))

    def choose_a_layout(self):
        self._edit(with_tidy_zones, self._dice.random() < 0.5)

    def change_the_times(self):
        name = self._dice.choice(["cart_reels", "seconds_per_move"])
        self._edit(with_labour, **{name: self._dice.choice([0, 4, 200])})

    def replace_the_floor(self):
        self._edit(with_floor_by_codes, replace(self._now.floor, cell_m=1 + self._dice.random()))

    def free_a_slot(self):
        unused = sorted(self._now.today.keys() - self._now.demand.picks.keys())
        self._edit(without_parts, unused[:1])
        return "may take reels away"

    def import_a_board(self):
        parts = [*self._dice.sample(sorted(self._now.today), 3), f"N{self._dice.randrange(4)}"]
        self._edit(updated, Update((board("New", parts, 5),)))

    def optimise(self):
        self._optimiser.start(resume=self._dice.random() < 0.3)

    def place_new_parts(self):
        self._hours = None
        self._dice.choice([self._placer.start, self._page.listing.list_new_parts])()

    def list_moves(self):
        self._hours = 0.2 if self._dice.random() < 0.5 else None
        if self._hours:
            self._page.listing.list_within(12, [], self._hours)
        else:
            self._page.listing.list_whole_plan()

    def tick(self):
        if report := self._page.listing.report:
            done = report.standing.done
            index = self._dice.choice([*[[*done, False].index(False)] * 4, 0]) % len(done)
            self._page.listing.tick(index, not done[index])

    def undo_or_redo(self):
        stack = self._document.undo_stack
        (stack.undo if self._dice.random() < 0.7 else stack.redo)()
        return "may take reels away"

    def go_to_the_other_scenario(self):
        self._document.select_scenario(1 - self._document.index)

    def save_and_open(self):
        opened = unpack_project(pack_project(self._document.project), Path("saved"))
        assert opened == self._document.project
        self._document.open(opened)

    def let_some_results_land(self):
        for _ in range(self._dice.randint(0, len(self._tasks.held))):
            self._tasks.finish(self._dice.randrange(len(self._tasks.held)))

    def wait(self):
        while self._tasks.held:
            self._tasks.finish(self._dice.randrange(len(self._tasks.held)))
        self._check_figures()

    def _check_new_list(self):
        now = self._now
        if self._hours:
            moves = (batch for batch in now.move_list if batch[0].is_move)
            assert sum(map(MoveSequencer(now).hours, moves)) <= self._hours
        self._check_open_batches(standing_of(now.floor, now.today, now.move_list).done)

    def _check_open_batches(self, done):
        waiting = [at for at, ticked in zip(self._now.move_list, done, strict=True) if not ticked]
        assert len(list(replay(self._now.held_today, waiting))) == len(waiting)

    def _check_reels(self, before, may_take_away):
        for old, now in zip(before, self._document.project.scenarios, strict=True):
            counts = reel_counts(now, now.today)
            lost = reel_counts(old, old.today) - counts
            assert not lost or (may_take_away and counts.keys().isdisjoint(lost))
            assert max(Counter(chain(*now.today.values())).values()) == 1
            for tidy in (False, True) if now.plan else ():
                layout = with_tidy_zones(now, tidy).plan.layout
                assert max(Counter(chain(*layout.values())).values()) == 1
                assert layout.keys() == now.plan.layout.keys()
                planned = reel_counts(now, layout)
                assert all(planned[part] == counts[part] for part in planned.keys() & counts.keys())

    def _check_figures(self):
        now, report = self._now, self._page.listing.report
        if report:
            standing = standing_of(now.floor, now.today, now.move_list)
            assert (report.batches, report.standing) == (now.move_list, standing)
            assert report.total.moves == count_moves(now.move_list)
            assert report.total.after == recount(now, standing.end)
            assert report.total.labour_hours == sum(map(MoveSequencer(now).hours, now.move_list))
            self._check_open_batches(standing.done)
        for point in self._page.moves.curve.points:
            assert point.outcome.before == recount(now, now.today)
        fits = now.plan and not layout_faults(now, now.plan.layout)
        if fits:
            assert (
                f"{recount(now, now.plan.layout).metres_per_kit:.1f} m a"
                in self._gauge.label.text()
            )
        row = self._compare.overview.table.shown_rows[self._document.index]
        assert row.kitting(Storage.TODAY) == recount(now, now.today)
        if row.status is PlanStatus.CURRENT:
            assert fits and now.plan.made_for == now.fingerprint
            assert now.plan.settings.labour.cart_reels == now.settings.labour.cart_reels


@pytest.mark.parametrize("seed", range(4))
def test_no_reel_is_lost_and_what_is_shown_is_true(qtbot, seed):
    user = Supervisor(seed)
    for widget in user._widgets:
        qtbot.addWidget(widget)
        widget.show()
    steps = [name for name in vars(Supervisor) if not name.startswith("_")]
    steps += ["let_some_results_land", "wait", "tick", "optimise", "list_moves"] * 2
    for name in ["optimise", "wait", *user._dice.choices(steps, k=80), "wait"]:
        before = user._document.project.scenarios
        user._check_reels(before, getattr(user, name)())
