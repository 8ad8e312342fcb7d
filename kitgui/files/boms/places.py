"""Where a table says that its parts are, and what is amiss with that."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.notes import Note, Noter, Verdict, quoted
from kitgui.files.boms.part_lists import PartRow
from kitgui.files.boms.table import SLOT_NUMBERS, Role, Table
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.demand import Demand, clean_text, name_key
from kitgui.model.demand_edits import Spellings
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout
from kitgui.model.words import cell_name, counted, some_of

_PATH_STEP = re.compile(r"\s*(?:/|\\|→|->|>|::)\s*")


class CodeBook:
    """Finds the slot of a location code, however the ERP pads and punctuates it."""

    def __init__(self, floor: Floor) -> None:
        self._floor = floor

    @cached_property
    def _exact(self) -> Mapping[str, Slot | None]:
        return _unique((name_key(self._floor.code(slot)), slot) for slot in self._floor.slots)

    @cached_property
    def _loose(self) -> Mapping[str, Slot | None]:
        return _unique((_loosened(code), slot) for code, slot in self._exact.items() if slot)

    def slot(self, code: str) -> Slot | None:
        key = name_key(code)
        if key in self._exact:
            return self._exact[key]
        steps = _PATH_STEP.split(key)[-12:]  # "Stores/Rack A/A-01-1-1"
        tails = (_loosened(" ".join(steps[start:])) for start in range(len(steps)))
        return next(filter(None, map(self._loose.get, tails)), None)


def _unique(pairs: Iterable[tuple[str, Slot]]) -> dict[str, Slot | None]:
    found: dict[str, Slot | None] = {}
    for key, slot in pairs:
        found[key] = None if key in found else slot
    return found


def _loosened(code: str) -> str:
    return " ".join(piece.lstrip("0") or "0" for piece in re.findall(r"\d+|[^\W\d_]+", code))


def _further_columns(table: Table, first: int) -> list[int]:
    """Location 2 beside Location 1, or Part-DB's column for each lot."""
    bare = [re.sub(r"[\W\d]", "", title) for title in table.titles]
    alike = (n for n, title in enumerate(bare) if first >= 0 and title and title == bare[first])
    return [column for column in alike if table.titles[column] != table.titles[first]]


class PlaceReader:
    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self._codes = CodeBook(floor)
        self._spellings = Spellings()
        self._places: dict[str, dict[Slot, tuple[Table, int]]] = defaultdict(dict)

    @property
    def layout(self) -> Layout:
        return {part: tuple(slots) for part, slots in self._places.items()}

    def read(self, table: Table, rows: Sequence[PartRow], noter: Noter) -> None:
        column = table.column(Role.LOCATION)
        numbered = [table.column(role) for role in SLOT_NUMBERS]
        further = _further_columns(table, column)
        for index, name, row in self._stocked(table, rows, noter):
            part = self._spellings[name]
            code, numbers = clean_text(row[column]), [row[at] for at in numbered]
            by_numbers = self._numbered_slot(numbers) if any(map(str.strip, numbers[:2])) else ""
            if isinstance(by_numbers, Slot):
                slots = [self._agreed_slot(by_numbers, code, part, index, noter)]
            elif code:
                slots = self._coded_slots(row[column], part, index, column, noter)
            else:
                slots = []
                noter.left_out(f"{part} has no location{by_numbers and ': '}{by_numbers}.", index)
            for other in further:
                slots += self._coded_slots(row[other], part, index, other, noter)
            for slot in slots:
                self._places[part].setdefault(slot, (table, index))

    def _stocked(self, table: Table, rows: Sequence[PartRow], noter: Noter) -> Iterator[PartRow]:
        """ERPs keep the row of a lot that is used up. A part with no stock keeps its slot."""
        counts = [
            c for c, t in enumerate(table.titles) if meaning(t) in (Role.QUANTITY, Hint.STOCK)
        ]
        empty = {i for i, _, row in rows if counts and all(amount_of(row[c]) == 0 for c in counts)}
        stocked = {self._spellings[name] for index, name, _ in rows if index not in empty}
        for index, name, row in rows:
            if index in empty and self._spellings[name] in stocked:
                noter.left_out(f"{name} is used up here, and in stock elsewhere.", index)
            else:
                yield index, name, row

    def _agreed_slot(self, slot: Slot, code: str, part: str, index: int, noter: Noter) -> Slot:
        """Where a row gives both, the code wins: it is what people edit."""
        own = self._floor.code(slot)
        coded = slot if code in ("", own) else self._codes.slot(code) or slot
        if coded != slot:
            other = f"its row, column, shelf and position name {own}"
            noter.doubt(f"The location of {part}, {code}, is taken, but {other}.", index)
        return coded

    def _coded_slots(
        self, cell: str, part: str, index: int, column: int, noter: Noter
    ) -> list[Slot]:
        if whole := self._codes.slot(cell):
            return [whole]
        slots = []
        for code in filter(None, map(clean_text, re.split("[,;|\n]", cell))):
            if slot := self._codes.slot(code):
                slots.append(slot)
                continue
            reason = f"the location of {part}, {quoted(code)}, is an unknown code on this floor."
            if damage := cells.excel_damage(code):
                reason += f" Excel has changed it into {damage}."
            noter.left_out(reason, index, column)
        return slots

    def _numbered_slot(self, texts: list[str]) -> Slot | str:
        """Or why there is none. A shelf or position that is not given is the first."""
        amounts = [
            amount_of(text) if text.strip() or at < 2 else 1.0 for at, text in enumerate(texts)
        ]
        numbers = [int(amount) for amount in amounts if amount is not None and amount.is_integer()]
        if len(numbers) < len(texts):
            return "row, column, shelf and position must be whole numbers"
        row, column, shelf, position = numbers
        if (row, column) not in self._floor.bay_at:
            return f"there is no bay at {cell_name((row, column))}"
        rack, bay = self._floor.bay_at[row, column]
        slot = Slot(rack.id, bay.number, shelf, position)
        if self._floor.has_slot(slot):
            return slot
        place = f"shelf {shelf}, position {position}"
        return f"the bay at {cell_name((row, column))} has no usable slot at {place}"

    def review(self, layout: Layout, demand: Demand) -> list[Note]:
        """What is odd in `layout`, which holds what was read and is spelled like `demand`."""
        notes = []
        origins = {name_key(part): places for part, places in self._places.items()}
        holders: dict[Slot, str] = {}
        for part, slots in layout.items():
            origin = origins.get(name_key(part), {})
            slots = tuple(filter(self._floor.has_slot, slots))
            if origin and len(slots) > demand.part(part).slots:
                codes = some_of(map(self._floor.code, slots), 5)
                reason = f"{part} is in several slots: {codes}. It is picked at the first."
                notes.append(Note(Verdict.DOUBT, reason, *origin.get(slots[-1], ())))
            for slot in slots:
                if (other := holders.setdefault(slot, part)) != part:
                    reason = (
                        f"Two parts are in the slot {self._floor.code(slot)}: {other} and {part}."
                    )
                    notes.append(Note(Verdict.DOUBT, reason, *origin.get(slot, ())))
        if missing := [part for part in demand.picks if part not in layout]:
            reason = f"No location is given for {counted(len(missing), 'part')} on a BOM"
            notes.append(Note(Verdict.DOUBT, f"{reason}: {some_of(missing, 10)}."))
        if stock := sorted(part for part in layout if part not in demand.picks):
            reason = f"Stock that is on no BOM keeps its space ({counted(len(stock), 'part')})"
            notes.append(Note(Verdict.REMARK, f"{reason}: {some_of(stock)}."))
        return notes
