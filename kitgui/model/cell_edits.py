"""Changes to many boards or parts at once, as a column of a table brings them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from kitgui.model.demand import Line, Part
from kitgui.model.demand_edits import with_boards
from kitgui.model.errors import InputError
from kitgui.model.project import Scenario

_TYPED = ("description", "slots", "storage_class", "plain_rack")


def with_builds(scenario: Scenario, builds: Mapping[str, float | None]) -> Scenario:
    """By board. None takes back what was given, so that 1 is assumed."""
    boards = dict(scenario.demand.board_by_name)
    for name, count in builds.items():
        known = count is not None
        boards[name] = replace(
            boards[name], builds=1.0 if count is None else count, builds_known=known
        )
    return with_boards(scenario, boards.values())


def with_quantities(scenario: Scenario, name: str, quantities: Mapping[str, float]) -> Scenario:
    """By part, on one board. A quantity of 0 takes the part off it."""
    board = scenario.demand.board_by_name[name]
    merged = {**dict(board.lines), **quantities}
    new = replace(board, lines=tuple(Line(part, count) for part, count in merged.items() if count))
    if not new.lines:
        raise InputError(f"This would leave {name} with no parts. Remove the board instead.")
    return with_boards(scenario, (new if b is board else b for b in scenario.demand.boards))


def with_parts(scenario: Scenario, parts: Iterable[Part]) -> Scenario:
    """Each replaces what is known of the part of its number, and later imports leave that."""
    demand = scenario.demand
    changed = {}
    for part in parts:
        old = demand.part(part.number)
        if typed := {name for name in _TYPED if getattr(part, name) != getattr(old, name)}:
            changed[part.number] = replace(part, typed=old.typed | typed)
    return replace(scenario, demand=replace(demand, part_list={**demand.part_list, **changed}))
