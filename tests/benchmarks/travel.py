"""Travel, time and peak memory of each method, on generated plants.

python -m tests.benchmarks.travel [--small]
"""

import argparse
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context

from kitgui.model.project import Scenario
from kitgui.model.sample import generate_demand, sample_scenario
from kitgui.model.settings import Method, Settings
from tests.plants import aisle_floor


def plant(large):
    if not large:
        return replace(sample_scenario(), today=None)
    return Scenario("", aisle_floor(24, 26, 4, 4), generate_demand(900, 17_590, seed=1))


def peak_megabytes():
    if sys.platform == "win32":
        return float("nan")
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def measure(large, method, seconds):
    from kitgui.planning.solve import solve
    from kitgui.planning.warm_up import warm_up
    from kitgui.routing.travel import measure_travel

    warm_up()
    scenario = replace(plant(large), settings=Settings(method, seconds))
    start = time.perf_counter()
    layout = solve(scenario).layout
    planned = time.perf_counter()
    metres = measure_travel(scenario.floor, scenario.demand, layout).metres_per_kit
    return metres, planned - start, time.perf_counter() - planned, peak_megabytes()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="only at the paper's size")
    sizes = [False] if parser.parse_args().small else [False, True]
    print("| boards x parts | method | m a kit | search | routing | peak memory |")
    print("|---|---|---|---|---|---|")
    for large in sizes:
        demand = plant(large).demand
        runs = [(Method.RANDOM, 0), (Method.POPULARITY, 0), (Method.PAPER, 20)]
        runs += [(Method.BEST, seconds) for seconds in ((20, 90) if large else (5, 20))]
        for method, seconds in runs:
            # A process for each run, so that the peak is that run's own.
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                metres, search, routing, peak = pool.submit(
                    measure, large, method, seconds
                ).result()
            print(
                f"| {len(demand.boards)} x {len(demand.picks):,} | {method} | {metres:.1f} "
                f"| {search:.1f} s | {routing:.2f} s | {peak:.0f} MB |",
                flush=True,
            )


if __name__ == "__main__":
    main()
