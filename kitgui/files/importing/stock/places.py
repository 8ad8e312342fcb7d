"""Where a table says that its parts are, and what is amiss with that."""

from collections.abc import Iterable

from kitgui.files.importing.columns.sample import Sample
from kitgui.files.importing.notes import Noter, column_name, quoted
from kitgui.files.importing.roles import CODE_PIECES, SLOT_NUMBERS, Role
from kitgui.files.importing.stock.columns import piece_of
from kitgui.files.importing.stock.rows import PartRow
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.location_codes import code_book
from kitgui.files.importing.text.vocabulary import has
from kitgui.model.demand import clean_text
from kitgui.model.floor import Floor, Slot
from kitgui.model.words import cell_name, some_of

Place = tuple[Slot, ...] | str  # slots, or the name of a place that is not on the floor


class PlaceReader:
    """Finds the places that the rows of one table name."""

    def __init__(self, table: FoundTable, floor: Floor, noter: Noter) -> None:
        self._table, self._floor, self._codes, self._noter = table, floor, code_book(floor), noter
        self._areas: dict[str, int] = {}  # the first row of each
        # A reserve, which goes last, is known by its title or its gaps.
        columns = Sample(table, kept=Role).having(Role.LOCATION)
        columns.sort(key=lambda column: (has("reserve", column.title), column.fill < 0.5))
        self._columns = [column.index for column in columns]
        self._numbers = [*map(table.column, SLOT_NUMBERS)] if table.has(Role.ROW) else []
        self._pieces = table.columns(*CODE_PIECES) if table.has(Role.RACK) else []
        self.is_detailed = table.has(Role.REEL, Role.STOCK, Role.DATE_CODE, Role.STATUS)
        if not all(piece_of(table.titles[column]) for column in self._pieces[1:]):
            names = ", ".join(column_name(table, column) for column in self._pieces)
            noter.doubt(f"The columns {names} are joined into the code, in this order.")

    def places(self, part_row: PartRow) -> list[Place]:
        index, part, row, _ = part_row
        coded, pieces, numbers = self._columns, self._pieces, self._numbers
        if part_row.column >= 0:
            return self._occupied(part_row)
        if not pieces and numbers and (row[numbers[0]].strip() or row[numbers[1]].strip()):
            return self._agreed([row[column] for column in numbers], part_row)
        codes = {column: row[column] for column in coded}
        if pieces:
            codes = {pieces[0]: _joined(row[column].strip() for column in pieces)} | codes
        places = [p for at, code in codes.items() for p in self._coded(code, part, index, at)]
        if not places and not any(map(str.strip, codes.values())):
            if self.is_detailed:
                return [""]
            self._noter.left_out(f"{part} has no location.", index, -1, part)
        return places

    def doubt_areas(self) -> None:
        if len(self._areas) > 1:
            areas = (f"{quoted(area)} (row {row + 1})" for area, row in self._areas.items())
            reason = "The codes lie in several areas, all taken as this floor"
            self._noter.doubt(f"{reason}: {some_of(areas, 6)}.")

    def _occupied(self, part_row: PartRow) -> list[Place]:
        """A column of parts has its own column of codes, or is a position on the row's shelf."""
        table, columns = self._table, self._table.columns(Role.LOCATION)
        nth = table.columns(Role.OCCUPANT).index(part_row.column)
        column = columns[min(nth, len(columns) - 1)] if columns else -1
        code = part_row.cells[column]
        if table.has(Role.RACK):
            code = "-".join(part_row.cells[table.column(role)].strip() for role in CODE_PIECES[:3])
        if len(columns) <= 1:
            title = table.titles[part_row.column]
            code = f"{code.strip()}-{''.join(filter(str.isdecimal, title)) or nth + 1}"
        return self._coded(code, part_row.part, part_row.number, column)

    def _coded(self, cell: str, part: str, index: int, column: int) -> list[Place]:
        found, places = self._codes.read(cell), list[Place]()
        if found.area and cells.says_hold(found.area):  # such as MRB/A-01-1-1
            return [clean_text(cell)]
        if found.area:
            self._areas.setdefault(found.area, index)
        for place in found.places:
            if self._floor.has_slot(place[0]):
                places.append(place)
            else:
                code = self._floor.code(place[0])
                places += self._lost(code, "is blocked", part, index, column)
        for code in (clean_text(code) for code in found.unknown if any(map(str.isalnum, code))):
            if not (self._codes and (self._codes.resembles(code) or cells.excel_damage(code))):
                places.append(code)
            else:
                places += self._lost(code, "is an unknown code", part, index, column)
        return places

    def _lost(self, code: str, fault: str, part: str, index: int, column: int) -> list[Place]:
        """The reel is kept as elsewhere: its rack may yet be added to the floor."""
        reason = f"location of {part}, {quoted(code)}, {fault} on this floor."
        if damage := cells.excel_damage(code):
            reason += f" Excel has changed it into {damage}."
        advice = "If it is mistyped, correct it: until then the reel is in no plan."
        self._noter.doubt(f"The {reason} {advice}", index, column, part, code)
        return [code]

    def _agreed(self, numbers: list[str], part_row: PartRow) -> list[Place]:
        """Where a row gives both, the code wins: it is what people edit."""
        part, index, noter = part_row.part, part_row.number, self._noter
        place = self._numbered(numbers)
        column = [*self._columns, -1][0]
        code = clean_text(part_row.cells[column])
        if isinstance(place, str):
            if not code:
                noter.error(f"{part} has no location: {place}.", index, -1, part)
            return self._coded(code, part, index, column)
        own = self._floor.code(place[0]) if code else ""
        if code == own:
            return [place]
        if not self._codes.read(code).places:
            reason = f"The location of {part}, {quoted(code)}, is an unknown code on this floor"
            reason += ", so its row and column are taken as those of the floor's grid."
            noter.doubt(reason, index, column, part, code)
            return [place]
        places = self._coded(code, part, index, column)
        if places and not {*places[0]} & {*place}:
            other = f"its row, column, shelf and position name {own}"
            reason = f"The location of {part}, {code}, is taken, but {other}."
            noter.doubt(reason, index, -1, part, code, own)
        return [place] if places and len(places[0]) > 1 and place[0] in places[0] else places

    def _numbered(self, texts: list[str]) -> tuple[Slot, ...] | str:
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


def _joined(pieces: Iterable[str]) -> str:
    """A gap in the middle must not let a position pass for a shelf."""
    texts = "\n".join(pieces).rstrip().split("\n")
    return "-".join(piece or "blank" for piece in texts).removeprefix("blank")
