"""What the user may set. Every default gives a good plan."""

from dataclasses import dataclass
from enum import StrEnum


class Method(StrEnum):
    """The way in which a plan is made."""

    BEST = "best"
    PAPER = "paper"
    POPULARITY = "popularity"
    RANDOM = "random"


class RoutePolicy(StrEnum):
    """The rule by which a picker orders the stops of a kit."""

    SHORTEST = "shortest"
    S_SHAPE = "s-shape"
    CODE_ORDER = "code-order"


class Objective(StrEnum):
    """The score that the genetic algorithm raises as it forms clusters."""

    WEIGHTED = "weighted"
    EFFICACY = "efficacy"


class Allocation(StrEnum):
    """How the paper's method gives clusters their places along the curve."""

    BY_COI = "coi"  # Algorithm 1
    MATCHING = "matching"  # Theorem 2
    EQUAL_ZONES = "equal-zones"  # Theorem 3


class CommonArea(StrEnum):
    """When the parts for the area that all clusters share are chosen."""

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
    shelf_seconds: tuple[float, ...] = ()  # more for a reel on shelf 1, 2, ...; none past the last

    def seconds_on_shelf(self, shelf: int) -> float:
        return self.shelf_seconds[shelf - 1] if shelf <= len(self.shelf_seconds) else 0.0


@dataclass(frozen=True)
class Settings:
    """A scenario's choices: how a plan is sought, and how pickers work."""

    method: Method = Method.BEST
    seconds: float = EFFORT_SECONDS["normal"]
    iterations: int | None = None  # in place of seconds, for a plan that can be repeated
    seed: int = 1
    max_moves: int | None = None  # from today's layout
    count_stop_time: bool = False  # seek the fewest seconds, not the fewest metres
    route_policy: RoutePolicy = RoutePolicy.SHORTEST
    paper: PaperSettings = PaperSettings()
    labour: Labour = Labour()
    gather_reels: bool = False  # a whole plan puts a part's reels of one class in one place

    @property
    def times_sought(self) -> tuple[object, ...]:
        """Those that decide which layout is best: none while the fewest metres are sought."""
        labour = self.labour
        times = labour.walking_speed, labour.seconds_per_stop, labour.shelf_seconds
        return times if self.count_stop_time else ()


# A manual pick takes about 60 s all in, and a put-away as long (SMT007 Magazine, August 2020); a
# move is one of each. Bending to the lowest shelf and rising takes 2.2 s (MTM).
NEW_PROJECT_SETTINGS = Settings(
    count_stop_time=True,
    labour=Labour(seconds_per_reel=55.0, seconds_per_move=120.0, shelf_seconds=(2.2,)),
)
