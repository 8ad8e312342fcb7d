"""The columns of a table that says where parts are, found by the codes and parts in them."""

import re
from itertools import permutations

from kitgui.files.importing.columns.sample import Column, Known, Sample, give, usual_amount
from kitgui.files.importing.judging import LIKELY, Merits, judged
from kitgui.files.importing.notes import column_name, quoted
from kitgui.files.importing.roles import CODE_PIECES, NAMING, SLOT_NUMBERS, Role
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of, is_count, is_measure
from kitgui.files.importing.text.titles import COUNT_TITLES, Hint, meaning
from kitgui.files.importing.text.vocabulary import has, pattern, starts
from kitgui.model.dates import DateColumn, is_date

_COUNTS = (*COUNT_TITLES, Hint.STOCK)
_KEPT = (*NAMING, Role.SLOTS, Role.STORAGE_CLASS, Role.MOISTURE, Role.LOCATION, *SLOT_NUMBERS)
_PLACES = (Role.LOCATION, Role.ROW, Role.RACK)
_SAMPLE_ROWS = 12
REEL = 50  # so many of a part beside a location are its stock


def as_stock_list(table: FoundTable, known: Known, *, surely: bool = False) -> FoundTable:
    """Not imported if it has no columns for places. If it `surely` is one, any may hold them."""
    if next(table.rows(), None) is None:
        return table
    sample = Sample(table, known, _KEPT)
    if coded := code_columns(sample):
        give(Role.IGNORED, sample.having(Role.LOCATION))
        give(Role.LOCATION, _of_today(coded))
    give(Role.REEL, [c for c in sample.free(Role.REEL) if c.filled and not _are_sizes(c)][:1])
    parts = _find_parts(sample, coded)
    cells_read = (known.codes.read(text) for column in coded[:1] for text in column.labels)
    whole = any(len(place) == 1 for cell in cells_read for place in cell.places)  # not shelves
    reserves = [column for column in coded if has("reserve", column.title) or column.fill < 0.5]
    if known.codes and (not whole or reserves == coded):
        _find_pieces(sample)
        give(Role.LOCATION, reserves)
    elif names_racks(sample) and not (known.codes or sample.having(Role.LOCATION)):
        for column in sample.unused():
            column.role = piece_of(column.title) or column.role
    _find_occupants(sample, to_shelf=not (whole or sample.having(Role.POSITION, Role.ROW)))
    _find_stock(sample)
    _find_reel_facts(sample)
    table = sample.read_as(TableKind.PARTS)
    if table.has_places or surely:
        parts = {} if table.has(Role.OCCUPANT) else parts
        table = judged(table, {Role.PART: parts} | _untitled_merits(sample, table))
    if not any(sample.columns[column].labels for column in table.columns(*_PLACES)):
        return sample.read_as(TableKind.PARTS).skipped(_why_no_places(sample))
    return (table if table.alternative else _asked_about_codes(table)).asked_about_dates()


def _untitled_merits(sample: Sample, table: FoundTable) -> dict[Role, Merits]:
    """Places and IDs tell apart the rows of a part, and stock is large numbers that vary."""
    part = sample.first(Role.PART)
    untitled = [c for c in sample.free(None) if c.fill > 0.5 and not c.mostly(is_date)]
    merits = {role: {-1: 0.0} for role in (Role.LOCATION, Role.STOCK, Role.REEL)}
    for column in (column for column in untitled if part and not column.numbers_lines()):
        apart = part and part.variety < 1 and len({*zip(part.texts, column.texts, strict=True)})
        if column.mostly(is_measure):
            varied = column.labels[1:] and not has("no stock title", column.title)
            large = usual_amount(column) >= REEL
            if varied and column.share(str.isdecimal) > 0.8 and (large or not table.has_places):
                merits[Role.STOCK][column.index] = 1 if large and "0" in column.labels else LIKELY
        elif apart and column.variety == column.share(cells.looks_like_code) == 1:
            merits[Role.REEL][column.index] = LIKELY
        elif (apart or 0) > 0.9 * len(column.texts) or has("store title", column.title):
            merits[Role.LOCATION][column.index] = LIKELY
    if part and part.variety < 1:  # else an ID may number the parts
        merits[Role.REEL] |= {c.index: 1 for c in sample.titled("reel id title") if c.variety > 0.9}
    taken = {*table.roles, *[Role.LOCATION] * table.has_places}
    return {role: own for role, own in merits.items() if role not in taken}


