"""What `import kitgui` offers. Bad input raises InputError, and a doubt gives an InputWarning."""

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from kitgui.files import boms as bom_files
from kitgui.files import floor_file, jobs_table, plan_file, project_file
from kitgui.files import locations as location_files
from kitgui.files.atomic import check_ending
from kitgui.model.demand import Demand as Demand
from kitgui.model.errors import InputError as InputError
from kitgui.model.faults import demand_faults, refuse, scenario_faults
from kitgui.model.floor import Floor as Floor
from kitgui.model.floor_templates import empty_floor
from kitgui.model.jobs import plan as job_plans
from kitgui.model.jobs.edits import add_jobs, start_order
from kitgui.model.jobs.faults import clash_messages, job_faults, reel_clashes
from kitgui.model.jobs.plan import JobsPlan as JobsPlan
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout as Layout
from kitgui.model.plan import Plan as Plan
from kitgui.model.project import Project as Project
from kitgui.model.project import Scenario as Scenario
from kitgui.model.schedule import MAX_CAPACITY, Schedule
from kitgui.model.settings import Labour as Labour
from kitgui.model.settings import Method as Method
from kitgui.model.settings import RoutePolicy as RoutePolicy
from kitgui.model.settings import Settings as Settings
from kitgui.model.words import counted, some_of
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.jobs import search as job_search
from kitgui.planning.solve import solve
from kitgui.routing.travel import Route, scenario_travel

FileName = str | os.PathLike[str]


class InputWarning(UserWarning):
    """Something in a file was left out or had to be assumed."""


@dataclass(frozen=True)
class Evaluation:
    """What a layout costs. The means are weighted by builds."""

    metres_per_kit: float
    seconds_per_kit: float
    hours_per_period: float
    routes: tuple[Route, ...]  # one for each board
    kept_out: Kitting | None = None  # where reels stay out between jobs; the rest is of full kits


def read_floor(path: FileName) -> Floor:
    """A floor file, as TOML or xlsx."""
    doubts: list[str] = []
    floor = floor_file.read_floor(Path(path), doubts.append)
    _warn(doubts)
    return floor


def read_boms(paths: FileName | Iterable[FileName]) -> Demand:
    """Boards, parts and builds, from files or folders."""
    imported = bom_files.read_boms(_paths(paths))
    _warn(imported.warnings)
    return imported.demand


def read_locations(path: FileName, floor: Floor, demand: Demand) -> Layout:
    """Where each part is, from a stock list or a plan file."""
    found = location_files.read_locations(Path(path), floor, demand)
    _warn(found.warnings)
    return found.layout


def read_scenario(
    floor: FileName,
    boms: FileName | Iterable[FileName],
    today: FileName | None = None,
    settings: Settings | None = None,
) -> Scenario:
    """A floor, BOMs and, if given, today's locations, ready to plan."""
    room = read_floor(floor)
    imported = bom_files.read_boms(_paths(boms), floor=room)
    _warn(imported.warnings)
    demand, labour = imported.demand, Labour(period=imported.period or Labour().period)
    scenario = Scenario(Path(floor).stem, room, demand, settings or Settings(labour=labour))
    if today is None:
        return scenario
    found = location_files.read_locations(Path(today), room, demand)
    _warn(found.warnings)
    return location_files.with_stock_list(scenario, found)


def read_project(path: FileName) -> Project:
    """A project that the window or `write_project` has saved."""
    return project_file.read_project(Path(path))


def plan(
    scenario: Scenario,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    max_moves: int | None = None,
    kept_out: bool = False,
) -> Plan:
    """Decide where each part goes. What is not given comes from `scenario.settings`.

    With `kept_out`, it plans for the picks that are left when reels stay out between jobs.
    """
    scenario = _with_settings(scenario, seconds, iterations, seed=seed, max_moves=max_moves)
    if scenario.settings.max_moves is not None and scenario.today is None:
        raise InputError("max_moves needs today's locations.")
    refuse(scenario_faults(scenario))
    return solve(scenario, kept_out=kept_out)


