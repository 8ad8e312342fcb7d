"""The cost of a kit with each method and each way of picking, on generated plants.

python -m tests.benchmarks.travel [methods] [store] [pickers] [whole-job]
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

from kitgui.files.floor_file import write_floor
from kitgui.files.plan_file import write_plan
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_moves
from kitgui.model.sample import generate_demand, in_number_order, sample_scenario
from kitgui.model.sample_store import sample_store
from kitgui.model.settings import Labour, Method, RoutePolicy, Settings
from kitgui.planning.solve import solve
from kitgui.planning.warm_up import warm_up
from kitgui.routing.travel import scenario_travel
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
    warm_up()
    scenario = replace(plant(large), settings=Settings(method, seconds))
    layout = solve(scenario).layout
    planned = time.perf_counter()
    metres = scenario_travel(scenario, layout).metres_per_kit
    return metres, time.perf_counter() - planned, peak_megabytes()


def methods():
    for large in (False, True):
        runs = [(Method.RANDOM, 0), (Method.POPULARITY, 0), (Method.PAPER, 20)]
        runs += [(Method.BEST, seconds) for seconds in ((20, 90) if large else (5, 20))]
        for method, seconds in runs:
            # A process for each run, so that the peak is that run's own.
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                metres, routing, peak = pool.submit(measure, large, method, seconds).result()
            print(
                f"{900 if large else 90} boards, {method}, {seconds} s: {metres:.1f} m, "
                f"routed in {routing:.2f} s, {peak:.0f} MB"
            )


def store():
    scenario = sample_store()

    def show(name, layout):
        travel = scenario_travel(scenario, layout)
        kit = travel.kitting(scenario.settings.labour)
        moves = len(reel_moves(scenario.floor, scenario.demand, scenario.today, layout))
        print(
            f"{name}: {travel.metres_per_kit:.1f} m, {kit.seconds_per_kit:.0f} s, of which "
            f"{kit.seconds_per_kit * kit.handling_hours / kit.hours:.0f} s handling, {moves} moves"
        )

    show("today", scenario.today)
    changes = [{"method": method} for method in (Method.RANDOM, Method.POPULARITY, Method.PAPER)]
    for change in [*changes, {"max_moves": 50}, {"max_moves": 200}, {}]:
        settings = replace(scenario.settings, **change)
        show(change or "best", solve(replace(scenario, settings=settings)).layout)


def pickers():
    scenario = plant(large=False)
    for_shortest = solve(scenario).layout
    ways = {policy: Settings(route_policy=policy) for policy in list(RoutePolicy)[1:]}
    for name, settings in (ways | {"cart of 20": Settings(labour=Labour(cart_reels=20))}).items():
        own = replace(scenario, settings=settings)
        other, best = (scenario_travel(own, one) for one in (for_shortest, solve(own).layout))
        print(
            f"{name}: {other.metres_per_kit:.1f} m on a plan for shortest routes, "
            f"{best.metres_per_kit:.1f} m on its own"
        )


def whole_job():
    floor, demand = aisle_floor(24, 26, 4, 4), generate_demand(5_000, 19_000, seed=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_floor(folder / "floor.toml", floor)
        write_plan(
            folder / "today.csv", Scenario("", floor, demand), in_number_order(floor, demand.picks)
        )
        with (folder / "boms.csv").open("w", newline="", encoding="utf-8") as file:
            rows = ([b.name, b.builds, part, 1] for b in demand.boards for part in b.parts)
            csv.writer(file).writerows([["Board", "Builds", "Part", "Qty"], *rows])
        files = {
            "floor": "floor.toml",
            "boms": "boms.csv",
            "current": "today.csv",
            "out": "plan.csv",
        }
        words = [f"--{option}={folder / file}" for option, file in files.items()]
        for seconds in (1, 20):
            before = os.times()
            subprocess.run(
                [sys.executable, "-m", "kitgui", "plan", *words, f"--seconds={seconds}"], check=True
            )
            after = os.times()
            print(
                f"5,000 boards, --seconds {seconds}: {after.elapsed - before.elapsed:.1f} s, "
                f"{sum(after[2:4]) - sum(before[2:4]):.1f} s of processor time"
            )


if __name__ == "__main__":
    tables = {"methods": methods, "store": store, "pickers": pickers, "whole-job": whole_job}
    for table in sys.argv[1:] or tables:
        tables[table]()
