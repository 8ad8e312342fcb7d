"""From bytes to text."""

import codecs
import contextlib
import re

from kitgui.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<.{0,2000}?(?:encoding|charset)=["']?([\w-]+)""", re.DOTALL | re.I)
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "gb18030", "cp932", "cp950", "cp949"),
    *("cp850", "mac_roman", "cp866", "koi8_r", "cp1253", "cp1254"),
)
# A BOM has too little prose for statistics, but nearly always one of these.
_TELLTALES = re.compile(
    "数量|數量|型号|型號|位号|封装|品番|型番|部品|個数|名称|名稱|수량|품번|부품|"
    "колич|кол-во|наимен|обознач|артикул|плата|ilość|wartość|część|płyt|množství|počet|číslo|"
    r"quantité|référence|désignation|stück|gehäuse|descripción|código|\d ?µ[fh]"
)
_WESTERN_SIGNS = frozenset("µ±°²³®©™–—‘’“”„€£×·…½¼¾•«»§\xa0\xad")
_ENOUGH_BYTES = 400  # outside ASCII, for statistics
_SAMPLE_BYTES = 200_000


def decode(content: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding if that had to be guessed."""
    content = content.removeprefix(codecs.BOM_UTF8)
    wide = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:2000]
    if not wide and head.count(0) > len(head) // 4 and head.rstrip(b"\0").count(0):
        wide = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    text, guess = (content.decode(wide, "replace"), "") if wide else _narrow(content)
    text = text.rstrip("\0\x1a").lstrip("\ufeff")
    if len(re.findall("[\0-\x08\x0e-\x19\ufffd]", text[:2000])) > len(text[:2000]) // 50:
        raise InputError("is neither a spreadsheet nor text.")
    return text.replace("\0", ""), guess


def _narrow(content: bytes) -> tuple[str, str]:
    with contextlib.suppress(UnicodeError):
        return content.decode("utf-8"), ""
    if declared := _DECLARED.match(content):
        with contextlib.suppress(UnicodeError, LookupError):
            return content.decode(declared[1].decode()), ""
    mostly = content.decode("utf-8", "surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", mostly))
    if len(re.findall("[^\0-\x7f]", mostly)) > 3 * strays:  # UTF-8, edited in an older program
        return re.sub("[\udc80-\udcff]", lambda byte: chr(ord(byte[0]) - 0xDC00), mostly), "utf-8"
    page = _code_page(content[:_SAMPLE_BYTES])
    return content.decode(page, "replace"), page


def _code_page(sample: bytes) -> str:
    readings = {page: sample.decode(page, "replace") for page in _CODE_PAGES}
    readings = {page: text for page, text in readings.items() if "\ufffd" not in text[:-1]}
    # Chinese read as Korean is a mix of both scripts, which a Korean table is not.
    if re.search("[\u4e00-\u9fff\uf900-\ufaff]", readings.get("cp949", "")):
        del readings["cp949"]
    clues = {page: len({*_TELLTALES.findall(text.lower())}) for page, text in readings.items()}
    if any(clues.values()):
        return max(clues, key=clues.__getitem__)
    few = sum(byte > 0x7F for byte in sample) < _ENOUGH_BYTES
    if few and _looks_cyrillic(readings.get("cp1251", "")):
        return "cp1251"
    if "cp1252" in readings and _looks_western(readings["cp1252"]):
        return "cp1252"
    if few and re.fullmatch("[가-힣]{5,}", re.sub("[\0-\x7f]", "", readings.get("cp949", ""))):
        return "cp949"
    if "cp949" not in readings and _looks_chinese(readings.get("gb18030", "")):
        return "gb18030"
    from charset_normalizer import from_bytes  # slow to import

    best = from_bytes(sample, cp_isolation=list(readings)).best()
    return best.encoding if best else "cp1252"


def _looks_cyrillic(text: str) -> bool:
    words = re.findall("[A-Za-z]*[^\0-\x7f№«»–]+[A-Za-z]*", text)
    proper = all(re.fullmatch("[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+|[кМм]Ом|[мнп]к?Ф", word) for word in words)
    return proper and any(len(word) > 2 for word in words)


def _looks_chinese(text: str) -> bool:
    """Nearly all of it is among the common characters, which GB 2312 puts first."""
    codes = [char.encode("gb2312", "replace") for char in text if not char.isascii()]
    return sum(b"\xa1" <= code < b"\xd8" for code in codes) > 0.9 * len(codes) > 0


def _looks_western(text: str) -> bool:
    runs = re.findall("[^\0-\x7f]+", text)
    odd = sum(
        len(run) > 3 or not all(char.isalpha() or char in _WESTERN_SIGNS for char in run)
        for run in runs
    )
    return odd <= len(runs) // 10
