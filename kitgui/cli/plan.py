"""kitgui plan"""

import argparse
import math
from dataclasses import replace
from pathlib import Path

from kitgui.cli.answer import Answer
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.cli.paper_options import add_paper_options, paper_settings
from kitgui.cli.picker_options import add_picker_options, with_picker_options
from kitgui.cli.progress import show_progress, stop_on_interrupt
from kitgui.cli.targets import check_target
from kitgui.files.plan_file import write_plan
from kitgui.model.errors import InputError
from kitgui.model.faults import scenario_faults
from kitgui.model.settings import EFFORT_SECONDS, Method, Settings
from kitgui.model.words import counted
from kitgui.planning.solve import solve
from kitgui.routing.travel import measure_travel


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="PLAN", help="the plan: .csv or .xlsx")
    add("--method", type=Method, choices=list(Method), help="default: best")
    length = parser.add_mutually_exclusive_group().add_argument
    length("--effort", choices=list(EFFORT_SECONDS), help="5, 20 (the default) or 120 seconds")
    length("--seconds", type=float, metavar="S", help="the wall time of the search")
    length("--iterations", type=int, metavar="N", help="for a plan that a seed repeats exactly")
    add("--seed", type=int, metavar="N")
    add("--max-moves", type=int, metavar="K", help="move at most K parts from today's slots")
    add_picker_options(parser)
    add_paper_options(parser)


def run(options: argparse.Namespace) -> Answer:
    scenario = with_picker_options(read_scenario(options), options)
    scenario = replace(scenario, settings=_settings(options, scenario.settings))
    if scenario.settings.max_moves is not None and scenario.today is None:
        raise InputError("--max-moves needs --current, the file of today's locations.")
    if faults := scenario_faults(scenario):
        source = options.floor if scenario.demand.picks and options.floor else options.project
        raise InputError(f"{source or options.boms[0]}: {' '.join(f.message for f in faults)}")
    check_target(options, (".csv", ".xlsx"))
    with stop_on_interrupt() as stopped:
        layout = solve(scenario, stopped, show_progress).layout
    show_progress(None)
    write_plan(options.out, scenario, layout)
    metres = measure_travel(scenario.floor, scenario.demand, layout).metres_per_kit
    data: dict[str, object] = {"metres_per_kit": metres, "warnings": options.warnings}
    text = f"{metres:,.1f} m a kit"
    if scenario.today is not None:
        today = measure_travel(scenario.floor, scenario.demand, scenario.today).metres_per_kit
        moves = sum(scenario.today.get(part) != slots for part, slots in layout.items())
        data |= {"metres_per_kit_today": today, "moves": moves}
        text += f" after {counted(moves, 'move')}, against {today:,.1f} m today"
    return Answer(f"{text}. The plan for {counted(len(layout), 'part')} is in {options.out}.", data)


def _settings(options: argparse.Namespace, settings: Settings) -> Settings:
    for name in ("seconds", "iterations", "max_moves"):
        value = getattr(options, name)
        if value is not None and not (math.isfinite(value) and value >= 0):
            raise InputError(f"--{name.replace('_', '-')} must be 0 or more, not {value}.")
    seconds = EFFORT_SECONDS[options.effort] if options.effort else options.seconds
    if seconds is not None:
        settings = replace(settings, seconds=seconds, iterations=None)
    given = {name: getattr(options, name) for name in ("method", "iterations", "seed", "max_moves")}
    settings = replace(settings, **{k: value for k, value in given.items() if value is not None})
    return replace(settings, paper=paper_settings(options, settings.paper))
