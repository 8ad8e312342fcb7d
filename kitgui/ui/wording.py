"""Figures in words, so that a quantity has one name and one unit in every tab and on paper.

A kit has a time in minutes and a walk in metres. Kitting, its parts and its savings are in hours
for the period of the builds. What is saved on one kit is `kit_time_text`, and one-off labour is
`duration_text`.
"""

from kitgui.model.outcome import Kitting
from kitgui.model.settings import Labour
from kitgui.model.words import counted
from kitgui.planning.base.assessment import Assessment, Storage

_TITLES = {Storage.PAPER: "Tidy zones"}


def storage_title(storage: Storage) -> str:
    return _TITLES.get(storage, storage.value)


def minutes(seconds: float, *, exact: bool = False) -> str:
    return f"{seconds / 60:,.{1 if seconds >= 600 and not exact else 2}f} min"


def metres(value: float) -> str:
    return f"{value:,.1f} m"


def hours(value: float) -> str:
    return f"{value:z,.{2 if 0.005 <= abs(value) < 0.995 else 1}f} h"


def hours_a_period(value: float, labour: Labour) -> str:
    return f"{'under 0.01 h' if 0 < value < 0.005 else hours(value)} a {labour.period}"


def time_and_walk(kit: Kitting) -> str:
    return f"{minutes(kit.seconds_per_kit)} a kit, {metres(kit.metres_per_kit)} walk"


def kits(builds: float) -> str:
    return "1 kit" if builds == 1 else f"{builds:,g} kits"


def less_or_more(saving: float) -> str:
    """0.4 is '40% less', and -0.025 is '2.5% more'."""
    size = f"{abs(saving):.0%}" if abs(saving) >= 0.0995 else f"{abs(saving):.1%}"
    return f"{size} {'less' if saving >= 0 else 'more'}"


def gap_in_today(found: Assessment | None) -> str:
    """Empty unless today's metres read too low, as they do after a rack is erased."""
    today = found.travels.get(Storage.TODAY) if found else None
    unplaced = {part for route in today.routes for part in route.unplaced} if today else ()
    if not unplaced:
        return ""
    return (
        f"Today's walk leaves out {counted(len(unplaced), 'part')} with no location, "
        "so the true walk is longer."
    )
