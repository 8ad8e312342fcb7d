from dataclasses import replace

import pytest

from kitgui.model.demand import Demand, Part
from kitgui.model.faults import layout_faults, scenario_faults
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from tests.plants import board

DEMAND = Demand((board("B", "XY"),))
ROOM = floor_from_grid(["vvv", "@.."])


def said(faults):
    return " ".join(fault.message for fault in faults)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["vv", ".."], "no start point"),
        (["@."], "no racks"),
        (["vv^", "@.."], "bay at row 1, column 3 cannot be reached: it has no aisle in front"),
        (
            ["vv#v", "@.#."],
            "bay at row 1, column 4 cannot be reached: it has no way from the start",
        ),
        (["v", "@"], "1 slot is missing: the parts need 2, and the racks have 1."),
    ],
)
def test_an_unfit_floor_is_explained(lines, message):
    assert message in said(scenario_faults(Scenario("", floor_from_grid(lines), DEMAND)))


def test_room_is_counted_for_each_storage_class():
    demand = replace(DEMAND, part_list={"X": Part("X", slots=2, storage_class="Trays")})
    assert "2 slots are missing: the parts of the storage class “Trays”" in said(
        scenario_faults(Scenario("", ROOM, demand))
    )


def test_two_racks_cannot_share_codes():
    floor = floor_from_grid(["v.v", "@.."])
    floor = replace(floor, racks=(floor.racks[0], replace(floor.racks[1], name="a")))
    assert "location code a-01-1-1" in said(scenario_faults(Scenario("", floor, DEMAND)))


@pytest.mark.parametrize(
    ("bays", "changes", "message"),
    [
        ({"X": 1, "Y": 2}, {}, ""),
        ({"X": 1}, {}, "1 part with no slot: Y."),
        ({"X": 1, "Y": 9}, {}, "1 part in a slot that is gone or blocked: Y."),
        ({"X": 1, "Y": 1}, {}, "2 parts in another part's slot: X, Y."),
        ({"X": 1, "Y": 2}, {"pins": {"X": Slot(1, 3, 1, 1)}}, "1 part not where pinned: X."),
    ],
)
def test_a_layout_that_no_longer_fits_is_explained(bays, changes, message):
    layout = {part: (Slot(1, bay, 1, 1),) for part, bay in bays.items()}
    assert said(layout_faults(Scenario("", ROOM, DEMAND, **changes), layout)) == message
