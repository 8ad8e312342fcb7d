"""Guessing the role of each column from its title and its contents."""

import re
from itertools import pairwise

from kitgui.files.importing.columns.boards import find_board, find_what_is_built
from kitgui.files.importing.columns.part_numbers import RANKS, find_part_numbers
from kitgui.files.importing.columns.quantities import find_quantities
from kitgui.files.importing.columns.sample import RUN_ROWS, Column, Sample, give, holds_orders
from kitgui.files.importing.roles import OF_LINES, SLOT_NUMBERS, Role
from kitgui.files.importing.stock.columns import names_racks
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of, is_count, is_measure
from kitgui.files.importing.text.periods import days_of_title, is_period
from kitgui.files.importing.text.titles import Hint
from kitgui.files.importing.text.vocabulary import has, says, starts

_WORDED = re.compile(r"[^\W\d_]")
_ONE_OF_EACH = (
    *(Role.BUILDS, Role.DATE, Role.ORDER, Role.SLOTS, Role.STORAGE_CLASS, Role.LOCATION),
    *(Role.FITTED, Role.ALTERNATE, Role.FOOTPRINT, Role.DESCRIPTION, Role.MOISTURE),
)


def guess_roles(sample: Sample) -> None:
    """Each step builds on those before it."""
    _rule_out_database_ids(sample)
    _rule_out_times(sample)
    _rule_out_machine_settings(sample)
    _notice_bare_numbers(sample)
    _find_designators(sample)
    _take_plain_titles(sample)
    _find_levels(sample)
    find_board(sample)
    find_quantities(sample)
    _find_untitled_engineering(sample)
    find_part_numbers(sample)
    _find_names(sample)
    find_what_is_built(sample)
    _find_notes(sample)


def _rule_out_database_ids(sample: Sample) -> None:
    keys = [c for c in sample.free(Hint.DATABASE_ID) if c.saying("database id") == 1]
    exported = any(not key.counts_rows() for key in keys)
    for column in sample.free(Hint.THING, Role.BOARD) if keys else ():
        if column.saying("database id") == 1 and (exported or max(map(len, column.filled)) < 4):
            column.meaning = Hint.OTHER
    for column in sample.free(Hint.DATABASE_ID):
        if column.saying("database id") < 0.5:
            column.meaning = None if column.title.lower() == "id" else Hint.THING


def _rule_out_times(sample: Sample) -> None:
    """Dates and periods are neither parts nor boards, in the cells or as titles."""
    for column in sample.free(None):
        if days_of_title(column.title) is not None or column.mostly(is_period):
            column.meaning = Hint.OTHER
    periods = [c for c in sample.free(None, Hint.NAMED_QUANTITY, Hint.OTHER) if is_period(c.title)]
    if len(periods) > 1:
        give(Role.PERIOD_BUILDS, periods)


def _rule_out_machine_settings(sample: Sample) -> None:
    """Beside feeders or coordinates, a full column of numbers is one more setting."""
    for column in sample.free(None, Role.LOCATION) if sample.free(Hint.PLACEMENT) else ():
        if column.share(is_measure) * column.fill > 0.9 or column.title.lower() == "slot":
            column.meaning = Hint.PLACEMENT


def _notice_bare_numbers(sample: Sample) -> None:
    """A column "No." mostly counts the lines, but some ERPs call the part's number so."""
    for column in sample.free(Hint.OTHER):
        if says("number title", column.title) and column.share(cells.looks_like_code) > 0.9:
            numbers = [int(text[:18]) for text in column.filled if text.isdecimal()]
            even = len({after - before for before, after in pairwise(numbers[:20])}) == 1
            if not (even or column.counts_rows()):
                column.meaning = Hint.THING


