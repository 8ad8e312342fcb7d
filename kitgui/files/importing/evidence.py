"""What the open project and the other tables of an import know: boards, parts and codes."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain

from kitgui.files.importing.columns.sample import Known, Sample, Test, never
from kitgui.files.importing.roles import OF_LINES, Role
from kitgui.files.importing.table import SCHEDULES, FoundTable, Source, TableKind
from kitgui.files.importing.text.cells import without_name
from kitgui.files.importing.text.location_codes import code_book
from kitgui.model.demand import name_key
from kitgui.model.project import Scenario


class Evidence:
    """No table is evidence for itself, and the order of the tables makes no difference."""

    def __init__(self, tables: Sequence[FoundTable], scenario: Scenario) -> None:
        self._codes = code_book(scenario.floor)
        self._names = (
            _NameCounts(tables, _boards_of, scenario.demand.board_by_name, board_key),
            _NameCounts(tables, _planned_in, (), board_key),
            _NameCounts(tables, _parts_of, scenario.stored_parts, part_key),
        )

    def about(self, table: FoundTable) -> Known:
        is_board, is_planned, is_part = (names.test(table) for names in self._names)
        return Known(is_board, is_planned, is_part, self._codes)


@dataclass
class _NameCounts:
    """Counts for each name the sources that give it."""

    tables: Sequence[FoundTable]
    names_in: Callable[[FoundTable], Iterable[str]]
    of_project: Collection[str]
    key: Callable[[str], str]

    @cached_property
    def _own(self) -> dict[tuple[Source, int], set[str]]:
        names = {(t.source, t.header): {*self.names_in(t)} for t in self.tables}
        return {table: {*map(self.key, own)} - {""} for table, own in names.items()}

    @cached_property
    def _counts(self) -> Counter[str]:
        return Counter(chain(map(self.key, self.of_project), *self._own.values()))

    def test(self, table: FoundTable) -> Test:
        own = table.source, table.header

        def is_known(text: str) -> bool:
            key = self.key(text)
            return self._counts[key] > (key in self._own.get(own, ()))

        others = any((other.source, other.header) != own for other in self.tables)
        return is_known if others or self.of_project else never


@lru_cache(maxsize=50_000)
def board_key(name: str) -> str:
    """A table of builds may call the board of "Main_BOM.xlsx" just "Main"."""
    bare = re.sub(r"\.(xls.?|csv|ods|txt)$|bill of materials", "", name_key(without_name(name)))
    return " ".join(word for word in re.findall(r"[^\W_]+", bare) if word != "bom") or bare


def matched_boards(written: Iterable[str], boards: Iterable[str]) -> dict[str, str]:
    """For each name that means one of the boards, that board."""
    exact = {name_key(board): board for board in boards}
    alike: dict[str, list[str]] = defaultdict(list)
    for board in exact.values():
        alike[board_key(board)].append(board)
    found = {name: alike[board_key(name)] for name in {*written}}
    near = {name: own[0] for name, own in found.items() if len(own) == 1}
    return near | {name: exact[name_key(name)] for name in found if name_key(name) in exact}


def part_key(name: str) -> str:
    return name_key(without_name(name) if "[" in name else name)


def _boards_of(table: FoundTable) -> Iterable[str]:
    if table.kind is not TableKind.BOM:
        return ()
    if table.has(Role.LEVEL) and table.has(Role.PART):
        tops = (row for _, row in table.rows() if row[table.at.level].strip(" .") == "0")
        part = table.column(Role.PART)
        return [*(row[part] for row in tops), *table.cells(table.at.board), table.board]
    return table.board_names()


def _planned_in(table: FoundTable) -> Iterable[str]:
    return table.cells(table.at.board) if table.kind in SCHEDULES else ()


def _parts_of(table: FoundTable) -> Iterable[str]:
    """A dated list of numbers may yet turn out to be a schedule."""
    bare = table.kind is TableKind.BOM and not table.has(Role.BOARD, *OF_LINES)
    if table.kind not in (TableKind.BOM, TableKind.PARTS) or (bare and Sample(table).is_dated()):
        return ()
    titles = [table.titles[column] for column in table.columns(Role.PART_COUNT)]
    return titles or table.cells(table.column(Role.PART))
