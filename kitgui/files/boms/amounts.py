"""Numbers and dates, as each country writes them."""

import contextlib
import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, timedelta

from kitgui.files.tables.sheet import NumberText
from kitgui.model.demand import clean_text

_AMOUNT = re.compile(
    r"x? ?([+-]?(?:\d[\d.,' ’]*|[.,]\d+)(?:e[+-]?\d+)?) ?"
    r"(?:x|×|pcs?|pieces?|ea|each|st|stk|stück|pz|szt|ks|шт|个|個|units?|kits?|builds?|mm|m|g|ml)?\.?",
    re.IGNORECASE,
)
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class Amounts:
    """Reads the numbers of one column, whose other cells tell what 1.250 means."""

    def __init__(self, cells: Iterable[str] = (), usual_mark: str = ".") -> None:
        texts = {*map(clean_text, {cell for cell in cells if type(cell) is not NumberText})}
        marks = {_decimal_mark(text) for text in texts if not _TWO_WAYS.fullmatch(text)} - {""}
        self._proven = len(marks) == 1
        self._mark = marks.pop() if self._proven else usual_mark

    def read(self, cell: str) -> float | None:
        if isinstance(cell, NumberText):
            return cell.value if math.isfinite(cell.value) else None
        if cell.isdecimal() and len(cell) < 30:
            return float(cell)
        text = unicodedata.normalize("NFKC", clean_text(cell)).replace("−", "-")
        text = f"-{text[:-1]}" if text[-1:] == "-" and text[-2:-1].isdecimal() else text  # SAP
        if not (found := _AMOUNT.fullmatch(text)):
            return None
        text = found[1].strip()
        mark = self._mark if _TWO_WAYS.fullmatch(text) else _decimal_mark(text)
        whole, _, fraction = text.partition(mark) if mark else (text, "", "")
        if re.fullmatch(r"[+-]?\d{1,3}([.,' ’]\d{3})+", whole):
            whole = re.sub("[.,' ’]", "", whole)
        try:
            value = float(f"{whole}.{fraction}" if fraction else whole)
        except ValueError:
            return None
        return value if math.isfinite(value) else None

    def is_unsure(self, cell: str) -> bool:
        if self._proven or isinstance(cell, NumberText):
            return False
        return bool(_TWO_WAYS.fullmatch(cell.strip()))


def _decimal_mark(text: str) -> str:
    marks = re.findall("[.,]", text) if _AMOUNT.fullmatch(text) else []
    if len(marks) > 1 and len({*marks}) == 1:  # 1.250.000
        return "," if marks[0] == "." else "."
    return marks[-1] if marks else ""


amount_of = Amounts().read  # for a cell on its own


class Dates:
    """Reads the dates of one column, whose other cells tell what 01/02/2024 means."""

    _NUMERIC = re.compile(r"(\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d)\b.*")

    def __init__(self, cells: Iterable[str]) -> None:
        found = [match for cell in cells if (match := self._NUMERIC.fullmatch(cell.strip()))]
        self._month_first = any(int(match[3]) > 12 for match in found)
        self.unsure = not self._month_first and all(int(match[1]) <= 12 for match in found)
        self.unsure &= any(match[2] != "." and match[1] != match[3] for match in found)

    def read(self, cell: str) -> date | None:
        text = clean_text(cell)
        with contextlib.suppress(ValueError):
            if found := re.match(r"((?:19|20)\d\d)[./年-]?(\d\d?)[./月-]?(\d\d?)(?!\d)", text):
                return date(int(found[1]), int(found[2]), int(found[3]))
            if found := self._NUMERIC.fullmatch(text):
                first, second, year = int(found[1]), int(found[3]), int(found[4])
                month, day = (first, second) if self._month_first else (second, first)
                return date(year if year > 99 else 2000 + year, month, day)
            if re.fullmatch(r"[345]\d{4}(\.\d+)?", text):  # Excel's count of days
                return date(1899, 12, 30) + timedelta(int(float(text)))
        words = " ".join(
            word[:3] if word.isalpha() else word for word in re.findall(r"\w+", text)[:3]
        )
        for form in ("%d %b %Y", "%d %b %y", "%b %d %Y"):
            with contextlib.suppress(ValueError):
                return datetime.strptime(words, form).date()
        return None
