"""What the text of a cell is: a designator, a part number, a mark, a placeholder."""

import re
from collections.abc import Callable
from functools import lru_cache

from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.vocabulary import has
from kitgui.files.tables.sheet import NO_RESULT
from kitgui.model.demand import clean_text, plain_forms
from kitgui.model.schedule import OrderStatus


def _is_one_of(pattern: str) -> Callable[[str], bool]:
    """A test of a whole text, in any letter case."""
    matches = re.compile(pattern, re.IGNORECASE).fullmatch
    return lambda text: matches(text) is not None


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


_PLACEHOLDER = _words(
    r"[\W_]*|n[./]?a\.?|n/d|none|null|nil|unknown|tb[dac]|generic|any|x+|0|no[ _-]?value|value|"
    r"\$\{.*\}|"
    r"no part|not (applicable|available|specified|found)|k\.a\.|нет|无|なし|(https?://|www\.).*"
)
_SCIENTIFIC = _words(r"\d([.,]\d+)?e\+\d+")
_MONTH = "(jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)"
_DATE = _words(
    r"((19|20)\d\d-(0\d|1[0-2])-[0-3]\d|[0-3]?\d/[0-3]?\d/(19|20)?\d\d|[0-3]\d\.[01]\d\.(19|20)\d\d)"
    rf"( \d\d?:\d\d.*)?|\d\d?(-|\. ){_MONTH}(-\d\d)?|{_MONTH}-\d\d"
)
_DESIGNATOR = re.compile(r"[^\W\d][\w$]{0,11}?\d{1,5}(?:[A-Za-z]|_\w{1,6})?")
_USUAL_DESIGNATOR = re.compile(r"[^\W\d_]{1,4}\$?\d{1,4}[A-Za-z]?")
_RANGE = re.compile(r"\b([^\W\d]{1,6})(\d{1,5}) ?(?:-|–|~|\.\.+|…) ?(?:\1)?(\d{1,5})\b")
_ELECTRICAL = _words(
    r"\d*[.,]?\d+ ?([pnuµμmkgr]|meg)?\d* ?(f|h|v|a|w|r|hz|ohms?|Ω|%|mm|pin|p)?([ /_,-].*)?"
)
_CODE = re.compile(r"(?=.*\d)[^\s:]{3,}( \S{1,8})?")
_MAKERS_NUMBER = re.compile(
    r"(?=(.*\d){2})(?=.*[A-Z]|.*-.*-)(AT(x?mega|tiny)|nRF|dsPIC|iCE|[A-Z\d])[A-Z\d+#/.,()x-]{4,39}"
)
_BETWEEN_NUMBERS = _words(r"[;|；~]|, | / | (?:or|oder|ou|или) ")
_ONE_NUMBER = re.compile(r"[\w./#+-]+", re.ASCII)
_COMMA = re.compile("[,，]")
_SUPPLIERS_NUMBER = re.compile(r".+-ND|C\d{3,8}|\d{2,3}-(?=.*[A-Z]{2})\S{6,}")

_UNFITTED = (
    r"d\.?n\.?[pifm]|dns|dnl|no[ _-]?(pop|stuff|mount|load|fit)|"
    r"un(populated|fitted|mounted|stuffed)|"
    r"(do[ _-]?not|don'?t|not)[ _-]?(populated?|placed?|fit(ted)?|mount(ed)?|install(ed)?|"
    r"stuff(ed)?|load(ed)?|assembled?)|nicht bestück(t|en)|unbestückt|entfällt|"
    r"non (monté|câblé|montato)e?|"
    r"ne pas (monter|câbler)|no (montar|montado|poblar)|nie montować|"
    r"не (устанавлива|ставить|монтир)\w*"
)
_UNFITTED_WORDS = _words(
    rf"(?<![^\W_])(?=[denuн])({_UNFITTED})(?![^\W_])|不[贴焊装]|空贴|不上件|未実装|非実装|実装(しない|不要)|未搭載|미삽"
)
# These also mean nanofarad or normally closed, so they count only when set apart.
_UNFITTED_LETTERS = re.compile(
    r"\W*(N[./]?[CFMPUI]|n[./][bcfm]|n[cm])\W*|N[ACFMPS] ?\(.*\).*|"
    r"\d.*(/N[CFM]|[RKkF]/NP|_N[CM]|\(N[CFM]\))"
)
_FITTED = _words(r"fit(ted)?|populated?|placed?|mount(ed)?|install(ed)?|bestückt")
_BARE_COPPER = _words(
    r"((m\d(\.\d)?|[\d.]+ ?mm|pcb|smd|tooling|local|global)[ _-]?)?"
    r"(fiducial|pass(er)?marke|mount(ing)?[ _-]?hole|net[ _-]?tie|test[ _-]?(point|pad)|bohrung|"
    r"solder[ _-]?(jumper|bridge|wire|pad)|(fid|holes?)(?![a-z]))|(?<![a-z])logo(?![a-z])|"
    r"\S*([ _-]logo|oshw)|定位孔|安装孔|mark点"
)
_CANCELLED = _words(
    r"\b(cancel|cncl|void|delet|dlfl|removed|storn|annul|anul[ao]|abgebrochen|gelöscht|lövm|"
    r"entfällt|geannul|zrušen|отмен)|取消|作废|中止|删除|削除|취소"
)
SUBSTITUTE = r"(alt(ernat(e|ive))?\.?|sub(stitute)?|second source)"