def _are_sizes(column: Column) -> bool:
    """Under Reel there may stand 7 and 13, or yes and no."""
    return column.variety < 0.6 and (len(column.filled) > 9 or column.share(cells.is_mark) == 1)


def _why_no_places(sample: Sample) -> str:
    advice = "List each part on a row, with its code in a Location column"
    table, is_part, codes = sample.table, sample.known.is_part, sample.known.codes
    rows = table.source.sheet.rows[: min(table.end, table.header + 200)]
    texts = ([cell.strip() for cell in row if cell.strip()] for row in rows)
    lone = [own[0] for own in texts if len(own) == 1 and len(own[0]) > 3]
    for heading in lone if len(lone) > 1 else ():
        ways = (heading, heading.partition(" ")[2])  # "Bin: A-01-1"
        if not is_part(heading) and any(codes.read(code).places for code in ways):
            return f"its locations are heading rows, such as {quoted(heading)}. {advice}"
    if sum(column.mostly(is_part) for column in sample.columns) > 1:
        return f"it is a grid of parts, with no column of location codes. {advice}"
    if empty := sample.first(*_PLACES):
        return f"its location column {column_name(table, empty.index)} is empty"
    return "it has neither a location column nor row, column, shelf and position"


def code_columns(sample: Sample) -> list[Column]:
    """Those with codes of the floor. A small number is a code only under a title that says so."""
    codes = sample.known.codes

    def holds_codes(column: Column) -> bool:
        titled, texts = meaning(column.title) is Role.LOCATION, [*dict.fromkeys(column.filled)][:20]
        found = [t for t in texts if (titled or not is_count(t)) and codes.read(t).places]
        return len(found) > (0 if titled else len(texts) / 2)

    free = (Role.IGNORED, Role.LOCATION, Role.POSITION, Role.SHELF, Role.DESIGNATORS, *NAMING)
    found = [*filter(holds_codes, sample.having(*free))] if codes else []
    # Parts may be numbered like slots.
    return [column for column in found if column.role is not Role.PART] or found


def _of_today(coded: list[Column]) -> list[Column]:
    """Of an old and a new location, the new; of today's and a proposed one, today's."""
    for passed in ("former title", "future title"):
        coded = [column for column in coded if not has(passed, column.title)] or coded
    if any(column.title.lower() in ("location", "bin") for column in coded):
        coded = [column for column in coded if not has("default title", column.title)]
    return coded


def _find_parts(sample: Sample, coded: list[Column]) -> Merits:
    columns = [c for c in sample.having(Role.IGNORED, *NAMING) if c not in coded]
    columns = [column for column in columns if column.meaning not in _COUNTS]
    shares = {column: column.share(sample.known.is_part) for column in columns}
    if any(shares.values()):
        best = max(shares, key=lambda column: (shares[column], column.role is Role.PART))
        give(Role.IGNORED, sample.having(Role.PART))
        best.role = Role.PART
    elif not sample.having(*NAMING):
        give(Role.PART, [c for c in columns if c.share(cells.looks_like_code) > 0.6][:1])
    return {c.index: share + (c.role is Role.PART) / 100 for c, share in shares.items() if share}


def _find_occupants(sample: Sample, *, to_shelf: bool) -> None:
    """Lists side by side, or a column for each position of a shelf."""
    bare = {c: re.sub(r"[\W\d_]", "", c.title) for c in sample.having(Role.IGNORED, *NAMING)}
    part, places = sample.first(Role.PART), sample.having(Role.LOCATION)
    alike = [column for column in bare if part and column.title and bare[column] == bare[part]]
    if len(alike) > 1 and (len(alike) == len(places) or (to_shelf and len(places) < 2)):
        give(Role.IGNORED, sample.having(*NAMING))
        give(Role.OCCUPANT, alike)


