import random
from dataclasses import replace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from kitgui.model.demand import Demand, Part
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.grid import floor_from_grid
from kitgui.model.move_lines import lines_of, numbering_text
from kitgui.model.moves import Action, Step, batch_names, count_moves, standing_of, tick
from kitgui.model.project import Scenario
from kitgui.model.reels import held_layout, rack_class, reel_moves
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.moves.choosing import list_to_plan, list_with_new_parts, list_within
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.moves.payback import report_moves
from kitgui.planning.moves.put_away import with_new_parts_planned
from kitgui.planning.solve import solve
from tests.dense_stores import dense_store, with_random_plan
from tests.found_layouts import QUICK, replay
from tests.plants import board

SEEDS, FILLS = st.integers(0, 10**6), st.sampled_from([0.5, 0.85, 1.0])


def contents(layout):
    return {(part, slot) for part, slots in layout.items() for slot in slots}


def steps_of(batches):
    return [step for batch in batches for step in batch]


def shelf(today, **widths):
    """One shelf, and layouts that are given by positions on it."""
    floor = floor_from_grid(["v", "@"], positions=8)

    def layout(places):
        return {part: tuple(floor.slots[at - 1] for at in own) for part, own in places.items()}

    parts = {part: Part(part, slots=width) for part, width in widths.items()}
    demand = Demand((board("Main", today),), parts)
    return Scenario("", floor, demand, QUICK, today=layout(today)), layout


@settings(max_examples=40)
@given(SEEDS, FILLS, st.sampled_from([0, 3]))
def test_every_list_reaches_its_plan_by_the_plans_own_moves(seed, fill, new_parts):
    scenario = with_random_plan(dense_store(seed, fill, new_parts * (fill < 0.6)), seed)
    floor, plan = scenario.floor, scenario.plan.layout
    batches = make_move_list(scenario, plan)
    start = contents(scenario.held_today)
    states = [start, *replay(scenario.held_today, batches)]
    assert states[-1] == contents(plan)
    for racks in states:
        assert len({slot for _, slot in racks}) == len(racks) >= len(start)
    for step in filter(lambda step: step.is_move, steps_of(batches)):
        assert rack_class(floor, step.source) == rack_class(floor, step.target)
        assert step.part not in scenario.pins
        assert not any(floor.rack_by_id[s.rack].leave_as_is for s in step.source + step.target)
    moves = reel_moves(floor, scenario.demand, scenario.today, plan)
    assert count_moves(batches) == sum(bool(move.source) for move in moves)
    standing = standing_of(floor, scenario.today, batches)
    end = held_layout(floor, scenario.demand, standing.end)
    assert {part: slots[0] for part, slots in end.items()} == {p: s[0] for p, s in plan.items()}
    labels = [line.label for lines in lines_of(scenario, batches, standing) for line in lines]
    numbers = {int(label.rstrip("abcdefgh")) for label in labels if label[0].isdigit()}
    assert numbers == set(range(1, count_moves(batches) + 1))
    assert len(set(labels)) == len(labels)
    assert len(labels) == count_moves(batches) or numbering_text(batches) or not numbers


@settings(max_examples=25)
@given(SEEDS, FILLS)
@example(132, 0.5)  # a wide reel shifts by one slot, and is then picked
def test_ticks_in_any_order_are_read_back_from_the_layout(seed, fill):
    scenario, dice = with_random_plan(dense_store(seed, fill), seed), random.Random(seed)
    floor, today = scenario.floor, scenario.today
    batches = make_move_list(scenario, scenario.plan.layout)
    ticks = [False] * len(batches)
    for index in dice.choices(range(len(batches)), k=20) if batches else ():
        try:
            today = tick(floor, today, batches, index, not ticks[index])
        except InputError as error:
            assert " yet: " in str(error)
            continue
        ticks[index] = not ticks[index]
        assert [*standing_of(floor, today, batches).done] == ticks
    for index in range(len(batches)):
        today = tick(floor, today, batches, index, True)
    assert today == standing_of(floor, scenario.today, batches).end
    for index in reversed(range(len(batches))):
        today = tick(floor, today, batches, index, False)
    assert today == scenario.today


def test_a_second_reel_moves_by_itself():
    scenario, layout = shelf({"A": [1, 5]})
    ((step,),) = make_move_list(scenario, layout({"A": [1, 7]}))
    assert {"from": step.source, "to": step.target} == layout({"from": [5], "to": [7]})


def test_picking_at_another_reel_is_listed_but_is_no_move():
    scenario, layout = shelf({"A": [1, 5]})
    batches = make_move_list(scenario, target := layout({"A": [5, 1]}))
    assert [step.action for step in steps_of(batches)] == [Action.PICK_AT]
    assert (count_moves(batches), report_moves(scenario, batches).lines[0][0].label) == (0, "P1")
    assert tick(scenario.floor, scenario.today, batches, 0, True) == target


