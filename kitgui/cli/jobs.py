"""kitgui jobs"""

import argparse
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.import_options import import_choices
from kitgui.cli.inputs import add_input_options, read_scenario, with_current
from kitgui.cli.picker_options import add_picker_options, with_picker_options
from kitgui.cli.progress import show_line, stop_on_interrupt
from kitgui.cli.re_slot_options import (
    add_re_slot_options,
    moves_data,
    re_slotted,
    with_re_slot_options,
)
from kitgui.cli.targets import check_target
from kitgui.files.boms import read_boms
from kitgui.files.importing.summary import TableRead
from kitgui.files.jobs_table import read_jobs
from kitgui.files.paperwork import TABLE_ENDINGS, tables_of
from kitgui.files.spreadsheet import write_tables
from kitgui.model.demand import clean_text
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.job_sheet import FETCHED, Handling, SheetRow
from kitgui.model.jobs.bound import least_picks
from kitgui.model.jobs.edits import add_jobs, start_order, with_lines_named
from kitgui.model.jobs.faults import (
    clash_messages,
    hours_messages,
    job_faults,
    reel_clashes,
    reels_to_buy,
)
from kitgui.model.jobs.lines import may_change_line
from kitgui.model.jobs.plan import JobsContext, JobsPlan, PlannedJob
from kitgui.model.jobs.sheets import ENDINGS, bound_text, saving_text
from kitgui.model.jobs.shortages import Shortage, sheet_shortages, shortages
from kitgui.model.jobs.wording import row_location
from kitgui.model.label_sheets import PaperSize
from kitgui.model.paperwork import Kind, Request
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.proposals import new_slots_text
from kitgui.model.schedule import MAX_CAPACITY, MAX_REELS, OrderStatus, Schedule
from kitgui.model.settings import EFFORT_SECONDS
from kitgui.model.words import counted, some_of

_COUNTED = (*FETCHED, Handling.PUT_BACK)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add = parser.add_argument_group("jobs", "These need no floor.").add_argument
    add(
        "--jobs",
        type=Path,
        nargs="+",
        metavar="FILE",
        help="Job, Board and, if known, Day, Line, Qty",
    )
    add("--capacity", type=int, metavar="C", help="the reels that each line can have out at once")
    add("--keep-order", action="store_true", help="run each line's jobs as they are listed")
    add("--lines", metavar="A,B", help="more lines; a job with no line is given one")
    add("--line-hours", type=float, metavar="H", help="the most Hours of a line in one day")
    add("--ahead", action="store_true", help="each kit is picked while the job before it runs")
    add("--free-lines", action="store_true", help="also change the lines that the table gives")
    add("--reels", type=int, metavar="N", help="of a part that no stock list covers (1)")
    add("--feeder-loss", type=float, metavar="PERCENT", help="more pieces that a job takes (0)")
    length = parser.add_mutually_exclusive_group().add_argument
    length("--seconds", type=float, metavar="S", help="the longest search for an order (20)")
    length("--iterations", type=int, metavar="N", help="for an order that a seed repeats exactly")
    add("--seed", type=int, default=1, metavar="N")
    add("--out", type=Path, metavar="FILE", help="each job's lists: .pdf, .xlsx or .csv")
    add("--shortages", type=Path, metavar="FILE", help="the list for the buyer, in the same forms")
    add("--paper", type=PaperSize, choices=list(PaperSize), default=PaperSize.A4)
    add_re_slot_options(parser)
    add_picker_options(parser)


