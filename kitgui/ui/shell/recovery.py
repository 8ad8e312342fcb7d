"""Keeps a copy of unsaved work, and offers back what a window that crashed has left."""

import contextlib
import itertools
import secrets
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile
from PySide6.QtWidgets import QWidget

from kitgui.files.project_copies import Origin, RecoveryCopy
from kitgui.files.user_data import recovery_folder
from kitgui.ui import dialogs

RECOVER, DISCARD, LATER = "Recover it", "Discard it", "Decide later"


@dataclass(frozen=True)
class LockedCopy:
    """A recovery copy that no other window will touch while this process lives."""

    copy: RecoveryCopy
    lock: QLockFile


class Recovery:
    """This window's recovery copy, and the offer of abandoned ones."""

    def __init__(self) -> None:
        with contextlib.suppress(OSError):  # writing the first copy says why
            recovery_folder().mkdir(parents=True, exist_ok=True)
        self._own = _unlocked(recovery_folder() / secrets.token_hex(6))
        self._own.lock.tryLock(0)
        self._turns = itertools.count(1)

    def writer(self, origin: Origin | None) -> Callable[[bytes], None]:
        """For a task: keeps a packed project, unless something newer has happened by then."""
        copy, turn = self._own.copy, next(self._turns)
        return lambda content: copy.keep(content, origin, turn)

    def discard(self) -> None:
        self._own.copy.discard(next(self._turns))

    def close(self) -> None:
        self.discard()
        self._own.lock.unlock()

    def offer(self, parent: QWidget) -> LockedCopy | None:
        """Ask about each abandoned copy, newest first, until the user wants one back."""
        for kept_at, claim in sorted(_abandoned(), key=lambda found: found[0], reverse=True):
            origin = claim.copy.origin()
            what = f"“{origin.path.stem}”" if origin else "a new project"
            question = (
                f"kitgui did not close properly, and has kept unsaved work on {what} "
                f"from {kept_at:%d %B %Y, %H:%M}.\n\nDo you want it back?"
            )
            answer = dialogs.ask(parent, question, (RECOVER, DISCARD, LATER))
            if answer == RECOVER:
                return claim
            if answer == DISCARD:
                claim.copy.discard()
        return None

    def adopt(self, claim: LockedCopy) -> None:
        """Go on with a recovered copy, so that the work is on disk at every moment."""
        self.close()
        self._own = claim


def _unlocked(folder: Path) -> LockedCopy:
    lock = QLockFile(f"{folder}.lock")
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return LockedCopy(RecoveryCopy(folder), lock)


def _take(lock: QLockFile) -> bool:
    """A power cut or a full disk leaves a lock that names no process, and so never goes stale.

    Qt does not remove one that a live process holds open.
    """
    if lock.tryLock(0):
        return True
    try:
        process, *rest = Path(lock.fileName()).read_bytes().splitlines() or [b""]
    except OSError:
        return False
    names_a_process = process.isdigit() and bool(rest)
    return not names_a_process and lock.removeStaleLockFile() and lock.tryLock(0)


def _abandoned() -> Iterator[tuple[datetime, LockedCopy]]:
    """A claim lapses when it is dropped."""
    for name in {path.stem for path in recovery_folder().glob("*")}:
        claim = _unlocked(recovery_folder() / name)
        if _take(claim.lock):
            if kept_at := claim.copy.kept_at():
                yield kept_at, claim
            else:
                claim.copy.discard()
