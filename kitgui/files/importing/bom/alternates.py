"""Lines that only offer another part for the line above."""

import re
from collections.abc import Sequence
from itertools import pairwise

from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.titles import Hint, meaning
from kitgui.files.importing.text.vocabulary import pattern, says, starts

_Row = Sequence[str]


class AlternateFinder:
    """`line` is always the last row above that has a quantity or designators."""

    def __init__(self, table: FoundTable) -> None:
        self._at, self._variants = table.at, table.columns(Role.VARIANT)
        unused = table.columns(Role.IGNORED, Role.SPARE_NUMBER)
        self._item = next((c for c in unused if says("item title", table.titles[c])), -1)
        self._main = next((c for c in unused if says("main part title", table.titles[c])), -1)
        remarks = table.columns(Role.NOTE, Role.DESCRIPTION)
        self._remarks = [c for c in remarks if any(map(pattern("stands in").match, table.cells(c)))]
        self._part = table.column(Role.PART)
        self._makers = [c for c, t in enumerate(table.titles) if meaning(t) is Hint.MAKER_NUMBER]
        self._groups: set[tuple[str, str]] = set()
        items = [item for item in table.cells(self._item) if item.strip()]
        repeats = sum(item == above for above, item in pairwise(items))
        self._numbers_items = 0 < 2 * repeats < len(items)  # most lines have their own
        self.may_find_any = self._main >= 0 or bool(repeats)

    def reason(self, board: str, row: _Row, line: _Row, line_is_fitted: bool) -> str:
        """Why the row is an alternate, to follow the name of its part; empty if it is none."""
        marked = row[self._at.alternate] and self._is_marked(board, row)
        serves = row[self._main].strip() not in ("", "-", row[self._part].strip())
        if marked or serves or any(starts("stands in", row[column]) for column in self._remarks):
            return "is an alternate"
        if line and self._adds_only_a_number(row, line):
            return "has no quantity of its own, so it is an alternate of the line above"
        if line and line_is_fitted and self._repeats(row, line):
            return "repeats the item above, so it is an alternate"
        return ""

    @staticmethod
    def _says_so(row: _Row) -> bool:
        return any(starts("alternate remark", cell) and "-" not in cell[:5] for cell in row)

    def _is_marked(self, board: str, row: _Row) -> bool:
        mark = row[self._at.alternate].strip()
        if not any(map(str.isalnum, mark)) or says("main part", mark) or cells.is_no(mark):
            return False
        later = (board, mark) in self._groups
        self._groups.add((board, mark))
        return later or says("substitute mark", mark) or (mark != "1" and cells.is_yes(mark))

    def _adds_only_a_number(self, row: _Row, line: _Row) -> bool:
        """No item number, designator or quantity."""
        at = self._at
        if row[at.quantity].strip() or row[at.designators].strip() or self._variants:
            return False
        numbered = at.board != 0 and line[0].strip() and not row[0].strip()
        alike = (at.value, at.footprint, at.level, at.board)
        same = all(row[column].strip() in ("", line[column].strip()) for column in alike)
        own, above = ({*re.findall(r"\w+", r[at.description].lower())} for r in (row, line))
        same &= 2 * len(own & above) >= len(own) or self._says_so(row)
        return same and bool(numbered or line[at.designators].strip())

    def _repeats(self, row: _Row, line: _Row) -> bool:
        """ERPs repeat a whole line for each approved maker. An IC and its socket differ more."""
        at = self._at
        key = self._item if at.designators < 0 else at.designators
        if row[key] != line[key] or not row[key].strip():
            return False
        numbered = self._numbers_items and row[self._item].strip() == line[self._item].strip() != ""
        same = (at.quantity, at.board, at.footprint, at.value, at.level)
        alike = all(row[column] == line[column] for column in same)
        if self._says_so(row) or (numbered and alike and row[self._part] != line[self._part]):
            return True
        telling = (self._item, at.value, at.description)
        alike &= all(row[column] == line[column] for column in (*telling, *self._variants))
        told = any(row[column].strip() for column in telling)
        return alike and told and any(row[column] != line[column] for column in self._makers)
