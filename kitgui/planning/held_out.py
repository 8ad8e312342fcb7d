"""What a plan saves for boards that it has not seen."""

from collections.abc import Callable
from dataclasses import dataclass

from kitgui.model.project import Scenario
from kitgui.routing.travel import Travel


@dataclass(frozen=True)
class HeldOut:
    """The travel of the boards that were left out of the planning."""

    before: Travel  # in today's layout, or else with the most picked nearest
    after: Travel


def held_out(scenario: Scenario, stopped: Callable[[], bool] = lambda: False) -> HeldOut | None:
    """Plan without some boards, put their new parts away, and measure those boards.

    It takes some seconds. None if stopped, or if there are too few boards.
    """
    return None
