import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.grid import floor_from_grid
from kitgui.model.moves import Step, count_moves, moves_of, standing_of, tick
from kitgui.model.outcome import duration_text, payback_text
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, Settings
from kitgui.planning.moves import move_list, payback
from kitgui.planning.moves.choosing import list_to_plan, list_with_new_parts, list_within
from kitgui.planning.moves.move_list import BATCH_MOVES, make_move_list
from kitgui.planning.moves.payback import report_moves
from kitgui.routing.travel import measure_travel
from tests.found_layouts import awkward_plant, replay, tidy_plant, untidy_plant
from tests.plants import aisle_floor, board, open_floor, random_demand


def contents(layout):
    return {(part, slot) for part, slots in layout.items() for slot in slots}


def metres(scenario, layout):
    return measure_travel(scenario.floor, scenario.demand, layout).metres_per_kit


def stored(scenario):
    return {p: s for p, s in scenario.plan.layout.items() if p in scenario.stored_parts}


@given(st.integers(0, 10**6), st.sampled_from([12, 50, 85, 96]), st.booleans())
def test_any_list_reaches_its_target_with_no_clash(seed, parts, tidy):
    scenario = (tidy_plant if tidy else untidy_plant)(seed, parts)
    batches = make_move_list(scenario, scenario.plan.layout)
    states = list(replay(scenario.held_today, batches))
    assert states[-1] == contents(stored(scenario))
    assert all({part for part, _ in racks} >= set(scenario.today) for racks in states)
    today = scenario.today
    for index, racks in enumerate(states):
        today = tick(scenario.floor, today, batches, index, True)
        assert contents(today) <= racks
        assert sum(standing_of(scenario.floor, today, batches).done) == index + 1
    for index in reversed(range(len(batches))):
        today = tick(scenario.floor, today, batches, index, False)
    assert today == scenario.today


def test_one_long_cycle_on_a_full_floor_is_cut_into_batches():
    scenario = tidy_plant(1, parts=96)
    parts = list(scenario.today)
    target = {part: scenario.today[parts[index - 1]] for index, part in enumerate(parts)}
    batches = make_move_list(scenario, target)
    assert list(replay(scenario.held_today, batches))[-1] == contents(target)
    assert max(len(moves_of(batch)) for batch in batches) <= 1.5 * BATCH_MOVES
    assert sum(len(moves_of(batch)) for batch in batches) == 96 + len(batches) - 1
    assert count_moves(batches) == 96
    notes = [line.note for line in report_moves(scenario, batches).lines[0]]
    assert any("Moves again in batch 2." in note for note in notes)


def test_the_cart_is_used_once_for_a_swap_and_not_for_a_chain():
    scenario = awkward_plant()
    (batch,) = make_move_list(scenario, scenario.plan.layout)
    assert sorted(step.action for step in batch) == ["from-cart", "move", "move", "to-cart"]
    chain = {"=A1+1": scenario.today["007210"], "007210": scenario.plan.layout["WIDE"][:1]}
    (batch,) = make_move_list(scenario, chain)
    assert [step.part for step in batch] == ["007210", "=A1+1"]


def test_a_target_that_takes_the_slot_of_a_part_that_stays_is_refused():
    scenario = awkward_plant()
    with pytest.raises(InputError, match=r"puts -5V in 5-1-1.*OLD"):
        make_move_list(scenario, {"-5V": scenario.today["OLD"]})


def test_batches_follow_the_stages_and_never_cross_one(monkeypatch):
    floor = open_floor(1, 90)
    parts = random.Random(1).sample([f"P{n}" for n in range(40)], 40)
    today = {f"P{n}": (floor.slots[50 + n],) for n in range(40)}
    target = {f"P{n}": (floor.slots[n],) for n in range(40)}
    stages = [today | {part: target[part] for part in parts[:count]} for count in (3, 14, 40)]
    monkeypatch.setattr(move_list, "stages_towards", lambda *_: stages)
    scenario = Scenario("", floor, Demand((board("B", parts),)), today=today)
    batches = make_move_list(scenario, target)
    assert [*map(len, batches)] == [3, 11, 9, 9, 8]
    assert [*replay(today, batches)][:2] == [*map(contents, stages[:2])]


