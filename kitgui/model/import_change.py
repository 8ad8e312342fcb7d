"""An import as a change: what it would alter, in groups that the user takes or leaves."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from kitgui.model.demand import Board, name_key
from kitgui.model.demand_edits import (
    Change,
    Update,
    board_spellings,
    changes,
    part_spellings,
    stock_change,
    with_boards,
    with_boards_and_jobs,
)
from kitgui.model.floor import Floor
from kitgui.model.jobs.export_change import JobGroup, JobsChange, job_text
from kitgui.model.lookup import slots_by_code
from kitgui.model.project import Project, Scenario
from kitgui.model.stock import StockReel
from kitgui.model.stock_import import ReelGroup, plain_reels
from kitgui.model.whereabouts import reel_text
from kitgui.model.words import counted


class BoardGroup(StrEnum):
    """How a board differs between the project and the files. The values are titles."""

    NEW = "New boards"
    REVISED = "Revised boards"
    BUILDS = "Boards with other builds"
    DROPPED = "Boards that are no longer built"


Group = BoardGroup | ReelGroup | JobGroup
_GROUPS: tuple[Group, ...] = (*BoardGroup, *ReelGroup, *JobGroup)


class Difference(NamedTuple):
    """One row of a group."""

    subject: str  # a board, or a reel's ID
    part: str
    before: str
    after: str


class ImportChange:
    """What an update would do to one scenario."""

    def __init__(self, scenario: Scenario, update: Update) -> None:
        self._scenario, self._update, self._parts = scenario, update, part_spellings(scenario)
        self._whole = with_boards_and_jobs(scenario, update, self._parts)
        self._stock = stock_change(self._whole, update, self._parts)
        self._jobs = JobsChange(scenario.schedule, update.jobs) if update.jobs else None
        self.groups: dict[Group, list[Difference]] = {g: [] for g in _GROUPS}
        for group, difference in (*self._of_boards(), *self._of_reels(), *self._of_jobs()):
            self.groups[group].append(difference)
        self.groups = {group: rows for group, rows in self.groups.items() if rows}

    @property
    def usual(self) -> frozenset[Group]:
        """A board that the files leave out may just be in another file, so it stays as it is."""
        reels = self._stock.usual if self._stock else frozenset()
        jobs = self._jobs.usual if self._jobs else frozenset()
        return (frozenset(BoardGroup) - {BoardGroup.DROPPED}) | reels | jobs

    def taken(self, choices: Mapping[Group, bool]) -> frozenset[Group]:
        """The usual groups, but for those that the user has decided on."""
        usual = self.usual
        return frozenset(g for g in _GROUPS if choices.get(g, g in usual))

    def applied(self, taken: Collection[Group]) -> Scenario:
        old, after = self._scenario.demand.board_by_name, self._whole
        dropped = {row.subject for row in self.groups.get(BoardGroup.DROPPED, ())}

        def chosen(board: Board) -> Board:
            was = old.get(board.name, board)
            if BoardGroup.REVISED not in taken:
                board = replace(board, lines=was.lines)
            if BoardGroup.BUILDS not in taken:
                board = replace(board, builds=was.builds, builds_known=was.builds_known)
            if BoardGroup.DROPPED in taken and board.name in dropped:
                board = replace(board, builds=0.0, builds_known=True)
            return board

        if any((group in taken) != (group in self.usual) for group in BoardGroup):
            boards = (b for b in after.demand.boards if BoardGroup.NEW in taken or b.name in old)
            after = with_boards(after, map(chosen, boards))
        if self._jobs:
            after = replace(after, schedule=self._jobs.applied(self._scenario.schedule, taken))
        if self._stock:
            return self._stock.applied(after, [group for group in ReelGroup if group in taken])
        return after

    def _of_boards(self) -> Iterator[tuple[Group, Difference]]:
        before, after = self._scenario.demand, self._whole.demand
        for board in after.boards:
            if board.name not in before.board_by_name:
                yield (
                    BoardGroup.NEW,
                    Difference(board.name, "", "", counted(len(board.lines), "part")),
                )
        for change in changes(before, after):
            yield BoardGroup.REVISED if change.part else BoardGroup.BUILDS, _of_board(change)
        names = board_spellings(before)
        named = {
            names[name] for name in (*(b.name for b in self._update.boards), *self._update.builds)
        }
        # Files that name few of the boards are no full export.
        if 2 * len(named & before.board_by_name.keys()) >= len(before.boards):
            for board in before.boards:
                if board.builds and board.name not in named:
                    yield BoardGroup.DROPPED, _of_board(Change(board.name, "", board.builds, 0))

    def _of_jobs(self) -> Iterator[tuple[Group, Difference]]:
        for group, _, old, new in self._jobs.jobs if self._jobs else ():
            if job := new or old:
                yield group, Difference(job.board, "", job_text(old), job_text(new))

    def _of_reels(self) -> Iterator[tuple[Group, Difference]]:
        floor = self._scenario.floor

        def text(reel: StockReel | None) -> str:
            return reel_text(floor, reel._replace(id="")) if reel else ""

        for old, new, groups in self._stock.reels if self._stock else ():
            if groups and (reel := new or old):
                difference = Difference(reel.id, reel.part, text(old), text(new))
                yield from ((group, difference) for group in groups)


def in_other_scenarios(
    project: Project, source: Scenario, update: Update, choices: Mapping[Group, bool]
) -> Project:
    """The update was read for `source`. In the others, reels go by their location codes."""

    def changed(scenario: Scenario) -> Scenario:
        change = ImportChange(scenario, _on_floor(update, source.floor, scenario.floor))
        return change.applied(change.taken(choices))

    scenarios = (at if at.name == source.name else changed(at) for at in project.scenarios)
    return replace(project, scenarios=tuple(scenarios))


def _on_floor(update: Update, read_on: Floor, floor: Floor) -> Update:
    reels = plain_reels(update.today) if update.reels is None and update.today else update.reels
    if reels is None or floor == read_on:
        return update
    slots = slots_by_code(floor)

    def found(reel: StockReel) -> StockReel:
        codes = [*map(read_on.code, reel.slots)] or [reel.elsewhere]
        own = tuple(slots[key] for key in map(name_key, codes) if key in slots)
        return reel._replace(slots=own, elsewhere="" if own else codes[0])

    return replace(update, reels=tuple(map(found, reels)))


def _of_board(change: Change) -> Difference:
    def text(count: float | None) -> str:
        unit = "" if change.part else " build" if count == 1 else " builds"
        return "not on it" if count is None else f"{count:,.10g}{unit}"

    return Difference(change.board, change.part, text(change.before), text(change.after))
