"""Tries each lever alone, and then those that pay one on top of the other."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from kitgui.model.aspects import EVERYTHING, changed
from kitgui.model.errors import InputError
from kitgui.model.faults import demand_faults, floor_faults, refuse
from kitgui.model.project import Scenario
from kitgui.model.recommendations import Lever, Recommendation, Recommendations, Verdict
from kitgui.planning.base.assessment import Storage, assess, kitting_with
from kitgui.planning.recommending import jobs, pickers, put_back, reels, room
from kitgui.planning.recommending.trial import Attempt, LacksData, NothingToGain, Situation, Trial

# Of a lever's attempts, the one that gains most in its first year stands for it.
ATTEMPTS: Mapping[Lever, Sequence[Attempt]] = {
    Lever.ROUTES: [pickers.shortest_routes],
    Lever.CART: [pickers.larger_cart],
    Lever.JOB_ORDER: [jobs.better_order],
    Lever.START_POINT: [room.better_start],
    Lever.MOVES: [partial(reels.best_moves, 50), partial(reels.best_moves, 250)],
    Lever.RACKS: [partial(room.moved_racks, 3), partial(room.moved_racks, 10)],
    Lever.RE_SLOTTING: [partial(put_back.re_slotted, 0), partial(put_back.re_slotted, 2)],
    Lever.DEAD_STOCK: [reels.cleared_dead_stock],
}
_SHARE_TRYING_ALONE = 0.7  # of the time

_last: Recommendations | None = None


def recommend(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[Recommendations], object] = lambda found: None,
) -> Recommendations:
    """`report` gets it as it fills. Once `stopped`, it is unfinished. Raises InputError.

    The last answer is kept, so that the window and the paper give the same one.
    """
    global _last
    if (last := _last) and not changed(last.scenario, scenario, EVERYTHING):
        return last
    found = _Ranking(_situation_today(scenario), stopped, report).run()
    if not found.doing:
        _last = found
    return found


def _situation_today(scenario: Scenario) -> Situation:
    """Without today's layout it is the plan, or else the most picked nearest."""
    refuse(floor_faults(scenario.floor) or demand_faults(scenario.demand))
    layouts = assess(scenario).layouts
    for storage in (Storage.TODAY, Storage.PLAN, Storage.POPULARITY):
        if storage in layouts:
            return Situation(scenario, layouts[storage])
    raise InputError("The racks have too few slots for the parts. Add racks on the Floor tab.")


class _Ranking:
    """One run through the levers."""

    def __init__(
        self,
        today: Situation,
        stopped: Callable[[], bool],
        report: Callable[[Recommendations], object],
    ) -> None:
        self._today, self._stopped, self._report = today, stopped, report
        self._labour = today.scenario.settings.labour
        self._hours = kitting_with(today.scenario.with_full_kits(), today.layout).hours
        self._steps = {Lever.KEEPING_OUT: jobs.keeping_out(today, self._hours)}
        self._tried: dict[Lever, tuple[Attempt, Trial]] = {}

    def run(self) -> Recommendations:
        for count, lever in enumerate(ATTEMPTS):
            found = self._so_far(f"Trying: {lever}", _SHARE_TRYING_ALONE * count / len(ATTEMPTS))
            self._report(found)
            self._try_alone(lever)
            if self._stopped():
                return found
        now = self._today
        paying = [
            s for s in self._ranked() if s.verdict is Verdict.WORTH_IT and s.lever in self._tried
        ]
        for count, step in enumerate(paying):
            done = _SHARE_TRYING_ALONE + (1 - _SHARE_TRYING_ALONE) * count / len(paying)
            self._report(found := self._so_far("Trying the best steps together", done))
            now = self._try_after(now, step)
            if self._stopped():
                return found
        left = (now.kitting.hours - now.kitting.handling_hours) * now.share_of_picks
        return replace(self._so_far("", 1.0), hours_beside_handling=left)

    def _try_alone(self, lever: Lever) -> None:
        outcomes = [self._outcome(lever, attempt, self._today) for attempt in ATTEMPTS[lever]]
        gains = [
            (trial is not None, step.pays(self._labour), step.first_year_gain(self._labour))
            for step, trial in outcomes
        ]
        best = gains.index(max(gains))
        self._steps[lever], trial = outcomes[best]
        if trial:
            self._tried[lever] = ATTEMPTS[lever][best], trial

    def _try_after(self, now: Situation, alone: Recommendation) -> Situation:
        """It is searched for again, since earlier steps may have taken its gain or changed it."""
        attempt, first = self._tried[alone.lever]
        if now is self._today:
            return first.after
        step, trial = self._outcome(alone.lever, attempt, now)
        # The action stays that of the scenario which the user can open.
        step = replace(alone, saved=max(0.0, step.saved or 0.0))
        if trial:
            step = replace(step, labour_hours=trial.labour_hours)
        self._steps[alone.lever] = step = self._judged(step)
        return trial.after if trial and step.verdict is Verdict.WORTH_IT else now

    def _outcome(
        self, lever: Lever, attempt: Attempt, now: Situation
    ) -> tuple[Recommendation, Trial | None]:
        try:
            trial = attempt(now, self._stopped)
        except LacksData as lack:
            return Recommendation(lever, Verdict.LACKS_DATA, lever, str(lack)), None
        except (NothingToGain, InputError) as cause:
            return Recommendation(lever, Verdict.NOT_WORTH_IT, lever, str(cause)), None
        saved = max(0.0, now.hours - trial.after.hours)
        figures = saved, saved, trial.labour_hours, trial.scenario
        step = Recommendation(lever, Verdict.WORTH_IT, trial.action, trial.note, *figures)
        return self._judged(step), trial

    def _judged(self, step: Recommendation) -> Recommendation:
        pays = step.pays(self._labour)
        return replace(step, verdict=Verdict.WORTH_IT if pays else Verdict.NOT_WORTH_IT)

    def _ranked(self) -> list[Recommendation]:
        def rank(step: Recommendation) -> tuple[int, bool, float]:
            gain = step.first_year_gain(self._labour)
            return list(Verdict).index(step.verdict), step.saved is None, -gain

        return sorted(self._steps.values(), key=rank)

    def _so_far(self, doing: str, done: float) -> Recommendations:
        scenario = self._today.scenario
        return Recommendations(scenario, self._hours, tuple(self._ranked()), doing, done)
