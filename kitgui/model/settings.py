"""What the user may set. Every default gives a good plan."""

from dataclasses import dataclass
from enum import StrEnum


class Method(StrEnum):
    BEST = "best"
    PAPER = "paper"
    POPULARITY = "popularity"
    RANDOM = "random"


class RoutePolicy(StrEnum):
    SHORTEST = "shortest"
    S_SHAPE = "s-shape"
    CODE_ORDER = "code-order"


class Objective(StrEnum):
    WEIGHTED = "weighted"
    EFFICACY = "efficacy"


class Allocation(StrEnum):
    BY_COI = "coi"  # Algorithm 1
    MATCHING = "matching"  # Theorem 2
    EQUAL_ZONES = "equal-zones"  # Theorem 3


class CommonArea(StrEnum):
    AFTER_CLUSTERING = "after"
    WHILE_CLUSTERING = "during"


EFFORT_SECONDS = {"quick": 5.0, "normal": 20.0, "thorough": 120.0}


@dataclass(frozen=True)
class PaperSettings:
    """Hua and Zhou's method. What is None is tried out, and the least travel wins."""

    objective: Objective = Objective.WEIGHTED
    beta: float | None = None
    clusters: int | None = None
    curve: str | None = None
    plain_ga: bool = False
    adjusted_coi: bool = True
    allocation: Allocation = Allocation.BY_COI
    common_slots: int = 0
    common_area: CommonArea = CommonArea.AFTER_CLUSTERING


@dataclass(frozen=True)
class Labour:
    """What turns metres into hours."""

    walking_speed: float = 1.0  # metres a second, with a cart
    seconds_per_stop: float = 3.0
    seconds_per_reel: float = 6.0
    put_back: bool = False  # reels return after the run, so each tour is made twice
    seconds_per_move: float = 45.0  # to shift a reel and book it, without the walk
    cart_reels: int = 0  # 0: a whole kit fits on the cart
    period: str = "month"  # the time that a board's builds are counted over


@dataclass(frozen=True)
class Settings:
    method: Method = Method.BEST
    seconds: float = EFFORT_SECONDS["normal"]
    iterations: int | None = None  # in place of seconds, for a plan that can be repeated
    seed: int = 1
    max_moves: int | None = None  # from today's layout
    count_stop_time: bool = False  # optimise walking and stopping together
    route_policy: RoutePolicy = RoutePolicy.SHORTEST  # for figures and pick lists
    paper: PaperSettings = PaperSettings()
    labour: Labour = Labour()
