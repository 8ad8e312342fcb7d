"""A list of parts with their details, or a stock list with their reels and locations."""

from collections.abc import Sequence
from functools import partial

from kitgui.files.importing.columns.sample import Sample, give, usual_amount
from kitgui.files.importing.gathered import SHOWN_ROWS, Gathered, Result
from kitgui.files.importing.notes import Noter
from kitgui.files.importing.roles import CODE_PIECES, NAMING, PERIOD_COUNTS, Role
from kitgui.files.importing.stock.columns import REEL, as_stock_list, code_columns, names_racks
from kitgui.files.importing.stock.rows import PartRow, details_of, listed_parts
from kitgui.files.importing.table import SCHEDULES, FoundTable, TableKind
from kitgui.files.importing.text.location_codes import code_book
from kitgui.files.importing.text.vocabulary import has
from kitgui.model.demand import name_key
from kitgui.model.demand_edits import Details
from kitgui.model.stock import location_text
from kitgui.model.words import counted

NAME = "a list of parts or their locations"
STORAGE = (Role.LOCATION, Role.SLOTS, Role.STORAGE_CLASS, Role.MOISTURE)
ROLES: tuple[Role, ...] = (
    *(*NAMING, Role.FOOTPRINT, *STORAGE, Role.REEL, Role.STOCK, Role.DATE_CODE, Role.STATUS),
    *(*CODE_PIECES, Role.ROW, Role.COLUMN, Role.PICK_FACE, Role.OCCUPANT),
)
NEEDS: dict[str, tuple[Role, ...]] = {"part numbers": (*NAMING, Role.OCCUPANT)}


def propose(sample: Sample) -> FoundTable | None:
    coded = code_columns(sample)
    if not sample.having(Role.LOCATION):
        give(Role.LOCATION, [column for column in coded if column.role is Role.IGNORED][:1])
    bom, named = sample.read_as(TableKind.BOM), sample.having(*NAMING, Role.PART_COUNT)
    if bom.has(Role.BOARD, Role.DESIGNATORS, Role.LEVEL):
        return None
    stored = bom.has(Role.ROW, *STORAGE[:3]) or (bom.has(Role.MOISTURE) and not bom.count_columns)
    stored = bool(named) and (stored or names_racks(sample))
    stock = as_stock_list(bom, sample.known) if stored or sample.known.codes else bom
    placed = stock.kind is TableKind.PARTS
    if bom.has(Role.VARIANT):
        if stock.has(Role.RACK):
            lettered = bom.roles[stock.column(Role.RACK)] is not Role.VARIANT
            taken, other = (stock, bom) if lettered else (bom, stock)
            return taken.or_else(other, "Its columns of numbers join into codes of the floor.")
    elif (placed or stored) and (_is_stock(sample) or stock.has(Role.REEL) or not named):
        return stock if placed else bom.of_kind(TableKind.PARTS)
    elif placed and (coded or stock.has(Role.RACK)):
        return bom.or_else(stock, "It has both small quantities and locations.")
    return None


def _is_stock(sample: Sample) -> bool:
    """A stock list may have quantities too, but they are whole reels."""
    counts, source = sample.first(Role.QUANTITY), sample.table.source
    if not (counts and counts.meaning) or usual_amount(counts) >= REEL:
        return True
    return has("stock file", f"{source.path.stem} {source.sheet.name}")


def adopt(table: FoundTable) -> FoundTable:
    swaps = {Role.BOARD: Role.PART} | dict.fromkeys(PERIOD_COUNTS, Role.VARIANT)
    return table.recast(swaps) if table.kind in SCHEDULES else table


def read(table: FoundTable, noter: Noter, gathered: Gathered) -> Result:
    known = {*map(name_key, () if table.is_plan_file else gathered.scenario.stored_parts)}
    rows = list(listed_parts(table, noter, lambda name: name_key(name) in known))
    before = len(gathered.reels.listed)
    gather(table, rows, noter, gathered)
    reels = [own.reel for own in gathered.reels.listed[before:]]
    parts, taken = counted(len({r.part for r in rows}), "part"), ((r[0], "", r.part) for r in rows)
    if not table.has_places:
        details = [(r.part, gathered.details.get(r.part, Details())) for r in rows[:SHOWN_ROWS]]
        shown = [{"part": part, **found._asdict()} for part, found in details]
        return Result(f"the details of {parts}", shown, taken)
    where = partial(location_text, gathered.scenario.floor)
    shown = [
        {"reel": r.id, "part": r.part, "location": r.line or where(r.location)}
        | {"quantity": r.quantity, "date": r.made and str(r.made), "hold": r.hold}
        for r in reels[:SHOWN_ROWS]
    ]
    places = counted(len(reels), "reel" if table.has(Role.REEL) else "location")
    return Result(f"{places} of {parts}", shown, taken)


def gather(table: FoundTable, rows: Sequence[PartRow], noter: Noter, gathered: Gathered) -> None:
    """A BOM may say these things of its parts too."""
    floor, details = gathered.scenario.floor, gathered.details
    columns = table.columns(Role.DESCRIPTION, *STORAGE[1:])
    for row in (row for row in rows if any(map(row.cells.__getitem__, columns))):
        details[row.part] = details_of(table, row, noter).over(details.get(row.part, Details()))
    codes = (code_book(floor).read(cell) for cell in table.cells(table.column(Role.LOCATION)))
    if table.has_places and (table.kind is TableKind.PARTS or any(code.places for code in codes)):
        gathered.reels.read(table, rows, noter)
