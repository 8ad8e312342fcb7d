"""What a search has to show while it runs."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from kitgui.kernels.decorators import Ints
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout, PaperPlan, Plan
from kitgui.model.plan_edits import new_plan
from kitgui.planning.base.assessment import travel_of
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.paper.progress import ClusteringProgress
from kitgui.planning.refine.chain import Chain
from kitgui.planning.refine.incumbent import Incumbent, Watcher

_CLUSTERING, _SEARCHING_WIDELY = (
    "Clustering boards and parts",
    "Trying other layouts: gains come late",
)
_REPORT_SECONDS = 0.3
_MOST_TIME_SHOWING = 0.1  # of the search's time, on a plant so large that a report takes long
_QUIET_SECONDS = 2.0


@dataclass(frozen=True)
class LayoutInHand:
    """The layout that the route search is working on, which is often worse than its best."""

    layout: Layout
    metres_per_kit: float
    seconds_per_kit: float
    kitting: Kitting | None = None  # the record that those two come from


@dataclass(frozen=True)
class Progress:
    """What a search has to show. Figures come from quickly found tours."""

    stage: str  # in words for the user
    seconds: float = 0.0
    done: float = 0.0  # from 0 to 1
    plan: Plan | None = None  # a plan to draw; None when there is nothing new
    metres_per_kit: float | None = None  # of that plan
    seconds_per_kit: float | None = None  # of that plan, handling included
    in_hand: LayoutInHand | None = None
    clustering: ClusteringProgress | None = None
    kitting: Kitting | None = None  # of the plan: the record that its figures come from


class Reporter:
    """Turns a search's state into `Progress`. With nobody to report to, it does no work."""

    def __init__(self, report: Callable[[Progress], None] | None, budget: Budget) -> None:
        self._report, self._budget = report, budget

    def clustering(self, progress: ClusteringProgress) -> None:
        self._say(_CLUSTERING, clustering=progress)

    def paper_plan(self, problem: Problem, paper: PaperPlan) -> None:
        if self._report and (travel := travel_of(problem.scenario, paper.layout, rough=True)):
            kitting = travel.kitting(problem.scenario.settings.labour)
            self._say(_CLUSTERING, kitting, plan=new_plan(problem.scenario, paper.layout, paper))

    def watcher(self, stage: str, paper: PaperPlan | None) -> Watcher:
        shown: Ints | None = None
        due = gained_at = 0.0

        def watch(best: Incumbent, chain: Chain) -> None:
            nonlocal shown, due, gained_at
            began = time.monotonic()
            if self._report is None or began < due:
                return
            problem, kit = chain.space.problem, chain.real_kitting()
            layout = problem.layout(chain.assignment)
            in_hand = LayoutInHand(layout, kit.metres_per_kit, kit.seconds_per_kit, kit)
            if best.assignment is shown:
                quiet = began - gained_at > _QUIET_SECONDS
                self._say(_SEARCHING_WIDELY if quiet else stage, in_hand=in_hand)
            else:
                shown, gained_at = best.assignment, began
                plan = new_plan(problem.scenario, problem.layout(shown), paper)
                self._say(stage, best.kitting, plan=plan, in_hand=in_hand)
            due = began + max(_REPORT_SECONDS, (time.monotonic() - began) / _MOST_TIME_SHOWING)

        return watch

    def _say(self, stage: str, kitting: Kitting | None = None, **shown: Any) -> None:
        if kitting:
            shown |= {
                "metres_per_kit": kitting.metres_per_kit,
                "seconds_per_kit": kitting.seconds_per_kit,
            }
        if self._report:
            budget = self._budget
            self._report(Progress(stage, budget.elapsed, budget.used, kitting=kitting, **shown))
