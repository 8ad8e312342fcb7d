"""Knowing a long table's board column by its shape, as each ERP has its own title for it."""

import re
from collections.abc import Sequence
from itertools import groupby

from kitgui.files.boms import cells
from kitgui.files.boms.columns.sample import Column, Sample, is_mark
from kitgui.files.boms.table import Role
from kitgui.files.boms.titles import Hint

_OWN_NUMBERS = (Hint.OWN_NUMBER, Hint.NUMBER, Hint.THING)
_CHILD_TITLE = re.compile(r"(?i)comp|kompon|child|mtl|子|\(items\)")
_CODE_TITLE = re.compile(r"(?i)comp|child|(code|number|nummer|no|nr|id|#)\W*$")
_LEAST_SHARED = 0.05  # of the lines have a part that an earlier board has too
_MOST_ROWS = 5000


def find_parent(sample: Sample) -> None:
    """It comes in runs, left of a part column that starts afresh with each run."""
    if sample.having(Role.BOARD, Role.LEVEL, Role.ROW) or not sample.free(Role.QUANTITY):
        return
    named = sample.free(*_OWN_NUMBERS, Hint.PRODUCT, Hint.MAKER_NUMBER, None)
    for parent in filter(_may_name_boards, named):
        titled = [c for c in sample.free(*_OWN_NUMBERS, Hint.MAKER_NUMBER) if c is not parent]
        for child in titled or [c for c in sample.free(None) if _CODE_TITLE.search(c.title)]:
            if child.index > parent.index and _is_parent_of(parent, child, sample):
                parent.role, child.meaning = Role.BOARD, child.meaning or Hint.NUMBER
                return


def _may_name_boards(column: Column) -> bool:
    if not (column.title and column.texts and column.texts[0] in column.filled):
        return False
    runs = len([*groupby(column.filled)])
    if 2 * runs > len(column.texts) or runs != len({*column.filled}):
        return False
    return not column.counts_rows() and not column.share(
        lambda text: (
            cells.names_process(text) or cells.excel_damage(text) or (text[1:] and is_mark(text))
        )
    )


def _is_parent_of(parent: Column, child: Column, sample: Sample) -> bool:
    if child.fill < 0.9 or child.counts_rows():
        return False
    numbered = parent.meaning in _OWN_NUMBERS and parent.share(cells.looks_like_code) > 0.7
    if numbered and child.meaning is Hint.MAKER_NUMBER:  # a part, and its approved makers
        return False
    if child.share(cells.looks_like_code) < 0.7 and not _CHILD_TITLE.search(child.title):
        return False
    rows = sample.rows[:_MOST_ROWS]
    parts = _by_run(rows, parent.index, child.index)
    if numbered and _CHILD_TITLE.search(child.title):
        return True
    # The sections of one board share parts too, but never designators.
    placed = [_by_run(rows, parent.index, c.index) for c in sample.having(Role.DESIGNATORS)]
    once = sum(len({*run}) for run in parts) >= 0.9 * sum(map(len, parts))
    return all(map(_recur, [parts, *placed])) and (once or bool(placed))


def _by_run(rows: Sequence[Sequence[str]], parent: int, child: int) -> list[list[str]]:
    """A name that stands only on its first row holds for those below."""
    runs: dict[str, list[str]] = {}
    name = ""
    for row in rows:
        name = "".join(row[parent : parent + 1]).strip() or name
        if words := "".join(row[child : child + 1]).replace(",", " ").split():
            runs.setdefault(name, []).append(words[0])
    return list(runs.values())


def _recur(runs: list[list[str]]) -> bool:
    own = sum(len({*run}) for run in runs)
    return own - len({text for run in runs for text in run}) >= max(1, _LEAST_SHARED * own)
