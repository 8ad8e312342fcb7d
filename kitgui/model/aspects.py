"""The one rule for a result that is out of date: an aspect that it rests on has changed."""

from dataclasses import replace
from enum import Flag, auto
from operator import attrgetter

from kitgui.model.project import Scenario


class Aspect(Flag):
    """A group of a scenario's fields. Each is in one; SOUGHT and KEEPING follow from others."""

    NAME = auto()
    FLOOR = auto()
    DEMAND = auto()
    TODAY = auto()
    PINS = auto()
    PLAN = auto()
    MOVE_LIST = auto()
    SCHEDULE = auto()
    UNDERLAY = auto()  # what is shown with the floor, and bears on no figure
    ROUTES = auto()  # how pickers walk
    GOAL = auto()  # what a search minimises, beside the routes
    HANDLING = auto()  # times that no layout changes
    METHOD = auto()
    PAPER = auto()
    EFFORT = auto()
    SOUGHT = auto()  # as much of the goal as the search heeds
    KEEPING = auto()  # as much of the schedule as decides which reels stay out


FIELDS = {
    Aspect.NAME: ("name",),
    Aspect.FLOOR: ("floor",),
    Aspect.DEMAND: ("demand",),
    Aspect.TODAY: ("today", "stock"),
    Aspect.PINS: ("pins",),
    Aspect.PLAN: ("plan",),
    Aspect.MOVE_LIST: ("move_list",),
    Aspect.SCHEDULE: ("schedule",),
    Aspect.UNDERLAY: ("underlay", "floor_before"),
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
    Aspect.SOUGHT: ("settings.times_sought",),
    Aspect.KEEPING: ("keeping",),
}

# All that the travel of a layout rests on.
TRAVEL = Aspect.FLOOR | Aspect.DEMAND | Aspect.ROUTES | Aspect.KEEPING
SEARCH = TRAVEL | Aspect.GOAL | Aspect.TODAY | Aspect.PINS  # and all that the best layout does
TIMES = Aspect.GOAL | Aspect.HANDLING  # what turns travel into time
PLAN_SETTINGS = Aspect.ROUTES | Aspect.SOUGHT | Aspect.METHOD | Aspect.PAPER
EVERYTHING = ~Aspect(0)


def changed(before: Scenario | None, after: Scenario | None, aspects: Aspect) -> bool:
    if before is None or after is None:
        return before is not after
    names = [name for aspect in aspects for name in FIELDS[aspect]]
    # In lists, equal objects that are the same one are not compared in depth.
    return [attrgetter(name)(before) for name in names] != [
        attrgetter(name)(after) for name in names
    ]


def is_dated(scenario: Scenario) -> bool:
    """Whether its plan was made for other inputs. The fingerprint stands for floor and demand."""
    plan = scenario.plan
    if plan is None:
        return False
    planned_with = replace(scenario, settings=plan.settings or scenario.settings)
    return plan.made_for not in ("", scenario.fingerprint) or changed(
        planned_with, scenario, PLAN_SETTINGS
    )
