"""Knowing a long table's board column by its contents, as each ERP has its own title for it.

Boards share parts. So a board column tells apart the rows on which one part is repeated,
wherever it stands and however the rows are sorted.
"""

import re
from collections.abc import Sequence

from kitgui.files.boms import cells
from kitgui.files.boms.columns.sample import Sample, SampledColumn, is_measure
from kitgui.files.boms.periods import is_period
from kitgui.files.boms.table import Role, cell_of, filled_down
from kitgui.files.boms.titles import Hint

_OWN_NUMBERS = (Hint.OWN_NUMBER, Hint.NUMBER, Hint.THING)
_BOARD_TITLES = (Hint.PRODUCT, *_OWN_NUMBERS, Hint.MAKER_NUMBER, None)
CHILD_TITLE = re.compile(r"(?i)comp|kompon|child|mtl|子|\(items\)")
_LEAST_SHARED = 0.05  # of the lines have a part that another board has too
_MOST_ROWS = 5000


def find_parent(sample: Sample) -> None:
    if sample.having(Role.BOARD, Role.LEVEL, Role.ROW, Role.ORDER):
        return
    if sample.having(Role.LOCATION) and not sample.free(Role.QUANTITY):
        return
    parents = [*filter(may_name_boards, sample.free(*_BOARD_TITLES))]
    if not parents:
        return
    titled = [c for c in sample.free(*_OWN_NUMBERS, Hint.MAKER_NUMBER) if _may_name_parts(c)]
    untitled = [c for c in sample.free(None) if _may_name_parts(c)]
    untitled.sort(key=lambda column: -column.variety)
    placed = sample.having(Role.DESIGNATORS)
    found = []
    for parent in parents:
        children = [c for c in titled if c is not parent] or [
            c for c in untitled if c is not parent and (parent.meaning is None or not placed)
        ]
        child = next((c for c in children[:3] if _is_parent_of(parent, c, sample)), None)
        # The sections of one board share parts too, but never designators.
        if child or (placed and not children and _shared(sample, parent, placed[0]) >= 0.2):
            pairs = _pairs(sample, parent, child or placed[0])
            merit = parent.meaning is not None, len({*pairs}), parent.share(cells.looks_like_code)
            found.append((merit, parent, child))
    if found:
        _, parent, child = max(found, key=lambda reading: reading[0])
        parent.role = Role.BOARD
        if child:
            child.meaning = child.meaning or Hint.NUMBER


def may_name_boards(column: SampledColumn) -> bool:
    if not (column.texts and column.texts[0] in column.filled):
        return False
    if not 1 <= len({*column.filled}) <= max(2, 0.75 * len(column.texts)):
        return False
    if (
        0.6 < column.fill < 0.9 and column.variety < 0.9
    ):  # neither on every row, nor only on the first
        return False
    return not column.counts_rows() and not column.share(_is_no_board)


def names_a_step(text: str) -> bool:
    """Under a title such as Assembly there may stand SMT or DNP."""
    return cells.is_word_mark(text) or cells.names_process(text)


def _is_no_board(text: str) -> bool:
    return names_a_step(text) or is_measure(text) or is_period(text)


def _may_name_parts(column: SampledColumn) -> bool:
    if column.fill < 0.9 or column.counts_rows() or column.share(_is_no_board) > 0.5:
        return False
    return column.share(cells.looks_like_code) >= 0.7 or bool(CHILD_TITLE.search(column.title))


def _is_parent_of(parent: SampledColumn, child: SampledColumn, sample: Sample) -> bool:
    numbered = parent.meaning in _OWN_NUMBERS and parent.share(cells.looks_like_code) > 0.7
    if numbered and child.meaning is Hint.MAKER_NUMBER:  # a part, and its approved makers
        return False
    if CHILD_TITLE.search(parent.title) and parent.meaning is not None:
        return False
    if numbered and CHILD_TITLE.search(child.title):
        return True
    pairs = _pairs(sample, parent, child)
    if len({board for board, _ in pairs}) > len({part for _, part in pairs}):
        return False
    placed = sample.having(Role.DESIGNATORS)
    if any(_shared(sample, parent, column) < _LEAST_SHARED for column in (child, *placed)):
        return False
    likely = parent.meaning is not None or parent.share(cells.looks_like_code) > 0.7
    once = 0.6 if likely else 0.9  # revisions repeat lines too
    return bool(placed) or len({*pairs}) >= once * len(pairs)


def _shared(sample: Sample, parent: SampledColumn, child: SampledColumn) -> float:
    pairs = {*_pairs(sample, parent, child)}
    return 1 - len({part for _, part in pairs}) / len(pairs) if pairs else 0.0


def _pairs(
    sample: Sample, parent: SampledColumn, child: SampledColumn
) -> Sequence[tuple[str, str]]:
    rows = sample.rows[:_MOST_ROWS]
    boards = filled_down(cell_of(row, parent.index) for row in rows)
    parts = (cell_of(row, child.index) for row in rows)
    if child.role is Role.DESIGNATORS:
        parts = (part.replace(",", " ").partition(" ")[0] for part in parts)
    return [(board, part) for board, part in zip(boards, parts, strict=True) if part]
