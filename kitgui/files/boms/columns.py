"""Guessing the role of each column from its title and its contents."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import Amounts
from kitgui.files.boms.table import SLOT_NUMBERS, Role
from kitgui.files.boms.titles import Hint, Meaning, meaning
from kitgui.model.demand import clean_text

_SAMPLE_ROWS = 240
_amount = Amounts().read
_PROCESS = re.compile(
    r"sm[td]|tht?|pth|dip|top|bot(tom)?|both|hand|manual|reflow|wave|mech\w*|through.?hole", re.I
)
_ONE_OF_EACH = (
    *(Role.BUILDS, Role.DATE, Role.ORDER, Role.STATUS, Role.SLOTS, Role.STORAGE_CLASS, Role.LEVEL),
    *(Role.FITTED, Role.ALTERNATE, Role.FOOTPRINT, Role.DESCRIPTION, Role.LOCATION),
)
_NUMBER_RANKS: dict[Meaning, int] = {
    Hint.OWN_NUMBER: 0,
    Hint.NUMBER: 1,
    Hint.MAKER_NUMBER: 2,
    Hint.SUPPLIER_NUMBER: 3,
}
_UNTITLED_RANK = 4


@dataclass(eq=False)
class _Column:
    index: int
    title: str
    meaning: Meaning
    texts: list[str]  # of a sample of the rows
    role: Role = Role.IGNORED

    def __post_init__(self) -> None:
        self.filled = [text for text in self.texts if text and not cells.is_placeholder(text)]
        self.fill = len(self.filled) / max(1, len(self.texts))

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(text)) for text in self.filled) / max(1, len(self.filled))

    def counts_rows(self) -> bool:
        """1, 2, 3 or 10, 20, 30."""
        numbers = [int(text) for text in self.filled if re.fullmatch(r"\d{1,4}", text)]
        if not numbers or len(numbers) < 0.7 * len(self.filled):
            return False
        steps = sum(after - before in (0, 1, 10) for before, after in pairwise(numbers))
        return max(numbers) <= 3 * len(self.texts) or (
            min(numbers) <= 10 and steps >= len(numbers) // 2
        )


def number_rank(title: str) -> int:
    """The plant's own number comes first, then the maker's, then a supplier's."""
    return _NUMBER_RANKS.get(meaning(title), _UNTITLED_RANK)


