"""Refining an assignment for as long as the budget allows."""

from functools import partial

from kitgui.planning.baselines import popularity_assignment, random_assignment
from kitgui.planning.budget import Budget
from kitgui.planning.refine.arrays import floor_arrays
from kitgui.planning.refine.calibration import price_scale
from kitgui.planning.refine.chain import Chain, Proposals
from kitgui.planning.refine.chain_pool import ChainPool
from kitgui.planning.refine.incumbent import Incumbent, Watcher, unwatched
from kitgui.planning.refine.schedule import Stage, cooling, free_proposals, levels_of
from kitgui.routing.compiled import Ints


def refine(
    first: Chain, budget: Budget, seed: int, watch: Watcher = unwatched, *, resume: bool = False
) -> Incumbent:
    """With `resume`, the start is taken to be good already, and is built on first."""
    best = Incumbent(first)
    if not budget.over:
        with ChainPool(first.space, budget, seed) as pool:
            for turn, (stages, share) in enumerate(_coolings(first, budget, resume)):
                if budget.stopped():
                    break
                start = best.assignment
                if turn and first.space.reels_drawn <= first.space.params.few_reels:
                    start = random_assignment(first.space.problem, seed + turn)
                _cool(pool, stages, start, budget.take(share), best, watch)
    return best


def _coolings(first: Chain, budget: Budget, resume: bool) -> list[tuple[list[Stage], float]]:
    """Each with its share of the time that is left."""
    space, params = first.space, first.space.params
    seconds = budget.iterations * params.iteration_seconds if budget.iterations else budget.seconds
    time_per_line = seconds / len(space.demand.line_board)
    if time_per_line < params.least_time:
        return [(cooling(space, [space.level], params.mending_heat, price_scale(first)), 1.0)]
    # On a layout that is the same whatever the search starts from.
    scale = price_scale(Chain(space, space.floor, popularity_assignment(space.problem), 1))
    mending = cooling(space, [space.level], params.mending_heat, scale)
    levels = levels_of(space)
    # A few reels find their order long before the time is up, so they get several hotter tries.
    if space.reels_drawn <= params.few_reels:
        work = space.reels_drawn * len(space.demand.line_board)
        try_seconds = max(params.shortest_try, params.try_seconds_per_work * work)
        tries = min(params.most_tries, max(1, int(seconds / try_seconds)))
        stages = [
            Stage(space, space.level, 1.0, params.few_reels_heat, scale, params.few_reels_coldest)
        ]
        return [(stages, 1 / left) for left in range(tries, 0, -1)]

    def melting(share: float) -> tuple[list[Stage], float]:
        heat = min(1.0, share * time_per_line / params.ample_time) ** 0.25
        return cooling(space, levels, heat, scale), share

    # A long cooling is good only at its end, so short ones give Stop something to keep.
    if resume:
        return [
            (cooling(space, levels[:2], params.reheat, scale), params.resumed_share),
            melting(1.0),
        ]
    coolings = [(mending, min(0.1, params.least_time / time_per_line))]
    if params.short_share * time_per_line > 2 * params.least_time:
        coolings.append(melting(params.short_share))
    return [*coolings, melting(1.0)]


def _cool(
    pool: ChainPool,
    stages: list[Stage],
    assignment: Ints,
    budget: Budget,
    best: Incumbent,
    watch: Watcher,
) -> None:
    for stage in stages:
        if budget.stopped():
            return
        space, own = stage.space, budget.take(stage.share)
        pool.start(
            space.floor if stage.is_last else floor_arrays(space.problem, stage.level), assignment
        )
        chains = pool.chains
        while not own.over:
            own.tick()  # first, so that the last iteration is a cold one
            anneal = stage.anneal_params(own.used)
            proposals = free_proposals(space, stage.level, anneal, space.round_proposals)
            chains = pool.advance(partial(_round, proposals))
            for chain in chains if stage.is_last else ():
                best.offer(chain)
            watch(best, chains[0])
        assignment = min(chains, key=Chain.cost).assignment


def _round(proposals: list[Proposals], chain: Chain) -> None:
    chain.propose(proposals)
    chain.reroute_some(chain.space.round_proposals, proposals[0].params.temperature)
