"""What a running search has reported so far."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout, Plan
from kitgui.planning.paper.progress import ClusteringProgress

if TYPE_CHECKING:
    from kitgui.planning.solve import Progress


@dataclass(frozen=True)
class LiveSearch:
    """The latest of each thing that a search reports, since a report has only what is new."""

    plan: Plan | None = None  # the best so far
    best: Kitting | None = None
    tidy: Kitting | None = None  # of the paper's plan
    layout_in_hand: Layout | None = None
    in_hand: Kitting | None = None
    clustering: ClusteringProgress | None = None  # only while the genetic algorithm runs
    stage: str = ""

    def after(self, progress: "Progress") -> "LiveSearch":
        clustering = self.clustering if progress.stage == self.stage else None
        live = replace(self, stage=progress.stage, clustering=progress.clustering or clustering)
        if plan := progress.plan:
            live = replace(live, plan=plan)
        if progress.kitting:
            live = replace(live, best=progress.kitting)
            if plan and plan.paper and plan.layout is plan.paper.layout:
                live = replace(live, tidy=live.best)
        if hand := progress.in_hand:
            live = replace(live, layout_in_hand=hand.layout, in_hand=hand.kitting)
        return live
