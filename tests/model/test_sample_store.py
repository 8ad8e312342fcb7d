from collections import Counter

import pytest

from kitgui.model.faults import layout_faults, scenario_faults
from kitgui.model.reels import reel_classes, reels_of
from kitgui.model.sample_store import BINS, DRY, sample_store
from kitgui.model.settings import NEW_PROJECT_SETTINGS
from kitgui.model.stock_notes import conflicts


@pytest.fixture(scope="module")
def store():
    return sample_store()


def test_it_is_the_same_every_time_and_can_be_planned(store):
    assert store == sample_store()
    assert {job.board for job in store.schedule.jobs} < store.demand.board_by_name.keys()
    assert len({job.day for job in store.schedule.jobs}) == 5
    assert store.settings == NEW_PROJECT_SETTINGS
    assert scenario_faults(store) == layout_faults(store, store.today) == conflicts(store) == []


def test_it_is_dense_and_no_slot_holds_two_reels(store):
    taken = [slot for slots in store.today.values() for slot in slots]
    assert len(taken) == len(set(taken))
    assert len(taken) / len(store.floor.slots) == pytest.approx(0.7, abs=0.03)
    assert all(
        rack.positions / (rack.bay_width * store.floor.cell_m) == 50
        for rack in store.floor.racks
        if not rack.storage_class
    )
    assert store.held_today == store.today


def test_it_has_dead_stock_second_reels_wide_reels_and_classes(store):
    floor, demand, today = store.floor, store.demand, store.today
    reels = {part: reels_of(floor, demand.part(part).slots, today[part]) for part in today}
    classes = Counter(reel_classes(floor, demand, part, today)[0] for part in demand.picks)
    assert len(today.keys() - demand.picks.keys()) > 400
    assert sum(len(own) == 2 for own in reels.values()) > 150
    assert sum(len(own[0]) == 2 for own in reels.values()) > 100
    assert min(classes[DRY], classes[BINS]) > 50
    assert not any(part.has_own_class for part in demand.part_list.values())
