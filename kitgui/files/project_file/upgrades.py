"""Steps from each older version of the project format to the next."""

from collections.abc import Callable
from typing import Any

Plain = dict[str, Any]  # a project as JSON data, with its scenarios in place

VERSION = 3

# By the version that a step starts from. A step changes the data in place and uses nothing of
# the model, which will have moved on. Once released, a step is never changed or removed.
UPGRADES: dict[int, Callable[[Plain], None]] = {
    1: lambda project: None,  # version 2 only adds keys, and the schema says what their lack means
    2: lambda project: None,  # and so does version 3: a scenario makes its reels from `today`
}


def upgrade(project: Plain, version: int) -> None:
    for older in range(version, VERSION):
        UPGRADES[older](project)
