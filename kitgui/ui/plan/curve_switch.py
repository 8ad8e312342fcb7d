"""The filling curve over the floor, and its switch."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QSettings
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox

from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Curve
from kitgui.ui.canvas import FloorCanvas, FloorPath, Theme
from kitgui.ui.canvas.colours import faded
from kitgui.ui.canvas.paths import has_large_names, trace
from kitgui.ui.method.facts import CURVE
from kitgui.ui.text import tooltip

_SHOWN = "plan/curve"
_STRONG, _FAINT = 240, 70
_WIDTH = 2.0
_MOST_RUNS_WITH_ARROWS = 40  # more would hide the colours, and take long to paint


class CurvePaths(NamedTuple):
    """A curve, ready to be painted. It has no paths if it was made for another floor."""

    source: tuple[Floor, Curve, Theme] | None = None
    strong: Sequence[FloorPath] = ()
    faint: Sequence[FloorPath] = ()


class CurveSwitch(QCheckBox):
    """Draws a curve on a canvas while it is ticked, which is remembered. Without one it hides."""

    def __init__(self, canvas: FloorCanvas) -> None:
        super().__init__("Filling curve")
        self._canvas = canvas
        self._paths: Sequence[FloorPath] = ()
        self.setToolTip(tooltip(CURVE))
        self.setChecked(bool(QSettings().value(_SHOWN, True, bool)))
        self.toggled.connect(self._switch)

    def show_curve(self, paths: Sequence[FloorPath]) -> None:
        self._paths = paths
        self.setVisible(bool(paths))
        self._draw()

    def _switch(self, shown: bool) -> None:
        QSettings().setValue(_SHOWN, shown)
        self._draw()

    def _draw(self) -> None:
        paths = self._paths if self.isChecked() else ()
        self._canvas.set_paths("curve", paths)
        self._canvas.set_bay_numbers(not paths)


def curve_paths(floor: Floor, curve: Curve, theme: Theme, known: CurvePaths) -> CurvePaths:
    """Work for a task."""
    source = floor, curve, theme
    if source == known.source:
        return known
    if not floor.bay_at.keys() >= set().union(*curve.strands):
        return CurvePaths(source)
    strong = _paths(floor, curve, faded(theme.ink, _STRONG))
    faint = [
        replace(path, colour=faded(theme.ink, _FAINT * 2 // 3 if path.dashed else _FAINT))
        for path in strong
    ]
    for path in (*strong, *faint):
        trace(path, floor)
    return CurvePaths(source, strong, faint)


def _paths(floor: Floor, curve: Curve, colour: QColor) -> list[FloorPath]:
    """Solid from a bay to the next one, and dashed where the curve leaps."""
    aside = has_large_names(floor)
    gaps = [
        [at for at, pair in enumerate(pairwise(strand), 1) if _is_leap(floor, *pair)]
        for strand in curve.strands
    ]
    arrows = len(gaps) + sum(map(len, gaps)) <= _MOST_RUNS_WITH_ARROWS
    paths, leaps = [], list[Cell]()
    for strand, own in zip(curve.strands, gaps, strict=True):
        starts = 1 not in own
        paths.append(
            FloorPath(strand, colour, _WIDTH, arrows, start_dot=starts, near_fronts=aside, gaps=own)
        )
        leaps += (cell for at in own for cell in strand[at - 1 : at + 1])
    if leaps:
        light, pairs = faded(colour, colour.alpha() * 2 // 3), range(2, len(leaps), 2)
        paths.append(
            FloorPath(leaps, light, 1.0, arrows=False, dashed=True, near_fronts=aside, gaps=pairs)
        )
    return paths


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
