"""The time of a kit: walking, halting, handling and reaching."""

from dataclasses import astuple, dataclass

from kitgui.model.settings import Labour
from kitgui.routing.travel import Route, Travel


@dataclass(frozen=True)
class KitTime:
    """The seconds of one kit."""

    walking: float
    stopping: float
    handling: float  # the same for every layout
    reaching: float  # for low and high shelves

    @property
    def total(self) -> float:
        return self.walking + self.stopping + self.handling + self.reaching


@dataclass(frozen=True)
class Hours:
    """For all the kits of one period."""

    walking: float
    stopping: float
    handling: float
    reaching: float = 0.0

    @property
    def total(self) -> float:
        return self.walking + self.stopping + self.handling + self.reaching


def kit_time(labour: Labour, metres: float, halts: float, reels: float, reaching: float) -> KitTime:
    return KitTime(
        metres / labour.walking_speed,
        halts * labour.seconds_per_stop,
        reels * labour.seconds_per_reel,
        reaching,
    )


def time_of_route(route: Route, labour: Labour) -> KitTime:
    reaching = sum(map(labour.seconds_on_shelf, route.shelves)) if labour.shelf_seconds else 0.0
    return kit_time(labour, route.metres, route.stop_count, route.reel_count, reaching)


def time_per_kit(travel: Travel, labour: Labour) -> KitTime:
    """The mean, weighted by builds."""
    sums = [0.0] * 4
    for route in travel.routes:
        time = time_of_route(route, labour)
        for index, seconds in enumerate(
            (time.walking, time.stopping, time.handling, time.reaching)
        ):
            sums[index] += route.builds * seconds
    return KitTime(*(total / travel.kits if travel.kits else 0.0 for total in sums))


def hours_per_period(travel: Travel, labour: Labour) -> Hours:
    scale = travel.kits * (2 if labour.put_back else 1) / 3600
    return Hours(*(scale * seconds for seconds in astuple(time_per_kit(travel, labour))))


def seconds_per_reel_for(kit_seconds: float, travel: Travel, labour: Labour) -> float | None:
    """The time for a reel with which the mean kit takes so long. None if the rest takes longer."""
    time = time_per_kit(travel, labour)
    left = kit_seconds - (time.total - time.handling)
    reels = travel.per_kit(lambda route: route.reel_count)
    return left / reels if left >= 0 and reels else None
