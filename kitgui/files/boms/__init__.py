"""Boards and parts from BOM files as plants have them. `importing` does the work."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.importing.choices import Choices, as_warnings
from kitgui.files.importing.cross_check import cross_checked
from kitgui.files.importing.kinds import KINDS
from kitgui.files.importing.notes import Note, folded
from kitgui.files.importing.reading import read_tables
from kitgui.files.importing.schedules.orders import Counting
from kitgui.files.importing.sources import load
from kitgui.files.importing.summary import TableRead
from kitgui.files.importing.table import TableKind
from kitgui.model.dates import period_of
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job
from kitgui.model.words import some_of


@dataclass(frozen=True)
class Imported:
    """What BOM files hold."""

    demand: Demand
    warnings: list[str]
    jobs: tuple[Job, ...] = ()  # the dated work orders
    read: Sequence[TableRead] = ()
    period: str = ""  # of the builds, such as "year"; empty if the files do not say


def read_boms(
    paths: Sequence[Path],
    counting: Counting | None = None,
    choices: Choices | None = None,
    *,
    floor: Floor | None = None,
) -> Imported:
    """Raises InputError for a named file that is of no use. One in a folder gets a warning."""
    scenario, choices = Scenario("", floor or Floor(0, 0)), choices or Choices()
    loaded = choices.applied(cross_checked(load(paths, choices.recipes), scenario))
    used = {
        t.source.path
        for t in loaded.tables
        if t.kind is not TableKind.SKIPPED or t.alternative or t.chosen
    }
    for path in paths:
        if path in loaded.failures:
            raise InputError(loaded.failures[path])
        reasons = [table.reason for table in loaded.tables if table.source.path == path]
        if reasons and path not in used:
            raise InputError(f"{path} cannot be imported: {reasons[0]}.")
    reading = read_tables(loaded, scenario, counting, with_jobs=False)
    if not reading.scenario.demand.boards:
        names = some_of(map(str, paths))
        kinds = [table.kind for table in loaded.tables if table.kind is not TableKind.SKIPPED]
        if kinds and {*kinds}.isdisjoint((TableKind.BOM, TableKind.PICKS)):
            raise InputError(
                f"{names}: no BOM was found, only {KINDS[kinds[0]].NAME}. "
                "Give the BOMs too or, if this is one, --read-as bom."
            )
        raise InputError(f"{names}: no board with parts was found.{first_cause(reading.notes)}")
    days = reading.period_days and ((counting and counting.period_days) or reading.period_days)
    demand, warnings = reading.scenario.demand, as_warnings(reading.notes)
    return Imported(demand, warnings, reading.update.jobs, reading.read, period_of(days))


def first_cause(notes: Sequence[Note]) -> str:
    causes = [note for note in folded(notes) if note.verdict.leaves_out or note.column >= 0]
    return f" {min(causes, key=lambda note: note.row < 0)}" if causes else ""
