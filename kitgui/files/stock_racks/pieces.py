"""Location codes as runs of letters and digits, in families that are written alike."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kitgui.files.importing.text.cells import excel_damage, says_hold
from kitgui.model.demand import clean_text, plain_forms
from kitgui.model.floor import Floor, Slot

_PIECE = re.compile(r"([\W_]*)([0-9]+|[^\W\d_]+)")
_BETWEEN_CODES = re.compile(r"\s*[,;|&+]\s*|\s+/\s+")
_AREA = re.compile(r"(?:[^\W\d_]{2}\D*(?:[/\\>→]|::)\s*)(?=[^\W\d_]{1,3}[-._ ]?\d)")
# Places that are numbered like racks, and hold reels only on their way.
NO_RACK = re.compile(
    r"(?<![^\W\d_])(?:lines?|linie|sm[td](?=[\W_]*\d)|feeders?|fdr|machine|trolley|cart|wip|wo|job"
    r"|dock|receiving|recv|rcv|incoming|shipping|ship|staging|transit|mrb|qa|qc|iqc|rma)"
    r"(?![^\W\d_])",
    re.IGNORECASE,
)
_MOST_PIECES = 9
_LONGEST_NUMBER = 8
_NEARLY_ALL = 0.95


class Piece(NamedTuple):
    """A run of letters or of digits, with what stands before it."""

    separator: str
    text: str

    @property
    def is_number(self) -> bool:
        return self.text.isdecimal()


class Code(NamedTuple):
    """One location, and the cells of the list that name it."""

    pieces: tuple[Piece, ...]
    cells: frozenset[str]
    parts: int  # that are stored under it

    @property
    def text(self) -> str:
        return "".join(separator + text for separator, text in self.pieces)


@dataclass(frozen=True)
class Family:
    """Codes with the same kinds of pieces. Letters that only label a number are separators."""

    codes: tuple[Code, ...]

    @property
    def example(self) -> Code:
        return self.codes[len(self.codes) // 2]

    @property
    def run_together_digits(self) -> int:
        """The length of the last number, if that may be several in one; else 0."""
        length, *others = {len(code.pieces[-1].text) for code in self.codes}
        return length if _may_run_together(self.example.pieces, length) and not others else 0

    @property
    def is_shared(self) -> bool:
        """Whether a code usually holds several parts, and so names more than one slot."""
        return sum(code.parts for code in self.codes) > 1.8 * len(self.codes)


def families_of(places: Iterable[tuple[str, str]], floor: Floor) -> list[Family]:
    """From pairs of a cell and its part, the largest first. The floor's own racks are left out."""
    on_floor = _racks_on(floor)
    found: dict[tuple[str, ...], tuple[tuple[Piece, ...], set[str], set[str]]] = {}
    for cell, part in places:
        for pieces in _codes_in(cell):
            key = _key(pieces)
            if not any((key[:n], len(key)) in on_floor for n in range(1, len(key))):
                _, cells, parts = found.setdefault((*key, *_shape(pieces)), (pieces, set(), set()))
                cells.add(cell)
                parts.add(part)
    by_start: dict[tuple[str, ...], list[Code]] = {}
    for pieces, cells, parts in sorted(found.values(), key=lambda entry: entry[0]):
        start = "" if pieces[0].is_number else pieces[0].text.upper()
        code = Code(pieces, frozenset(cells), len(parts))
        by_start.setdefault((start, *_shape(pieces)), []).append(code)
    shapes: dict[tuple[object, ...], list[Code]] = {}
    for (_, *shape), codes in by_start.items():
        # Long numbers of one length may be run together, and another length is another family.
        lengths = Counter(len(code.pieces[-1].text) for code in codes)
        length, count = lengths.most_common(1)[0]
        is_run = _may_run_together(codes[0].pieces, length) and count >= _NEARLY_ALL * len(codes)
        for code in codes:
            shapes.setdefault((*shape, is_run and len(code.pieces[-1].text)), []).append(code)
    families = [Family(tuple(_without_labels(codes))) for codes in shapes.values()]
    return sorted(families, key=lambda family: -len(family.codes))


def _codes_in(cell: str) -> Iterator[tuple[Piece, ...]]:
    """A cell may hold several codes, or a path such as Stores/A-01-1-1."""
    # 01/2/12 may be a code. What Excel has really made a date has a year or a month's name.
    if says_hold(cell) or (excel_damage(cell) and re.search(r"\d{4}|[A-Za-z]", cell)):
        return
    for text in _BETWEEN_CODES.split(plain_forms(clean_text(cell))):
        area = _AREA.match(text)
        pieces = _pieces(text[area.end() :] if area else text)
        numbers = [piece.text for piece in pieces if piece.is_number]
        if NO_RACK.search(text) and len(pieces) < 4:  # with more, the user is asked
            continue
        if numbers and len(pieces) <= _MOST_PIECES and max(map(len, numbers)) <= _LONGEST_NUMBER:
            yield pieces


def _pieces(text: str) -> tuple[Piece, ...]:
    found = _PIECE.findall(text)
    return tuple(Piece(separator * bool(at), own) for at, (separator, own) in enumerate(found))


def _key(pieces: Iterable[Piece]) -> tuple[str, ...]:
    return tuple(str(int(p.text)) if p.is_number else p.text.upper() for p in pieces)


def _shape(pieces: Sequence[Piece]) -> tuple[str, ...]:
    """A word at the start sets a family apart."""
    kinds = ["-" * bool(piece.separator) + "A9"[piece.is_number] for piece in pieces]
    if not pieces[0].is_number and len(pieces[0].text) > 1:
        kinds[0] = f"word {pieces[0].text.upper()}"
    return tuple(kinds)


def _may_run_together(pieces: Sequence[Piece], digits: int) -> bool:
    numbers = sum(piece.is_number for piece in pieces)
    return pieces[-1].is_number and numbers <= 2 and digits >= 2 + numbers


def _racks_on(floor: Floor) -> set[tuple[tuple[str, ...], int]]:
    """How the codes of each rack start, and how many pieces they have."""
    found = set()
    for rack in floor.racks:
        code = _pieces(rack.code(Slot(rack.id, rack.bays[0].number, 1, 1)))
        found.add((_key(_pieces(rack.codes.prefix + rack.name)), len(code)))
    return found


def _without_labels(codes: Sequence[Code]) -> Iterator[Code]:
    """In R12S3P07, S and P are the same in every code. All get the most usual separators."""
    columns = list(zip(*(code.pieces for code in codes), strict=True))
    separators = [_usual(piece.separator for piece in column)[0] for column in columns]
    labels = {}
    for at in range(1, len(columns) - 1):
        word, count = _usual(piece.text for piece in columns[at])
        is_label = len(word) > 2 or not separators[at + 1]
        is_between = not word.isdecimal() and columns[at + 1][0].is_number
        if is_label and is_between and count >= _NEARLY_ALL * len(codes):
            labels[at] = word
            separators[at + 1] = separators[at] + word + separators[at + 1]
    for code in codes:
        if all(code.pieces[at].text.upper() == word.upper() for at, word in labels.items()):
            pieces = (Piece(separators[at], p.text) for at, p in enumerate(code.pieces))
            yield code._replace(pieces=tuple(p for at, p in enumerate(pieces) if at not in labels))


def _usual(texts: Iterable[str]) -> tuple[str, int]:
    return Counter(texts).most_common(1)[0]