def _find_designators(sample: Sample) -> None:
    titled = sample.free(Role.DESIGNATORS, Hint.REFERENCE)
    titled = [column for column in titled if not holds_orders(column)]
    likely = [column for column in titled if column.share(cells.looks_like_designators) >= 0.4]
    for column in sample.free(Hint.REFERENCE):
        if column not in likely and not sample.free(Role.LEVEL):
            column.meaning = Hint.THING  # "Référence" is also French for part number
    if not likely and not sample.free(Role.BUILDS, Role.SLOTS):
        titles = (Hint.THING, Role.LOCATION, Role.POSITION, Role.VALUE, Hint.NUMBER, Hint.OTHER)
        likely = [c for c in sample.free(*titles, None) if _holds_designators(c, sample)]
    give(Role.DESIGNATORS, (likely or [c for c in sample.free(Role.DESIGNATORS) if c.filled])[:1])


def _holds_designators(column: Column, sample: Sample) -> bool:
    if column.fill < 0.5 or column.share(cells.looks_like_designators) < 0.6:
        return False
    # Single words such as P1 or A12 may be parts or bins; designators are mostly R1 or C1.
    usual = column.share(re.compile(r"(?i)[RCUDJLQ]\d{1,3}\b").match) >= 0.4
    lists = column.share(lambda t: cells.looks_like_designators(t) and cells.designators(t)[1:])
    listed = lists >= 0.1
    if column.meaning is Role.LOCATION:
        return usual and listed and bool(sample.free(Role.QUANTITY))
    others = sample.free(Role.VALUE, Role.FOOTPRINT, Hint.COMMENT, *RANKS)
    others += sample.free(None) if column.meaning is None and len(sample.columns) > 2 else []
    if listed:
        others += sample.free(None, Hint.THING, Hint.LIBRARY_NAME, Hint.PRODUCT, Role.DESCRIPTION)
    return (listed or usual) and any(other is not column for other in others)


def _take_plain_titles(sample: Sample) -> None:
    def merit(column: Column) -> tuple[bool, bool]:
        return column.fill > 0.3, not column.title.lower().endswith("id")

    of_parts = sample.free(*OF_LINES, Role.VALUE, Role.QUANTITY, *RANKS)
    for column in sample.free(Role.BUILDS) if of_parts and not sample.free(Role.BOARD) else ():
        if starts("frequency title", column.title) and column.share(is_count) * column.fill < 1:
            column.meaning = Hint.OTHER  # that of a crystal
    for column in sample.free(Role.ALTERNATE):
        if not column.filled or column.share(lambda t: len(t) > 4 and not t.isalpha()) > 0.3:
            column.meaning = Hint.OTHER  # it holds the alternate's own number
    for column in sample.free(None, Hint.OTHER, Hint.CLASS, Role.STATUS):
        marks = column.saying("substitute mark") and column.saying("main or substitute") == 1
        if marks and not has("side title", column.title):
            column.meaning = Role.ALTERNATE
        elif column.saying("sure moisture level") and column.saying("moisture level") == 1:
            column.meaning = Role.MOISTURE
    for role in _ONE_OF_EACH:
        give(role, sorted(sample.free(role), key=merit, reverse=True)[:1])
    give(Role.UNFITTED, sample.free(Role.UNFITTED))
    if sample.free(Role.ROW) and sample.free(Role.COLUMN):
        for role in SLOT_NUMBERS:
            give(role, sample.free(role)[:1])
    if sample.having(Role.SLOTS) and not sample.having(Role.STORAGE_CLASS):
        give(Role.STORAGE_CLASS, sample.free(Hint.CLASS)[:1])
    bought = sample.free(Hint.MAKER, Hint.MAKER_NUMBER, Hint.SUPPLIER) or sample.having(*OF_LINES)
    if sample.having(Role.DATE) and not sample.having(Role.ORDER) and not bought:
        give(Role.ORDER, [*filter(holds_orders, sample.unused())][:1])


