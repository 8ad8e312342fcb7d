"""What is shown on a floor. Colours left as None come from the theme."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage

from kitgui.model.floor import Cell, Floor


@dataclass(frozen=True, eq=False)
class FloorPath:
    """A line through the middles of cells, which need not be neighbours."""

    cells: Sequence[Cell]
    colour: QColor | None = None
    width: float = 2.5  # pixels, or less where cells are small
    arrows: bool = True
    dashed: bool = False
    keep_right: bool = False  # for walks: the way out and the way back lie side by side
    start_dot: bool = False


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
    floor: Floor
    bay_colours: Mapping[Cell, QColor] = field(default_factory=dict)
    aisle_colours: Mapping[Cell, QColor] = field(default_factory=dict)
    paths: Sequence[FloorPath] = ()
    highlights: Sequence[Highlight] = ()
    labels: Sequence[Label] = ()
    rack_names: bool = True
    scan: Scan | None = None


def zone_label(cells: Collection[Cell], text: str, colour: QColor | None = None) -> Label:
    """A label on the cell of the zone that is nearest to its middle."""
    row, column = (sorted(axis)[len(cells) // 2] for axis in zip(*cells, strict=True))
    middle = min(cells, key=lambda cell: ((cell[0] - row) ** 2 + (cell[1] - column) ** 2, cell))
    return Label(middle, text, colour)
