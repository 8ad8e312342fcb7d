"""The lines of a BOM table: what is a part, and what is left out."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from kitgui.files.importing.bom.alternates import AlternateFinder
from kitgui.files.importing.bom.counts import CountReader
from kitgui.files.importing.bom.fitting import Fitting, FittingJudge
from kitgui.files.importing.bom.numbering import PartCell, PartNamer
from kitgui.files.importing.bom.rows import Row, board_captions, board_label, sort_row
from kitgui.files.importing.notes import Noter, quoted
from kitgui.files.importing.roles import Role
from kitgui.files.importing.schedules.orders import BuildsReader, board_rows
from kitgui.files.importing.table import Cells, FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.titles import meaning
from kitgui.model.demand import clean_text

_BARE_ROLES = {Role.BOARD, Role.BUILDS, Role.PART, Role.QUANTITY, Role.IGNORED}


@dataclass(slots=True)
class Entry:
    """A line as it was read, before sub-assemblies and repeats are dealt with."""

    row: int
    board: str
    part: str
    quantity: float  # 0 for a line that is left out, but may have lines below it
    designators: str = ""
    level: str = ""
    section: int = 0  # each repeat of the header starts one
    parent: int = -1  # the row of its sub-assembly


class LineReader:
    """Reads the entries, descriptions and builds of one BOM table."""

    def __init__(self, table: FoundTable, noter: Noter) -> None:
        self.entries: list[Entry] = []
        self.descriptions: dict[str, str] = {}
        self.builds = BuildsReader(table, noter, table.at.builds)
        self._table, self._at, self._noter = table, table.at, noter
        self._namer = PartNamer(table, exact=table.is_clean_form)
        self._judge = FittingJudge(table)
        self._counts = CountReader(table, noter)
        self._described = table.has(Role.DESCRIPTION, Role.VALUE)
        self._board = table.board
        self._board_cells = "", ""
        self._section = 0
        self._board_rows: dict[str, int] = {}  # rows that only name a board
        self._unfitted_heading = ""
        self._above_index = table.header  # of the last line
        self._counted_line: Sequence[str] = ()  # the last with a quantity or designators
        self._above_is_fitted = False
        self._alternates = AlternateFinder(table)

    def read(self) -> list[Entry]:
        if self._table.has(Role.PART_COUNT):
            self._read_turned()
        else:
            self._read_rows()
        return self.entries

    def _read_rows(self) -> None:
        at, variants = self._at, self._counts.variants
        self._read_title_block()
        bare = {*self._table.roles} <= _BARE_ROLES and not self._alternates.may_find_any
        if captions := board_captions(self._table):
            index, self._board = min(captions.items())
            self._noter.doubt(f"Rows such as {quoted(self._board)} are taken as boards.", index)
        for index, row in self._table.rows():
            if index in captions:
                self._board = captions[index]
                continue
            part, column = self._namer.number(row)
            count = row[at.quantity]
            usual = part.ordinary and count.isdecimal()
            if usual and bare and len(count) < 9 and int(count) and not self._unfitted_heading:
                self._enter_board(index, row)  # the short way, for the largest tables
                entry = Entry(index, self._board, part.number, float(count), "", "", self._section)
                self.entries.append(entry)
            elif variants and self._read_builds_row(index, row):
                continue
            elif usual or self._is_line(index, row, part):
                self._read_line(index, row, part, column)
            else:
                continue
            self._above_index = index
            if count or row[at.designators]:
                self._counted_line = row
        filled = {entry.board for entry in self.entries}
        for board, index in self._board_rows.items():
            if board not in filled:
                self._noter.left_out(f"{quoted(board)} has no parts, so it is no board.", index)
        if self.entries and not self._namer.columns:
            self._noter.doubt("There are no part numbers, so value and footprint name the parts.")

    def _read_turned(self) -> None:
        """A matrix with a row for each board and a column for each part."""
        table = self._table
        parts = {c: table.titles[c] for c in table.columns(Role.PART_COUNT) if table.titles[c]}
        for index, board, row in board_rows(table, self._noter):
            self._enter_board(index, row)
            for column in filter(row.__getitem__, parts):
                part = parts[column]
                if count := self._counts.in_matrix(index, column, row[column], part, board, 1.0):
                    self.entries.append(Entry(index, board, part, count))

    def _read_title_block(self) -> None:
        table, one_board = self._table, self._at.board < 0
        above = table.source.sheet.rows[: max(0, table.header)]
        labels = [*filter(None, map(board_label, above))]
        if one_board and labels and any(board_label(row) for _, row in table.rows()):
            self._board = labels[-1]
        for index, row in enumerate(above):
            if self._counts.variants:
                self._read_builds_row(index, row + [""] * len(table.roles))
            elif one_board:
                for label, column in pairwise(c for c, cell in enumerate(row) if cell.strip()):
                    if meaning(row[label].strip()) is Role.BUILDS:
                        self.builds.title = row[label]
                        self.builds.take(self._board, row[column], index, column)

    def _read_builds_row(self, index: int, row: Sequence[str]) -> bool:
        variants = self._counts.variants
        if not any(meaning(cell.strip()) is Role.BUILDS for cell in row[: min(variants)]):
            return False
        self.builds.title = " ".join(row[: min(variants)])
        for column, board in variants.items():
            self.builds.take(board, row[column], index, column)
        return True

    def _is_line(self, index: int, row: Sequence[str], part: PartCell) -> bool:
        """Deals with the row if it is not."""
        adjoining = self._above_index == index - 1
        kind = sort_row(self._table, row, part, part.number or self._namer.name(row), adjoining)
        if kind is Row.HEADER:
            self._section += 1
        elif kind is Row.RUN_ON:
            line, more = self._counted_line, row[self._at.designators]
            start = (line[self._at.designators] if line else "") or "\0"
            if self.entries and (last := self.entries[-1]).designators.startswith(start):
                last.designators += f" {more}"
                last.quantity += 0 if self._table.count_columns else len(cells.designators(more))
            self._above_index = index
        elif kind is Row.BOARD:
            self._board, self._unfitted_heading = board_label(row) or self._board, ""
            self._enter_board(index, row)
            self._board_rows[self._board] = index
        elif kind in (Row.TOTAL, Row.NOTE):
            texts = [text for text in map(clean_text, row) if text]
            if len(texts) == 1:
                self._unfitted_heading = texts[0] if cells.is_unfitted_heading(texts[0]) else ""
            what = "a total" if kind is Row.TOTAL else "a heading or a note"
            text = quoted(" ".join(texts))
            self._noter.left_out(f"{text} is {what}, not a part.", index, -1, text)
        return kind is Row.LINE

    def _enter_board(self, index: int, row: Sequence[str]) -> None:
        at = self._at
        board, builds = found = row[at.board], row[at.builds]
        if found == self._board_cells:
            return
        self._board_cells = found
        if (name := clean_text(board)) and name != self._board:
            if cells.is_error(name):
                self._noter.doubt(f"The board's name {cells.error_cause(name)}.", index, at.board)
            self._board, self._unfitted_heading = name, ""
        self.builds.take(self._board, builds, index, at.builds)

    def _read_line(self, index: int, row: Sequence[str], part: PartCell, column: int) -> None:
        self._enter_board(index, row)
        at, counts = self._at, self._counts
        name = part.number or self._namer.name(row)
        fitting = self._judge.judge(row)
        reason = self._reason_against(row, part, name, fitting)
        line, follows_fitted = self._counted_line, self._above_is_fitted
        self._above_is_fitted = not reason
        if not reason and (why := self._alternates.reason(self._board, row, line, follows_fitted)):
            reason = f"{name} {why}."
        quantity = 0.0 if reason else counts.quantity(index, row, name) * fitting.share
        if quantity:
            self._note(index, part, column, name, fitting)
            if self._described and part.number and name not in self.descriptions:
                self.descriptions[name] = self._namer.description(row)
            needs = counts.on_variants(index, row, name, quantity) if counts.variants else None
        else:
            reason = reason or f"the quantity of {name} is {row[at.quantity].strip()}."
            if part.error or not name:
                self._noter.error(reason, index, column if part.error else -1)
            else:
                self._noter.left_out(reason, index, -1, name)
            needs = {}
        if needs is None:
            needs = {self._board: quantity}
        elif at.level >= 0:
            needs = dict.fromkeys(counts.variants.values() or [self._board], 0.0) | needs
        rest = row[at.designators], row[at.level], self._section
        self.entries += [Entry(index, board, name, count, *rest) for board, count in needs.items()]

    def _reason_against(self, row: Cells, part: PartCell, name: str, fitting: Fitting) -> str:
        if part.error:
            return f"the part number {part.error}."
        if not fitting.share:
            return f"{name or 'the line'} is not fitted: {fitting.why}."
        if not name:
            return "the line has no part number, value or description."
        if part.unfitted:
            return f"the line is not fitted: its part number is {quoted(name)}."
        if self._unfitted_heading:
            return f"{name} is not fitted: it stands under {quoted(self._unfitted_heading)}."
        if part.bare_copper or (not part.number and self._namer.is_bare_copper(row)):
            return f"{name} is a fiducial, hole, pad or logo, which nobody picks."
        return ""

    def _note(self, index: int, part: PartCell, column: int, name: str, fitting: Fitting) -> None:
        noter, numbers = self._noter, self._namer.columns
        if part.doubt:
            noter.doubt(part.doubt, index, column, part.number)
        if part.alternates:
            about = f"{', '.join(part.alternates)}, as an alternate of {name}"
            noter.left_out(f"{about}.", index, -1, about)
        if fitting.share < 1:
            noter.left_out(f"some of {name} are not fitted: {fitting.why}.", index, -1, name)
        elif fitting.why:
            noter.doubt(f"{name} is taken as fitted, though {fitting.why}.", index, -1, name)
        if numbers and not part.number:
            reason = f"The line has no part number, so it is named {quoted(name)}."
            noter.doubt(reason, index, -1, name)
        elif numbers and column != numbers[0]:
            first, taken = self._table.titles[numbers[0]], self._table.titles[column]
            reason = f"{first} gives no number, so {name} is taken from {taken}."
            noter.doubt(reason, index, -1, name)
