"""Refining an assignment for as long as the budget allows."""

from dataclasses import dataclass
from functools import partial
from itertools import cycle

from kitgui.planning.base.baselines import popularity_assignment
from kitgui.planning.base.budget import Budget
from kitgui.planning.refine.arrays import floor_arrays
from kitgui.planning.refine.calibration import PriceScale, price_scale
from kitgui.planning.refine.chain import Chain, Proposals
from kitgui.planning.refine.chain_pool import ChainPool
from kitgui.planning.refine.cooling import CoolingPhase, cooling, free_proposals, levels_of
from kitgui.planning.refine.incumbent import Incumbent, Watcher, unwatched
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.refine.zone_exchange import exchange_zones


@dataclass(frozen=True)
class _Cooling:
    """One run from hot to cold."""

    phases: list[CoolingPhase]
    share: float  # of the time that is left


def refine(
    first: Chain, budget: Budget, seed: int, watch: Watcher = unwatched, *, resume: bool = False
) -> Incumbent:
    """With `resume`, the start is taken to be good already, and is built on first."""
    best = Incumbent(first)
    if not budget.over:
        with ChainPool(first.space, budget, seed) as pool:
            for own in _coolings(first, budget, resume):
                if budget.stopped():
                    break
                _cool(pool, own.phases, budget.take(own.share), best, watch)
    return best


def _coolings(first: Chain, budget: Budget, resume: bool) -> list[_Cooling]:
    space, params = first.space, first.space.params
    seconds = budget.iterations * params.iteration_seconds if budget.iterations else budget.seconds
    time_per_line = seconds / len(space.demand.line_board)
    if time_per_line < params.least_time:
        return [
            _Cooling(cooling(space, [space.level], params.mending_heat, price_scale(first)), 1.0)
        ]
    # On a layout that is the same whatever the search starts from.
    scale = price_scale(Chain(space, space.floor, popularity_assignment(space.problem), 1))
    if space.has_few_reels:
        return _tries(space, scale, seconds)
    levels = levels_of(space)

    def melting(share: float, tries_left: int = 1) -> _Cooling:
        heat = min(1.0, share * time_per_line / params.ample_time) ** 0.25
        return _Cooling(cooling(space, levels, heat, scale), share / tries_left)

    # A long cooling is good only at its end, so short ones give Stop something to keep.
    if resume:
        reheating = cooling(space, levels[:2], params.reheat, scale)
        return [_Cooling(reheating, params.resumed_share), melting(1.0)]
    mending = cooling(space, levels[:1], params.mending_heat, scale)
    coolings = [_Cooling(mending, min(0.1, params.least_time / time_per_line))]
    if params.short_share * time_per_line > 2 * params.least_time:
        coolings.append(melting(params.short_share))
    # Among a few large stops, luck decides which the zones settle in, so spare time goes to tries.
    tries = min(params.most_dense_tries, int(time_per_line / params.dense_try_time))
    tries = tries if space.is_dense else 1
    return [*coolings, *(melting(1.0, left) for left in range(max(1, tries), 0, -1))]


def _tries(space: SearchSpace, scale: PriceScale, seconds: float) -> list[_Cooling]:
    """For a few reels: each from the best layout so far, melted more or less."""
    params = space.params
    speed = params.pair_speed if space.has_only_pairs else 1
    work = space.reels_drawn * len(space.demand.line_board) / speed
    count = max(1, int(seconds / max(params.shortest_try, params.try_seconds_per_work * work)))
    return [
        _Cooling(
            [CoolingPhase(space, space.level, 1.0, heat, scale, params.few_reels_coldest)], 1 / left
        )
        for left, heat in zip(range(count, 0, -1), cycle(params.few_reels_heats))
    ]


def _cool(
    pool: ChainPool,
    phases: list[CoolingPhase],
    budget: Budget,
    best: Incumbent,
    watch: Watcher,
) -> None:
    assignment = best.assignment
    for phase in phases:
        if budget.stopped():
            return
        space, own = phase.space, budget.take(phase.share)
        floor = space.floor if phase.is_last else floor_arrays(space.problem, phase.level)
        pool.start(floor, assignment, own)
        chains, meetings, exchanging = pool.chains, 1, 0.0
        while not own.over:
            own.tick()  # first, so that the last iteration is a cold one
            anneal = phase.anneal_params(own.used)
            proposals = free_proposals(space, phase.level, anneal, space.round_proposals)
            chains = pool.advance(partial(_round, proposals))
            for chain in chains if phase.is_last else ():
                best.offer(chain)
            watch(best, chains[0])
            may_meet = not space.has_few_reels  # those live on separate tries
            if may_meet and own.used * space.params.meetings > meetings:
                meetings += 1
                leader = min(chains, key=Chain.cost)
                began = own.elapsed
                has_time = own.iterations or exchanging < space.params.zone_time_share * began
                if space.is_dense and has_time and not own.stopped():
                    exchange_zones(leader)
                    exchanging += own.elapsed - began
                if len(chains) > 1:
                    pool.follow(leader)
        assignment = min(chains, key=Chain.cost).assignment


def _round(proposals: list[Proposals], chain: Chain) -> None:
    chain.propose(proposals)
    chain.reroute_some(chain.space.round_proposals, proposals[0].params.temperature)
