"""The record of reels in the project format."""

from datetime import date
from typing import Any

from kitgui.files.project_file.basics import AMOUNT, SLOT
from kitgui.files.project_file.codec import (
    FLAG,
    TEXT,
    Codec,
    Malformed,
    added,
    by_name,
    listed,
    optional,
    record,
    sparse,
)
from kitgui.model.stock import Stock, StockReel


def _read_date(value: Any) -> date:
    try:
        return date.fromisoformat(TEXT.read(value))
    except ValueError:
        raise Malformed("is not a date") from None


def _check_stock(stock: Stock) -> None:
    for part, reels in stock.reels.items():
        if any(reel.part != part for reel in reels):
            raise Malformed(f"has a reel of another part under {part}")


_LOCATION = Codec(
    lambda value: value if isinstance(value, str) else SLOT.write(value),
    lambda value: value if isinstance(value, str) else SLOT.read(value),
)
_REEL = sparse(
    StockReel,
    part=TEXT,
    slots=listed(SLOT),
    id=TEXT,
    quantity=optional(AMOUNT),
    made=optional(Codec(date.isoformat, _read_date)),
    hold=TEXT,
    line=optional(TEXT),
    elsewhere=TEXT,
    wants_slot=FLAG,
    lost_class=TEXT,
    trail=listed(_LOCATION),
    posted_to=optional(_LOCATION),
    listed_line=optional(TEXT),
)
STOCK = record(
    Stock,
    _check_stock,
    reels=added(by_name(listed(_REEL)), {}),
    located=added(FLAG, False),
    oldest_first=added(FLAG, True),
)
