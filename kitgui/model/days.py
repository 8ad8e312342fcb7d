"""The order of the days that jobs name: dates, weekdays, numbers or any words."""

import re
from collections.abc import Collection, Sequence
from datetime import date
from itertools import groupby

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_NUMBERED = re.compile(r"(\D*)(\d{1,9})")
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_WORKING_DAYS = 5


def date_of(day: str) -> date | None:
    try:
        return date.fromisoformat(day) if _ISO_DATE.fullmatch(day) else None
    except ValueError:
        return None


def number_key(text: str) -> tuple[str, int, str]:
    found = _NUMBERED.fullmatch(text)
    return (found[1].casefold(), int(found[2]), text) if found else (text.casefold(), 0, text)


def days_in_order(
    rows: Sequence[tuple[str, str]], settled: Sequence[str] = (), past: Collection[str] = ()
) -> list[str]:
    """Dates, then words, then no day. `rows` are the line and the day of each job, as listed.

    Words that are `settled` keep that order. One that is `past` can only come round again.
    """
    distinct = dict.fromkeys(day for _, day in rows)
    words = [day for day in distinct if day and not date_of(day)]
    known = [day for day in settled if day in words]
    words = [*known, *(day for day in words if day not in known)]
    if all(map(_NUMBERED.fullmatch, words)) and len({number_key(day)[0] for day in words}) == 1:
        words.sort(key=number_key)
    elif weekdays := [day for day in words if _weekday(day) >= 0]:
        known = [day for day in known if day in weekdays]
        first = _after_adding(known, weekdays, past) if known else _first_weekday(rows, weekdays)
        forwards = iter(sorted(weekdays, key=lambda day: (_weekday(day) - first) % 7))
        words = [next(forwards) if day in weekdays else day for day in words]
    return [*sorted(filter(date_of, distinct)), *words, ""]


def _weekday(day: str) -> int:
    """0 for Mo, Mon. or Monday, and -1 for a word that is no weekday."""
    word = day.casefold().rstrip(".")
    return next((n for n, name in enumerate(_WEEKDAYS) if word[1:] and name.startswith(word)), -1)


def _first_weekday(rows: Sequence[tuple[str, str]], weekdays: Sequence[str]) -> int:
    """That of the first row, if every line's rows run forwards from it."""
    numbers = sorted({*map(_weekday, weekdays)})
    week = 7 if numbers[-1] >= _WORKING_DAYS else _WORKING_DAYS
    pauses = {day: (day - numbers[at - 1]) % week for at, day in enumerate(numbers)}
    likeliest = max(numbers, key=pauses.__getitem__)
    listed = sorted((row for row in rows if row[1] in weekdays), key=lambda row: row[0])
    lines = [[_weekday(day) for _, day in own] for _, own in groupby(listed, lambda row: row[0])]
    fitting = [
        first
        for first in numbers
        if all(own == sorted(own, key=lambda day: (day - first) % 7) for own in lines)
    ]
    return likeliest if likeliest in fitting or not fitting else fitting[0]


def _after_adding(known: Sequence[str], weekdays: Sequence[str], past: Collection[str]) -> int:
    """A new day outside the known ones joins them at the nearer end."""
    first, last = _weekday(known[0]), _weekday(known[-1])
    week = 7 if max(map(_weekday, weekdays)) >= _WORKING_DAYS else _WORKING_DAYS
    for day in weekdays:
        number = _weekday(day)
        if (number - first) % week > (last - first) % week:
            is_earlier = (first - number) % week < (number - last) % week and day not in past
            first, last = (number, last) if is_earlier else (first, number)
    return first
