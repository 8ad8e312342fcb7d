"""A floor as the keys and values of its file, and back. TOML and Excel share them."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from textwrap import dedent
from typing import Any

from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SIDE, MAX_SLOTS, Bay, Cell, Facing, Floor, Rack
from kitgui.model.floor_edits.names import free_names
from kitgui.model.floor_edits.racks import slot_count
from kitgui.model.floor_edits.shapes import straight_line
from kitgui.model.grid import WALL, floor_from_grid, grid_of
from kitgui.model.words import cell_name

Keys = Mapping[str, Any]

PIECES = ("bay", "shelf", "position")
_SHARED = ("shelves", "positions", "storage_class", "codes")
_OF_FLOOR = ("cell_m", "grid", "last_rack_id", "racks", *_SHARED)
_SIZES = ("bay_width", "bay_depth")
_OF_RACK = ("id", "name", "from", "to", "bays", "blocked", "leave_as_is", *_SIZES, *_SHARED)
_LARGEST = 1_000_000  # of any whole number


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place before the message of an InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error


def floor_keys(floor: Floor) -> dict[str, Any]:
    first = floor.racks[0] if floor.racks else Rack(0, "", ())
    keys: dict[str, Any] = {
        "cell_m": float(floor.cell_m),
        "shelves": first.shelves,
        "positions": first.positions,
        "grid": "\n".join(grid_of(floor)),
    }
    if floor.last_rack_id > max(floor.rack_by_id, default=0):
        keys["last_rack_id"] = floor.last_rack_id
    keys["racks"] = [_rack_keys(rack) for rack in floor.racks]
    return keys


def floor_from_keys(keys: Keys) -> Floor:
    """The floor may have faults, but is within the limits of size. Raises InputError."""
    _refuse_unknown(keys, _OF_FLOOR)
    for key in ("grid", "cell_m", "shelves", "positions"):
        if key not in keys:
            raise InputError(f"the key {key} is missing.")
    cell_m = keys["cell_m"]
    if type(cell_m) not in (int, float) or not (0 < cell_m < _LARGEST and math.isfinite(cell_m)):
        wanted = "a number, not the text" if isinstance(cell_m, str) else "more than 0 m, not"
        raise InputError(f"cell_m: the cell size must be {wanted} {_shown(cell_m)}.")
    usual = _with_shared(Rack(0, "", ()), keys)
    lines = _lines(_of_type(keys, "grid", ""))
    drawn = floor_from_grid(lines, cell_m=float(cell_m))
    listed = _listed_racks(_of_type(keys, "racks", []), drawn, usual)
    last_id = max([_whole(keys, "last_rack_id", 0, least=0), *(rack.id for rack in listed)])

    taken = {cell for rack in listed for cell in rack.cells()}
    rest = [
        "".join(WALL if (row, column) in taken else mark for column, mark in enumerate(line, 1))
        for row, line in enumerate(lines, 1)
    ]
    unlisted = (floor_from_grid(rest) if taken else drawn).racks
    racks = listed + [replace(usual, bays=rack.bays) for rack in unlisted]
    names = free_names(rack.name for rack in listed)
    for index, rack in enumerate(racks):
        if not rack.id:
            last_id += 1
        name = rack.name if index < len(listed) else next(names)
        racks[index] = replace(rack, id=rack.id or last_id, name=name)
    slots = slot_count(racks)
    if slots > MAX_SLOTS:
        raise InputError(f"the floor has {slots:,} slots; the limit is {MAX_SLOTS:,}.")
    return replace(drawn, racks=tuple(racks), last_rack_id=last_id)


def _rack_keys(rack: Rack) -> dict[str, Any]:
    keys: dict[str, Any] = {"name": rack.name, "id": rack.id}
    first, last = rack.bays[0].cell, rack.bays[-1].cell
    line = straight_line(first, last)[:: rack.bay_width]
    if [(bay.number, bay.cell) for bay in rack.bays] == [*enumerate(line, 1)]:
        keys |= {"from": list(first), "to": list(last)}
    else:
        keys["bays"] = [[bay.number, *bay.cell] for bay in rack.bays]
    usual = CodePattern()
    codes = {"prefix": rack.codes.prefix} | {
        piece: {
            key: value
            for key, value in vars(getattr(rack.codes, piece)).items()
            if value != getattr(getattr(usual, piece), key)
        }
        for piece in PIECES
    }
    optional = {
        "shelves": rack.shelves,
        "positions": rack.positions,
        "storage_class": rack.storage_class,
        "leave_as_is": rack.leave_as_is,
        **{key: getattr(rack, key) for key in _SIZES if rack.has_large_bays},
        "blocked": [list(slot) for slot in sorted(rack.blocked)],
        "codes": {key: value for key, value in codes.items() if value},
    }
    return keys | {key: value for key, value in optional.items() if value}


def _lines(grid: str) -> list[str]:
    lines = [line.rstrip() for line in dedent(grid).strip("\n").splitlines()]
    if not lines:
        raise InputError("the grid is empty.")
    if "" in lines:
        raise InputError(f"row {lines.index('') + 1} of the grid is empty.")
    side = max(len(lines), *map(len, lines))
    if side > MAX_SIDE:
        raise InputError(f"the grid has {side:,} cells along one side; the limit is {MAX_SIDE}.")
    return lines


def _listed_racks(entries: Sequence[object], drawn: Floor, usual: Rack) -> list[Rack]:
    """A rack that is given no id has the id 0."""
    racks: list[Rack] = []
    owners: dict[Cell | int, str] = {}
    for number, keys in enumerate(entries, 1):
        if not isinstance(keys, dict) or not isinstance(keys.get("name"), str):
            raise InputError(f"rack {number} of the list needs a name, as text.")
        with located(f"rack {keys['name']}"):
            _refuse_unknown(keys, _OF_RACK)
            width, depth = (_whole(keys, key, 1, most=MAX_SIDE) for key in _SIZES)
            rack = replace(
                _with_shared(usual, keys),
                id=_whole(keys, "id", 0),
                name=keys["name"],
                bays=_bays(keys, drawn, width),
                leave_as_is=_of_type(keys, "leave_as_is", False),
                bay_width=width,
                bay_depth=depth,
                blocked=frozenset((b, s, p) for b, s, p in _tuples(keys, "blocked", PIECES)),
            )
            _check_blocked(rack)
            if rack.id and rack.id in owners:
                raise InputError(f"rack {owners[rack.id]} has the id {rack.id} too.")
            owners[rack.id] = rack.name
            for bay in rack.bays:
                for cell in _covered(rack, bay, drawn):
                    if cell in owners:
                        raise InputError(f"{cell_name(cell)} is in rack {owners[cell]} too.")
                    owners[cell] = rack.name
        racks.append(rack)
    return racks


def _covered(rack: Rack, bay: Bay, drawn: Floor) -> list[Cell]:
    """The grid must show the bay's mark on all of them."""
    if bay.facing is Facing.THROUGH and rack.bay_width != rack.bay_depth:
        raise InputError("bay_width and bay_depth must be equal where pickers walk through.")
    cells = sorted(rack.cells_of(bay))
    for cell in cells:
        if cell not in drawn.bay_at or drawn.bay_at[cell][1].facing is not bay.facing:
            raise InputError(
                f"bay {bay.number} covers {cell_name(cell)}, where the grid has no {bay.facing}. "
                "Check bay_width and bay_depth, and give each bay by the middle of its front."
            )
    return cells


