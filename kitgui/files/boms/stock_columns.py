"""The columns of a table that says where parts are, found by the codes and parts in them."""

import re
from dataclasses import replace
from itertools import islice, permutations

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.columns.sample import is_count
from kitgui.files.boms.evidence import Evidence, share
from kitgui.files.boms.location_codes import CodeBook
from kitgui.files.boms.notes import column_name, quoted
from kitgui.files.boms.table import CODE_PIECES, NAMING, SLOT_NUMBERS, FoundTable, Role, TableKind
from kitgui.files.boms.titles import Hint, meaning

RESERVE = re.compile(
    r"(?i)overflow|reserve|bulk|back.?up|second|2nd|spare|alt|extra|other|over.?stock"
)
PICK_FACE = re.compile(r"(?i)default|primary|pick|fixed|main|home|preferred|standard")
PRIORITY = re.compile(r"(?i)prio")
_FORMER = re.compile(r"(?i)\b(old|prev(ious)?|former|from|was|alter?|ancien\w*|von)\b|旧|原")
_FUTURE = re.compile(r"(?i)\b(new|proposed|planned|target|future|suggested|to|neuer?|nach)\b|新")
_STOCK = re.compile(
    r"(?i)stock|balance|unrestricted|blocked|inspection|remaining|on.?hand|bestand|avail|库存"
)
_NO_STOCK = re.compile(r"(?i)min|max|order|safety|reserved|alloc|value|price|\bid\b|pack|per\b")
_COUNTS = (Role.QUANTITY, Hint.STOCK, Hint.NAMED_QUANTITY, Hint.BATCH_QUANTITY)
_PIECE_TITLES = {
    Role.RACK: "rack|aisle|regal|rayonnage|estanter[ií]a|стеллаж|货架",
    Role.BAY: "bay|section|feld|travée|секция",
    Role.SHELF: "shelf|level|tier|ebene|boden|étagère|niveau|полка|层",
    Role.POSITION: "position|pos|slot|place|platz",
}
_KEPT = (*NAMING, Role.SLOTS, Role.STORAGE_CLASS, Role.LOCATION, *SLOT_NUMBERS)
_SAMPLE_ROWS = 12


def as_stock_list(table: FoundTable, evidence: Evidence) -> FoundTable:
    """Not imported if it has no columns for places."""
    if next(table.rows(), None) is None:
        return table
    table = table.recast({role: Role.IGNORED for role in Role if role not in _KEPT})
    table = replace(table, kind=TableKind.PARTS, reason="", rival=None)
    coded = code_columns(table, evidence.codes)
    if coded:
        table = _with_codes(table, coded)
    table = _with_parts(table, evidence, coded)
    whole = bool(coded) and _names_slots(table, coded[0], evidence.codes)
    reserves = [column for column in coded if RESERVE.search(table.titles[column])]
    if evidence.codes and (not whole or reserves == coded):
        table = _with_pieces(table, evidence.codes)
        for column in reserves:
            table = table.with_role(column, Role.LOCATION)
    table = _with_occupants(table, to_shelf=not (whole or table.has(Role.POSITION, Role.ROW)))
    if not table.has_places:
        return table.skipped(_why_no_places(table, evidence))
    return _asked_about_codes(_with_stock(table))


def _why_no_places(table: FoundTable, evidence: Evidence) -> str:
    advice = "List each part on a row, with its code in a Location column"
    columns, is_part = range(len(table.roles)), evidence.is_part(table)
    rows = table.source.sheet.rows[: min(table.end, table.header + 200)]
    texts = ([cell.strip() for cell in row if cell.strip()] for row in rows)
    lone = [own[0] for own in texts if len(own) == 1 and len(own[0]) > 3]
    for heading in lone if len(lone) > 1 else ():
        codes = (heading, heading.partition(" ")[2])  # "Bin: A-01-1"
        if not is_part(heading) and any(evidence.codes.read(code).places for code in codes):
            return f"its locations are heading rows, such as {quoted(heading)}. {advice}"
    if sum(share(table, column, is_part) >= 0.5 for column in columns) > 1:
        return f"it is a grid of parts, with no column of location codes. {advice}"
    return "it has neither a location column nor row, column, shelf and position"


