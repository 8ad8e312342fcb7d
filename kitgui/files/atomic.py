"""Writing a file whole or not at all, and saying why not."""

import contextlib
import errno
import glob
import os
import secrets
import shutil
import time
from pathlib import Path

from kitgui.model.errors import InputError

_LONGEST_WRITE = 60  # seconds; a younger draft may be another window's, still being written


def write_file(path: Path, content: bytes) -> None:
    """Raises InputError, and then an older file of that name is untouched."""
    target = Path(os.path.realpath(path))
    stem = f".{target.name[:40]}"
    draft = target.parent / f"{stem}.{secrets.token_hex(4)}.tmp"
    _remove_abandoned_drafts(target.parent, stem)
    try:
        if target.is_dir():
            raise InputError(f"{path} is a folder: give the name of a file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"{path} cannot be written: it is read-only.")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {_cause(error)}") from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def read_file(path: Path, most_bytes: int) -> bytes:
    """Raises InputError for a file that is missing, locked, empty or too large."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not a file.")
        if path.stat().st_size > most_bytes:
            raise InputError(f"{path} is larger than the limit of {most_bytes // 2**20:,} MB.")
        content = path.read_bytes()
    except FileNotFoundError as error:
        raise InputError(f"{path} cannot be read: there is no such file.") from error
    except PermissionError as error:
        raise InputError(
            f"{path} cannot be read: another program has locked it, or you may not open it."
        ) from error
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}.") from error
    if not content:
        raise InputError(f"{path} is empty.")
    return content


def _remove_abandoned_drafts(folder: Path, stem: str) -> None:
    """A process that is killed while it writes leaves its draft behind."""
    with contextlib.suppress(OSError):
        for draft in folder.glob(f"{glob.escape(stem)}.{'[0-9a-f]' * 8}.tmp"):
            if time.time() - draft.stat().st_mtime > _LONGEST_WRITE:
                draft.unlink()


def _cause(error: OSError) -> str:
    if isinstance(error, PermissionError):
        return (
            "it is open in Excel or another program, or its folder is read-only. "
            "Close it there, or choose another name or folder."
        )
    causes = {
        errno.ENOSPC: "the disk is full.",
        errno.EROFS: "its folder is read-only.",
        errno.ENOENT: "its folder does not exist.",
    }
    return causes.get(error.errno or 0, f"{error.strerror or error}.")
