"""What the jobs cost in time, and their lists in walking order."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from kitgui.model.demand import Board, Line
from kitgui.model.faults import floor_faults
from kitgui.model.grid import floor_from_grid
from kitgui.model.jobs.faults import reel_clashes
from kitgui.model.jobs.plan import JobsContext, JobsPlan
from kitgui.model.jobs.sheets import JobSheet, JobsPaperwork, JobsTime
from kitgui.model.paperwork import Basis
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.schedule import line_name
from kitgui.planning.handover.pick_lists import make_pick_lists
from kitgui.routing.travel import route_boards

_NO_FLOOR = floor_from_grid(["@<"])  # routes need a rack, though no reel is in it


def jobs_time(
    scenario: Scenario, plan: JobsPlan, stopped: Callable[[], bool] = lambda: False
) -> JobsTime:
    """Each list costs what a kit of its reels does. Without locations only handling counts."""
    scenario, _, layout = _as_walked(scenario)
    settings = scenario.settings
    labour = settings.labour
    picked = [frozenset(planned.reels.pick) for planned in plan.jobs]
    whole = [frozenset((*p.reels.pick, *p.reels.already_out)) for p in plan.jobs]
    lists = list(dict.fromkeys([*picked, *whole]))
    boards = [Board("", tuple(map(Line, sorted(parts)))) for parts in lists]
    routes = route_boards(scenario.floor, boards, layout, settings.route_policy, labour.cart_reels)
    hours = dict.fromkeys(lists, 0.0)
    for parts, route in zip(lists, routes, strict=True):
        if stopped():
            break
        hours[parts] = route.kitting(labour).hours
    return JobsTime(sum(map(hours.__getitem__, picked)), sum(map(hours.__getitem__, whole)))


def jobs_paperwork(scenario: Scenario, only: Collection[int] | None = None) -> JobsPaperwork:
    """For the waiting jobs, or `only` those with these indexes."""
    context = JobsContext(scenario)
    plan = context.plan()
    clashes: dict[str, dict[str, Sequence[str]]] = {}
    for clash in reel_clashes(context, plan):
        clashes.setdefault(clash.day, {})[clash.part] = clash.lines
    chosen = [planned for planned in plan.jobs if only is None or planned.index in only]
    kits = []
    for planned in chosen:
        quantities = dict(context.board(planned.job).lines)
        reels = planned.reels
        for parts in (reels.put_back_first, reels.pick, reels.already_out, reels.put_back):
            lines = tuple(Line(part, quantities.get(part, 0.0)) for part in parts)
            kits.append([Board(planned.job.board, lines)])
    walked, basis, layout = _as_walked(scenario)
    lists = iter(make_pick_lists(walked, layout, kits))
    sheets = []
    for planned in chosen:
        job = planned.job
        first, pick, out, back = next(lists), next(lists), next(lists), next(lists)
        notes = {
            part: "Also wanted on " + " and ".join(line_name(o) for o in lines if o != job.line)
            for part, lines in clashes.get(job.day, {}).items()
            if job.line in lines
        }
        parts = scenario.demand.board_by_name[context.board(job).name].parts
        on_feeders = tuple(part for part in parts if part in scenario.demand.on_feeders)
        sheets.append(JobSheet(job, first, pick, out, back, on_feeders, notes))
    return JobsPaperwork(scenario, basis, tuple(sheets))


def _as_walked(scenario: Scenario) -> tuple[Scenario, Basis | None, Layout]:
    """Today's layout, or else the plan, as for any pick list. None needs no floor."""
    if (scenario.today or scenario.plan) and not floor_faults(scenario.floor):
        if scenario.today:
            return scenario, Basis.TODAY, scenario.today
        if scenario.plan:
            return scenario, Basis.PLAN, scenario.plan.layout
    return replace(scenario, floor=_NO_FLOOR), None, {}
