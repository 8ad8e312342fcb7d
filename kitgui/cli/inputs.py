"""The options that name a command's input files."""

import argparse
from pathlib import Path

from kitgui.cli.import_options import add_import_options, import_choices
from kitgui.files.boms import read_boms
from kitgui.files.floor_file import read_floor
from kitgui.model.errors import InputError
from kitgui.model.project import Scenario
from kitgui.model.schedule import Schedule
from kitgui.model.settings import Labour, Settings
from kitgui.model.stock_edits import with_oldest_first
from kitgui.model.words import some_of


def add_input_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("input: a floor and BOMs, or a project").add_argument
    add("--floor", type=Path, metavar="F", help="the floor, as TOML or xlsx")
    add("--boms", type=Path, nargs="+", metavar="FILE", help="BOM files or folders")
    add("--current", type=Path, metavar="PLAN", help="where each part is today")
    add("--any-reel", action="store_true", help="pick at any reel of a part, not at its oldest")
    add("--project", type=Path, metavar="FILE", help="a project saved from the window")
    add("--scenario", metavar="NAME", help="the project's scenario (default: its first)")
    add_import_options(parser)


def read_scenario(options: argparse.Namespace, *, current: bool = True) -> Scenario:
    """Without `current`, the caller reads today's locations later, by `with_current`."""
    choices = import_choices(options)
    if options.project:
        if options.floor or options.boms:
            raise InputError("Give either --project, or --floor and --boms.")
        scenario = _from_project(options.project, options.scenario)
    elif options.floor and options.boms:
        floor = read_floor(options.floor, options.warnings.append)
        imported = read_boms(options.boms, None, choices, floor=floor)
        options.warnings += imported.warnings
        options.is_period_assumed = not imported.period
        settings = Settings(labour=Labour(period=imported.period or Labour().period))
        scenario = Scenario(
            options.floor.stem, floor, imported.demand, settings, schedule=Schedule(imported.jobs)
        )
    else:
        raise InputError("Give --floor and --boms, or --project.")
    if not current:
        return scenario
    scenario = with_current(scenario, options)
    if not vars(options).get("plan"):  # which is read later
        choices.refuse_unused()
    return scenario


def with_current(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    if options.current:
        from kitgui.files.locations import read_locations, with_stock_list

        found = read_locations(
            options.current,
            scenario.floor,
            scenario.demand,
            import_choices(options),
            today=True,
            schedule=scenario.schedule,
        )
        options.warnings += found.warnings
        scenario = with_stock_list(scenario, found)
    if options.any_reel:
        scenario = with_oldest_first(scenario, False)
    return scenario


def _from_project(path: Path, name: str | None) -> Scenario:
    from kitgui.files.project_file import read_project

    scenarios = read_project(path).scenarios
    for scenario in scenarios:
        if name in (None, scenario.name):
            return scenario
    names = some_of((scenario.name for scenario in scenarios), 10)
    raise InputError(f"{path} has no scenario named {name}. It has {names}.")
