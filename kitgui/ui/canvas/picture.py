"""What is shown on a floor. Colours left as None come from the theme."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage

from kitgui.model.floor import Cell, Floor

_MOST_BOLD_ARROWS = 12
_FAINT = QColor(125, 135, 150, 130)  # for both themes


@dataclass(frozen=True, eq=False)
class FloorPath:
    """A line through the middles of cells or of their bays, which need not be neighbours."""

    cells: Sequence[Cell]
    colour: QColor | None = None
    width: float = 2.5  # pixels, or less where cells are small
    arrows: bool = True
    dashed: bool = False
    keep_right: bool = False  # for walks: the way out and the way back lie side by side
    start_dot: bool = False
    bowed: bool = False  # one arrow from the first cell to the last, clear of the straight way
    near_fronts: bool = False  # along the fronts of bays, clear of their names
    gaps: Sequence[int] = ()  # the line does not lead to the cells at these indexes


@dataclass(frozen=True)
class Highlight:
    """An outline around cells."""

    cells: Collection[Cell]
    colour: QColor | None = None
    fault: bool = False  # in the colour of faults, with a cross in each cell
    hatched: bool = False  # stripes in place of the outline


@dataclass(frozen=True)
class Label:
    """Text on a tag. One that would cover an earlier label is left out until there is room."""

    cell: Cell
    text: str
    colour: QColor | None = None


@dataclass(frozen=True)
class Scan:
    """An image that shows through the floor."""

    image: QImage
    area: QRectF  # in cells from the floor's top left corner
    opacity: float


@dataclass(frozen=True)
class Picture:
    """A floor and all that is drawn on it. A bay's own cell stands for the whole bay."""

    floor: Floor
    bay_colours: Mapping[Cell, QColor] = field(default_factory=dict)
    aisle_colours: Mapping[Cell, QColor] = field(default_factory=dict)
    paths: Sequence[FloorPath] = ()
    highlights: Sequence[Highlight] = ()
    labels: Sequence[Label] = ()
    rack_names: bool = True
    scan: Scan | None = None
    bay_numbers: bool = True  # only with the rack names


def move_arrows(counts: Mapping[tuple[Cell, Cell], int]) -> list[FloorPath]:
    """One arrow for all the reels from one bay to another, the thicker the more there are.

    Of many, the lesser ones are faint and lie under the others.
    """
    most = max(counts.values(), default=1)
    ranked = sorted((pair for pair in counts if pair[0] != pair[1]), key=lambda p: -counts[p])
    bold = _MOST_BOLD_ARROWS if len(ranked) <= _MOST_BOLD_ARROWS else _MOST_BOLD_ARROWS // 2
    arrows = [
        FloorPath(pair, None, 1.5 + 2 * counts[pair] / max(most, 4), start_dot=True, bowed=True)
        if rank < bold
        else FloorPath(pair, _FAINT, 1.0, bowed=True)
        for rank, pair in enumerate(ranked)
    ]
    return arrows[::-1]


def zone_label(cells: Collection[Cell], text: str, colour: QColor | None = None) -> Label:
    """A label on the cell of the zone that is nearest to its middle."""
    row, column = (sorted(axis)[len(cells) // 2] for axis in zip(*cells, strict=True))
    middle = min(cells, key=lambda cell: ((cell[0] - row) ** 2 + (cell[1] - column) ** 2, cell))
    return Label(middle, text, colour)
