"""The levers that leave fewer reels to pick."""

from collections.abc import Callable
from dataclasses import replace

from kitgui.model.jobs.bound import least_picks
from kitgui.model.jobs.plan import JobsContext, plan_jobs
from kitgui.model.jobs.sample import sample_week
from kitgui.model.outcome import hours_a_period
from kitgui.model.recommendations import Lever, Recommendation, Verdict
from kitgui.model.schedule import DEFAULT_CAPACITY
from kitgui.model.words import counted
from kitgui.planning.jobs.search import order_jobs
from kitgui.planning.recommending.trial import LacksData, NothingToGain, Situation, Trial

_IMPORT_JOBS = "Import a list of the coming jobs on the Jobs tab, with each one's board and day."


def keeping_out(now: Situation, full_kit_hours: float) -> Recommendation:
    """Every other figure counts it already, so it is measured backwards, and comes first."""
    scenario, lever = now.scenario, Lever.KEEPING_OUT
    if scenario.keeping:
        saved = full_kit_hours - now.hours
        note = "Pick by the sheets of the Jobs tab. All other figures count on that."
        return Recommendation(lever, Verdict.WORTH_IT, lever, note, saved, saved, 0.0, scenario)
    likely = replace(scenario, schedule=replace(sample_week(scenario.demand), capacities={}))
    saved = full_kit_hours - replace(now, scenario=likely).hours
    note = (
        f"With room for {DEFAULT_CAPACITY} reels at the line, your builds suggest a saving of "
        f"{hours_a_period(saved, scenario.settings.labour)}. "
    )
    note += "Enter each line's room on the Jobs tab." if scenario.schedule.jobs else _IMPORT_JOBS
    return Recommendation(lever, Verdict.LACKS_DATA, lever, note)


def better_order(now: Situation, stopped: Callable[[], bool]) -> Trial:
    """The share of the picks that it saves on the jobs at hand is taken to hold in every week.

    A reel that two lines need at once counts as one more pick.
    """
    scenario, before = now.scenario, plan_jobs(now.scenario)
    if len(before.jobs) < 2:
        raise LacksData(_IMPORT_JOBS)
    budget = now.budget(stopped)
    schedule = order_jobs(scenario, budget.seconds, iterations=budget.iterations, stopped=stopped)
    ordered = replace(scenario, schedule=schedule)
    after = plan_jobs(ordered)
    old, new = before.picks + before.clashes, after.picks + after.clashes
    least = least_picks(JobsContext(scenario))
    bound = f"No order can get under {counted(least, 'pick')}."
    if new >= old:
        raise NothingToGain(f"None was found that beats your {counted(old, 'pick')}. {bound}")
    note = (
        f"Your {counted(len(before.jobs), 'job')} then need {counted(new, 'pick')} "
        f"in place of {old:,}, and each keeps its day. {bound}"
    )
    moved = {(j.name, j.line) for j in schedule.jobs} != {
        (j.name, j.line) for j in scenario.schedule.jobs
    }
    action = "Reorder the jobs, and choose their lines" if moved else Lever.JOB_ORDER
    share = now.share_of_picks * new / old
    return Trial(action, Situation(ordered, now.layout, share), ordered, note=note)
