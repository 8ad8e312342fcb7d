"""From tables to what they add to a scenario."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain

from kitgui.files.importing.bom.doubts import doubt_encoding
from kitgui.files.importing.columns.unused import UnusedColumns
from kitgui.files.importing.evidence import Evidence
from kitgui.files.importing.gathered import Gathered, Result
from kitgui.files.importing.kinds import KINDS, lack_of
from kitgui.files.importing.notes import Note, Noter, Verdict
from kitgui.files.importing.schedules.orders import Counting, date_span
from kitgui.files.importing.sources import Loaded, collector_paused
from kitgui.files.importing.summary import Question, TableRead
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.model.demand import Board, name_key
from kitgui.model.demand_edits import Update, updated
from kitgui.model.part_notes import boards_as_parts, lookalikes, milli_and_mega
from kitgui.model.project import Scenario
from kitgui.model.stock import stock_of
from kitgui.model.stock_notes import conflicts, inferences
from kitgui.model.words import counted, some_of


@dataclass(frozen=True)
class Reading:
    """What an import would do, and what it has to say."""

    update: Update
    scenario: Scenario  # with the update in it
    notes: tuple[Note, ...]
    read: tuple[TableRead, ...]
    order_dates: tuple[date, date] | None  # of a work-order history
    period_days: float  # that the files count builds over; 0 if they do not say


@collector_paused()
def read_tables(
    loaded: Loaded,
    scenario: Scenario,
    counting: Counting | None = None,
    *,
    whole_layout: bool = False,
    stopped: Callable[[], bool] = lambda: False,
    infer: bool = True,
    with_jobs: bool = True,
) -> Reading:
    """With `whole_layout`, the locations that are read replace today's layout.

    With `infer`, the notes say what kitgui makes of that layout.
    Without `with_jobs`, the jobs are only in the update, which spares matching them.
    """
    gathered = Gathered(scenario, counting or Counting())
    evidence = Evidence(loaded.tables, scenario)
    notes, read = gathered.notes, []
    notes += [Note(Verdict.ERROR, message) for message in loaded.failures.values()]
    for table in (table for table in loaded.tables if not stopped()):
        result, question = _read(table, gathered), None
        if table.alternative:
            other = _read(table.as_alternative(), Gathered(scenario, Counting()))
            question = Question.between(table.alternative.cause, result, other)
            notes += [question.note(table)] * (not table.chosen)
        if result != Result() and not table.is_settled:
            UnusedColumns(table, evidence.about(table), result.taken).name(Noter(table, notes))
        read.append(TableRead(table, result._replace(taken=()), question))
    update = _update(gathered, whole_layout)
    after = updated(scenario, update if with_jobs else replace(update, jobs=()))
    notes += [Note(Verdict.DOUBT, text) for text in _doubts(gathered, update, after)]
    if update.today and after.today:
        gathered.reels.review(after, notes)
    if infer and update.today:
        notes += [Note(Verdict.DOUBT, text) for text in conflicts(after)]
        notes += [Note(Verdict.REMARK, text) for text in inferences(after)]
    span = date_span(gathered.builds.orders)
    return Reading(update, after, tuple(notes), tuple(read), span, gathered.builds.days)


def _read(table: FoundTable, gathered: Gathered) -> Result:
    noter = Noter(table, gathered.notes)
    if table.kind is TableKind.SKIPPED or lack_of(table):
        whole = table.end == len(table.source.sheet.rows) and table.source.sheet.name
        cause = lack_of(table) or table.why_skipped
        noter.left_out(f"the {'sheet' if whole else 'table'}, as {cause}.")
        return Result()
    doubt_encoding(table, noter)
    return KINDS[table.kind].read(table, noter, gathered)


def _update(gathered: Gathered, whole_layout: bool) -> Update:
    demand, own = gathered.scenario.demand, gathered.builds.own
    for order in gathered.builds.orders:
        picked = order.table.kind is TableKind.PICKS
        if picked and order.day and not gathered.builds.counting.takes(order.day):
            gathered.boards.pop(name_key(order.board), None)
    boards = tuple(
        Board(board.name, board.lines, own[key]) if key in own else board
        for key, (_, board) in gathered.boards.items()
    )
    builds, jobs = gathered.builds.finish([board.name for board in (*boards, *demand.boards)])
    widths = {name_key(name): part.slots for name, part in demand.wide_parts.items()}
    widths |= {name_key(name): own.slots for name, own in gathered.details.items() if own.slots}
    reels = gathered.reels.reels(widths, gathered.notes)
    layout, described = stock_of(reels).layout or None, gathered.descriptions
    update = Update(boards, builds, described, gathered.details, layout, whole_layout, jobs)
    return update if all(r.is_plain and r.slots for r in reels) else replace(update, reels=reels)


def _doubts(gathered: Gathered, update: Update, after: Scenario) -> Iterator[str]:
    boards = [board for board in after.demand.boards if name_key(board.name) in gathered.boards]
    if flagged := [board.name for board in boards if not board.builds_known]:
        reason = f"No builds are given for {counted(len(flagged), 'board')}, so 1 is assumed"
        yield f"{reason}: {some_of(flagged, 5)}."
    moist = (part for part in after.demand.part_list.values() if part.needs_dry and update.details)
    if after.floor.racks and (waiting := [p.number for p in moist if not p.has_own_class]):
        reason = f"{some_of(waiting)} must stay dry, but no rack has a dry class with room for all."
        yield f"{reason} They take that class as soon as there is one."
    yield from lookalikes(after.stored_parts, chain(*(b.parts for b in boards), update.today or ()))
    if update.boards:
        spellings = (board.parts for board in update.boards)
        yield from milli_and_mega(chain(gathered.scenario.stored_parts, *spellings))
        yield from boards_as_parts(after.demand)
