"""Figures in words, so that a quantity has one name and one unit in every tab and on paper.

A kit has a time in minutes and a walk in metres. Kitting, its parts and its savings are in hours
for the period of the builds. `model/outcome.py` words those, what is saved on one kit, and one-off
labour.
"""

from typing import TYPE_CHECKING

from kitgui.model.outcome import Kitting
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.planning.base.assessment import Assessment, Storage

if TYPE_CHECKING:
    from kitgui.routing.travel import Travel

_TITLES = {Storage.PAPER: "Tidy zones"}


def storage_title(storage: Storage) -> str:
    return _TITLES.get(storage, storage.value)


def minutes(seconds: float, *, exact: bool = False) -> str:
    return f"{seconds / 60:,.{1 if seconds >= 600 and not exact else 2}f} min"


def metres(value: float) -> str:
    return f"{value:,.1f} m"


def time_and_walk(kit: Kitting) -> str:
    return f"{minutes(kit.seconds_per_kit)} a kit, {metres(kit.metres_per_kit)} walk"


def kits(builds: float) -> str:
    return "1 kit" if builds == 1 else f"{builds:,g} kits"


def less_or_more(saving: float) -> str:
    """0.4 is '40% less', and -0.025 is '2.5% more'."""
    size = f"{abs(saving):.0%}" if abs(saving) >= 0.0995 else f"{abs(saving):.1%}"
    return f"{size} {'less' if saving >= 0 else 'more'}"


def kept_out_note(scenario: Scenario, travel: "Travel") -> str:
    fetched = travel.per_kit(lambda route: route.reel_count)
    reels = sum(scenario.demand.picks.values()) / (travel.kits or 1.0)
    return (
        f"Reels stay out between jobs, as the job sheets say, so an average kit fetches "
        f"{fetched:,.0f} of its {reels:,.0f} reels."
    )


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
