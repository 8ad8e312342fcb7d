"""Days, times and date codes, as people type them and as systems export them."""

import re
import statistics
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from kitgui.model.demand import name_key

PERIOD_DAYS = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "quarter": 365.25 / 4, "year": 365.25}
MONTHS = (
    "jan(uary?|uari|vier|v|eiro)?|jän(ner)?|ene(ro)?|gen(naio)?|sty(cz\\w+)?|янв\\w*",
    "feb(ruary?|ruari|rero|braio)?|f[ée]v(rier|r|ereiro)?|lut(y|ego)?|фев\\w*",
    "m[aä]r(ch|z|s|zo|ço|zec|ca)?|mrz|maart|mrt|мар(та?)?",
    "a[pvb]r(ile?)?|kwi(e\\w+)?|апр\\w*",
    "ma[yij][oa]?|mag(gio)?|mei|ма[йя]",
    "jun(e|i|io|ho)?|juin|giu(gno)?|cze(rw\\w+)?|июн\\w*",
    "jul(y|i|io|ho)?|juil(let)?|lug(lio)?|lip(iec|ca)?|июл\\w*",
    "aug(ust(us)?)?|ao[uû]t|ago(sto)?|sie(rp\\w+)?|авг\\w*",
    "sep(t(i?emb(er|re))?)?|set(t?embr[eo])?|wrz(e\\w+)?|сен\\w*",
    "o[ck]t([ou]b(er|re))?|ott(obre)?|out(ubro)?|paź\\w*|окт\\w*",
    "nov(i?emb(er|r[eo]))?|lis(topada?)?|ноя\\w*",
    "d[eéi][cz](i?emb(er|r[eo]))?|gru(d\\w+)?|дек\\w*",
)
_MONTH = re.compile("|".join(f"(?P<m{n}>{names})" for n, names in enumerate(MONTHS, 1)))
_CLOCK = re.compile(
    r"(?:^|(?<=\d)t|[\s,]+(?:at )?)(\d\d?):(\d\d)(?::[\d.]+)? ?(?:([ap])\.?m\.?)?"
    r" ?(?:z|utc|gmt|uhr|h|[+-]\d\d:?\d\d)?$"
)
_WEEKDAY = re.compile(r"^([^\W\d]+)\.?,? +(?=.*\d)| *\([^\W\d]+\.?\)$")
_YEAR_FIRST = re.compile(
    r"((?:19|20)\d\d)(?:[./年년 -] ?(\d\d?)[./月월 -] ?(\d\d?)[日일.]?|(\d\d)(\d\d))"
)
_NUMBERS = re.compile(r"(\d\d?)([./-]) ?(\d\d?)(?:\2 ?(\d{4}|\d\d)|(\.))?")
_WEEK_CODE = re.compile(r"(?:d/?c\W*)?(?:20)?(\d\d) ?[/-]?(?:ww?|kw)?([0-5]\d)\+?")
_TWO_NUMBERS = re.compile(r"(?<!\d)\d\d?\D+\d\d|\d{4}\D+\d|\d{8}[T ]")  # a quick first test
_EXCEL_EPOCH = date(1899, 12, 30)


def read_day(text: str, *, month_first: bool = False) -> date | None:
    """One typed day, such as 5 Jan 2027. With no year, it is the nearest such day."""
    return DateColumn([text], month_first=_proven_order([text], month_first)).read(text)


def read_clock(text: str) -> str:
    """HH:MM, from a time or the end of a date. Empty if there is none."""
    found = _CLOCK.search(name_key(text)) if ":" in text else None
    if not found or int(found[1]) > 23 or int(found[2]) > 59:
        return ""
    hour = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
    return f"{hour:02}:{found[2]}"


