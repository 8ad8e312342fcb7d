"""The search for where racks stand: python -m tests.benchmarks.arranging [SECONDS]"""

import random
import sys
import time

from kitgui.model.arrangement import RackLimits, usually_fixed
from kitgui.model.project import Scenario
from kitgui.model.rooms import room_with_rows
from kitgui.model.sample import generate_demand
from kitgui.model.sample_store import sample_store
from kitgui.planning.arranging.search import arrange_racks, warm_up


def hundred_racks():
    """Ten rows of ten in a hall of 20 by 16 m. Parts stand in the order of their numbers."""
    floor, demand = room_with_rows(20.0, 16.0, rows=10, in_a_row=10), generate_demand(200, 9000, 3)
    slots = sorted(random.Random(1).sample(floor.slots, len(demand.picks)))
    today = {part: (slot,) for part, slot in zip(sorted(demand.picks), slots, strict=True)}
    return Scenario("100 racks", floor, demand, today=today)


def main(seconds):
    warm_up()
    store, hall = sample_store(), hundred_racks()
    for scenario, most, own_seconds in ((store, 3, 8), (store, None, 8), (hall, None, seconds)):
        floor, limits = scenario.floor, RackLimits(most, usually_fixed(scenario.floor))
        start = time.perf_counter()
        found = arrange_racks(
            floor, scenario.demand, scenario.today, scenario.settings, limits, own_seconds
        )
        print(f"{scenario.name}, {time.perf_counter() - start:.1f} s: {found.verdict}")


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 55.0)
