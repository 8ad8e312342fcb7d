import io

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

ROWS = [["Part Number", "Qty"], ["100-001", 1], ["100-002", 1], ["100-003", 1]]


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def old_workbook(cell, *style):
    """With this in A3 of its second sheet."""
    book = xlwt.Workbook()
    book.add_sheet("Empty")
    sheet = book.add_sheet("BOM", cell_overwrite_ok=True)
    for row, values in enumerate(ROWS):
        for column, value in enumerate(values):
            sheet.write(row, column, value)
    sheet.write(2, 0, cell, *style)
    return saved(book)


def test_text_that_is_struck_through_is_doubted(read):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.active["A2"].font, book.active["A3"].font = Font(strike=False), Font(strike=True)
    book.active["A4"] = CellRichText(TextBlock(InlineFont(strike=True), "100-003"), " 100-004")
    found = read(saved(book))
    assert [found.says(f"cell A{row}", "struck") for row in (2, 3, 4)] == [False, True, True]
    found = read(old_workbook("100-002", xlwt.easyxf("font: struck_out on")))
    assert [found.says(f"cell A{row}", "struck") for row in (2, 3, 4)] == [False, True, False]


def test_a_formula_with_no_result_in_an_old_workbook_is_named(read):
    found = read(old_workbook(xlwt.Formula('"100-"&"002"')))
    assert found.says("sheet BOM", "cell A3", "no stored result")


@pytest.mark.parametrize(
    ("table", "doubt"),
    [
        ("Board,Part,Qty\nA,007210,1\nB,7210,1", "may be one"),
        ("Board,Part,Qty\nA,5120.0,1\nB,5120,1", "may be one"),
        ("Ref,Value,Footprint\nR1,1M,0603\nR2,1m,0603", "milliohms and megohms"),
        ("Ref,Value,Footprint\nR1,2m2,2512\nR2,2M2,2512", "milliohms and megohms"),
        ("Parent,Rev,Component,Qty\nX,A,100-001,1\nX,B,100-001,1", "revisions A and B"),
        ("Part,Qty,Valid To\n100-001,1,2021-01-31\n100-002,1,9999-12-31", "ended on 2021-01-31"),
        ("Part,Qty,Status\n100-001,1,Active\n100-002,1,Deleted", "100-002 is taken, though"),
        ("Part,Qty,,Part,Qty\n100-001,1,,100-003,1\n100-002,1,,100-004,1", "second table"),
        ("Part,Qty,Fitted\n100-001,1,Y\n100-002,1,N\n100-003,1,Option", "taken as fitted"),
        ("Main,Panel\n100-001,100-005\n100-002,100-003\n100-004,100-001", "“Main” only"),
    ],
)
def test_a_table_that_may_mean_something_else_is_doubted_once(read, table, doubt):
    assert sum(doubt in warning for warning in read(table).warnings) == 1


def test_a_merged_cell_holds_for_each_line_that_it_spans(read):
    rows = [["Designator", "MPN", "Note"], ["R1", "RC0402-10K"], ["R2"]]
    rows += [["U1", "LM358DR", "DNP"], ["U2", "TL072CDR"]]
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    sheet = old.add_sheet("BOM")
    for index, row in enumerate(rows):
        new.active.append(row)
        for column, text in enumerate(row):
            sheet.write(index, column, text)
    for top, column in ((1, 1), (3, 2)):
        new.active.merge_cells(None, top + 1, column + 1, top + 2, column + 1)
        sheet.merge(top, top + 1, column, column)
    assert read(saved(new)).parts == read(saved(old)).parts == {"RC0402-10K": 2}
