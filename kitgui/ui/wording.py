"""Figures in words."""

from kitgui.model.words import counted
from kitgui.planning.assessment import Assessment, Storage


def metres(value: float) -> str:
    return f"{value:,.1f} m"


def hours(value: float) -> str:
    return f"{value:,.1f} h"


def kits(builds: float) -> str:
    return "1 kit" if builds == 1 else f"{builds:,g} kits"


def less_or_more(saving: float) -> str:
    """0.4 is '40% less', and -0.025 is '2.5% more'."""
    size = f"{abs(saving):.0%}" if abs(saving) >= 0.0995 else f"{abs(saving):.1%}"
    return f"{size} {'less' if saving >= 0 else 'more'}"


def saving_sentence(before: float, after: float, reference: str) -> str:
    if not before or abs(1 - after / before) < 0.0005:
        return f"The same walking as {reference}"
    return f"{less_or_more(1 - after / before)} walking than {reference}"


def hours_saved(before: float, after: float) -> float:
    """The difference of the figures as they are shown, so that a reader's sum comes out."""
    return round(before, 1) - round(after, 1)


def gap_in_today(found: Assessment | None) -> str:
    """Empty unless today's metres read too low, as they do after a rack is erased."""
    today = found.travels.get(Storage.TODAY) if found else None
    unplaced = {part for route in today.routes for part in route.unplaced} if today else ()
    if not unplaced:
        return ""
    return (
        f"Today's walk leaves out {counted(len(unplaced), 'part')} with no location, "
        "so it reads too low."
    )