def evaluate(scenario: Scenario, layout: Layout | None = None) -> Evaluation:
    """Measure a layout, by default today's, with the scenario's routes, cart and times."""
    scenario = _with_settings(scenario)
    layout = scenario.today if layout is None else layout
    if layout is None:
        raise InputError("Give a layout, or a scenario with today's locations.")
    refuse(demand_faults(scenario.demand))
    travel = scenario_travel(scenario, layout)
    if unplaced := dict.fromkeys(part for route in travel.routes for part in route.unplaced):
        parts = counted(len(unplaced), "part")
        _warn([f"The walks leave out {parts} with no slot: {some_of(unplaced)}."])
    kit = travel.kitting(scenario.settings.labour)
    kept_out = kitting_with(scenario, layout) if scenario.keeping else None
    return Evaluation(kit.metres_per_kit, kit.seconds_per_kit, kit.hours, travel.routes, kept_out)


def read_jobs(
    paths: FileName | Iterable[FileName], plant: Scenario | Demand, capacity: int
) -> Scenario:
    """The plant with these jobs in place of its own. Each line can have `capacity` reels out."""
    if not 1 <= capacity <= MAX_CAPACITY:
        raise InputError(f"capacity must be from 1 to {MAX_CAPACITY}, not {capacity}.")
    scenario = plant if isinstance(plant, Scenario) else Scenario("Jobs", empty_floor(), plant)
    found = jobs_table.read_jobs(_paths(paths), scenario.demand)
    order = start_order(found.jobs)
    schedule = Schedule(class_returns=scenario.schedule.class_returns)
    schedule = add_jobs(schedule, (found.jobs[at] for at in order))
    schedule = replace(schedule, capacities=dict.fromkeys(schedule.lines, capacity))
    scenario = replace(scenario, schedule=schedule)
    faults = job_faults(job_plans.JobsContext(scenario), lambda at: found.places[order[at]])
    if wrong := next((fault for fault in faults if fault.left_out), None):
        raise InputError(wrong.message)
    _warn([*found.warnings, *(fault.message for fault in faults)])
    return scenario


def order_jobs(
    scenario: Scenario,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
) -> Scenario:
    """The scenario with its jobs reordered within their days, for the fewest picks and clashes."""
    settings = _with_settings(scenario, seconds, iterations, seed=seed).settings
    schedule = job_search.order_jobs(
        scenario, settings.seconds, iterations=settings.iterations, seed=settings.seed
    )
    return replace(scenario, schedule=schedule)


def plan_jobs(scenario: Scenario) -> JobsPlan:
    """What to pick and to put back for each job, in the order as it stands."""
    context = job_plans.JobsContext(scenario)
    planned = context.plan()
    faults = job_faults(context, lambda index: f"Job {index + 1}")
    _warn(fault.message for fault in faults if fault.left_out)
    _warn(clash_messages(reel_clashes(context, planned)))
    return planned


def write_plan(path: FileName, scenario: Scenario, layout: Layout) -> None:
    """A plan file, as .csv or .xlsx."""
    check_ending(Path(path), (".csv", ".xlsx"))
    plan_file.write_plan(Path(path), scenario, layout)


def write_project(path: FileName, project: Project | Scenario) -> None:
    """A .kitgui file for the window."""
    check_ending(Path(path), (project_file.ENDING,))
    whole = Project((project,)) if isinstance(project, Scenario) else project
    project_file.write_project(Path(path), whole)


def _with_settings(
    scenario: Scenario,
    seconds: float | None = None,
    iterations: int | None = None,
    **others: int | None,
) -> Scenario:
    if seconds is not None and iterations is not None:
        raise InputError("Give seconds or iterations, not both.")
    settings = scenario.settings
    if seconds is not None:
        settings = replace(settings, seconds=seconds, iterations=None)
    given: dict[str, Any] = {"iterations": iterations, **others}
    settings = replace(settings, **{k: value for k, value in given.items() if value is not None})
    return replace(scenario, settings=project_file.checked_settings(settings))


def _paths(names: FileName | Iterable[FileName]) -> list[Path]:
    return [Path(names)] if isinstance(names, str | os.PathLike) else [*map(Path, names)]


def _warn(doubts: Iterable[str]) -> None:
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel=3)
