"""One Markov chain of the annealing: a layout with its tours, which one thread works on."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.model.outcome import Kitting
from kitgui.planning.refine.arrays import SHORTEST, DemandArrays, FloorArrays
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.rerouting import adopt, regroup, reroute, walk_and_halts
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.refine.state import ChainState, Trial, blank_state, blank_trial

Operator = Callable[[DemandArrays, FloorArrays, ChainState, Trial, AnnealParams, int], float]

_KICKED_LINES, _MOST_KICKS = 100_000, 30  # for thorough tours that still take no time


class Proposals(NamedTuple):
    """So many moves of one kind."""

    operator: Operator
    params: AnnealParams
    number: int


class Chain:
    """A layout on one level of the floor."""

    def __init__(self, space: SearchSpace, floor: FloorArrays, assignment: Ints, seed: int) -> None:
        self.space, self.demand, self.floor = space, space.demand, floor
        self.state = blank_state(self.demand, floor, seed)
        self.trial = blank_trial(self.state)
        self._boards = np.arange(len(self.demand.board_start) - 1, dtype=np.int32)
        self._has_trips = len(self.demand.trip_weight) > len(self._boards)
        self._next_board = 0.0
        self.adopt(assignment)
        self._reroute(self._boards, 0, 0.0, afresh=True)

    @property
    def assignment(self) -> Ints:
        """Changes as the chain runs: copy it to keep it."""
        return self.state.reel_slot

    @property
    def moved(self) -> int:
        """Only kept up to date while `slots_differ`."""
        return int(self.state.moved[0])

    def adopt(self, assignment: Ints) -> None:
        adopt(self.demand, self.floor, self.state, assignment)
        self.state.moved[0] = self.space.problem.moved(assignment).sum()

    def propose(self, proposals: Sequence[Proposals]) -> float:
        """Returns the sum of the prices of the moves that were made."""
        return sum(
            operator(self.demand, self.floor, self.state, self.trial, params, number)
            for operator, params, number in proposals
            if number and len(params.draw)
        )

    def reroute_some(self, proposals: float, temperature: float) -> None:
        """As many boards, in turn, as are due after so many proposals."""
        params, first = self.space.params, int(self._next_board)
        lines = len(self.demand.line_board)
        self._next_board += len(self._boards) * proposals / (params.proposals_per_reroute * lines)
        due = self._boards[: int(self._next_board) - first]
        boards = ((due + first) % len(self._boards)).astype(np.int32)
        self._reroute(boards, params.reroute_kicks, params.tour_heat * temperature)

    def reroute_all(self) -> None:
        kicks = min(_MOST_KICKS, _KICKED_LINES // len(self.demand.line_board))
        self._reroute(self._boards, kicks, 0.0)

    def reroute_quickly(self) -> None:
        self._reroute(self._boards, 0, 0.0)

    def cost(self) -> float:
        """The goal, for all kits."""
        demand, floor = self.demand, self.floor
        walk, halts = walk_and_halts(demand, floor, self.state.tours, demand.trip_weight)
        cost = walk + floor.halt_cost * halts + self.space.move_price * self.moved
        if self.space.shelves_differ:
            cost += float((demand.reel_weight * floor.slot_cost[self.assignment]).sum())
        return cost

    def kitting(self) -> Kitting:
        """On the chain's own tours."""
        space, problem = self.space, self.space.problem
        kits = float(problem.uses.builds.sum())
        walk, halts = walk_and_halts(self.demand, self.floor, self.state.tours, space.trip_builds)
        metres = walk * problem.floor.cell_m / kits
        reaching = float((problem.picks * space.slot_seconds[self.assignment]).sum())
        labour = problem.scenario.settings.labour
        reels = float(problem.picks.sum())
        return Kitting.of(labour, kits, metres, halts / kits, reels / kits, reaching / kits)

    def real_kitting(self) -> Kitting:
        """As `kitting`, but on the real floor where this chain's stops are merged."""
        space = self.space
        if self.floor is space.floor:
            return self.kitting()
        return Chain(space, space.floor, self.assignment, 1).kitting()

    def _reroute(self, boards: Ints, kicks: int, temperature: float, afresh: bool = False) -> None:
        if self._has_trips:
            rounds = self.space.params.regroup_rounds * max(1, kicks) // 3
            regroup(self.demand, self.floor, self.state, boards, rounds, temperature, afresh)
        if self.floor.rule == SHORTEST:
            reroute(self.demand, self.floor, self.state, boards, kicks, temperature)


def first_chain(space: SearchSpace, assignment: Ints) -> Chain:
    """On the real floor, with good tours."""
    chain = Chain(space, space.floor, assignment, 1)
    chain.reroute_all()
    return chain
