"""Records what a release offers and what it stores, for test_releases.py.

Run it once for each release, with that release's checkout first on the path:

    PYTHONPATH=CHECKOUT python tests/released/record.py
"""

import argparse
import dataclasses
import gzip
import importlib
import inspect
import json
import pkgutil
import re
import typing
from collections.abc import Mapping
from dataclasses import replace
from enum import Enum
from pathlib import Path

import kitgui

HERE = Path(__file__).parent
_READS_OR_WRITES = re.compile(r"(read|write|pack|unpack)_")


def parameters_of(function):
    """Each as its name, with * before one that must be named and = after one with a default."""
    marks = {"KEYWORD_ONLY": "*", "VAR_POSITIONAL": "...", "VAR_KEYWORD": "**"}
    return [
        marks.get(one.kind.name, "") + one.name + "=" * (one.default is not one.empty)
        for one in inspect.signature(function).parameters.values()
    ]


def attributes_of(kind):
    names = {name for base in kind.__mro__ if _is_ours(base) for name in vars(base)}
    names |= {*getattr(kind, "__dataclass_fields__", ()), *getattr(kind, "__members__", ())}
    return sorted(name for name in names if not name.startswith("_"))


def options_of(command):
    parser = argparse.ArgumentParser()
    importlib.import_module(f"kitgui.cli.{command}").add_arguments(parser)
    return {
        name: sorted(map(str, action.choices or ()))
        for action in parser._actions
        for name in action.option_strings or [action.dest]
    }


def _is_ours(value):
    return getattr(value, "__module__", "").startswith("kitgui")


def _described(path, value):
    """Yields paths with their parameters, or with None for what is not called."""
    is_record = hasattr(value, "_fields") or dataclasses.is_dataclass(value)
    is_called = inspect.isfunction(value) or (inspect.isclass(value) and is_record)
    yield path, parameters_of(value) if is_called else None
    if inspect.isclass(value) and _is_ours(value):
        for name in attributes_of(value):
            member = getattr(value, name, None)
            is_method = inspect.isfunction(member) or inspect.ismethod(member)
            yield f"{path}.{name}", parameters_of(member) if is_method else None


def _own_names(module):
    source = inspect.getsource(module)
    defined = re.findall(r"^(?:def |class )?([A-Za-z]\w*(?:, \w+)*)(?:\(|:| =)", source, re.M)
    names = [name for group in defined for name in group.split(", ")]
    return [name for name in [*names, *getattr(module, "__all__", ())] if hasattr(module, name)]


def _classes_in(hint):
    if inspect.isclass(hint) and _is_ours(hint):
        yield hint
    for inner in hint if isinstance(hint, list) else typing.get_args(hint):
        yield from _classes_in(inner)


def _released_values():
    model, files = map(importlib.import_module, ("kitgui.model", "kitgui.files"))
    whole = [found.name for found in pkgutil.walk_packages(model.__path__, "kitgui.model.")]
    for name in ("kitgui", *whole, "kitgui.planning.solve", "kitgui.routing.travel"):
        module = importlib.import_module(name)
        yield from ((f"{name}:{own}", getattr(module, own)) for own in _own_names(module))
    progress = importlib.import_module("kitgui.planning.solve").Progress
    typed = [progress]
    for found in pkgutil.iter_modules(files.__path__, "kitgui.files."):
        module = importlib.import_module(found.name)
        for own in filter(_READS_OR_WRITES.match, _own_names(module)):
            typed.append(getattr(module, own))
            yield f"{found.name}:{own}", typed[-1]
    for value in typed:
        for kind in _classes_in([*typing.get_type_hints(value).values()]):
            yield f"{kind.__module__}:{kind.__name__}", kind


def plain(value):
    """Every field of every record, as JSON data."""
    if dataclasses.is_dataclass(value):
        return {f".{at.name}": plain(getattr(value, at.name)) for at in dataclasses.fields(value)}
    if isinstance(value, Mapping):
        return {f"[{key}": plain(item) for key, item in value.items()}
    if isinstance(value, frozenset | tuple):
        return [*map(plain, sorted(value) if isinstance(value, frozenset) else value)]
    return value.value if isinstance(value, Enum) else value


def _project_in_use():
    """With a half-done move list and, where the release knows them, jobs of which one is done."""
    from kitgui.model.grid import floor_from_grid
    from kitgui.model.moves import tick
    from kitgui.model.project import Project, Scenario
    from kitgui.model.sample import generate_demand
    from kitgui.model.settings import Method, Settings
    from kitgui.planning.moves.move_list import make_move_list
    from kitgui.planning.solve import solve

    floor = floor_from_grid(["......", *[">.<>.<"] * 3, "@....."], shelves=3, positions=3)
    scenario = Scenario("Hall", floor, generate_demand(8, 70, 1), Settings(iterations=20))
    today = solve(replace(scenario, settings=Settings(method=Method.RANDOM))).layout
    scenario = replace(scenario, today=today)
    scenario = replace(scenario, plan=solve(scenario))
    batches = tuple(make_move_list(scenario, scenario.plan.layout))
    for index in range(len(batches) // 2):
        today = tick(floor, today, batches, index, True)
    scenario = replace(scenario, today=today, move_list=batches)
    if hasattr(scenario, "schedule"):
        from kitgui.model.jobs.edits import add_jobs, mark_done, with_capacity
        from kitgui.model.schedule import Job

        boards = enumerate(scenario.demand.boards)
        jobs = [Job(f"J{n}", b.name, f"2027-01-0{4 + n // 4}", "AB"[n % 2]) for n, b in boards]
        scenario = replace(
            scenario, schedule=with_capacity(add_jobs(scenario.schedule, jobs), "A", 60)
        )
        scenario = replace(scenario, schedule=mark_done(scenario, 0))
    return Project((scenario,))


def main():
    from kitgui.cli import _COMMANDS
    from kitgui.files.project_file import read_project, write_project

    stored = HERE / f"{kitgui.__version__}.kitgui"
    write_project(stored, _project_in_use())
    record = {
        "names": dict(pair for named in _released_values() for pair in _described(*named)),
        "commands": {command: options_of(command) for command in _COMMANDS},
        "project": plain(read_project(stored)),
    }
    content = gzip.compress(json.dumps(record, sort_keys=True).encode(), mtime=0)
    stored.with_suffix(".json.gz").write_bytes(content)


if __name__ == "__main__":
    main()
