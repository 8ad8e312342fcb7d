"""Where compiled kernels lie on disk. Nothing here fails: a kernel can always be compiled again."""

import hashlib
import os
import re
import shutil
import time
import uuid
from contextlib import suppress
from pathlib import Path

import platformdirs

# The Windows and Linux packages bring kernels for this level of processor, which PCs have had since
# about 2010. An older one compiles its own.
BASELINE = "x86-64-v2"
BASELINE_FEATURES = ("cx16", "popcnt", "sahf", "sse3", "sse4.1", "sse4.2", "ssse3")
SHIPPED = Path(__file__).with_name("shipped_kernels")

_DAY = 24 * 3600
_KEPT_UNUSED = 60 * _DAY
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def cache_folder() -> Path:
    root = os.environ.get("KITGUI_CACHE") or platformdirs.user_cache_dir("kitgui", False)
    return Path(root) / "kernels"


def file_name(key: str, processor: str) -> str:
    return f"{key}-{processor}.kernel"


def read_kernel(path: Path) -> bytes | None:
    """None if it is missing or damaged. Damaged machine code would crash the program."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
    return content if hashlib.sha256(content).digest() == checksum else None


def write_kernel(path: Path, content: bytes) -> None:
    """Other processes see the whole file or none."""
    # One `open`, for `tempfile` tries names without end in a Windows folder that refuses new files.
    partial = path.with_name(f"{uuid.uuid4().hex}-partial.kernel")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(hashlib.sha256(content).digest() + content)
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()


def mark_used(path: Path) -> None:
    with suppress(OSError):
        if time.time() - path.stat().st_mtime > _DAY:
            os.utime(path)


def remove_unused(folder: Path) -> None:
    """By age and not by version, because several versions may be in use side by side."""
    limit = time.time() - _KEPT_UNUSED
    with suppress(OSError):
        for path in folder.glob("*.kernel"):
            with suppress(OSError):
                if path.stat().st_mtime < limit:
                    path.unlink()
        for other in folder.parent.iterdir():
            if _is_unused_numba_cache(other, limit):
                shutil.rmtree(other, ignore_errors=True)


def _is_unused_numba_cache(folder: Path, limit: float) -> bool:
    """Version 1.0.0 kept numba's own files, in folders named by ten hexadecimal digits."""
    if not (re.fullmatch("[0-9a-f]{10}", folder.name) and folder.is_dir()):
        return False
    files = [path for path in folder.rglob("*") if path.is_file()]
    return folder.stat().st_mtime < limit and all(
        path.suffix in (".nbi", ".nbc") and max(path.stat().st_atime, path.stat().st_mtime) < limit
        for path in files
    )
