"""kitgui jobs"""

import argparse
import math
from dataclasses import replace
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.import_options import import_choices
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.cli.picker_options import add_picker_options, with_picker_options
from kitgui.cli.progress import show_line, stop_on_interrupt
from kitgui.cli.targets import check_target
from kitgui.files.boms import read_boms
from kitgui.files.job_sheets import job_tables
from kitgui.files.jobs_table import read_jobs
from kitgui.files.spreadsheet import write_tables
from kitgui.model.errors import InputError
from kitgui.model.floor_templates import empty_floor
from kitgui.model.jobs.edits import add_jobs
from kitgui.model.jobs.faults import clash_messages, job_faults, reel_clashes
from kitgui.model.jobs.plan import JobsContext, JobsPlan, PlannedJob
from kitgui.model.jobs.sheets import ENDINGS, JobsTime, saving_text
from kitgui.model.label_sheets import PaperSize
from kitgui.model.project import Scenario
from kitgui.model.schedule import MAX_CAPACITY
from kitgui.model.settings import EFFORT_SECONDS
from kitgui.model.words import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add = parser.add_argument_group("jobs", "These need no floor.").add_argument
    add("--jobs", type=Path, nargs="+", metavar="FILE", help="Job, Board and, if known, Day, Line")
    add("--capacity", type=int, metavar="C", help="the reels that each line can have out at once")
    add("--keep-order", action="store_true", help="only work out what to keep")
    length = parser.add_mutually_exclusive_group().add_argument
    length("--seconds", type=float, metavar="S", help="the longest search for an order (20)")
    length("--iterations", type=int, metavar="N", help="for an order that a seed repeats exactly")
    add("--seed", type=int, default=1, metavar="N")
    add("--out", type=Path, metavar="FILE", help="each job's lists: .pdf, .xlsx or .csv")
    add("--paper", type=PaperSize, choices=list(PaperSize), default=PaperSize.A4)
    add_picker_options(parser)


def run(options: argparse.Namespace) -> Answer:
    _check_numbers(options)
    scenario = _with_jobs(with_picker_options(_read_plant(options), options), options)
    check_target(options, ENDINGS)
    as_given = JobsContext(scenario).plan().picks
    if not options.keep_order:
        scenario = _reordered(scenario, options)
    context = JobsContext(scenario)
    plan = context.plan()
    options.warnings += clash_messages(reel_clashes(context, plan))
    from kitgui.planning.jobs.sheets import jobs_time

    time = jobs_time(scenario, plan)
    if options.out:
        _write(scenario, options)
    data = {
        "picks": plan.picks,
        "picks_kit_by_kit": plan.picks_kit_by_kit,
        "picks_as_given": as_given,
        "hours": time.hours,
        "hours_kit_by_kit": time.hours_kit_by_kit,
        "jobs": [_job_data(planned) for planned in _by_day(scenario, plan)],
        "warnings": options.warnings,
    }
    return Answer(_text(scenario, plan, time, as_given), data)


def _check_numbers(options: argparse.Namespace) -> None:
    if options.capacity is not None and not 1 <= options.capacity <= MAX_CAPACITY:
        raise InputError(f"--capacity must be from 1 to {MAX_CAPACITY}, not {options.capacity}.")
    for name in ("seconds", "iterations"):
        value = getattr(options, name)
        if value is not None and not (math.isfinite(value) and value >= 0):
            raise InputError(f"--{name} must be 0 or more, not {value}.")


def _read_plant(options: argparse.Namespace) -> Scenario:
    if not options.project and not (options.boms and options.jobs and options.capacity):
        raise InputError("Give --boms, --jobs and --capacity, or --project.")
    if options.project or options.floor:
        return read_scenario(options)
    if options.current:
        raise InputError("--current needs --floor, so that its locations can be found.")
    imported = read_boms(options.boms, None, import_choices(options))
    options.warnings += imported.warnings
    return Scenario(options.jobs[0].stem, empty_floor(), imported.demand)


def _with_jobs(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    """A table takes the place of a project's jobs. Raises InputError for a row that is wrong."""
    schedule = scenario.schedule
    places = [f"{options.project}, job {index + 1}" for index in range(len(schedule.jobs))]
    if options.jobs:
        choices = import_choices(options)
        found = read_jobs(options.jobs, scenario.demand, choices)
        choices.refuse_unused()
        options.warnings += found.warnings
        schedule = add_jobs(replace(schedule, jobs=()), found.jobs)
        places = list(found.places)
    if all(job.done for job in schedule.jobs):
        raise InputError(f"{options.project} has no jobs that wait. Give --jobs.")
    if options.capacity:
        schedule = replace(schedule, capacities=dict.fromkeys(schedule.lines, options.capacity))
    scenario = replace(scenario, schedule=schedule)
    faults = job_faults(JobsContext(scenario), places.__getitem__)
    if refused := [fault.message for fault in faults if fault.left_out]:
        more = f" {counted(len(refused) - 3, 'more row')} cannot be planned either."
        raise InputError(" ".join(refused[:3]) + (more if len(refused) > 3 else ""))
    options.warnings += [fault.message for fault in faults]
    return scenario


def _reordered(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    from kitgui.planning.jobs.search import order_jobs

    with stop_on_interrupt() as stopped:
        schedule = order_jobs(
            scenario,
            EFFORT_SECONDS["normal"] if options.seconds is None else options.seconds,
            iterations=options.iterations,
            seed=options.seed,
            stopped=stopped,
            report=lambda saved: show_line(f"Ordering jobs: {counted(saved, 'pick')} fewer"),
        )
    show_line("")
    return replace(scenario, schedule=schedule)


def _write(scenario: Scenario, options: argparse.Namespace) -> None:
    from kitgui.planning.jobs.sheets import jobs_paperwork

    paperwork = jobs_paperwork(scenario)
    if options.out.suffix.lower() == ".pdf":
        from kitgui.ui.jobs.printed import write_job_sheets  # only pages need Qt

        options.warnings += write_job_sheets(options.out, paperwork, options.paper)
    else:
        write_tables(options.out, job_tables(paperwork))


def _by_day(scenario: Scenario, plan: JobsPlan) -> list[PlannedJob]:
    return sorted(plan.jobs, key=lambda planned: scenario.schedule.day_ranks[planned.job.day])


def _job_data(planned: PlannedJob) -> dict[str, object]:
    job, reels = planned.job, planned.reels
    return {
        "job": job.name,
        "board": job.board,
        "day": job.day,
        "line": job.line,
        "put_back_first": reels.put_back_first,
        "pick": reels.pick,
        "already_out": reels.already_out,
        "put_back": reels.put_back,
    }


def _text(scenario: Scenario, plan: JobsPlan, time: JobsTime, as_given: int) -> str:
    rows = [
        [
            *(p.job.name, p.job.board, p.job.day, p.job.line),
            *map(len, (p.reels.pick, p.reels.already_out, p.reels.put_back)),
        ]
        for p in _by_day(scenario, plan)
    ]
    titles = ("Job", "Board", "Day", "Line", "Pick", "Already out", "Put back")
    text = f"{text_table(titles, rows)}\n\n{saving_text(plan, time)}"
    if plan.picks < as_given:
        text += f" This order needs {plan.picks:,} picks, and the one given {as_given:,}."
    return text