is_error = _is_one_of(
    r"#(n/a|n/d|nv|ref!|bezug!|value!|wert!|valeur!|name\?|nom\?|div/0!|null!|num!|zahl!|spill!|"
    rf"calc!|н/д|¡\w+!|##+)|err:\d+|{NO_RESULT}"
)
is_yes = _is_one_of(
    rf"y|yes|true|wahr|vrai|1|x|j|ja|oui|s[iíì]m?|tak|да|是|[✓✔●○〇•]|{_FITTED.pattern}"
)
is_no = _is_one_of(r"n|no|false|falsch|faux|0|nein|non|não|nie|нет|否|[×✗]")
_SUBSTITUTE_MARK = rf"{SUBSTITUTE}( part| item)?|secondary"
says_substitute = _is_one_of(_SUBSTITUTE_MARK)
says_not_picked = _is_one_of(
    rf"{_SUBSTITUTE_MARK}|labou?r|resource|work.?cent(er|re)|service|phantom"
)
says_main = _is_one_of(r"(main|primary|preferred|standard|normal)( part| item)?")
names_bare_copper = _is_one_of(
    r"(fiducial|mounting[ _-]?hole)s?([\W_\d].*)?|((m\d(\.\d)?|pcb|tooling)[ _-]?)?holes?|fid|logo|"
    r"net[ _-]?tie"
)
# Such as SMT or Top.
names_process = _is_one_of(
    r"sm[td]|tht?|pth|dip|top|bot(tom)?|both|hand|manual|reflow|wave|mech\w*|through.?hole"
)
is_ditto = _is_one_of(r"[\"”〃]|''|-\"-|ditto|dito|dto\.?|idem|(same )?as above|同上|то же")
is_total = _is_one_of(
    r"\W*((grand|sub|merchandise|order)[ -]?)?(total[se]?|sum|summe|gesamt\w*|suma|razem|celkem|"
    r"итого|всего|合计|合計|总计|小计|小計|합계)(\s.*|:.*)?"
)
# As a value or a part number. As a status, "open" means something else.
is_open_circuit = _is_one_of(r"\W*(open([ _-]circuit)?|o/c)\W*")
says_blocked = _is_one_of(
    r"\W*(blocked|locked|quarantined?|on hold|damaged|broken|reserved|do not use|gesperrt|"
    r"bloqué|冻结)\W*"
)


def says_cancelled(text: str) -> bool:
    return len(text) < 30 and bool(_CANCELLED.search(text))


def error_cause(text: str) -> str:
    if text == NO_RESULT:
        return "holds a formula with no stored result (open the file in Excel and save it)"
    return f"holds the error {text}"


@lru_cache(maxsize=50_000)
def is_placeholder(text: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(text))


def excel_damage(text: str) -> str:
    """What Excel has made of a part number, if it looks changed."""
    if _SCIENTIFIC.fullmatch(text):
        return "a rounded number"
    return "a date" if _DATE.fullmatch(text) else ""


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


def looks_like_suppliers_number(text: str) -> bool:
    return bool(_SUPPLIERS_NUMBER.fullmatch(text))


def is_electrical(text: str) -> bool:
    # 400-824 and 1N4148 are part numbers, though they start like 400 and 1n4.
    return bool(_ELECTRICAL.fullmatch(text)) and not re.match(
        r"\d+[-_]|\d+\.\d+[.-]|\d+[A-Z]\d{3}", text
    )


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
    return rest != text and bool(re.fullmatch(r"(?i)(\W|parts|components|items|bauteile)*", rest))


def says_fitted(text: str) -> bool:
    return bool(_FITTED.fullmatch(text))


def is_mark(text: str) -> bool:
    return is_yes(text) or is_no(text) or says_unfitted(text)


def is_word_mark(text: str) -> bool:
    """A single letter may also name a board or a variant."""
    return len(text) > 1 and is_mark(text)


def names_side(title: str) -> bool:
    """Under such a title, Secondary is the bottom of the board."""
    return bool(re.search("(?i)side|layer", title))


def starts_like_bare_copper(text: str) -> bool:
    """Fiducials, holes, logos and pads are drawn on the board, not picked."""
    return bool(_BARE_COPPER.match(text))


def alternates(text: str) -> list[str]:
    """The part numbers in a cell. The comma of BZX84C5V1,215 divides nothing."""
    if _ONE_NUMBER.fullmatch(text):
        return [text]
    numbers: list[str] = []
    for line in filter(None, map(clean_text, text.splitlines())):
        numbers += [
            part for piece in _divided(line, _BETWEEN_NUMBERS) for part in _divided(piece, _COMMA)
        ]
    return list(dict.fromkeys(numbers))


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
