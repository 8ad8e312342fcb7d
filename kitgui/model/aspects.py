"""Whether what a result depends on has changed: the one test for every cache and background job."""

from enum import Flag, auto
from operator import attrgetter

from kitgui.model.project import Scenario


class Aspect(Flag):
    """A group of a scenario's fields. Each field is in exactly one."""

    NAME = auto()
    FLOOR = auto()
    DEMAND = auto()
    TODAY = auto()
    PINS = auto()
    PLAN = auto()
    MOVE_LIST = auto()
    SCHEDULE = auto()
    UNDERLAY = auto()
    ROUTES = auto()  # how pickers walk
    GOAL = auto()  # what a search minimises, beside the routes
    HANDLING = auto()  # times that no layout changes
    METHOD = auto()
    PAPER = auto()
    EFFORT = auto()


FIELDS = {
    Aspect.NAME: ("name",),
    Aspect.FLOOR: ("floor",),
    Aspect.DEMAND: ("demand",),
    Aspect.TODAY: ("today",),
    Aspect.PINS: ("pins",),
    Aspect.PLAN: ("plan",),
    Aspect.MOVE_LIST: ("move_list",),
    Aspect.SCHEDULE: ("schedule",),
    Aspect.UNDERLAY: ("underlay",),
    Aspect.ROUTES: ("settings.route_policy", "settings.labour.cart_reels"),
    Aspect.GOAL: (
        "settings.count_stop_time",
        "settings.labour.walking_speed",
        "settings.labour.seconds_per_stop",
        "settings.labour.shelf_seconds",
    ),
    Aspect.HANDLING: (
        "settings.labour.seconds_per_reel",
        "settings.labour.seconds_per_move",
        "settings.labour.put_back",
        "settings.labour.period",
    ),
    Aspect.METHOD: ("settings.method", "settings.max_moves", "settings.gather_reels"),
    Aspect.PAPER: ("settings.paper",),
    Aspect.EFFORT: ("settings.seconds", "settings.iterations", "settings.seed"),
}

TRAVEL = Aspect.FLOOR | Aspect.DEMAND | Aspect.ROUTES  # all that the travel of a layout rests on
SEARCH = TRAVEL | Aspect.GOAL | Aspect.TODAY | Aspect.PINS  # and all that the best layout does


def changed(before: Scenario | None, after: Scenario | None, aspects: Aspect) -> bool:
    if before is None or after is None:
        return before is not after
    values = attrgetter(*(name for aspect in aspects for name in FIELDS[aspect]))
    # In tuples, equal objects that are the same one are not compared in depth.
    return (values(before),) != (values(after),)
