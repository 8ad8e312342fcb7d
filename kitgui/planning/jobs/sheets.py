"""What the jobs cost in time."""

from collections.abc import Callable

from kitgui.model.demand import Board, Line
from kitgui.model.job_sheet import FETCHED, Handling, rows_with
from kitgui.model.jobs.plan import JobsPlan
from kitgui.model.jobs.sheets import JobsTime
from kitgui.model.project import Scenario
from kitgui.planning.handover.job_sheets import as_walked
from kitgui.routing.travel import route_boards


def jobs_time(
    scenario: Scenario, plan: JobsPlan, stopped: Callable[[], bool] = lambda: False
) -> JobsTime:
    """Each list costs what a kit of its reels does. Without locations only handling counts.

    A reel from another line costs its handling, and no walk in the store.
    """
    scenario, _, layout = as_walked(scenario)
    settings = scenario.settings
    labour = settings.labour
    kits = [planned.sheet.kit for planned in plan.jobs if not planned.job.is_picked]
    picked = [frozenset(row.part for row in rows_with(kit, Handling.PICK)) for kit in kits]
    had = (*FETCHED, Handling.ALREADY_OUT)
    whole = [frozenset(row.part for row in rows_with(kit, *had)) for kit in kits]
    lists = list(dict.fromkeys([*picked, *whole]))
    boards = [Board("", tuple(map(Line, sorted(parts)))) for parts in lists]
    routes = route_boards(scenario.floor, boards, layout, settings.route_policy, labour.cart_reels)
    hours = dict.fromkeys(lists, 0.0)
    for parts, route in zip(lists, routes, strict=True):
        if stopped():
            break
        hours[parts] = route.kitting(labour).hours
    across = plan.count(Handling.TAKE_ACROSS, Handling.SPLIT) * labour.seconds_per_reel / 3600
    return JobsTime(
        across + sum(map(hours.__getitem__, picked)), sum(map(hours.__getitem__, whole))
    )
