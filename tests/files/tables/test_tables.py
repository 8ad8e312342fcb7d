import csv
import io
import re
import zipfile
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kitgui.files.spreadsheet import Table, write_tables
from kitgui.files.tables import read_sheets, sheet
from kitgui.files.tables.formats import formatter
from kitgui.model.errors import InputError
from tests.files.tables import samples
from tests.files.tables.samples import Error, Padded

ROWS = [["Part", "Qty"], ["007210", 2], ["BZX84C5V1,215", 1.125], [5120, 3]]
TEXT = [["Part", "Qty"], ["007210", "2"], ["BZX84C5V1,215", "1.125"], ["5120", "3"]]


@pytest.fixture
def rows_of(tmp_path):
    def read(content):
        path = tmp_path / "export.xls"
        path.write_bytes(content)
        return read_sheets(path)[0].rows

    return read


@pytest.mark.parametrize("writer", samples.ALL)
def test_the_format_is_told_from_the_content(rows_of, writer):
    assert rows_of(writer(ROWS)) == TEXT


@pytest.mark.parametrize("writer", samples.TYPED)
def test_padding_dates_and_errors_survive(rows_of, writer):
    found = rows_of(writer([[Padded(734), date(2024, 3, 1), Error, "µ & <b>", 741206000123]]))
    assert found == [["000734", "2024-03-01", "#N/A", "µ & <b>", "741206000123"]]


@pytest.mark.parametrize(
    ("code", "text"),
    [("000-000", "000-734"), ('"PN"00000', "PN00734"), ("#,##0.00", "734"), ("[Red]0", "734")],
)
def test_digit_masks(code, text):
    assert formatter(code)(734.0) == text


@pytest.mark.parametrize(
    "change",
    [
        lambda data: re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1"', data),
        lambda data: data.replace(
            b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
        ).replace(
            b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument"
        ),
        lambda data: re.sub(rb"<fill>.*?</fill>", b"<fill/>", data),
        lambda data: re.sub(rb' r="\w+"', b"", data),
    ],
    ids=["dimension A1", "Strict", "empty fill", "no cell references"],
)
def test_awkward_workbooks_are_read_whole(rows_of, change):
    original = samples.xlsx(ROWS)
    changed = samples.rezipped(original, change)
    assert changed != samples.rezipped(original, bytes)
    assert rows_of(changed) == TEXT


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_separators_and_encodings(rows_of, separator, encoding, ending):
    rows = [
        ["Title, rev. 2"],
        [],
        ["Part", "Refs", "Value"],
        ["A;1", "C1,C2", '1µF "±5%"'],
        ["B", "C3", "é"],
    ]
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
    assert rows_of(text.getvalue().encode(encoding)) == rows


@pytest.mark.parametrize(
    ("encoding", "header"),
    [
        ("cp1251", "Наименование;Количество"),
        ("cp1250", "Część;Ilość"),
        ("gbk", "型号;数量"),
        ("cp932", "型番;個数"),
        ("cp949", "품번;수량"),
        ("mac_roman", "Référence;Quantité"),
        ("cp850", "Gehäuse;Stück"),
    ],
)
def test_old_code_pages(rows_of, encoding, header):
    assert rows_of(f"{header}\nX1;2".encode(encoding))[0] == header.split(";")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("sep=;\na,b;c\n", [["a,b", "c"]]),
        ('Part,Qty\n="007210",1\n', [["Part", "Qty"], ["007210", "1"]]),
        ('Part,Qty\n"open,1\nB,2\n', [["Part", "Qty"], ['"open', "1"], ["B", "2"]]),
        ('a,b\n"0.1" pins","J1,J2"\n"x\ny",z', [["a", "b"], ['0.1" pins', "J1,J2"], ["x\ny", "z"]]),
        ("Part\nBC856,215\nBAV70,215\n", [["Part"], ["BC856,215"], ["BAV70,215"]]),
        ("Refs;Qty\nR1,R2;2\nR3,R4;2\n", [["Refs", "Qty"], ["R1,R2", "2"], ["R3,R4", "2"]]),
        (
            "Qty Value  Parts\n2   1 uF   C1, C2\n1   10k    R1\n",
            [["Qty", "Value", "Parts"], ["2", "1 uF", "C1, C2"], ["1", "10k", "R1"]],
        ),
        (
            "<table><tr><td rowspan=2>A<td colspan=2>x<br>y<td>z<tr><td>1</table>",
            [["A", "x\ny", "", "z"], ["", "1"]],
        ),
    ],
)
def test_untidy_text(rows_of, text, rows):
    assert rows_of(text.encode()) == rows


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx"])
def test_what_kitgui_writes_reads_back(tmp_path, name):
    rows = [["=A1+1", "'=x"], ["-5", "'quoted"], ["@home", "3-1-2"]]
    write_tables(tmp_path / name, [Table("T", ["a", "b"], rows)])
    assert read_sheets(tmp_path / name)[0].rows[1:] == rows


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (samples.xlsx(ROWS)[:-200], "damaged or cut off"),
        (samples.xls(ROWS)[:700], "damaged or cut off"),
        (b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le"), "password"),
        (samples.biff4([])[:10] + b"\x2f\0\x04\0abcd\x0a\0\0\0", "password"),
        (
            samples.zipped({"content.xml": "", "META-INF/manifest.xml": "encryption-data"}),
            "password",
        ),
        (samples.zipped({"readme.txt": "x"}), "not a workbook"),
        (b"%PDF-1.7", "is a PDF"),
        (bytes(range(256)) * 4, "neither a spreadsheet nor text"),
        (b" \n,,\n", "is empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(rows_of, content, cause):
    with pytest.raises(InputError, match=rf"export\.xls .*{cause}"):
        rows_of(content)


def test_a_formula_saved_with_a_made_up_zero_has_no_result(rows_of):
    zeroed = samples.rezipped(
        samples.xlsx([["=A2", 0]]), lambda d: re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", d)
    )
    assert rows_of(zeroed) == [[sheet.NO_RESULT, "0"]]


def test_a_workbook_that_unpacks_to_gigabytes_is_refused_unread(rows_of):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("xl/workbook.xml", "x")
        archive.infolist()[0].file_size = 5 * 2**30
    with pytest.raises(InputError, match="unpacks to more than the limit of 500 MB"):
        rows_of(content.getvalue())


@pytest.mark.parametrize("writer", samples.ALL)
def test_too_many_rows_are_refused(rows_of, monkeypatch, writer):
    monkeypatch.setattr(sheet, "MOST_ROWS", 5)
    with pytest.raises(InputError, match="more rows than the limit of 5"):
        rows_of(writer([["x", 1]] * 9))


@given(
    st.lists(
        st.lists(
            st.text('ab1 ,;"\né|', min_size=1).filter(lambda t: t == t.strip()),
            min_size=3,
            max_size=3,
        ),
        max_size=6,
    ),
    st.sampled_from(",;\t"),
)
def test_any_csv_with_a_header_reads_back(tmp_path_factory, rows, separator):
    rows, path = [["Part", "Value", "Qty"], *rows], tmp_path_factory.getbasetemp() / "any.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)
    assert read_sheets(path)[0].rows == rows
