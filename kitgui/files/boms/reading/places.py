"""Where a table says that its parts are, and what is amiss with that."""

import math
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.guessing.stock_columns import PRIORITY, RESERVE, piece_of
from kitgui.files.boms.location_codes import Place, code_book
from kitgui.files.boms.notes import Note, Noter, Verdict, column_name, quoted
from kitgui.files.boms.reading.part_lists import PartRow, is_blocked
from kitgui.files.boms.table import CODE_PIECES, SLOT_NUMBERS, FoundTable, Role
from kitgui.model.demand import Demand, clean_text, name_key
from kitgui.model.demand_edits import Spellings
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout
from kitgui.model.words import cell_name, counted, some_of


@dataclass(slots=True)
class _Lot:
    """A part in one place, as a row gives it."""

    part: str
    place: Place
    table: FoundTable
    row: int
    rank: float  # the lowest is picked at
    used_up: bool


class PlaceReader:
    """Gathers the locations that the tables of one import give."""

    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self._codes = code_book(floor)
        self._spellings = Spellings()
        self._lots: list[_Lot] = []
        self._areas: dict[str, int] = {}  # the first row of each, in the table being read
        self._origins: dict[Slot, _Lot] = {}

    @property
    def found_any(self) -> bool:
        return bool(self._lots)

    def read(self, table: FoundTable, rows: Sequence[PartRow], noter: Noter) -> None:
        self._areas = {}
        coded = sorted(table.columns(Role.LOCATION), key=lambda c: _is_reserve(table, c))
        numbered = [table.column(role) for role in SLOT_NUMBERS] if table.has(Role.ROW) else []
        pieces = [
            table.column(role) for role in CODE_PIECES if table.has(Role.RACK) and table.has(role)
        ]
        stock, face = table.columns(Role.STOCK), table.column(Role.PICK_FACE)
        usable = [column for column in stock if not cells.says_blocked(table.titles[column])]
        may_block = not table.is_plan_file and any(
            any(map(cells.says_blocked, {table.titles[column], *table.cells(column)}))
            for column in table.columns(Role.IGNORED)
        )
        if not all(piece_of(table.titles[column]) for column in pieces[1:]):
            names = ", ".join(column_name(table, column) for column in pieces)
            noter.doubt(f"The columns {names} are joined into the code, in this order.")
        for part_row in rows:
            index, row, part = part_row.number, part_row.cells, self._spellings[part_row.part]
            if part_row.column >= 0:
                places = self._occupied(table, part_row, noter)
            elif pieces:
                code = _joined(row[column].strip() for column in pieces)
                places = self._coded(code, part, index, pieces[0], noter)
                places += [p for c in coded for p in self._coded(row[c], part, index, c, noter)]
            elif numbered and (row[numbered[0]].strip() or row[numbered[1]].strip()):
                places = self._agreed([row[c] for c in numbered], part_row, coded, noter)
            else:
                places = [p for c in coded for p in self._coded(row[c], part, index, c, noter)]
            if not places and not any(row[c].strip() for c in (*coded, *pieces, *numbered[:2])):
                noter.left_out(f"{part} has no location.", index, -1, part)
            own = stock
            if part_row.column >= 0 and len(stock) == len(coded) > 1:  # lists side by side
                own = [stock[table.columns(Role.OCCUPANT).index(part_row.column)]]
            used_up = bool(own) and _is_used_up(row[column] for column in own)
            rank = _rank(row[face].strip(), table.titles[face]) if face >= 0 else 0
            held = not used_up and usable != stock and _is_used_up(row[c] for c in usable)
            if held or (may_block and is_blocked(table, row)):
                noter.doubt(
                    f"{part} is blocked here, so it is picked elsewhere if it can be.",
                    index,
                    -1,
                    part,
                )
                rank = math.inf
            self._lots += [_Lot(part, place, table, index, rank, used_up) for place in places]
        if len(self._areas) > 1:
            areas = some_of(
                (f"{quoted(area)} (row {row + 1})" for area, row in self._areas.items()), 6
            )
            noter.doubt(f"The codes lie in several areas, all taken as this floor: {areas}.")

    def _occupied(self, table: FoundTable, part_row: PartRow, noter: Noter) -> list[Place]:
        """A column of parts has its own column of codes, or is a position on the row's shelf."""
        columns, nth = (
            table.columns(Role.LOCATION),
            table.columns(Role.OCCUPANT).index(part_row.column),
        )
        column = columns[min(nth, len(columns) - 1)] if columns else -1
        code = part_row.cells[column]
        if table.has(Role.RACK):
            code = "-".join(part_row.cells[table.column(role)].strip() for role in CODE_PIECES[:3])
        if len(columns) <= 1:
            title = table.titles[part_row.column]
            code = f"{code.strip()}-{''.join(filter(str.isdecimal, title)) or nth + 1}"
        return self._coded(code, part_row.part, part_row.number, column, noter)

    def _coded(self, cell: str, part: str, index: int, column: int, noter: Noter) -> list[Place]:
        if not cell.strip():
            return []
        found = self._codes.read(cell)
        if found.area:
            self._areas.setdefault(found.area, index)
        for code in map(clean_text, found.unknown):
            reason = f"the location of {part}, {quoted(code)}, is an unknown code on this floor."
            if damage := cells.excel_damage(code):
                reason += f" Excel has changed it into {damage}."
            if any(map(str.isalnum, code)):
                noter.error(reason, index, column, part, code)
        for slot, *_ in found.places:
            if not self._floor.has_slot(slot):
                code = self._floor.code(slot)
                reason = f"the location of {part}, {quoted(code)}, is blocked on this floor."
                noter.error(reason, index, column, part, code)
        return [place for place in found.places if self._floor.has_slot(place[0])]

    def _agreed(
        self, numbers: list[str], part_row: PartRow, coded: list[int], noter: Noter
    ) -> list[Place]:
        """Where a row gives both, the code wins: it is what people edit."""
        part, index = part_row.part, part_row.number
        place = self._numbered(numbers)
        column = coded[0] if coded else -1
        code = clean_text(part_row.cells[column])
        if isinstance(place, str):
            if not code:
                noter.error(f"{part} has no location: {place}.", index, -1, part)
            return self._coded(code, part, index, column, noter)
        own = self._floor.code(place[0]) if code else ""
        if code == own:
            return [place]
        if not self._codes.read(code).places:
            reason = f"The location of {part}, {quoted(code)}, is an unknown code on this floor"
            reason += ", so its row and column are taken as those of the floor's grid."
            noter.doubt(reason, index, column, part, code)
            return [place]
        places = self._coded(code, part, index, column, noter)
        if places and not {*places[0]} & {*place}:
            other = f"its row, column, shelf and position name {own}"
            reason = f"The location of {part}, {code}, is taken, but {other}."
            noter.doubt(reason, index, -1, part, code, own)
        return [place] if places and len(places[0]) > 1 and place[0] in places[0] else places

    def _numbered(self, texts: list[str]) -> Place | str:
        """Or why there is none."""
        if all(map(str.isdecimal, texts)) and max(map(len, texts)) < 9:
            numbers = [*map(int, texts)]
        else:
            amounts = [amount_of(t) if t.strip() or at < 2 else 1.0 for at, t in enumerate(texts)]
            numbers = [int(a) for a in amounts if a is not None and a.is_integer()]
        if len(numbers) < len(texts):
            return "row, column, shelf and position must be whole numbers"
        row, column, shelf, position = numbers
        if (row, column) not in self._floor.bay_at:
            return f"there is no bay at {cell_name((row, column))}"
        rack, bay = self._floor.bay_at[row, column]
        slots = [Slot(rack.id, bay.number, shelf, position)]
        if not texts[3].strip():
            slots = [s for s in rack.slots(bay) if s.shelf == shelf or not texts[2].strip()]
        if slots and self._floor.has_slot(slots[0]):
            return tuple(slots)
        place = f"shelf {shelf}, position {position}"
        return f"the bay at {cell_name((row, column))} has no usable slot at {place}"

    def layout(self, widths: dict[str, int], notes: list[Note]) -> Layout:
        """`widths` are the slots of wide parts, by their keys."""
        lots = list(self._in_stock(notes))
        taken = {lot.place[0] for lot in lots if len(lot.place) == 1}
        slots: dict[str, dict[Slot, None]] = {lot.part: {} for lot in lots}
        vague = [lot for lot in lots if len(lot.place) > 1]
        for lot in sorted(lots, key=lambda lot: lot.rank):
            place = lot.place
            if len(place) > 1:
                free = [slot for slot in place if slot not in taken]
                place = tuple(free[: widths.get(name_key(lot.part), 1)]) or place[-1:]
                taken.update(place)
            for slot in place:
                slots[lot.part][slot] = None
                self._origins[slot] = lot
        if vague:
            reason = (
                f"No position is given for {counted(len(vague), 'location')}, so parts take the "
                "free ones of their shelf or bay in the order of the rows: "
                f"{some_of(lot.part for lot in vague)}."
            )
            notes.append(Note(Verdict.DOUBT, reason, vague[0].table, vague[0].row))
        return {part: tuple(own) for part, own in slots.items()}

    def _in_stock(self, notes: list[Note]) -> Iterator[_Lot]:
        """ERPs keep the row of a lot that is used up. A part with no stock keeps a free slot."""
        stocked = {lot.part for lot in self._lots if not lot.used_up}
        filled = {lot.place for lot in self._lots if not lot.used_up and len(lot.place) == 1}
        for lot in self._lots:
            if lot.used_up and (lot.part in stocked or lot.place in filled):
                why = "in stock elsewhere" if lot.part in stocked else "another part has its slot"
                reason = f"{lot.part} is used up here, and {why}."
                Noter(lot.table, notes).left_out(reason, lot.row, -1, lot.part)
            else:
                yield lot

    def review(self, layout: Layout, demand: Demand) -> list[Note]:
        """What is odd in `layout`, which holds what was read and is spelled like `demand`."""
        notes: list[Note] = []
        holders: dict[Slot, list[str]] = defaultdict(list)
        for part, slots in layout.items():
            for slot in slots:
                holders[slot].append(part)
        for slot, (first, *others) in holders.items():
            for other in others if slot in self._origins else ():
                lot, code = self._origins[slot], self._floor.code(slot)
                about = f"{code}: {first} and {other}"
                reason = f"Two parts are in the slot {about}."
                Noter(lot.table, notes).doubt(reason, lot.row, -1, about)
        if missing := [part for part in demand.picks if part not in layout]:
            reason = f"No location is given for {counted(len(missing), 'part')} on a BOM"
            notes.append(Note(Verdict.DOUBT, f"{reason}: {some_of(missing, 10)}."))
        if stock := sorted(part for part in layout if part not in demand.picks):
            reason = f"Stock that is on no BOM keeps its space ({counted(len(stock), 'part')})"
            notes.append(Note(Verdict.REMARK, f"{reason}: {some_of(stock)}."))
        return notes


def _is_reserve(table: FoundTable, column: int) -> tuple[bool, bool]:
    """By its title, and by its gaps."""
    texts = table.cells(column)
    gaps = 2 * sum(map(bool, texts)) < len(texts)
    return bool(RESERVE.search(table.titles[column])), gaps


def _joined(pieces: Iterable[str]) -> str:
    """A gap in the middle must not let a position pass for a shelf."""
    return "-".join(
        piece or "blank" for piece in "\n".join(pieces).rstrip().split("\n")
    ).removeprefix("blank")


def _is_used_up(stock: Iterable[str]) -> bool:
    return max((amount for amount in map(amount_of, stock) if amount is not None), default=1) <= 0


def _rank(mark: str, title: str) -> float:
    if PRIORITY.search(title):
        return amount_of(mark) or sys.maxsize
    if RESERVE.match(mark):
        return 2
    return 1 if not mark or cells.is_no(mark) else 0
