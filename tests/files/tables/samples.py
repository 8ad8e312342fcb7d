"""The same rows in each kind of file. A cell is text, a number, Padded, Error or a date."""

import io
import struct
import zipfile
from datetime import date
from typing import NamedTuple
from xml.sax.saxutils import escape

import openpyxl
import xlwt
from openpyxl.styles import Alignment


class Padded(NamedTuple):
    """A number formatted 000000."""

    value: int


class Indented(str):
    """Text whose format indents it by one step."""


class Error:
    """#N/A"""


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def rezipped(content, change):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return zipped({name: change(archive.read(name)) for name in archive.namelist()})


def workbook(sheets, hidden=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values, 1):
                cell = sheet.cell(row, column)
                if isinstance(value, Padded):
                    cell.value, cell.number_format = value.value, "000000"
                elif isinstance(value, Indented):
                    cell.value, cell.alignment = str(value), Alignment(indent=1)
                elif value != "":
                    cell.value = "#N/A" if value is Error else value
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def xlsx(rows):
    return workbook({"BOM": rows})


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("BOM")
    padded, dated = (xlwt.easyxf(num_format_str=code) for code in ("000000", "d-mmm"))
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            if isinstance(value, Padded):
                sheet.write(row, column, value.value, padded)
            elif isinstance(value, date):
                sheet.write(row, column, value, dated)
            elif isinstance(value, Indented):
                sheet.write(row, column, value, xlwt.easyxf("align: horiz left, indent 1"))
            elif value is Error:
                sheet.row(row).set_cell_error(column, 0x2A)
            else:
                sheet.write(row, column, value)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def biff4(rows):
    """A bare Excel 4 sheet, as Altium writes it."""

    def record(kind, data):
        return struct.pack("<HH", kind, len(data)) + data

    content = record(0x409, struct.pack("<HHH", 0, 0x10, 0))
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            place = struct.pack("<HHH", row, column, 0)
            if isinstance(value, str):
                content += record(0x204, place + struct.pack("<H", len(value)) + value.encode())
            else:
                content += record(0x203, place + struct.pack("<d", value))
    return content + record(0x0A, b"")


