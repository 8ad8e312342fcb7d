"""The places that a curve passes: stops for a single curve, blocks of bays for a dual one."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kitgui.model.floor import Bay, Cell, Facing, Floor
from kitgui.routing.floor_map import FloorMap

# Across which two rack faces still make a dual curve: in cells, or in metres where that is more.
WIDEST_AISLE, WIDEST_AISLE_M = 3, 2.0


class Site(NamedTuple):
    """A place that a curve passes as one: a stop, or a block of a dual curve."""

    cell: Cell  # the stop, or the top left of a block
    stop: int
    bays: tuple[Bay, ...]
    is_block: bool = False  # 2 x 2 cells of open floor

    @property
    def upright(self) -> bool | None:
        """Whether its aisle runs up and down; None on open floor."""
        facing = self.bays[0].facing
        return None if facing is Facing.THROUGH else facing in (Facing.LEFT, Facing.RIGHT)


class Track(NamedTuple):
    """One strand, or the two of a dual curve, with the bays in the order that they are filled."""

    bays: tuple[Cell, ...]
    strands: tuple[tuple[Cell, ...], ...]


def stop_sites(floor_map: FloorMap, bays: Iterable[Bay]) -> list[Site]:
    at_stop: dict[Cell, list[Bay]] = {}
    for bay in sorted(bays, key=lambda bay: bay.cell):
        at_stop.setdefault(bay.stop, []).append(bay)
    return [Site(cell, floor_map.stop_index[cell], tuple(found)) for cell, found in at_stop.items()]


def dual_sites(floor_map: FloorMap) -> tuple[list[Site], list[Bay]]:
    """Blocks of open floor and pairs of rack faces; and the bays of an odd last row or column."""
    floor = floor_map.floor
    bays = [bay for _, (_, bay) in sorted(floor.bay_at.items())]
    open_cells = [bay.cell for bay in bays if bay.facing is Facing.THROUGH]
    rows, columns = (
        _paired({cell[axis] for cell in open_cells}, floor_map.stops[0][axis]) for axis in (0, 1)
    )
    groups: dict[tuple[Cell, bool], list[Bay]] = {}
    odd = []
    for bay in bays:
        row, column = bay.cell
        if bay.facing is not Facing.THROUGH:
            groups.setdefault((_near_side(floor, bay), False), []).append(bay)
        elif row in rows and column in columns:
            groups.setdefault(((rows[row], columns[column]), True), []).append(bay)
        else:
            odd.append(bay)
    sites: dict[int, Site] = {}
    for (cell, is_block), group in groups.items():
        stop = floor_map.stop_index[group[0].stop]
        site = sites.get(stop, Site(cell, stop, (), is_block))
        sites[stop] = site._replace(bays=(*site.bays, *group))
    return list(sites.values()), odd


def single_track(path: Sequence[Site]) -> Track:
    bays = tuple(bay.cell for site in path for bay in site.bays)
    return Track(bays, (bays,))


def dual_track(path: Sequence[Site]) -> Track:
    """One strand keeps to the picker's left and one to the right: three cells to one in a turn."""
    bays: list[tuple[Cell, bool]] = []
    for index, site in enumerate(path):
        before = path[index - 1].cell if index else None
        after = path[index + 1].cell if index + 1 < len(path) else None
        coming, going = _headings(site, before, after)
        centre = complex(*site.cell) + (0.5 + 0.5j if site.is_block else 0)
        turns_left = (going / coming).imag > 0
        offsets = {bay.cell: complex(*bay.cell) - centre for bay in site.bays}
        for cell in sorted(offsets, key=lambda cell: (offsets[cell] / (coming + going)).real):
            lefts = (offsets[cell] / coming).imag > 0, (offsets[cell] / going).imag > 0
            bays.append((cell, all(lefts) if turns_left else any(lefts)))
    strands = (tuple(cell for cell, left in bays if left is side) for side in (True, False))
    return Track(tuple(cell for cell, _ in bays), tuple(filter(None, strands)))


def _headings(site: Site, before: Cell | None, after: Cell | None) -> tuple[complex, complex]:
    here = complex(*site.cell)
    coming = here - complex(*before) if before else 0j
    going = complex(*after) - here if after else 0j
    if site.upright is not None:  # between racks there is only up or down the aisle
        along = 1 if site.upright else 1j
        heading = along if ((coming + going) / along).real >= 0 else -along
        return heading, heading
    coming, going = _compass(coming or going), _compass(going or coming)
    return coming, coming if going == -coming else going


def _compass(step: complex) -> complex:
    return max((1, 1j, -1, -1j), key=lambda way: (step / way).real)


def _paired(lines: set[int], door: int) -> dict[int, int]:
    """For each row or column the lower of its pair. The odd one out is far from the I/O point."""
    lower: dict[int, int] = {}
    middle = (min(lines, default=0) + max(lines, default=0)) / 2
    way = 1 if door <= middle else -1
    for line in sorted(lines)[::way]:
        if line not in lower and line + way in lines:
            lower[line] = lower[line + way] = min(line, line + way)
    return lower


def _near_side(floor: Floor, bay: Bay) -> Cell:
    """A bay and the one across its aisle share the upper or left of their stops."""
    down, right = bay.facing.step
    widest = max(WIDEST_AISLE, round(WIDEST_AISLE_M / floor.cell_m))
    for reach in range(1, widest + 2):
        cell = bay.cell[0] + reach * down, bay.cell[1] + reach * right
        if not floor.is_walkable(cell):
            found = floor.bay_at.get(cell)
            if found and found[1].facing.step == (-down, -right):
                return min(bay.stop, found[1].stop)
            break
    return bay.stop
