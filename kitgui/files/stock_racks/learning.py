"""Racks with their bays, shelves and positions, from the codes that a stock list uses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import median, multimode

from natsort import natsorted

from kitgui.files.stock_racks.finding import has_no_slot
from kitgui.files.stock_racks.pieces import NO_RACK, Code, Family, Piece, families_of
from kitgui.files.stock_racks.readings import BAY, POSITION, SHELF, Reading, readings_of, value_of
from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.floor import MAX_SLOTS
from kitgui.model.floor_edits.waiting import WaitingRack
from kitgui.model.project import Scenario
from kitgui.model.rack_types import BIN_SHELVING, DRY_CABINET, REEL_RACK
from kitgui.model.words import counted, some_of

_FEWEST_CODES = 3  # of a family; one of a single number, such as Dock 2, needs more
_FEWEST_PLAIN_NUMBERS = 8
_MOST_POSITIONS = 9_999
_MOST_BAYS = 200
_MOSTLY_EMPTY = 0.25  # of a rack's slots are listed
_BY_CHANCE = 0.05  # the least likelihood with which a rack's last slots are just empty
_KINDS = ((re.compile(r"(?i)dry|msd|msl"), DRY_CABINET), (re.compile(r"(?i)bin"), BIN_SHELVING))


@dataclass(frozen=True)
class FoundRack:
    """A rack as its codes describe it."""

    rack: WaitingRack
    least: tuple[int, int, int]  # the bays, shelves and positions that its codes need
    reels: int
    guesses: tuple[str, ...] = ()
    is_doubtful: bool = False  # it may be a mistyped code, or a line with its feeders


@dataclass(frozen=True)
class CodeFamily:
    """Codes that are written alike, and the ways in which they can be read."""

    family: Family
    readings: tuple[Reading, ...]

    def racks(self, reading: Reading) -> list[FoundRack]:
        return _Learner(self.family, reading).racks()


@dataclass(frozen=True)
class StockCodes:
    """What the locations say that are not on the floor."""

    families: tuple[CodeFamily, ...]
    places: Mapping[str, int]  # all of them, each with its number of reels

    def racks(self) -> list[FoundRack]:
        """By the likeliest readings, and without the doubtful ones."""
        found = (rack for own in self.families for rack in own.racks(own.readings[0]))
        return [rack for rack in found if not rack.is_doubtful]


def stock_codes(scenario: Scenario) -> StockCodes:
    """Of the scenario's reels that are elsewhere."""
    listed = (r for r in scenario.stock if r.elsewhere and r.line is None)
    reels = [reel for reel in listed if has_no_slot(scenario.floor, reel)]
    lines = {line.casefold() for line in scenario.schedule.lines}
    places = ((r.elsewhere, r.part) for r in reels if r.elsewhere.casefold() not in lines)
    families = []
    for family in families_of(places, scenario.floor):
        pieces = family.example.pieces
        is_plain = len(pieces) < 3 and len(pieces[-1].text) < 4
        if len(family.codes) >= (_FEWEST_PLAIN_NUMBERS if is_plain else _FEWEST_CODES):
            readings = readings_of(family)
            if readings and _Learner(family, readings[0]).racks():
                families.append(CodeFamily(family, tuple(readings)))
    return StockCodes(tuple(families), Counter(reel.elsewhere for reel in reels))


_Numbers = Mapping[str, int]  # by role


class _Learner:
    """The racks of one family, by one reading."""

    def __init__(self, family: Family, reading: Reading) -> None:
        self._family, self._roles = family, reading.roles
        self._codes: dict[str, list[tuple[Code, _Numbers]]] = {}
        columns: dict[str, list[Piece]] = {role: [] for role in reading.roles}
        spellings: dict[str, Counter[str]] = {}
        for code in family.codes:
            name, pieces = reading.split(code)
            key = re.sub(r"(?<!\d)0+(?=\d)", "", name.upper())
            spellings.setdefault(key, Counter())[name] += 1
            numbers = {role: value_of(piece) for role, piece in pieces.items()}
            self._codes.setdefault(key, []).append((code, numbers))
            for role, piece in pieces.items():
                columns[role].append(piece)
        self._names = {key: own.most_common(1)[0][0] for key, own in spellings.items()}
        self._numberings = {role: _numbering(column) for role, column in columns.items()}
        self._highest = {role: _highest(map(value_of, own)) for role, own in columns.items()}

    def racks(self) -> list[FoundRack]:
        racks = natsorted(filter(None, map(self._rack, self._codes)), key=lambda f: f.rack.name)
        usual = median(len(codes) for codes in self._codes.values())
        kinds: dict[str, list[FoundRack]] = {}
        for found in racks:
            kinds.setdefault(_stem(found.rack.name), []).append(found)
        return [_reviewed(found, kinds[_stem(found.rack.name)], usual) for found in racks]

    def _rack(self, key: str) -> FoundRack | None:
        name, codes, strays = self._names[key], [], []
        for code, numbers in self._codes[key]:
            if all(numbers[role] <= self._highest[role] for role in self._roles):
                codes.append((code, numbers))
            else:
                strays.append(code.text)
        if not codes:
            return None
        guesses = [f"Left out as mistyped: {some_of(strays)}."] if strays else []
        numberings = {role: Numbering(shown=False) for role in (BAY, SHELF, POSITION)}
        counts = dict.fromkeys(numberings, 1)
        for role in self._roles:
            used, numbering = {numbers[role] for _, numbers in codes}, self._numberings[role]
            # Bays may be numbered on from another rack's, and so may high positions.
            if role == BAY or min(used) > max(20, max(used) - min(used)):
                numbering = replace(numbering, start=min(used))
            numberings[role], counts[role] = numbering, max(used) - numbering.start + 1
            if role != POSITION and (empty := counts[role] - len(used)):
                nouns = ("bay", "bays") if role == BAY else ("shelf", "shelves")
                guesses.append(f"No code names {counted(empty, *nouns)}: taken as empty.")
        guesses += _respelt(name, codes, numberings)
        if POSITION not in self._roles and self._family.is_shared:
            separator = self._numberings[SHELF].separator
            numberings[POSITION] = Numbering(separator if len(separator) == 1 else "-")
            counts[POSITION] = max(code.parts for code, _ in codes)
            guesses.append("Codes name whole shelves, so positions are added to them.")
        bays, shelves, positions = counts.values()
        is_too_large = bays > _MOST_BAYS or max(shelves, positions) > _MOST_POSITIONS
        if is_too_large or bays * shelves * positions > MAX_SLOTS:
            return None
        kind = next((kind for word, kind in _KINDS if word.search(name)), REEL_RACK)
        if kind.storage_class:
            guesses.append("The class is guessed from the name.")
        rack = WaitingRack(
            name,
            CodePattern("", *numberings.values()),
            bays,
            shelves,
            positions,
            kind.width_m,
            kind.depth_m,
            kind.storage_class,
            frozenset(cell for code, _ in codes for cell in (*code.cells, code.text)),
        )
        reels = sum(code.parts for code, _ in codes)
        return FoundRack(rack, (bays, shelves, positions), reels, tuple(guesses))


