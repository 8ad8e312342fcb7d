"""Puts parts in slots along the tracks of a curve."""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Flags, Ints, Steps, bare_kernel, inline_kernel
from kitgui.planning.base.problem import NOWHERE


class TrackSlots(NamedTuple):
    """The slots of one storage class in filling order; track t starts at `slots[starts[t]]`."""

    slots: Ints
    starts: Ints
    slot_stop: Ints
    slot_room: Ints
    steps: Steps


class ClusterOrder(NamedTuple):
    """Clusters in the order that they are laid; the n-th starts at `parts[starts[n]]`."""

    parts: Ints
    starts: Ints
    tracks: Ints  # NOWHERE leaves the choice to Algorithm 1
    spare: Ints  # slots left free after each
    widths: Ints  # of all parts


@bare_kernel
def lay(
    track_slots: TrackSlots, sequence: ClusterOrder, cursors: Ints, taken: Flags, assignment: Ints
) -> None:
    """`cursors` start as the tracks' starts. A part that fits nowhere is left out."""
    for cluster in range(len(sequence.tracks)):
        track = _nearest_track(track_slots, cursors, taken, sequence.tracks[cluster])
        last = 0
        for index in range(sequence.starts[cluster], sequence.starts[cluster + 1]):
            part = sequence.parts[index]
            width, slot = sequence.widths[part], NOWHERE
            for place in range(cursors[track], track_slots.starts[track + 1]):
                if _fits(track_slots, taken, track_slots.slots[place], width):
                    slot = track_slots.slots[place]
                    break
            if slot == NOWHERE:
                slot = _nearest_free(track_slots, cursors, taken, last, width)
            if slot != NOWHERE:
                assignment[part], last = slot, track_slots.slot_stop[slot]
                for offset in range(width):
                    taken[slot + offset] = True
                _advance(track_slots, cursors, taken, track)
        for _ in range(sequence.spare[cluster]):
            if _advance(track_slots, cursors, taken, track):
                taken[track_slots.slots[cursors[track]]] = True


@inline_kernel
def _advance(track_slots: TrackSlots, cursors: Ints, taken: Flags, track: int) -> bool:
    """Move on to the track's first free slot. False if it has none."""
    while cursors[track] < track_slots.starts[track + 1]:
        if not taken[track_slots.slots[cursors[track]]]:
            return True
        cursors[track] += 1
    return False


@inline_kernel
def _fits(track_slots: TrackSlots, taken: Flags, slot: int, width: int) -> bool:
    free = 0
    while free < min(width, track_slots.slot_room[slot]) and not taken[slot + free]:
        free += 1
    return free == width


@inline_kernel
def _nearest_track(track_slots: TrackSlots, cursors: Ints, taken: Flags, wanted: int) -> int:
    """Algorithm 1: the track whose first free slot is nearest the I/O point."""
    best, least = 0, np.inf
    for track in range(len(cursors)):
        if _advance(track_slots, cursors, taken, track):
            if track == wanted:
                return track
            away = track_slots.steps[0, track_slots.slot_stop[track_slots.slots[cursors[track]]]]
            if away < least:
                best, least = track, away
    return best


@inline_kernel
def _nearest_free(
    track_slots: TrackSlots, cursors: Ints, taken: Flags, stop: int, width: int
) -> int:
    """Of slots equally near the stop the one farthest in, so that no pocket is left behind."""
    best, least = NOWHERE, np.inf
    for track in range(len(cursors)):
        for place in range(track_slots.starts[track + 1] - 1, cursors[track] - 1, -1):
            slot = track_slots.slots[place]
            away = track_slots.steps[stop, track_slots.slot_stop[slot]]
            if away < least and _fits(track_slots, taken, slot, width):
                if away == 0:
                    return int(slot)
                best, least = slot, away
    return best
