"""Boards and parts from BOM files as plants have them. `read_boms` shows the whole way:

1. `sources.load` opens the files and finds their tables, each with a first guess.
2. `guessing.weighing.weighed` guesses again with what the other tables and the project know. Where
   two readings are close, a table keeps the second as its rival.
3. Users correct the guesses: in the preview, where `questions` words each rival, or by `choices`.
4. `reading.read_tables` turns the tables into an update of a scenario, with `notes`.

`table` holds what passes between these steps. `titles`, `cells`, `amounts`, `periods` and
`location_codes` say what a single text means.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.boms.builds import Counting
from kitgui.files.boms.choices import Choices, as_warnings
from kitgui.files.boms.guessing.weighing import weighed
from kitgui.files.boms.notes import Note, folded
from kitgui.files.boms.reading import read_tables
from kitgui.files.boms.sources import load
from kitgui.files.boms.table import TableKind
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job
from kitgui.model.words import some_of

_NO_BOMS = {
    TableKind.BUILDS: "a schedule of builds",
    TableKind.HISTORY: "a schedule of work orders",
    TableKind.PARTS: "a list of parts or their locations",
}


@dataclass(frozen=True)
class Imported:
    """What BOM files hold."""

    demand: Demand
    warnings: list[str]
    jobs: tuple[Job, ...] = ()  # the dated work orders


def read_boms(
    paths: Sequence[Path], counting: Counting | None = None, choices: Choices | None = None
) -> Imported:
    """Raises InputError for a named file that is of no use. One in a folder gets a warning."""
    scenario, choices = Scenario("", Floor(0, 0)), choices or Choices()
    loaded = choices.applied(weighed(load(paths, choices.recipes), scenario))
    used = {
        t.source.path
        for t in loaded.tables
        if t.kind is not TableKind.SKIPPED or t.rival or t.chosen
    }
    for path in paths:
        if path in loaded.failures:
            raise InputError(loaded.failures[path])
        reasons = [table.reason for table in loaded.tables if table.source.path == path]
        if reasons and path not in used:
            raise InputError(f"{path} cannot be imported: {reasons[0]}.")
    reading = read_tables(loaded, scenario, counting)
    if not reading.scenario.demand.boards:
        names = some_of(map(str, paths))
        kinds = [table.kind for table in loaded.tables if table.kind is not TableKind.SKIPPED]
        if kinds and {*kinds} <= _NO_BOMS.keys():
            raise InputError(
                f"{names}: no BOM was found, only {_NO_BOMS[kinds[0]]}. "
                "Give the BOMs too or, if this is one, --read-as bom."
            )
        raise InputError(f"{names}: no board with parts was found.{first_cause(reading.notes)}")
    return Imported(reading.scenario.demand, as_warnings(reading.notes), reading.update.jobs)


def first_cause(notes: Sequence[Note]) -> str:
    return next((f" {note}" for note in folded(notes) if note.verdict.leaves_out), "")
