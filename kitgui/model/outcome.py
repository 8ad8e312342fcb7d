"""What some moves cost, what they save, and when they have paid back."""

from dataclasses import dataclass
from typing import Self

from kitgui.model.settings import Labour, Settings
from kitgui.model.words import counted

_DAYS = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "quarter": 365.25 / 4, "year": 365.25}
_ROUNDING = 1e-9  # less is no gain


@dataclass(frozen=True)
class Kitting:
    """The work of picking with one layout. Hours are for all the kits of a period."""

    metres_per_kit: float
    walking_hours: float
    hours: float  # with stops and handling
    seconds_per_kit: float = 0.0
    stopping_hours: float = 0.0
    handling_hours: float = 0.0  # the same for every layout
    reaching_hours: float = 0.0  # for low and high shelves

    @classmethod
    def of(
        cls, labour: Labour, kits: float, metres: float, halts: float, reels: float, reaching: float
    ) -> Self:
        """From the figures of the mean kit. Its `reaching` is in seconds."""
        seconds = (
            metres / labour.walking_speed,
            halts * labour.seconds_per_stop,
            reels * labour.seconds_per_reel,
            reaching,
        )
        hours = [kits * (2 if labour.put_back else 1) / 3600 * own for own in seconds]
        return cls(metres, hours[0], sum(hours), sum(seconds), *hours[1:])

    @property
    def hours_by_activity(self) -> dict[str, float]:
        return {
            "walking": self.walking_hours,
            "stopping": self.stopping_hours,
            "reaching": self.reaching_hours,
            "handling": self.handling_hours,
        }

    def cost(self, settings: Settings) -> float:
        """What a search with these settings lowers."""
        return self.seconds_per_kit if settings.count_stop_time else self.metres_per_kit

    def beats(self, other: "Kitting", settings: Settings) -> bool:
        """The one rule for which layout is better."""
        return self.cost(settings) < other.cost(settings) * (1 - _ROUNDING)


@dataclass(frozen=True)
class Outcome:
    """The labour of some moves, and kitting before and after them."""

    moves: int
    labour_hours: float
    before: Kitting
    after: Kitting
    measured: bool = True  # if not, `after` is that of an earlier batch

    @property
    def saving(self) -> float:
        """The share of the walking that is saved; below 0 if some is added."""
        before = self.before.metres_per_kit
        return 1 - self.after.metres_per_kit / before if before else 0.0

    @property
    def seconds_saved(self) -> float:
        """For each kit."""
        return self.before.seconds_per_kit - self.after.seconds_per_kit

    @property
    def hours_saved(self) -> float:
        return self.before.hours - self.after.hours

    @property
    def payback(self) -> float | None:
        """In periods. None if the moves save no time."""
        return self.labour_hours / self.hours_saved if self.hours_saved > _ROUNDING else None


def days_of(period: str) -> float:
    """A period that the calendar does not have is taken for a month."""
    return _DAYS.get(period, _DAYS["month"])


def duration_text(hours: float) -> str:
    """'35 min', '2.5 h', '120 h'."""
    minutes = max(round(hours * 60), 1 if hours > 0 else 0)
    if minutes < 60:
        return f"{minutes} min"
    return f"{round(hours, 1):g} h" if hours < 20 else f"{hours:,.0f} h"


def hours_text(hours: float) -> str:
    """Of kitting in a period, or saved in one: '0.35 h', '290.5 h'."""
    return f"{hours:z,.{2 if 0.005 <= abs(hours) < 0.995 else 1}f} h"


def hours_a_period(hours: float, labour: Labour) -> str:
    return f"{'under 0.01 h' if 0 < hours < 0.005 else hours_text(hours)} a {labour.period}"


def per_year(amount: float, period: str) -> float:
    return amount * days_of("year") / days_of(period)


def kit_time_text(seconds: float, decimals: int = 1) -> str:
    """'4.2 s', '35 s', '41.3 min'."""
    if abs(seconds) < 59.5:
        return f"{seconds:.1f} s" if abs(seconds) < 9.95 else f"{seconds:.0f} s"
    return f"{seconds / 60:,.{decimals}f} min"


def payback_text(periods: float | None, period: str) -> str:
    """In the unit of the calendar that suits its length."""
    if periods is None:
        return "never"
    if period not in _DAYS:
        return f"{periods:,.1f} × {period}"
    days = periods * _DAYS[period]
    if days < 0.5:
        return "under a day"
    limits = (("day", 20.5), ("week", 90), ("month", 730))
    unit = next((unit for unit, most in limits if days < most), "year")
    return counted(max(1, round(days / _DAYS[unit])), unit)