def _respelt(
    name: str, codes: Iterable[tuple[Code, _Numbers]], numberings: Mapping[str, Numbering]
) -> list[str]:
    """A rack writes all its codes alike, so paperwork may differ from an untidy list."""
    for code, numbers in codes:
        pieces = (numberings[r].text(n - numberings[r].start + 1, 0) for r, n in numbers.items())
        if (own := name + "".join(pieces)).upper() != code.text.upper():
            return [f"Codes such as {code.text} are written {own}."]
    return []


def _numbering(column: Sequence[Piece]) -> Numbering:
    separator = column[0].separator
    if not column[0].is_number:
        return Numbering(separator, in_letters=True)
    values = [int(piece.text) for piece in column]
    # Only the shortest numbers show how codes are padded.
    digits = len(str(min(values)))
    lengths = Counter(len(p.text) for p in column if len(str(int(p.text))) == digits)
    return Numbering(separator, min(1, *values), lengths.most_common(1)[0][0])


def _highest(values: Iterable[int]) -> int:
    """One or two of many codes that lie far beyond the rest are mistyped."""
    ranked = sorted(values)
    for at in (-2, -1) if len(ranked) >= 30 else ():
        if ranked[at] > 1.5 * ranked[at - 1] + 2:
            return ranked[at - 1]
    return ranked[-1]


def _stem(name: str) -> str:
    """Racks with one stem are likely of one make: R01 and R02, or A and B."""
    return re.sub(r"\d+|(?<![^\W\d_])[^\W\d_]$", "", name.upper())


def _reviewed(found: FoundRack, kin: Sequence[FoundRack], usual_codes: float) -> FoundRack:
    """With the shelves and positions of its kin, where its own may be fewer just by chance."""
    rack, guesses = found.rack, list(found.guesses)
    for field, noun in (("shelves", "shelves"), ("positions", "slots on a shelf")):
        own, usual = getattr(rack, field), max(multimode(getattr(k.rack, field) for k in kin))
        if own < usual and (own / usual) ** found.reels > _BY_CHANCE:
            rack = replace(rack, **{field: usual})
            guesses.append(f"It has {usual} {noun} like the others, though its codes need {own}.")
        elif own < usual:
            guesses.append(f"Others have {usual} {noun}: this one may have more that are empty.")
    is_rare = found.reels <= 2 and usual_codes >= 20
    is_doubtful = is_rare or bool(NO_RACK.search(rack.name))
    if NO_RACK.search(rack.name):
        guesses = ["Its name is not that of a storage rack."]
    elif is_rare:
        guesses = [f"Named only by {some_of(sorted(rack.cells))}, which may be mistyped."]
    elif found.reels < _MOSTLY_EMPTY * rack.slot_count:
        guesses.append("Most of its slots are in no list: check that they exist.")
    return replace(found, rack=rack, guesses=tuple(guesses), is_doubtful=is_doubtful)


def general_guesses(racks: Sequence[FoundRack]) -> Iterator[str]:
    """What holds for all of them."""
    yield (
        "Empty slots are in no list, so each rack ends at its highest code. Shelf 1 is taken as "
        "the lowest, and widths and depths are the usual ones. Correct what you know better."
    )
    sure = [found.rack for found in racks if not found.is_doubtful]
    most = max((rack.positions for rack in sure), default=0)
    if few := [rack.name for rack in sure if 2 * rack.positions < most and not rack.storage_class]:
        yield (
            f"Few slots on a shelf: {some_of(few)}. Give racks for bins or trays a class, "
            "so that no plan puts reels there."
        )
    if doubtful := [found.rack.name for found in racks if found.is_doubtful]:
        yield f"Left out unless you tick them: {some_of(doubtful)}."
    numbered: dict[tuple[str, int], set[int]] = {}
    for found in racks:
        if match := re.fullmatch(r"(.*?)(\d{1,4})", found.rack.name):
            numbered.setdefault((match[1], len(match[2])), set()).add(int(match[2]))
    gaps = [
        f"{stem}{number:0{digits}}"
        for (stem, digits), used in numbered.items()
        if max(used) - min(used) < 1.5 * len(used)
        for number in sorted({*range(min(used), max(used))} - used)
    ]
    if gaps:
        yield f"No code names {some_of(gaps)}: draw them yourself if they stand empty."
