from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kitgui.files.boms import read_boms
from kitgui.files.resources import RESOURCES
from kitgui.model.faults import layout_faults, scenario_faults
from kitgui.model.sample import generate_demand, sample_scenario


@pytest.fixture(scope="module")
def sample():
    return sample_scenario()


def test_sample_is_shaped_like_real_boms(sample):
    boards = sample.demand.boards
    users = Counter(part for board in boards for part in board.parts)
    sizes = [len(board.parts) for board in boards]
    assert (len(sample.demand.board_by_name), len(users)) == (90, 1759)
    assert min(sizes) == 10
    assert 150 < max(sizes) <= 170
    assert sum(count == 1 for count in users.values()) / len(users) == pytest.approx(0.5, abs=0.02)
    assert 3 <= sum(count > 45 for count in users.values()) <= 15
    assert all(sample.demand.part(part).description for part in users)


def test_boards_of_a_family_share_more_parts_than_others(sample):
    shared = {True: [], False: []}
    for one in sample.demand.boards:
        for other in sample.demand.boards:
            if one is not other:
                related = one.name[:-2] == other.name[:-2]
                shared[related].append(len(set(one.parts) & set(other.parts)))
    within, between = (sum(shared[key]) / len(shared[key]) for key in (True, False))
    assert within > 1.5 * between


def test_sample_can_be_planned_and_stands_in_number_order_today(sample):
    assert scenario_faults(sample) == []
    assert layout_faults(sample, sample.today) == []
    assert len(set(sample.today.values())) == 1759
    assert sorted(sample.today) == sorted(sample.today, key=sample.today.get)


def test_shipped_workbook_holds_the_generated_boms(sample):
    imported = read_boms([RESOURCES / "sample-boms.xlsx"])
    assert imported.warnings == []
    assert imported.demand == sample.demand, "run: python -m installer.make_sample"


@given(st.integers(1, 30), st.integers(1, 600), st.integers(0, 99))
def test_any_size_gives_exactly_so_many_boards_and_parts(boards, parts, seed):
    demand = generate_demand(boards, parts, seed)
    assert (len(demand.board_by_name), len(demand.picks)) == (boards, parts)
    assert all(len(board.parts) >= min(10, parts) for board in demand.boards)
