"""The order of jobs with the fewest picks, sought on every core."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache

import numpy as np

from kitgui.kernels.cores import usable_cores
from kitgui.model.jobs.edits import in_order
from kitgui.model.jobs.keeping import KeepRules, count_picks
from kitgui.model.jobs.plan import JobsContext
from kitgui.model.project import Scenario
from kitgui.model.schedule import Schedule
from kitgui.planning.base.budget import Budget
from kitgui.planning.jobs.arrays import free_places, kit_arrays
from kitgui.planning.jobs.chain import OrderChain

MOST_JOBS = 2_000  # of a line; later ones keep their places

_REPEATABLE_CHAINS = 2  # with an iteration budget, whatever the PC
_REPORT_SECONDS = 0.2


def order_jobs(
    scenario: Scenario,
    seconds: float = 20.0,
    *,
    iterations: int | None = None,
    seed: int = 1,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[int], object] = lambda saved: None,
) -> Schedule:
    """The scenario's schedule, with each line reordered if that saves picks.

    Jobs stay in their day, and fixed ones at their place. With `iterations` in place of `seconds`
    a seed gives the same order every time. `report` gets the picks that are saved so far.
    """
    context = JobsContext(scenario)
    schedule = scenario.schedule
    queues = {line: queue[:MOST_JOBS] for line, queue in context.queues.items() if len(queue) > 1}
    if queues:
        warm_up()
    budget = Budget(seconds, iterations, stopped)
    jobs_left = sum(map(len, queues.values()))
    saved = 0
    # Short lines end early, and leave their time to the others.
    for line in sorted(queues, key=lambda line: len(queues[line])):
        queue = queues[line]
        jobs = [schedule.jobs[index] for index in queue]
        search = _LineSearch([context.kit(index) for index in queue], context.rules(line))
        search.run(
            [job.day for job in jobs],
            [job.fixed for job in jobs],
            budget.take(len(queue) / jobs_left),
            seed,
            lambda more, before=saved: report(before + more),  # type: ignore[misc]
        )
        schedule = in_order(schedule, [queue[job] for job in search.order])
        saved += search.saved
        jobs_left -= len(queue)
    return schedule


@cache
def warm_up() -> None:
    """Compiles the kernels the first time on a PC; later it only loads them."""
    kits = kit_arrays(["ab", "cd", "ac"], KeepRules(2))
    OrderChain(kits, free_places([""] * 3, [False] * 3), 1).run_slice(0.0)


class _LineSearch:
    """Independent chains for one line. The order as given stands unless one finds fewer picks."""

    def __init__(self, kits: Sequence[Sequence[str]], rules: KeepRules) -> None:
        self._kits = kits
        self._rules = rules
        self.order = list(range(len(kits)))
        self.saved = 0

    def run(
        self,
        days: Sequence[str],
        fixed: Sequence[bool],
        budget: Budget,
        seed: int,
        report: Callable[[int], object],
    ) -> None:
        free = free_places(days, fixed)
        if not len(free.places) or budget.over:
            return
        given = count_picks(self._kits, self._rules)
        arrays = kit_arrays(self._kits, self._rules)
        count = usable_cores() if budget.iterations is None else _REPEATABLE_CHAINS
        seeds = np.random.default_rng(seed % 2**64).integers(2**62, size=count).tolist()
        chains = [OrderChain(arrays, free, own_seed) for own_seed in seeds]
        at_start = chains[0].best_saved
        _run_chains(chains, budget, lambda: report(max(c.best_saved for c in chains) - at_start))
        for chain in chains:  # with wide reels the model's count can be lower than the kernels'
            order = chain.best_order
            saved = given - count_picks([self._kits[job] for job in order], self._rules)
            if saved > self.saved:
                self.order = order
                self.saved = saved


def _run_chains(chains: Sequence[OrderChain], budget: Budget, report: Callable[[], object]) -> None:
    abandoned = threading.Event()

    def run(chain: OrderChain) -> None:
        own = Budget(budget.seconds - budget.elapsed, budget.iterations, budget.stopped)
        while not (own.over or chain.finished or abandoned.is_set()):
            chain.run_slice(own.used)
            own.tick()

    with ThreadPoolExecutor(len(chains), "order jobs") as pool:
        running = [pool.submit(run, chain) for chain in chains]
        try:
            while wait(running, _REPORT_SECONDS).not_done:
                report()
        finally:
            abandoned.set()
        for future in running:
            future.result()
