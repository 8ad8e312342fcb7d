"""What the pieces of a family's codes may mean, the likeliest first."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from kitgui.files.stock_racks.pieces import Code, Family, Piece

BAY, SHELF, POSITION = "bay", "shelf", "position"
MOST_SHELVES = 12  # that a picker reaches

_ROLES = ((BAY, SHELF, POSITION), (SHELF, POSITION), (BAY, SHELF), (BAY, POSITION), (POSITION,))
# How a run-together number of so many digits may be cut.
_CUTS = {
    3: ((1, 2), (2, 1), (1, 1, 1)),
    4: ((2, 2), (1, 3), (1, 1, 2), (2, 1, 1)),
    5: ((2, 1, 2), (2, 3), (1, 2, 2), (1, 1, 3)),
    6: ((2, 2, 2), (2, 1, 3), (3, 1, 2)),
    7: ((2, 2, 3), (2, 2, 1, 2), (3, 2, 2)),
    8: ((2, 2, 2, 2), (3, 2, 3)),
}
_RACK_WORDS = {"RACK", "RK", "REGAL", "SHELF", "CAB", "CABINET", "TOWER"}
_MOST_BAYS_OF_A_LONE_RACK = 12


@dataclass(frozen=True)
class Reading:
    """The last pieces of a code have these roles, and those before them name the rack."""

    roles: tuple[str, ...]
    cuts: tuple[int, ...] = ()  # the digits of each piece that the last number is cut into

    def pieces(self, code: Code) -> tuple[Piece, ...]:
        if not self.cuts:
            return code.pieces
        *others, (separator, digits) = code.pieces
        first, *rest = (digits[a:b] for a, b in pairwise([0, *accumulate(self.cuts)]))
        return (*others, Piece(separator, first), *(Piece("", text) for text in rest))

    def split(self, code: Code) -> tuple[str, dict[str, Piece]]:
        """The rack's name, and the piece for each role."""
        pieces, count = self.pieces(code), len(self.roles)
        name = "".join(separator + text for separator, text in pieces[:-count])
        return name, dict(zip(self.roles, pieces[-count:], strict=True))

    def describe(self, code: Code) -> str:
        """'rack A, bay 03, shelf 2, position 15'."""
        name, pieces = self.split(code)
        return ", ".join([f"rack {name}", *(f"{role} {p.text}" for role, p in pieces.items())])


def value_of(piece: Piece) -> int:
    """A is 1 and AA is 27."""
    if piece.is_number:
        return int(piece.text)
    return sum((ord(c) - 64) * 26**at for at, c in enumerate(reversed(piece.text.upper())))


def readings_of(family: Family) -> list[Reading]:
    """None if the codes cannot be those of racks."""
    costs = dict(_weighed(family))
    return sorted(costs, key=costs.__getitem__)


def _weighed(family: Family) -> Iterator[tuple[Reading, float]]:
    for cuts in ((), *_CUTS.get(family.run_together_digits, ())):
        columns = list(zip(*map(Reading((), cuts).pieces, family.codes), strict=True))
        # The right cut leaves the fewest codes unused. A further piece must earn its place.
        unused = sum(math.log(_span(column)) + 0.15 for column in columns)
        for roles in _ROLES:
            if len(roles) < len(columns) and all(map(_can_count, columns[-len(roles) :])):
                yield Reading(roles, cuts), unused + _oddness(family, roles, columns)


def _span(column: Sequence[Piece]) -> int:
    if not column[0].is_number:
        return len({piece.text.upper() for piece in column})
    values = [int(piece.text) for piece in column]
    return max(values) - min(values) + 1


def _can_count(column: Sequence[Piece]) -> bool:
    return all(p.is_number or (len(p.text) <= 2 and p.text.isascii()) for p in column)


def _oddness(family: Family, roles: tuple[str, ...], columns: Sequence[Sequence[Piece]]) -> float:
    """How unlike a real store this reading is."""
    own = dict(zip(roles, columns[-len(roles) :], strict=True))
    naming = columns[: -len(roles)]
    cost = 0.0 if SHELF in own else 0.6
    if SHELF in own:
        shelves = sorted(map(value_of, own[SHELF]))
        cost += 2.0 * (shelves[len(shelves) * 98 // 100] > MOST_SHELVES)
    if POSITION not in own:
        cost += -0.5 if family.is_shared else 1.0
    if BAY not in own:
        return cost + 0.1 * (len(naming) > 1 and bool(naming[-1][0].separator))
    names = {tuple(piece.text.upper() for piece in name) for name in zip(*naming, strict=True)}
    is_lone = len(names) == 1 and _span(own[BAY]) > _MOST_BAYS_OF_A_LONE_RACK
    # R07 and Rack 7 are each a rack, and not a bay of one.
    before, separator = naming[-1][0], own[BAY][0].separator
    label = "".join(filter(str.isalpha, separator)).upper()
    is_called_a_rack = label in ("R", *_RACK_WORDS) or before.text.upper() in _RACK_WORDS
    return cost + 0.3 * (is_lone or is_called_a_rack or not (separator or before.is_number))
