"""Sizes of paper and of common label sheets, in millimetres."""

from dataclasses import dataclass
from enum import StrEnum

_INCH = 25.4


class PaperSize(StrEnum):
    """The paper in the printer."""

    A4 = "a4"
    LETTER = "letter"

    @property
    def millimetres(self) -> tuple[float, float]:
        return (210.0, 297.0) if self is PaperSize.A4 else (8.5 * _INCH, 11 * _INCH)


@dataclass(frozen=True)
class LabelSheet:
    """A grid of labels in the middle of a sheet, with no gap between rows."""

    paper: PaperSize
    columns: int
    rows: int
    width: float
    height: float
    gap: float  # between columns
    is_strips: bool = False  # plain paper, cut into rows that are stuck along the shelves' edges

    def title(self, name: str) -> str:
        if self.is_strips:
            return f"Shelf strips on {self.paper.title()}: {self.width:g} mm a slot"
        return f"{name}: {self.count} of {self.size_text}"

    @property
    def count(self) -> int:
        return self.columns * self.rows

    @property
    def size_text(self) -> str:
        if self.paper is PaperSize.A4:
            return f"{self.width:g} × {self.height:g} mm"
        return f"{self.width / _INCH:.4g} × {self.height / _INCH:.3g} in"

    def corner(self, index: int) -> tuple[float, float]:
        """The left and the top of a label, counted from 0 along the rows."""
        row, column = divmod(index, self.columns)
        across, down = self.paper.millimetres
        left = (across - self.columns * (self.width + self.gap) + self.gap) / 2
        top = (down - self.rows * self.height) / 2
        return left + column * (self.width + self.gap), top + row * self.height


# Ready-cut sheets go by Avery's numbers, which other makers print on their boxes too.
LABEL_SHEETS = {
    "L7160": LabelSheet(PaperSize.A4, 3, 7, 63.5, 38.1, 2.54),
    "L7159": LabelSheet(PaperSize.A4, 3, 8, 63.5, 33.9, 2.54),
    "L7163": LabelSheet(PaperSize.A4, 2, 7, 99.1, 38.1, 2.54),
    "L7654": LabelSheet(PaperSize.A4, 4, 10, 45.7, 25.4, 2.6),
    "L7651": LabelSheet(PaperSize.A4, 5, 13, 38.1, 21.2, 2.54),
    "5160": LabelSheet(PaperSize.LETTER, 3, 10, 2.625 * _INCH, _INCH, _INCH / 8),
    "5161": LabelSheet(PaperSize.LETTER, 2, 10, 4 * _INCH, _INCH, _INCH * 3 / 16),
    "5163": LabelSheet(PaperSize.LETTER, 2, 5, 4 * _INCH, 2 * _INCH, _INCH * 3 / 16),
    "5167": LabelSheet(PaperSize.LETTER, 4, 20, 1.75 * _INCH, _INCH / 2, 0.3 * _INCH),
    "STRIP-A4": LabelSheet(PaperSize.A4, 10, 7, 20, 36, 0, is_strips=True),
    "STRIP-LETTER": LabelSheet(PaperSize.LETTER, 10, 7, 20, 36, 0, is_strips=True),
}
DEFAULT_SHEETS = {PaperSize.A4: "L7160", PaperSize.LETTER: "5160"}
