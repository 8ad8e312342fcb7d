"""Any spreadsheet or delimited text, as rows of text. The content tells the format."""

import io
import re
import struct
import zlib
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from kitgui.files.atomic import read_file
from kitgui.files.tables.delimited import read_delimited
from kitgui.files.tables.encoding import decode
from kitgui.files.tables.markup import read_html, read_spreadsheet_ml
from kitgui.files.tables.ods import read_ods
from kitgui.files.tables.package import PROTECTED, Package
from kitgui.files.tables.sheet import MOST_BYTES, Sheet
from kitgui.files.tables.xlsb import read_xlsb
from kitgui.files.tables.xlsx import read_xlsx
from kitgui.model.errors import InputError

__all__ = ["Sheet", "read_sheets"]

_OLD_EXCEL = re.compile(rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\x00")
_DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(ParseError, struct.error, ValueError, LookupError, OverflowError, AssertionError),
)


def read_sheets(path: Path) -> list[Sheet]:
    """At least one sheet. Raises InputError."""
    content = read_file(path, MOST_BYTES)
    try:
        sheets = _sheets(content)
    except InputError as error:
        raise InputError(f"{path} {error}") from error
    except _DAMAGE as error:
        raise InputError(
            f"{path} is damaged or cut off, so it is not a workbook that can be read. "
            "Copy or export it again."
        ) from error
    if not any(cell.strip(" ,;\t\r\n") for sheet in sheets for row in sheet.rows for cell in row):
        raise InputError(f"{path} is empty: it has no filled cells.")
    return sheets


def _sheets(content: bytes) -> list[Sheet]:
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _packed_sheets(Package(content))
    if _OLD_EXCEL.match(content):
        from kitgui.files.tables.xls import read_xls  # slow to import

        return read_xls(content)
    if content.startswith(b"%PDF"):
        raise InputError("is a PDF. Export the table as a workbook or as CSV.")
    text, guessed_encoding = decode(content)
    head = text[:5000].lstrip().lower()
    if head.startswith("mime-version:") and "<table" in text.lower():
        return read_html(_web_archive_page(content))
    if re.match(r"<[a-z?!]", head):
        markup = re.sub(r"^\s*(<\?xml[^>]*>)?", "", text, count=1)
        if re.search(r"<(\w+:)?workbook\b", head):
            return read_spreadsheet_ml(markup)
        if "opendocument" in head:
            return read_ods(io.BytesIO(markup.encode()))
        if re.search(r"<t[dh]\b", text, re.IGNORECASE):
            return read_html(text)
        if re.match(r"<(\?xml|!doctype|html)", head):
            raise InputError("is a web page or XML with no table in it.")
    return [read_delimited(text, guessed_encoding)]


def _packed_sheets(package: Package) -> list[Sheet]:
    if "content.xml" in package:
        manifest = "META-INF/manifest.xml"
        if manifest in package and b"encryption-data" in package.read(manifest):
            raise InputError(PROTECTED)
        with package.open("content.xml") as content:
            styles = io.BytesIO(package.read("styles.xml")) if "styles.xml" in package else None
            return read_ods(content, styles)
    if "encrypted-package" in package:
        raise InputError(PROTECTED)
    book = package.linked("", "officeDocument") or "xl/workbook.xml"
    if book not in package or book.startswith(("word/", "ppt/")):
        raise InputError("is an archive or a document, not a workbook.")
    return read_xlsb(package, book) if book.endswith(".bin") else read_xlsx(package, book)


def _web_archive_page(content: bytes) -> str:
    """SAP's "spreadsheet" is a page wrapped up like an email."""
    import email

    bodies = (
        piece.get_payload(decode=True)
        for piece in email.message_from_bytes(content.lstrip()).walk()
        if piece.get_content_type() == "text/html"
    )
    return "".join(decode(body)[0] for body in bodies if isinstance(body, bytes))
