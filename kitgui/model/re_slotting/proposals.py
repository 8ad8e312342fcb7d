"""The new slots that a search has proposed for the jobs, and those that their sheets give."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from kitgui.model.floor import Slot
from kitgui.model.job_sheet import Handling, Sheet, rows_with
from kitgui.model.jobs.edits import change_jobs
from kitgui.model.jobs.plan import JobsContext, JobsPlan
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.job_moves import JobMoves
from kitgui.model.reels import ReelMove
from kitgui.model.schedule import Job
from kitgui.model.words import counted


def with_re_slotting(scenario: Scenario, is_on: bool, extra_moves: int = 0) -> Scenario:
    """Sheets that are out stay as they are. The others wait for a search."""
    schedule = replace(scenario.schedule, re_slots=is_on, extra_moves=extra_moves)
    return without_proposals(replace(scenario, schedule=schedule))


def with_proposals(scenario: Scenario, moves: Mapping[int, JobMoves | None]) -> Scenario:
    jobs = scenario.schedule.jobs
    changed = {index: replace(jobs[index], new_slots=own) for index, own in moves.items()}
    return replace(scenario, schedule=change_jobs(scenario.schedule, changed))


def without_proposals(scenario: Scenario) -> Scenario:
    jobs = scenario.schedule.jobs
    return with_proposals(scenario, {i: None for i, job in enumerate(jobs) if not job.sheet})


def moves_on(sheet: Sheet) -> JobMoves:
    def moves(handling: Handling) -> tuple[ReelMove, ...]:
        rows = rows_with(sheet.afterwards, handling)
        return tuple(ReelMove(row.part, row.slots, row.target) for row in rows if row.changes_slot)

    return JobMoves(moves(Handling.PUT_BACK), moves(Handling.MOVE))


def needs_search(scenario: Scenario, plan: JobsPlan) -> bool:
    """A job whose sheet is not out yet is new, or has a proposal that no longer fits."""
    is_on = scenario.schedule.re_slots and bool(scenario.today)
    return is_on and any(
        not p.job.sheet and p.job.new_slots != moves_on(p.sheet) for p in plan.jobs
    )


def relied_on(context: JobsContext, plan: JobsPlan, printed: Collection[int]) -> dict[int, Job]:
    """The jobs before these that change slots. Their sheets now stand too, though not printed."""
    ends = [event.index for event in context.timeline.events if event.is_end]
    earlier = {*ends[: max((at for at, index in enumerate(ends) if index in printed), default=0)]}
    return {
        p.index: replace(p.job, sheet=p.sheet)
        for p in plan.jobs
        if p.index in earlier and not p.job.sheet and moves_on(p.sheet).all
    }


def slots_on_sheets(scenario: Scenario) -> set[Slot]:
    """Those that a sheet which is out sends a reel to."""
    sheets = (job.sheet for job in scenario.schedule.jobs if job.sheet and job.has_work)
    return {slot for sheet in sheets for move in moves_on(sheet).all for slot in move.target}


def new_slots_text(plan: JobsPlan) -> str:
    moves = [moves_on(planned.sheet) for planned in plan.jobs]
    returned, extra = sum(len(m.returned) for m in moves), sum(len(m.extra) for m in moves)
    if not returned + extra:
        return "No reel gains enough from a new slot."
    more = f", with {counted(extra, 'extra move')}" if extra else ""
    return f"{counted(returned, 'reel goes', 'reels go')} back to a new slot{more}."
