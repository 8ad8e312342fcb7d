"""Location codes, made to match the labels that are already on the racks."""

from dataclasses import dataclass


def letters(number: int) -> str:
    """1 is A, 26 is Z and 27 is AA, as in Excel's columns."""
    text = ""
    while number > 0:
        number, rest = divmod(number - 1, 26)
        text = chr(ord("A") + rest) + text
    return text


@dataclass(frozen=True)
class Numbering:
    """How one piece of a code counts: the bay, the shelf or the position."""

    separator: str = "-"
    start: int = 1
    padding: int = 1
    backwards: bool = False
    in_letters: bool = False
    shown: bool = True

    def bare(self, index: int, count: int) -> str:
        """With no separator, and a plain number where the code leaves this piece out."""
        return self.text(index, count).removeprefix(self.separator) or str(index)

    def text(self, index: int, count: int) -> str:
        if not self.shown:
            return ""
        offset = count - index if self.backwards else index - 1
        if self.in_letters:
            return self.separator + letters(max(self.start, 1) + offset)
        return self.separator + str(self.start + offset).zfill(self.padding)


class CodePieces(dict[int, str]):
    """The texts of one rack's bays, shelves or positions by index, each worked out once."""

    def __init__(self, numbering: Numbering, count: int, prefix: str = "") -> None:
        self._numbering, self._count, self._prefix = numbering, count, prefix

    def __missing__(self, index: int) -> str:
        self[index] = text = self._prefix + self._numbering.text(index, self._count)
        return text


@dataclass(frozen=True)
class CodePattern:
    """A code is the prefix, the rack's name, then bay, shelf and position: A-03-2-1."""

    prefix: str = ""
    bay: Numbering = Numbering(padding=2)
    shelf: Numbering = Numbering()
    position: Numbering = Numbering()
