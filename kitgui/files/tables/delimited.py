"""Text in columns: separated by a mark, or lined up with spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from kitgui.files.spreadsheet import unguarded
from kitgui.files.tables.sheet import Place, Sheet, SizeGuard

_SEPARATORS = "\t;|,"
_SAMPLE_ROWS = 300


def read_delimited(text: str, guessed_encoding: str = "") -> Sheet:
    SizeGuard().count(
        max(text.count("\n"), text.count("\r")) - 1, max(map(text.count, _SEPARATORS))
    )
    lines = io.StringIO(text, newline="").readlines()
    if lines and (stated := re.fullmatch(r'"?sep=([^\w"\r\n])"?[,;\s]*', lines[0], re.IGNORECASE)):
        separator, regularity, lines = stated[1], 1.0, lines[1:]
    else:
        regularity, _, separator = max((*_fit(lines, mark), mark) for mark in _SEPARATORS)
    indents: dict[Place, int] = {}
    if regularity < 0.8 and (rows := _commented(lines) or _lined_up(lines)):
        separator = ""
    else:
        if regularity < 0.3:  # one column, in which a comma belongs to the text
            separator = "\t"
        rows = list(_records(lines, separator))
        if "\n " in text or _has_spaced_cells(text, f"{separator} ", rows):
            indents = _indents(lines, separator, rows)
    if "'" in text or '="' in text:
        rows = [[_unwrapped(cell) for cell in row] for row in rows]
    return Sheet("", rows, separator=separator, guessed_encoding=guessed_encoding, indents=indents)


def _has_spaced_cells(text: str, spaced: str, rows: list[list[str]]) -> bool:
    """Whether a separator and a space stand anywhere but inside quoted cells."""
    count = text.count(spaced)
    return count > 0 and count > "\n".join(map("\n".join, rows)).count(spaced)


def _indents(lines: Sequence[str], separator: str, rows: list[list[str]]) -> dict[Place, int]:
    """The spaces in front of cells, which `rows` were read without."""
    indents: dict[Place, int] = {}
    spaced = _records(lines, separator, trimmed=False)
    for index, pair in enumerate(zip(rows, spaced, strict=False)):
        widths = {
            column: len(wide) - len(cell)
            for column, (cell, wide) in enumerate(zip(*pair, strict=False))
            if cell and wide != cell and wide.lstrip(" ") == cell
        }
        typed = len(widths.keys() - {0}) > 1  # with a space after each separator
        for column, width in widths.items():
            if indent := width - (typed and column > 0):
                indents[index, column] = indent
    return indents


def _fit(lines: Sequence[str], separator: str) -> tuple[float, int]:
    """How regular a table this separator gives, from 0 to 1, and how wide."""
    if not any(separator in line for line in lines[: 10 * _SAMPLE_ROWS]):
        return 0.0, 0
    rows = [row for row in islice(_records(lines, separator), _SAMPLE_ROWS) if "".join(row).strip()]
    split = [row for row in rows if len(row) > 1]
    if not split:
        return 0.0, 0
    width, alike = Counter(map(len, split)).most_common(1)[0]
    # A wrong separator cuts through quoted cells, or finds no header to cut.
    torn = sum(any(cell.count('"') % 2 for cell in row) for row in split if '"' in "".join(row))
    headed = any(sum(not re.search(r"\d", cell) for cell in row) > 1 for row in split[:50])
    regularity = (alike + len(split) - torn / 2) / (2 * len(rows))
    if width == 2 and separator == "," and not headed and len(rows[0]) == 1:
        return 0.0, 0
    return regularity * (1.0 if headed else 0.8), width


def _records(lines: Sequence[str], separator: str, *, trimmed: bool = True) -> Iterator[list[str]]:
    """A stray quotation mark spoils no more than its own line."""
    start = 0
    while start < len(lines):
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=trimmed, strict=True)
        done = 0
        try:
            for record in reader:
                done = reader.line_num
                yield record
            return
        except csv.Error:
            yield _lenient(lines[start + done].rstrip("\r\n"), separator)
            start += done + 1


def _lenient(line: str, separator: str) -> list[str]:
    mark = re.escape(separator)
    cells = re.finditer(f'(?: *"(.{{0,32767}}?)" *|([^{mark}]*)){mark}', line + separator)
    return [cell[2] if cell[1] is None else cell[1].replace('""', '"') for cell in cells]


def _commented(lines: Sequence[str]) -> list[list[str]] | None:
    """Single words under a header that is a comment, as in KiCad's placement lists."""
    first = next((index for index, line in enumerate(lines) if not line.startswith("#")), 0)
    header = lines[first - 1].lstrip("#").split() if first else []
    body = [line.split() for line in lines[first:] if line.strip() and not line.startswith("#")]
    if len(header) < 3 or not body or any(len(words) != len(header) for words in body):
        return None
    rest = ([] if line.startswith("#") else line.split() for line in lines[first:])
    return [*([line.strip()] for line in lines[: first - 1]), header, *rest]


def _lined_up(lines: Sequence[str]) -> list[list[str]] | None:
    """Columns that start where the words of a header do, as in EAGLE's part lists."""
    for index, header in enumerate(lines[:40]):
        if "  " not in header.strip() or any(mark in header for mark in _SEPARATORS):
            continue
        body = [line.rstrip() for line in lines[index + 1 : index + _SAMPLE_ROWS]]
        body = [line for line in body if any(map(str.isalnum, line))]
        cuts = [
            gap.end()
            for gap in re.finditer(r"(?<=\S) +(?=\S)", header)
            if sum(line[gap.end() - 1 : gap.end()].strip() != "" for line in body)
            <= len(body) // 20
            and any(line[gap.end() : gap.end() + 1].strip() for line in body)
        ]
        if len(body) > 1 and len(cuts) > 1:
            spans = list(pairwise([0, *cuts, None]))
            table = [[line[start:end].strip() for start, end in spans] for line in lines[index:]]
            return [[line.strip()] for line in lines[:index]] + table
    return None


def _unwrapped(cell: str) -> str:
    """Exporters write ="007210" to keep Excel from dropping the zeros."""
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else unguarded(cell)