def _find_pieces(sample: Sample) -> None:
    """Rack, bay, shelf and position in the columns that, joined, give the floor's codes."""
    titled = {column: role for column in sample.columns if (role := piece_of(column.title))}
    if sample.having(Role.ROW) and Role.RACK not in titled.values():
        return
    short = sample.having(Role.IGNORED, Role.LOCATION, *SLOT_NUMBERS)
    short = [c for c in short if c in titled or c.meaning not in (*_COUNTS, Hint.OTHER)]
    short = [column for column in short if column.share(lambda text: len(text) < 12) > 0.8]
    short = sorted(short, key=lambda column: column not in titled)[:6]
    rows = range(min(_SAMPLE_ROWS, len(sample.columns[0].texts)))

    def merit(order: tuple[Column, ...]) -> tuple[int, int, int, bool]:
        ranks = [CODE_PIECES.index(titled[column]) for column in order if column in titled]
        if ranks != sorted(ranks):
            return 0, 0, 0, False
        codes = (" ".join(column.texts[row] for column in order) for row in rows)
        hits = sum(bool(sample.known.codes.place(code)) for code in codes)
        indexes = [column.index for column in order]
        return len(ranks) * bool(hits), hits, len(order), indexes == sorted(indexes)

    best = max((o for size in (2, 3, 4) for o in permutations(short, size)), key=merit, default=())
    named, hits, *_ = merit(best)
    if not hits or (named < 2 and 2 * hits <= len(rows)):
        return
    give(Role.IGNORED, sample.having(Role.LOCATION, *SLOT_NUMBERS))
    roles = [titled.get(column, Role.RACK) for column in best[1:]]
    by_title = Role.RACK not in roles and len({*roles}) == len(roles)
    for column, role in zip(best, [Role.RACK, *roles] if by_title else CODE_PIECES, strict=False):
        column.role = role


def names_racks(sample: Sample) -> bool:
    """Even with no floor to find them on."""
    pieces = [*filter(None, (piece_of(column.title) for column in sample.columns))]
    return len(pieces) > 1 and Role.RACK in pieces


def piece_of(title: str) -> Role | None:
    """The piece of a code that a title names."""
    found = pattern("piece of a code").fullmatch(title)
    return Role[found.lastgroup] if found and found.lastgroup else None


def _find_stock(sample: Sample) -> None:
    for column in sample.unused():
        title, texts = column.title, column.labels
        titled = column.meaning in _COUNTS or has("stock title", title)
        titled = titled or (title == "#" and not column.numbers_lines())
        numeric = 2 * sum(amount_of(text) is not None for text in texts) > len(texts)
        flag = cells.says_hold(title) and {*texts} <= {"0", "1"}
        if titled and numeric and not (flag or has("no stock title", title)):
            column.role = Role.STOCK
        elif not sample.having(Role.PICK_FACE) and _marks_pick_faces(title, texts):
            column.role = Role.PICK_FACE


def _find_reel_facts(sample: Sample) -> None:
    dated = sample.titled("made date title", but="other date title")
    dated = [column for column in dated if column.mostly(DateColumn(column.labels).read_code)]
    give(Role.DATE_CODE, [c for c in sample.free(Role.DATE_CODE) + dated if c.filled][:1])
    for column in sample.having(Role.IGNORED):
        flag = cells.says_hold(column.title) and not column.mostly(is_date)
        worded = column.meaning not in NAMING and column.share(cells.says_hold)
        if flag or worded or has("status title", column.title):
            column.role = Role.STATUS


def _marks_pick_faces(title: str, texts: list[str]) -> bool:
    if has("priority title", title):
        return all(map(is_count, texts))
    if has("pick face", title):
        return all(cells.is_yes(text) or cells.is_no(text) for text in texts) and bool(texts)
    reserves = sum(starts("reserve", text) for text in texts)
    faces = sum(starts("pick face", text) for text in texts)
    return len(texts) < 5 and reserves > 0 and 2 * (reserves + faces) >= len(texts)


def _asked_about_codes(table: FoundTable) -> FoundTable:
    """A second column of codes is a second reel only if its title, or its gaps, say so."""
    first, *others = table.columns(Role.LOCATION) or [-1]
    for column in () if table.has(Role.OCCUPANT) else others:
        title = table.titles[column]
        pairs = [(row[first].strip(), row[column].strip()) for _, row in table.rows()]
        titled = has("reserve", f"{title} {table.titles[first]}") or re.search(r"\d", title)
        if not titled and all(map(all, pairs)) and not all(a in b or b in a for a, b in pairs):
            cause = f"{column_name(table, column)} may hold second reels, or other places."
            return table.or_else(table.with_role(column, Role.IGNORED), cause)
    return table
