"""BOM levels that only the layout shows: by indents, or by a column for each level.

Such a sheet is given a Level column, which users see in the preview and can set to Not used.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from kitgui.files.importing.roles import Role
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.titles import PART_TITLES, meaning
from kitgui.files.tables import Sheet

_INDENT = re.compile(r"\s*(\.[\s.]+|\.(?=[A-Z]))?")
_NUMBERED = re.compile(r"(\D*?)\W*(\d)")
_NO_OUTLINE = {Role.LEVEL, Role.BUILDS, Role.LOCATION, Role.ORDER, Role.DATE}


def with_levels(sheet: Sheet, header: int) -> Sheet:
    """The sheet as it is, unless it clearly is such an outline."""
    titles = [cell.strip() for cell in sheet.rows[header]]
    known = [*map(meaning, titles)]
    numbered = level_columns(titles)
    steps = numbered or _under_one_title(titles)
    others = {found for column, found in enumerate(known) if column not in numbered}
    if others & _NO_OUTLINE or max(map(len, sheet.rows)) > len(titles):
        return sheet
    parts = [column for column, found in enumerate(known) if found in PART_TITLES]
    indented = [column for column in parts if indents(sheet, header, column)]
    if not (steps or indented):
        return sheet
    rows = [row + [""] * (len(titles) + 1 - len(row)) for row in sheet.rows]
    quantity = known.index(Role.QUANTITY)
    leading = steps and steps[0] < 2 and steps[-1] < quantity  # unlike lines, weeks or variants
    depths = _by_column(rows, header, steps) if leading else {}
    staggered = bool(depths)
    if not staggered and indented:
        steps, depths = indented[:1], indents(sheet, header, indented[0])
    names = {index: "".join(rows[index][c] for c in steps).strip() for index in depths}
    placed = known.index(Role.DESIGNATORS) if Role.DESIGNATORS in known else -1
    named = any(len(name) > 3 for name in names.values())  # else the columns hold only marks
    if staggered and not named and not (parts and parts[0] > steps[-1]):
        return sheet
    parents = {index for index, below in pairwise(depths) if depths[below] > depths[index]}
    if not parents or not _nests([*depths.values()], 1 if staggered else 2):
        return sheet
    for index, depth in depths.items():
        counted = rows[index][quantity].strip()
        if index in parents:  # unlike a heading, and unlike a part with alternates below it
            if rows[index][placed].strip() or not (counted or cells.looks_like_code(names[index])):
                return sheet
        elif depth and not counted:
            return sheet
    tops = [index for index, depth in depths.items() if not depth]
    products = len(tops) == 1 or not any(rows[index][quantity].strip() for index in tops)
    first = 0 if products or titles[steps[0]].endswith("0") else 1
    for index in (header, *depths) if staggered else ():
        rows[index][steps[0] : steps[-1] + 1] = [""] * len(steps)
    if staggered and named:
        rows[header][steps[0]] = titles[steps[0]] if steps[0] in parts else "Part"
    rows[header][-1] = f"Level (from the {'columns' if staggered else 'indents'})"
    for index, depth in depths.items():
        rows[index][-1] = str(first + depth)
        if named or not staggered:
            rows[index][steps[0]] = _INDENT.sub("", names[index], count=1)
    return replace(sheet, rows=rows)


def level_columns(titles: Sequence[str]) -> list[int]:
    """Those titled Level 1, Level 2 and so on; or L1, L2; or only 1, 2."""
    words = {c: found[1] for c, title in enumerate(titles) if (found := _NUMBERED.fullmatch(title))}
    columns = [c for c, word in words.items() if word in ("", "L") or meaning(word) is Role.LEVEL]
    return columns if columns[1:] and columns[-1] - columns[0] < len(columns) else []


def indents(sheet: Sheet, header: int, column: int) -> dict[int, int]:
    """By row, the rank of each text's indent. Empty if they all start or end alike."""
    rows = sheet.rows[header + 1 :]
    initials = "".join({row[column][:1] for row in rows if column < len(row)})
    if not (sheet.indents or re.search(r"[\s.]", initials)):
        return {}
    texts = {i: row[column] for i, row in enumerate(rows, header + 1) if column < len(row)}
    bare = {i: _INDENT.sub("", text, count=1) for i, text in texts.items() if text.strip()}
    ends = {i: len(texts[i]) + sheet.indents.get((i, column), 0) for i in bare}
    starts = {i: ends[i] - len(text) for i, text in bare.items()}
    widths = sorted({*starts.values()})
    if len(widths) < 2 or len({*ends.values()}) == 1:
        return {}
    paired = any(a == b == widths[-1] for a, b in pairwise(starts.values()))
    stray = widths[-1] - widths[0] == 1 and not paired
    return {} if stray else {index: widths.index(start) for index, start in starts.items()}


def _under_one_title(titles: Sequence[str]) -> list[int]:
    """A title, and the untitled columns after it."""
    first = next((c for c, pair in enumerate(pairwise(titles)) if pair[0] and not pair[1]), -1)
    last = next((c for c in range(first + 1, len(titles)) if titles[c]), first)
    return [*range(first, last)] if first >= 0 else []


def _by_column(rows: Sequence[Sequence[str]], header: int, steps: list[int]) -> dict[int, int]:
    """By row, which of these columns is filled. Empty if a row fills several."""
    depths: dict[int, int] = {}
    for index in range(header + 1, len(rows)):
        for depth, column in enumerate(steps):
            if rows[index][column].strip() and depths.setdefault(index, depth) != depth:
                return {}
    return depths


def _nests(depths: list[int], fewest_lines: int) -> bool:
    """From the top, one level at a time, and with so many lines in each sub-assembly."""
    padded = depths + [0] * fewest_lines
    return not depths[0] and all(
        depth <= above or above + 1 == depth == min(padded[at : at + fewest_lines])
        for at, (above, depth) in enumerate(pairwise(depths), 1)
    )
