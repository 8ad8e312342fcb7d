"""The question to ask where a table has two close readings."""

from collections import defaultdict
from dataclasses import dataclass

from kitgui.files.importing.columns.editions import variants_in
from kitgui.files.importing.notes import Note, Noter, Verdict
from kitgui.files.importing.schedules.orders import read_builds, read_orders
from kitgui.files.importing.table import NAMING, FoundTable, Role, TableKind, word_for
from kitgui.model.codes import letters
from kitgui.model.words import counted, some_of


@dataclass(frozen=True)
class Question:
    """Why a table is in doubt, and the outcome of each reading in a few words."""

    cause: str
    taken: str
    other: str

    def __str__(self) -> str:
        return f"{self.cause} Is it {self.taken}, or {self.other}?"


def question_about(table: FoundTable) -> Question | None:
    alternative = table.alternative
    return (
        Question(alternative.cause, _outcome(table), _outcome(table.as_alternative()))
        if alternative
        else None
    )


def _outcome(table: FoundTable) -> str:
    if table.kind is TableKind.SKIPPED:
        return "nothing to import"
    if table.kind in (TableKind.BUILDS, TableKind.HISTORY):
        noter = Noter(table, [])
        if table.lists_runs:
            builds = [(order.board, order.kits) for order in read_orders(table, noter, set())]
        else:
            builds = list(read_builds(table, noter).builds.items())
        boards = counted(len({board for board, _ in builds}), "board")
        return f"{counted(round(sum(kits for _, kits in builds)), 'build')} of {boards}"
    naming = next((table.column(role) for role in NAMING if table.has(role)), -1)
    count = len(table.columns(Role.PART_COUNT)) or len(
        {*map(str.strip, table.cells(naming))} - {""}
    )
    parts = counted(count, "part")
    if table.kind is TableKind.PARTS:
        codes = [cell for c in table.columns(Role.LOCATION) for cell in table.cells(c) if cell]
        places = counted(len(codes), "location") if codes else "the locations"
        return f"{places if table.has_places else 'the details'} of {parts}"
    if table.kind is TableKind.PICKS:
        orders = {*table.cells(table.column(Role.ORDER))} - {""}
        return f"the kits of {counted(len(orders), 'order')}"
    marks = {*table.cells(table.column(Role.OPTION))}
    if variants := {name for cell in marks for name in variants_in(cell)}:
        return f"a board for each of {counted(max(2, len(variants)), 'variant')}"
    return f"{counted(len({*table.board_names()}), 'board')} of {parts}"


@dataclass(frozen=True)
class TableRead:
    """What was taken from one table."""

    table: FoundTable

    def as_json(self) -> dict[str, object]:
        source = self.table.source
        return {
            "file": source.path.name,
            "sheet": source.sheet.name,
            "kind": word_for(self.table.kind),
            "columns": {word_for(role): ", ".join(own) for role, own in self._columns().items()},
        }

    def text(self) -> str:
        table, columns = self.table, self._columns().items()
        named = "; ".join(f"{role}: {some_of(titles)}" for role, titles in columns)
        what = f"{_outcome(table)}. {named}" if named else table.reason
        return f"{Note(Verdict.REMARK, '', table).place}: {table.kind}, {what}."

    def _columns(self) -> dict[Role, list[str]]:
        table, found = self.table, defaultdict[Role, list[str]](list)
        for column, role in enumerate(() if table.kind is TableKind.SKIPPED else table.roles):
            if role is not Role.IGNORED:
                found[role].append(table.titles[column] or letters(column + 1))
        return found