def code_columns(table: FoundTable, codes: CodeBook) -> list[int]:
    """Those with codes of the floor. A small number is a code only under a title that says so."""

    def holds_codes(column: int) -> bool:
        titled = meaning(table.titles[column]) is Role.LOCATION
        texts = [text for text in table.glimpse(column) if not cells.is_placeholder(text)]
        found = [codes.read(text).places for text in texts[:20] if titled or not is_count(text)]
        if titled:
            return any(found)
        return 2 * sum(map(bool, found)) > len(texts[:20])

    free = (Role.IGNORED, Role.LOCATION, Role.POSITION, Role.SHELF, Role.DESIGNATORS, *NAMING)
    columns = (column for column, role in enumerate(table.roles) if role in free)
    found = [*filter(holds_codes, columns)] if codes else []
    # Parts may be numbered like slots.
    return [column for column in found if table.roles[column] is not Role.PART] or found


def _with_codes(table: FoundTable, coded: list[int]) -> FoundTable:
    """Of an old and a new location, the new; of today's and a proposed one, today's."""
    titles = [re.sub(r"[\W_]", " ", title) for title in table.titles]
    for passed in (_FORMER, _FUTURE):
        coded = [column for column in coded if not passed.search(titles[column])] or coded
    table = table.recast({Role.LOCATION: Role.IGNORED})
    for column in coded:
        table = table.with_role(column, Role.LOCATION)
    return table


def _with_parts(table: FoundTable, evidence: Evidence, coded: list[int]) -> FoundTable:
    is_part = evidence.is_part(table)
    columns = [
        column
        for column, title in enumerate(table.titles)
        if table.roles[column] in (Role.IGNORED, *NAMING)
        and meaning(title) not in _COUNTS
        and column not in coded
    ]
    shares = {column: share(table, column, is_part) for column in columns}
    best = max(shares, key=lambda c: (shares[c], table.roles[c] is Role.PART), default=-1)
    if shares.get(best):
        table = table.with_role(best, Role.PART)
    elif not table.has(*NAMING):
        numbers = [c for c in columns if share(table, c, cells.looks_like_code) > 0.6]
        table = table.with_role(numbers[0], Role.PART) if numbers else table
    return table


def _with_occupants(table: FoundTable, *, to_shelf: bool) -> FoundTable:
    """Lists side by side, or a column for each position of a shelf."""
    columns = [c for c, role in enumerate(table.roles) if role in (Role.IGNORED, *NAMING)]
    part, bare = table.column(Role.PART), [re.sub(r"[\W\d_]", "", t) for t in table.titles]
    alike = [c for c in columns if part >= 0 and table.titles[c] and bare[c] == bare[part]]
    places = table.columns(Role.LOCATION)
    if len(alike) > 1 and (len(alike) == len(places) or (to_shelf and len(places) < 2)):
        table = table.recast(dict.fromkeys(NAMING, Role.IGNORED))
        for column in alike:
            table = table.with_role(column, Role.OCCUPANT)
    return table


def _names_slots(table: FoundTable, column: int, codes: CodeBook) -> bool:
    """Rather than whole shelves or bays."""
    return any(len(p) == 1 for text in table.glimpse(column) for p in codes.read(text).places)


