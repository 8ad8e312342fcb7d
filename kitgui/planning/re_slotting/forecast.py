"""The saving over the coming weeks: by re-slotting, with a few moves a job, or by a move list."""

import random
from collections.abc import Callable, Sequence
from dataclasses import replace

from kitgui.model.errors import InputError
from kitgui.model.faults import refuse, scenario_faults
from kitgui.model.moves import count_moves, standing_of
from kitgui.model.open_list import open_list
from kitgui.model.outcome import days_of
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.forecast import CHANGE_SECONDS, Forecast, Way
from kitgui.model.re_slotting.job_moves import JobMoves
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.moves.choosing import list_within
from kitgui.planning.moves.sequencer import MoveSequencer
from kitgui.planning.re_slotting.job_reels import after_moves, full_kits
from kitgui.planning.re_slotting.params import QUICK
from kitgui.planning.re_slotting.search import re_slot
from kitgui.planning.re_slotting.sheets import waiting_reels

_USUAL_EXTRA_MOVES = 2
_WEEKS, _FEWEST_JOBS, _MOST_JOBS = 8, 20, 120
_MOST_PUT_BACKS = 8_000  # reels; some seconds of search
_POINTS = 8
_LISTED_MOVES, _LIST_ITERATIONS = 200, 40


def forecast(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[Forecast], object] = lambda found: None,
) -> Forecast:
    """The jobs that wait are followed by others, drawn by their builds.

    The move list is what is left of the open one, or else the best 200 moves. `report` gets the
    forecast as it grows. Raises InputError for a scenario that cannot be planned.
    """
    if not scenario.today:
        raise InputError("A forecast needs today's locations: import them first.")
    refuse(scenario_faults(scenario))
    boards = scenario.picked.kits
    builds = [board.builds for board in boards]
    weeks_a_period = days_of(scenario.settings.labour.period) / 7
    jobs_a_week = sum(builds) / weeks_a_period
    reels_a_job = sum(board.builds * len(board.parts) for board in boards) / sum(builds)
    most = min(_WEEKS * jobs_a_week, _MOST_JOBS, _MOST_PUT_BACKS / reels_a_job)
    count = max(_FEWEST_JOBS, round(most))
    known = list(waiting_reels(scenario).values())[:count]
    extra_moves = scenario.schedule.extra_moves or _USUAL_EXTRA_MOVES
    drawn = random.Random(1).choices(boards, builds, k=count - len(known))
    start = after_moves(scenario.held_today, [job.fixed for job in known if job.fixed])
    jobs = [*known, *full_kits(start, drawn)]
    found = Forecast(count, len(known), count / jobs_a_week, weeks_a_period, extra_moves)

    def re_slotted(most_extra: int) -> Way:
        return _way(scenario, re_slot(scenario, jobs, most_extra, stopped, QUICK), found.weeks)

    for name, way in (
        ("without_moves", lambda: re_slotted(0)),
        ("with_extra_moves", lambda: re_slotted(extra_moves)),
        ("by_move_list", lambda: _by_move_list(scenario, found.weeks, stopped)),
    ):
        grown = replace(found, **{name: way()})  # type: ignore[arg-type, no-untyped-call]
        if stopped():
            break
        report(found := grown)
    return found


def _way(scenario: Scenario, moves: Sequence[JobMoves], weeks: float) -> Way:
    """An extra move lies on a walk that is made anyway, so only its handling counts."""
    kittings, done, layout = [], 0, scenario.held_today
    for point in range(_POINTS + 1):
        jobs = len(moves) * point // _POINTS
        layout, done = after_moves(layout, moves[done:jobs]), jobs
        kittings.append((weeks * jobs / len(moves), kitting_with(scenario, layout)))
    changes, extra = sum(len(job.returned) for job in moves), sum(len(job.extra) for job in moves)
    seconds = changes * CHANGE_SECONDS + extra * scenario.settings.labour.seconds_per_move
    return Way(tuple(kittings), changes, extra, seconds / 3600)


def _by_move_list(scenario: Scenario, weeks: float, stopped: Callable[[], bool]) -> Way:
    """It is taken to be carried out at once."""
    today: Layout = scenario.held_today
    batches = open_list(scenario)
    if not count_moves(batches):
        quick = replace(scenario.settings, iterations=_LIST_ITERATIONS)
        batches = list_within(replace(scenario, settings=quick), _LISTED_MOVES, stopped=stopped)
    standing = standing_of(scenario.floor, scenario.today or {}, batches)
    left = [batch for batch, done in zip(batches, standing.done, strict=True) if not done]
    left = [batch for batch in left if not batch[0].is_put_away]
    before = kitting_with(scenario, today)
    after = kitting_with(scenario, {part: standing.end.get(part, ()) for part in today})
    hours = sum(map(MoveSequencer(scenario).hours, left))
    return Way(((0.0, before), (0.0, after), (weeks, after)), 0, count_moves(left), hours)
