"""The reels that stock lists give, and what is amiss with them."""

import re
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from kitgui.files.importing.notes import Note, Noter, Verdict, doubt_dates, quoted
from kitgui.files.importing.roles import Role
from kitgui.files.importing.stock.places import Place, PlaceReader
from kitgui.files.importing.stock.rows import PartRow
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import Amounts, amount_of
from kitgui.files.importing.text.vocabulary import has, pattern, says, starts
from kitgui.model.demand import clean_text, name_key
from kitgui.model.demand_edits import Spellings
from kitgui.model.floor import Slot
from kitgui.model.project import Scenario
from kitgui.model.stock import StockReel
from kitgui.model.words import counted, some_of


@dataclass(slots=True)
class _Listed:
    """A reel as its row gives it. Its slots may be all of a shelf or bay."""

    reel: StockReel
    noter: Noter
    row: int
    rank: float  # the lowest is picked at


class _ReelFacts:
    """Reads the ID, quantity, date and status on the rows of one table."""

    def __init__(self, table: FoundTable, noter: Noter) -> None:
        self._table, self._noter, titles = table, noter, table.titles
        self._id, self._date = table.column(Role.REEL), table.column(Role.DATE_CODE)
        self._statuses, stock = table.columns(Role.STATUS), table.columns(Role.STOCK)
        self._held = [column for column in stock if cells.says_hold(titles[column])]
        self._stock = [column for column in stock if column not in self._held]
        if not table.has(Role.OCCUPANT):
            self._stock.sort(key=lambda c: not has("balance title", titles[c]))  # before movements
            self._stock.sort(key=lambda c: has("no balance title", titles[c]))
        first = [*self._stock, -1][0]
        self._counts_reels = first >= 0 and has("reel count title", titles[first])
        self._amounts = Amounts(table.cells(first), table.usual_decimal_mark, whole=True)
        self._made, self._hold = cache(table.dates.read_code), cache(self._hold_in)
        self.odd_statuses: dict[str, None] = {}

    def reel(self, part: str, part_row: PartRow) -> StockReel:
        index, _, row, _ = part_row
        column, hold = self._stock[0] if self._stock else -1, ""
        if part_row.column >= 0 and self._stock[1:]:  # lists side by side
            column = next((c for c in self._stock if c > part_row.column), column)
        quantity, made = self._amounts.read(row[column]), self._made(row[self._date])
        if quantity is None and not says("blank", text := clean_text(row[column])):
            reason = f"The quantity of {part}, {quoted(text)}, is no number, and is not used."
            self._noter.doubt(reason, index, column, part, text)
        elif quantity and quantity < 0:
            reason = f"The quantity of {part} is negative, so the reel is taken as empty."
            self._noter.doubt(reason, index, column, part)
            quantity = 0.0
        elif self._amounts.is_unsure(text := row[column]):
            reason = f"The quantity {text} is read as {quantity:g}."
            self._noter.doubt(reason, index, column, text, f"{quantity:g}")
        if not made and not says("blank", text := clean_text(row[self._date])):
            reason = f"The date of {part}, {quoted(text)}, is not used: it is no date or YYWW."
            self._noter.doubt(reason, index, self._date, part, text)
        for column in self._held:
            if not quantity and (amount := amount_of(row[column])):
                quantity, hold = amount, self._table.titles[column]
        for column in self._statuses:
            hold = hold or self._hold(column, row[column])
            quantity = 0.0 if says("empty reel", row[column]) else quantity
        name = clean_text(row[self._id])
        name = name if name[-1:].isdecimal() or not cells.is_placeholder(name) else ""
        pieces = None if self._counts_reels and quantity else quantity
        return StockReel(part, (), name, pieces, made, hold)

    def _hold_in(self, column: int, cell: str) -> str:
        text, title = clean_text(cell), self._table.titles[column]
        if cells.says_hold(title) and not cells.says_hold(text):
            return title if cells.is_yes(text) else ""
        known = cells.says_hold(text) or says("usable reel", text) or says("empty reel", text)
        if has("status title", title) and not known:
            self.odd_statuses[text] = None
        return text if cells.says_hold(text) else ""


