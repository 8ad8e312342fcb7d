"""What the open project and the other tables of an import know: boards, parts and codes."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property, lru_cache

from kitgui.files.boms.cells import without_name
from kitgui.files.boms.location_codes import code_book
from kitgui.files.boms.periods import is_date
from kitgui.files.boms.table import OF_LINES, FoundTable, Role, TableKind
from kitgui.model.demand import name_key
from kitgui.model.project import Scenario

Test = Callable[[str], object]


class Evidence:
    """No table is its own witness, and the order of the tables makes no difference."""

    def __init__(self, tables: Sequence[FoundTable], scenario: Scenario) -> None:
        self.codes = code_book(scenario.floor)
        self._boards = _Witnesses(tables, _boards_of, scenario.demand.board_by_name, board_key)
        self._planned = _Witnesses(tables, _planned_in, (), board_key)
        self._tables, self._scenario = tables, scenario

    def is_board(self, table: FoundTable) -> Test:
        """A test of whether a cell of this table names a board that has a BOM."""
        return self._boards.test(table)

    def is_planned(self, table: FoundTable) -> Test:
        """Whether a schedule names it."""
        return self._planned.test(table)

    def is_any_board(self, table: FoundTable) -> Test:
        has_bom, is_planned = self.is_board(table), self.is_planned(table)
        return lambda text: has_bom(text) or is_planned(text)

    def is_part(self, table: FoundTable) -> Test:
        return self._parts.test(table)

    @cached_property
    def _parts(self) -> "_Witnesses":
        return _Witnesses(self._tables, _parts_of, self._scenario.stored_parts, part_key)


class _Witnesses:
    """Counts for each name the sources that give it."""

    def __init__(
        self,
        tables: Sequence[FoundTable],
        names_in: Callable[[FoundTable], Iterable[str]],
        known: Collection[str],
        key: Callable[[str], str],
    ) -> None:
        self._tables, self._names_in, self._known, self._key = tables, names_in, known, key

    @cached_property
    def _own(self) -> dict[tuple[int, int], set[str]]:
        return {
            (id(table.source), table.header): {*map(self._key, {*self._names_in(table)})} - {""}
            for table in self._tables
        }

    @cached_property
    def _counts(self) -> Counter[str]:
        counts = Counter(map(self._key, self._known))
        for keys in self._own.values():
            counts.update(keys)
        return counts

    def test(self, table: FoundTable) -> Test:
        def is_known(text: str) -> bool:
            key = self._key(text)
            return self._counts[key] > (key in self._own.get((id(table.source), table.header), ()))

        alone = not self._known and all(other is table for other in self._tables)
        return (lambda text: False) if alone else is_known


def share(table: FoundTable, column: int, test: Test) -> float:
    """Of some of the column's different cells, those that pass."""
    texts = table.glimpse(column)
    return sum(bool(test(text)) for text in texts) / max(1, len(texts))


def is_dated(table: FoundTable) -> bool:
    columns = range(len(table.roles))
    return any(is_date(text) for column in columns for text in table.glimpse(column)[:1])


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
    found = {name: exact.get(name_key(name)) for name in {*written}}
    return {
        name: board or alike[board_key(name)][0]
        for name, board in found.items()
        if board or len(alike[board_key(name)]) == 1
    }


def part_key(name: str) -> str:
    return name_key(without_name(name))


def _boards_of(table: FoundTable) -> Iterable[str]:
    if table.kind is not TableKind.BOM:
        return ()
    if table.has(Role.LEVEL) and table.has(Role.PART):
        tops = (row for _, row in table.rows() if row[table.at.level].strip(" .") == "0")
        part = table.column(Role.PART)
        return [*(row[part] for row in tops), *table.cells(table.at.board), table.board]
    return table.board_names()


def _planned_in(table: FoundTable) -> Iterable[str]:
    return (
        table.cells(table.at.board) if table.kind in (TableKind.BUILDS, TableKind.HISTORY) else ()
    )


def _parts_of(table: FoundTable) -> Iterable[str]:
    """A dated list of numbers may yet turn out to be a schedule."""
    unsettled = (
        table.kind is TableKind.BOM and not table.has(Role.BOARD, *OF_LINES) and is_dated(table)
    )
    if table.kind not in (TableKind.BOM, TableKind.PARTS) or unsettled:
        return ()
    titles = [table.titles[column] for column in table.columns(Role.PART_COUNT)]
    return titles or table.cells(table.column(Role.PART))
