import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.grid import floor_from_grid
from kitgui.model.moves import Action, Step, count_moves, moves_of, standing_of, tick
from kitgui.model.outcome import duration_text, payback_text
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, Settings
from kitgui.planning.handover import payback
from kitgui.planning.handover.choosing import gainful_list, list_within, with_new_parts
from kitgui.planning.handover.gains import Gains
from kitgui.planning.handover.move_list import BATCH_MOVES, make_move_list
from kitgui.planning.handover.payback import report_moves
from kitgui.routing.travel import measure_travel
from tests.found_layouts import awkward_plant, tidy_plant, untidy_plant
from tests.plants import board, open_floor


def replay(today, batches):
    """As a person would, who knows nothing but the list. Yields the racks after each batch."""
    racks = {(part, slot) for part, slots in today.items() for slot in slots}
    for batch in batches:
        cart = set()
        for step in batch:
            if step.action is Action.FROM_CART:
                cart.remove(step.part)
            else:
                here = {(part, slot) for part, slot in racks if part == step.part}
                assert here == {(step.part, slot) for slot in step.source}
                racks -= here
            if step.action is Action.TO_CART:
                cart.add(step.part)
            else:
                entered = set(step.target) - set(step.source)
                assert entered.isdisjoint(slot for _, slot in racks)
                racks |= {(step.part, slot) for slot in step.target}
        assert not cart
        yield set(racks)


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
    states = list(replay(scenario.today, batches))
    assert states[-1] == contents(stored(scenario))
    assert all({part for part, _ in racks} >= set(scenario.today) for racks in states)
    today = scenario.today
    for index, racks in enumerate(states):
        today = tick(scenario.floor, today, batches, index, True)
        assert contents(today) == racks
        assert sum(standing_of(scenario.floor, today, batches).done) == index + 1
    for index in reversed(range(len(batches))):
        today = tick(scenario.floor, today, batches, index, False)
    assert today == scenario.today


def test_one_long_cycle_on_a_full_floor_is_cut_into_batches():
    scenario = tidy_plant(1, parts=96)
    parts = list(scenario.today)
    target = {part: scenario.today[parts[index - 1]] for index, part in enumerate(parts)}
    batches = make_move_list(scenario, target)
    assert list(replay(scenario.today, batches))[-1] == contents(target)
    assert max(len(moves_of(batch)) for batch in batches) <= 1.5 * BATCH_MOVES
    assert sum(len(moves_of(batch)) for batch in batches) == 96 + len(batches) - 1
    assert "Moves again in batch 2." in {
        line.note for line in report_moves(scenario, batches).lines[0]
    }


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


def test_the_busiest_boards_parts_come_first():
    floor = open_floor(1, 90)
    builds = random.Random(1).sample([4**n for n in range(30)], 30)
    demand = Demand(tuple(board(f"B{n}", [f"P{n}"], count) for n, count in enumerate(builds)))
    today = {f"P{n}": (floor.slots[60 + n],) for n in range(30)}
    target = {f"P{n}": (floor.slots[n],) for n in range(30)}
    batches = make_move_list(Scenario("", floor, demand, today=today), target)
    found = [sorted(demand.picks[step.part] for step in batch) for batch in reversed(batches)]
    assert [count for batch in found for count in batch] == sorted(builds)


@pytest.mark.parametrize("seed", range(5))
def test_a_predicted_gain_is_what_a_recount_finds(seed):
    scenario = tidy_plant(seed)
    gains, layout = Gains(scenario), dict(scenario.today)
    kits = sum(board.builds for board in scenario.demand.boards)
    for part in list(scenario.demand.picks)[:6]:
        move, before = (
            Step(part, layout[part], scenario.plan.layout[part]),
            metres(scenario, layout),
        )
        layout[part] = move.target
        assert gains.price([move]) <= gains.price([move], closely=True)
        predicted = gains.price([move], closely=True) / kits
        assert predicted == pytest.approx(before - metres(scenario, layout), abs=0.02 * before)
        gains.make([move])


@pytest.mark.parametrize("seed", range(3))
def test_the_figure_after_each_batch_is_that_of_the_racks_then(seed):
    scenario = untidy_plant(seed, 50)
    batches, today = make_move_list(scenario, scenario.plan.layout), scenario.today
    for index, outcome in enumerate(report_moves(scenario, batches).outcomes):
        today = tick(scenario.floor, today, batches, index, True)
        assert outcome.before.metres_per_kit == metres(scenario, scenario.today)
        assert outcome.after.metres_per_kit == metres(scenario, today)
    assert outcome.moves == count_moves(batches)


@pytest.mark.parametrize("seed", range(3))
def test_a_large_plants_mended_tours_give_the_figures_of_the_full_search(seed, monkeypatch):
    scenario = untidy_plant(seed, 50)
    batches = make_move_list(scenario, scenario.plan.layout)
    searched = report_moves(scenario, batches)
    monkeypatch.setattr(payback, "_MOST_LINES_ROUTED", 0)
    mended = report_moves(scenario, batches)
    assert mended.outcomes[-1] == mended.total == searched.total
    for found, wanted in zip(mended.outcomes, searched.outcomes, strict=True):
        assert vars(found.after) == pytest.approx(vars(wanted.after), rel=0.01)


def test_a_whole_plan_is_listed_without_the_moves_that_gain_nothing():
    floor = floor_from_grid(["@ooooo"], shelves=2)
    near, far = floor.slots[:2], floor.slots[-2:]
    today = {"A": near[:1], "B": near[1:], "C": far[:1], "OLD": far[1:]}
    plan = {"A": near[1:], "B": near[:1], "C": floor.slots[2:3], "OLD": floor.slots[5:6]}
    scenario = Scenario("", floor, Demand((board("Main", "ABC"),)), today=today)
    assert gainful_list(scenario, plan) == ((Step("C", today["C"], plan["C"]),),)


@pytest.mark.parametrize("seed", range(8))
def test_leaving_idle_moves_out_costs_no_walking_and_makes_no_clash(seed):
    scenario = untidy_plant(seed, 50)
    batches = gainful_list(scenario, scenario.plan.layout)
    assert list(replay(scenario.today, batches))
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
    lines = {line.step.part: line for line in report.lines[0]}
    assert (lines["=A1+1"].source, lines["=A1+1"].target) == ("Unknown", "3-1-2")
    assert lines["WIDE"].note == "Gather it from 3 slots. It takes 2 slots. Leave OLD in the slot."
    assert [doubt.split("(")[1].split(")")[0] for doubt in report.doubts] == [
        "=A1+1",
        "WIDE",
        "5-1-1",
    ]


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
    assert list(replay(scenario.today, batches))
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
    batches = with_new_parts(scenario)
    added = batches[len(earlier) :]
    assert batches[: len(earlier)] == earlier
    assert {step.part for batch in added for step in batch} == set(demand.picks) - placed
    assert (
        list(replay(scenario.today, batches))[-1]
        == list(replay(scenario.today, added + earlier))[-1]
    )
