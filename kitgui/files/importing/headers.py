"""Finding header rows, under title blocks and further down."""

import re
import statistics
from collections.abc import Sequence

from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import same_words
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.periods import days_of_title, is_period
from kitgui.files.importing.text.titles import Hint, meaning
from kitgui.model.demand import clean_text

TOP_ROWS = 200  # in which a first header is sought

_ANCHORS = (Role.QUANTITY, Role.DESIGNATORS, Hint.REFERENCE, Role.BUILDS)
_OF_NO_TABLE = (Role.DATE, Role.STATUS, Role.NOTE, Role.UNFITTED, Role.FITTED)  # on their own
_SIDESHOWS = (None, Hint.OTHER, Hint.PLACEMENT, *_OF_NO_TABLE)
_GROUP_TITLES = (Hint.MAKER, Hint.SUPPLIER, Hint.SUPPLIER_NUMBER, Hint.THING)
_Rows = Sequence[list[str]]


def is_header(row: Sequence[str]) -> bool:
    texts = [text for cell in row if (text := cell.strip())]
    labels = [text for text in texts if text.endswith(":")]  # of a title block, unless all are
    known = [meaning(text) for text in texts if text not in labels or labels == texts]
    telling = {found for found in known if found not in _SIDESHOWS}
    recognised = len(known) - known.count(None)
    numbers = sum(text.replace(".", "", 1).isdecimal() for text in texts)
    if len(telling) >= 3:
        return numbers < recognised
    return bool(telling) and 2 * recognised >= max(4, len(texts)) and not numbers


def find_headers(rows: _Rows, filled: Sequence[int]) -> list[int]:
    """The first header, and each different one below it. `filled` are the rows with text."""
    headers: list[int] = []
    anchored = False
    for count, index in enumerate(filled):
        row = rows[index]
        strict = anchored or count > TOP_ROWS
        if strict and (any(map(str.isdecimal, row)) or not _may_start_a_table(row)):
            continue
        above = rows[headers[-1]] if headers else []
        subtitles = headers[-1:] == [index - 1] and 2 * len({*row} - {""}) < len({*above})
        if is_header(row) and not (subtitles or same_words(row, above)):
            headers.append(index)
            anchored |= any(meaning(cell.strip()) in _ANCHORS for cell in row)
    return headers


def _may_start_a_table(row: Sequence[str]) -> bool:
    """A quick and strict test, for rows that are most likely lines of the table above."""
    texts = [text for cell in row if (text := cell.strip())]
    words = [text for text in texts if not any(map(str.isdigit, text[:-1]))]
    if len(words) < 2 or len(words) < 0.8 * len(texts):
        return False
    known = [meaning(word) for word in words]
    return any(found in _ANCHORS for found in known) or (len(known) > 2 and None not in known)


def likeliest_header(rows: _Rows, filled: Sequence[int]) -> int:
    """Where hardly a title is known: the first wide row, or -1 if that already holds data."""
    texts = {i: [*filter(None, map(clean_text, rows[i]))] for i in filled[:TOP_ROWS]}
    usual = statistics.median_high(map(len, texts.values()))
    wide = [index for index, found in texts.items() if len(found) >= usual]
    for index in wide[:20]:
        periods = sum(map(is_period, texts[index]))
        like = sum(sum(map(is_period, texts[other])) == periods for other in wide[:5])
        if periods > max(1, len(texts[index]) / 2) and (like < 2 or index == wide[0]):
            return index  # unless it is one of many rows of dates
        ending = r":$" if index == wide[0] else r"(:| \d)$"  # MSL 3 is a cell
        known = [meaning(text) for text in texts[index][:3] if not re.search(ending, text)]
        titled = any(found not in (*_SIDESHOWS, Role.BUILDS, Hint.PRODUCT) for found in known)
        if titled and (index == wide[0] or not any(map(str.isdecimal, texts[index]))):
            return index
    first, *below = (rows[index] for index in filled[:TOP_ROWS] if index >= wide[0])
    data = any(text.isdecimal() or cells.looks_like_code(text) for text in texts[wide[0]])
    data &= not any(meaning(title) is Role.DATE or days_of_title(title) for title in texts[wide[0]])
    for column, title in enumerate(first):  # a word above a column of numbers is its title
        under = [row[column] for row in below if column < len(row) and row[column].strip()]
        if under[1:] and all(map(str.isdecimal, under)) and title.strip()[:1].isalpha():
            data = False
    return -1 if data else wide[0]


def full_titles(rows: _Rows, header: int) -> list[str]:
    """Manufacturer, in the row above, makes a Part Number the maker's."""
    titles = [cell.strip() for cell in rows[header]] if header >= 0 else []
    for column, above in enumerate(rows[header - 1][: len(titles)] if header > 0 else ()):
        if titles[column] and meaning(above.strip()) in _GROUP_TITLES:
            joined = f"{above.strip()} {titles[column]}"
            if meaning(joined) in (Hint.MAKER_NUMBER, Hint.SUPPLIER_NUMBER, Hint.NUMBER):
                titles[column] = joined
    return titles
