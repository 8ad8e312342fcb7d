"""What it costs to pick each part at its oldest reel."""

from collections.abc import Callable

from kitgui.model.outcome import Outcome
from kitgui.model.plan_edits import with_settings
from kitgui.model.project import Scenario
from kitgui.model.settings import EFFORT_SECONDS
from kitgui.model.stock_edits import with_oldest_first
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.base.budget import Budget
from kitgui.planning.moves.from_today import FromToday
from kitgui.planning.moves.warm_up import warm_up_move_search

_ITERATIONS = 10  # only the choice among each part's reels is searched


def picking_any_reel(scenario: Scenario, stopped: Callable[[], bool] = lambda: False) -> Outcome:
    """From the oldest reels to the handiest, all where they lie today. Raises InputError."""
    warm_up_move_search()
    oldest = with_oldest_first(scenario, True)
    search = FromToday.of(with_settings(with_oldest_first(oldest, False), count_stop_time=True))
    found = search.best_within(0, Budget(EFFORT_SECONDS["quick"], _ITERATIONS, stopped))
    today = oldest.held_today
    handiest = {part: found.get(part, slots) for part, slots in today.items()}
    return Outcome(0, 0.0, kitting_with(scenario, today), kitting_with(scenario, handiest))
