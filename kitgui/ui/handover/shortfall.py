"""Why a list has fewer moves than were asked for. Each text is empty if it has not."""

import math
from collections.abc import Sequence

from kitgui.model.moves import Batch, count_moves
from kitgui.model.outcome import duration_text
from kitgui.model.project import Scenario
from kitgui.model.words import counted


def of_budget(scenario: Scenario, batches: Sequence[Batch], asked: int, hours: float) -> str:
    listed = count_moves(batches)
    if listed >= asked:
        return ""
    by_hours = math.isfinite(hours)
    budget = duration_text(hours) if by_hours else counted(asked, "move")
    gain = "saves time" if scenario.settings.count_stop_time else "shortens the walk"
    if not batches:
        reason = f"Nothing better than today's layout was found within {budget}, so nothing moves."
    elif by_hours:
        reason = f"No further move that {gain} fits into {budget}."
    else:
        reason = (
            f"You asked for {budget}, and {counted(listed, 'is', 'are')} listed: no further "
            f"move that {gain} was found. Some gains need several moves at once."
        )
    return f"{reason} {_what_stays(scenario)}".strip()


def of_plan(batches: Sequence[Batch], planned: int) -> str:
    if not batches:
        return "The plan is no better than today's layout, so nothing moves."
    if (idle := planned - count_moves(batches)) <= 0:
        return ""
    return (
        f"The plan has {counted(planned, 'move')}. "
        f"{counted(idle, 'saves nothing, and is', 'save nothing, and are')} left out."
    )


def _what_stays(scenario: Scenario) -> str:
    racks = sum(rack.leave_as_is for rack in scenario.floor.racks)
    fixed = [counted(len(scenario.pins), "pinned part")] if scenario.pins else []
    fixed += [counted(racks, "rack")] if racks else []
    return f"Left as they are: {' and '.join(fixed)}." if fixed else ""
