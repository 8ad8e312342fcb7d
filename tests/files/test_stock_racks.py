import random
from itertools import product

import pytest

from kitgui.files.locations import read_locations
from kitgui.files.stock_racks.finding import with_listed_racks
from kitgui.files.stock_racks.learning import general_guesses, stock_codes
from kitgui.model.faults import code_faults, floor_faults
from kitgui.model.floor_edits.waiting import empty_room_for, room_for, with_rows
from kitgui.model.floor_templates import empty_floor
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.stock import StockReel, stock_of
from kitgui.model.stock_edits import with_stock

# How a code is written, its racks, and their bays, shelves and positions.
STORES = [
    ("{}-{:02}-{}-{:02}", ["A", "B"], 3, 4, 15),
    ("{0}S{2}P{3:02}", ["R11", "R12"], 1, 5, 20),
    ("{0}{2:02}{3:02}", ["B", "C"], 1, 6, 24),
    ("{0}-{2}-{3:02}", ["DRY1", "DRY2"], 1, 3, 12),
    ("{0}.{4}.{3}", ["WH1-R07", "WH1-R08"], 1, 4, 30),
    ("{}{:02}{}{}", ["K", "L"], 1, 5, 6),
    ("{0} Shelf {2} Pos {3}", ["Rack 1", "Rack 2"], 1, 4, 11),
    ("{}-{:02}-{:02}-{:02}", ["01", "02"], 2, 3, 14),
]
NO_RACKS = ["Receiving", "MRB", "MRB-01-02", "Line 1", "Line 2", "SMT-3", "Dock 2", "Bob's desk"]


def codes_of(form, names, bays, shelves, positions):
    """Seven in ten are in use, the last among them."""
    dice, ranges = random.Random(1), (range(1, n + 1) for n in (bays, shelves, positions))
    return [
        form.format(name, *slot, chr(64 + slot[1]))
        for name, *slot in product(names, *ranges)
        if dice.random() < 0.7 or slot == [bays, shelves, positions]
    ]


def listing(codes, floor=None):
    reels = [StockReel(f"P{n}", elsewhere=code) for n, code in enumerate(codes)]
    return with_stock(Scenario("", floor or empty_floor()), stock_of(reels))


def sizes(scenario):
    racks = (found.rack for found in stock_codes(scenario).racks())
    return [(rack.name, rack.bays, rack.shelves, rack.positions) for rack in racks]


def furnished(scenario):
    racks = [found.rack for found in stock_codes(scenario).racks()]
    floor, left_over = with_rows(empty_room_for(racks, *room_for(racks)), racks)
    assert not (left_over or floor_faults(floor) or code_faults(floor))
    return with_listed_racks(scenario, floor, {cell for rack in racks for cell in rack.cells})


@pytest.mark.parametrize("store", STORES[:5] + STORES[6:], ids=lambda store: store[1][0])
def test_each_way_of_writing_codes_gives_its_racks(store):
    assert sizes(listing(codes_of(*store))) == [(name, *store[2:]) for name in store[1]]


def test_a_run_together_number_is_cut_where_fewest_codes_stay_unused():
    codes = codes_of("{}{:02}{}{}", ["K", "L"], 4, 5, 6)
    assert sizes(listing(codes)) == [(f"{r}0{n}", 1, 5, 6) for r in "KL" for n in (1, 2, 3, 4)]
    assert sizes(listing(codes_of("{0}-{2:02}{3:02}", ["R1"], 1, 5, 30))) == [("R1", 1, 5, 30)]


@pytest.mark.parametrize("form", ["{0}{3:04}", "{0}{3}"])
def test_slots_that_are_just_counted_through_are_one_shelf(form):
    assert sizes(listing(codes_of(form, ["T"], 1, 1, 700))) == [("T", 1, 1, 700)]


def test_codes_that_look_like_dates_are_codes_and_true_dates_are_not():
    dates = [f"2025-01-0{day}" for day in range(1, 9)]
    codes = codes_of("{0}/{2}/{3}", ["01"], 1, 3, 12)
    assert sizes(listing([*codes, *dates])) == [("01", 1, 3, 12)]


def test_a_mixed_list_has_every_reel_under_its_own_code_and_reads_again_alike(tmp_path):
    codes = [code for store in STORES for code in codes_of(*store)]
    scenario = furnished(listing([*codes, *NO_RACKS]))
    places = [scenario.floor.code(r.slots[0]) if r.slots else r.elsewhere for r in scenario.stock]
    assert places == [*codes, *NO_RACKS]
    assert [reel.elsewhere for reel in scenario.stock if not reel.slots] == NO_RACKS
    assert not stock_codes(scenario).families
    path = tmp_path / "stock.csv"
    path.write_text("Part,Location\n" + "".join(f"P{n},{c}\n" for n, c in enumerate(codes)))
    assert read_locations(path, scenario.floor, scenario.demand).layout == scenario.today


def test_untidy_spellings_paths_and_several_codes_in_a_cell_find_their_slots():
    odd = ["a-1-1-1", "Stores/A-01-1-02", "A-01-1-03, B-01-1-03"]
    scenario = furnished(listing([*odd, *codes_of(*STORES[0])[9:]]))
    found = [[*map(scenario.floor.code, scenario.today[part])] for part in ("P0", "P1", "P2")]
    assert found == [["A-01-1-01"], ["A-01-1-02"], ["A-01-1-03", "B-01-1-03"]]
    assert len(scenario.floor.racks) == 2
    first = stock_codes(listing([*odd, *codes_of(*STORES[0])[9:]])).racks()[0]
    assert first.guesses == ("Codes such as a-1-1-1 are written A-01-1-01.",)


def test_codes_of_whole_shelves_get_positions():
    scenario = furnished(listing(codes_of("{}-{:02}-{}", ["A"], 3, 4, 10)))
    (rack,) = scenario.floor.racks
    assert (len(rack.bays), rack.shelves) == (3, 4)
    assert len({reel.slots for reel in scenario.stock}) == len(scenario.today)


def test_what_is_guessed_or_looks_mistyped_is_said():
    form = "{0}-{2}-{3:02}"
    codes = codes_of(form, ["R1", "R2", "R4", "DRY1"], 1, 4, 20)
    codes += ["R5-1-03", "R5-4-17", "R5-2-11", "R1-2-150", "R77-1-01"]
    codes += codes_of(form, ["SMT1"], 1, 2, 20)
    families = stock_codes(listing(codes)).families
    found = {f.rack.name: f for own in families for f in own.racks(own.readings[0])}
    assert [name for name in found if found[name].is_doubtful] == ["R77", "SMT1"]
    assert (found["R1"].rack.positions, found["R5"].rack.positions) == (20, 20)
    assert "R1-2-150" in found["R1"].guesses[0]
    assert "its codes need 17" in " ".join(found["R5"].guesses)
    assert found["DRY1"].rack.storage_class == "Dry cabinet"
    assert "No code names R3" in " ".join(general_guesses([*found.values()]))


def test_new_racks_go_around_a_floor_whose_own_racks_are_not_learnt_again():
    floor = floor_from_grid(["vv......", "....#...", "........", "........", "@......."])
    scenario = listing(["A-09-1-1", "A-09-1-2", "A-09-1-3", *codes_of(*STORES[3])], floor)
    racks = [found.rack for found in stock_codes(scenario).racks()]
    assert [rack.name for rack in racks] == ["DRY1", "DRY2"]
    new, left_over = with_rows(floor, racks)
    assert new.racks[0] is floor.racks[0]
    assert not (left_over or floor_faults(new))
    assert with_rows(floor_from_grid(["..", "@."]), racks * 2)[1]
