"""kitgui evaluate"""

import argparse
from dataclasses import asdict
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.files.locations import read_locations
from kitgui.model.errors import InputError
from kitgui.model.faults import demand_faults, refuse
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import RoutePolicy
from kitgui.model.words import counted, some_of
from kitgui.routing.hours import hours_per_period
from kitgui.routing.travel import measure_travel


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    parser.add_argument("--plan", type=Path, help="the plan to measure (default: the project's)")
    parser.add_argument(
        "--routes",
        type=RoutePolicy,
        choices=list(RoutePolicy),
        help="how pickers walk (default: the shortest way)",
    )


def run(options: argparse.Namespace) -> Answer:
    scenario = read_scenario(options)
    refuse(demand_faults(scenario.demand))
    labour, policy = scenario.settings.labour, options.routes or scenario.settings.route_policy
    travel = measure_travel(scenario.floor, scenario.demand, _layout(options, scenario), policy)
    if unplaced := dict.fromkeys(part for route in travel.routes for part in route.unplaced):
        raise InputError(
            f"{options.plan or options.project} gives no slot of this floor to "
            f"{counted(len(unplaced), 'part')} on the BOMs: {some_of(unplaced)}."
        )
    hours = hours_per_period(travel, labour)
    rows = [
        (route.board, f"{route.builds:,g}", len(route.parts), f"{route.metres:,.1f}")
        for route in travel.routes
    ]
    text = (
        f"{text_table(('Board', 'Builds', 'Parts', 'Metres'), rows)}\n\n"
        f"{travel.metres_per_kit:,.1f} m a kit; {hours.walking:,.1f} h of walking in "
        f"{hours.total:,.1f} h of kitting a {labour.period}."
    )
    boards = [
        {"name": route.board, "metres": route.metres, "route": route.parts}
        for route in travel.routes
    ]
    data = {"metres_per_kit": travel.metres_per_kit, "boards": boards, "hours": asdict(hours)}
    return Answer(text, data | {"warnings": options.warnings})


def _layout(options: argparse.Namespace, scenario: Scenario) -> Layout:
    if options.plan:
        found = read_locations(options.plan, scenario.floor, scenario.demand)
        options.warnings += found.warnings
        return found.layout
    if scenario.plan is None:
        raise InputError("Give --plan, or a project that holds a plan.")
    return scenario.plan.layout
