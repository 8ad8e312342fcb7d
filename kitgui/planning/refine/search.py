"""Refining an assignment for as long as the budget allows."""

from functools import partial

from kitgui.planning.budget import Budget
from kitgui.planning.refine.arrays import floor_arrays
from kitgui.planning.refine.chain import Chain, Proposals
from kitgui.planning.refine.chain_pool import ChainPool
from kitgui.planning.refine.incumbent import Incumbent, Watcher, unwatched
from kitgui.planning.refine.schedule import Stage, cooling, free_proposals, levels_of

_SECONDS_PER_ITERATION = 0.01


def refine(
    first: Chain, budget: Budget, seed: int, watch: Watcher = unwatched, *, resume: bool = False
) -> Incumbent:
    """With `resume`, the start is taken to be good already, and is built on first."""
    space, best = first.space, Incumbent(first)
    if budget.over:
        return best
    params, levels = space.params, levels_of(space)
    work = budget.iterations * _SECONDS_PER_ITERATION if budget.iterations else budget.seconds
    time_per_line = work / len(space.demand.line_board)
    scale = params.x or space.stop_price / 2

    def cool(stages: list[Stage], share: float) -> None:
        whole, assignment = budget.take(share), best.assignment
        for stage in stages:
            if whole.stopped():
                return
            own = whole.take(stage.share)
            floor = space.floor if stage.is_last else floor_arrays(space.problem, stage.level)
            pool.start(floor, assignment)
            chains = pool.chains
            while not own.over:
                anneal = stage.anneal_params(own.used)
                proposals = free_proposals(space, stage.level, anneal, params.round_proposals)
                chains = pool.advance(partial(_round, proposals))
                own.tick()
                for chain in chains if stage.is_last else ():
                    best.offer(chain)
                watch(best, chains[0])
            assignment = min(chains, key=Chain.cost).assignment

    def melting(share: float) -> list[Stage]:
        return cooling(
            space, levels, min(1.0, share * time_per_line / params.ample_time) ** 0.25, scale
        )

    with ChainPool(space, budget, seed) as pool:
        if time_per_line < params.least_time:
            cool(cooling(space, levels[:1], params.mending_heat, scale), 1.0)
            return best
        # A long cooling is good only at its end, so short ones give Stop something to keep.
        if resume:
            cool(cooling(space, levels[:2], params.reheat, scale), 0.3)
        else:
            cool(
                cooling(space, levels[:1], params.mending_heat, scale),
                min(0.1, params.least_time / time_per_line),
            )
            if 0.08 * time_per_line > 2 * params.least_time:
                cool(melting(0.08), 0.08)
        cool(melting(1.0), 1.0)
    return best


def _round(proposals: list[Proposals], chain: Chain) -> None:
    chain.propose(proposals)
    chain.reroute_some(chain.space.params.round_proposals, proposals[0].params.temperature)
