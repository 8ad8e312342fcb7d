"""kitgui arrange"""

import argparse
import math
import time
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.cli.picker_options import add_picker_options, with_picker_options
from kitgui.cli.progress import show_line, stop_on_interrupt
from kitgui.cli.targets import check_target
from kitgui.files.floor_file import write_floor
from kitgui.model.arrangement import NARROWEST_AISLE_M, Arrangement, RackLimits
from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Rack
from kitgui.model.settings import EFFORT_SECONDS
from kitgui.model.words import cell_name, counted, some_of
from kitgui.planning.arranging.search import ArrangingProgress, arrange_racks


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="FLOOR", help="the new floor: .toml or .xlsx")
    add("--most-racks", type=int, metavar="K", help="move or turn at most K racks")
    add("--fixed", nargs="+", default=[], metavar="RACK", help="the names of racks that stay")
    aisle = f"the least width of an aisle, in metres (default: {NARROWEST_AISLE_M})"
    add("--aisle", type=float, default=NARROWEST_AISLE_M, metavar="M", help=aisle)
    add("--move-start", action="store_true", help="the start point may move too")
    length = parser.add_mutually_exclusive_group().add_argument
    usual = EFFORT_SECONDS["normal"]
    length("--seconds", type=float, default=usual, metavar="S", help=f"default: {usual:g}")
    length("--iterations", type=int, metavar="N", help="for an answer that a seed repeats exactly")
    add("--seed", type=int, default=1, metavar="N")
    add_picker_options(parser)


def run(options: argparse.Namespace) -> Answer:
    began = time.monotonic()
    for name in ("most_racks", "aisle", "seconds", "iterations"):
        value = getattr(options, name)
        if value is not None and not (math.isfinite(value) and value >= 0):
            raise InputError(f"--{name.replace('_', '-')} must be 0 or more, not {value}.")
    scenario = with_picker_options(read_scenario(options), options)
    floor, layout = scenario.floor, scenario.today or (scenario.plan and scenario.plan.layout)
    if not (layout or options.current):
        raise InputError("Give --current, the file of today's locations.")
    layout = layout or {}
    if missing := [part for part, n in scenario.demand.picks.items() if n and part not in layout]:
        options.warnings.append(
            f"The walk leaves out {counted(len(missing), 'part')} with no slot: {some_of(missing)}."
        )
    fixed = _racks_named(floor, options.fixed)
    limits = RackLimits(options.most_racks, fixed, options.aisle, options.move_start)
    check_target(options, (".toml", ".xlsx"))
    with stop_on_interrupt() as stopped:
        found = arrange_racks(
            floor,
            scenario.demand,
            layout,
            scenario.settings,
            limits,
            max(options.seconds / 2, options.seconds - (time.monotonic() - began)),
            iterations=options.iterations,
            seed=options.seed,
            stopped=stopped,
            report=_show,
        )
    write_floor(options.out, found.floor)
    return Answer(_text(found, options.out), _data(found) | {"warnings": options.warnings})


def _racks_named(floor: Floor, names: list[str]) -> frozenset[int]:
    known = {name_key(rack.name) for rack in floor.racks}
    if unknown := [name for name in names if name_key(name) not in known]:
        racks = some_of((rack.name for rack in floor.racks), 10)
        raise InputError(f"--fixed: the floor has no rack {some_of(unknown)}. It has {racks}.")
    keys = set(map(name_key, names))
    return frozenset(rack.id for rack in floor.racks if name_key(rack.name) in keys)


def _show(progress: ArrangingProgress) -> None:
    show_line(f"Arranging the racks, {progress.done:.0%}: {progress.metres_per_kit:,.1f} m a kit")


def _text(found: Arrangement, out: Path) -> str:
    def place(rack: Rack) -> str:
        return f"{cell_name(rack.bays[0].cell)} {rack.bays[0].facing}"

    today = found.floor_today
    rows = [(rack.name, place(today.rack_by_id[rack.id]), place(rack)) for rack in found.moved]
    if found.start_moves and today.io and found.floor.io:
        rows.append(("Start point", cell_name(today.io), cell_name(found.floor.io)))
    table = f"{text_table(('Rack', 'From', 'To'), rows)}\n\n" if rows else ""
    return f"{table}{found.verdict} The floor is in {out}."


def _data(found: Arrangement) -> dict[str, object]:
    moved = {rack.id for rack in found.moved}
    return {
        "metres_per_kit": found.after.metres_per_kit,
        "metres_per_kit_today": found.before.metres_per_kit,
        "seconds_per_kit": found.after.seconds_per_kit,
        "seconds_per_kit_today": found.before.seconds_per_kit,
        "racks": [
            {
                "name": rack.name,
                "row": rack.bays[0].cell[0],
                "column": rack.bays[0].cell[1],
                "mark": rack.bays[0].facing.value,
                "moved": rack.id in moved,
            }
            for rack in found.floor.racks
        ],
        "start": found.floor.io,
        "message": found.verdict,
    }
