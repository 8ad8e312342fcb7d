"""Writing a file whole or not at all, and saying why not."""

import contextlib
import errno
import glob
import os
import secrets
import shutil
import sys
import time
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import TypeVar

from kitgui.model.errors import InputError

_Result = TypeVar("_Result")

_RETRY_SECONDS = (0.05, 0.1, 0.2, 0.4, 0.75)
_ACCESS_LIST = "system.posix_acl_access"
_LONGEST_WRITE = 60  # seconds; a younger draft may be another window's, still being written
_LONG_PATH = 240
_TOO_LONG = "its name and those of its folders are too long. Choose shorter ones."
_NOT_IN_NAMES = '<>:"|?*'
_LOST = (errno.ESTALE, errno.EHOSTDOWN, errno.EHOSTUNREACH, errno.ENOTCONN, errno.ETIMEDOUT)
# Windows' codes for a drive that is not ready, a server that is gone, and a refused login.
_NETWORK_ERRORS = (21, 51, 53, 55, 59, 64, 67, 121, 1222, 1231, 1326)
_NAME_TOO_LONG = 206


def exists(path: Path | str) -> bool:
    """`Path.exists` raises where a network drive is away. Reading or writing then says why."""
    return os.path.exists(path)  # noqa: PTH110


def write_file(path: Path, content: bytes) -> None:
    """Raises InputError, and then an older file of that name is untouched."""
    with _draft_of(path) as (draft, target):
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _copy_access(target, draft)
        _patiently(lambda: draft.replace(target))


def check_writable(path: Path) -> None:
    """Raises the InputError that `write_file` would, before long work is spent on the content."""
    with _draft_of(path) as (draft, target):
        draft.open("xb").close()
        if target.is_file():
            _patiently(lambda: target.open("r+b").close())  # fails while Excel has it open


def check_ending(path: Path, endings: Collection[str]) -> None:
    """A file whose name promises another kind would not open, and may replace one of that kind."""
    if path.suffix.lower() not in endings:
        raise InputError(f"{path} cannot be written: its name must end in {' or '.join(endings)}.")


def read_file(path: Path, most_bytes: int) -> bytes:
    """Raises InputError for a file that is missing, locked, empty or too large."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not a file.")
        if path.stat().st_size > most_bytes:
            raise InputError(f"{path} is larger than the limit of {most_bytes // 2**20:,} MB.")
        content = _patiently(path.read_bytes)
    except OSError as error:
        if isinstance(error, FileNotFoundError):
            usual = "there is no such file."
        elif isinstance(error, PermissionError):
            usual = "another program has locked it, or you may not open it."
        else:
            usual = _in_system_words(error)
        cause = _fault_of_path(path, error) or usual
        raise InputError(f"{path} cannot be read: {cause}") from error
    if not content:
        raise InputError(f"{path} is empty.")
    return content


@contextlib.contextmanager
def _draft_of(path: Path) -> Iterator[tuple[Path, Path]]:
    """A free name beside the file, and the file itself or the one that it is a link to."""
    draft = None
    try:
        # Only for a link: on Windows `realpath` fails on some drives, and renames mapped ones.
        target = Path(os.path.realpath(path)) if path.is_symlink() else path
        if target.is_dir():
            raise InputError(f"{path} is a folder: give the name of a file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"{path} cannot be written: it is read-only.")
        stem = f".{target.name[:40]}"
        draft = target.parent / f"{stem}.{secrets.token_hex(4)}.tmp"
        _remove_abandoned_drafts(target.parent, stem)
        yield draft, target
    except OSError as error:
        raise InputError(f"{path} cannot be written: {_cause(path, error)}") from error
    finally:
        if draft:
            with contextlib.suppress(OSError):
                draft.unlink()


def _patiently(act: Callable[[], _Result]) -> _Result:
    """On Windows, a virus scanner or a backup locks a file for a moment."""
    for seconds in _RETRY_SECONDS:
        try:
            return act()
        except PermissionError:
            time.sleep(seconds)
    return act()


def _copy_access(older: Path, draft: Path) -> None:
    """So that colleagues can still write it. On Windows a file takes its folder's rights."""
    if sys.platform != "win32":
        with contextlib.suppress(OSError):
            status = older.stat()
            os.chown(draft, -1, status.st_gid)
            os.chown(draft, status.st_uid, -1)  # only root may
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.setxattr(draft, _ACCESS_LIST, os.getxattr(older, _ACCESS_LIST))
    with contextlib.suppress(OSError):
        shutil.copymode(older, draft)


def _remove_abandoned_drafts(folder: Path, stem: str) -> None:
    """A process that is killed while it writes leaves its draft behind."""
    with contextlib.suppress(OSError):
        for draft in folder.glob(f"{glob.escape(stem)}.{'[0-9a-f]' * 8}.tmp"):
            if time.time() - draft.stat().st_mtime > _LONGEST_WRITE:
                draft.unlink()


def _cause(path: Path, error: OSError) -> str:
    if cause := _fault_of_path(path, error):
        return cause
    if isinstance(error, PermissionError):
        return (
            "it is open in Excel or another program, or its folder is read-only. "
            "Close it there, or choose another name or folder."
        )
    if error.errno == errno.ENOENT and exists(path.parent):
        # That is how Windows refuses a path of 260 characters, and a draft's is longer still.
        is_long = len(str(path.absolute())) > _LONG_PATH
        return _TOO_LONG if is_long else "its folder does not take new files. Choose another."
    causes = {
        errno.ENOSPC: "the disk is full.",
        errno.EROFS: "its folder is read-only.",
        errno.ENOENT: "its folder does not exist.",
        errno.ENOTDIR: "its folder does not exist.",
    }
    return causes.get(error.errno or 0, _in_system_words(error))


def _fault_of_path(path: Path, error: OSError) -> str:
    """The causes that reading and writing share, or nothing."""
    code = getattr(error, "winerror", None)
    # Python's `open` drops Windows' own code, so a drive that is away looks like a missing file.
    if code in _NETWORK_ERRORS or error.errno in _LOST or (path.drive and not exists(path.anchor)):
        return (
            f"the drive {path.drive or 'that it is on'} cannot be reached. "
            "Check that it is connected and that you can open it, then try again."
        )
    if error.errno == errno.ENAMETOOLONG or code == _NAME_TOO_LONG:
        return _TOO_LONG
    if error.errno == errno.EINVAL and not set(path.name).isdisjoint(_NOT_IN_NAMES):
        return f"a file's name may not hold any of {' '.join(_NOT_IN_NAMES)}"
    return ""


def _in_system_words(error: OSError) -> str:
    return f"{str(error.strerror or error).rstrip('.')}."
