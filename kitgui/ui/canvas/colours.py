"""The colours of a floor, of clusters and of heat."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QPalette

from kitgui.model.plan import COMMON_CLUSTER

_Key = TypeVar("_Key")


@dataclass(frozen=True)
class Theme:
    """The colours of a floor, for a light or a dark window."""

    ground: QColor  # around the floor
    aisle: QColor
    wall: QColor
    bay: QColor
    front: QColor  # the edge that a bay is picked from
    grid: QColor
    ink: QColor
    io: QColor
    accent: QColor
    fault: QColor


LIGHT = Theme(
    ground=QColor("#eef0f3"),
    aisle=QColor("#ffffff"),
    wall=QColor("#8d95a0"),
    bay=QColor("#cfdcea"),
    front=QColor("#33465c"),
    grid=QColor(70, 85, 105, 34),
    ink=QColor("#1b2430"),
    io=QColor("#0b7d4d"),
    accent=QColor("#1361d6"),
    fault=QColor("#d1242f"),
)
DARK = Theme(
    ground=QColor("#17191d"),
    aisle=QColor("#262a31"),
    wall=QColor("#62676f"),
    bay=QColor("#3a5270"),
    front=QColor("#d3dfee"),
    grid=QColor(140, 150, 165, 40),
    ink=QColor("#eef2f7"),
    io=QColor("#3ecf8e"),
    accent=QColor("#6cb2ff"),
    fault=QColor("#ff6b6b"),
)

# Mid tones, which stand out from both themes and leave dark lines and text readable.
_CLUSTERS = (
    "#6aa7e0", "#f2a65a", "#6cc294", "#e58a8a", "#b39ddb", "#5fc7cf",
    "#c9a27e", "#ee9fcf", "#a9c75f", "#8c9ae8", "#d9794f", "#4fa3a0",
)  # fmt: skip
IDLE_STOCK = QColor("#b8b8b6")  # reels that no kit picks
_COMMON = "#f5d547"
_HEAT = ("#fdf0c2", "#fbc56b", "#f28a44", "#d9483b", "#8f1d4a")  # steadily darker, so grey works
_HEAT_STEPS = 64
_GOLDEN_ANGLE = 137.508


def theme_of(palette: QPalette) -> Theme:
    return DARK if palette.color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT


def cluster_colour(cluster: int) -> QColor:
    """Clusters with neighbouring numbers differ clearly. The common pick area is yellow."""
    if cluster == COMMON_CLUSTER:
        return QColor(_COMMON)
    if 0 < cluster <= len(_CLUSTERS):
        return QColor(_CLUSTERS[cluster - 1])
    return QColor.fromHsl(round(cluster * _GOLDEN_ANGLE) % 360, 125, (150, 185, 168)[cluster % 3])


def heat_colour(share: float) -> QColor:
    """From pale at 0 to dark red at 1."""
    return QColor(_heat_step(round(min(max(share, 0.0), 1.0) * _HEAT_STEPS)))


def heat_colours(
    values: Mapping[_Key, float], low: float = 0.0, high: float | None = None
) -> dict[_Key, QColor]:
    """On a straight scale from `low` to `high`, which is the largest value unless given."""
    span = (max(values.values(), default=low) if high is None else high) - low
    return {key: heat_colour((value - low) / span if span else 0) for key, value in values.items()}


def ink_on(colour: QColor) -> QColor:
    brightness = 0.299 * colour.red() + 0.587 * colour.green() + 0.114 * colour.blue()
    return LIGHT.ink if brightness > 135 else LIGHT.aisle


def faded(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


def hatching(theme: Theme) -> QBrush:
    return QBrush(faded(theme.front, 150), Qt.BrushStyle.BDiagPattern)


@lru_cache
def _heat_step(step: int) -> int:
    place = step / _HEAT_STEPS * (len(_HEAT) - 1)
    index = min(int(place), len(_HEAT) - 2)
    below, above = (bytes.fromhex(name[1:]) for name in _HEAT[index : index + 2])
    red, green, blue = (
        round(a + (b - a) * (place - index)) for a, b in zip(below, above, strict=True)
    )
    return QColor(red, green, blue).rgb()
