"""What a lever is given, and what it answers."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.base.budget import Budget

_MOST_SECONDS, _SECONDS_PER_LINE = 2.0, 3e-4  # of one search; a small plant needs less


@dataclass(frozen=True)
class Situation:
    """A plant after some steps, or none."""

    scenario: Scenario
    layout: Layout  # today's, where that is known
    share_of_picks: float = 1.0  # that a better order of the jobs leaves

    @cached_property
    def kitting(self) -> Kitting:
        return kitting_with(self.scenario, self.layout)

    @property
    def hours(self) -> float:
        return self.kitting.hours * self.share_of_picks

    def with_reels_at(self, layout: Layout) -> Self:
        moved = replace(self.scenario, today=layout, plan=None, move_list=())
        return replace(self, scenario=moved, layout=layout)

    def budget(self, stopped: Callable[[], bool], searches: float = 1.0) -> Budget:
        """As long as so many usual searches."""
        seconds = min(_MOST_SECONDS, _SECONDS_PER_LINE * self.scenario.demand.line_count)
        return Budget(searches * seconds, self.scenario.settings.iterations, stopped)


@dataclass(frozen=True)
class Trial:
    """One way to use a lever, and where it leads."""

    action: str
    after: Situation
    scenario: Scenario  # for the user to open
    labour_hours: float = 0.0
    note: str = ""


Attempt = Callable[[Situation, Callable[[], bool]], Trial]


class NothingToGain(Exception):
    """The message says why the lever cannot help."""


class LacksData(Exception):
    """The message says which file would bring the lever in."""


def needs_today(situation: Situation) -> None:
    if not situation.scenario.today:
        raise LacksData(
            "Import a stock list on the BOMs tab: a row for each reel, with its part and location."
        )
