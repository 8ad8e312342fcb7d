"""kitgui evaluate"""

import argparse
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.import_options import import_choices
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.cli.picker_options import add_picker_options, kit_keys, kit_text, with_picker_options
from kitgui.files.locations import read_locations
from kitgui.model.errors import InputError
from kitgui.model.faults import demand_faults, refuse
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.planning.base.assessment import kitting_with
from kitgui.routing.travel import scenario_travel


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    parser.add_argument("--plan", type=Path, help="the plan to measure (default: the project's)")
    add_picker_options(parser)


def run(options: argparse.Namespace) -> Answer:
    scenario = with_picker_options(read_scenario(options), options)
    refuse(demand_faults(scenario.demand))
    labour = scenario.settings.labour
    layout = _layout(options, scenario)
    travel = scenario_travel(scenario, layout)
    if unplaced := dict.fromkeys(part for route in travel.routes for part in route.unplaced):
        raise InputError(
            f"{options.plan or options.project} gives no slot of this floor to "
            f"{counted(len(unplaced), 'part')} on the BOMs: {some_of(unplaced)}."
        )
    kit = travel.kitting(labour)
    rows, boards = [], []
    for route in travel.routes:
        own_seconds = route.kitting(labour).seconds_per_kit
        figures = f"{route.builds:,g}", len(route.parts), f"{route.metres:,.1f}"
        rows.append((route.board, *figures, f"{own_seconds / 60:,.1f}"))
        boards.append(
            {
                "name": route.board,
                "metres": route.metres,
                "seconds": own_seconds,
                "route": route.parts,
                "trips": [trip.parts for trip in route.trips],
            }
        )
    text = (
        f"{text_table(('Board', 'Builds', 'Parts', 'Metres', 'Minutes'), rows)}\n\n"
        f"{kit_text(kit)}; {kit.walking_hours:,.1f} h of walking in "
        f"{kit.hours:,.1f} h of kitting a {labour.period}."
    )
    data = {
        "metres_per_kit": travel.metres_per_kit,
        "seconds_per_kit": kit.seconds_per_kit,
        "boards": boards,
        "hours": kit.hours_by_activity,
    }
    if scenario.keeping:
        text += f"\nWith reels kept out between jobs: {kit_text(kitting_with(scenario, layout))}."
        data = kit_keys(scenario, layout) | data
    return Answer(text, data | {"warnings": options.warnings})


def _layout(options: argparse.Namespace, scenario: Scenario) -> Layout:
    if options.plan:
        choices = import_choices(options)
        found = read_locations(options.plan, scenario.floor, scenario.demand, choices)
        choices.refuse_unused()
        options.warnings += found.warnings
        return found.layout
    if scenario.plan is None:
        raise InputError("Give --plan, or a project that holds a plan.")
    return scenario.plan.layout
