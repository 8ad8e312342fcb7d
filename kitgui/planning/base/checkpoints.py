"""Long loops in Python that let the window have its turn."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

_Item = TypeVar("_Item")


def with_checkpoints(
    items: Iterable[_Item], checkpoint: Callable[[], object], every: int = 500
) -> Iterator[_Item]:
    """All the items. A task's `stopped` makes a good checkpoint, as it waits for a busy window."""
    rest = iter(items)

    def next_items() -> list[_Item]:
        checkpoint()
        return list(islice(rest, every))

    return chain.from_iterable(iter(next_items, []))
