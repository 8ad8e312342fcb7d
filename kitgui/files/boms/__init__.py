"""Boards and parts from BOM files as plants have them.

`sources` opens files, `finding` and `columns` guess how each table is laid out, and `reading`
turns the tables into an update of a scenario. The window lets users correct the guesses in between.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.boms.builds import Counting
from kitgui.files.boms.notes import Note, Verdict
from kitgui.files.boms.reading import read_tables
from kitgui.files.boms.sources import load
from kitgui.files.boms.table import Kind
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.project import Scenario
from kitgui.model.words import some_of


@dataclass(frozen=True)
class Imported:
    demand: Demand
    warnings: list[str]


def read_boms(paths: Sequence[Path], counting: Counting | None = None) -> Imported:
    """Raises InputError for a named file that is of no use. One in a folder gets a warning."""
    loaded = load(paths)
    used = {table.source.path for table in loaded.tables if table.kind is not Kind.SKIPPED}
    for path in paths:
        if path in loaded.failures:
            raise InputError(loaded.failures[path])
        reasons = [table.reason for table in loaded.tables if table.source.path == path]
        if reasons and path not in used:
            raise InputError(f"{path} cannot be imported: {reasons[0]}.")
    reading = read_tables(loaded, Scenario("", Floor(0, 0)), counting)
    if not reading.scenario.demand.boards:
        names = some_of(map(str, paths))
        if all(table.kind is not Kind.BOM for table in loaded.tables) and used:
            raise InputError(f"{names}: no BOM was found. A BOM needs a column of part numbers.")
        raise InputError(f"{names}: no board with parts was found.{first_cause(reading.notes)}")
    return Imported(reading.scenario.demand, [str(note) for note in reading.notes])


def first_cause(notes: Sequence[Note]) -> str:
    return next((f" {note}" for note in notes if note.verdict is Verdict.LEFT_OUT), "")
