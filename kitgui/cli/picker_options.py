"""The options that say how pickers work, and so what a kit costs."""

import argparse
import math
from dataclasses import replace

from kitgui.model.errors import InputError
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import RoutePolicy
from kitgui.planning.base.assessment import kitting_with

_LABOUR_FIELDS = {
    "cart": "cart_reels",
    "speed": "walking_speed",
    "stop_seconds": "seconds_per_stop",
    "reel_seconds": "seconds_per_reel",
    "shelf_seconds": "shelf_seconds",
}


def add_picker_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "the time of a kit",
        "These override a project's values. With --stop-seconds or --shelf-seconds, "
        "a search seeks the fewest seconds and not the fewest metres.",
    ).add_argument
    add("--routes", type=RoutePolicy, choices=list(RoutePolicy), help="default: shortest")
    add("--cart", type=int, metavar="N", help="the reels that one trip can carry (default: all)")
    add("--speed", type=float, metavar="V", help="metres a second (default: 1)")
    add("--stop-seconds", type=float, metavar="S", help="for each halt (default: 3)")
    add("--reel-seconds", type=float, metavar="S", help="for each reel (default: 6)")
    add("--shelf-seconds", metavar="A,B,...", help="more for a reel on shelf 1, 2, ...")


def with_picker_options(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    given = {name: getattr(options, name) for name in _LABOUR_FIELDS}
    given = {name: value for name, value in given.items() if value is not None}
    for name in given.keys() - {"shelf_seconds"}:
        _check(name, given[name])
    if "shelf_seconds" in given:
        given["shelf_seconds"] = _shelf_seconds(given["shelf_seconds"])
    settings = scenario.settings
    settings = replace(
        settings,
        labour=replace(settings.labour, **{_LABOUR_FIELDS[name]: given[name] for name in given}),
        route_policy=options.routes or settings.route_policy,
        count_stop_time=settings.count_stop_time
        or bool({*given} & {"stop_seconds", "shelf_seconds"}),
    )
    return replace(scenario, settings=settings)


def kit_text(kit: Kitting) -> str:
    return f"{kit.metres_per_kit:,.1f} m and {kit.seconds_per_kit / 60:,.1f} min a kit"


def _shelf_seconds(text: str) -> tuple[float, ...]:
    try:
        seconds = tuple(map(float, text.split(",")))
    except ValueError:
        raise InputError(
            f"--shelf-seconds must be numbers with commas between, such as 4,2,0, not {text}."
        ) from None
    for value in seconds:
        _check("shelf_seconds", value)
    return seconds


def _check(name: str, value: float) -> None:
    if not math.isfinite(value) or value < 0 or (name == "speed" and value == 0):
        wanted = {"speed": "more than 0", "cart": "a number of reels"}.get(name, "0 or more")
        raise InputError(f"--{name.replace('_', '-')} must be {wanted}, not {value:g}.")


def kit_keys(scenario: Scenario, layout: Layout, ending: str = "") -> dict[str, float]:
    """The keys of full kits, and those of the lists that are left where reels stay out."""
    cases = {"": scenario.with_full_kits(), **({"_kept_out": scenario} if scenario.keeping else {})}
    keys = {}
    for name, case in cases.items():
        kit = kitting_with(case, layout)
        keys[f"metres_per_kit{ending}{name}"] = kit.metres_per_kit
        keys[f"seconds_per_kit{ending}{name}"] = kit.seconds_per_kit
    return keys
