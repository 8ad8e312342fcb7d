"""Scenarios side by side, for paper."""

from collections.abc import Callable, Iterator, Sequence

from kitgui.model.errors import InputError
from kitgui.model.paperwork import ComparedLayout
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import Storage, assess
from kitgui.planning.handover.zones import picks_by_bay


def compared_layouts(
    scenarios: Sequence[Scenario], stopped: Callable[[], bool] = lambda: False
) -> tuple[ComparedLayout, ...]:
    """Today's layout and the plan of each, as far as they can be measured. Raises InputError."""
    found = tuple(layout for scenario in scenarios for layout in _layouts(scenario, stopped))
    if not (found or stopped()):
        raise InputError("There is nothing to compare yet: import a stock list, or optimise.")
    return found


def _layouts(scenario: Scenario, stopped: Callable[[], bool]) -> Iterator[ComparedLayout]:
    found = assess(scenario, stopped)
    for storage, title in ((Storage.TODAY, "today"), (Storage.PLAN, "plan")):
        if kitting := found.kitting(storage):
            layout = scenario.held_today if storage is Storage.TODAY else found.layouts[storage]
            yield ComparedLayout(scenario, title, kitting, picks_by_bay(scenario, layout))
