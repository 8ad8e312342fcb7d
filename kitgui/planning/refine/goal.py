"""What a plan minimises: the metres of the mean kit, or its seconds."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from kitgui.kernels.decorators import Floats
from kitgui.model.floor import Floor
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour
from kitgui.routing.hours import time_per_kit
from kitgui.routing.travel import Travel


@dataclass(frozen=True)
class Goal:
    """Costs are in cells of walking. Handling is left out, since no layout changes it."""

    labour: Labour
    cell_m: float
    seeks_time: bool

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        settings = scenario.settings
        return cls(settings.labour, scenario.floor.cell_m, settings.count_stop_time)

    @property
    def halt_cost(self) -> float:
        return self._cells(self.labour.seconds_per_stop)

    def slot_costs(self, floor: Floor) -> Floats:
        """Of one pick at each of the floor's slots."""
        return slot_seconds(floor, self.labour) * self._cells(1.0)

    def cost(self, travel: Travel) -> float:
        time = time_per_kit(travel, self.labour)
        return travel.metres_per_kit / self.cell_m + self._cells(time.stopping + time.reaching)

    def _cells(self, seconds: float) -> float:
        return seconds * self.labour.walking_speed / self.cell_m if self.seeks_time else 0.0


def slot_seconds(floor: Floor, labour: Labour) -> Floats:
    if not labour.shelf_seconds:
        return np.zeros(len(floor.slots))
    return np.array([labour.seconds_on_shelf(slot.shelf) for slot in floor.slots], np.float64)
