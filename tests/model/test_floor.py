from dataclasses import replace

import pytest

from kitgui.model.codes import CodePattern, Numbering, letters
from kitgui.model.errors import InputError
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid, grid_of

ROOM = ["vvv#.", ".....", ">.<.o", "@...."]


def test_a_grid_reads_back_as_it_was_written():
    assert grid_of(floor_from_grid(ROOM)) == ROOM


def test_each_line_of_like_bays_is_a_rack():
    racks = floor_from_grid(ROOM).racks
    assert [(rack.name, len(rack.bays)) for rack in racks] == [
        ("A", 3),
        ("B", 1),
        ("C", 1),
        ("D", 1),
    ]
    assert [rack.bays[0].stop for rack in racks] == [(2, 1), (3, 2), (3, 2), (3, 5)]


@pytest.mark.parametrize(
    ("lines", "message"),
    [(["@.", ".x"], "row 2, column 2: 'x'"), (["@.@"], "row 1, column 3: a second start point")],
)
def test_a_broken_grid_names_the_cell(lines, message):
    with pytest.raises(InputError, match=message):
        floor_from_grid(lines)


def test_runs_cross_bays_and_end_at_blocked_slots():
    rack = replace(floor_from_grid(ROOM, positions=2).racks[0], blocked=frozenset({(2, 1, 2)}))
    assert [[(slot.bay, slot.position) for slot in run] for run in rack.runs()] == [
        [(1, 1), (1, 2), (2, 1)],
        [(3, 1), (3, 2)],
    ]


def test_codes_follow_their_pattern():
    rack = floor_from_grid(ROOM, shelves=4, positions=2).racks[0]
    assert rack.code(Slot(1, 3, 2, 1)) == "A-03-2-1"
    pattern = CodePattern(
        "K/",
        Numbering("", start=10, padding=3, backwards=True),
        Numbering(".", in_letters=True),
        Numbering(shown=False),
    )
    assert replace(rack, codes=pattern).code(Slot(1, 1, 2, 1)) == "K/A012.B"


def test_letters_count_like_excel_columns():
    assert [letters(n) for n in (1, 26, 27, 702, 703)] == ["A", "Z", "AA", "ZZ", "AAA"]
