"""Whatever it is given, the importer either reads it or refuses it clearly."""

import csv
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kitgui.files.boms import read_boms
from kitgui.files.jobs_table import read_jobs
from kitgui.files.locations import read_locations
from kitgui.model.demand import Demand, name_key
from kitgui.model.errors import InputError
from tests.files.tables import samples
from tests.plants import aisle_floor, board

TITLES = [
    *("Board", "Builds", "Part", "Qty", "MPN", "Ref", "Value", "Level", "DNP", "Fitted", "Date"),
    *("Work order", "Location", "Slots", "Description", "Item", "ID", "Alt", "A", "B", "", "Notes"),
    *("Row", "Column", "Shelf", "Footprint", "Qty Pro", "Product", "Parent"),
    *("Reel", "Date code", "Status", "Hours", "Line", "Week", "MSL"),
]
CELLS = [
    *("", "", " ", "1", "2", "0", "-1", "1.1", "1,250", "1e400", "9" * 400, "²", "x", "DNP", "-"),
    *("R1", "R1-R3", "AB100", "ab100", "#N/A", "Total", "2025-01-31", "31/02/25", "A-01-1-1"),
    *("Board: X", "Builds", "Part", "Qty", "a\nb", "\u200e", "(", "10k", "A", ":", "Not fitted"),
    *("01/02/2030", "2401", "Hold", "6:30", "MRB", "KW 53"),
]
KNOWN = Demand((board("A", ["AB100"]), board("R1", ["10k"])))
BOM = [["Part", "Qty", "Ref"], ["AB100", 2, "R1,R2"], [5120, 1, "C1"]]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("any") / "input.csv"


def assert_read_or_refused(path):
    try:
        read_locations(path, aisle_floor(), Demand())
    except InputError as error:
        assert path.name in str(error)
    try:
        assert all(job.board for job in read_jobs([path], KNOWN).jobs)
    except InputError as error:
        assert path.name in str(error)
    try:
        demand = read_boms([path]).demand
    except InputError as error:
        assert path.name in str(error)
        return
    assert len({*map(name_key, demand.picks)}) == len(demand.picks)
    for found in demand.boards:
        assert found.name and found.lines and 0 <= found.builds < math.inf
        assert all(part and 0 < quantity < math.inf for part, quantity in found.lines)


def write_csv(path, rows, separator=","):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(TITLES), max_size=6, unique=True),
    st.lists(st.lists(st.sampled_from(CELLS), max_size=7), max_size=8),
)
def test_any_table(path, titles, rows):
    write_csv(path, [titles, *rows])
    assert_read_or_refused(path)


@pytest.mark.parametrize("writer", samples.ALL)
def test_any_damage(path, writer):
    original = writer(BOM)

    @settings(max_examples=25)
    @given(st.floats(0, 1), st.binary(max_size=4), st.integers(0, 40), st.booleans())
    def check(where, junk, lost, inside):
        def damaged(data):
            at = int(where * len(data))
            return data[:at] + junk + data[at + lost :]

        def damaged_sheet(data):
            return damaged(data) if b"5120" in data or data[:1] == b"\x81" else data

        packed = inside and original.startswith(b"PK")
        path.write_bytes(samples.rezipped(original, damaged_sheet) if packed else damaged(original))
        assert_read_or_refused(path)

    check()


NAMES = st.from_regex(r"[A-Z0-9][A-Za-z0-9,;/+()._-]{0,11}", fullmatch=True)


@given(
    st.lists(NAMES, min_size=1, max_size=4, unique_by=str.lower),
    st.lists(NAMES, min_size=1, max_size=8, unique_by=str.lower),
    st.sampled_from(",;\t"),
)
def test_the_clean_form_is_always_read_exactly(path, boards, parts, separator):
    rows = [(b, n + 1, p, m + 1) for n, b in enumerate(boards) for m, p in enumerate(parts)]
    write_csv(path, [["Board", "Builds", "Part", "Qty"], *rows], separator)
    demand = read_boms([path]).demand
    assert [(b.name, b.builds, *line) for b in demand.boards for line in b.lines] == rows
