"""The lines and the order of jobs with the fewest picks and clashes, sought on every core."""

import threading
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from functools import cache

import numpy as np

from kitgui.kernels.cores import usable_cores
from kitgui.model.demand import Board, Demand, Line
from kitgui.model.floor import Floor
from kitgui.model.jobs.edits import in_order, with_lines
from kitgui.model.jobs.keeping import KeepRules, count_picks
from kitgui.model.jobs.lines import line_loads, may_change_line
from kitgui.model.jobs.plan import JobsContext
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, Schedule
from kitgui.planning.base.budget import Budget
from kitgui.planning.jobs.arrays import Bits, free_places, kit_arrays
from kitgui.planning.jobs.chain import OrderChain
from kitgui.planning.jobs.line_arrays import line_kits, line_rules, orders_of
from kitgui.planning.jobs.line_chain import LinesChain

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
    keep_order: bool = False,
) -> Schedule:
    """The scenario's schedule, with other lines and orders if that saves picks and clashes.

    Jobs stay in their day, and those that are fixed or have a sheet out stay at their place.
    With `iterations` in place of `seconds` a seed gives the same answer every time. `report`
    gets what is saved so far.
    """
    context = JobsContext(scenario)
    schedule = context.schedule
    queues = {line: queue[:MOST_JOBS] for line, queue in context.runs_by_line.items()}
    jobs = [schedule.jobs[index] for queue in queues.values() for index in queue]
    has_choice = len(queues) > 1 and any(may_change_line(schedule, job) for job in jobs)
    if len(jobs) < 2 or (keep_order and not has_choice):
        return schedule
    parts = {part for queue in queues.values() for index in queue for part in context.kit(index)}
    can_clash = any(context.reels_in_stock(part) < len(queues) for part in parts)
    if has_choice or can_clash or not schedule.ahead.isdisjoint(queues):
        _warm_up_lines()
        budget = Budget(seconds, iterations, stopped)
        return _search_together(context, queues, budget, seed, report, keep_order)
    _warm_up_order()
    return _search_each_line(context, queues, Budget(seconds, iterations, stopped), seed, report)


def standing_of(context: JobsContext) -> tuple[float, int, int]:
    """The lowest is best: the hours too many, then picks and clashes together, then clashes."""
    plan, limits = context.plan(), context.schedule.line_hours
    loads = line_loads(context.schedule).items()
    excess = sum(max(0.0, hours - limits.get(line, hours)) for (_, line), hours in loads)
    return round(excess, 6), plan.picks + plan.clashes, plan.clashes


def _search_together(
    context: JobsContext,
    queues: Mapping[str, Sequence[int]],
    budget: Budget,
    seed: int,
    report: Callable[[int], object],
    keep_order: bool,
) -> Schedule:
    if budget.over:
        return context.schedule
    kits, rules = line_kits(context, queues), line_rules(context, queues, keep_order)
    given, orders = standing_of(context), orders_of(queues)
    chains = [LinesChain(kits, rules, orders, own) for own in _seeds(seed, budget)]
    indexes = sorted(index for queue in queues.values() for index in queue)
    # The parts that only one job needs are not in the chains' costs.
    once = sum(len(context.kit(index)) for index in indexes) - _set_bits(kits.needs)

    def tell() -> None:
        report(int(max(0, given[1] - once - min(own.best_cost for own in chains))))

    _run_chains(chains, budget, tell)
    best = min(chains, key=lambda own: own.best_score)
    found = [[indexes[job] for job in order] for order in best.best_orders]
    schedule = with_lines(context.schedule, dict(zip(queues, found, strict=True)))
    after = JobsContext(replace(context.scenario, schedule=schedule))
    is_more_even = not rules.by_hours and _unevenness(after) < _unevenness(context)
    return schedule if is_more_even or standing_of(after) < given else context.schedule


def _set_bits(bits: Bits) -> int:
    return int(np.bitwise_count(bits).sum())


def _unevenness(context: JobsContext) -> int:
    queues = context.runs_by_line.items()
    shares = Counter((line, context.rank(index)) for line, queue in queues for index in queue)
    return sum(count**2 for count in shares.values())


def _seeds(seed: int, budget: Budget) -> list[int]:
    count = usable_cores() if budget.iterations is None else _REPEATABLE_CHAINS
    return [*map(int, np.random.default_rng(seed % 2**64).integers(2**62, size=count))]


def _search_each_line(
    context: JobsContext,
    queues: Mapping[str, Sequence[int]],
    budget: Budget,
    seed: int,
    report: Callable[[int], object],
) -> Schedule:
    """Lines that share no scarce reel are searched apart, which is much quicker."""
    schedule = context.schedule
    queues = {line: queue for line, queue in queues.items() if len(queue) > 1}
    jobs_left = sum(map(len, queues.values()))
    saved = 0
    # Short lines end early, and leave their time to the others.
    for line in sorted(queues, key=lambda line: len(queues[line])):
        queue = queues[line]
        jobs = [schedule.jobs[index] for index in queue]
        search = _LineSearch([context.kit(index) for index in queue], context.rules(line))
        search.run(
            [job.day for job in jobs],
            [job.fixed or job.sheet is not None for job in jobs],
            budget.take(len(queue) / jobs_left),
            seed,
            lambda more, before=saved: report(before + more),  # type: ignore[misc]
        )
        schedule = in_order(schedule, [queue[job] for job in search.order])
        saved += search.saved
        jobs_left -= len(queue)
    return schedule


def warm_up() -> None:
    """Compiles the kernels the first time on a PC; later it only loads them."""
    _warm_up_order()
    _warm_up_lines()


@cache
def _warm_up_lines() -> None:
    demand = Demand((Board("A", (Line("a"),)),))
    jobs = Job("1", "A", line="1"), Job("2", "A", line="2")
    context = JobsContext(Scenario("", Floor(0, 0), demand, schedule=Schedule(jobs)))
    queues = context.queues
    rules = line_rules(context, queues, False)
    LinesChain(line_kits(context, queues), rules, orders_of(queues), 1).run_slice(0.0)


@cache
def _warm_up_order() -> None:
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
        chains = [OrderChain(arrays, free, own) for own in _seeds(seed, budget)]
        at_start = chains[0].best_saved
        _run_chains(chains, budget, lambda: report(max(c.best_saved for c in chains) - at_start))
        for own in chains:  # with wide reels the model's count can be lower than the kernels'
            order = own.best_order
            saved = given - count_picks([self._kits[job] for job in order], self._rules)
            if saved > self.saved:
                self.order = order
                self.saved = saved


def _run_chains(
    chains: Sequence[OrderChain | LinesChain], budget: Budget, report: Callable[[], object]
) -> None:
    abandoned = threading.Event()

    def run(chain: OrderChain | LinesChain) -> None:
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
