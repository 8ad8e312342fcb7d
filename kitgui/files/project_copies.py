"""Which file a project came from, and the recovery copy of work that is not yet in it."""

import contextlib
import hashlib
import json
import shutil
import threading
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from kitgui.files.atomic import read_file, write_file
from kitgui.files.project_file import ENDING, MOST_BYTES, read_project, unpack_project
from kitgui.model.errors import InputError
from kitgui.model.project import Project


@dataclass(frozen=True)
class Origin:
    """A project's file, and what it held when this window last read or wrote it."""

    path: Path
    digest: str

    @classmethod
    def of(cls, path: Path, content: bytes) -> "Origin":
        return cls(path, hashlib.sha256(content).hexdigest())

    def has_changed(self) -> bool:
        """By content, since shared drives keep coarse times. A file that is gone has not."""
        try:
            return self != Origin.of(self.path, read_file(self.path, MOST_BYTES))
        except InputError:
            return False


def read_with_origin(path: Path) -> tuple[Project, Origin]:
    content = read_file(path, MOST_BYTES)
    return unpack_project(content, path), Origin.of(path, content)


class RecoveryCopy:
    """One window's unsaved work, in a folder of its own. Any thread may use it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._project = folder / f"unsaved{ENDING}"
        self._note = folder / "origin.json"
        self._lock = threading.Lock()
        self._newest = 0

    def keep(self, content: bytes, origin: Origin | None, turn: int) -> None:
        """Turns rise, so that a slow thread cannot bring back older work."""
        with self._lock:
            if turn < self._newest:
                return
            self._newest = turn
            with contextlib.suppress(OSError):  # write_file says why
                self.folder.mkdir(parents=True, exist_ok=True)
            note = origin and [str(origin.path), origin.digest]
            write_file(self._note, json.dumps(note).encode())
            write_file(self._project, content)

    def discard(self, turn: int = 0) -> None:
        with self._lock:
            self._newest = max(self._newest, turn)
            shutil.rmtree(self.folder, ignore_errors=True)

    def kept_at(self) -> datetime | None:
        """None if it holds no work."""
        try:
            return datetime.fromtimestamp(self._project.stat().st_mtime)
        except OSError:
            return None

    def origin(self) -> Origin | None:
        try:
            path, digest = json.loads(read_file(self._note, MOST_BYTES))
            return Origin(Path(path), digest)
        except (InputError, ValueError, TypeError):
            return None

    def read(self) -> tuple[Project, Origin | None]:
        return read_project(self._project), self.origin()
