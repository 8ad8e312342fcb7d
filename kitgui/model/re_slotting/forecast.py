"""What each way to a better layout would cost and save over the coming weeks."""

from dataclasses import dataclass
from itertools import pairwise

from kitgui.model.outcome import Kitting

CHANGE_SECONDS = 15.0  # taken to post a reel's new slot, and perhaps to label it


@dataclass(frozen=True)
class Way:
    """One way to a better layout, up to the end of the forecast."""

    kittings: tuple[tuple[float, Kitting], ...]  # after so many weeks; the first is today's
    changes: int  # reels that go back to another slot
    moves: int  # reels that are carried from slot to slot
    labour_hours: float  # for both

    @property
    def before(self) -> Kitting:
        return self.kittings[0][1]

    @property
    def after(self) -> Kitting:
        return self.kittings[-1][1]

    @property
    def seconds_saved(self) -> float:
        """For each kit, at the end."""
        return self.before.seconds_per_kit - self.after.seconds_per_kit

    @property
    def hours_saved(self) -> float:
        """In each period of the builds, from the end on."""
        return self.before.hours - self.after.hours

    def payback(self, weeks_a_period: float) -> float | None:
        """In periods from today, as if all labour were spent at once. None if it saves nothing."""
        left = self.labour_hours
        for (start, first), (end, second) in pairwise(self.kittings):
            saved = self.before.hours - (first.hours + second.hours) / 2
            periods = (end - start) / weeks_a_period
            if saved > 0 and saved * periods >= left:
                return start / weeks_a_period + left / saved
            left -= saved * periods
        if self.hours_saved <= 0:
            return None
        return self.kittings[-1][0] / weeks_a_period + left / self.hours_saved


@dataclass(frozen=True)
class Forecast:
    """Ways that are not worked out yet are None."""

    jobs: int
    known_jobs: int  # the others are drawn from the builds
    weeks: float
    weeks_a_period: float
    extra_moves: int  # that a job may have in `with_extra_moves`
    without_moves: Way | None = None
    with_extra_moves: Way | None = None
    by_move_list: Way | None = None
