"""What the genetic algorithm has to show while it runs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ClusteringProgress:
    """The state of the genetic algorithm."""

    generation: int
    score: float
