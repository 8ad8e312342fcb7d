"""Levels that only the layout shows, and marks that are easy to miss."""

import io

import pytest
from openpyxl import Workbook
from openpyxl.styles import Alignment

from kitgui.model.errors import InputError
from tests.files.tables import samples

OPENED = {"RES-1001": 6, "CAP-2001": 2, "ICS-3001": 1}
LINES = [(0, "SUB-10", 2), (1, "RES-1001", 3), (1, "CAP-2001", 1), (0, "ICS-3001", 1)]


@pytest.mark.parametrize("indent", [" ", "   ", "..", ". . ", "\xa0\xa0"])
def test_indented_parts_belong_to_the_sub_assembly_above(read, indent):
    found = read("Part,Qty\n" + "".join(f"{indent * d}{part},{n}\n" for d, part, n in LINES))
    assert found.parts == OPENED
    assert found.says("SUB-10 is a sub-assembly")


def test_the_indents_of_a_workbook_count_too(read):
    book, content = Workbook(), io.BytesIO()
    book.active.append(["Part", "Qty"])
    for row, (depth, part, count) in enumerate(LINES, 2):
        book.active.append([part, count])
        book.active.cell(row, 1).alignment = Alignment(indent=1 + depth)
    book.save(content)
    assert read(content.getvalue()).parts == OPENED


@pytest.mark.parametrize("writer", samples.TYPED)
def test_an_indent_in_the_format_of_a_cell_counts_in_each_kind_of_workbook(read, writer):
    rows = [[count, samples.Indented(part) if depth else part] for depth, part, count in LINES]
    assert read(writer([["Qty", "Part"], *rows])).parts == OPENED


def test_no_break_spaces_indent_a_web_page(read):
    rows = [["\n " + "\xa0" * depth + part, count] for depth, part, count in LINES]
    assert read(samples.html([["Part", "Qty"], *rows])).parts == OPENED


@pytest.mark.parametrize("separator", [",", ";", "\t", ", "])
def test_one_space_indents_a_later_column(read, separator):
    rows = [["Unit", "Part", "Qty"], *(["pcs", " " * d + part, str(n)] for d, part, n in LINES)]
    assert read("\n".join(map(separator.join, rows))).parts == OPENED


def test_rows_typed_with_a_space_after_each_comma_are_not_indented(read):
    found = read("Item,Part,Qty\n1,AB-100,2\n2, AB-200, 3\n3, AB-300, 1\n4,AB-400,1")
    assert found.parts == {"AB-100": 2, "AB-200": 3, "AB-300": 1, "AB-400": 1}
    assert not found.says("AB-100")


@pytest.mark.parametrize(
    "lines",
    [
        "SUB-10,2,\n  RES-1001,3,\nICS-3001,1,",
        "SUB-10,2,U1\n  RES-1001,3,\n  ICS-3001,1,",
    ],
)
def test_an_unclear_indent_is_named(read, lines):
    found = read(f"Part,Qty,Designator\n{lines}")
    assert found.parts == {"SUB-10": 2, "RES-1001": 3, "ICS-3001": 1}
    assert found.says("SUB-10", "indented")


@pytest.mark.parametrize(
    "lines",
    [
        "AB-100,2\n AB-20,3\nAB-3,1",
        "AB-100,2\n AB-20,3\n  AB-3,1",
        "Resistors,\n  AB-100,2\n  AB-20,3\nOthers,\n  AB-3,1",
    ],
    ids=["a stray space", "aligned right", "under headings"],
)
def test_other_spaces_make_no_levels(read, lines):
    found = read(f"Part,Qty\n{lines}")
    assert found.parts == {"AB-100": 2, "AB-20": 3, "AB-3": 1}
    assert not found.says("sub-assembly")


@pytest.mark.parametrize("titles", ["Level 0,Level 1,Level 2", "L1,L2,L3", "Part,,"])
def test_a_column_for_each_level(read, titles):
    lines = "".join(f",{',' * d}{part}{',' * (2 - d)}{n}\n" for d, part, n in LINES)
    assert read(f"{titles},Qty\nPCA-100,,,1\n{lines}").boards == {"PCA-100": OPENED}


def test_levels_marked_in_columns_before_the_part(read):
    lines = "".join(f"{',x' if d else 'x,'},{part},{n}\n" for d, part, n in LINES)
    assert read(f"1,2,Part,Qty\n{lines}").parts == OPENED


def test_marks_after_the_part_are_no_levels(read):
    lines = "".join(f"{part},{',x' if d else 'x,'},{n}\n" for d, part, n in LINES)
    assert not read(f"Part,L1,L2,Qty\n{lines}").says("sub-assembly")


def test_whole_paths_in_level_columns_are_refused_with_the_cause(read):
    with pytest.raises(InputError, match="a column for each BOM level"):
        read("L1,L2,L3,Qty\nPCA-100,SUB-10,RES-1001,3\nPCA-100,SUB-10,CAP-2001,1")


@pytest.mark.parametrize("usual", ["", "Main", "Standard", "Bought in"])
def test_one_substitute_in_a_long_table_is_left_out_or_named(read, usual):
    lines = (f"PN-{1000 + n},2,{'Substitute' if n == 777 else usual}\n" for n in range(2000))
    found = read("Part,Qty,Zz\n" + "".join(lines))
    if usual == "Bought in":
        assert found.says("PN-1777 is taken", "Substitute")
    else:
        assert len(found.parts) == 1999
        assert found.says("PN-1777 is an alternate")


def test_the_secondary_side_of_a_board_is_no_substitute(read):
    found = read("Part,Qty,Side\nRES-1001,1,Primary\nCAP-2001,2,Secondary")
    assert found.parts == {"RES-1001": 1, "CAP-2001": 2}
    assert not found.says("Secondary")
