"""The values that every piece of the project format is made of."""

from collections import Counter
from collections.abc import Hashable, Iterable

from kitgui.files.project_file.codec import (
    Malformed,
    by_name,
    listed,
    number,
    row,
    whole,
)
from kitgui.model.floor import Slot


def once_each(what: str, values: Iterable[Hashable]) -> None:
    for value, count in Counter(values).items():
        if count > 1:
            raise Malformed(f"has the {what} {value} twice")


COUNT, AMOUNT, SHARE, POSITIVE = whole(0), number(0), number(0, 1), number(1e-9)
ORDINAL = whole(1, 2**31 - 1)

CELL = row(lambda *cell: cell, row=ORDINAL, column=ORDINAL)
SLOT = row(Slot, rack=whole(), bay=ORDINAL, shelf=ORDINAL, position=ORDINAL)
LAYOUT = by_name(listed(SLOT))
