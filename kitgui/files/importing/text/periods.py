"""Titles and cells that name a day, a week, a month or a quarter."""

import re
import statistics
from collections.abc import Sequence
from itertools import pairwise

from kitgui.model.dates import MONTHS, PERIOD_DAYS, DateColumn, is_date

MONTH_DAYS = PERIOD_DAYS["month"]

_YEAR = r"(?:[ ./'-]*(?:20)?\d\d)?"
_MONTHS = "|".join(MONTHS)
_WEEKDAYS = (
    r"(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|(mon|diens|donners|frei|sams)tag|"
    r"mittwoch|(lun|mar|mercre|jeu|vendre)di|[周週][一二三四五六日]"
)
_LENGTHS = {
    rf"(20\d\d[ /-]*)?({_MONTHS}|(month|monat|mois|mes) ?\d\d?)\.?{_YEAR}|20\d\d[./-][01]?\d|"
    r"[01]?\d[./-]20\d\d|(20\d\d[年년] ?)?\d\d?[月월]份?": MONTH_DAYS,
    rf"(20\d\d[ /-]*w|(20\d\d[ /-]*)?(week|wk|cw|kw|woche|semaine|semana))[ .-]?\d\d?{_YEAR}|"
    r"第?\d\d?[周週]|w/[ce] .*\d": 7.0,
    rf"({_WEEKDAYS})\.?(,? \d.*)?|(day|tag|jour) ?\d+|"
    rf"\d\d?[ .-]+({_MONTHS})\.?|\d\d?月\d\d?日": 1.0,
    r"q[1-4][ /'-]+(fy|20)?\d\d|(fy ?(20)?|20)\d\d[ /-]*q[1-4]|quarter ?[1-4]": 3 * MONTH_DAYS,
}
# Boards are named like this too, so these are periods only beside a column of boards.
_SHORT_LENGTHS = {
    rf"[ws]-?\d\d?{_YEAR}": 7.0,
    r"m-?\d\d?": MONTH_DAYS,
    r"q[1-4]": 3 * MONTH_DAYS,
    r"mo|di|mi|do|fr|sa|so|\d\d?[./]\d\d?\.?": 1.0,
    r"20\d\d": 365.25,
    r"p?\d\d?|20\d{4}": 0.0,
}
_COUNTED_IN = {
    "day|tag|jour|d[ií]a|giorno|день|日|weekday": 1.0,
    "week|wk|cw|kw|(kalender)?woche|semaine|semana|неделя|[周週]次?": 7.0,
    "month|monat|mois|mes|месяц|月份?": MONTH_DAYS,
    "quarter|quartal": 3 * MONTH_DAYS,
    "period[eo]?|bucket": 0.0,
}


def is_period(text: str, *, short: bool = False) -> bool:
    return len(text) < 30 and (_length(text, short=short) is not None or is_date(text))


def days_of_title(title: str) -> float | None:
    """For a column such as Week, whose cells name periods. 0 if their length is unknown."""
    bare = re.sub(r"(?i)\W*(no|nr|number|#)?\W*$", "", title)
    return next((d for words, d in _COUNTED_IN.items() if re.fullmatch(words, bare, re.I)), None)


def days_covered(periods: Sequence[str], title: str = "") -> float:
    """The length of these periods together, or 0 if that is unknown."""
    periods = list(dict.fromkeys(filter(None, periods)))
    days = sorted({*filter(None, map(DateColumn(periods).read, filter(is_date, periods)))})
    if len(days) > 1:
        step = statistics.median((after - before).days for before, after in pairwise(days))
        return (days[-1] - days[0]).days + step
    each = days_of_title(title) or (periods and _length(periods[0], short=True)) or 0.0
    if periods and all(period.isdecimal() and len(period) < 3 for period in periods):
        return each * (max(map(int, periods)) - min(map(int, periods)) + 1)
    return each * len(periods)


def _length(text: str, *, short: bool) -> float | None:
    text = re.sub(r"(?i)^(qty|builds|kits)\W+|\W+(qty|builds|kits)\W*$", "", text)
    lengths = _LENGTHS | _SHORT_LENGTHS if short else _LENGTHS
    return next((d for words, d in lengths.items() if re.fullmatch(words, text, re.I)), None)