class ReelGatherer:
    """Gathers the reels that the tables of one import give."""

    def __init__(self, scenario: Scenario) -> None:
        self.listed: list[_Listed] = []
        self._floor, self._schedule = scenario.floor, scenario.schedule
        self._spellings, self._line_at = Spellings(), cache(self._line_named)

    def read(self, table: FoundTable, rows: Sequence[PartRow], noter: Noter) -> None:
        finder, facts = PlaceReader(table, self._floor, noter), _ReelFacts(table, noter)
        face = table.column(Role.PICK_FACE)
        doubt_dates(table, noter)
        for part_row in rows:
            part = self._spellings[part_row.part]
            reel = facts.reel(part, part_row) if finder.is_detailed else StockReel(part)
            rank = _rank(part_row.cells[face].strip(), table.titles[face]) if face >= 0 else 0
            for nth, place in enumerate(finder.places(part_row)):
                if nth and not reel.id:  # the row's quantity is that of all its reels
                    reel = reel._replace(quantity=reel.quantity and None)
                self.listed.append(_Listed(self._placed(reel, place), noter, part_row.number, rank))
        finder.doubt_areas()
        if odd := facts.odd_statuses:
            noter.doubt(f"Reels with the status {some_of(map(quoted, odd))} are taken as usable.")

    def _placed(self, reel: StockReel, place: Place) -> StockReel:
        if not isinstance(place, str):
            return StockReel(reel.part, place, *reel[2:6])
        if self._floor.racks and (line := self._line_at(place)) is not None:
            return reel._replace(line=line)
        return reel._replace(elsewhere=place, hold=reel.hold or place * cells.says_hold(place))

    def _line_named(self, place: str) -> str | None:
        """As the schedule spells it: Line 1 may be its line 1."""
        named = {_line_key(line): line for line in self._schedule.lines if line}
        last = re.split(r"\s*[/>→]\s*", place)[-1]
        if named or not (says("line", last) and has("line word", last)):
            return named.get(_line_key(place)) or named.get(_line_key(last))
        return "" if self._schedule.jobs else last

    def reels(self, widths: Mapping[str, int], notes: list[Note]) -> tuple[StockReel, ...]:
        """Of each part, the one to pick is first. `widths` are the slots of wide parts, by key."""
        listed = self.listed = [*_in_stock([*_each_once(self.listed, widths)])]
        taken = {own.reel.slots[0] for own in listed if len(own.reel.slots) == 1}
        parts = {part: nth for nth, part in enumerate(dict.fromkeys(o.reel.part for o in listed))}
        listed.sort(key=lambda own: own.rank)
        vague = [own for own in listed if len(own.reel.slots) > 1]
        for own in vague:
            free = [slot for slot in own.reel.slots if slot not in taken]
            slots = tuple(free[: widths.get(name_key(own.reel.part), 1)]) or own.reel.slots[-1:]
            own.reel = own.reel._replace(slots=slots)
            taken.update(slots)
        if vague:
            reason = f"No position is given for {counted(len(vague), 'location')}, so parts take"
            reason += " the free ones of their shelf or bay in the order of the rows"
            vague[0].noter.doubt(f"{reason}: {some_of(o.reel.part for o in vague)}.", vague[0].row)
        listed.sort(key=lambda own: parts[own.reel.part])
        reels = tuple(own.reel for own in listed)
        notes += (Note(Verdict.REMARK, text) for text in self._whereabouts(reels))
        return reels

    def _whereabouts(self, reels: Sequence[StockReel]) -> Iterator[str]:
        away = Counter(r.elsewhere or "none" for r in reels if not r.slots and r.line is None)
        places = some_of((f"{place} ({count:,})" for place, count in away.most_common()), 5)
        if away and not self._floor.racks:
            yield f"There is no floor with racks, so locations are kept as written: {places}."
        elif away:
            many = counted(away.total(), "reel is", "reels are")
            yield f"{many} elsewhere, under an unknown code or none, and in no plan: {places}."
        if out := sum(reel.line is not None for reel in reels):
            yield f"{counted(out, 'reel is', 'reels are')} on a line."
        if held := [reel.id or reel.part for reel in reels if reel.hold]:
            yield f"{counted(len(held), 'reel is', 'reels are')} on hold: {some_of(held)}."

    def review(self, after: Scenario, notes: list[Note]) -> None:
        """What is odd in the scenario that holds what was read."""
        layout, picks = after.today or {}, after.demand.picks
        origins = {slot: own for own in self.listed for slot in own.reel.slots}
        holders: dict[Slot, str] = {}
        for part, slots in layout.items():
            for slot in slots:
                if holders.setdefault(slot, part) != part and (own := origins.get(slot)):
                    about = f"{self._floor.code(slot)}: {holders[slot]} and {part}"
                    own.noter.doubt(f"Two parts are in the slot {about}.", own.row, -1, about)
        listed = after.stock.reels if after.stock.is_complete else layout
        if missing := [part for part in picks if part not in listed]:
            lack = "No reel is listed" if after.stock.is_complete else "No location is given"
            reason = f"{lack} for {counted(len(missing), 'part')} on a BOM: {some_of(missing, 10)}."
            notes.append(Note(Verdict.DOUBT, reason))
        if picks and (stock := sorted(part for part in layout if part not in picks)):
            reason = f"Stock that is on no BOM keeps its space ({counted(len(stock), 'part')})"
            notes.append(Note(Verdict.REMARK, f"{reason}: {some_of(stock)}."))


def _each_once(listed: Sequence[_Listed], widths: Mapping[str, int]) -> Iterator[_Listed]:
    """But a wide reel may have a row for each of its slots."""
    firsts: dict[str, _Listed] = {}
    for own in listed:
        reel, first = own.reel, firsts.setdefault(own.reel.id.casefold(), own)
        same = first.reel.part == reel.part and first.reel.slots != reel.slots
        if not reel.id or first is own or (same and name_key(reel.part) in widths):
            yield own
        else:
            reason = f"the reel {reel.id} is listed twice; row {first.row + 1} is taken."
            own.noter.error(reason, own.row, -1, reel.id, f"row {first.row + 1}")


def _in_stock(listed: Sequence[_Listed]) -> Iterator[_Listed]:
    """ERPs keep the row of a lot that is used up. A part with no stock keeps a free slot."""
    stocked = {own.reel.part for own in listed if own.reel.quantity != 0}
    filled = {own.reel.slots for own in listed if own.reel.quantity != 0}
    for own in listed:
        part, slots = own.reel[:2]
        is_idle = part in stocked or not slots or (slots in filled and not slots[1:])
        if own.reel.quantity != 0 or not is_idle:
            yield own
        else:
            why = "another part has its slot" if slots else "has no slot"
            why = "in stock elsewhere" if part in stocked else why
            own.noter.left_out(f"{part} is used up here, and {why}.", own.row, -1, part)


def _line_key(name: str) -> str:
    bare = pattern("line word").sub("", name_key(name))
    return re.sub(r"[\W_]|(?<!\d)0+(?=\d)", "", bare) or name_key(name)


def _rank(mark: str, title: str) -> float:
    if has("priority title", title):
        return amount_of(mark) or sys.maxsize
    if starts("reserve", mark):
        return 2
    return 1 if not mark or cells.is_no(mark) else 0