def run(options: argparse.Namespace) -> Answer:
    _check_numbers(options)
    scenario, read = _with_jobs(with_picker_options(_read_plant(options), options), options)
    check_target(options, ENDINGS)
    if options.shortages:
        check_target(
            argparse.Namespace(**vars(options) | {"out": options.shortages, "shortages": None}),
            ENDINGS,
        )
    scenario = with_re_slot_options(scenario, options)
    as_given = JobsContext(scenario).plan()
    scenario = re_slotted(_reordered(scenario, options))
    context = JobsContext(scenario)
    plan = context.plan()
    short = shortages(context)
    options.warnings += hours_messages(context) + clash_messages(reel_clashes(context, plan))
    from kitgui.planning.jobs.sheets import jobs_time

    time = jobs_time(scenario, plan)
    if options.out:
        _write(options.out, scenario, Kind.JOB_SHEETS, options)
    if options.shortages:
        _write(options.shortages, scenario, Kind.SHORTAGES, options)
    least = least_picks(context)
    data = {
        "picks": plan.picks,
        "picks_kit_by_kit": plan.picks_kit_by_kit,
        "picks_as_given": as_given.picks,
        "least_picks": least,
        "clashes": plan.clashes,
        "handlings": {handling.value: plan.count(handling) for handling in _COUNTED},
        "hours": time.hours,
        "hours_kit_by_kit": time.hours_kit_by_kit,
        "jobs": [_job_data(scenario, planned) for planned in _by_day(context, plan)],
        "shortages": [_shortage_data(context, one) for one in short],
        "reels_to_buy": [{"part": part, "clashes": days} for part, days in reels_to_buy(plan)],
        "read": [table.as_json() for table in read],
        "warnings": options.warnings,
    }
    texts = [
        *(table.text() for table in read),
        _jobs_text(context, plan),
        _shortage_text(context, sheet_shortages(context, plan)),
        f"{saving_text(plan, time)} {bound_text(plan, least)}",
    ]
    if (new := plan.count(Handling.PICK)) < (old := as_given.count(Handling.PICK)):
        texts[-1] += f" This order needs {new:,} picks, and the one given {old:,}."
    if scenario.schedule.re_slots:
        texts.append(new_slots_text(plan))
    return Answer("\n\n".join(filter(None, texts)), data)


def _check_numbers(options: argparse.Namespace) -> None:
    if options.capacity is not None and not 1 <= options.capacity <= MAX_CAPACITY:
        raise InputError(f"--capacity must be from 1 to {MAX_CAPACITY}, not {options.capacity}.")
    if options.reels is not None and not 1 <= options.reels <= MAX_REELS:
        raise InputError(f"--reels must be from 1 to {MAX_REELS}, not {options.reels}.")
    if options.lines is not None and not _named_lines(options):
        raise InputError("--lines names no line. Give their names with commas, as in A,B.")
    for name in ("seconds", "iterations", "line_hours", "feeder_loss"):
        value = getattr(options, name)
        if value is not None and not (math.isfinite(value) and value >= 0):
            raise InputError(f"--{name.replace('_', '-')} must be 0 or more, not {value}.")


def _named_lines(options: argparse.Namespace) -> list[str]:
    return [name for name in map(clean_text, (options.lines or "").split(",")) if name]


def _read_plant(options: argparse.Namespace) -> Scenario:
    """Without today's locations, which may name the lines of the jobs."""
    if not options.project and not (options.boms and options.jobs and options.capacity):
        raise InputError("Give --boms, --jobs and --capacity, or --project.")
    if options.project or options.floor:
        return read_scenario(options, current=False)
    imported = read_boms(options.boms, None, import_choices(options))
    options.warnings += imported.warnings
    return Scenario(options.jobs[0].stem, Floor(0, 0), imported.demand)


def _with_jobs(
    scenario: Scenario, options: argparse.Namespace
) -> tuple[Scenario, Sequence[TableRead]]:
    """A table takes the place of a project's jobs. Raises InputError for a row that is wrong."""
    schedule = with_lines_named(scenario.schedule, _named_lines(options))
    places = [f"{options.project}, job {index + 1}" for index in range(len(schedule.jobs))]
    read: Sequence[TableRead] = ()
    if options.jobs:
        found = read_jobs(options.jobs, scenario.demand, import_choices(options))
        options.warnings += found.warnings
        order, read = start_order(found.jobs), found.read
        schedule = add_jobs(replace(schedule, jobs=(), days=()), (found.jobs[at] for at in order))
        places = [found.places[at] for at in order]
    scenario = with_current(replace(scenario, schedule=_with_lines(schedule, options)), options)
    import_choices(options).refuse_unused()
    jobs = scenario.schedule.jobs
    if closed := [job.name for job in jobs if job.status is not OrderStatus.OPEN and not job.done]:
        options.warnings.append(f"Finished or held, and so not planned: {some_of(closed, 10)}.")
    if not options.jobs and not any(job.has_work for job in jobs):
        raise InputError(f"{options.project} has no jobs that wait. Give --jobs.")
    faults = job_faults(JobsContext(scenario), places.__getitem__)
    if refused := [fault.message for fault in faults if fault.left_out]:
        more = f" {counted(len(refused) - 3, 'more row')} cannot be planned either."
        raise InputError(" ".join(refused[:3]) + (more if len(refused) > 3 else ""))
    options.warnings += [fault.message for fault in faults]
    return scenario, read