def xlsb(rows, short=False):
    def number(value):
        return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + number(value >> 7)

    def record(kind, data=b""):
        return number(kind) + number(len(data)) + data

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    def links(**targets):
        space = "http://schemas.openxmlformats.org"
        items = "".join(
            f'<Relationship Id="{kind}" Target="{target}" '
            f'Type="{space}/officeDocument/2006/relationships/{kind}"/>'
            for kind, target in targets.items()
        )
        return f'<Relationships xmlns="{space}/package/2006/relationships">{items}</Relationships>'

    strings, cells = [], b""
    for row, values in enumerate(rows):
        cells += record(0, struct.pack("<I21x", row))
        for column, value in enumerate(values):
            if short and not column:
                cells += record(62, struct.pack("<IIB", column, 0, 0) + text(value))
            elif short:
                cells += record(16, struct.pack("<Id", 0, value))
            elif isinstance(value, str):
                style = 3 if isinstance(value, Indented) else 0
                cells += record(7, struct.pack("<III", column, style, len(strings)))
                strings.append(value)
            elif isinstance(value, Padded):
                cells += record(2, struct.pack("<III", column, 1, value.value << 2 | 2))
            elif isinstance(value, date):
                days = (value - date(1899, 12, 30)).days
                cells += record(5, struct.pack("<IId", column, 2, days))
            elif value is Error:
                cells += record(3, struct.pack("<IIB", column, 0, 0x2A))
            else:
                cells += record(5, struct.pack("<IId", column, 0, value))
    styles = b"".join(record(47, struct.pack("<HH12x", 0, code)) for code in (0, 164, 14))
    styles += record(47, struct.pack("<11xB4x", 1))
    formats = record(615, struct.pack("<I", 1)) + record(44, b"\xa4\0" + text("000000"))
    items = b"".join(record(19, b"\0" + text(string)) for string in strings)
    sheet = record(156, struct.pack("<II", 0, 1) + text("worksheet") + text("BOM"))
    size = record(148, struct.pack("<4I", 0, len(rows), 0, 9))
    return zipped(
        {
            "_rels/.rels": links(officeDocument="xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": links(
                worksheet="worksheets/sheet1.bin",
                styles="styles.bin",
                sharedStrings="sharedStrings.bin",
            ),
            "xl/workbook.bin": record(131)
            + record(143)
            + sheet
            + record(144)
            + record(157, bytes(26))
            + record(132),
            "xl/styles.bin": formats
            + record(616)
            + record(617, struct.pack("<I", 4))
            + styles
            + record(618),
            "xl/sharedStrings.bin": record(159, struct.pack("<II", len(strings), len(strings)))
            + items
            + record(160),
            "xl/worksheets/sheet1.bin": record(129)
            + size
            + record(145)
            + cells
            + record(146)
            + record(130),
        }
    )


def ods(rows):
    def cell(value):
        typed, shown = 'o:value-type="string"', value
        if isinstance(value, Padded):
            typed, shown = f'o:value-type="float" o:value="{value.value}"', f"{value.value:06}"
        elif isinstance(value, date):
            typed, shown = f'o:value-type="date" o:date-value="{value}"', f"{value:%d.%m.}"
        elif value is Error:
            shown = "#N/A"
        elif isinstance(value, Indented):
            typed += ' t:style-name="in"'
        elif not isinstance(value, str):
            typed, shown = f'o:value-type="float" o:value="{value}"', f"{value:.2f}"
        return f"<t:table-cell {typed}><x:p>{escape(shown)}</x:p></t:table-cell>"

    rest = '<t:table-cell t:number-columns-repeated="16000"/>'
    body = "".join(f"<t:table-row>{''.join(map(cell, row))}{rest}</t:table-row>" for row in rows)
    body += f'<t:table-row t:number-rows-repeated="1048000">{rest}</t:table-row>'
    spaces = 'xmlns:o="urn:office" xmlns:t="urn:table" xmlns:x="urn:text"'
    style = '<o:style o:name="in"><o:paragraph-properties o:margin-left="0.353cm"/></o:style>'
    table = f'{style}<t:table t:name="BOM">{body}</t:table>'
    table = f"<o:document-content {spaces}>{table}</o:document-content>"
    return zipped({"content.xml": table})


def spreadsheet_ml(rows):
    def cell(value):
        style, kind = "", "String" if isinstance(value, str) else "Number"
        if isinstance(value, Padded):
            style, value = ' ss:StyleID="pad"', value.value
        elif isinstance(value, date):
            kind, value = "DateTime", f"{value}T00:00:00.000"
        elif value is Error:
            kind, value = "Error", "#N/A"
        elif isinstance(value, Indented):
            style = ' ss:StyleID="in"'
        return f'<Cell{style}><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'

    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    body = "".join(f"<Row>{''.join(map(cell, row))}</Row>" for row in rows)
    return (
        f'<?xml version="1.0" encoding="windows-1252"?><Workbook xmlns={space} xmlns:ss={space}>'
        '<Styles><Style ss:ID="pad"><NumberFormat ss:Format="000000"/></Style>'
        '<Style ss:ID="in"><Alignment ss:Indent="1"/></Style></Styles>'
        f'<Worksheet ss:Name="BOM"><Table>{body}</Table></Worksheet></Workbook>'
    ).encode("cp1252")


def html(rows):
    body = "".join("<tr>" + "".join(f"<td>{escape(str(v))}" for v in row) for row in rows)
    return f"<html><body><table>{body}</table></body></html>".encode()


def tab_text(rows):
    return "\r\n".join("\t".join(map(str, row)) for row in rows).encode("utf-16")


TYPED = (xlsx, xls, xlsb, ods, spreadsheet_ml)
ALL = (*TYPED, biff4, html, tab_text)
