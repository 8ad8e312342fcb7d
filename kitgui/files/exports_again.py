"""Finding this morning's export, given the one that was read before."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from kitgui.model.project import ImportedFile, ImportPurpose

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_WEEKDAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?"
_GAP = r"[-_. t]?"
_CLOCK = rf"(?:{_GAP}\d\d{_GAP}\d\d(?:{_GAP}\d\d)?)?"
_EDITION = re.compile(
    rf"(?<!\d)20\d\d{_GAP}(?:0[1-9]|1[012])(?:{_GAP}[0-3]\d{_CLOCK})?(?!\d)"
    rf"|(?<!\d)\d\d?[-_. ]\d\d?[-_. ](?:20)?\d\d{_CLOCK}(?!\d)"
    rf"|(?:\d\d?{_GAP})?(?<![a-z])(?:{_MONTH}|{_WEEKDAY})(?![a-z])(?:{_GAP}\d+)*"
    rf"|(?<![a-z])(?:week|[ck]?w|wk){_GAP}\d\d?(?!\d)|\(\d+\)"
)


def newest_exports(files: Sequence[ImportedFile]) -> list[ImportedFile]:
    """Each file gives way to the newest in its folder whose name differs only by a date.

    Files that were read together, such as a month's daily ones, each stand for themselves.
    """
    series = Counter(_series(Path(file.path), file.purpose) for file in files)
    return [
        replace(file, path=str(_newest(file)))
        if series[_series(Path(file.path), file.purpose)] == 1
        else file
        for file in files
    ]


def with_files_read(
    known: Sequence[ImportedFile], read: Sequence[ImportedFile]
) -> tuple[ImportedFile, ...]:
    """A stock list or a list of jobs takes the place of the last. So does a file's next edition."""
    whole = {file.purpose for file in read} - {ImportPurpose.BOMS}
    series = {_series(Path(file.path), file.purpose) for file in read}
    kept = (
        file
        for file in known
        if file.purpose not in whole and _series(Path(file.path), file.purpose) not in series
    )
    return (*kept, *read)


def _series(path: Path, purpose: ImportPurpose) -> tuple[Path, str, str]:
    """The number in the name of a BOM is its board's, and so tells two files apart."""
    name = _EDITION.sub("", path.stem.casefold())
    if purpose is not ImportPurpose.BOMS:
        name = re.sub(r"\d", "", name)
    return path.parent, re.sub(r"[-_. ]", "", name), path.suffix.casefold()


def _newest(file: ImportedFile) -> Path:
    path = Path(file.path)
    with suppress(OSError, ValueError):  # reading the file itself then names the cause
        series = _series(path, file.purpose)
        alike = [at for at in path.parent.iterdir() if _series(at, file.purpose) == series]
        return max(alike, key=lambda at: (at.stat().st_mtime, at.name))
    return path
