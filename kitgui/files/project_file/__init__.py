"""The project file: a zip archive of JSON, described in docs/developers/project-format.md."""

import io
import json
import zipfile
from itertools import islice
from pathlib import Path
from typing import Any

from kitgui import __version__
from kitgui.files.atomic import read_file, write_file
from kitgui.files.project_file import upgrades
from kitgui.files.project_file.codec import Malformed, write_remembering
from kitgui.files.project_file.schema import PROJECT
from kitgui.model.errors import InputError
from kitgui.model.floor_templates import empty_floor
from kitgui.model.project import Project, Scenario
from kitgui.model.settings import Settings

ENDING = ".kitgui"
MOST_BYTES = 500 * 2**20  # of the file, and of all that it unpacks to

_FORMAT = "kitgui project"
_INDEX = "project.json"
_MOST_KEYS_APART = 20  # a record has fewer, and a table of parts far more
_ITEMS_AT_ONCE = 1_000
_TOO_LARGE = f"holds more than the limit of {MOST_BYTES // 2**20} MB"

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def read_project(path: Path) -> Project:
    return unpack_project(read_file(path, MOST_BYTES), path)


def write_project(path: Path, project: Project) -> None:
    write_file(path, pack_project(project))


def pack_project(project: Project) -> bytes:
    """The same project always gives the same bytes."""
    try:
        plain = write_remembering(PROJECT, project)
    except Malformed as error:
        raise InputError(f"The project cannot be saved: {error}. Undo that change.") from error
    members = {f"scenario-{n}.json": one for n, one in enumerate(plain["scenarios"], 1)}
    head = {"format": _FORMAT, "version": upgrades.VERSION, "written_by": __version__}
    index = {**head, **plain, "scenarios": list(members)}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in {_INDEX: index, **members}.items():
            archive.writestr(zipfile.ZipInfo(name), _json(data), zipfile.ZIP_DEFLATED)
        if _is_too_large(archive):
            raise InputError(f"The project cannot be saved: it {_TOO_LARGE}. Delete a scenario.")
    return packed.getvalue()


def unpack_project(content: bytes, path: Path) -> Project:
    """`path` is for messages."""
    try:
        version, plain = _plain_project(content, path)
        upgrades.upgrade(plain, version)
        project: Project = PROJECT.read(plain)
    except Malformed as error:
        raise InputError(f"{path} is damaged: {error}. Open a backup copy of it.") from error
    return project


def checked_settings(settings: Settings) -> Settings:
    """As they would come back from a file. Raises InputError for a value out of its range."""
    try:
        plain = PROJECT.write(Project((Scenario("", empty_floor(), settings=settings),)))
    except Malformed as error:
        del error.place[:2]  # the number of the scenario
        raise InputError(f"{error}.") from error
    project: Project = PROJECT.read(plain)
    return project.scenarios[0].settings


def _json(data: object) -> str:
    """Piece by piece, because json holds up the window's thread for the whole of a call."""
    if isinstance(data, dict) and len(data) <= _MOST_KEYS_APART:
        return "{" + ",".join(f"{_json(key)}:{_json(value)}" for key, value in data.items()) + "}"
    if isinstance(data, list) and data and isinstance(data[0], dict):
        return "[" + ",".join(map(_json, data)) + "]"
    if isinstance(data, dict):
        items = iter(data.items())
        pieces = iter(lambda: dict(islice(items, _ITEMS_AT_ONCE)), {})
        return "{" + ",".join(_encode(piece)[1:-1] for piece in pieces) + "}"
    return _encode(data)


def _is_too_large(archive: zipfile.ZipFile) -> bool:
    return sum(member.file_size for member in archive.infolist()) > MOST_BYTES


def _plain_project(content: bytes, path: Path) -> tuple[int, upgrades.Plain]:
    foreign = InputError(f"{path} is not a kitgui project.")
    if not content.startswith(b"PK"):
        raise foreign
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except Exception as error:  # zipfile has no one error for bad content
        raise Malformed("it is cut off or garbled") from error
    if _INDEX not in archive.namelist():
        raise foreign
    if _is_too_large(archive):
        raise InputError(f"{path} {_TOO_LARGE}.")
    index = _member(archive, _INDEX)
    if not isinstance(index, dict) or index.pop("format", None) != _FORMAT:
        raise foreign
    version, writer = index.pop("version", None), index.pop("written_by", "")
    if type(version) is not int or version < 1:
        raise Malformed("it has no format version")
    if version > upgrades.VERSION:
        raise InputError(
            f"{path} was saved by a newer kitgui ({writer}, format version {version}). This is "
            f"kitgui {__version__}, which reads up to format version {upgrades.VERSION}: "
            "install the newer one to open it."
        )
    names = index.get("scenarios")
    if not isinstance(names, list) or len(set(map(str, names))) < len(names):
        raise Malformed("it has no list of scenarios")
    return version, {**index, "scenarios": [_member(archive, str(name)) for name in names]}


def _member(archive: zipfile.ZipFile, name: str) -> Any:
    if name not in archive.namelist():
        raise Malformed(f"{name} is missing from it")
    try:
        with archive.open(name) as file:
            # Each call of the hook lets the window's thread have a turn.
            return json.loads(file.read(MOST_BYTES), object_hook=lambda found: found)
    except Exception as error:
        raise Malformed(f"{name} in it is garbled") from error
