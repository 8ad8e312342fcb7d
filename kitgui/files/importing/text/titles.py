"""What column titles mean. The titles of each language are in `resources/importing`."""

import re
import unicodedata
from enum import Enum, auto
from functools import cache, lru_cache

from kitgui.files.importing.roles import Role
from kitgui.files.importing.text.vocabulary import expression, word_file


class Hint(Enum):
    """A title that leaves the role to the column's contents, or to the other columns."""

    OWN_NUMBER = auto()
    NUMBER = auto()  # whose, it does not say
    MAKER_NUMBER = auto()
    SUPPLIER_NUMBER = auto()
    LIBRARY_NAME = auto()
    THING = auto()  # "Part", "Item": a number, a name, a designator or a running count
    REFERENCE = auto()
    COMMENT = auto()
    RATING = auto()
    PRODUCT = auto()  # a board or a part
    CLASS = auto()
    NAMED_QUANTITY = auto()  # "Qty Pro"
    BATCH_QUANTITY = auto()
    STOCK = auto()
    DATABASE_ID = auto()
    MAKER = auto()
    SUPPLIER = auto()
    PLACEMENT = auto()  # a coordinate, an angle or a setting of the machine
    OTHER = auto()  # known, and of no use here


Meaning = Role | Hint | None

_NUMBERS = (Hint.OWN_NUMBER, Hint.NUMBER, Hint.MAKER_NUMBER, Hint.SUPPLIER_NUMBER)
PART_TITLES = (*_NUMBERS, Hint.THING)
COUNT_TITLES = (Role.QUANTITY, Hint.NAMED_QUANTITY, Hint.BATCH_QUANTITY)
_LONGEST_TITLE = 70


def meaning(title: str) -> Meaning:
    return _meaning(title) if 0 < len(title) <= _LONGEST_TITLE else None


@lru_cache(maxsize=20_000)
def _meaning(title: str) -> Meaning:
    if not title.strip():
        return None
    whole = _match(title)
    if whole not in (None, Hint.NAMED_QUANTITY) and not (whole is Hint.OTHER and "/" in title):
        return whole
    # "Qty (pcs)", "Menge / Quantity", "数量 Qty" and "part.IPN" say it in one of their pieces.
    pieces = [re.sub(r"(?s)[(\[（].*", "", title), *reversed(re.split(r"[/\n]", title))]
    if re.search("[\u3040-\u9fff]", title):
        pieces.append(re.sub("[\0-\x7f]", "", title))
    if dotted := re.fullmatch(r"[\w.]{4,}\.([A-Za-z_ ]{3,})", title):
        pieces.append(dotted[1])
    found = [_match(piece) for piece in pieces if len(piece.strip()) > 1 and piece != title]
    known = [known for known in found if known not in (None, Hint.NAMED_QUANTITY)]
    if known:
        usual = whole if whole is Hint.OTHER else known[0]
        return next((number for number in known if number in _NUMBERS), usual)
    return whole or (_match(title, "loose") if title.count(" ") < 6 else None)


def _match(title: str, section: str = "titles") -> Meaning:
    key = "".join(filter(str.isalnum, _plain(re.sub("#|[Nn][°º]", "no", title))))
    unnumbered = re.sub(r"(?<=\D{3})\d$", "", key)  # repeated columns are numbered: "MPN 2"
    for text in dict.fromkeys((key, unnumbered)) if key else ():
        for found, pattern in _patterns(section):
            if pattern.fullmatch(text):
                return found
    return None


def variant_name(title: str) -> str:
    """The board that a matrix column is for: "Qty (Pro)" is for Pro."""
    word = "(?:qty|quantity|menge|anzahl|quantité|cantidad|количество|数量)"
    name = re.sub(rf"^{word}(?:[\W_]+(?:per|for)\b)?[\W_]+|[\W_]+{word}\W*$", "", title, flags=re.I)
    return (name if "(" in name else name.rstrip(")")) or title


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.lower())
    return "".join(char for char in letters if not unicodedata.combining(char))


@cache
def _patterns(section: str) -> list[tuple[Meaning, re.Pattern[str]]]:
    titles = word_file("titles")
    meanings: dict[str, Meaning] = {**Role.__members__, **Hint.__members__}
    texts = {name: expression(entry, titles["pieces"]) for name, entry in titles[section].items()}
    return [(meanings[name], re.compile(_plain(text))) for name, text in texts.items()]
