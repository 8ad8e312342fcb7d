"""Move lists for a whole plan, a number of moves, the hours at hand, or new parts alone."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain, takewhile

import numpy as np

from kitgui.model.errors import InputError
from kitgui.model.move_review import in_step
from kitgui.model.moves import Batch, Standing, count_moves, standing_of
from kitgui.model.open_list import open_list
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_layout
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.base.budget import Budget
from kitgui.planning.moves.from_today import FromToday
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.moves.ordering import interim_layouts, without_idle_moves
from kitgui.planning.moves.put_away import new_parts, promised_slots, put_away_slots
from kitgui.planning.moves.sequencer import MoveSequencer
from kitgui.planning.moves.warm_up import warm_up_move_search

_STEPS = (10, 25, 50, 100, 200, 400, 800, 1600, 3200, 6400, 12800)

_Stopped = Callable[[], bool]


@dataclass(frozen=True)
class MoveOption:
    """One point of the curve of saving against moves, with the very list that reaches it."""

    layout: Layout
    batches: tuple[Batch, ...]
    standing: Standing


def list_to_plan(
    scenario: Scenario, plan: Layout, stopped: _Stopped = lambda: False, *, is_whole: bool = True
) -> tuple[Batch, ...]:
    """The steps to a plan that fits, less those that can be left undone at no cost.

    Where a whole plan's own moves would pay late, its first reels go by way of an interim slot.
    """
    if plan != scenario.held_today:
        plan = without_idle_moves(scenario, plan, stopped)
    interim = interim_layouts(scenario, plan, stopped) if is_whole else []
    return make_move_list(scenario, plan, stopped, by_way_of=interim)


def list_within(
    scenario: Scenario,
    moves: int,
    *,
    hours: float = math.inf,
    seconds: float = math.inf,
    known: Sequence[Layout] = (),
    stopped: _Stopped = lambda: False,
) -> tuple[Batch, ...]:
    """The best list of at most so many moves and hours, searched for at most so many seconds.

    `known` are plans from earlier searches. The put-away of new parts counts against neither
    limit. Raises InputError if more moves are unavoidable.
    """
    warm_up_move_search()
    search, sequencer, settings = FromToday.of(scenario), MoveSequencer(scenario), scenario.settings
    while True:
        budget = Budget(min(seconds, settings.seconds), settings.iterations, stopped)
        plan = search.best_within(moves, budget, known=known)
        batches = list_to_plan(scenario, plan, stopped, is_whole=False)
        needed = sum(sequencer.hours(batch) for batch in batches if batch[0].is_move)
        if needed <= hours:
            return batches
        moves = min(moves - 1, int(count_moves(batches) * hours / needed))


def move_options(
    scenario: Scenario,
    stopped: _Stopped = lambda: False,
    report: Callable[[list[MoveOption]], object] = lambda options: None,
) -> list[MoveOption]:
    """In rising moves and falling cost. The searches share the scenario's time for one."""
    warm_up_move_search()
    search, settings, today = FromToday.of(scenario), scenario.settings, scenario.today or {}
    options: list[MoveOption] = []
    assignment, forced = search.start, search.moves(search.start)
    best = None if forced else kitting_with(scenario, search.problem.layout(assignment))
    steps = (forced + step for step in _STEPS if forced + step < len(scenario.demand.picks))
    allowances = [*[forced] * bool(forced), *steps, len(assignment)]
    shares = np.sqrt(allowances) / np.sqrt(allowances).sum()
    for allowance, share in zip(allowances, shares.tolist(), strict=True):
        budget = Budget(settings.seconds, settings.iterations, stopped).take(share)
        assignment = search.searched(allowance, assignment, budget)
        layout = search.problem.layout(assignment)
        if best is None or kitting_with(scenario, layout).beats(best, settings):
            best = kitting_with(scenario, layout)
            batches = list_to_plan(scenario, layout, stopped, is_whole=False)
            if moves := count_moves(batches):
                options = [option for option in options if count_moves(option.batches) < moves]
                standing = standing_of(scenario.floor, today, batches)
                report(options := [*options, MoveOption(layout, batches, standing)])
        if stopped():
            break
    return options


def list_with_new_parts(scenario: Scenario) -> tuple[Batch, ...]:
    """The scenario's unfinished move list, if any, with the put-away of new parts at its head.

    Where only the list's moves make room for them, they come at its end.
    """
    batches, promised, today = open_list(scenario), promised_slots(scenario), scenario.held_today

    def to_shelve(layout: Layout) -> list[str]:
        return [p for p in new_parts(scenario, layout) if not scenario.has_no_reel_to_shelve(p)]

    try:
        slots = put_away_slots(scenario, to_shelve(today), today, chain(*batches))
    except InputError:
        if not batches:
            raise
        end = standing_of(scenario.floor, scenario.today or {}, batches).end
        slots = put_away_slots(
            scenario, to_shelve(end), held_layout(scenario.floor, scenario.demand, end)
        )
        return (*batches, *make_move_list(scenario, slots, today=end))
    added = make_move_list(scenario, {p: s for p, s in slots.items() if p not in promised})
    earlier = tuple(takewhile(lambda batch: batch[0].is_put_away, batches))
    joined = (*earlier, *added, *batches[len(earlier) :])
    if {step.part for step in chain(*added)}.isdisjoint(step.part for step in chain(*batches)):
        return joined
    ticks = standing_of(scenario.floor, scenario.today or {}, batches).done
    ticks = (*ticks[: len(earlier)], *[False] * len(added), *ticks[len(earlier) :])
    return in_step(scenario, scenario, joined, ticks)
