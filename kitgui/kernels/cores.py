"""How many threads a search or a routing may keep busy."""

import os

_MOST = 16  # each has its own copy of a search's state


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return min(_MOST, len(os.sched_getaffinity(0)))
    return min(_MOST, os.cpu_count() or 1)
