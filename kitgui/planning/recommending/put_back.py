"""The lever of sending reels back to better slots after their jobs."""

import random
from collections.abc import Callable
from dataclasses import replace

from kitgui.model.outcome import days_of
from kitgui.model.plan_edits import new_plan
from kitgui.model.re_slotting.forecast import CHANGE_SECONDS
from kitgui.model.recommendations import Lever
from kitgui.model.words import counted
from kitgui.planning.moves.put_away import place_new_parts
from kitgui.planning.re_slotting.job_reels import after_moves, full_kits
from kitgui.planning.re_slotting.params import QUICK
from kitgui.planning.re_slotting.search import re_slot
from kitgui.planning.recommending.trial import NothingToGain, Situation, Trial, needs_today

_JOBS = 60  # most of the saving has come by then


def re_slotted(extra_moves: int, now: Situation, stopped: Callable[[], bool]) -> Trial:
    """Only the reels on a job's list go back, so those that stay out keep their slots."""
    needs_today(now)
    scenario, labour = now.scenario, now.scenario.settings.labour
    lists, today = scenario.picked.kits, scenario.held_today
    builds = [own.builds for own in lists]
    drawn = random.Random(1).choices(lists, builds, k=_JOBS)
    moves = re_slot(scenario, full_kits(today, drawn), extra_moves, stopped, QUICK)
    changes, extra = sum(len(job.returned) for job in moves), sum(len(job.extra) for job in moves)
    if not changes + extra:
        raise NothingToGain("No reel that goes back would find a better slot.")
    layout = after_moves(today, moves)
    switched_on = replace(scenario.schedule, re_slots=True, extra_moves=extra_moves)
    weeks = max(1, round(_JOBS / sum(builds) * days_of(labour.period) / 7))
    return Trial(
        Lever.RE_SLOTTING + (f", with {extra_moves} extra moves a job" if extra else ""),
        now.with_reels_at(layout),
        replace(
            scenario,
            plan=new_plan(scenario, place_new_parts(scenario, layout)),
            schedule=switched_on,
        ),
        (changes * CHANGE_SECONDS + extra * labour.seconds_per_move) / 3600,
        f"The saving grows to that over {counted(weeks, 'week')}, as the job sheets send "
        f"{counted(changes, 'reel')} back to a better slot. The work is to post their new places"
        + (f", and {counted(extra, 'move')}." if extra else "."),
    )
