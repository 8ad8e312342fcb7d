"""What the search changes: where each reel is, and the tours that follow from that."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.decorators import Flags, Floats, Ints
from kitgui.kernels.randomness import RandomState, new_random_state
from kitgui.planning.base.problem import NOWHERE
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays, Indices, Stops

EMPTY = -1
MOST_IN_SWAP = 1024  # pairs of slots
MOST_IN_TRIAL = 2048  # reels that change their slot


class Tours(NamedTuple):
    """Each trip's tour, from the I/O point to the I/O point, starting at its `tour_start`.

    Under the S-shape rule the stops are kept by aisle, and the walk is worked out from that.
    """

    stops: Stops
    legs: Stops  # the distance to the next stop
    size: Indices  # the number of legs
    place: Stops  # [trip, stop]: where in its tour
    picks: NDArray[np.int16]  # [stop, trip]: how many reels
    line_trip: Indices
    walk: Ints  # two rows of room for working out an S-shape


class Swap(NamedTuple):
    """A proposal to exchange the contents of `here[k]` and `there[k]`, at two stops."""

    here: Ints
    there: Ints
    scores: Floats
    net: Ints  # for each trip; all 0 between swaps
    trips: Indices  # that the swap touches
    shifts: Ints  # how many reels of each of them go from here to there, less those that come


class ChainState(NamedTuple):
    """One chain's layout."""

    slot_reel: Ints
    reel_slot: Ints
    moved: Ints  # one number: the reels that are not at home
    is_open: Flags  # the stops that this chain may change
    random: RandomState
    tours: Tours
    swap: Swap


class Trial(NamedTuple):
    """The record of a move of many reels, which is priced by making it and may be taken back."""

    counts: Ints  # of the reels and of the trips below
    reels: Ints
    old_slots: Ints
    trips: Ints
    is_saved: Flags  # for each trip
    old_cost: Floats  # and so on, for each trip
    old_size: Indices
    old_stops: Stops
    old_legs: Stops
    chosen: Ints  # room for an operator's list of reels
    marked: Flags  # and for its set of stops


def blank_state(demand: DemandArrays, floor: FloorArrays, seed: int) -> ChainState:
    """With no reel placed, and tours that never leave the I/O point."""
    trips, stops, entries = len(demand.trip_weight), len(floor.distances), demand.tour_start[-1]
    line_trip = demand.first_trip[demand.line_board]
    if demand.cart:
        rank = np.argsort(demand.board_lines) - demand.board_start[demand.line_board]
        line_trip += (rank // demand.cart).astype(np.uint32)
    tours = Tours(
        stops=np.zeros(entries, np.uint16),
        legs=np.zeros(entries, np.uint16),
        size=np.ones(trips, np.uint32),
        place=np.zeros((trips, stops), np.uint16),
        picks=np.zeros((stops, trips), np.int16),
        line_trip=line_trip,
        walk=np.zeros((2, stops + 1), np.int32),
    )
    swap = Swap(
        here=np.zeros(MOST_IN_SWAP, np.int32),
        there=np.zeros(MOST_IN_SWAP, np.int32),
        scores=np.zeros(MOST_IN_SWAP),
        net=np.zeros(trips, np.int32),
        trips=np.zeros(len(line_trip) + 1, np.uint32),
        shifts=np.zeros(trips, np.int32),
    )
    return ChainState(
        slot_reel=np.full(len(floor.slot_stop), EMPTY, np.int32),
        reel_slot=np.full(len(demand.kind), NOWHERE, np.int32),
        moved=np.zeros(1, np.int32),
        is_open=np.ones(stops, np.bool_),
        random=new_random_state(seed),
        tours=tours,
        swap=swap,
    )


def blank_trial(state: ChainState) -> Trial:
    tours = state.tours
    return Trial(
        counts=np.zeros(2, np.int32),
        reels=np.zeros(MOST_IN_TRIAL, np.int32),
        old_slots=np.zeros(MOST_IN_TRIAL, np.int32),
        trips=np.zeros(len(tours.size), np.int32),
        is_saved=np.zeros(len(tours.size), np.bool_),
        old_cost=np.zeros(len(tours.size)),
        old_size=np.zeros_like(tours.size),
        old_stops=np.zeros_like(tours.stops),
        old_legs=np.zeros_like(tours.legs),
        chosen=np.zeros(MOST_IN_TRIAL, np.int32),
        marked=np.zeros_like(state.is_open),
    )


def copy_state(source: ChainState, target: ChainState) -> None:
    """All but the random numbers, so that the two go different ways from here."""
    for name in ("slot_reel", "reel_slot", "moved"):
        np.copyto(getattr(target, name), getattr(source, name))
    for name in Tours._fields:
        np.copyto(getattr(target.tours, name), getattr(source.tours, name))
