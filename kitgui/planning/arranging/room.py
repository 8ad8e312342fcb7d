"""A floor and its limits as arrays, and poses as a floor again."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from statistics import median_low

import numpy as np

from kitgui.kernels.decorators import Flags, Ints
from kitgui.model.arrangement import RackLimits
from kitgui.model.faults import reachable_cells
from kitgui.model.floor import Cell, Facing, Floor, Rack
from kitgui.model.floor_edits.facing import CLOCKWISE
from kitgui.model.floor_edits.placing import front_cells, placed, rack_box
from kitgui.model.plan import Layout
from kitgui.model.settings import RoutePolicy, Settings
from kitgui.planning.arranging.aisles import has_aisle, push_squares
from kitgui.planning.arranging.arrays import START, Aisles, Outlines, Room, Trips
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import Route

_Shape = list[list[Cell]]  # some cells of a rack with its corner at (0, 0), for each turn


class RoomArrays:
    """Read-only, so that all chains share it."""

    def __init__(self, floor: Floor, limits: RackLimits, settings: Settings) -> None:
        assert floor.io is not None
        self._floor, self._settings, self._width = floor, settings, floor.columns + 2
        self._aisle_cells = sorted(reachable_cells(floor, floor.io))
        bays = [(rack.id, bay.number) for rack in floor.racks for bay in rack.bays]
        self._stop_of = {bay: stop for stop, bay in enumerate(bays, 1)}
        turns = [[placed(rack, (0, 0), facing) for facing in CLOCKWISE] for rack in floor.racks]
        point: _Shape = [[(0, 0)]] * 4
        nothing: _Shape = [[]] * 4
        bodies = [nothing, *([*map(_solid_cells, own)] for own in turns)]
        fronts = [point, *([*map(front_cells, own)] for own in turns)]
        stops = [point, *([[bay.stop for bay in rack.bays] for rack in own] for own in turns)]
        steps = [point, *([[b.facing.step for b in rack.bays] for rack in own] for own in turns)]
        sizes = [[(1, 1)] * 4, *([rack_box(rack)[2:] for rack in own] for own in turns)]
        sizes[1:] = [[(bottom + 1, right + 1) for bottom, right in own] for own in sizes[1:]]
        outlines = zip(bodies, fronts, stops, strict=True)
        shapes = [tuple(frozenset(cells) for part in own for cells in part) for own in outlines]
        kinds = {shape: number for number, shape in enumerate(shapes)}
        aisles, doorway = self._aisles(limits.aisle_cells(floor.cell_m))
        solid = [cell for rack in floor.racks for cell in _solid_cells(rack)]
        free = set(self._aisle_cells) - doorway - floor.bay_over.keys()
        self._bare = self._flags([*self._aisle_cells, *solid])
        movable = [number for number, rack in enumerate(floor.racks, 1) if limits.may_move(rack)]
        labour = settings.labour
        reach = median_low(rack.bay_width for rack in floor.racks)
        # Wider bays share a halt only in a corner, and seeking that makes a jumble of the room.
        counts_halts = settings.count_stop_time and reach == 1
        halt_m = labour.seconds_per_stop * labour.walking_speed * counts_halts
        self.room = Room(
            floor.rows,
            floor.columns,
            aisles,
            self._flags([*free, *solid]),
            np.array(sizes, np.int32),
            self._outlines(bodies),
            self._outlines(fronts),
            self._outlines(stops),
            self._outlines(steps).offsets,
            np.array([kinds[shape] for shape in shapes], np.int32),
            np.array([(*floor.io, 0), *map(_pose, floor.racks)], np.int32),
            np.array([START] * limits.move_start + movable, np.int32),
            len(movable) if limits.most_racks is None else min(limits.most_racks, len(movable)),
            reach,
            float(halt_m / floor.cell_m),
        )

    def floor_with(self, poses: Ints) -> Floor:
        (row, column, _), *others = poses.tolist()
        racks = tuple(
            rack if (top, left, turn) == _pose(rack) else placed(rack, (top, left), CLOCKWISE[turn])
            for rack, (top, left, turn) in zip(self._floor.racks, others, strict=True)
        )
        return replace(self._floor, io=(row, column), racks=racks)

    def open_cells(self, poses: Ints) -> Flags:
        is_open = self._bare.copy()
        is_open[self.cells(self.room.bodies, poses)] = False
        return is_open

    def cells(self, outlines: Outlines, poses: Ints) -> Ints:
        tops, lefts, turns = np.repeat(poses, np.diff(outlines.first), axis=0).T
        offsets = outlines.offsets[turns, np.arange(len(turns))]
        return np.array(tops * self._width + lefts + offsets, np.int32)

    def trips(self, routes: Iterable[Route], layout: Layout) -> Trips:
        """The most frequent first. Trips that stop at the same bays are one."""
        in_fixed_order = self._settings.route_policy is RoutePolicy.CODE_ORDER
        rings: dict[object, list[int]] = {}
        weights: dict[object, float] = {}
        for route in routes:
            for trip in route.trips:
                stops = [START, *(self._stop_of[layout[part][0][:2]] for part in trip.parts)]
                ring = [s for s, _ in groupby(stops)] if in_fixed_order else [*dict.fromkeys(stops)]
                key = tuple(ring) if in_fixed_order else frozenset(ring)
                rings[key], weights[key] = ring, weights.get(key, 0.0) + route.builds
        weights = dict(sorted(weights.items(), key=lambda item: -item[1]))
        rings = {key: rings[key] for key in weights}
        table = np.zeros((len(rings), max(map(len, rings.values()))), np.int32)
        visits = np.zeros((1 + len(self._stop_of), len(rings)), np.bool_)
        for number, ring in enumerate(rings.values()):
            table[number, : len(ring)] = ring
            visits[ring, number] = True
        lengths = np.array([*map(len, rings.values())], np.int32)
        shares = np.array([*weights.values()], np.float64) / sum(weights.values())
        return Trips(table, lengths, visits, shares, in_fixed_order)

    def _aisles(self, wanted: int) -> tuple[Aisles, set[Cell]]:
        """And the doorway, which stays clear: the cells from the start point up to the entry."""
        floor, width, cells = self._floor, self._width, self._aisle_cells
        wanted = min(wanted, max(floor.rows, floor.columns) + 1)
        is_open = self._flags(cells)
        work = np.zeros((3, len(is_open)), np.int32)
        levels = np.arange(wanted, 0, -1, dtype=np.int32)
        needed = np.full(len(is_open), wanted, np.int32)
        floor_map = map_of(floor)
        steps = floor_map.steps_between(floor_map.stops[:1], cells)[0].tolist()
        by_distance = sorted(zip(steps, map(self._number, cells), strict=True))
        push_squares(Aisles(width, by_distance[0][1], levels, 1, needed), is_open, work)
        clear = work[1].copy()
        widest = min(wanted, int(clear.max()))
        way_in, entry = next(at for at in by_distance if has_aisle(clear, width, at[1], widest))
        push_squares(Aisles(width, entry, levels, 1, needed), is_open, work)
        fronts = [self._number(cell) for rack in floor.racks for cell in front_cells(rack)]
        for cell in (by_distance[0][1], *fronts):
            while not has_aisle(work[0], width, cell, int(needed[cell])):
                needed[cell] -= 1
        levels = np.array(sorted({1, *needed.tolist()} - {0}, reverse=True), np.int32)
        doorway = {cell for cell, far in zip(cells, steps, strict=True) if far <= way_in}
        narrowest = min(filter(None, needed[fronts].tolist()))
        return Aisles(width, entry, levels, narrowest, needed), doorway

    def _number(self, cell: Cell) -> int:
        return cell[0] * self._width + cell[1]

    def _flags(self, cells: Iterable[Cell]) -> Flags:
        flags = np.zeros((self._floor.rows + 2) * self._width, np.bool_)
        flags[[*map(self._number, cells)]] = True
        return flags

    def _outlines(self, shapes: Sequence[_Shape]) -> Outlines:
        first = np.cumsum([0, *(len(shape[0]) for shape in shapes)], dtype=np.int32)
        offsets = [[self._number(c) for shape in shapes for c in shape[turn]] for turn in range(4)]
        return Outlines(first, np.array(offsets, np.int32))


def _solid_cells(rack: Rack) -> list[Cell]:
    solid = (bay for bay in rack.bays if bay.facing is not Facing.THROUGH)
    return [cell for bay in solid for cell in rack.cells_of(bay)]


def _pose(rack: Rack) -> tuple[int, int, int]:
    box, facing = rack_box(rack), rack.bays[0].facing
    return box.top, box.left, 0 if facing is Facing.THROUGH else CLOCKWISE.index(facing)
