"""Putting the record right about the reels that are on the lines, and renaming a line."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

from kitgui.model.errors import InputError
from kitgui.model.job_sheet import Handling, Sheet, SheetRow
from kitgui.model.jobs.edits import with_jobs
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, line_name
from kitgui.model.stock import StockReel
from kitgui.model.stock_edits import with_stock
from kitgui.model.stock_views import taken_off_line

_Value = TypeVar("_Value")


def reels_out(scenario: Scenario) -> list[StockReel]:
    """Line after line, by part."""
    stock, lines = scenario.stock, scenario.schedule.lines
    parts = [(line, part) for line in lines for part in sorted(stock.out.get(line, ()))]
    return [reel for line, part in parts for reel in stock.reels[part] if reel.line == line]


def with_run_out(scenario: Scenario, reels: Iterable[StockReel]) -> Scenario:
    """A record with no quantities gets none by this, or all its other parts would seem unknown."""

    def emptied(reel: StockReel) -> StockReel | None:
        if scenario.stock.has_quantities:
            return reel._replace(line=None, quantity=0.0)
        return reel._replace(line=None, hold="ran out") if reel.location or reel.id else None

    return _with_each(scenario, reels, emptied)


def with_gone_back(scenario: Scenario, reels: Iterable[StockReel]) -> Scenario:
    return _with_each(scenario, reels, taken_off_line)


def with_moved_across(scenario: Scenario, reels: Iterable[StockReel], line: str) -> Scenario:
    return _with_each(scenario, reels, lambda reel: reel._replace(line=line))


def without_lines(scenario: Scenario, lines: Collection[str]) -> Scenario:
    """Their jobs are given other lines. Raises InputError while one has reels."""
    schedule = scenario.schedule
    for line in lines:
        if schedule.out.get(line) or any(
            job.is_picked and job.line == line for job in schedule.jobs
        ):
            raise InputError(
                f"Reels are still out on {line_name(line)}. Finish its jobs, and say under "
                "“Out now” where its reels went."
            )
    jobs = (
        replace(job, line="", edited=job.edited - {"line"}) if job.line in lines else job
        for job in schedule.jobs
    )
    return replace(scenario, schedule=with_jobs(schedule, jobs))


def with_lines_renamed(scenario: Scenario, names: Mapping[str, str]) -> Scenario:
    """In jobs, sheets, settings and the record of reels."""
    schedule = scenario.schedule

    def new(line: str) -> str:
        return names.get(line, line)

    def keyed(values: Mapping[str, _Value]) -> dict[str, _Value]:
        return {new(line): value for line, value in values.items()}

    def rows(own: Iterable[SheetRow]) -> tuple[SheetRow, ...]:
        crossing = Handling.TAKE_ACROSS, Handling.SPLIT, Handling.LEAVE
        return tuple(r._replace(line=new(r.line)) if r.handling in crossing else r for r in own)

    def sheet(own: Sheet) -> Sheet:
        return replace(own, line=new(own.line), kit=rows(own.kit), afterwards=rows(own.afterwards))

    def job(own: Job) -> Job:
        return replace(own, line=new(own.line), sheet=own.sheet and sheet(own.sheet))

    schedule = replace(
        schedule,
        jobs=tuple(map(job, schedule.jobs)),
        capacities=keyed(schedule.capacities),
        line_hours=keyed(schedule.line_hours),
        named_lines=tuple(map(new, schedule.named_lines)),
        ahead=frozenset(map(new, schedule.ahead)),
        board_lines={b: frozenset(map(new, own)) for b, own in schedule.board_lines.items()},
    )
    return _with_each(
        replace(scenario, schedule=schedule),
        [reel for reel in reels_out(scenario) if reel.line in names],
        lambda reel: reel._replace(line=new(reel.line or "")),
    )


def _with_each(
    scenario: Scenario,
    reels: Iterable[StockReel],
    corrected: Callable[[StockReel], StockReel | None],
) -> Scenario:
    chosen = Counter(reels)  # reels with no ID can be just alike

    def each(own: Iterable[StockReel]) -> Iterator[StockReel]:
        for reel in own:
            chosen[reel] -= 1
            if now := corrected(reel) if chosen[reel] >= 0 else reel:
                yield now

    stock, parts = scenario.stock, {reel.part for reel in chosen}
    return with_stock(scenario, stock.with_parts({p: each(stock.reels[p]) for p in parts}))
