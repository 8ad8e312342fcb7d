"""Boards, their parts and how often they are built."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from kitgui.model.last_result import keeps_last_result

_PLAIN_FORMS = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    map(ord, "‐‑‒–—−"), ord("-")
)
_NOT_PLAIN = re.compile(f"[{''.join(map(chr, _PLAIN_FORMS))}]")


def plain_forms(text: str) -> str:
    """Full-width letters as ordinary ones, and the dashes of typeset text as hyphens."""
    return text if text.isascii() or not _NOT_PLAIN.search(text) else text.translate(_PLAIN_FORMS)


def clean_text(text: str) -> str:
    """Without invisible characters and stray spaces."""
    if text.isascii() and text.isprintable():
        if " " not in text:
            return text
    else:
        text = "".join(
            char
            for char in unicodedata.normalize("NFC", text)
            if char.isspace() or unicodedata.category(char) not in ("Cc", "Cf")
        )
    return " ".join(text.split())


@lru_cache(maxsize=2**15)
def name_key(text: str) -> str:
    """Part numbers, board names, classes and codes with one key are the same thing."""
    return plain_forms(clean_text(text)).casefold()


@dataclass(frozen=True)
class Part:
    """What is known of a part. With no class of its own, a reel keeps that of today's rack."""

    number: str
    description: str = ""
    slots: int = 1  # side by side, for each reel; it is picked at the first
    storage_class: str = ""
    plain_rack: bool = False  # the user chose racks with no class, wherever it is today
    typed: frozenset[str] = field(default=frozenset(), compare=False)  # fields that imports leave
    needs_dry: bool = False  # by its moisture level: see `dry_storage`

    @property
    def has_own_class(self) -> bool:
        return bool(self.storage_class) or self.plain_rack


@lru_cache(maxsize=2**17)
def _unlisted_part(number: str) -> Part:
    return Part(number)


class Line(NamedTuple):
    """One line of a BOM: a part, and how many of it are on one board."""

    part: str
    quantity: float = 1.0


@dataclass(frozen=True)
class Board:
    """A product with its BOM, and how often it is kitted."""

    name: str
    lines: tuple[Line, ...]  # one for each part
    builds: float = 1.0  # kits in a period
    builds_known: bool = True  # False flags a board that was given no build frequency
    imported_as: str = field(default="", compare=False)  # its name in files, if the user renamed it

    @cached_property
    def parts(self) -> tuple[str, ...]:
        return tuple(line.part for line in self.lines)


@dataclass(frozen=True)
class Demand:
    """The boards and their parts. Importers see that a part has one spelling in a scenario."""

    boards: tuple[Board, ...] = ()
    part_list: Mapping[str, Part] = field(default_factory=dict)  # need not name every part
    on_feeders: frozenset[str] = frozenset()  # parts that never go back, and so are never picked

    def part(self, number: str) -> Part:
        return self.part_list.get(number) or _unlisted_part(number)

    @cached_property
    def wide_parts(self) -> Mapping[str, Part]:
        """Those whose reels take more than one slot."""
        return {part.number: part for part in self.part_list.values() if part.slots > 1}

    @cached_property
    def board_by_name(self) -> Mapping[str, Board]:
        return {board.name: board for board in self.boards}

    def board_named(self, name: str) -> Board | None:
        """In any spelling, or by the name that it has in imported files."""
        return self._board_by_key.get(name_key(name))

    @cached_property
    def _board_by_key(self) -> Mapping[str, Board]:
        former = {name_key(board.imported_as): board for board in self.boards if board.imported_as}
        return former | {name_key(board.name): board for board in self.boards}

    @cached_property
    def kits(self) -> tuple[Board, ...]:
        """The boards with only the lines that are picked."""
        out = self.on_feeders
        return tuple(
            board
            if out.isdisjoint(board.parts)
            else replace(board, lines=tuple(line for line in board.lines if line.part not in out))
            for board in self.boards
        )

    @cached_property
    def line_count(self) -> int:
        return sum(len(board.lines) for board in self.boards)

    @cached_property
    def picks(self) -> Mapping[str, float]:
        """For each part on a BOM, how often it is picked in a period."""
        picks = _builds_by_part(self.boards)
        return picks | {part: 0.0 for part in self.on_feeders if part in picks}

    @cached_property
    def board_counts(self) -> Mapping[str, int]:
        """For each part on a BOM, how many boards use it."""
        return _board_counts(tuple(board.parts for board in self.boards))


@keeps_last_result
def _builds_by_part(boards: tuple[Board, ...]) -> dict[str, float]:
    builds: dict[str, float] = {}
    for board in boards:
        for part in board.parts:
            builds[part] = builds.get(part, 0.0) + board.builds
    return builds


@keeps_last_result
def _board_counts(boms: tuple[tuple[str, ...], ...]) -> dict[str, int]:
    return dict(Counter(chain.from_iterable(boms)))
