"""What a cell holds, where writers store it in an unusual way."""

import errno
import re

import pytest

from kitgui.files.floor_file import read_floor
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.files.tables import read_sheets
from kitgui.files.tables.formats import formatter
from kitgui.files.tables.sheet import NO_RESULT
from kitgui.model.errors import InputError
from tests.files.tables import samples


@pytest.fixture
def rows_of(tmp_path):
    def read(content):
        (tmp_path / "book").write_bytes(content)
        return read_sheets(tmp_path / "book")[0].rows

    return read


def ods_cell(cell, styles=""):
    table = f"<table><table-row>{cell}</table-row></table>"
    return samples.zipped({"content.xml": f"<document-content>{styles}{table}</document-content>"})


def xlsx_row(cells):
    def change(data):
        data = re.sub(
            rb"<sheetData>.*</sheetData>", b"<sheetData><row>%b</row></sheetData>" % cells, data
        )
        return re.sub(rb"<calcPr[^>]*>", b'<calcPr fullCalcOnLoad="1"/>', data)

    return samples.rezipped(samples.xlsx([["x"]]), change)


def test_short_records_and_rich_text_of_a_binary_workbook(rows_of):
    assert rows_of(samples.xlsb([["AB100", 2, 3.5]], short=True)) == [["AB100", "2", "3.5"]]


@pytest.mark.parametrize(
    ("code", "style", "value", "text"),
    [
        ('"K"0', '<text>K</text><number min-integer-digits="1"/>', 512, "K512"),
        ('00"/B"', '<number min-integer-digits="2"/><text>/B</text>', 7, "07/B"),
        (
            r"00\.000",
            '<number min-integer-digits="5"><embedded-text position="3">.</embedded-text></number>',
            12345,
            "12.345",
        ),
        ("000.0", '<number min-integer-digits="3" decimal-places="1"/>', 12, "012.0"),
        ("000.0", '<number min-integer-digits="3" decimal-places="1"/>', 1.25, "1.25"),
        ("0.00", '<number min-integer-digits="1" decimal-places="2"/>', 4, "4"),
        ("#,##0", '<number min-integer-digits="1" grouping="true"/>', 12345, "12345"),
        ('0" reels"', '<number min-integer-digits="1"/><text> reels</text>', 4, "4"),
    ],
)
def test_excel_and_opendocument_apply_a_mask_alike(rows_of, code, style, value, text):
    styles = f'<number-style name="N">{style}</number-style><style name="c" data-style-name="N"/>'
    cell = f'<table-cell style-name="c" value="{value}"><p>shown</p></table-cell>'
    assert formatter(code)(value) == rows_of(ods_cell(cell, styles))[0][0] == text


def test_the_string_value_of_an_opendocument_cell(rows_of):
    assert rows_of(ods_cell('<table-cell string-value="AB100"><p>AB…</p></table-cell>')) == [
        ["AB100"]
    ]


def test_a_stored_zero_is_true_beside_other_stored_results(rows_of):
    zero, four = (b"<c><f>A9</f><v>%d</v></c>" % value for value in (0, 4))
    assert rows_of(xlsx_row(zero + four)) == [["0", "4"]]
    assert rows_of(xlsx_row(zero + zero)) == [[NO_RESULT, NO_RESULT]]


def test_escapes_in_the_text_of_a_formula(rows_of):
    assert rows_of(xlsx_row(b'<c t="str"><f>A9</f><v>A_x000D_B</v></c>')) == [["A\rB"]]


def test_a_floor_in_a_code_page_is_read_with_a_warning(tmp_path):
    text = "cell_m = 1\nshelves = 1\npositions = 1\n"
    text += "grid = '''\n>.\n#@\n'''\n[[racks]]\nname = 'Стеллаж'\nbays = [[1, 1, 1]]\n"
    (tmp_path / "floor.toml").write_text(text, encoding="cp1251")
    warnings = []
    assert read_floor(tmp_path / "floor.toml", warnings.append).racks[0].name == "Стеллаж"
    assert "cp1251" in warnings[0]


def test_a_full_temporary_disk_is_named_and_nothing_is_lost(tmp_path, monkeypatch):
    def full(suffix=""):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("openpyxl.worksheet._writer.create_temporary_file", full)
    (tmp_path / "a.xlsx").write_bytes(b"older")
    with pytest.raises(InputError, match="temporary"):
        write_tables(tmp_path / "a.xlsx", [Table("A", ["x"], [[1]])])
    assert (tmp_path / "a.xlsx").read_bytes() == b"older"
