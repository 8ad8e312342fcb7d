"""Puts parts in slots along the tracks of a curve."""

from typing import NamedTuple

import numpy as np

from kitgui.planning.problem import NOWHERE
from kitgui.routing.compiled import Flags, Ints, Steps, bare_kernel, inline_kernel


class Shelves(NamedTuple):
    """The slots of one storage class in filling order; track t starts at `slots[starts[t]]`."""

    slots: Ints
    starts: Ints
    slot_stop: Ints
    slot_room: Ints
    steps: Steps


class Queue(NamedTuple):
    """Clusters in the order that they are laid; the n-th starts at `parts[starts[n]]`."""

    parts: Ints
    starts: Ints
    tracks: Ints  # NOWHERE leaves the choice to Algorithm 1
    spare: Ints  # slots left free after each
    widths: Ints  # of all parts


@bare_kernel
def lay(shelves: Shelves, queue: Queue, cursors: Ints, taken: Flags, assignment: Ints) -> None:
    """`cursors` start as the tracks' starts. A part that fits nowhere is left out."""
    for cluster in range(len(queue.tracks)):
        track = _nearest_track(shelves, cursors, taken, queue.tracks[cluster])
        last = 0
        for index in range(queue.starts[cluster], queue.starts[cluster + 1]):
            part = queue.parts[index]
            width, slot = queue.widths[part], NOWHERE
            for place in range(cursors[track], shelves.starts[track + 1]):
                if _fits(shelves, taken, shelves.slots[place], width):
                    slot = shelves.slots[place]
                    break
            if slot == NOWHERE:
                slot = _nearest_free(shelves, cursors, taken, last, width)
            if slot != NOWHERE:
                assignment[part], last = slot, shelves.slot_stop[slot]
                for offset in range(width):
                    taken[slot + offset] = True
                _advance(shelves, cursors, taken, track)
        for _ in range(queue.spare[cluster]):
            if _advance(shelves, cursors, taken, track):
                taken[shelves.slots[cursors[track]]] = True


@inline_kernel
def _advance(shelves: Shelves, cursors: Ints, taken: Flags, track: int) -> bool:
    """Move on to the track's first free slot. False if it has none."""
    while cursors[track] < shelves.starts[track + 1]:
        if not taken[shelves.slots[cursors[track]]]:
            return True
        cursors[track] += 1
    return False


@inline_kernel
def _fits(shelves: Shelves, taken: Flags, slot: int, width: int) -> bool:
    free = 0
    while free < min(width, shelves.slot_room[slot]) and not taken[slot + free]:
        free += 1
    return free == width


@inline_kernel
def _nearest_track(shelves: Shelves, cursors: Ints, taken: Flags, wanted: int) -> int:
    """Algorithm 1: the track whose first free slot is nearest the I/O point."""
    best, least = 0, np.inf
    for track in range(len(cursors)):
        if _advance(shelves, cursors, taken, track):
            if track == wanted:
                return track
            away = shelves.steps[0, shelves.slot_stop[shelves.slots[cursors[track]]]]
            if away < least:
                best, least = track, away
    return best


@inline_kernel
def _nearest_free(shelves: Shelves, cursors: Ints, taken: Flags, stop: int, width: int) -> int:
    """Of slots equally near the stop the one farthest in, so that no pocket is left behind."""
    best, least = NOWHERE, np.inf
    for track in range(len(cursors)):
        for place in range(shelves.starts[track + 1] - 1, cursors[track] - 1, -1):
            slot = shelves.slots[place]
            away = shelves.steps[stop, shelves.slot_stop[slot]]
            if away < least and _fits(shelves, taken, slot, width):
                if away == 0:
                    return int(slot)
                best, least = slot, away
    return best
