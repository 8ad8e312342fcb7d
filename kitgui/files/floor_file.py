"""The floor file: TOML, or a workbook with one cell for each cell of the grid."""

import contextlib
import json
import re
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
    keys = keys_from_workbook(path, warn) if is_workbook else _keys_from_toml(path, content, warn)
    with located(str(path)):
        return floor_from_keys(keys)


def write_floor(path: Path, floor: Floor) -> None:
    """A workbook if the name ends in .xlsx, otherwise TOML."""
    as_workbook = path.suffix.lower() == ".xlsx"
    write_file(path, workbook_of(floor) if as_workbook else _toml_of(floor).encode())


def _keys_from_toml(path: Path, content: bytes, warn: Callable[[str], object]) -> Keys:
    try:
        text, encoding = _decoded(content)
        keys = tomllib.loads(re.sub("\r\n?", "\n", text))
    except (ValueError, RecursionError, InputError) as error:
        raise InputError(
            f"{path} is neither a floor file in TOML nor a workbook: {error}."
        ) from error
    names = re.findall(
        r'"([^"]*[^\0-\x7f][^"]*)"', json.dumps(keys, ensure_ascii=False, default=str)
    )
    if encoding and names:
        warn(
            f"{path.name} does not name its encoding, and is read as {encoding}. "
            f"If “{names[0]}” looks wrong, save the file as UTF-8."
        )
    return keys


def _decoded(content: bytes) -> tuple[str, str]:
    """Notepad saves as UTF-8 with or without a mark, as UTF-16, or in a Windows code page."""
    if b"\0" not in content:
        with contextlib.suppress(UnicodeDecodeError):
            return content.decode("utf-8-sig"), ""
    from kitgui.files.tables.encoding import decode  # slow to import

    return decode(content)


def _toml_of(floor: Floor) -> str:
    keys = floor_keys(floor)
    racks = keys.pop("racks")
    if floor_from_keys(keys) == floor:  # the grid says it all
        racks = []
    grid = keys.pop("grid")
    lines = [
        "# . aisle   @ start point   # wall   ^ v < > bay, picked from that side   o open bay",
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
