"""The filling curve over the floor, and its switch."""

from itertools import pairwise

from PySide6.QtCore import QSettings
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox

from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Curve
from kitgui.ui.canvas import FloorCanvas, FloorPath
from kitgui.ui.canvas.colours import faded
from kitgui.ui.method.facts import CURVE
from kitgui.ui.text import tooltip

_SHOWN = "plan/curve"
_STRONG, _FAINT = 240, 70
_WIDTH = 2.0
_FEW_BAYS = 60  # so few are drawn large, with names in their middles that the line keeps off
_MOST_RUNS_WITH_ARROWS = 40  # more would hide the colours, and take long to paint


class CurveSwitch(QCheckBox):
    """Draws a curve on a canvas while it is ticked, which is remembered. Without one it hides."""

    def __init__(self, canvas: FloorCanvas) -> None:
        super().__init__("Filling curve")
        self._canvas = canvas
        self._curve: Curve | None = None
        self._faint = False
        self._drawn: tuple[Floor | None, Curve | None, int] = None, None, 0
        self.setToolTip(tooltip(CURVE))
        self.setChecked(bool(QSettings().value(_SHOWN, True, bool)))
        self.toggled.connect(self._switch)

    def show_curve(self, curve: Curve | None, *, faint: bool = False) -> None:
        """One that was made for another floor is left out."""
        floor = self._canvas.floor
        fits = curve and floor and floor.bay_at.keys() >= set().union(*curve.strands)
        self._curve = curve if fits else None
        self._faint = faint
        self.setVisible(bool(fits))
        self._draw()

    def _switch(self, shown: bool) -> None:
        QSettings().setValue(_SHOWN, shown)
        self._draw()

    def _draw(self) -> None:
        canvas, floor = self._canvas, self._canvas.floor
        curve = self._curve if self.isChecked() else None
        colour = faded(canvas.theme.ink, _FAINT if self._faint else _STRONG)
        if (floor, curve, colour.rgba()) != self._drawn:
            self._drawn = floor, curve, colour.rgba()
            canvas.set_paths("curve", _paths(floor, curve, colour) if floor and curve else [])
            canvas.set_bay_numbers(curve is None)


def _paths(floor: Floor, curve: Curve, colour: QColor) -> list[FloorPath]:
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
    aside = len(floor.bay_at) <= _FEW_BAYS or any(rack.has_large_bays for rack in floor.racks)
    arrows = len(runs) <= _MOST_RUNS_WITH_ARROWS
    return [
        *(
            FloorPath(run, colour, _WIDTH, arrows, start_dot=first, near_fronts=aside)
            for run, first in runs
        ),
        *(
            FloorPath(leap, light, 1.0, arrows=False, dashed=True, near_fronts=aside)
            for leap in leaps
        ),
    ]


def _is_leap(floor: Floor, before: Cell, after: Cell) -> bool:
    (rack, bay), (_, other) = floor.bay_at[before], floor.bay_at[after]
    apart = abs(bay.stop[0] - other.stop[0]) + abs(bay.stop[1] - other.stop[1])
    return apart > rack.bay_width or not _is_open_between(floor, bay.stop, other.stop)


def _is_open_between(floor: Floor, start: Cell, end: Cell) -> bool:
    """Whether one can walk there with one turn at most, which racks back to back do not allow."""
    rows, columns = (range(min(ends), max(ends) + 1) for ends in zip(start, end, strict=True))
    return any(
        all(floor.is_walkable((row, turn[1])) for row in rows)
        and all(floor.is_walkable((turn[0], column)) for column in columns)
        for turn in ((start[0], end[1]), (end[0], start[1]))
    )
