"""The reels that are best left on feeders for good, from the builds alone."""

from dataclasses import dataclass, replace
from itertools import accumulate

from kitgui.model.jobs.plan import JobsContext
from kitgui.model.project import Scenario


@dataclass(frozen=True)
class FeederRanking:
    """Parts by the picks that they would save in a period. The first K are the best K."""

    parts: tuple[str, ...]
    picks: tuple[float, ...]
    all_picks: float  # if no reel stayed

    @property
    def curve(self) -> list[float]:
        """The picks saved by 0, 1, 2, ... reels."""
        return [0.0, *accumulate(self.picks)]


def rank_for_feeders(scenario: Scenario) -> FeederRanking:
    """Parts of a class that goes back after every job are left out. Narrow reels win a tie."""
    demand = replace(scenario.demand, on_feeders=frozenset())
    picks = demand.picks
    context = JobsContext(scenario)
    parts = [part for part in picks if picks[part] > 0 and not context.always_returns(part)]
    parts.sort(key=lambda part: (-picks[part], demand.part(part).slots, part))
    return FeederRanking(tuple(parts), tuple(picks[part] for part in parts), sum(picks.values()))


def with_on_feeders(scenario: Scenario, parts: frozenset[str]) -> Scenario:
    return replace(scenario, demand=replace(scenario.demand, on_feeders=parts))