def _find_levels(sample: Sample) -> None:
    for column in () if names_racks(sample) else sample.free(Role.LEVEL):  # a rack has levels too
        depths = [int(text) for text in column.texts[:RUN_ROWS] if re.fullmatch(r"\d\d?", text)]
        leaps = sum(after > before + 1 for before, after in pairwise(depths))  # moisture levels do
        marks = [says("level", text) for text in column.texts if text]
        if marks and sum(marks) >= 0.8 * len(marks) and not leaps:
            give(Role.LEVEL, [column])
            return
    placed = next((column.texts for column in sample.having(Role.DESIGNATORS)), None)
    for column in sample.free(Hint.THING, Hint.NUMBER, Hint.OTHER, Role.POSITION):
        # Items 2, 2.1 and 2.2 are a sub-assembly, unless 2 is itself placed on the board.
        pairs = enumerate(pairwise(column.texts))
        parents = [row for row, (item, below) in pairs if below == f"{item}.1"]
        outline = column.index < 2 and column.share(re.compile(r"\d+(\.\d+)*").fullmatch) > 0.9
        if parents and outline and not (placed and any(placed[row] for row in parents)):
            give(Role.LEVEL, [column])
            return


def _find_untitled_engineering(sample: Sample) -> None:
    """Values and footprints under titles in a language that is not known, or under none."""
    if not sample.having(Role.DESIGNATORS):
        return
    if not sample.having(Role.FOOTPRINT):
        give(Role.FOOTPRINT, [c for c in sample.free(None) if c.saying("footprint") > 0.4][:1])
    if not sample.free(Role.VALUE, Hint.COMMENT):
        for column in sample.free(None):
            values = column.share(lambda t: cells.is_electrical(t) and amount_of(t) is None)
            if column.fill > 0.5 and values > 0.15 and column.share(cells.looks_like_code) < 0.7:
                column.meaning = Role.VALUE
                return


def _find_names(sample: Sample) -> None:
    """What names a line that has no part number."""
    give(Role.VALUE, [column for column in sample.free(Role.VALUE) if column.filled])
    # "Comment" is Altium's word for the value; beside a true value it may be a remark.
    comments = [column for column in sample.free(Hint.COMMENT) if column.fill > 0.5]
    give(Role.VALUE, [c for c in comments if c.share(lambda text: text.count(" ") > 3) < 0.3])
    named = sample.free(Hint.THING, Hint.PRODUCT, Hint.LIBRARY_NAME)
    wordy = [column for column in named if column.fill > 0.5 > column.share(is_count)]
    if not sample.having(Role.VALUE):
        give(Role.VALUE, wordy[:1])
    elif not sample.having(Role.DESCRIPTION):
        give(Role.DESCRIPTION, wordy[:1])
    counts = [column for column in sample.having(Role.QUANTITY) if column.meaning]
    lines = counts or sample.having(Role.DESIGNATORS, Role.VARIANT)
    if lines and not sample.having(Role.PART, Role.VALUE, Role.DESCRIPTION, Role.BOARD):
        texts = [c for c in sample.free(None, Hint.COMMENT) if c.share(cells.is_mark) < 0.5]
        texts = [c for c in texts if c.fill > 0.7 and c.share(_WORDED.search) > 0.7]
        give(Role.VALUE, sorted(texts, key=lambda column: -column.variety)[:1])
    if sample.having(Role.VALUE):
        give(Role.VALUE, sample.free(Hint.RATING))


def _find_notes(sample: Sample) -> None:
    give(Role.NOTE, sample.free(Role.NOTE, Hint.COMMENT, Role.FITTED))
    titles = (Hint.OTHER, Hint.MAKER, Hint.SUPPLIER, Hint.PRODUCT, Hint.CLASS, Role.BOARD)
    for column in sample.free(None, *titles, Role.DESCRIPTION, Role.STATUS):
        if column.share(cells.is_unfitted_mark) or column.share(cells.says_unfitted) > 0.5:
            column.role = Role.NOTE
