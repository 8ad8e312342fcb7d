"""Moves as arrows on the floor."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QWidget

from kitgui.model.floor import Cell, Floor
from kitgui.model.move_lines import MoveLine
from kitgui.model.moves import Action
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.canvas import FloorCanvas, Label, Legend, cluster_colour, move_arrows
from kitgui.ui.text import heading

_FROM, _TO = cluster_colour(2), cluster_colour(3)
_MOVE_LEGEND = (_FROM, "A reel leaves"), (_TO, "A reel arrives"), ("path", "Move")
_PICK_LEGEND = (_FROM, "Picked here now"), (_TO, "Pick it here")
_MOST_TAGS = 30
_MOST_ARROWS = 300
_MOST_DESCRIBED = 12
_MOST_NUMBERS_ON_A_TAG = 3


class MoveMap(QWidget):
    """The floor, with an arrow for the chosen lines of the list."""

    def __init__(self) -> None:
        super().__init__()
        self.title = heading()
        self.all_batches = QCheckBox("Draw all batches")
        self.canvas = FloorCanvas("The moves on the floor")
        self.canvas.fits_racks = self.canvas.fits_start = True
        self.canvas.set_hover_text(self._describe)
        self._lines_at: dict[Cell, list[MoveLine]] = {}
        self.legend = Legend(_MOVE_LEGEND)
        row = horizontal((self.title, 1), self.all_batches)
        vertical(row, (self.canvas, 1), self.legend, on=self, margins=(6, 0, 0, 0))

    def show_moves(self, floor: Floor, title: str, lines: Sequence[MoveLine]) -> None:
        if floor is not self.canvas.floor:
            self.canvas.set_floor(floor)
        lines = [line for line in lines if line.step.is_live]
        if len(lines) > 1:
            carrying = (Action.MOVE, Action.FROM_CART)
            lines = [line for line in lines if line.step.action in carrying] or lines
        only_picks = {line.step.action for line in lines} == {Action.PICK_AT}
        self.legend.set_entries(_PICK_LEGEND if only_picks else _MOVE_LEGEND)
        self.title.setText(title)
        self._lines_at = {}
        arrivals: dict[Cell, list[str]] = {}
        carried: Counter[tuple[Cell, Cell]] = Counter()
        for line in lines:
            if not all(map(floor.has_slot, (*line.step.source, *line.step.target))):
                continue  # the floor is newer than the list
            target = floor.bay_of(line.step.target[0]).cell
            sources = {floor.bay_of(slot).cell for slot in line.step.source} - {target}
            arrivals.setdefault(target, []).append(line.label)
            if line.step.action is not Action.PICK_AT:
                carried.update((source, target) for source in sources)
            for cell in (*sources, target):
                self._lines_at.setdefault(cell, []).append(line)
        self.canvas.set_bay_colours({at: _TO if at in arrivals else _FROM for at in self._lines_at})
        self.canvas.set_paths("moves", move_arrows(dict(carried.most_common(_MOST_ARROWS))))
        tags = [Label(cell, _tag(labels), _TO) for cell, labels in arrivals.items()]
        self.canvas.set_labels("moves", tags if len(tags) <= _MOST_TAGS else [])

    def _describe(self, cell: Cell) -> str:
        return "\n".join(
            f"{line.label}.  {line.step.part}:  {line.source} → {line.target}"
            for line in self._lines_at.get(cell, [])[:_MOST_DESCRIBED]
        )


def _tag(labels: Sequence[str]) -> str:
    return ",".join(labels) if len(labels) <= _MOST_NUMBERS_ON_A_TAG else f"+{len(labels):,}"
