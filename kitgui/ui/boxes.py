"""Rows and columns of widgets, each written as one expression."""

from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

# A pair gives a widget or layout its share of the spare room, and a number alone is a spring.
Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | int
Margins = int | tuple[int, int, int, int] | None
_Box = TypeVar("_Box", bound=QBoxLayout)


def vertical(
    *items: Item, on: QWidget | None = None, margins: Margins = None, spacing: int | None = None
) -> QVBoxLayout:
    return _filled(QVBoxLayout(on) if on else QVBoxLayout(), items, margins, spacing)


def horizontal(
    *items: Item, on: QWidget | None = None, margins: Margins = None, spacing: int | None = None
) -> QHBoxLayout:
    return _filled(QHBoxLayout(on) if on else QHBoxLayout(), items, margins, spacing)


def boxed(box: QLayout) -> QWidget:
    """A widget that holds the layout."""
    widget = QWidget()
    widget.setLayout(box)
    return widget


def split(name: str, sizes: dict[QWidget, int], *, upright: bool = False) -> QSplitter:
    """Panes with their first sizes. Those that the user drags are remembered under the name."""
    way = Qt.Orientation.Vertical if upright else Qt.Orientation.Horizontal
    splitter = QSplitter(way, childrenCollapsible=False)
    splitter.setObjectName(name)
    for pane in sizes:
        splitter.addWidget(pane)
    splitter.setSizes([*sizes.values()])
    return splitter


def scrolling(content: QWidget, least_width: int = 0) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    if least_width:
        area.setMinimumWidth(least_width)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


def _filled(box: _Box, items: tuple[Item, ...], margins: Margins, spacing: int | None) -> _Box:
    if margins is not None:
        box.setContentsMargins(*((margins,) * 4 if isinstance(margins, int) else margins))
    if spacing is not None:
        box.setSpacing(spacing)
    for item in items:
        part, share = item if isinstance(item, tuple) else (item, 0)
        if isinstance(part, int):
            box.addStretch(part)
        elif isinstance(part, QLayout):
            box.addLayout(part, share)
        else:
            box.addWidget(part, share)
    return box
