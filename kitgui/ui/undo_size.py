"""About how much memory an undo step holds on to."""

import sys
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from typing import Any

_SAMPLE = 12  # items of a long table, which stand for the rest


def bytes_dropped(old: Any, new: Any) -> float:
    """Of `old`, what `new` does not share. A sample keeps it quick in the largest plant."""
    if old is new:
        return 0
    own = sys.getsizeof(old)
    if is_dataclass(old):
        names = {field.name for field in fields(old)}
        # A cached view points to what the fields hold, so only its own table counts.
        views = [view for name, view in getattr(old, "__dict__", {}).items() if name not in names]
        parts = (bytes_dropped(getattr(old, name), getattr(new, name, None)) for name in names)
        return own + sum(map(sys.getsizeof, views)) + sum(parts)
    if isinstance(old, dict):
        twins = new if isinstance(new, dict) else {}
        keys = _sample(list(old))
        parts = (bytes_dropped(old[key], twins.get(key)) for key in keys)
        return own + sum(parts) * len(old) / max(len(keys), 1)
    if isinstance(old, tuple) and not hasattr(old, "_fields"):
        others = new if isinstance(new, tuple) else ()
        shared = set(map(id, others))
        places = _sample(gone := [at for at, item in enumerate(old) if id(item) not in shared])
        parts = (bytes_dropped(old[at], others[at] if at < len(others) else None) for at in places)
        return own + sum(parts) * len(gone) / max(len(places), 1)
    return own


def _sample(items: Sequence[Any]) -> Sequence[Any]:
    return items[:: len(items) // _SAMPLE + 1]