def test_reels_are_gathered_only_where_the_target_has_fewer():
    scenario, layout = shelf({"A": [1, 5], "B": [2, 6]})
    batches = make_move_list(scenario, target := layout({"A": [5], "B": [3, 4]}))
    report = report_moves(scenario, batches)
    assert (report.standing.end, count_moves(batches)) == (target, 3)
    assert "1 part is gathered from several slots (A)" in report.doubts[0]


def test_a_wide_reel_under_one_code_holds_its_neighbour():
    scenario, layout = shelf({"W": [1], "A": [5]}, W=2)
    with pytest.raises(InputError, match="no other place for W"):
        make_move_list(scenario, layout({"A": [2]}))
    batches = make_move_list(scenario, layout({"A": [2], "W": [7, 8]}))
    assert [step.part for step in steps_of(batches)] == ["W", "A"]
    assert standing_of(scenario.floor, layout({"A": [2], "W": [7]}), batches).done == (True,)


def test_a_cramped_reel_does_not_move_when_its_neighbour_does():
    scenario, layout = shelf({"W": [1], "A": [2]}, W=2)
    batches = make_move_list(scenario, layout({"W": [1], "A": [5]}))
    assert [step.part for step in steps_of(batches)] == ["A"]


def test_a_list_of_format_1_stands_keeps_its_numbers_and_ticks_off():
    scenario, layout = shelf({"A": [1, 5], "B": [2]})
    old, new = scenario.today, layout({"A": [2], "B": [1], "C": [8]})
    swap = (
        Step("A", old["A"], new["A"], Action.TO_CART),
        Step("B", old["B"], new["B"]),
        Step("A", old["A"], new["A"], Action.FROM_CART),
    )
    batches = (swap, (Step("C", (), new["C"]),))
    lines = report_moves(scenario, batches).lines
    assert [line.label for own in lines for line in own] == ["1", "2", "3", "4"]
    assert (count_moves(batches), batch_names(batches)) == (3, ["Batch 1", "Batch 2"])
    assert numbering_text(batches) == "1 reel that waits has more than one line."
    today = tick(scenario.floor, tick(scenario.floor, old, batches, 1, True), batches, 0, True)
    assert today == new


@pytest.mark.parametrize("seed", range(4))
def test_a_budget_is_kept_and_new_parts_come_first_and_free(seed):
    scenario = dense_store(seed, 0.7, new_parts=4)
    batches = list_within(scenario, 3)
    assert [*replay(scenario.held_today, batches)]
    assert count_moves(batches) <= 3
    assert {step.part for step in batches[0]} == {f"New{number}" for number in range(4)}
    assert batch_names(batches)[0] == "New parts"


@pytest.mark.parametrize("listed", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_new_parts_get_the_same_slots_whichever_asks_first(seed, listed):
    earlier = with_random_plan(dense_store(seed, 0.5), seed)
    moves = make_move_list(earlier, earlier.plan.layout) if listed else ()
    scenario = replace(dense_store(seed, 0.5, new_parts=3), plan=earlier.plan, move_list=moves)
    plan, batches = with_new_parts_planned(scenario).plan, list_with_new_parts(scenario)
    assert {step.part: step.target for step in batches[0]} == {
        part: slots for part, slots in plan.layout.items() if earlier.plan.layout.get(part) != slots
    }
    assert list_with_new_parts(replace(scenario, plan=plan)) == batches
    assert with_new_parts_planned(replace(scenario, move_list=batches)).plan == plan
    assert layout_faults(scenario, plan.layout) == []
    assert batches[1:] == moves and batch_names(batches)[1:] == batch_names(moves)
    assert [*replay(scenario.held_today, batches)]


def test_a_new_part_whose_slot_is_taken_comes_right_after_the_move_that_clears_it():
    scenario, layout = shelf({"A": [1], "B": [2]})
    scenario = replace(scenario, demand=Demand((board("Main", "ABXY"),)))
    batches = make_move_list(scenario, layout({"A": [5], "B": [6], "X": [2], "Y": [8]}))
    assert [[step.part for step in batch] for batch in batches] == [["Y"], ["B"], ["X"], ["A"]]


@pytest.mark.parametrize("most_moves", [0, 7, None])
@pytest.mark.parametrize(("seed", "fill"), [(1, 0.6), (2, 0.85), (3, 1.0)])
def test_the_list_of_a_searched_plan_keeps_its_budget_and_its_saving(seed, fill, most_moves):
    scenario = replace(dense_store(seed, fill), settings=replace(QUICK, max_moves=most_moves))
    plan = solve(scenario).layout
    batches = list_to_plan(scenario, plan)
    assert len([*replay(scenario.held_today, batches)]) == len(batches)
    planned = reel_moves(scenario.floor, scenario.demand, scenario.today, plan)
    assert (
        count_moves(batches) <= len(planned) <= (len(planned) if most_moves is None else most_moves)
    )
    places = {(move.part, move.target) for move in planned}
    arrivals = {(s.part, s.target) for s in steps_of(batches) if s.is_move}
    assert len(arrivals & places) == count_moves(batches)
    after = report_moves(scenario, batches).total.after
    assert after.metres_per_kit <= kitting_with(scenario, plan).metres_per_kit + 1e-9
