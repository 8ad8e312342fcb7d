from kitgui.model.floor import Bay, Box, Facing, Floor, Rack
from kitgui.ui.plan.curve_switch import _is_leap


def test_the_curve_leaps_between_racks_that_stand_back_to_back():
    first, beside, behind = bays = [
        Bay.covering(1, Box(2, 2, 2, 4), Facing.UP),
        Bay.covering(1, Box(2, 5, 2, 7), Facing.UP),
        Bay.covering(1, Box(3, 2, 3, 4), Facing.DOWN),
    ]
    racks = tuple(Rack(at, f"R{at}", (bay,), bay_width=3) for at, bay in enumerate(bays, 1))
    floor = Floor(4, 8, racks=racks)
    assert not _is_leap(floor, first.cell, beside.cell)
    assert _is_leap(floor, first.cell, behind.cell)
