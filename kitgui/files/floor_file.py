"""The floor file: TOML, or a workbook with one cell for each cell of the grid."""

import codecs
import json
import tomllib
from collections.abc import Callable
from pathlib import Path

from kitgui.files.atomic import read_file, write_file
from kitgui.files.floor_keys import Keys, floor_from_keys, floor_keys, located
from kitgui.files.floor_sheet import keys_from_workbook, workbook_of
from kitgui.model.errors import InputError
from kitgui.model.faults import code_faults, floor_faults, refuse
from kitgui.model.floor import Floor

_MOST_BYTES = 20 * 2**20
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_floor(path: Path, warn: Callable[[str], object] = lambda message: None) -> Floor:
    """A floor that can be planned on. InputError names the file, the place and the cause."""
    floor = read_draft(path, warn)
    with located(str(path)):
        refuse(floor_faults(floor) or code_faults(floor))
    return floor


def read_draft(path: Path, warn: Callable[[str], object] = lambda message: None) -> Floor:
    """A floor that may still have faults. `warn` is told what the file leaves to be assumed."""
    content = read_file(path, _MOST_BYTES)
    is_workbook = content.startswith(_WORKBOOK_STARTS)
    keys = keys_from_workbook(path, warn) if is_workbook else _keys_from_toml(path, content)
    with located(str(path)):
        return floor_from_keys(keys)


def write_floor(path: Path, floor: Floor) -> None:
    """A workbook if the name ends in .xlsx, otherwise TOML."""
    as_workbook = path.suffix.lower() == ".xlsx"
    write_file(path, workbook_of(floor) if as_workbook else _toml_of(floor).encode())


def _keys_from_toml(path: Path, content: bytes) -> Keys:
    try:
        return tomllib.loads(_decoded(content))
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{path} is neither a floor file in TOML nor a workbook: {error}."
        ) from error


def _decoded(content: bytes) -> str:
    """Notepad saves as UTF-8 with or without a mark, as UTF-16, or in the Windows code page."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def _toml_of(floor: Floor) -> str:
    keys = floor_keys(floor)
    racks = keys.pop("racks")
    if floor_from_keys(keys) == floor:  # the grid says it all
        racks = []
    grid = keys.pop("grid")
    lines = [
        "# . aisle   @ I/O point   # wall   ^ v < > bay, picked from that side   o open bay",
        *_pairs(keys),
        f"grid = '''\n{grid}\n'''",
    ]
    for rack in racks:
        lines += ["", "[[racks]]", *_pairs(rack)]
    return "\n".join(lines) + "\n"


def _pairs(keys: Keys) -> list[str]:
    return [f"{key} = {_value(value)}" for key, value in keys.items()]


def _value(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_pairs(value)) + " }"
    # JSON writes text, numbers and lists as TOML does, but for this one control character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
