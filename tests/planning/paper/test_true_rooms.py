from dataclasses import replace

import pytest

from kitgui.model.rack_types import REEL_RACK
from kitgui.model.rooms import room_with_lined_walls, room_with_rows
from kitgui.planning.paper.curves import curves_of


@pytest.mark.parametrize(
    "floor",
    [
        room_with_rows(12, 8, 4, 4),
        room_with_rows(8, 8, 5, 3, replace(REEL_RACK, width_m=1.0, depth_m=0.5)),
        room_with_lined_walls(6, 5),
    ],
)
def test_every_curve_passes_each_rack_of_a_room_to_scale_once(floor):
    curves = list(curves_of(floor))
    assert len(curves) > 10
    for curve in curves:
        assert sorted(cell for strand in curve.strands for cell in strand) == sorted(floor.bay_at)
