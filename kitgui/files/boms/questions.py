"""The question to ask where a table has two close readings."""

from dataclasses import dataclass

from kitgui.files.boms.builds import read_builds, read_orders
from kitgui.files.boms.guessing.editions import variants_in
from kitgui.files.boms.notes import Noter
from kitgui.files.boms.table import NAMING, FoundTable, Role, TableKind
from kitgui.model.words import counted


@dataclass(frozen=True)
class Question:
    """Why a table is in doubt, and the outcome of each reading in a few words."""

    cause: str
    taken: str
    other: str

    def __str__(self) -> str:
        return f"{self.cause} Is it {self.taken}, or {self.other}?"


def question_about(table: FoundTable) -> Question | None:
    rival = table.rival
    return Question(rival.cause, _outcome(table), _outcome(table.as_rival())) if rival else None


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
