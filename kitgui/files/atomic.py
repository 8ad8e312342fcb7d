"""Writing a file whole or not at all, and saying why not."""

import contextlib
import errno
import os
import secrets
import shutil
from pathlib import Path

from kitgui.model.errors import InputError


def write_file(path: Path, content: bytes) -> None:
    """Raises InputError, and then an older file of that name is untouched."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{target.name[:40]}.{secrets.token_hex(4)}.tmp"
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
