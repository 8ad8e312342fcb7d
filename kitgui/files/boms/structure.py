"""From a table's lines to what each board needs: sub-assemblies opened, repeats dropped."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from kitgui.files.boms import cells
from kitgui.files.boms.lines import Entry
from kitgui.files.boms.notes import Noter
from kitgui.model.demand import name_key


def open_levels(entries: Sequence[Entry], noter: Noter, *, boards_named: bool) -> list[Entry]:
    """In an indented BOM, a line with deeper lines below it is a sub-assembly."""
    if not any(char.isdecimal() for entry in entries for char in entry.level):  # "> >" is 2
        entries = [replace(e, level=str(len("".join(e.level.split())))) for e in entries]
    elif not any(re.search(r"[1-9]\.\d", entry.level) for entry in entries):  # Excel's .1 is 0.1
        entries = [replace(e, level=re.sub(r"^0[.,](?=[1-9])", "", e.level)) for e in entries]
    outline = any(re.search(r"\d\.[1-9]", entry.level) for entry in entries)
    by_board: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:  # the lines of a matrix alternate between its boards
        by_board["" if boards_named else entry.board].append(entry)
    return [
        leaf for own in by_board.values() for leaf in _leaves(own, noter, outline, boards_named)
    ]


def _leaves(entries: list[Entry], noter: Noter, outline: bool, boards_named: bool) -> list[Entry]:
    depths: list[int] = []
    for entry in entries:
        numbers = re.findall(r"\d{1,6}", entry.level)
        if not numbers:
            depths.append(depths[-1] if depths else 1)
        else:
            depths.append(len(numbers) if outline and numbers != ["0"] else int(numbers[0]))
    leaves = []
    parents: list[tuple[int, Entry]] = []
    for entry, depth, following in zip(entries, depths, [*depths[1:], -1], strict=True):
        while parents and parents[-1][0] >= depth:
            parents.pop()
        if parents:
            parent = parents[-1][1]
            if entry.quantity and not parent.quantity:
                noter.left_out(
                    f"{entry.part} belongs to {parent.part}, which is left out.", entry.row
                )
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


def open_parents(entries: Sequence[Entry], noter: Noter) -> list[Entry]:
    """In a table of parents and children, a child that is a parent too is a sub-assembly."""
    children: dict[str, list[Entry]] = defaultdict(list)
    keys = {board: name_key(board) for board in {entry.board for entry in entries}}
    for entry in entries:
        children[keys[entry.board]].append(entry)
    both = {part for part in {entry.part for entry in entries} if name_key(part) in children}
    inner = {key for e in entries if e.part in both and (key := name_key(e.part)) != keys[e.board]}
    if not inner:
        return list(entries)
    opened: dict[str, list[Entry]] = {}

    def leaves(key: str, above: tuple[str, ...]) -> list[Entry]:
        if key not in opened:
            found: dict[str, Entry] = {}
            for entry in children[key]:
                child, pieces = name_key(entry.part), [entry]
                if child in inner and child not in (*above, key) and len(above) < 100:
                    _remark_opened(entry, noter)
                    pieces = [
                        replace(leaf, quantity=leaf.quantity * entry.quantity)
                        for leaf in leaves(child, (*above, key))
                    ]
                for piece in pieces:
                    empty = replace(piece, board=entry.board, quantity=0.0, designators="")
                    found.setdefault(name_key(piece.part), empty).quantity += piece.quantity
            opened[key] = list(found.values())
        return opened[key]

    tops = [leaf for key in children if key not in inner for leaf in leaves(key, ())]
    circular = [key for key in children if key not in opened]
    for key in circular:
        noter.doubt(f"{children[key][0].board} is one of its own parts.", children[key][0].row)
    return tops + [entry for key in circular for entry in children[key]]


def undo_batch(entries: Sequence[Entry], noter: Noter) -> None:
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
        self._listings: dict[str, list[dict[str, float]]] = defaultdict(list)

    def new_lines(self, entries: Sequence[Entry], noter: Noter) -> list[Entry]:
        sections: dict[tuple[str, int], list[Entry]] = defaultdict(list)
        for entry in entries:
            sections[entry.board, entry.section].append(entry)
        fresh = []
        for (board, _), lines in sections.items():
            totals = quantities(lines)
            if totals in self._listings[board]:
                noter.left_out(
                    f"rows {lines[0].row + 1} to {lines[-1].row + 1} list the same BOM again.",
                    lines[0].row,
                )
                continue
            self._listings[board].append(totals)
            fresh += [line for line in lines if self._is_new(line, noter)]
        return fresh

    def _is_new(self, entry: Entry, noter: Noter) -> bool:
        if not entry.designators:
            return True
        key = entry.board, entry.parent, entry.part.casefold()
        first = self._first.setdefault(key, entry)
        if first is entry:  # most parts come once, and their designators need no reading
            return True
        if key not in self._placed:
            self._placed[key] = {*cells.designators(first.designators)}
        names = cells.designators(entry.designators)
        if names and self._placed[key].issuperset(names) and all(map(cells.is_designator, names)):
            noter.left_out(
                f"{entry.part} is already listed for {names[0]}.",
                entry.row,
                -1,
                entry.part,
                names[0],
            )
            return False
        self._placed[key].update(names)
        return True


def quantities(entries: Sequence[Entry]) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    for entry in entries:
        totals[entry.part.casefold()] += entry.quantity
    return totals
