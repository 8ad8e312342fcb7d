"""Picking time, with walking kept apart from handling."""

from dataclasses import dataclass

from kitgui.model.settings import Labour
from kitgui.routing.travel import Travel


@dataclass(frozen=True)
class Hours:
    """For all the kits of one period."""

    walking: float
    stopping: float
    handling: float

    @property
    def total(self) -> float:
        return self.walking + self.stopping + self.handling


def hours_per_period(travel: Travel, labour: Labour) -> Hours:
    scale = travel.kits * (2 if labour.put_back else 1) / 3600
    reels = travel.per_kit(lambda route: len(route.parts) + len(route.unplaced))
    return Hours(
        scale * travel.metres_per_kit / labour.walking_speed,
        scale * travel.per_kit(lambda route: route.stop_count) * labour.seconds_per_stop,
        scale * reels * labour.seconds_per_reel,
    )
