from dataclasses import replace

import pytest

from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.demand_edits import (
    Change,
    Details,
    Update,
    changes,
    updated,
    with_board_renamed,
    with_quantity,
    with_scaled_builds,
)
from kitgui.model.errors import InputError
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from tests.plants import aisle_floor, board

FLOOR = aisle_floor()
SLOTS = FLOOR.slots
BEFORE = Scenario(
    "Test",
    FLOOR,
    Demand(
        (board("Main", ["Ab", "Cd"], 5), board("Aux", ["Ab"], 2)), {"Ab": Part("Ab", "Mine", 2)}
    ),
    plan=Plan({"Planned": (SLOTS[0],)}),
    pins={"Pinned": SLOTS[1]},
    today={"Stock": (SLOTS[2],), "Ab": (SLOTS[3],)},
)


def test_an_import_takes_the_spellings_of_demand_plan_pins_and_today():
    new = board(" MAIN", ["AB", "planned", "PINNED ", "stock\u200e", "new", "NEW"], 9)
    main, aux = updated(BEFORE, Update((new,))).demand.boards
    assert dict(main.lines) == {"Ab": 1, "Planned": 1, "Pinned": 1, "Stock": 1, "new": 2}
    assert (main.name, main.builds, aux) == ("Main", 9, BEFORE.demand.boards[1])


def test_a_board_imported_again_keeps_its_builds_and_shows_what_changed():
    new = Board("main", (Line("ab", 3), Line("Ef")), builds_known=False)
    after = updated(BEFORE, Update((new,), builds={"aux": 4})).demand
    assert after.boards[0].builds_known
    assert changes(BEFORE.demand, after) == [
        Change("Main", "Ab", 1, 3),
        Change("Main", "Cd", 1, None),
        Change("Main", "Ef", None, 1),
        Change("Aux", "", 2, 4),
    ]


def test_a_bom_only_fills_in_descriptions_but_a_part_list_overrules():
    demand = updated(BEFORE, Update(descriptions={"ab": "Theirs", "cd": "Diode"})).demand
    assert [demand.part(part).description for part in ("Ab", "Cd")] == ["Mine", "Diode"]
    listed = updated(BEFORE, Update(details={"AB": Details("Listed", None, "Dry")}))
    assert listed.demand.part("Ab") == Part("Ab", "Listed", 2, "Dry")


def test_locations_add_to_today_or_replace_it():
    update = Update(today={"ab": (SLOTS[5],)})
    assert updated(BEFORE, update).today == {"Stock": (SLOTS[2],), "Ab": (SLOTS[5],)}
    assert updated(BEFORE, replace(update, whole_layout=True)).today == {"Ab": (SLOTS[5],)}


def test_scaling_and_quantities():
    assert [b.builds for b in with_scaled_builds(BEFORE, {"Main"}, 1.1).demand.boards] == [5.5, 2]
    assert with_quantity(BEFORE, "Main", "cd", 0).demand.boards[0].parts == ("Ab",)
    assert with_quantity(BEFORE, "Aux", "stock", None).demand.boards[1].parts == ("Ab", "Stock")
    with pytest.raises(InputError, match="last part"):
        with_quantity(BEFORE, "Aux", "Ab", 0)


def test_renaming_refuses_a_taken_name_and_keeps_the_plan_current():
    with pytest.raises(InputError, match="already a board"):
        with_board_renamed(BEFORE, "Main", " aux")
    planned = replace(BEFORE, plan=Plan({}, made_for=BEFORE.fingerprint))
    renamed = with_board_renamed(planned, "Main", "Core")
    assert list(renamed.demand.board_by_name) == ["Core", "Aux"]
    assert renamed.plan.made_for == renamed.fingerprint
