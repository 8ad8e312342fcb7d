"""What the text of a cell is: a designator, a part number, a mark, a placeholder."""

import re
from functools import lru_cache

from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.vocabulary import has, is_one_of, pattern, says
from kitgui.files.tables.sheet import NO_RESULT
from kitgui.model.demand import clean_text, plain_forms
from kitgui.model.schedule import OrderStatus

_SCIENTIFIC = re.compile(r"(?i)\d([.,]\d+)?e\+\d+")
_DESIGNATOR = re.compile(r"[^\W\d][\w$]{0,11}?\d{1,5}(?:[A-Za-z]|_\w{1,6})?")
_USUAL_DESIGNATOR = re.compile(r"[^\W\d_]{1,4}\$?\d{1,4}[A-Za-z]?")
_RANGE = re.compile(r"\b([^\W\d]{1,6})(\d{1,5}) ?(?:-|–|~|\.\.+|…) ?(?:\1)?(\d{1,5})\b")
_ELECTRICAL = re.compile(
    r"(?i)\d*[.,]?\d+ ?([pnuµμmkgr]|meg)?\d* ?(f|h|v|a|w|r|hz|ohms?|Ω|%|mm|pin|p)?([ /_,-].*)?"
)
_NO_VALUE = re.compile(r"\d+[-_]|\d+\.\d+[.-]|\d+[A-Z]\d{3}")
_CODE = re.compile(r"(?=.*\d)[^\s:]{3,}( \S{1,8})?")
_MAKERS_NUMBER = re.compile(
    r"(?=(.*\d){2})(?=.*[A-Z]|.*-.*-)(AT(x?mega|tiny)|nRF|dsPIC|iCE|[A-Z\d])[A-Z\d+#/.,()x-]{4,39}"
)
_ONE_NUMBER = re.compile(r"[\w./#+-]+", re.ASCII)
_COMMA = re.compile("[,，]")

_UNFITTED_WORDS = pattern("unfitted words")
# These also mean nanofarad or normally closed, so they count only when set apart.
_UNFITTED_LETTERS = re.compile(
    r"\W*(N[./]?[CFMPUI]|n[./][bcfm]|n[cm])\W*|N[ACFMPS] ?\(.*\).*|"
    r"\d.*(/N[CFM]|[RKkF]/NP|_N[CM]|\(N[CFM]\))"
)

is_error = is_one_of("error")
is_yes = is_one_of("yes")
is_no = is_one_of("no")
names_bare_copper = is_one_of("bare copper")
is_ditto = is_one_of("ditto")
is_total = is_one_of("total")
says_blocked = is_one_of("blocked slot")
is_vacant = is_one_of("no occupant")


@lru_cache(maxsize=4096)
def says_cancelled(text: str) -> bool:
    return len(text) < 30 and has("cancelled", text)


def error_cause(text: str) -> str:
    if text == NO_RESULT:
        return "holds a formula with no stored result (open the file in Excel and save it)"
    return f"holds the error {text}"


@lru_cache(maxsize=50_000)
def is_placeholder(text: str) -> bool:
    return says("placeholder", text)


def excel_damage(text: str) -> str:
    """What Excel has made of a part number, if it looks changed."""
    if _SCIENTIFIC.fullmatch(text):
        return "a rounded number"
    return "a date" if says("cell made a date", text) else ""


@lru_cache(maxsize=4096)
def designators(text: str) -> list[str]:
    """Each designator of a list, with ranges such as R1-R4 spelled out."""

    def spelled_out(found: re.Match[str]) -> str:
        numbers = range(int(found[2]), int(found[3]) + 1)
        return " ".join(f"{found[1]}{n}" for n in numbers) if 1 < len(numbers) < 2000 else found[0]

    words = re.split(r"[\s,;，、；()]+", _RANGE.sub(spelled_out, text.upper()))
    return [word for word in words if any(map(str.isalnum, word))]


def is_designator(word: str) -> bool:
    return bool(_DESIGNATOR.fullmatch(word))


@lru_cache(maxsize=4096)
def looks_like_designators(text: str) -> bool:
    words = designators(text)
    return 2 * sum(bool(_USUAL_DESIGNATOR.fullmatch(word)) for word in words) > len(words)


