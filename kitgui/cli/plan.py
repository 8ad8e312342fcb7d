"""kitgui plan"""

import argparse
import math
import sys
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from kitgui.cli.answer import Answer
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.cli.paper_options import add_paper_options, paper_settings
from kitgui.cli.picker_options import add_picker_options, kit_keys, kit_text, with_picker_options
from kitgui.cli.progress import show_progress, stop_on_interrupt
from kitgui.cli.targets import check_target
from kitgui.files.plan_file import write_plan
from kitgui.model.errors import InputError
from kitgui.model.faults import scenario_faults
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_moves
from kitgui.model.settings import EFFORT_SECONDS, Method, Settings
from kitgui.model.words import counted
from kitgui.planning.base.assessment import kitting_with, travel_of
from kitgui.planning.solve import solve
from kitgui.planning.warm_up import warm_up_moves

_LEAST_SEARCH_SECONDS = 0.5  # however long the reading took


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="PLAN", help="the plan: .csv or .xlsx")
    add("--method", type=Method, choices=list(Method), help="default: best")
    length = parser.add_mutually_exclusive_group().add_argument
    length("--effort", choices=list(EFFORT_SECONDS), help="5, 20 (the default) or 120 seconds")
    length("--seconds", type=float, metavar="S", help="the wall time of the whole job")
    length("--iterations", type=int, metavar="N", help="for a plan that a seed repeats exactly")
    add("--seed", type=int, metavar="N")
    add("--max-moves", type=int, metavar="K", help="move at most K reels from today's slots")
    add("--gather", action="store_true", help="put a part's reels of one class in one place")
    add_picker_options(parser)
    add_paper_options(parser)


def run(options: argparse.Namespace) -> Answer:
    began = time.monotonic()
    scenario = with_picker_options(read_scenario(options), options)
    scenario = replace(scenario, settings=_settings(options, scenario.settings))
    if scenario.settings.max_moves is not None and scenario.today is None:
        raise InputError("--max-moves needs --current, the file of today's locations.")
    if faults := scenario_faults(scenario):
        source = options.floor if scenario.demand.picks and options.floor else options.project
        raise InputError(f"{source or options.boms[0]}: {' '.join(f.message for f in faults)}")
    check_target(options, (".csv", ".xlsx"))
    scenario = _with_time_left(scenario, time.monotonic() - began)
    with stop_on_interrupt() as stopped:
        is_watched = sys.stderr.isatty()
        search = partial(solve, scenario, stopped, kept_out=True)
        plan = search(show_progress) if is_watched else search()
    show_progress(None)
    write_plan(options.out, scenario, plan.layout)
    return _answer(scenario, plan.layout, options)


def _with_time_left(scenario: Scenario, reading_seconds: float) -> Scenario:
    """Reading and measuring today's layout count against the time. Compiling does not."""
    settings = scenario.settings
    left = settings.seconds - reading_seconds
    if scenario.today is not None and settings.method is Method.BEST:
        warm_up_moves()
        began = time.monotonic()
        travel_of(scenario, scenario.today)  # its routes are kept for the answer
        left -= time.monotonic() - began
    left = max(left, min(settings.seconds / 2, _LEAST_SEARCH_SECONDS))
    return replace(scenario, settings=replace(settings, seconds=left))


def _answer(scenario: Scenario, layout: Layout, options: argparse.Namespace) -> Answer:
    data = kit_keys(scenario, layout)
    text = kit_text(kitting_with(scenario, layout)) + " with reels kept out" * bool(
        scenario.keeping
    )
    if scenario.today is not None:
        kit = kitting_with(scenario, scenario.today)
        changes = reel_moves(
            scenario.floor, scenario.demand, scenario.today, layout, scenario.pickable
        )
        changes = [at for at in changes if at.source or not scenario.has_no_reel_to_shelve(at.part)]
        moves = sum(bool(move.source) for move in changes)
        data |= kit_keys(scenario, scenario.today, "_today")
        data |= {"moves": moves, "put_aways": len(changes) - moves}
        if layout == scenario.held_today:
            text = f"Nothing better than today's layout was found, so nothing moves: {text}"
        else:
            text += f" after {counted(moves, 'move')}"
            if len(changes) > moves:
                text += f" and the put-away of {counted(len(changes) - moves, 'new part')}"
            text += f", against {kit_text(kit)} today"
    text += f". The plan for {counted(len(layout), 'part')} is in {options.out}."
    return Answer(text, {**data, "warnings": options.warnings})


def _settings(options: argparse.Namespace, settings: Settings) -> Settings:
    for name in ("seconds", "iterations", "max_moves"):
        value = getattr(options, name)
        if value is not None and not (math.isfinite(value) and value >= 0):
            raise InputError(f"--{name.replace('_', '-')} must be 0 or more, not {value}.")
    seconds = EFFORT_SECONDS[options.effort] if options.effort else options.seconds
    if seconds is not None:
        settings = replace(settings, seconds=seconds, iterations=None)
    if options.gather:
        if options.max_moves is not None:
            raise InputError("--gather works with a whole plan, not with --max-moves.")
        settings = replace(settings, gather_reels=True)
    given = {name: getattr(options, name) for name in ("method", "iterations", "seed", "max_moves")}
    settings = replace(settings, **{k: value for k, value in given.items() if value is not None})
    return replace(settings, paper=paper_settings(options, settings.paper))
