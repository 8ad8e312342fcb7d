"""Finding the slots that a location code means, however an ERP writes it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

from kitgui.model.demand import name_key
from kitgui.model.floor import Floor, Rack, Slot

Place = tuple[Slot, ...]  # one slot, or those of a shelf or bay where the code stops there

_BETWEEN = re.compile(r"\s*(?:->|::|[/\\→>,;|&+()\[\]])\s*|\s+-\s+|\s+")
_PIECES = re.compile(r"\d+|[^\W\d_]+")
_FURNITURE = {"rack", "bay", "shelf", "level", "position", "pos", "slot", "bin", "regal", "and"}
_UP_TO = ("to", "thru", "through", "bis")
_ASIDE = re.compile(rf"(?i){'|'.join(_UP_TO)}|or|also|overflow|reserve|bulk|spare|pick|main")
_LONGEST_CODE = 9  # words
_MOST_WORDS = 200


class CodesInCell(NamedTuple):
    """What a cell says of locations."""

    places: tuple[Place, ...] = ()
    unknown: tuple[str, ...] = ()  # codes that this floor does not have
    area: str = ""  # the words around the codes, such as a room's name


class CodeBook:
    """The codes of a floor. It is false if the floor has none."""

    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self.read = lru_cache(maxsize=200_000)(self._read)

    def __bool__(self) -> bool:
        return bool(self._floor.racks)

    def place(self, code: str) -> Place:
        """Empty if the whole text is not one code. A slot may be blocked."""
        key = name_key(code)
        if found := self._exact.get(key):
            return found
        if not any(map(str.isdecimal, key)) and self._all_have_digits:
            return ()
        pieces = _PIECES.findall(key)
        words = "".join(piece for piece in pieces if piece.isalpha() and piece not in _FURNITURE)
        if not self._letters.issuperset(words):  # which spares building the tables below
            return ()
        return (
            self._loose.get(_unpadded(pieces))
            or self._loose.get(_unpadded(piece for piece in pieces if piece not in _FURNITURE))
            or self._joined(pieces)
        )

    def _joined(self, pieces: list[str]) -> Place:
        """A01-11 is A-01-1-1, but A-1-11-1 is not A-11-1-1."""
        place = self._run_together.get("".join(pieces), ())
        own = _PIECES.findall(name_key(self._floor.code(place[0]))) if place else []
        breaks = {*accumulate(map(len, pieces))} <= {*accumulate(map(len, own))}
        return place if breaks or len(pieces) < 3 else ()

    def _read(self, cell: str) -> CodesInCell:
        """A cell may hold several codes, and a path: "Stores/A-01-1-1 / A-03-2-2"."""
        if whole := self._exact.get(name_key(cell)):
            return CodesInCell((whole,))
        words = [word for word in _BETWEEN.split(cell.strip()) if word][:_MOST_WORDS]
        last = self._exact.get(name_key(words[-1])) if words else None
        if last and "".join(words[:-1]).isalpha():
            return CodesInCell((last,), (), _area(words[:-1], words[-1]))  # the usual path
        if whole := self.place(cell):
            return CodesInCell((whole,))
        found: list[Place] = []
        others: list[str] = []
        start = 0
        while start < len(words):
            ends = range(min(len(words), start + _LONGEST_CODE), start, -1)
            tries = ((end, self.place(" ".join(words[start:end]))) for end in ends)
            end, place = next((pair for pair in tries if pair[1]), (start + 1, ()))
            if len(place) > 1 and words[end : end + 1] and words[end].isdecimal():
                end, place = start + 1, ()  # it goes on to a position that the floor lacks
            if place and found and words[start - 1].lower() in _UP_TO:
                found += self._between(found[-1][0], place[0], others)
            if place:
                found.append(place)
            elif found and words[start].isdecimal():  # a position of the code before, or a quantity
                others += [f"{words[start - 1]}/{words[start]}"] * (len(words[start]) < 3)
            elif not (found and _ASIDE.fullmatch(words[start])):
                others.append(words[start])
            start = end
        # A path may name the shelf on its way to the slot.
        places = tuple(p for p in found if not any(q[0] in p and len(q) < len(p) for q in found))
        if not places:
            return CodesInCell(unknown=(cell.strip(),) if words else ())
        unknown = tuple(word for word in others if len(re.findall(r"\d+", word)) > 1)
        around = [word for word in others if word not in unknown]
        return CodesInCell(places, unknown, _area(around, self._floor.code(places[0][0])))

    def resembles(self, code: str) -> bool:
        """Like a mistyped code of this floor, and unlike Receiving or SMT-1."""
        pieces = _PIECES.findall(name_key(code))
        numbers = sum(map(str.isdecimal, pieces))
        return numbers > 1 or (numbers == 1 and (len(pieces[0]) < 3 or pieces[0] in self._starts))

    @cached_property
    def _starts(self) -> set[str]:
        names = (name_key(rack.codes.prefix + rack.name) for rack in self._floor.racks)
        return {piece for name in names for piece in _PIECES.findall(name)[:1]}

    def _between(self, first: Slot, last: Slot, unknown: list[str]) -> list[Place]:
        if first[:3] != last[:3]:
            unknown.append(f"{self._floor.code(first)} to {self._floor.code(last)}")
            return []
        return [(first._replace(position=n),) for n in range(first.position + 1, last.position)]

    @cached_property
    def _exact(self) -> Mapping[str, Place]:
        return _unique((name_key(rack.code(slot)), (slot,)) for rack, slot in self._all_slots())

    @cached_property
    def _letters(self) -> set[str]:
        names = (name_key(rack.codes.prefix + rack.name) for rack in self._floor.racks)
        return {*"".join((*self._exact, *names))}

    @cached_property
    def _all_have_digits(self) -> bool:
        bays = (rack.codes.bay for rack in self._floor.racks)
        return all(bay.shown and not bay.in_letters for bay in bays)

    @cached_property
    def _run_together(self) -> Mapping[str, Place]:
        """Padded as on the label, which goes first; not padded; or all padded to two digits."""
        codes = [(_PIECES.findall(code), place) for code, place in self._exact.items()]
        others = _unique(
            ("".join(str(int(p)).zfill(width) if p.isdecimal() else p for p in pieces), place)
            for pieces, place in codes
            for width in (1, 2)
        )
        return others | _unique(("".join(pieces), place) for pieces, place in codes)

    @cached_property
    def _loose(self) -> Mapping[str, Place]:
        whole: list[tuple[str, Place]] = []
        partial: dict[str, list[Slot]] = defaultdict(list)
        for rack, slot in self._all_slots():
            pattern = rack.codes
            pieces = [
                pattern.bay.text(slot.bay, rack.bays[-1].number),
                pattern.shelf.text(slot.shelf, rack.shelves),
                pattern.position.text(slot.position, rack.positions),
            ]
            for name in {pattern.prefix + rack.name, rack.name}:
                bay = _key(f"{name} {pieces[0]}")
                shelf = f"{bay} {_key(pieces[1])}".strip()
                whole.append((f"{shelf} {_key(pieces[2])}".strip(), (slot,)))
                for key in {bay, shelf} if self._floor.has_slot(slot) and pieces[0] else ():
                    partial[key].append(slot)
        whole += [(_key(code), place) for code, place in self._exact.items() if place]
        in_one_bay = {k: tuple(s) for k, s in partial.items() if s[0][:2] == s[-1][:2]}
        return in_one_bay | _unique(whole)

    def _all_slots(self) -> Iterator[tuple[Rack, Slot]]:
        for rack in self._floor.racks:
            for bay in rack.bays:
                yield from ((rack, slot) for slot in rack.slots(bay))
            yield from ((rack, Slot(rack.id, *blocked)) for blocked in rack.blocked)


@lru_cache(maxsize=1)
def code_book(floor: Floor) -> CodeBook:
    """Each step of an import, and each change in the preview, needs the same one."""
    return CodeBook(floor)


def _area(words: Iterable[str], code: str) -> str:
    """Without the words that only repeat the code, as in "Rack A/A-01-1-1"."""
    own = _PIECES.findall(code.lower())
    return " ".join(w for w in words if w.lower() not in own and w.lower() not in _FURNITURE)


def _unique(pairs: Iterable[tuple[str, Place]]) -> dict[str, Place]:
    found: dict[str, Place] = {}
    for key, place in pairs:
        found[key] = place if found.get(key, place) == place else ()
    return found


@lru_cache(maxsize=4096)
def _key(code: str) -> str:
    return _unpadded(_PIECES.findall(name_key(code)))


def _unpadded(pieces: Iterable[str]) -> str:
    return " ".join(piece.lstrip("0") or "0" for piece in pieces)
