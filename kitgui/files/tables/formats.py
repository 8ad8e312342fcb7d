"""Numbers as text: padded and dated as their format shows them, but never rounded."""

import re
from collections.abc import Callable, Mapping
from datetime import datetime, timedelta
from functools import lru_cache, partial

from kitgui.files.tables.sheet import NumberText

NumberFormatter = Callable[[float], str]

ERROR_CODES = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_PIECE = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|general|.', re.IGNORECASE)


def plain_number(value: float) -> str:
    return NumberText(f"{value:.15g}".upper(), value)


def style_formatter(number: int, codes: Mapping[int, str], from_1904: bool) -> NumberFormatter:
    """For the format with this number, where `codes` are those that the workbook defines."""
    return formatter(codes.get(number) or ("d" if number in _BUILT_IN_DATES else ""), from_1904)


@lru_cache(maxsize=512)
def formatter(code: str, from_1904: bool = False) -> NumberFormatter:
    pieces = _PIECE.findall(code)
    pieces = pieces[: pieces.index(";")] if ";" in pieces else pieces
    pieces = [piece for piece in pieces if piece[0] not in "[_*"]
    if any(piece.lower() in ("d", "m", "y", "h", "s") for piece in pieces):
        return partial(_date, datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30))
    pieces = ["#" if piece.lower() == "general" else piece for piece in pieces]
    return partial(_masked, pieces) if _is_mask(pieces) else plain_number


def _is_mask(pieces: list[str]) -> bool:
    """It pads a number or adds to its name, unlike a format for money, units or rounding."""
    digits = [index for index, piece in enumerate(pieces) if piece in ("0", "#")]
    if not digits or {",", "%", "/", "E", "e", "?", "@"} & {*pieces}:
        return False
    if "." in pieces:
        return pieces[: pieces.index(".")].count("0") > 1
    before, after = (
        "".join(map(_literal, side)) for side in (pieces[: digits[0]], pieces[digits[-1] + 1 :])
    )
    divided = digits[-1] - digits[0] >= len(digits)
    named = any(map(str.isalnum, before)) or re.match(r"[-_./]?\w", after)
    return bool(pieces.count("0") > 1 or divided or named)


def _literal(piece: str) -> str:
    return piece.removeprefix("\\").strip('"')


def _date(epoch: datetime, days: float) -> str:
    try:
        moment = epoch + timedelta(seconds=round(days * 86_400))
    except (OverflowError, ValueError):
        return plain_number(days)
    return moment.isoformat(" ").removesuffix(" 00:00:00")


def _masked(pieces: list[str], value: float) -> str:
    """734 through the mask 000-000 is 000-734."""
    places = pieces[pieces.index(".") :].count("0") if "." in pieces else 0
    if not (0 <= value < 1e15 and value == round(value, places)):
        return plain_number(value)
    digits = f"{value:.{places}f}".replace(".", "").zfill(pieces.count("0"))
    if "." in pieces:
        pieces = [p for at, p in enumerate(pieces) if p != "#" or at < pieces.index(".")]
    first = min(index for index, piece in enumerate(pieces) if piece in ("0", "#"))
    text = ""
    for index, piece in reversed(list(enumerate(pieces))):
        if index == first:
            text = digits + text
        elif piece in ("0", "#"):
            text, digits = digits[-1:] + text, digits[:-1]
        else:
            text = _literal(piece) + text
    return NumberText(text, value)