@pytest.mark.parametrize("seed", range(3))
def test_the_figure_after_each_batch_is_that_of_the_racks_then(seed):
    scenario = untidy_plant(seed, 50)
    batches, today = make_move_list(scenario, scenario.plan.layout), scenario.today
    for index, outcome in enumerate(report_moves(scenario, batches).outcomes):
        today = tick(scenario.floor, today, batches, index, True)
        assert outcome.before.metres_per_kit == metres(scenario, scenario.today)
        assert outcome.after.metres_per_kit == metres(scenario, today)
    assert outcome.moves == count_moves(batches)


def test_a_large_plant_has_figures_for_some_batches_and_the_last(monkeypatch):
    scenario = tidy_plant(1, 60)
    batches = make_move_list(scenario, scenario.plan.layout)
    every = report_moves(scenario, batches).outcomes
    lines = sum(len(board.lines) for board in scenario.demand.boards)
    monkeypatch.setattr(payback, "_MOST_LINES_ROUTED", lines)
    some = [at for at in report_moves(scenario, batches).outcomes if at.measured]
    assert some == [every[len(every) // 2 - 1], every[-1]]


def test_a_whole_plan_is_listed_without_the_moves_that_gain_nothing():
    floor = floor_from_grid(["@ooooo"], shelves=2)
    near, far = floor.slots[:2], floor.slots[-2:]
    today = {"A": near[:1], "B": near[1:], "C": far[:1], "OLD": far[1:]}
    plan = {"A": near[1:], "B": near[:1], "C": floor.slots[2:3], "OLD": floor.slots[5:6]}
    scenario = Scenario("", floor, Demand((board("Main", "ABC"),)), today=today)
    assert list_to_plan(scenario, plan) == ((Step("C", today["C"], plan["C"]),),)


@pytest.mark.parametrize("seed", range(8))
def test_leaving_idle_moves_out_costs_no_walking_and_makes_no_clash(seed):
    scenario = untidy_plant(seed, 50)
    batches = list_to_plan(scenario, scenario.plan.layout)
    assert list(replay(scenario.held_today, batches))
    end = standing_of(scenario.floor, scenario.today, batches).end
    assert end.keys() == stored(scenario).keys()
    assert metres(scenario, end) <= metres(scenario, scenario.plan.layout) + 1e-9


def test_labour_and_payback_of_a_case_worked_by_hand():
    floor = floor_from_grid(["@oooooooooo"], cell_m=2)
    labour = Labour(walking_speed=0.5, seconds_per_move=40, period="week")
    today = {"A": (floor.slots[9],)}
    scenario = Scenario(
        "", floor, Demand((board("B", "A", 5),)), Settings(labour=labour), today=today
    )
    total = report_moves(scenario, make_move_list(scenario, {"A": (floor.slots[0],)})).total
    assert total.labour_hours * 3600 == pytest.approx(40 + (20 + 18 + 2) / 0.5)
    assert total.hours_saved * 3600 == pytest.approx(5 * (40 - 4) / 0.5)
    assert total.saving == pytest.approx(0.9)
    assert payback_text(total.payback, "week") == "2 days"


def test_times_in_words():
    assert [*map(duration_text, (0, 0.001, 0.5, 0.999, 2.54, 120.4))] == [
        "0 min", "1 min", "30 min", "1 h", "2.5 h", "120 h",
    ]  # fmt: skip
    assert [payback_text(months, "month") for months in (None, 0.001, 1, 6, 60)] == [
        "never", "under a day", "4 weeks", "6 months", "5 years",
    ]  # fmt: skip


def test_the_list_says_what_it_cannot_know():
    scenario = awkward_plant()
    today = dict(scenario.today)
    del today["=A1+1"]
    today["WIDE"] += today["OLD"]
    scenario = replace(scenario, today=today)
    report = report_moves(scenario, make_move_list(scenario, scenario.plan.layout))
    lines = {line.step.part: line for lines in report.lines for line in lines}
    assert (lines["=A1+1"].source, lines["=A1+1"].target) == ("New part", "3-1-2")
    notes = " ".join(line.note for lines in report.lines for line in lines)
    assert "It takes 2 slots. Leave OLD in the slot." in notes
    assert "Put it with the part's other reel." in notes
    named = [doubt.split("(")[1].split(")")[0] for doubt in report.doubts]
    assert named == ["=A1+1", "WIDE", "5-1-1"]


def test_a_batch_is_not_ticked_before_one_that_clears_its_slots():
    scenario = awkward_plant()
    floor, today = scenario.floor, scenario.today
    first = (Step("007210", today["007210"], scenario.plan.layout["WIDE"][:1]),)
    second = (Step("=A1+1", today["=A1+1"], today["007210"]),)
    with pytest.raises(InputError, match=r"Batch 2 cannot be ticked off yet.*007210 is there"):
        tick(floor, today, (first, second), 1, True)
    both = standing_of(floor, today, (first, second)).end
    with pytest.raises(InputError, match="Batch 1 cannot be taken back"):
        tick(floor, both, (first, second), 0, False)
    with pytest.raises(InputError, match="Only a part of batch 1"):
        standing_of(floor, {**today, "007210": first[0].target}, (first + second,))
    with pytest.raises(InputError, match="NEW is there"):
        standing_of(floor, {**today, "NEW": first[0].target}, (first, second))


@pytest.mark.parametrize("seed", range(6))
def test_a_budget_of_moves_or_hours_is_kept(seed):
    scenario = untidy_plant(seed, 50)
    batches = list_within(scenario, 16)
    assert 0 < count_moves(batches) <= 16
    assert list(replay(scenario.held_today, batches))
    tidy = tidy_plant(seed)
    total = report_moves(tidy, list_within(tidy, 30, hours=0.15)).total
    assert total.labour_hours <= 0.15 and total.saving > 0


@pytest.mark.parametrize("seed", range(6))
def test_new_parts_get_free_slots_and_nothing_else_moves(seed):
    scenario = untidy_plant(seed, 40)
    earlier = make_move_list(scenario, scenario.plan.layout) if seed % 2 else ()
    placed = {*scenario.today, *(step.part for batch in earlier for step in batch)}
    demand = replace(scenario.demand, boards=(*scenario.demand.boards, board("New", "XYZ")))
    scenario = replace(scenario, demand=demand, move_list=earlier)
    batches = list_with_new_parts(scenario)
    added = tuple(batch for batch in batches if batch not in earlier)
    assert tuple(batch for batch in batches if batch not in added) == earlier
    assert all(step.is_put_away for batch in batches[: len(added)] for step in batch)
    assert {step.part for batch in added for step in batch} == set(demand.picks) - placed
    assert (
        list(replay(scenario.held_today, batches))[-1]
        == list(replay(scenario.held_today, added + earlier))[-1]
    )


def test_the_hours_of_a_swap_count_the_walk_the_moves_and_the_lift_onto_the_cart():
    floor = floor_from_grid(["#vv", "@.."])
    near, far = ((slot,) for slot in floor.slots)
    labour = Labour(walking_speed=0.5, seconds_per_reel=10, seconds_per_move=100)
    today, demand = {"A": near, "B": far}, Demand((board("X", "AB"),))
    scenario = Scenario("", floor, demand, Settings(labour=labour), today=today)
    batches = make_move_list(scenario, {"A": far, "B": near})
    # To A, to B, back to A's slot, to B's slot and home: 1 + 1 + 1 + 1 + 2 cells.
    assert report_moves(scenario, batches).total.labour_hours * 3600 == pytest.approx(12 + 200 + 10)


@pytest.mark.parametrize("seed", range(8))
def test_a_reel_never_comes_back_to_a_slot_by_way_of_an_interim_layout(seed):
    """Else a tick could not be read from today's layout."""
    dice, floor = random.Random(seed), aisle_floor()
    parts = [f"P{number}" for number in range(len(floor.slots))]
    today = {part: (slot,) for part, slot in zip(parts, floor.slots, strict=True)}
    interim, order = dict(today), dice.sample(parts, len(parts))
    for one, other in zip(order[::2], order[1::2], strict=True):
        interim[one], interim[other] = today[other], today[one]
    # Then one long cycle, which is cut, so that reels wait in slots that others have left.
    plan = {
        part: interim[other] for part, other in zip(order, [*order[2:], *order[1::-1]], strict=True)
    }
    scenario = Scenario("", floor, random_demand(seed, parts=len(parts)), today=today)
    batches = make_move_list(scenario, plan, by_way_of=[interim])
    for part in (part for part in parts if plan[part] != today[part]):
        visited = [step.target for at in batches for step in moves_of(at) if step.part == part]
        assert len({today[part], *visited}) == 1 + len(visited)
