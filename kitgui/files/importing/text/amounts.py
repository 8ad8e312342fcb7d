"""Numbers, as each country writes them."""

import math
import re
import unicodedata
from collections.abc import Collection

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

    def __init__(self, cells: Collection[str] = (), usual: str = ".", whole: bool = False) -> None:
        """Where pieces are counted, the numbers are `whole`: 4.000 and 4,000 are thousands."""
        texts = {clean_text(c) for c in {*cells} if type(c) is not NumberText and not c.isdecimal()}
        marks = {_decimal_mark(text) for text in texts if not _TWO_WAYS.fullmatch(text)} - {""}
        self._proven = len(marks) == 1
        self._mark = marks.pop() if self._proven else usual
        if whole and not self._proven:
            groups = {text[-4] for text in texts if _TWO_WAYS.fullmatch(text)}
            padded = all(cell.endswith(f"{usual}000") for cell in cells if cell)
            self._mark = usual if padded else "," if groups == {"."} else "."
            self._proven = not padded

    def read(self, cell: str) -> float | None:
        if isinstance(cell, NumberText):
            return cell.value if math.isfinite(cell.value) else None
        if not cell or (cell.isdecimal() and len(cell) < 30):
            return float(cell) if cell else None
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
        is_clear = self._proven or isinstance(cell, NumberText)
        return not is_clear and bool(_TWO_WAYS.fullmatch(cell.strip()))


def _decimal_mark(text: str) -> str:
    marks = re.findall("[.,]", text) if _AMOUNT.fullmatch(text) else []
    if len(marks) > 1 and len({*marks}) == 1:  # 1.250.000
        return "," if marks[0] == "." else "."
    return marks[-1] if marks else ""


amount_of = Amounts().read  # for a cell on its own


def is_measure(text: str) -> bool:
    """A count, a price or a length: no name, as a longer whole number may be."""
    return amount_of(text) is not None and not (text.isdecimal() and len(text) > 4)


def is_count(text: str) -> bool:
    amount = amount_of(text)
    return amount is not None and 0 <= amount < 10_000 and amount.is_integer()
