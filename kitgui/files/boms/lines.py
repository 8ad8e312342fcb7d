"""The lines of a BOM table: what is a part, how many, and what is left out."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import LARGEST, Amounts
from kitgui.files.boms.builds import BuildsReader, usual_decimal_mark
from kitgui.files.boms.finding import is_same_header
from kitgui.files.boms.fitting import FittingJudge
from kitgui.files.boms.notes import Noter, quoted
from kitgui.files.boms.numbering import PartCell, PartNamer
from kitgui.files.boms.table import Role, Table
from kitgui.files.boms.titles import meaning, variant_name
from kitgui.model.demand import clean_text

_ENGINEERING = (Role.DESIGNATORS, Role.VALUE, Role.FOOTPRINT, Role.LEVEL, Role.SPARE_NUMBER)
_ALTERNATE_MARK = re.compile(
    r"(?i)alt(ernat(e|ive))?\.?|sub(stitute)?|second(ary)?|y|yes|true|x|ja|oui"
)
_MAIN_MARK = re.compile(r"(?i)main|primary|preferred|n|no|false|0|nein|non|\W*")


@dataclass(slots=True)
class Entry:
    row: int
    board: str
    part: str
    quantity: float  # 0 for a line that is left out, but may have lines below it
    designators: str = ""
    level: str = ""
    section: int = 0  # each repeat of the header starts one
    parent: int = -1  # the row of its sub-assembly


def is_clean_form(table: Table) -> bool:
    """Board, Builds, Part, Qty was made for this program, so it is taken at its word."""
    return table.has(Role.BOARD) and table.has(Role.BUILDS) and not table.has(*_ENGINEERING)


class LineReader:
    def __init__(self, table: Table, noter: Noter, builds: BuildsReader) -> None:
        self.entries: list[Entry] = []
        self.descriptions: dict[str, str] = {}
        self.part_rows: list[tuple[int, str]] = []
        self._table, self._noter, self._builds = table, noter, builds
        self._clean = is_clean_form(table)
        self._namer = PartNamer(table, exact=self._clean)
        self._judge = FittingJudge(table)
        self._at = {role: table.column(role) for role in Role}
        self._variants = {
            c: variant_name(table.titles[c]) or table.board for c in table.columns(Role.VARIANT)
        }
        counts = [
            cell for c in (self._at[Role.QUANTITY], *self._variants) for cell in table.cells(c)
        ]
        # ERPs write a quantity of one as 1.000 or 1,000, and no board has a thousand of a part.
        padded = next((cell[-4] for cell in counts if re.fullmatch(r"\d[.,]000", cell)), "")
        self._amounts = Amounts(counts, padded or usual_decimal_mark(table))
        self._only_exceptions = {
            column
            for column in self._variants
            if all(cells.says_unfitted(cell) for cell in table.cells(column) if cell.strip())
        }
        self._board = table.board
        self._section = 0
        self._unfitted_heading = ""
        self._above: tuple[int, Sequence[str]] = (table.header, ())  # the last line
        self._groups: set[tuple[str, str]] = set()
        self._by_value: list[int] = []

    def read(self) -> None:
        self._title_block()
        for index, row in self._table.rows():
            part, column = self._namer.number(row)
            plain = part.number and row[self._at[Role.QUANTITY]].isdecimal()
            if self._variants and self._is_builds_row(index, row):
                continue
            if (plain and not cells.is_total(part.number)) or self._is_line(index, row, part):
                self._line(index, row, part, column)
                self._above = index, row
        self._undo_batch()
        if self._by_value and not self._namer.columns:
            self._noter.doubt(
                "There are no part numbers, so parts are named by value and footprint."
            )

    def _title_block(self) -> None:
        table = self._table
        labelled = (
            any(_board_label(row) for _, row in table.rows())
            if not table.has(Role.BOARD)
            else False
        )
        for index, row in enumerate(table.source.sheet.rows[: max(0, table.header)]):
            if labelled:
                self._board = _board_label(row) or self._board
            if self._variants:
                self._is_builds_row(index, row + [""] * len(table.roles))
            elif not table.has(Role.BOARD):
                filled = [column for column, cell in enumerate(row) if cell.strip()]
                for label, column in zip(filled, filled[1:], strict=False):
                    if meaning(row[label].strip()) is Role.BUILDS:
                        self._builds.take(self._board, row[column], index, column)

    def _is_builds_row(self, index: int, row: Sequence[str]) -> bool:
        if not any(meaning(cell.strip()) is Role.BUILDS for cell in row[: min(self._variants)]):
            return False
        for column, board in self._variants.items():
            self._builds.take(board, row[column], index, column)
        return True

    def _is_line(self, index: int, row: Sequence[str], part: PartCell) -> bool:
        """Otherwise it is a heading, a total, a note, or the line above running on."""
        table, at = self._table, self._at
        texts = [text for text in map(clean_text, row) if text]
        if not any(char.isalnum() for text in texts for char in text):
            return False
        if table.header >= 0 and is_same_header(row, table.source.sheet.rows[table.header]):
            self._section += 1
            return False
        names = cells.designators(row[at[Role.DESIGNATORS]])
        placed = 2 * sum(map(cells.is_designator, names)) > len(names)
        counts = [
            row[column] for column in (at[Role.QUANTITY], *self._variants) if row[column].strip()
        ]
        if placed and len(texts) == 1 and self.entries and self._above[0] == index - 1:
            if self.entries[-1].designators and self._above[1]:
                self.entries[-1].designators += " " + texts[0]
            self._above = index, self._above[1]
            return False
        if part.error or (placed and len(texts) > 1):
            return True
        if label := (not table.has(Role.BOARD) and _board_label(row)):
            self._board = label
            return False
        named = part.number or self._namer.name(row)
        coded = cells.looks_like_code(part.number)
        total = any(map(cells.is_total, texts)) and (not coded or cells.is_total(part.number))
        if not total and not (texts[0].endswith(":") and len(texts) < 4):
            if named and (counts or (coded and len(texts) > 1)):
                if (
                    coded
                    or len(texts) > 2
                    or part.number
                    or any(self._amounts.read(c) is not None for c in counts)
                ):
                    return True
            elif named and self._stands_without_quantity(index, row, part, texts):
                return True
            elif (
                not named
                and row[at[Role.BOARD]].strip()
                and not counts
                and self._is_board_row(row, texts)
            ):
                self._enter_board(index, row)
                return False
            elif not named and counts and len(texts) > 1:
                self._enter_board(index, row)
                self._noter.left_out("the line has no part number.", index)
                return False
        if len(texts) == 1:
            unfitted = cells.says_unfitted(texts[0]) and len(texts[0]) < 40
            self._unfitted_heading = (
                texts[0] if unfitted and not any(map(str.isdigit, texts[0])) else ""
            )
        what = "a total" if total else "a heading or a note"
        self._noter.left_out(f"{quoted(' '.join(texts))} is {what}, not a part.", index)
        return False

    def _is_board_row(self, row: Sequence[str], texts: Sequence[str]) -> bool:
        """A board's name on a row of its own, rather than a note in that column."""
        return bool(row[self._at[Role.BUILDS]].strip()) or (
            len(texts) == 1 and texts[0].count(" ") < 4
        )

    def _stands_without_quantity(
        self, index: int, row: Sequence[str], part: PartCell, texts: Sequence[str]
    ) -> bool:
        if row[self._at[Role.LEVEL]].strip() or (part.number and row[self._at[Role.BOARD]].strip()):
            return len(texts) > 1
        counted = self._table.has(Role.QUANTITY, Role.VARIANT)
        if not part.number:
            return not counted and len(texts) > 1
        if not counted and not self._table.has(Role.DESIGNATORS):
            return len(texts) > 1 or part.number.count(" ") < 3
        return cells.looks_like_code(part.number) and self._above[0] == index - 1

    def _enter_board(self, index: int, row: Sequence[str]) -> None:
        board, builds = row[self._at[Role.BOARD]], row[self._at[Role.BUILDS]]
        if board and board != self._board and (name := clean_text(board)):
            if cells.is_error(name):
                self._noter.doubt(
                    f"The board's name {cells.error_cause(name)}.", index, self._at[Role.BOARD]
                )
            self._board = name
        if builds:
            self._builds.take(self._board, builds, index, self._at[Role.BUILDS])

    def _line(self, index: int, row: Sequence[str], part: PartCell, column: int) -> None:
        self._enter_board(index, row)
        at, noter = self._at, self._noter
        name = part.number or self._namer.name(row)
        share, why = self._judge.judge(row)
        if part.error:
            reason = f"the part number {part.error}."
        elif not share or part.unfitted or self._unfitted_heading:
            why = why or (
                f"it stands under {quoted(self._unfitted_heading)}"
                if self._unfitted_heading
                else ""
            )
            reason = f"{name or 'the line'} is not fitted{why and ': '}{why}."
        elif not name:
            reason = "the line has no part number, value or description."
        elif part.bare_copper or (not part.number and self._is_bare_copper(row, name)):
            reason = f"{name} is a fiducial, hole, pad or logo, which nobody picks."
        else:
            reason = "" if self._clean else self._as_alternate(row, name)
        quantity = 0.0 if reason else self._quantity(index, row, name) * share
        if not quantity:
            noter.left_out(
                reason or f"the quantity of {name} is {row[at[Role.QUANTITY]].strip()}.",
                index,
                column if part.error else -1,
            )
            if at[Role.LEVEL] < 0:
                return
        else:
            self._comment(index, part, column, name, share, why)
            if name not in self.descriptions and part.number:
                self.descriptions[name] = self._namer.description(row)
            self.part_rows.append((index, name))
        names, level = row[at[Role.DESIGNATORS]], row[at[Role.LEVEL]]
        for board, count in (
            self._on_variants(index, row, name, quantity)
            if self._variants
            else [(self._board, quantity)]
        ):
            self.entries.append(Entry(index, board, name, count, names, level, self._section))

    def _comment(
        self, index: int, part: PartCell, column: int, name: str, share: float, why: str
    ) -> None:
        noter = self._noter
        if part.doubt:
            noter.doubt(part.doubt, index, column)
        if part.alternates:
            noter.left_out(f"{', '.join(part.alternates)}, as an alternate of {name}.", index)
        if share < 1:
            noter.left_out(f"some of {name} are not fitted: {why}.", index)
        elif why:
            noter.doubt(f"{name} is taken as fitted, though {why}.", index)
        if not part.number:
            self._by_value.append(index)
            if self._namer.columns:
                noter.doubt(f"The line has no part number, so it is named {quoted(name)}.", index)
        elif column != self._namer.columns[0]:
            titles = self._table.titles
            noter.doubt(
                f"{titles[self._namer.columns[0]]} gives no number, so {name} is taken from {titles[column]}.",
                index,
            )

    def _is_bare_copper(self, row: Sequence[str], name: str) -> bool:
        names = row[self._at[Role.DESIGNATORS]].strip().upper()
        drawn = re.match(r"(FID|FD|MH|LOGO)\d|G\*\*", names)
        return bool(drawn) or cells.mentions_bare_copper(f"{name} {row[self._at[Role.FOOTPRINT]]}")

    def _as_alternate(self, row: Sequence[str], name: str) -> str:
        at, above = self._at, self._above[1]
        mark = clean_text(row[at[Role.ALTERNATE]])
        if mark and not _MAIN_MARK.fullmatch(mark):
            if _ALTERNATE_MARK.fullmatch(mark) or (self._board, mark) in self._groups:
                return f"{name} is an alternate."
            self._groups.add((self._board, mark))
        if not above or row[at[Role.QUANTITY]].strip() or row[at[Role.DESIGNATORS]].strip():
            return ""
        same = (Role.VALUE, Role.DESCRIPTION, Role.FOOTPRINT, Role.LEVEL, Role.BOARD)
        if above[at[Role.DESIGNATORS]].strip() or (
            above[0].strip() and not row[0].strip() and at[Role.BOARD]
        ):
            if not self._variants and all(
                row[at[role]].strip() in ("", above[at[role]].strip()) for role in same
            ):
                return (
                    f"{name} has no quantity of its own, so it is an alternate of the line above."
                )
        return ""

    def _quantity(self, index: int, row: Sequence[str], name: str) -> float:
        column = self._at[Role.QUANTITY]
        cell = row[column]
        amount = self._amounts.read(cell)
        if amount is not None and amount < LARGEST:
            if self._amounts.is_unsure(cell) and not cell.endswith("000"):
                self._noter.doubt(f"The quantity {cell} is read as {amount:g}.", index, column)
            return max(amount, 0.0)
        amount = len(cells.designators(row[self._at[Role.DESIGNATORS]])) or 1
        if column >= 0 and not self._variants and row[self._at[Role.LEVEL]].strip() != "0":
            text = clean_text(cell)
            fault = f"is {quoted(text)}" if text else "is missing"
            fault = cells.error_cause(text) if cells.is_error(text) else fault
            self._noter.doubt(f"The quantity of {name} {fault}; {amount} is taken.", index, column)
        return float(amount)

    def _on_variants(
        self, index: int, row: Sequence[str], name: str, usual: float
    ) -> list[tuple[str, float]]:
        found = []
        for column, board in self._variants.items():
            text = clean_text(row[column])
            amount = self._amounts.read(row[column]) if text else None
            if not usual:
                amount = 0.0
            elif amount is None and (
                cells.is_yes(text) or (not text and column in self._only_exceptions)
            ):
                amount = usual
            elif amount is None and cells.says_unfitted(text):
                self._noter.left_out(f"{name} is not fitted on {board}.", index, column)
            elif amount is None and not (cells.is_no(text) or cells.is_placeholder(text)):
                self._noter.doubt(
                    f"The quantity of {name} is {quoted(text)}; {usual:g} is taken.", index, column
                )
                amount = usual
            if amount and 0 < amount < LARGEST:
                found.append((board, amount))
        if usual and not found:
            self._noter.left_out(f"{name} is on none of the boards.", index)
        return found

    def _undo_batch(self) -> None:
        """A costing sheet gives the quantity for many boards: designators show how many."""
        if self._at[Role.DESIGNATORS] < 0 or self._at[Role.LEVEL] >= 0 or len(self.entries) < 5:
            return
        sample = self.entries[:100]
        ratios = Counter(e.quantity / max(1, len(cells.designators(e.designators))) for e in sample)
        batch, count = ratios.most_common(1)[0]
        if batch > 1 and count >= 0.9 * len(sample) and len({e.quantity for e in sample}) > 1:
            for entry in self.entries:
                entry.quantity /= batch
            self._noter.remark(
                f"The quantities are for {batch:g} boards, and were divided by that."
            )


def _board_label(row: Sequence[str]) -> str:
    """The name in a row such as "Board: Main"."""
    texts = [cell for cell in row if cell.strip()]
    label, _, name = " ".join(texts).partition(":") if len(texts) <= 2 else ("", "", "")
    return clean_text(name) if meaning(label.strip()) is Role.BOARD else ""