def _bays(keys: Keys, drawn: Floor, width: int) -> tuple[Bay, ...]:
    if "bays" in keys and not keys.keys() & {"from", "to"}:
        listed = _tuples(keys, "bays", ("number", "row", "column"))
        cells = {number: (row, column) for number, row, column in sorted(listed)}
        if not cells or len(cells) < len(listed):
            raise InputError("bays: list at least one bay, and each number only once.")
    elif "bays" not in keys and keys.keys() >= {"from", "to"}:
        ends = [_tuple(keys[key], key, ("row", "column")) for key in ("from", "to")]
        (top, left), (bottom, right) = ends
        if top != bottom and left != right:
            raise InputError("from and to must be in one row or in one column.")
        line = straight_line((top, left), (bottom, right))
        if (len(line) - 1) % width:
            raise InputError(f"from and to must be a whole number of bays of {width} cells apart.")
        cells = dict(enumerate(line[::width], 1))
    else:
        raise InputError("give either from and to, or bays.")
    for cell in cells.values():
        if cell not in drawn.bay_at:
            raise InputError(
                f"the grid has no bay at {cell_name(cell)}. "
                "Correct the rack's entry in the list of racks, or delete it."
            )
    return tuple(Bay(n, cell, drawn.bay_at[cell][1].facing) for n, cell in cells.items())


