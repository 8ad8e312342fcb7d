"""Where parts go, and how that was decided."""

from collections.abc import Mapping
from dataclasses import dataclass

from kitgui.model.floor import Cell, Slot
from kitgui.model.settings import Method, Objective, Settings

Layout = Mapping[str, tuple[Slot, ...]]  # a part's slots; it is picked at the first

COMMON_CLUSTER = 0  # the common pick area; the other clusters count from 1


@dataclass(frozen=True)
class Curve:
    """Strands of bays that together pass every bay once."""

    name: str
    strands: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True)
class Clustering:
    """The cluster of each board and of each part, and what that scores."""

    boards: Mapping[str, int]
    parts: Mapping[str, int]
    score: float
    objective: Objective = Objective.WEIGHTED
    beta: float = 0.8


@dataclass(frozen=True)
class PaperPlan:
    """Clusters laid along a filling curve."""

    layout: Layout
    clustering: Clustering
    curve: Curve


@dataclass(frozen=True)
class Plan:
    """A layout that is proposed, and where it came from. `plan_edits` keeps its layouts in step."""

    layout: Layout
    method: Method = Method.BEST
    paper: PaperPlan | None = None  # what the layout was refined from
    made_for: str = ""  # Scenario.fingerprint at the time; "" for a plan read from a file
    refined: Layout | None = None  # set aside while the user has chosen the paper's tidy zones
    settings: Settings | None = None  # that it was made with, where known