def _with_lines(schedule: Schedule, options: argparse.Namespace) -> Schedule:
    lines = schedule.lines
    if options.capacity:
        schedule = replace(schedule, capacities=dict.fromkeys(lines, options.capacity))
    if options.line_hours is not None:
        schedule = replace(schedule, line_hours=dict.fromkeys(lines, options.line_hours))
    if options.feeder_loss is not None:
        schedule = replace(schedule, feeder_loss=options.feeder_loss / 100)
    return replace(
        schedule,
        ahead=frozenset(lines) if options.ahead else schedule.ahead,
        free_lines=options.free_lines or schedule.free_lines,
        reels=options.reels or schedule.reels,
    )


def _reordered(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    given = JobsContext(scenario).schedule
    if options.keep_order and not any(may_change_line(given, job) for job in given.jobs):
        return scenario
    from kitgui.planning.jobs.search import order_jobs

    with stop_on_interrupt() as stopped:
        schedule = order_jobs(
            scenario,
            EFFORT_SECONDS["normal"] if options.seconds is None else options.seconds,
            iterations=options.iterations,
            seed=options.seed,
            stopped=stopped,
            report=lambda saved: show_line(f"Ordering jobs: {counted(saved, 'pick')} fewer"),
            keep_order=options.keep_order,
        )
    show_line("")
    return replace(scenario, schedule=schedule)


def _write(path: Path, scenario: Scenario, kind: Kind, options: argparse.Namespace) -> None:
    from kitgui.planning.handover.contents import content_of

    content = content_of(scenario, Request(kind, paper=options.paper))
    if path.suffix.lower() in TABLE_ENDINGS:
        write_tables(path, tables_of(content))
    else:
        from kitgui.ui.printing.headless import write_pages  # only pages need Qt

        options.warnings += write_pages(path, content)


def _by_day(context: JobsContext, plan: JobsPlan) -> list[PlannedJob]:
    return sorted(plan.jobs, key=lambda planned: context.rank(planned.index))


def _job_data(scenario: Scenario, planned: PlannedJob) -> dict[str, object]:
    job, reels, sheet = planned.job, planned.reels, planned.sheet
    steps = {"first": sheet.first, "kit": sheet.kit, "afterwards": sheet.afterwards}
    return {
        "job": job.name,
        "board": job.board,
        "day": job.day,
        "line": job.line,
        "put_back_first": reels.put_back_first,
        "pick": reels.pick,
        "already_out": reels.already_out,
        "put_back": reels.put_back,
        "moves": moves_data(scenario.floor, sheet),
        "sheet": {step: [_row_data(scenario, r) for r in rows] for step, rows in steps.items()},
    }


def _row_data(scenario: Scenario, row: SheetRow) -> dict[str, object]:
    """Without what is not known."""
    known = {
        "part": row.part,
        "handling": row.handling.value,
        "reel": row.id,
        "location": row_location(scenario.floor, row),
        "line": row.line,
        "job": row.job,
        "pieces": row.pieces,
        "runs_out": row.runs_out,
        "new_reel": row.new_id,
    }
    return {key: value for key, value in known.items() if value}


def _shortage_data(context: JobsContext, shortage: Shortage) -> dict[str, object]:
    needed, left = (int(n) if n % 1 == 0 else n for n in (shortage.needed, shortage.left))
    job = context.schedule.jobs[shortage.job].name
    return {"job": job, "part": shortage.part, "needed": needed, "left": left}


def _jobs_text(context: JobsContext, plan: JobsPlan) -> str:
    rows = [
        [
            *(p.job.name, p.job.board, p.job.day, p.job.line),
            p.count(Handling.PICK),
            p.count(Handling.TAKE_ACROSS, Handling.SPLIT),
            p.count(Handling.ALREADY_OUT),
            p.count(Handling.PUT_BACK),
        ]
        for p in _by_day(context, plan)
    ]
    titles = ("Job", "Board", "Day", "Line", "Pick", "From a line", "Already out", "Put back")
    return text_table(titles, rows)


def _shortage_text(context: JobsContext, short: Sequence[Shortage]) -> str:
    rows = [
        [context.label(one.job), one.part, f"{one.needed:,.10g}", f"{one.left:,.10g}"]
        for one in short
    ]
    return text_table(("Job", "Short of", "Needed", "Left"), rows) if rows else ""