def _check_blocked(rack: Rack) -> None:
    numbers = {bay.number for bay in rack.bays}
    for bay, shelf, position in sorted(rack.blocked):
        if bay not in numbers or shelf > rack.shelves or position > rack.positions:
            raise InputError(f"blocked: there is no bay {bay}, shelf {shelf}, position {position}.")


def _with_shared(rack: Rack, keys: Keys) -> Rack:
    """With the keys that may stand both at the top of the file and in a rack."""
    given = _of_type(keys, "codes", {})
    with located("codes"):
        _refuse_unknown(given, ("prefix", *PIECES))
        pieces = [_numbering(getattr(rack.codes, piece), given, piece) for piece in PIECES]
        codes = CodePattern(_of_type(given, "prefix", rack.codes.prefix), *pieces)
    return replace(
        rack,
        shelves=_whole(keys, "shelves", rack.shelves),
        positions=_whole(keys, "positions", rack.positions),
        storage_class=_of_type(keys, "storage_class", rack.storage_class),
        codes=codes,
    )


def _numbering(usual: Numbering, codes: Keys, piece: str) -> Numbering:
    keys = _of_type(codes, piece, {})
    with located(piece):
        _refuse_unknown(keys, [field.name for field in fields(Numbering)])
        _whole(keys, "start", 0, least=0)
        _whole(keys, "padding", 0, least=0, most=9)
        return replace(usual, **{key: _of_type(keys, key, getattr(usual, key)) for key in keys})


def _refuse_unknown(keys: Keys, known: Collection[str]) -> None:
    for key in keys:
        if key not in known:
            raise InputError(f"{_shown(key)} is not one of the keys {', '.join(known)}.")


def _of_type(keys: Keys, key: str, default: object) -> Any:
    value = keys.get(key, default)
    if type(value) is not type(default):
        kinds = {str: "text", bool: "true or false", int: "a whole number", list: "a list"}
        wanted = kinds.get(type(default), "a table of keys")
        raise InputError(f"{key} must be {wanted}, not {_shown(value)}.")
    return value


def _whole(keys: Keys, key: str, default: int, *, least: int = 1, most: int = _LARGEST) -> int:
    value = keys.get(key, default)
    if key in keys and not (
        type(value) in (int, float) and least <= value <= most and value % 1 == 0
    ):
        raise InputError(
            f"{key} must be a whole number from {least} to {most:,}, not {_shown(value)}."
        )
    return int(value)


def _tuples(keys: Keys, key: str, names: Sequence[str]) -> list[tuple[int, ...]]:
    return [_tuple(value, key, names) for value in _of_type(keys, key, [])]


def _tuple(value: object, key: str, names: Sequence[str]) -> tuple[int, ...]:
    if not isinstance(value, list) or len(value) != len(names):
        raise InputError(f"{key}: {_shown(value)} is not [{', '.join(names)}].")
    with located(key):
        return tuple(
            _whole({name: n}, name, 1, most=MAX_SIDE if name in ("row", "column") else _LARGEST)
            for name, n in zip(names, value, strict=True)
        )


def _shown(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:40] + "…"
