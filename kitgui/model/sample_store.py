"""A generated store as real ones are: dense, about 70% full, and untidy."""

import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import replace

from kitgui.model.demand import Demand, Part
from kitgui.model.floor import Bay, Box, Facing, Floor, Rack, Slot
from kitgui.model.floor_edits.names import free_names
from kitgui.model.jobs.sample import sample_week
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.rack_types import BIN_SHELVING, DRY_CABINET, REEL_RACK
from kitgui.model.reels import Reel
from kitgui.model.rooms import room_with_rows
from kitgui.model.sample import generate_demand
from kitgui.model.settings import NEW_PROJECT_SETTINGS

DRY, BINS = DRY_CABINET.storage_class, BIN_SHELVING.storage_class

_FEWER_BUILDS = 4  # than in the sparse sample: about ten kits a working day
_DISCONTINUED = 0.25  # of the boards; the parts that only they used are the dead stock
_PUT_ANYWHERE = 0.35  # of the parts; the others still stand in the order of their numbers
_SECOND_REELS = 0.06  # of the parts
_KEPT_DRY = ("Microcontroller", "Accelerometer", "Ethernet PHY")
_KEPT_IN_BINS = ("Terminal block", "Socket strip")
_ON_WIDE_TAPE = ("Electrolytic capacitor", "Wire-to-board connector")
_NARROW_REEL_RACK = replace(REEL_RACK, width_m=0.8, shelves=5, positions=40)
_SMALL_BINS = replace(BIN_SHELVING, positions=18)


def sample_store() -> Scenario:
    """The same every time. No part has a class of its own: each keeps that of its rack."""
    dice = random.Random(11)
    floor, whole = _floor(), generate_demand(140, 4200, seed=5)
    parts = {
        number: replace(part, slots=2) if part.description.startswith(_ON_WIDE_TAPE) else part
        for number, part in whole.part_list.items()
    }
    boards = tuple(
        replace(board, builds=float(math.ceil(board.builds / _FEWER_BUILDS)))
        for board in whole.boards
        if dice.random() >= _DISCONTINUED
    )
    demand = Demand(boards, parts)
    today = _untidy_layout(floor, demand, dice)
    return Scenario(
        "Sample store",
        floor,
        demand,
        NEW_PROJECT_SETTINGS,
        today=today,
        schedule=sample_week(demand),
    )


def _floor() -> Floor:
    """Thirty reel racks along three aisles, and bins and dry cabinets at the door's wall."""
    room = room_with_rows(8.0, 6.4, rows=6, in_a_row=5, kind=_NARROW_REEL_RACK)
    racks = list(room.racks)
    top = 1
    for kind, units in ((_SMALL_BINS, 3), (DRY_CABINET, 2)):
        like, names = kind.pattern(room.cell_m), free_names((), kind.first_name)
        for _ in range(units):
            box = Box(top, 1, top + like.bay_width - 1, like.bay_depth)
            bay = Bay.covering(1, box, Facing.RIGHT)
            racks.append(replace(like, id=len(racks) + 1, name=next(names), bays=(bay,)))
            top = box.bottom + 1
    return replace(room, racks=tuple(racks))


def _class_of(part: Part) -> str:
    if part.description.startswith(_KEPT_DRY):
        return DRY
    return BINS if part.description.startswith(_KEPT_IN_BINS) else ""


def _untidy_layout(floor: Floor, demand: Demand, dice: random.Random) -> Layout:
    layout: dict[str, tuple[Slot, ...]] = {}
    for storage_class in ("", BINS, DRY):
        racks = [rack for rack in floor.racks if rack.storage_class == storage_class]
        parts = [part for part in demand.part_list.values() if _class_of(part) == storage_class]
        # The plant buys ahead what it uses most.
        weights = [1 + demand.picks.get(part.number, 0) ** 0.5 for part in parts]
        doubled = dice.choices(parts, weights, k=round(_SECOND_REELS * len(parts)))
        reels = _in_shelf_order(parts, list(dict.fromkeys(doubled)), dice)
        for part, reel in zip(reels, _shelved(racks, reels, dice), strict=True):
            layout[part.number] = (*layout.get(part.number, ()), *reel)
    return layout


def _in_shelf_order(parts: Iterable[Part], second: list[Part], dice: random.Random) -> list[Part]:
    """A part for each reel: once sorted by number, and since then put wherever there was room."""
    tidy: list[Part] = []
    strays = second.copy()
    for part in sorted(parts, key=lambda part: part.number):
        (strays if dice.random() < _PUT_ANYWHERE else tidy).append(part)
    for part in strays:
        tidy.insert(dice.randint(0, len(tidy)), part)
    return tidy


def _shelved(racks: Sequence[Rack], reels: Sequence[Part], dice: random.Random) -> list[Reel]:
    """Shelf after shelf, with the free slots scattered between the reels."""
    runs = [run for rack in racks for run in rack.runs()]
    # A wide reel that meets the end of a shelf leaves a slot empty there.
    spare = sum(map(len, runs)) - sum(part.slots for part in reels) - len(runs)
    gaps = [0] * len(reels)
    for index in dice.choices(range(len(reels)), k=spare):
        gaps[index] += 1
    slots = [slot for run in runs for slot in run]
    shelved, at = [], 0
    for part, gap in zip(reels, gaps, strict=True):
        at += gap
        while slots[at][:3] != slots[at + part.slots - 1][:3]:
            at += 1
        shelved.append(tuple(slots[at : at + part.slots]))
        at += part.slots
    return shelved