def _with_pieces(table: FoundTable, codes: CodeBook) -> FoundTable:
    """Rack, bay, shelf and position in the columns that, joined, give the floor's codes."""
    titled = {
        column: role
        for column, title in enumerate(table.titles)
        for role, words in _PIECE_TITLES.items()
        if re.fullmatch(rf"({words})\W*(no|nr|number|name|id)?\W*", title, re.IGNORECASE)
    }
    if table.has(Role.ROW) and Role.RACK not in titled.values():
        return table
    short = [
        column
        for column, role in enumerate(table.roles)
        if role in (Role.IGNORED, Role.LOCATION, *SLOT_NUMBERS)
        and table.glimpse(column)
        and (column in titled or meaning(table.titles[column]) not in (*_COUNTS, Hint.OTHER))
        and share(table, column, lambda text: len(text) < 12) > 0.8
    ]
    short = sorted(short, key=lambda column: column not in titled)[:6]
    rows = [row for _, row in islice(table.rows(), _SAMPLE_ROWS)]

    def merit(order: tuple[int, ...]) -> tuple[int, int, int, bool]:
        ranks = [CODE_PIECES.index(titled[column]) for column in order if column in titled]
        if ranks != sorted(ranks):
            return 0, 0, 0, False
        hits = sum(bool(codes.place(" ".join(row[column] for column in order))) for row in rows)
        return len(ranks) * bool(hits), hits, len(order), list(order) == sorted(order)

    best = max((o for size in (2, 3, 4) for o in permutations(short, size)), key=merit, default=())
    if not merit(best)[1] or (merit(best)[0] < 2 and 2 * merit(best)[1] <= len(rows)):
        return table
    table = table.recast(dict.fromkeys((Role.LOCATION, *SLOT_NUMBERS), Role.IGNORED))
    roles = [titled.get(column) for column in best[1:]]
    known = None not in roles and Role.RACK not in roles and len({*roles}) == len(roles)
    for column, role in zip(best, [Role.RACK, *roles] if known else CODE_PIECES, strict=False):
        table = table.with_role(column, role or Role.IGNORED)
    return table


def is_titled_piece(title: str) -> bool:
    return bool(re.search("|".join(_PIECE_TITLES.values()), title, re.IGNORECASE))


def _with_stock(table: FoundTable) -> FoundTable:
    for column in table.columns(Role.IGNORED):
        title, texts = table.titles[column], table.glimpse(column)
        numeric = share(table, column, lambda text: amount_of(text) is not None) > 0.5
        flag = cells.says_blocked(title) and {*texts} <= {"0", "1"}
        if numeric and is_stock_title(title) and not flag:
            table = table.with_role(column, Role.STOCK)
        elif not table.has(Role.PICK_FACE) and _marks_pick_faces(title, texts):
            table = table.with_role(column, Role.PICK_FACE)
    return table


def is_stock_title(title: str) -> bool:
    return bool(meaning(title) in _COUNTS or _STOCK.search(title)) and not _NO_STOCK.search(title)


def _marks_pick_faces(title: str, texts: list[str]) -> bool:
    if PRIORITY.search(title):
        return all(map(is_count, texts))
    if PICK_FACE.search(title):
        return all(cells.is_yes(text) or cells.is_no(text) for text in texts) and bool(texts)
    kinds = [text for text in texts if RESERVE.match(text) or PICK_FACE.match(text)]
    return len(texts) < 5 and any(map(RESERVE.match, kinds)) and 2 * len(kinds) >= len(texts)


def _asked_about_codes(table: FoundTable) -> FoundTable:
    """A second column of codes is a second reel only if its title, or its gaps, say so."""
    first, *others = table.columns(Role.LOCATION) or [-1]
    for column in () if table.has(Role.OCCUPANT) else others:
        title = table.titles[column]
        pairs = [(row[first].strip(), row[column].strip()) for _, row in table.rows()]
        explained = (
            RESERVE.search(title) or re.search(r"\d", title) or RESERVE.search(table.titles[first])
        )
        if (
            not explained
            and all(b for _, b in pairs)
            and not all(a in b or b in a for a, b in pairs)
        ):
            cause = (
                f"The column {column_name(table, column)} may hold second reels, or other places."
            )
            return table.or_else(table.with_role(column, Role.IGNORED), cause)
    return table