def looks_like_code(text: str) -> bool:
    """Like anyone's part number, and not like a value or prose."""
    if text.isdecimal():
        return len(text) > 3
    return bool(_CODE.fullmatch(text)) and not is_electrical(text)


def looks_like_makers_number(text: str) -> bool:
    if text.isdecimal():
        return len(text) > 6
    return bool(_MAKERS_NUMBER.fullmatch(text)) and not is_electrical(text)


def is_electrical(text: str) -> bool:
    # 400-824 and 1N4148 are part numbers, though they start like 400 and 1n4.
    return bool(_ELECTRICAL.fullmatch(text) and not _NO_VALUE.match(text))


def may_say_unfitted(text: str) -> bool:
    """A quick test: every mark in plain letters has an n, or is O/C."""
    return "n" in text or "N" in text or (len(text) < 8 and "/" in text) or not text.isascii()


def says_unfitted(text: str) -> bool:
    if not may_say_unfitted(text):
        return False
    text = plain_forms(text)
    return bool(_UNFITTED_WORDS.search(text) or _UNFITTED_LETTERS.fullmatch(text))


def is_unfitted_mark(text: str) -> bool:
    """Says so and nothing else."""
    return bool(_UNFITTED_WORDS.fullmatch(text.strip("*()[]!.: ")))


def is_unfitted_heading(text: str) -> bool:
    """Such as "Not fitted parts:", but not a footnote that explains the mark."""
    rest = _UNFITTED_WORDS.sub("", text)
    return rest != text and says("just parts", rest)


def is_mark(text: str) -> bool:
    return is_yes(text) or is_no(text) or says_unfitted(text)


def is_word_mark(text: str) -> bool:
    """A single letter may also name a board or a variant."""
    return len(text) > 1 and is_mark(text)


def alternates(text: str) -> list[str]:
    """The part numbers in a cell. The comma of BZX84C5V1,215 divides nothing."""
    if _ONE_NUMBER.fullmatch(text):
        return [text]
    lines = filter(None, map(clean_text, text.splitlines()))
    pieces = (piece for line in lines for piece in _divided(line, pattern("between numbers")))
    return list(dict.fromkeys(number for piece in pieces for number in _divided(piece, _COMMA)))


def _divided(text: str, divider: re.Pattern[str]) -> list[str]:
    pieces = [piece for piece in map(str.strip, divider.split(text)) if piece]
    whole = len({*pieces}) == 1 or (pieces and all(map(_is_whole_number, pieces)))
    return pieces if whole else [text]


def _is_whole_number(text: str) -> bool:
    balanced = text.count("(") == text.count(")")
    return len(text) > 5 and balanced and looks_like_code(text.split()[-1])


def without_maker(text: str) -> str:
    """From Texas Instruments LM358DR comes LM358DR."""
    found = re.fullmatch(r"(?:[^\d\s]{2,} ){1,3}((?=\S*\d)\S{6,})", text)
    return found[1] if found else text


def without_name(text: str) -> str:
    """From [R-1001] Resistor 10k, as Odoo shows a product, comes R-1001."""
    found = re.fullmatch(r"\[(\S*\d\S*)\] .+", text) if text.startswith("[") else None
    return found[1] if found else text


@lru_cache(maxsize=4096)
def order_status(text: str) -> OrderStatus | None:
    """None unless these words say that an order is not to be run."""
    if says_cancelled(text):
        return OrderStatus.FINISHED
    if len(text) < 30 and has("held order", text) and not has("no hold", text):
        return OrderStatus.HELD
    done = len(text) < 30 and has("finished order", text) and not has("negation", text)
    return OrderStatus.FINISHED if done else None


@lru_cache(maxsize=4096)
def says_hold(text: str) -> bool:
    """Of a reel's status, or of a place such as MRB."""
    return len(text) < 40 and has("hold", text) and not has("no hold", text)


def hours_of(text: str) -> float | None:
    """2.5, 2,5 h or 2:30, which a workbook gives as a time on Excel's first day."""
    if found := re.fullmatch(r"(?:1899-12-3([01]) )?(\d{1,3}):(\d\d)(:\d\d)?", text.strip()):
        return 24 * int(found[1] or 0) + int(found[2]) + int(found[3]) / 60
    return amount_of(text if type(text) is not str else re.sub(r"(?i) ?(h|hrs?|hours?)$", "", text))