def guess_roles(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> tuple[Role, ...]:
    """`rows` lie below the header, and are not blank."""
    if len(rows) > _SAMPLE_ROWS:  # the start shows runs; the rest shows columns that fill up later
        half = _SAMPLE_ROWS // 2
        rows = [*rows[:half], *rows[half :: len(rows) // half]]
    width = max([len(titles), *map(len, rows)])
    columns = [
        _Column(index, title, meaning(title), [_text(row, index) for row in rows])
        for index, title in enumerate([*titles, *[""] * (width - len(titles))])
    ]
    _Guess(columns).run()
    return tuple(column.role for column in columns)


def _text(row: Sequence[str], index: int) -> str:
    return clean_text(row[index].strip().partition("\n")[0][:200]) if index < len(row) else ""


def _is_count(text: str) -> bool:
    amount = _amount(text)
    return amount is not None and 0 <= amount < 10_000


def _is_mark(text: str) -> bool:
    return cells.is_yes(text) or cells.is_no(text) or cells.says_unfitted(text)


def _is_id(text: str) -> bool:
    return bool(re.fullmatch(r"[1-9]\d{0,4}(\.0)?|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}", text))


class _Guess:
    def __init__(self, columns: list[_Column]) -> None:
        self._columns = columns

    def run(self) -> None:
        self._database_ids()
        self._designators()
        self._plain_roles()
        self._board()
        self._quantities()
        self._part_numbers()
        self._names()
        self._notes()
        self._production_tables()

    def _free(self, *meanings: Meaning) -> list[_Column]:
        """Columns with no role yet, in the order of these meanings."""
        free = [column for column in self._columns if column.role is Role.IGNORED]
        return [column for wanted in meanings for column in free if column.meaning is wanted]

    def _with(self, *roles: Role) -> list[_Column]:
        return [column for column in self._columns if column.role in roles]

    def _database_ids(self) -> None:
        keys = [c for c in self._free(Hint.DATABASE_ID) if c.share(_is_id) == 1]
        from_database = any(not key.counts_rows() for key in keys)
        for column in self._free(Hint.THING, Role.BOARD) if keys else ():
            if column.share(_is_id) == 1 and (from_database or max(map(len, column.filled)) < 4):
                column.meaning = Hint.OTHER
        for column in self._free(Hint.DATABASE_ID):
            if column.title.lower() != "id" and column.share(_is_id) < 0.5:
                column.meaning = Hint.THING
            elif column.share(_is_id) < 0.5:
                column.meaning = None

    def _designators(self) -> None:
        titled = self._free(Role.DESIGNATORS, Hint.REFERENCE)
        likely = [c for c in titled if c.share(cells.looks_like_designators) >= 0.4]
        for column in titled:
            if column not in likely and column.meaning is Hint.REFERENCE:
                column.meaning = Hint.THING  # "Référence" is also French for part number
        likely = likely or [c for c in self._free(Role.DESIGNATORS) if c.filled]
        if not likely and not self._free(Role.BUILDS, Role.SLOTS):
            suspects = self._free(
                *(Hint.THING, Role.LOCATION, Role.POSITION, Role.VALUE, Hint.NUMBER, Hint.OTHER),
                None,
            )
            likely = [column for column in suspects if self._holds_designators(column)]
        if likely:
            likely[0].role = Role.DESIGNATORS

    def _holds_designators(self, column: _Column) -> bool:
        if column.fill < 0.5 or column.share(cells.looks_like_designators) < 0.6:
            return False
        if (
            column.share(
                lambda text: len(cells.designators(text)) > 1 and " " in text.replace(",", " ")
            )
            >= 0.1
        ):
            return True
        # Single words such as P1 or A12 may be parts or bins; designators start with R1 or C1.
        others = self._free(
            Role.VALUE, Role.FOOTPRINT, Hint.COMMENT, Hint.MAKER_NUMBER, Hint.NUMBER
        )
        usual = column.share(re.compile(r"(?i)[RCUDJLQ]\d{1,3}").fullmatch) >= 0.4
        return (
            usual and column.meaning is not Role.LOCATION and any(c is not column for c in others)
        )

    def _plain_roles(self) -> None:
        for role in _ONE_OF_EACH:
            if found := self._free(role):
                max(
                    found, key=lambda c: (not c.title.lower().endswith("id"), c.fill > 0.3)
                ).role = role
        for column in self._with(Role.LEVEL):
            if column.share(re.compile(r"[\d.*_ +>-]+").fullmatch) < 0.8:
                column.role = Role.IGNORED
        for column in self._with(Role.ALTERNATE):
            if column.share(lambda text: len(text) > 4 and cells.looks_like_code(text)) > 0.3:
                column.role, column.meaning = Role.IGNORED, Hint.OTHER  # the alternate's own number
        for column in self._free(Role.UNFITTED):
            column.role = Role.UNFITTED
        if all(map(self._free, SLOT_NUMBERS[:2])):
            for role in SLOT_NUMBERS:
                for column in self._free(role)[:1]:
                    column.role = role
        if self._with(Role.SLOTS) and not self._with(Role.STORAGE_CLASS):
            for column in self._free(Hint.CLASS)[:1]:
                column.role = Role.STORAGE_CLASS

    def _board(self) -> None:
        planned = self._with(Role.BUILDS, Role.ORDER)
        parts = self._free(Hint.THING, *_NUMBER_RANKS)
        for column in self._free(Role.BOARD, Hint.PRODUCT):
            if not column.filled:
                continue
            if (
                not planned
                and column.share(lambda t: _PROCESS.fullmatch(t) or (_is_mark(t) and len(t) > 1))
                > 0.5
            ):
                continue
            repeats = 2 * len({*column.filled}) <= len(column.texts) and column.texts[0]
            alone = not parts and sum(bool(c.filled) for c in self._columns) <= 3
            if column.meaning is Role.BOARD or planned or repeats or alone:
                column.role = Role.BOARD
                return

    def _quantities(self) -> None:
        def numeric(*meanings: Meaning) -> list[_Column]:
            return [
                c for c in self._free(*meanings) if c.share(lambda t: _amount(t) is not None) >= 0.5
            ]

        plain = numeric(Role.QUANTITY) or self._free(Role.QUANTITY)
        variants = [] if self._with(Role.BOARD) else self._variants(plain)
        for column in variants:
            column.role = Role.VARIANT
        found = [c for c in plain if c not in variants] or numeric(
            Hint.NAMED_QUANTITY, Hint.BATCH_QUANTITY
        )
        if not found and not any(column.meaning for column in self._columns):
            found = [
                c
                for c in self._free(None)
                if c.share(_is_count) > 0.9 and not self._is_numbering(c)
            ]
        if found:
            max(found, key=self._agreement).role = Role.QUANTITY

    @staticmethod
    def _is_numbering(column: _Column) -> bool:
        return len({*column.filled}) == len(column.filled) > 2 and column.counts_rows()

    def _agreement(self, column: _Column) -> int:
        """On how many rows it is the number of designators."""
        lists = [text for found in self._with(Role.DESIGNATORS) for text in found.texts]
        pairs = zip(lists, column.texts, strict=False)
        return sum(len(cells.designators(names)) == _amount(text) for names, text in pairs)

    def _variants(self, plain: list[_Column]) -> list[_Column]:
        """Columns that each give the quantities on one board."""
        if len({column.title for column in plain}) > 1 and all("(" in c.title for c in plain):
            return plain
        usable = [
            column
            for column in self._free(None, Hint.NAMED_QUANTITY, Role.BOARD, Hint.PRODUCT)
            if column.title and any(column.texts)
            and (not column.filled or column.share(lambda t: _is_count(t) or _is_mark(t)) >= 0.75)
        ]  # fmt: skip
        if len(usable) < 2:
            return []
        if not plain:
            named = [column for column in usable if column.meaning is Hint.NAMED_QUANTITY]
            if named and len(named) < len(usable) and self._with(Role.DESIGNATORS):
                usable = named
            return usable if len(usable) > 1 else []
        marked = [column for column in usable if column.share(_is_mark) == 1]
        if len(marked) > 1 and any(c.share(cells.says_unfitted) for c in marked):
            return marked
        rows = zip(plain[0].texts, *(column.texts for column in usable), strict=True)
        sums = [_amount(total) == sum(_amount(text) or 0 for text in rest) for total, *rest in rows]
        return usable if sum(sums) >= 0.9 * len(sums) else []

    def _part_numbers(self) -> None:
        ranked = [
            (rank, c)
            for c in self._free(*_NUMBER_RANKS, Hint.THING)
            if (rank := self._rank(c)) is not None
        ]
        if max((column.fill for _, column in ranked), default=0) < 0.5:
            ranked += [(_UNTITLED_RANK + 1, column) for column in self._untitled_numbers()]
        if not ranked:
            return
        ranked.sort(key=lambda pair: pair[0])
        fullest = max(column.fill for _, column in ranked)
        best = next(column for _, column in ranked if column.fill >= 0.55 * fullest)
        for rank, column in ranked:
            if column is best:
                column.role = Role.PART
            elif rank < _UNTITLED_RANK:
                column.role = Role.SPARE_NUMBER

    def _rank(self, column: _Column) -> int | None:
        """None for a column that holds no part numbers, whatever its title says."""
        rivals = [c for c in self._free(*_NUMBER_RANKS, Hint.THING) if c is not column and c.filled]
        names = self._free(Role.VALUE, Hint.COMMENT, Hint.LIBRARY_NAME) + self._with(Role.FOOTPRINT)
        if column.meaning in (Hint.THING, Hint.NUMBER) and not rivals and not names:
            numbering = (
                column.counts_rows()
                and self._with(Role.DESCRIPTION)
                and not self._with(Role.BUILDS)
            )
            return None if numbering or (not column.filled and self._with(Role.DESCRIPTION)) else 1
        if not column.filled or (column.counts_rows() and (rivals or names)):
            return None
        coded = column.share(cells.looks_like_code)
        if column.meaning is Hint.THING:
            if self._with(Role.BUILDS) and column.title.lower() == "part":
                return 1
            if coded < 0.7:
                return (
                    None
                    if names
                    or any(
                        c.meaning is not Hint.THING or c.share(cells.looks_like_code) >= 0.7
                        for c in rivals
                    )
                    else _UNTITLED_RANK
                )
            return 1 if self._has_house_style(column) else _UNTITLED_RANK
        if column.meaning is Hint.NUMBER:
            before = self._columns[column.index - 1].meaning if column.index else None
            bought = column.share(cells.looks_like_suppliers_number) > 0.6
            if before is Hint.SUPPLIER or (bought and not self._has_house_style(column)):
                return 3
            if coded < 0.4 and rivals:
                return _UNTITLED_RANK
            return 2 if before is Hint.MAKER else 1
        worded = column.meaning is Hint.SUPPLIER_NUMBER and coded < 0.2
        return None if worded else _NUMBER_RANKS[column.meaning]

    @staticmethod
    def _has_house_style(column: _Column) -> bool:
        """A plant's own numbers follow a pattern or two."""
        shapes = Counter(
            re.sub(r"\d", "0", re.sub(r"[^\W\d]+", "A", text)) for text in column.filled
        )
        alike = sum(count for _, count in shapes.most_common(1 + len(column.filled) // 15)[:3])
        return alike >= 0.8 * len(column.filled) and column.share(lambda t: t.endswith("-ND")) < 0.5

    def _untitled_numbers(self) -> list[_Column]:
        def score(column: _Column) -> float:
            test = cells.looks_like_makers_number if column.meaning else cells.looks_like_code
            variety = len({*column.filled}) / max(1, len(column.filled))
            grouped = column.meaning or not self._with(Role.QUANTITY) or variety > 0.6
            return column.share(test) * column.fill if grouped else 0

        found = self._free(
            Hint.LIBRARY_NAME,
            None,
            Hint.PRODUCT,
            Hint.MAKER,
            Hint.SUPPLIER,
            Hint.COMMENT,
            Role.VALUE,
        )
        found = [
            c
            for c in found
            if c.share(lambda t: re.fullmatch(r"\W*\d+[.,]\d+\W*", t) or cells.excel_damage(t))
            < 0.5
        ]
        best = max(found, key=score, default=None)
        needed = 0.8 if best and best.meaning in (Hint.COMMENT, Role.VALUE) else 0.6
        return [best] if best and score(best) >= needed else []

    def _names(self) -> None:
        """What names a line that has no part number."""
        for column in self._free(Role.VALUE, Hint.COMMENT):
            if column.filled and (column.meaning is Role.VALUE or column.fill > 0.5):
                column.role = Role.VALUE
        wordy = [
            c
            for c in self._free(Hint.THING, Hint.PRODUCT, Hint.LIBRARY_NAME)
            if c.share(_is_count) < 0.5 < c.fill
        ]
        if not self._with(Role.VALUE):
            for column in wordy[:1]:
                column.role = Role.VALUE
        elif not self._with(Role.DESCRIPTION):
            for column in wordy[:1]:
                column.role = Role.DESCRIPTION
        if not self._with(Role.PART, Role.VALUE, Role.DESCRIPTION) and self._with(
            Role.DESIGNATORS, Role.VARIANT
        ):
            for column in [c for c in self._free(None) if c.fill > 0.7 > c.share(_is_count)][:1]:
                column.role = Role.VALUE
        for column in self._free(Hint.RATING) if self._with(Role.VALUE) else ():
            column.role = Role.VALUE

    def _notes(self) -> None:
        for column in self._free(Role.NOTE, Hint.COMMENT, Role.FITTED):
            column.role = Role.NOTE
        unused = self._free(
            None,
            Hint.OTHER,
            Hint.MAKER,
            Hint.SUPPLIER,
            Hint.PRODUCT,
            Role.BOARD,
            Hint.CLASS,
            Role.DESCRIPTION,
            Role.STATUS,
        )
        for column in unused:
            if column.share(cells.is_unfitted_mark) or column.share(cells.says_unfitted) > 0.5:
                column.role = Role.NOTE

    def _production_tables(self) -> None:
        """In a table of builds or work orders, the "part" that is made is a board."""
        lines = self._with(Role.DESIGNATORS, Role.VARIANT, Role.FOOTPRINT, Role.LEVEL)
        dated = self._with(Role.DATE) and not lines
        if dated and not self._with(Role.ORDER):
            for column in self._columns:
                if re.fullmatch(r"(?i)order\W*(no|nr|number|id)?\W*", column.title):
                    column.role = Role.ORDER
        counted = self._with(Role.BUILDS) and not self._with(Role.QUANTITY)
        if not lines and (counted or self._with(Role.ORDER)) and not self._with(Role.BOARD):
            for column in (self._with(Role.PART) or self._with(Role.VALUE))[:1]:
                column.role = Role.BOARD
        if (
            self._with(Role.BOARD)
            and not self._with(Role.PART, Role.VALUE, Role.BUILDS, Role.QUANTITY)
            and not dated
            and not lines
        ):
            for column in [c for c in self._free(None) if c.share(_is_count) > 0.7][:1]:
                column.role = Role.BUILDS
        if not (dated or self._with(Role.ORDER)) or self._with(Role.PART):
            for column in self._with(Role.DATE, Role.ORDER, Role.STATUS):
                column.role = Role.NOTE if column.role is Role.STATUS else Role.IGNORED
