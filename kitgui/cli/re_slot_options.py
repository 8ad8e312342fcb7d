"""Re-slotting in `kitgui jobs`: its options, its search and its part of the answer."""

import argparse
from dataclasses import replace

from kitgui.cli.progress import show_line, stop_on_interrupt
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.job_sheet import Sheet
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.proposals import moves_on, needs_search, with_re_slotting
from kitgui.model.schedule import MAX_EXTRA_MOVES


def add_re_slot_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("re-slotting", "This needs today's locations.").add_argument
    add("--re-slot", action="store_true", help="send reels back to better slots")
    add("--extra-moves", type=int, metavar="K", help="other reels that a job may then carry (0)")


def with_re_slot_options(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    """They override a project's choice."""
    schedule, extra_moves = scenario.schedule, options.extra_moves
    if not options.re_slot and extra_moves is None:
        return scenario
    if not (options.re_slot or schedule.re_slots):
        raise InputError("--extra-moves needs --re-slot.")
    if not (scenario.today and scenario.floor.racks):
        raise InputError("--re-slot needs --floor and --current, the file of today's locations.")
    if extra_moves is None:
        extra_moves = schedule.extra_moves
    if not 0 <= extra_moves <= MAX_EXTRA_MOVES:
        raise InputError(f"--extra-moves must be from 0 to {MAX_EXTRA_MOVES}, not {extra_moves}.")
    scenario = replace(scenario, settings=replace(scenario.settings, seed=options.seed))
    return with_re_slotting(scenario, True, extra_moves)


def re_slotted(scenario: Scenario) -> Scenario:
    """A project's own proposals stand while they fit, so its sheets are those of the window."""
    if not (scenario.schedule.re_slots and needs_search(scenario, plan_jobs(scenario))):
        return scenario
    from kitgui.planning.re_slotting.sheets import with_new_slots

    show_line("Finding new slots")
    with stop_on_interrupt() as stopped:
        scenario = with_new_slots(scenario, stopped)
    show_line("")
    return scenario


def moves_data(floor: Floor, sheet: Sheet) -> list[dict[str, object]]:
    def numbers(slot: Slot) -> list[int]:
        return [*floor.bay_of(slot).cell, slot.shelf, slot.position]

    return [
        {"part": move.part, "from": numbers(move.source[0]), "to": numbers(move.target[0])}
        for move in moves_on(sheet).all
    ]
