"""A filling curve as lines for the canvas."""

from itertools import pairwise

from PySide6.QtGui import QColor

from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Curve
from kitgui.ui.canvas import FloorPath
from kitgui.ui.canvas.colours import faded

_WIDTH = 2.0
_MOST_RUNS_WITH_ARROWS = 40  # more would hide the colours, and take long to paint


def curve_paths(floor: Floor, curve: Curve, colour: QColor) -> list[FloorPath]:
    """Solid from a bay to the next one, and dashed where the curve leaps."""
    runs, leaps = [], []
    for strand in curve.strands:
        pieces = [[strand[0]]]
        for before, after in pairwise(strand):
            if _is_leap(floor, before, after):
                leaps.append((before, after))
                pieces.append([])
            pieces[-1].append(after)
        runs += [(tuple(piece), piece is pieces[0]) for piece in pieces if len(piece) > 1]
    light = faded(colour, colour.alpha() * 2 // 3)
    arrows = len(runs) <= _MOST_RUNS_WITH_ARROWS
    return [
        *(
            FloorPath(run, colour, _WIDTH, arrows, start_dot=first, near_fronts=True)
            for run, first in runs
        ),
        *(
            FloorPath(leap, light, 1.0, arrows=False, dashed=True, near_fronts=True)
            for leap in leaps
        ),
    ]


def _is_leap(floor: Floor, before: Cell, after: Cell) -> bool:
    (rack, bay), (_, other) = floor.bay_at[before], floor.bay_at[after]
    apart = abs(bay.stop[0] - other.stop[0]) + abs(bay.stop[1] - other.stop[1])
    return apart > rack.bay_width
