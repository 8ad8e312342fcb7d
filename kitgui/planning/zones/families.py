"""The zones of any layout: which families of boards have their reels in which bays.

The window's thread may import this module, but finding zones is work for a job.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import COMMON_CLUSTER, Layout
from kitgui.model.project import Scenario
from kitgui.planning.base.checkpoints import with_checkpoints
from kitgui.planning.zones.names import FamilyNamer

MOST_ZONES = 12  # as many colours as can be told apart
_BAYS_PER_ZONE, _ZONES_ALLOWED_ANYWAY = 4, 6  # zones of a rack or two would look like patches
OWN_SHARE = 0.4  # of a bay's picked reels, that makes it a family's own
_MOST_SEEDS = 120  # families to start from; the work grows with their square
_ROUNDS = 4  # in which boards and bays follow each other, before and after merging
_NEIGHBOUR_WEIGHT = 0.5  # of what the bays around one hold, against its own reels
_TOUCH_WEIGHT = 1.0  # of standing side by side, against sharing bays, when families merge

_Numbers = NDArray[np.intp]
_Table = NDArray[np.float64]


@dataclass(frozen=True)
class FamilyZone:
    """Boards whose reels stand together, and the bays that hold mostly those."""

    number: int  # from 1
    name: str
    boards: tuple[str, ...]  # those with the most reels first
    bays: tuple[Cell, ...]
    short_name: str


@dataclass(frozen=True)
class Zoning:
    """Each bay that holds a reel is in one zone, or is shared, or is idle."""

    zones: tuple[FamilyZone, ...] = ()
    shared_bays: tuple[Cell, ...] = ()  # no family has them to itself
    idle_bays: tuple[Cell, ...] = ()  # nothing in them is picked
    families: Mapping[str, int] = field(default_factory=dict)  # of boards; some may have no zone
    leading: Mapping[Cell, int] = field(default_factory=dict)  # the family with the most reels
    shares: Mapping[Cell, float] = field(default_factory=dict)  # its share of the picked reels
    parts: Mapping[str, int] = field(default_factory=dict)  # COMMON_CLUSTER if families share it

    def zone_at(self, bay: Cell) -> FamilyZone | None:
        return next((zone for zone in self.zones if bay in zone.bays), None)


def family_zones(
    scenario: Scenario,
    layout: Layout,
    families: Mapping[str, int] | None = None,
    checkpoint: Callable[[], object] = lambda: None,
) -> Zoning:
    """The same for the same layout. Unless `families` are given, the nearest zone is number 1."""
    floor = scenario.floor
    held = {
        floor.bay_of(slot).cell
        for slots in with_checkpoints(layout.values(), checkpoint)
        for slot in slots
        if floor.has_slot(slot)
    }
    lines = _PickedLines(scenario, layout, checkpoint)
    idle = tuple(sorted(held.difference(lines.bays)))
    if not lines.bays:
        return Zoning(idle_bays=idle)
    if families is None:
        of_board = lines.numbered_by_distance(lines.families())
    else:
        of_board = np.array([families.get(name, COMMON_CLUSTER) for name in lines.boards], np.intp)
    leading, shares = _leaders(lines.by_bay(of_board))
    is_own = (shares >= OWN_SHARE) & (leading != COMMON_CLUSTER)
    namer = FamilyNamer(lines.boards)
    by_reels = np.argsort(-lines.board_reels, kind="stable")
    zones = []
    for number in np.unique(leading[is_own]).tolist():
        boards = tuple(lines.boards[board] for board in by_reels[of_board[by_reels] == number])
        bays = tuple(lines.bays[bay] for bay in np.flatnonzero(is_own & (leading == number)))
        zones.append(FamilyZone(number, namer.name(boards), boards, bays, namer.short_name(boards)))
    return Zoning(
        tuple(zones),
        tuple(lines.bays[bay] for bay in np.flatnonzero(~is_own)),
        idle,
        dict(zip(lines.boards, of_board.tolist(), strict=True)),
        dict(zip(lines.bays, leading.tolist(), strict=True)),
        dict(zip(lines.bays, shares.tolist(), strict=True)),
        dict(zip(lines.parts, lines.part_families(of_board).tolist(), strict=True)),
    )


def neighbouring_bays(floor: Floor, bays: Sequence[Cell]) -> list[tuple[Cell, Cell]]:
    """Each pair that is picked from one stop or from stops side by side, both ways round."""
    at_stop: dict[Cell, list[Cell]] = {}
    for cell in bays:
        at_stop.setdefault(floor.bay_at[cell][1].stop, []).append(cell)
    pairs = set()
    for cell in bays:
        rack, bay = floor.bay_at[cell]
        (row, column), step = bay.stop, rack.bay_width
        for down, right in ((0, 0), (step, 0), (-step, 0), (0, step), (0, -step)):
            for other in at_stop.get((row + down, column + right), ()):
                pairs |= {(cell, other), (other, cell)}
    return sorted(pair for pair in pairs if pair[0] != pair[1])


class _PickedLines:
    """The BOM lines whose part has a slot. A reel is shared out among its boards by builds."""

    def __init__(
        self, scenario: Scenario, layout: Layout, checkpoint: Callable[[], object]
    ) -> None:
        self._checkpoint = checkpoint
        floor, demand = scenario.floor, scenario.demand
        bay_of = {
            part: floor.bay_of(slots[0])
            for part in with_checkpoints(demand.picks, checkpoint)
            if part not in demand.on_feeders
            and (slots := layout.get(part))
            and floor.has_slot(slots[0])
        }
        stop_of = {bay.cell: bay.stop for bay in bay_of.values()}
        self.parts = tuple(bay_of)
        self.bays = tuple(sorted(stop_of))
        part_index = {part: index for index, part in enumerate(self.parts)}
        bay_index = {cell: index for index, cell in enumerate(self.bays)}
        kits = [
            (board, parts)
            for board in with_checkpoints(demand.kits, checkpoint, every=20)
            if (parts := [part_index[part] for part in board.parts if part in part_index])
        ]
        if not kits:
            return
        self.boards = tuple(board.name for board, _ in kits)
        self._part = np.concatenate([parts for _, parts in kits])
        self._board = np.repeat(np.arange(len(kits)), [len(parts) for _, parts in kits])
        self._bay = np.array([bay_index[bay.cell] for bay in bay_of.values()])[self._part]
        # A board that is not built at present still has its own parts.
        builds = np.array([max(board.builds, 1e-6) for board, _ in kits])[self._board]
        self._weight = builds / np.bincount(self._part, builds)[self._part]
        self.board_reels = np.bincount(self._board, self._weight)
        stops = np.array([stop_of[cell] for cell in self.bays])
        pairs = [(bay_index[a], bay_index[b]) for a, b in neighbouring_bays(floor, self.bays)]
        self._near, self._neighbour = np.array(pairs, np.intp).reshape(-1, 2).T
        # Each bay is in a layer once, so that sums need no `np.add.at`, which is slow on rows.
        rank = np.arange(len(pairs)) - np.searchsorted(self._near, self._near)
        self._pair_layers = [np.flatnonzero(rank == layer) for layer in np.unique(rank)]
        self._away = np.abs(stops - (floor.io or (0, 0))).sum(axis=1)

    def families(self) -> _Numbers:
        """Co-clusters boards and bays for modularity (Barber, 2007), by moves and merges."""
        seeds = np.argsort(-self.board_reels, kind="stable")[:_MOST_SEEDS]
        of_board = np.zeros(len(self.boards), np.intp)
        of_board[seeds] = np.arange(len(seeds))
        of_board, of_bay = self._settled(of_board)
        table = self._sums(of_board[self._board], of_bay[self._bay], square=True)
        touches = np.zeros_like(table)
        np.add.at(touches, (of_bay[self._near], of_bay[self._neighbour]), 1)
        most = min(MOST_ZONES, max(_ZONES_ALLOWED_ANYWAY, len(self.bays) // _BAYS_PER_ZONE))
        return self._settled(_merged(table, touches, most)[of_board])[0]

    def numbered_by_distance(self, of_board: _Numbers) -> _Numbers:
        """From 1, and those with no bay of their own last."""
        leading, shares = _leaders(self.by_bay(of_board))
        own, count = shares >= OWN_SHARE, int(of_board.max()) + 1
        bays = np.bincount(leading[own], minlength=count)
        away = np.bincount(leading[own], self._away[own], count) / np.maximum(bays, 1)
        numbers: _Numbers = 1 + np.argsort(np.lexsort((away, bays == 0)))
        return numbers[of_board]

    def by_bay(self, of_board: _Numbers) -> _Table:
        """The reels that each family has in each bay."""
        return self._sums(self._bay, of_board[self._board])

    def part_families(self, of_board: _Numbers) -> _Numbers:
        bound = int(of_board.max()) + 1
        pairs, pair = np.unique(self._part * bound + of_board[self._board], return_inverse=True)
        parts, families = np.divmod(pairs[np.bincount(pair, self._weight) > 0.5], bound)
        found = np.full(len(self.parts), COMMON_CLUSTER, np.intp)
        found[parts] = families
        return found

    def _settled(self, of_board: _Numbers) -> tuple[_Numbers, _Numbers]:
        for _ in range(_ROUNDS):
            self._checkpoint()
            of_board = np.unique(of_board, return_inverse=True)[1]
            own = _surplus(self.by_bay(of_board))
            around = np.zeros_like(own)
            for pairs in self._pair_layers:
                around[self._near[pairs]] += own[self._neighbour[pairs]]
            around /= np.maximum(1, np.bincount(self._near, minlength=len(own)))[:, None]
            of_bay = (own + _NEIGHBOUR_WEIGHT * around).argmax(axis=1)
            of_bay = np.unique(of_bay, return_inverse=True)[1]
            of_board = _surplus(self._sums(self._board, of_bay[self._bay])).argmax(axis=1)
        return of_board, of_bay

    def _sums(self, rows: _Numbers, columns: _Numbers, *, square: bool = False) -> _Table:
        height, width = int(rows.max()) + 1, int(columns.max()) + 1
        if square:
            height = width = max(height, width)
        sums = np.bincount(rows * width + columns, self._weight, height * width)
        return sums.astype(np.float64).reshape(height, width)


def _leaders(table: _Table) -> tuple[_Numbers, _Table]:
    """For each row, the largest column and its share."""
    return table.argmax(axis=1), table.max(axis=1) / table.sum(axis=1)


def _surplus(table: _Table) -> _Table:
    """What each entry has more than chance would give it."""
    surplus: _Table = table - np.outer(table.sum(axis=1), table.sum(axis=0)) / table.sum()
    return surplus


def _merged(table: _Table, touches: _Table, most: int) -> _Numbers:
    """The family that each becomes.

    Those merge that stand in each other's bays, and while there are too many, also neighbours.
    """
    sharing = _surplus(table) / table.sum()
    sharing = sharing + sharing.T
    np.fill_diagonal(sharing, -np.inf)
    touching = _surplus(touches) / touches.sum() if touches.any() else touches
    becomes = np.arange(len(table))
    for left in range(len(table), 1, -1):
        gains = sharing + 2 * _TOUCH_WEIGHT * touching if left > most else sharing
        kept, gone = divmod(int(gains.argmax()), len(table))
        if gains[kept, gone] <= 0 and left <= most:
            break
        for pairs in (sharing, touching):
            pairs[kept] = pairs[:, kept] = pairs[kept] + pairs[gone]
        sharing[gone] = sharing[:, gone] = -np.inf
        becomes[becomes == gone] = kept
    return becomes