class DateColumn:
    """Reads the dates of one column, which together tell what 01/02/2024 means.

    The dates `beside` it in its table may show the order of day and month too, and the year.
    """

    def __init__(
        self, cells: Iterable[str] = (), beside: Iterable[str] = (), month_first: bool | None = None
    ) -> None:
        own, others = {*cells}, {*beside}
        if month_first is None:
            month_first = _proven_order(own, _proven_order(others, None))
        else:  # an answer that was kept gives way to a 13th month
            month_first = _proven_order((t for t in own if "." not in t), month_first)
        self.month_first, self.is_unsure, self._near = bool(month_first), False, date.today()
        if known := [day for text in own | others if (day := _day(text, self.month_first, None))]:
            self._near = date.fromordinal(statistics.median_low(map(date.toordinal, known)))
        if month_first is None:
            self._take_closer_order({text for text in own if _NUMBERS.fullmatch(_bare(text))})

    def read(self, cell: str) -> date | None:
        return _day(cell, self.month_first, self._near)

    def read_code(self, cell: str) -> date | None:
        """A date code: YYWW, which stands for the Monday of that week, or a date."""
        if found := _WEEK_CODE.fullmatch(name_key(cell).zfill(4)):
            year = int(found[1]) + (1900 if int(found[1]) > 79 else 2000)
            if 1 <= int(found[2]) <= 53 and year <= date.today().year + 10:
                return date.fromisocalendar(year, 1, 1) + timedelta(weeks=int(found[2]) - 1)
        return self.read(f"20{cell}" if re.fullmatch(r"\d{6}", cell) else cell)

    def _take_closer_order(self, texts: set[str]) -> None:
        """3/1 to 3/5 are five days in a row, rather than a day in each of five months."""
        ways = [
            {_day(t, order, self._near) or self._near for t in texts} for order in (False, True)
        ]
        if any(_day(t, False, self._near) != _day(t, True, self._near) for t in texts):
            spans = [(max(days) - min(days)).days for days in ways]
            self.month_first = spans[1] < spans[0]
            monthly = all(day.day == 1 for day in ways[not self.month_first])
            self.is_unsure = monthly or len(ways[0]) < 3 or max(spans) < 5 * min(spans)


def is_date(text: str) -> bool:
    """Written as one and with its year, unlike a bare number."""
    may_be = not text.isdecimal() and _TWO_NUMBERS.search(text)
    return bool(may_be and (_day(text, False, None) or _day(text, True, None)))


def _proven_order(texts: Iterable[str], otherwise: bool | None) -> bool | None:
    """Whether the month is first. Nobody puts it first in 1.2.2024."""
    found = [match for text in texts if (match := _NUMBERS.fullmatch(_bare(text)))]
    votes = sum((int(match[3]) > 12) - (int(match[1]) > 12) for match in found)
    return votes > 0 if votes or any(match[2] == "." for match in found) else otherwise


@lru_cache(maxsize=4096)
def _bare(cell: str) -> str:
    """Without the time and the day of the week."""
    text = _CLOCK.sub("", name_key(cell[:60]))
    found = _WEEKDAY.search(text)
    if found and _MONTH.fullmatch(found[1] or "") and not _MONTH.search(text, found.end()):
        return text
    return _WEEKDAY.sub("", text)


@lru_cache(maxsize=4096)
def _day(cell: str, month_first: bool, near: date | None) -> date | None:
    """With no day to be `near`, only a date that has its year."""
    text = _bare(cell)
    if re.fullmatch(r"[345]\d{4}(\.\d+)?", text):  # Excel's count of days
        return _EXCEL_EPOCH + timedelta(int(text[:5])) if near else None
    year, month, day = _pieces(text, month_first)
    years = [year] if year or not near else [near.year - 1, near.year, near.year + 1]
    days = []
    for year in years:
        with suppress(ValueError):
            days.append(date(year + 2000 * (0 < year < 100), month, day))
    return min(days, key=lambda day: abs(day - (near or day)), default=None)


def _pieces(text: str, month_first: bool) -> tuple[int, int, int]:
    """Year, month and day; 0 for what is not there."""
    if found := _YEAR_FIRST.fullmatch(text):
        return int(found[1]), int(found[2] or found[4]), int(found[3] or found[5])
    if (found := _NUMBERS.fullmatch(text)) and (found[2] != "." or found[4] or found[5]):
        month, day = (found[1], found[3]) if month_first else (found[3], found[1])
        return int(found[4] or 0), int(month), int(day)
    if found := re.fullmatch(r"(\d\d?)[月월] ?(\d\d?)[日일]", text):
        return 0, int(found[1]), int(found[2])
    words = re.findall(
        r"\d+|[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th|er)\b|\b(de|of|г)\b", "", text)
    )
    numbers = [int(word) for word in words if word.isdecimal()]
    names = [_MONTH.fullmatch(word) for word in words if not word.isdecimal()]
    if len(names) != 1 or not names[0] or len(numbers) not in (1, 2) or max(numbers) > 2200:
        return 0, 0, 0
    day, year = (*numbers, 0)[:2] if numbers[0] < 100 else (0, *numbers[::-1])[-2:]
    return year, int(str(names[0].lastgroup)[1:]), day


def period_of(days: float) -> str:
    """The period that is about so long, if there is one. Monday to Friday is a week."""
    return next((name for name, own in PERIOD_DAYS.items() if 0.7 <= days / own <= 1.15), "")
