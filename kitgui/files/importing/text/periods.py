"""Titles and cells that name a day, a week, a month or a year, or count in one."""

import re
import statistics
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from kitgui.files.importing.text.vocabulary import has, says
from kitgui.model.dates import PERIOD_DAYS, DateColumn, is_date

_DAYS = PERIOD_DAYS | {"period": 0.0}  # whose length is unknown


@lru_cache(maxsize=4096)
def is_period(text: str, *, short: bool = False) -> bool:
    """A `short` name, such as W12, may also be that of a board."""
    return len(text) < 30 and (_length(text, short=short) is not None or is_date(text))


def days_of_title(title: str) -> float | None:
    """For a column such as Week, whose cells name periods. 0 if their length is unknown."""
    bare = re.sub(r"(?i)\W*(no|nr|number|#)?\W*$", "", title)
    return next((days for unit, days in _DAYS.items() if says(f"{unit} word", bare)), None)


def period_in(title: str) -> str:
    """The period of a column such as Kits / Year. Empty if the title does not say."""
    return next((unit for unit in reversed(PERIOD_DAYS) if has(f"per {unit}", title)), "")


def days_covered(periods: Sequence[str], title: str = "") -> float:
    """The length of these periods together, or 0 if that is unknown."""
    periods = list(dict.fromkeys(filter(None, periods)))
    days = sorted({*filter(None, map(DateColumn(periods).read, filter(is_date, periods)))})
    if len(days) > 1:
        step = statistics.median((after - before).days for before, after in pairwise(days))
        return (days[-1] - days[0]).days + step
    each = days_of_title(title) or (periods and _length(periods[0], short=True)) or 0.0
    if periods and all(period.isdecimal() and len(period) < 3 for period in periods):
        numbers = sorted(map(int, periods))
        around = round(_DAYS["year"] / each) if each >= 7 else 0  # week 1 follows week 52
        spans = [around - (after - before) for before, after in pairwise(numbers) if around]
        return each * (min([numbers[-1] - numbers[0], *filter((0).__lt__, spans)]) + 1)
    return each * len(periods)


def _length(text: str, *, short: bool) -> float | None:
    text = re.sub(r"(?i)^(qty|builds|kits)\W+|\W+(qty|builds|kits)\W*$", "", text)
    found = [days for unit, days in PERIOD_DAYS.items() if says(f"named {unit}", text)]
    found += [days for unit, days in _DAYS.items() if short and says(f"short {unit} name", text)]
    return found[0] if found else None
