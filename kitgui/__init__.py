"""Where to store each reel so that kitting takes least time.

The names here are the Python interface, which docs/reference/python.md describes.
It needs no Qt.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kitgui.api import (
        Demand,
        Evaluation,
        Floor,
        InputError,
        InputWarning,
        JobsPlan,
        Labour,
        Layout,
        Method,
        Plan,
        Project,
        RoutePolicy,
        Scenario,
        Settings,
        evaluate,
        order_jobs,
        plan,
        plan_jobs,
        read_boms,
        read_floor,
        read_jobs,
        read_locations,
        read_project,
        read_scenario,
        write_plan,
        write_project,
    )
else:

    def __getattr__(name: str) -> object:
        """On first use, so that the window and the command line do not wait for all of it."""
        if name in __all__:
            return getattr(importlib.import_module("kitgui.api"), name)
        raise AttributeError(f"module 'kitgui' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__version__ = "1.2.0"
__all__ = [
    "Demand",
    "Evaluation",
    "Floor",
    "InputError",
    "InputWarning",
    "JobsPlan",
    "Labour",
    "Layout",
    "Method",
    "Plan",
    "Project",
    "RoutePolicy",
    "Scenario",
    "Settings",
    "__version__",
    "evaluate",
    "order_jobs",
    "plan",
    "plan_jobs",
    "read_boms",
    "read_floor",
    "read_jobs",
    "read_locations",
    "read_project",
    "read_scenario",
    "write_plan",
    "write_project",
]
