"""Choosing the part column: the plant's own number, else the maker's, else a supplier's."""

import re
from collections import Counter
from enum import IntEnum

from kitgui.files.importing.columns.sample import Column, Sample, give
from kitgui.files.importing.roles import Role
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import is_count
from kitgui.files.importing.text.titles import Hint, Meaning, meaning


class Rank(IntEnum):
    """Whose numbers a column holds, the most wanted first."""

    OWN = 0
    LIKELY_OWN = 1
    MAKER = 2
    SUPPLIER = 3
    DOUBTFUL = 4


RANKS: dict[Meaning, Rank] = {
    Hint.OWN_NUMBER: Rank.OWN,
    Hint.NUMBER: Rank.LIKELY_OWN,
    Hint.MAKER_NUMBER: Rank.MAKER,
    Hint.SUPPLIER_NUMBER: Rank.SUPPLIER,
}
_WELL_FILLED = 0.55  # of the fullest; a column with less only stands in where that is empty


def rank_of(title: str) -> Rank:
    return RANKS.get(meaning(title), Rank.DOUBTFUL)


def find_part_numbers(sample: Sample) -> None:
    titled = sample.free(*RANKS, Hint.THING)
    ranks = {column: rank for column in titled if (rank := _rank(column, sample)) is not None}
    if not any(column.fill >= 0.5 for column in ranks):
        ranks |= dict.fromkeys(_untitled_numbers(sample), Rank.DOUBTFUL)
    if ranks:
        enough = _WELL_FILLED * max(column.fill for column in ranks)
        best = min((column for column in ranks if column.fill >= enough), key=ranks.__getitem__)
        give(Role.SPARE_NUMBER, [column for column in ranks if ranks[column] < Rank.DOUBTFUL])
        give(Role.PART, [best])


def _rank(column: Column, sample: Sample) -> Rank | None:
    """None for a column that holds no part numbers, whatever its title says."""
    titled = [c for c in sample.free(*RANKS, Hint.THING) if c is not column and c.filled]
    names = sample.free(Role.VALUE, Hint.COMMENT, Hint.LIBRARY_NAME) + sample.having(Role.FOOTPRINT)
    if sample.having(Role.BUILDS, Role.ROW) and column.title.lower() == "part":
        return Rank.OWN  # one of this program's own forms
    if column.meaning in (Hint.THING, Hint.NUMBER) and not titled and not names:
        return Rank.LIKELY_OWN if _names_parts_alone(column, sample) else None
    if not column.filled or (column.counts_rows() and (titled or names)):
        return None
    coded = column.share(cells.looks_like_code)
    if column.meaning is Hint.THING:
        if coded >= 0.7:
            return Rank.LIKELY_OWN if _has_house_style(column) else Rank.DOUBTFUL
        others = [other for other in titled if not other.counts_rows()]
        return None if names or others or not _names_parts_alone(column, sample) else Rank.DOUBTFUL
    if column.meaning is Hint.NUMBER:
        before = sample.columns[column.index - 1].meaning if column.index else None
        bought = column.saying("suppliers number") > 0.6
        if before is Hint.SUPPLIER or (bought and not _has_house_style(column)):
            return Rank.SUPPLIER
        if coded < 0.4 and titled:
            return Rank.DOUBTFUL
        return Rank.MAKER if before is Hint.MAKER else Rank.LIKELY_OWN
    return None if column.meaning is Hint.SUPPLIER_NUMBER and coded < 0.2 else RANKS[column.meaning]


def _names_parts_alone(column: Column, sample: Sample) -> bool:
    """Not if another column tells apart what it only counts, or only calls "Resistor"."""
    described = sample.having(Role.DESCRIPTION)
    if not column.filled or column.counts_rows():
        return not (described or any(c.fill > 0.5 > c.share(is_count) for c in sample.free(None)))
    kinds = column.variety < 0.9 and column.share(cells.looks_like_code) < 0.5
    return not (described and kinds and not sample.having(Role.BOARD))


def _has_house_style(column: Column) -> bool:
    """A plant's own numbers follow a pattern or two."""
    shapes = Counter(re.sub(r"\d", "0", re.sub(r"[^\W\d]+", "A", text)) for text in column.filled)
    alike = sum(count for _, count in shapes.most_common(min(3, 1 + len(column.filled) // 15)))
    bought = column.share(re.compile(r".*-ND|C\d+").fullmatch)
    return alike >= 0.8 * len(column.filled) and bought < 0.5


def _is_generic(column: Column, sample: Sample) -> bool:
    """A library's symbol, such as EAGLE's device C-EUC0603, serves parts of many values."""
    values = sample.free(Role.VALUE, Hint.COMMENT)[:1]
    if values and column.title.lower() == "device" and sample.having(Role.FOOTPRINT):
        return True
    lines = (line for found in values for line in zip(column.texts, found.texts, strict=True))
    pairs = {(name, text.casefold()) for name, text in lines if name and cells.is_electrical(text)}
    return len(pairs) > 1.15 * len({name for name, _ in pairs})


def _untitled_numbers(sample: Sample) -> list[Column]:
    def score(column: Column) -> float:
        if column.saying("price") + column.share(cells.excel_damage) > 0.5:  # or dates
            return 0.0
        if column.meaning not in (Hint.COMMENT, Role.VALUE) and _is_generic(column, sample):
            return 0.0
        if column.meaning is None:
            grouped = any(len({*c.filled}) > 1 for c in sample.having(Role.QUANTITY))
            boards = next((c.texts for c in sample.having(Role.BOARD)), [""] * len(column.texts))
            lines = len({*zip(boards, column.texts, strict=True)})
            repetitive = grouped and lines < 0.6 * len(column.filled)
            return 0.0 if repetitive else column.share(cells.looks_like_code) * column.fill
        # Where many values are plain 10k or 100n, the footprint has to tell them apart.
        caution = 0.2 if column.meaning in (Hint.COMMENT, Role.VALUE) else 0.0
        return column.share(cells.looks_like_makers_number) * column.fill - caution

    titles = (Hint.LIBRARY_NAME, None, Hint.PRODUCT, Hint.MAKER, Hint.SUPPLIER, Hint.COMMENT)
    best = max(sample.free(*titles, Role.VALUE), key=score, default=None)
    return [best] if best and score(best) >= 0.6 else []
