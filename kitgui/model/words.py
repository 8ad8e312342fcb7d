"""Pieces of messages that every layer uses."""

from collections.abc import Iterable


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 slot', '1,250 slots'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def some_of(names: Iterable[str], most: int = 3) -> str:
    """'A, B, C and 12 more'."""
    names = list(names)
    shown = ", ".join(names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def cell_name(cell: tuple[int, int]) -> str:
    return f"row {cell[0]}, column {cell[1]}"
