"""From files, folders and pasted text to tables that are ready to be read."""

import gc
import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from natsort import natsorted, ns

from kitgui.files.importing.finding import find_tables
from kitgui.files.importing.recipes import Recipes
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text.vocabulary import is_one_of, says
from kitgui.files.tables import read_sheets
from kitgui.files.tables.delimited import read_delimited
from kitgui.model.demand import clean_text, name_key
from kitgui.model.errors import InputError

MOST_FILES = 10_000
ENDINGS = (
    *(".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".fods", ".csv", ".tsv", ".tab", ".txt", ".bom"),
    *(".htm", ".html", ".mht", ".mhtml", ".xml"),
)
PASTED = Path("Pasted table")


@dataclass(frozen=True)
class Loaded:
    """The tables of one import."""

    tables: tuple[FoundTable, ...]
    failures: dict[Path, str]  # the files that could not be opened, with the message


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes many objects and no cycles; searching them takes a fifth of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@collector_paused()
def load(
    paths: Sequence[Path],
    recipes: Recipes | None = None,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[tuple[int, int, Path]], object] = lambda progress: None,
) -> Loaded:
    """`report` gets how many files are done, how many there are, and the next one."""
    failures: dict[Path, str] = {}
    files = _files(paths, stopped, failures)
    tables: list[FoundTable] = []
    for done, path in enumerate(files):
        if stopped():
            break
        report((done, len(files), path))
        try:
            tables += find_tables(path, read_sheets(path), recipes or {})
        except InputError as error:
            failures[path] = str(error)
    if not tables and not stopped():
        raise InputError(" ".join(list(failures.values())[:3]))
    return Loaded(named(tables), failures)


def load_text(text: str, recipes: Recipes | None = None) -> Loaded:
    try:
        tables = find_tables(PASTED, [read_delimited(text)], recipes or {})
    except InputError as error:
        raise InputError(f"The pasted table {error}") from error
    if not tables:
        raise InputError("There is no table to paste. Copy the cells in Excel, with their header.")
    return Loaded(named(tables), {})


def _files(
    paths: Sequence[Path], stopped: Callable[[], bool], failures: dict[Path, str]
) -> list[Path]:
    files: dict[str, Path] = {}
    for path in paths:
        is_folder = os.path.isdir(path)  # noqa: PTH112 (Path.is_dir may raise)
        for file in _in_folder(path, stopped, failures) if is_folder else [path]:
            if not file.name.startswith(("~$", ".~lock.")):
                files.setdefault(os.path.normcase(os.path.normpath(file.absolute())), file)
    if len(files) > MOST_FILES:
        raise InputError(f"There are more files than the limit of {MOST_FILES:,} for one import.")
    if not files and not failures and not stopped():
        names = ", ".join(map(str, paths))
        raise InputError(f"{names}: no workbook or CSV file was found, other than lock files.")
    return list(files.values())


def _in_folder(folder: Path, stopped: Callable[[], bool], failures: dict[Path, str]) -> list[Path]:
    def fail(error: OSError) -> None:
        name = error.filename
        failures[Path(name)] = f"The folder {name} cannot be read: {error.strerror}."

    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=fail):
        if stopped() or len(found) > MOST_FILES:
            break
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        found += [Path(parent, n) for n in names if n.lower().endswith(ENDINGS) and n[0] != "."]
    return natsorted(found, key=str, alg=ns.IGNORECASE)


def named(tables: Sequence[FoundTable]) -> tuple[FoundTable, ...]:
    """A board is named after its file or, in a workbook of several, after its sheet."""
    sheets: dict[Path, set[str]] = defaultdict(set)
    for table in filter(_needs_name, tables):
        sheets[table.source.path].add(table.source.sheet.name)
    choices = [_names(table, sheets[table.source.path]) for table in tables]
    owners: dict[str, set[Path]] = defaultdict(set)
    for table, names in zip(tables, choices, strict=True):
        for name in names if _needs_name(table) else ():
            owners[name_key(name)].add(table.source.path)
    free = (next((n for n in own if len(owners[name_key(n)]) < 2), own[-1]) for own in choices)
    return tuple(replace(t, board=clean_text(name)) for t, name in zip(tables, free, strict=True))


def _needs_name(table: FoundTable) -> bool:
    return table.kind is TableKind.BOM and not table.has(Role.BOARD, Role.VARIANT)


def _names(table: FoundTable, bom_sheets: set[str]) -> list[str]:
    """From the shortest to one that no other file can have."""
    path, sheet = table.source.path, table.source.sheet.name
    files = [path.stem, f"{path.absolute().parent.name} {path.stem}", path.name, str(path)]
    if bom_sheets <= {sheet} or all(map(is_one_of("section sheet"), bom_sheets | {sheet})):
        return files
    return [sheet] * (not says("default sheet", sheet)) + [f"{file} {sheet}" for file in files]
