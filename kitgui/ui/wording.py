"""Figures in words."""

from kitgui.model.words import counted
from kitgui.planning.base.assessment import Assessment, Storage

_TITLES = {Storage.PAPER: "Tidy zones"}


def storage_title(storage: Storage) -> str:
    return _TITLES.get(storage, storage.value)


def minutes(seconds: float) -> str:
    return f"{seconds / 60:,.{1 if seconds >= 600 else 2}f} min"


def duration(seconds: float) -> str:
    """In the unit that suits its size: '4.5 s', '40 s', '12 min', '3.5 h'."""
    if seconds >= 3600:
        return hours(seconds / 3600)
    size, unit = (seconds / 60, "min") if seconds >= 60 else (seconds, "s")
    return f"{size:.{1 if size < 10 else 0}f} {unit}"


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
        return f"{'About the' if before != after else 'The'} same time as {reference}"
    return f"{less_or_more(1 - after / before)} time than {reference}"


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
