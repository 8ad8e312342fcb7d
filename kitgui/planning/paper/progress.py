"""What the genetic algorithm has to show while it runs."""

from dataclasses import dataclass

from kitgui.model.plan import PaperPlan


@dataclass(frozen=True)
class ClusteringProgress:
    """The state of the genetic algorithm's long run."""

    generation: int
    score: float  # of its fittest individual; it never falls
    in_hand: PaperPlan | None = None  # that individual's clusters, laid along a curve
