"""Monthly exports, plans, move lists and transfers, against a store that knows only the paper."""

from dataclasses import replace
from pathlib import Path

import pytest

from kitgui.files.locations import read_locations, with_stock_list
from kitgui.files.project_file import pack_project, unpack_project
from kitgui.model.faults import layout_faults
from kitgui.model.move_lines import lines_of
from kitgui.model.moves import moves_of, standing_of
from kitgui.model.paperwork import Basis, Kind, Request
from kitgui.model.project import Project
from kitgui.model.stock import location_text
from kitgui.model.stock_edits import with_batch_ticked, with_put_away_asked
from kitgui.model.transfers import with_transfers_sent
from kitgui.planning.handover.contents import content_of
from kitgui.planning.moves.choosing import list_to_plan, list_with_new_parts
from kitgui.planning.moves.put_away import open_list, with_new_parts_planned
from kitgui.planning.solve import solve
from tests.simulated_store import SimulatedStore


def imported(scenario, store, folder):
    path = folder / "stock.csv"
    path.write_text(store.export())
    found = read_locations(path, scenario.floor, scenario.demand, today=True)
    return with_stock_list(scenario, found)


def after_batches(scenario, store, count):
    """The list is printed once, and its first open batches are carried out and ticked."""
    standing = standing_of(scenario.floor, scenario.today, scenario.move_list)
    lines = lines_of(scenario, scenario.move_list, standing)
    for index in [at for at, done in enumerate(standing.done) if not done][:count]:
        store.carry_out(lines[index])
        scenario = with_batch_ticked(scenario, index, True)
    return scenario


def after_posting(scenario, store):
    store.post(content_of(scenario, Request(Kind.TRANSFERS, Basis.TODAY)).transfers)
    assert all(reel.booked == reel.place for reel in store.reels.values())
    return with_transfers_sent(scenario, scenario.stock)


def check_record(scenario, store):
    record = {reel.id: location_text(scenario.floor, reel.location) for reel in scenario.stock}
    assert record == {name: reel.place for name, reel in store.reels.items()}
    for kit in content_of(scenario, Request(Kind.PICK_LISTS, Basis.TODAY)).pick_lists:
        for pick in (pick for trip in kit.trips for pick in trip.picks):
            reel = store.reels[pick.reel]
            assert (reel.part, reel.place) == (pick.part, pick.location.split(", ")[0])
            assert reel.made == min(own.made for own in store.shelved(pick.part))
        assert not any(store.shelved(pick.part) for pick in kit.unplaced)


def with_new_list(scenario):
    scenario = replace(scenario, plan=solve(scenario))
    return replace(scenario, move_list=list_to_plan(scenario, scenario.plan.layout))


@pytest.mark.parametrize("seed", [0, 4, 9])
def test_every_printed_line_can_be_carried_out(seed, tmp_path):
    store = SimulatedStore(seed)
    scenario, dice = imported(store.empty_project, store, tmp_path), store.dice
    for _ in range(12):
        if not open_list(scenario) or dice.random() < 0.2:
            scenario = with_new_list(scenario)
        if dice.random() < 0.4:
            scenario = with_put_away_asked(scenario)
            scenario = replace(scenario, move_list=list_with_new_parts(scenario))
            scenario = with_new_parts_planned(scenario)
        scenario = after_batches(scenario, store, dice.randrange(4))
        if dice.random() < 0.6:
            scenario = after_posting(scenario, store)
        check_record(scenario, store)
        store.let_a_month_pass()
        scenario = imported(scenario, store, tmp_path)
        check_record(scenario, store)
        assert layout_faults(scenario, scenario.plan.layout) == []
    project = Project((scenario,))
    assert unpack_project(pack_project(project), Path("saved")) == project


@pytest.mark.parametrize("seed", range(3))
def test_the_transfers_of_a_whole_list_give_its_layout(seed, tmp_path):
    store = SimulatedStore(seed)
    scenario = with_new_list(imported(store.empty_project, store, tmp_path))
    content = content_of(scenario, Request(Kind.TRANSFERS, Basis.MOVED))
    after_batches(scenario, store, len(scenario.move_list))
    store.post(content.transfers)
    found = imported(scenario, store, tmp_path)
    assert content.transfers
    assert {p: {*slots} for p, slots in found.held_today.items()} == {
        p: {*slots} for p, slots in replace(scenario, today=content.layout).held_today.items()
    }
    done = standing_of(found.floor, found.today, found.move_list).done
    assert all(ticked or not moves_of(b) for b, ticked in zip(found.move_list, done, strict=True))
