"""The projects that were last opened or saved."""

from pathlib import Path

from PySide6.QtCore import QSettings

_KEY = "recent/projects"
_MOST = 8


def recent_projects() -> list[Path]:
    """Newest first. Nothing is looked up: a shared drive that is away takes long to answer."""
    return [Path(name) for name in str(QSettings().value(_KEY, "")).split("\n") if name]


def remember_project(path: Path) -> None:
    _store([path, *(other for other in recent_projects() if other != path)])


def forget_project(path: Path) -> None:
    _store([other for other in recent_projects() if other != path])


def _store(paths: list[Path]) -> None:
    QSettings().setValue(_KEY, "\n".join(map(str, paths[:_MOST])))
