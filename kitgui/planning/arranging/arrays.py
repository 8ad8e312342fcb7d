"""The arrays that the kernels work on.

Cells are numbered row by row, with a border of wall. The start point is rack 0, with no body and
with stop 0. Every bay has a stop of its own, even where it shares the cell with another.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.decorators import Flags, Floats, Ints
from kitgui.kernels.randomness import RandomState

# A pose is the top left corner of a rack, and the way that its first bay faces.
TOP, LEFT, TURN = range(3)
UP, RIGHTWARDS, DOWN, LEFTWARDS = range(4)
START = 0
FAR = 30_000  # cells: there is no way
MOST_CHANGED = 3  # racks in one move

Distances = NDArray[np.int16]
Legs = NDArray[np.float32]


class Outlines(NamedTuple):
    """Some cells of each rack, counted from its top left corner."""

    first: Ints  # by rack, and one more: where its cells begin in `offsets`
    offsets: Ints  # by turn and cell


class Aisles(NamedTuple):
    """How wide the aisles must be, in cells."""

    width: int  # of the grid, with its border
    entry: int  # the cell nearest the start point at which aisles have their full width
    levels: Ints  # each width that is needed somewhere, from the widest down to 1
    narrowest: int  # in front of a rack; the search lets no picker squeeze through a smaller gap
    needed: Ints  # by cell, if the front of a rack is there


class Room(NamedTuple):
    """What no move changes."""

    rows: int
    columns: int
    aisles: Aisles
    may_stand: Flags  # by cell
    sizes: Ints  # by rack and turn: its rows and columns
    bodies: Outlines
    fronts: Outlines
    stops: Outlines
    outwards: Ints  # by turn and stop: the step from it across the aisle
    kind: Ints  # racks of one kind can change places with no effect on the aisles
    home: Ints  # today's poses
    movable: Ints  # racks
    most_moved: int
    reach: int  # the width of a usual bay, in cells
    halt: float  # as many cells as take the time of a halt


class Trips(NamedTuple):
    """The cartloads that are picked, each a ring of stops."""

    stops: Ints  # by trip and place
    lengths: Ints
    visits: Flags  # by stop and trip
    weights: Floats  # they add up to 1
    in_fixed_order: bool


class Walks(NamedTuple):
    """The distances in one arrangement."""

    column_at: Ints  # by cell: its column in `distances`, or -1 if it is no stop
    distances: Distances  # by cell and column
    legs: Legs  # between stops: the distance, and the halt at its end


class State(NamedTuple):
    """One arrangement, and the space in which a move is tried."""

    poses: Ints
    is_open: Flags  # by cell
    is_passable: Flags  # with a cart
    stop_cells: Ints
    tours: Ints  # as `Trips.stops`, in the order in which they are walked now
    costs: Floats  # by trip
    changed: Ints  # the racks of the move
    other_poses: Ints  # theirs after the move, or before it once it is made
    moved_stops: Ints  # of those racks
    is_moved: Flags  # by stop
    new_tours: Ints
    new_costs: Floats  # below 0 for a trip that the move leaves alone
    work: Ints  # three numbers for each cell
    best_poses: Ints
    figures: Floats
    random: RandomState


# The entries of `State.figures`.
COST, BEST_COST, NEW_PLACES = range(3)  # the last counts those that had their aisles
