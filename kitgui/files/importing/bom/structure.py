"""From a table's lines to what each board needs: sub-assemblies opened, repeats dropped."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from natsort import natsorted

from kitgui.files.importing.bom.lines import Entry
from kitgui.files.importing.columns.editions import is_inactive, revision_labels, variants_in
from kitgui.files.importing.evidence import part_key
from kitgui.files.importing.notes import Noter, column_name
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.model.words import some_of


def boards_of(
    table: FoundTable, entries: list[Entry], seen: "Repeats", noter: Noter
) -> list[Entry]:
    """The lines that each board needs."""
    if table.has(Role.BOARD) and not table.has(Role.BUILDS):
        entries = _each_listed_board(entries)
    if table.has(Role.REVISION):
        entries = _current_revision(table, entries, noter)
    if table.has(Role.OPTION):
        entries = _each_variant(table, entries)
    if table.has(Role.LEVEL):
        entries = _open_levels(entries, noter, boards_named=table.has(Role.BOARD))
    elif table.has(Role.DESIGNATORS):
        _undo_batch(entries if table.has(Role.QUANTITY) else [], noter)
        _part_stacked_boards(entries, noter)
    if not table.is_clean_form:
        entries = seen.new_lines(table, entries, noter)
    if table.has(Role.BOARD) and not table.has(Role.LEVEL, Role.BUILDS):
        entries = _open_parents(entries, noter)
    return entries


def _part_stacked_boards(entries: Sequence[Entry], noter: Noter) -> None:
    """Below a repeated header, designators that come again with other parts start a new board."""
    if not entries or not entries[-1].section or len({entry.board for entry in entries}) > 1:
        return
    sections = [[*own] for _, own in groupby(entries, lambda entry: entry.section)]
    placed = [{d: e.part for e in s for d in cells.designators(e.designators)} for s in sections]
    pairs = [(a, b) for a, b in pairwise(placed) if 2 * len(a.keys() & b) >= min(len(a), len(b))]
    if 0 < sum(a | b != b | a for a, b in pairs) == len(placed) - 1:
        noter.doubt(f"The header and designators come again, so these are {len(placed)} boards.")
        for number, own in enumerate(sections, 1):
            for entry in own:
                entry.board += f" {number}"


def _open_levels(entries: Sequence[Entry], noter: Noter, *, boards_named: bool) -> list[Entry]:
    """In an indented BOM, a line with deeper lines below it is a sub-assembly."""
    if not any(char.isdecimal() for entry in entries for char in entry.level):  # "> >" is 2
        entries = [replace(e, level=str(len("".join(e.level.split())))) for e in entries]
    elif not any(re.search(r"[1-9]\.\d", entry.level) for entry in entries):  # Excel's .1 is 0.1
        entries = [replace(e, level=re.sub(r"^0[.,](?=[1-9])", "", e.level)) for e in entries]
    outline = any(re.search(r"\d\.[1-9]", entry.level) for entry in entries)
    by_board: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:  # the lines of a matrix alternate between its boards
        by_board["" if boards_named else entry.board].append(entry)
    return [e for own in by_board.values() for e in _leaves(own, noter, outline, boards_named)]


def _leaves(entries: list[Entry], noter: Noter, outline: bool, boards_named: bool) -> list[Entry]:
    depths: list[int] = []
    for entry in entries:
        numbers = re.findall(r"\d{1,6}", entry.level)
        depth = len(numbers) if outline and numbers != ["0"] else int([*numbers, 0][0])
        depths.append(depth if numbers else [1, *depths[-1:]][-1])
    tops = [below for depth, below in pairwise([*depths, 0]) if depth == 0]
    if 0 in tops and not boards_named and any(tops):  # with parts at level 0, no row is the product
        depths = [depth + 1 for depth in depths]
    leaves = []
    parents: list[tuple[int, Entry]] = []
    for entry, depth, following in zip(entries, depths, [*depths[1:], -1], strict=True):
        while parents and parents[-1][0] >= depth:
            parents.pop()
        if parents:
            parent = parents[-1][1]
            if entry.quantity and not parent.quantity:
                reason = f"{entry.part} belongs to {parent.part}, which is left out."
                noter.left_out(reason, entry.row)
            quantity = entry.quantity * parent.quantity
            entry = replace(entry, board=parent.board, quantity=quantity, parent=parent.row)
        if following <= depth:
            leaves += [entry] if entry.quantity else []
        elif depth == 0:  # the product itself
            board = entry.board if boards_named else entry.part or entry.board
            parents.append((depth, replace(entry, board=board, quantity=1.0)))
        else:
            parents.append((depth, entry))
            if entry.quantity:
                _remark_opened(entry, noter)
    return leaves


def _remark_opened(entry: Entry, noter: Noter) -> None:
    reason = f"{entry.part} is a sub-assembly: its parts are taken in its place."
    noter.remark(reason, entry.row, -1, entry.part)


def _open_parents(entries: Sequence[Entry], noter: Noter) -> list[Entry]:
    """In a table of parents and children, a child that is a parent too is a sub-assembly."""
    keys = {board: part_key(board) for board in dict.fromkeys(e.board for e in entries)}
    children: dict[str, list[Entry]] = {key: [] for key in keys.values()}
    both = {part for part in {entry.part for entry in entries} if part_key(part) in children}
    inner = {key for e in entries if e.part in both and (key := part_key(e.part)) != keys[e.board]}
    if not inner:
        return list(entries)
    for entry in entries:
        children[keys[entry.board]].append(entry)
    opened: dict[str, list[Entry]] = {}

    def leaves(key: str, above: tuple[str, ...]) -> list[Entry]:
        if key not in opened:
            found: dict[str, Entry] = {}
            for entry in children[key]:
                child, pieces = part_key(entry.part), [entry]
                if child in inner and child not in (*above, key) and len(above) < 100:
                    _remark_opened(entry, noter)
                    below = leaves(child, (*above, key))
                    pieces = [replace(e, quantity=e.quantity * entry.quantity) for e in below]
                for piece in pieces:
                    empty = replace(piece, board=entry.board, quantity=0.0, designators="")
                    found.setdefault(part_key(piece.part), empty).quantity += piece.quantity
            opened[key] = list(found.values())
        return opened[key]

    tops = [leaf for key in children if key not in inner for leaf in leaves(key, ())]
    circular = [key for key in children if key not in opened]
    for key in circular:
        noter.doubt(f"{children[key][0].board} is one of its own parts.", children[key][0].row)
    return tops + [entry for key in circular for entry in children[key]]


def _each_listed_board(entries: Sequence[Entry]) -> list[Entry]:
    """A where-used list may name several boards in one cell."""
    names = {entry.board for entry in entries}
    split = {name: re.split(r"\s*[,;]\s*", name) for name in names if "," in name or ";" in name}
    lists = {n: own for n, own in split.items() if all(map(cells.looks_like_code, {*own} - names))}
    if not lists:
        return list(entries)
    return [replace(e, board=board) for e in entries for board in lists.get(e.board, [e.board])]


def _current_revision(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> list[Entry]:
    """Of each board the active revision, else the latest."""
    column = table.column(Role.REVISION)
    labels = revision_labels(table, column)
    first_rows: dict[str, dict[str, int]] = defaultdict(dict)
    for entry in entries:
        first_rows[entry.board].setdefault(labels[entry.row], entry.row)
    taken = {}
    for board, rows in first_rows.items():
        revisions = natsorted(rows)
        *others, taken[board] = sorted(revisions, key=lambda label: not is_inactive(label))
        if others:
            listed = f"the revisions {some_of(revisions[:-1])} and {revisions[-1]}"
            reason = f"{board} is listed in {listed} of the column {column_name(table, column)}."
            noter.doubt(f"{reason} Only {taken[board]} is taken.", rows[others[0]], column, board)
    return [entry for entry in entries if labels[entry.row] == taken[entry.board]]


def _each_variant(table: FoundTable, entries: Sequence[Entry]) -> list[Entry]:
    """A board for each variant, with the common lines and its own."""
    own = {index: variants_in(row[table.column(Role.OPTION)]) for index, row in table.rows()}
    variants: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in entries:
        variants[entry.board].update(dict.fromkeys(own[entry.row]))
    # A single variant is an addition to the plain board.
    every = {board: [*names, *[""] * (len(names) < 2)] for board, names in variants.items()}
    named = ((e, name) for e in entries for name in own[e.row] or every[e.board])
    return [replace(entry, board=f"{entry.board} {name}".strip()) for entry, name in named]


def _undo_batch(entries: Sequence[Entry], noter: Noter) -> None:
    """A costing sheet gives the quantities for many boards; the designators show how many."""
    sample = entries[:50]
    if len(sample) < 5 or len({entry.quantity for entry in sample}) == 1:
        return
    ratios = Counter(e.quantity / max(1, len(cells.designators(e.designators))) for e in sample)
    batch, count = ratios.most_common(1)[0]
    if batch > 1 and count >= 0.9 * len(sample):
        for entry in entries:
            entry.quantity /= batch
        noter.remark(f"The quantities are for {batch:g} boards, and were divided by that.")


class Repeats:
    """Knows the lines that a file has given, so that a second listing adds nothing."""

    def __init__(self) -> None:
        self._first: dict[tuple[str, int, str], Entry] = {}
        self._placed: dict[tuple[str, int, str], set[str]] = {}
        self._listings: dict[str, list[list[Entry]]] = defaultdict(list)  # by board
        self._sheets: list[list[Entry]] = []

    def new_lines(self, table: FoundTable, entries: Sequence[Entry], noter: Noter) -> list[Entry]:
        sections: dict[tuple[str, int], list[Entry]] = defaultdict(list)
        for entry in entries:
            sections[entry.board, entry.section].append(entry)
        fresh = []
        for (board, _), lines in sections.items():
            earlier = self._listings[board]
            if not table.has(Role.BOARD, Role.VARIANT):  # another sheet may group the same lines
                earlier = [*earlier, *(own for own in self._sheets if len(own) != len(lines))]
                self._sheets.append(lines)
            if earlier and _quantities(lines) in map(_quantities, earlier):
                rows = f"rows {lines[0].row + 1} to {lines[-1].row + 1}"
                noter.left_out(f"{rows} list the same BOM again.", lines[0].row)
            else:
                self._listings[board].append(lines)
                fresh += [e for e in lines if not e.designators or self._is_new(e, noter)]
        return fresh

    def _is_new(self, entry: Entry, noter: Noter) -> bool:
        key = entry.board, entry.parent, entry.part.casefold()
        first = self._first.setdefault(key, entry)
        if first is entry:  # most parts come once, and their designators need no reading
            return True
        if key not in self._placed:
            self._placed[key] = {*cells.designators(first.designators)}
        names = cells.designators(entry.designators)
        if names and self._placed[key].issuperset(names) and all(map(cells.is_designator, names)):
            reason = f"{entry.part} is already listed for {names[0]}."
            noter.left_out(reason, entry.row, -1, entry.part, names[0])
            return False
        self._placed[key].update(names)
        return True


def _quantities(entries: Sequence[Entry]) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    for entry in entries:
        totals[entry.part.casefold()] += entry.quantity
    return totals
