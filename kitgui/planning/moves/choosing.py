"""Move lists for a number of moves, for the hours at hand, and for a whole plan."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from kitgui.model.faults import layout_faults
from kitgui.model.moves import Batch, count_moves
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import Method
from kitgui.planning.moves.interim import interim_layouts
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.moves.ordering import gainful_layout
from kitgui.planning.moves.payback import rough_outcome
from kitgui.planning.moves.put_away import with_promised_slots
from kitgui.planning.moves.sequencer import MoveSequencer
from kitgui.planning.solve import solve


def list_within(
    scenario: Scenario,
    moves: int,
    *,
    hours: float = math.inf,
    known: Sequence[Layout] = (),
    stopped: Callable[[], bool] = lambda: False,
) -> tuple[Batch, ...]:
    """The best list of at most so many moves and hours, searched for as long as the settings say.

    `known` are plans from earlier searches. The put-away of new parts counts against neither
    limit. Raises InputError if more moves are unavoidable.
    """
    sequencer = MoveSequencer(scenario)
    while True:
        plan = _best_plan(scenario, moves, known, stopped)
        batches = gainful_list(scenario, plan, stopped, is_whole=False)
        needed = sum(sequencer.hours(batch) for batch in batches if batch[0].is_move)
        if needed <= hours:
            return batches
        moves = min(moves - 1, int(count_moves(batches) * hours / needed))


def gainful_list(
    scenario: Scenario,
    plan: Layout,
    stopped: Callable[[], bool] = lambda: False,
    *,
    is_whole: bool = True,
) -> tuple[Batch, ...]:
    """The steps to a plan that fits, less those that can be left undone at no cost.

    Where a whole plan's own moves would pay late, its first reels go by way of an interim slot.
    """
    if plan != scenario.held_today:
        plan = gainful_layout(scenario, plan, stopped)
    batches: list[Batch] = []
    for layout in interim_layouts(scenario, plan, stopped) if is_whole else ():
        batches += make_move_list(scenario, layout, stopped)
        moved = {part: own for part, own in layout.items() if own != scenario.held_today[part]}
        scenario = replace(scenario, today={**(scenario.today or {}), **moved})
    batches += make_move_list(scenario, plan, stopped)
    return () if stopped() else tuple(batches)


def _best_plan(
    scenario: Scenario, moves: int, known: Sequence[Layout], stopped: Callable[[], bool]
) -> Layout:
    settings = replace(scenario.settings, method=Method.BEST, max_moves=moves)
    found = solve(replace(with_promised_slots(scenario), settings=settings), stopped).layout
    today = scenario.held_today
    new = found.keys() - today.keys()
    known = [layout for layout in known if all(layout.get(part) == found[part] for part in new)]
    layouts = [found, *known] if layout_faults(scenario, today) else [today, found, *known]
    plans = [(rough_outcome(scenario, layout), layout) for layout in layouts]

    def cost(kitting: Kitting) -> float:
        by_time = settings.count_stop_time
        return round(kitting.seconds_per_kit if by_time else kitting.metres_per_kit, 9)

    within = [(outcome, layout) for outcome, layout in plans if outcome.moves <= moves]
    within.sort(key=lambda plan: (cost(plan[0].after), plan[0].moves))
    return within[0][1] if within else today
