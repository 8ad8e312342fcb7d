"""A short name for a family of boards, from the words that their names begin with."""

import re
from collections import Counter
from collections.abc import Sequence

_WORD = re.compile(r"[^\W_]+")
_MOST_STEMS = 2
_TYPICAL = 0.6  # the share of the boards with a stem that a family needs, to be named after it
_RARE = 0.3  # a stem that a larger share of the plant has tells nothing


class FamilyNamer:
    """Knows all the boards of a plant, so that a word that all of them have names none."""

    def __init__(self, boards: Sequence[str]) -> None:
        self._stems = {board: _stems_of(board) for board in boards}
        self._in_plant = Counter(stem for stems in self._stems.values() for stem in stems)

    def name(self, boards: Sequence[str]) -> str:
        """Such as 'Motor drive, Gateway (2) and 3 more'. The first boards matter most.

        A number says that only so many of the boards with those words are among them.
        """
        names, others = self._named(boards, _MOST_STEMS)
        return ", ".join(names) + (f" and {others:,} more" if others else "")

    def short_name(self, boards: Sequence[str]) -> str:
        """Such as 'Motor drive +5'."""
        (name,), others = self._named(boards, 1)
        return f"{name} +{others:,}" if others else name

    def _named(self, boards: Sequence[str], most: int) -> tuple[list[str], int]:
        """The names of the largest groups, and the count of the other boards."""
        here = Counter(stem for board in boards for stem in self._stems[board])

        def is_typical(stem: str) -> bool:
            return here[stem] >= _TYPICAL * self._in_plant[stem]

        def is_telling(stem: str) -> bool:
            is_rare = self._in_plant[stem] <= _RARE * len(self._stems)
            return here[stem] > 1 and (is_rare or is_typical(stem))

        groups: dict[str, list[str]] = {}
        for board in boards:
            groups.setdefault(next(filter(is_telling, self._stems[board]), board), []).append(board)
        named = sorted(groups.values(), key=len, reverse=True)[:most]
        names = []
        for group in named:
            stem = self._common_stem(group)
            names.append(stem if len(group) == 1 or is_typical(stem) else f"{stem} ({len(group)})")
        return names, len(boards) - sum(map(len, named))

    def _common_stem(self, boards: Sequence[str]) -> str:
        shared = [s for s in self._stems[boards[0]] if all(s in self._stems[b] for b in boards)]
        return shared[-1] if len(boards) > 1 and shared else boards[0]


def _stems_of(name: str) -> list[str]:
    """Its first word, its first two words, and so on."""
    return [name[: word.end()] for word in _WORD.finditer(name)]
