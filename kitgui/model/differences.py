"""Where two scenarios are not like for like, and making them so."""

from dataclasses import dataclass, replace

from kitgui.model.cell_edits import with_builds, with_parts
from kitgui.model.demand import Board, Demand, Part, name_key
from kitgui.model.demand_edits import Update, part_spellings, updated, with_boards
from kitgui.model.plan_edits import with_settings
from kitgui.model.project import Scenario


@dataclass(frozen=True)
class Differences:
    """What sets the figures of two scenarios apart, other than their floors and layouts."""

    boms: tuple[str, ...]  # boards that only one has, or whose lines differ
    parts: tuple[str, ...]  # with other slots or another class
    builds: tuple[str, ...]  # boards of both
    feeders: bool  # other parts stay on feeders
    times: bool  # pickers work in another way


def differences(one: Scenario, other: Scenario) -> Differences:
    """Names are compared whatever their spelling, and lines whatever their order."""
    mine, theirs = _boards_by_key(one.demand), _boards_by_key(other.demand)
    return Differences(
        boms=tuple(
            board.name
            for key, board in (theirs | mine).items()
            if key not in mine or key not in theirs or not _same_lines(board, theirs[key])
        ),
        parts=_unlike_parts(one.demand, other.demand),
        builds=tuple(
            board.name
            for key, board in mine.items()
            if theirs.get(key, board).builds != board.builds
        ),
        feeders=one.demand.on_feeders != other.demand.on_feeders,
        times=with_times_of(other, one).settings != other.settings,
    )


def with_boms_of(scenario: Scenario, source: Scenario) -> Scenario:
    """Its boards, lines, slots and classes. Boards that were there keep their own builds."""
    own, wanted = _boards_by_key(scenario.demand), _boards_by_key(source.demand)
    boards = tuple(
        replace(board, builds_known=False) if key in own else board
        for key, board in wanted.items()
        if key not in own or not _same_lines(board, own[key])
    )
    scenario = updated(scenario, Update(boards))
    scenario = with_boards(
        scenario, (b for b in scenario.demand.boards if name_key(b.name) in wanted)
    )
    spelled = part_spellings(scenario)
    numbers = [*_unlike_parts(source.demand, scenario.demand), *source.demand.part_list]
    given = {name_key(number): part for number, part in source.demand.part_list.items()}
    return with_parts(
        scenario,
        (replace(given.get(name_key(n)) or Part(n), number=spelled[n]) for n in numbers),
    )


def with_builds_of(scenario: Scenario, source: Scenario) -> Scenario:
    own = _boards_by_key(scenario.demand)
    builds = {
        own[key].name: board.builds if board.builds_known else None
        for key, board in _boards_by_key(source.demand).items()
        if key in own
    }
    return with_builds(scenario, builds)


def with_times_of(scenario: Scenario, source: Scenario) -> Scenario:
    """All of how its pickers work."""
    given = source.settings
    return with_settings(scenario, labour=given.labour, route_policy=given.route_policy)


def _boards_by_key(demand: Demand) -> dict[str, Board]:
    return {name_key(board.name): board for board in demand.boards}


def _same_lines(one: Board, other: Board) -> bool:
    def quantities(board: Board) -> dict[str, float]:
        return {name_key(part): quantity for part, quantity in board.lines}

    return one.lines == other.lines or quantities(one) == quantities(other)


def _unlike_parts(one: Demand, other: Demand) -> tuple[str, ...]:
    def needs(demand: Demand) -> dict[tuple[object, ...], str]:
        return {
            (name_key(number), part.slots, name_key(part.storage_class), part.plain_rack): number
            for number, part in demand.part_list.items()
            if part.slots > 1 or part.has_own_class
        }

    mine, theirs = needs(one), needs(other)
    unlike = {
        key[0]: n for key, n in (theirs | mine).items() if key not in mine or key not in theirs
    }
    return tuple(unlike.values())
