"""The floor as a picture: on screen in `FloorCanvas`, and on any painter with `paint_floor`."""

from kitgui.ui.canvas.colours import (
    DARK,
    IDLE_STOCK,
    LIGHT,
    Theme,
    cluster_colour,
    heat_colour,
    heat_colours,
)
from kitgui.ui.canvas.legend import Legend
from kitgui.ui.canvas.painting import paint_floor
from kitgui.ui.canvas.picture import FloorPath, Highlight, Label, Picture, move_arrows, zone_label
from kitgui.ui.canvas.view import FloorCanvas

__all__ = [
    "DARK",
    "IDLE_STOCK",
    "LIGHT",
    "FloorCanvas",
    "FloorPath",
    "Highlight",
    "Label",
    "Legend",
    "Picture",
    "Theme",
    "cluster_colour",
    "heat_colour",
    "heat_colours",
    "move_arrows",
    "paint_floor",
    "zone_label",
]
