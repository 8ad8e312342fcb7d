"""The coming jobs, from a table of work orders in any shape."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.boms.amounts import Dates
from kitgui.files.boms.sources import Loaded, load, load_text
from kitgui.files.boms.table import Role, Table
from kitgui.files.boms.titles import meaning
from kitgui.model.demand import Demand, clean_text, name_key
from kitgui.model.errors import InputError
from kitgui.model.schedule import Job


@dataclass(frozen=True)
class FoundJobs:
    """Every row's job in the table's order, with unknown boards and repeated jobs kept."""

    jobs: tuple[Job, ...]
    places: tuple[str, ...]  # one for each job, such as "week.xlsx, row 7"
    warnings: list[str]


def read_jobs(paths: Sequence[Path], demand: Demand) -> FoundJobs:
    """Raises InputError."""
    return _jobs(load(paths), demand)


def read_pasted_jobs(text: str, demand: Demand) -> FoundJobs:
    """Raises InputError."""
    return _jobs(load_text(text), demand)


def _jobs(loaded: Loaded, demand: Demand) -> FoundJobs:
    if loaded.failures:
        raise InputError(next(iter(loaded.failures.values())))
    boards = {name_key(name): name for name in demand.board_by_name}
    jobs: list[Job] = []
    places = []
    for table in loaded.tables:
        hits = [sum(name_key(c) in boards for c in table.cells(n)) for n in range(len(table.roles))]
        board = hits.index(max(hits)) if any(hits) else table.at.board
        name = next((n for n, t in enumerate(table.titles) if meaning(t) is Role.ORDER), -1)
        day = next((n for n, t in enumerate(table.titles) if meaning(t) is Role.DATE), -1)
        day, line = max(day, _titled(table, "day|tag|jour")), _titled(table, "line|linie|ligne")
        dates = Dates(table.cells(day))
        for index, row in table.rows() if board >= 0 else ():
            written = clean_text(row[board])
            jobs.append(
                Job(
                    clean_text(row[name]) or f"Job {len(jobs) + 1}",
                    boards.get(name_key(written), written),
                    str(dates.read(row[day]) or clean_text(row[day])),
                    clean_text(row[line]),
                )
            )
            places.append(f"{table.source.path.name}, row {index + 1}")
    if not jobs:
        raise InputError(f"{loaded.tables[0].source.path}: no column with boards was found.")
    return FoundJobs(tuple(jobs), tuple(places), [])


def _titled(table: Table, pattern: str) -> int:
    return next((n for n, t in enumerate(table.titles) if re.fullmatch(pattern, t.lower())), -1)
