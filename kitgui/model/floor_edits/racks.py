"""Changing racks that stand on the floor."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace

from kitgui.model.floor import Bay, Cell, Floor, Rack
from kitgui.model.floor_edits.names import free_names


def racks_at(floor: Floor, cells: Iterable[Cell]) -> list[Rack]:
    """Those with a bay on one of the cells, in the floor's order."""
    ids = {floor.bay_over[cell][0].id for cell in cells if cell in floor.bay_over}
    return [rack for rack in floor.racks if rack.id in ids]


def slot_count(racks: Iterable[Rack]) -> int:
    """Blocked slots count too."""
    return sum(len(rack.bays) * rack.shelves * rack.positions for rack in racks)


def with_racks(floor: Floor, racks: Iterable[Rack]) -> Floor:
    """Each replaces the rack with its id, or is added. A rack with no bays goes."""
    by_id = {**floor.rack_by_id, **{rack.id: rack for rack in racks}}
    return replace(
        floor,
        racks=tuple(rack for rack in by_id.values() if rack.bays),
        last_rack_id=max([floor.last_rack_id, *by_id]),
    )


def with_bays(rack: Rack, bays: Iterable[Bay]) -> Rack:
    """Bays that stay keep their location codes, as far as the numbers allow."""
    rising = tuple(sorted(bays, key=lambda bay: bay.number))
    numbers, codes = {bay.number for bay in rising}, rack.codes
    if codes.bay.backwards and rising and rising[-1].number != rack.bays[-1].number:
        start = max(codes.bay.start + rack.bays[-1].number - rising[-1].number, 1)
        codes = replace(codes, bay=replace(codes.bay, start=start))
    blocked = frozenset(slot for slot in rack.blocked if slot[0] in numbers)
    return replace(rack, bays=rising, codes=codes, blocked=blocked)


def change_bays(
    floor: Floor, cells: Collection[Cell], change: Callable[[Bay], Bay | None]
) -> Floor:
    """Replace each bay on one of the cells, or remove it where `change` gives None."""
    own = set(map(floor.own_cell, cells))
    return with_racks(
        floor,
        (
            with_bays(rack, filter(None, (change(b) if b.cell in own else b for b in rack.bays)))
            for rack in racks_at(floor, cells)
        ),
    )


def change_racks(floor: Floor, racks: Iterable[Rack], change: Callable[[Rack], Rack]) -> Floor:
    """A blocked slot goes when its shelf or position does."""

    def trimmed(rack: Rack) -> Rack:
        kept = (slot for slot in rack.blocked if slot[1] <= rack.shelves)
        return replace(rack, blocked=frozenset(slot for slot in kept if slot[2] <= rack.positions))

    return with_racks(floor, (trimmed(change(rack)) for rack in racks))


def rename(floor: Floor, racks: Sequence[Rack], first: str) -> Floor:
    """Several racks get `first` and the names after it, from the top left of the floor."""
    in_order = sorted(racks, key=lambda rack: min(bay.cell for bay in rack.bays))
    names = free_names((), first)
    return change_racks(floor, in_order, lambda rack: replace(rack, name=next(names)))


def set_blocked(
    floor: Floor, cells: Collection[Cell], places: Collection[tuple[int, int]], blocked: bool
) -> Floor:
    """Block or free each place, a shelf and a position, in every bay on the cells."""
    own = set(map(floor.own_cell, cells))

    def change(rack: Rack) -> Rack:
        slots = {(bay.number, *place) for bay in rack.bays if bay.cell in own for place in places}
        return replace(rack, blocked=rack.blocked | slots if blocked else rack.blocked - slots)

    return change_racks(floor, racks_at(floor, cells), change)
