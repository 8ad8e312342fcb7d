"""A problem as the route search sees it, shared by all its chains."""

import numpy as np

from kitgui.kernels.decorators import Flags, Floats
from kitgui.planning.base.problem import NO_CLASS, Problem
from kitgui.planning.refine.arrays import Indices, demand_arrays, floor_arrays, slot_seconds
from kitgui.planning.refine.levels import Level, finest_level
from kitgui.planning.refine.params import ANY_MOVES, AnnealParams, SearchParams

_MOST_DRAWS = 5  # of one reel in a list of draws


class SearchSpace:
    """Read-only, so any thread may use it."""

    def __init__(
        self, problem: Problem, params: SearchParams | None = None, move_price: float = 0.0
    ) -> None:
        """Each reel that is not in today's slot adds `move_price` to the cost."""
        self.problem, self.params = problem, params or SearchParams()
        self.move_price = move_price
        settings = problem.scenario.settings
        self.demand, self.trip_builds = demand_arrays(problem, self.params)
        self.level = finest_level(problem.map, settings.route_policy)
        self.floor = floor_arrays(problem, self.level)
        self.slot_seconds = slot_seconds(problem)
        self.shelves_differ = bool(np.ptp(self.floor.slot_cost))
        self._shelf_spread = float(self.floor.slot_cost.std())
        self.stop_price = self._stop_price()
        demand = self.demand
        self._board_counts = np.diff(demand.reel_start)
        has_twin = demand.twin != np.arange(len(demand.twin))
        is_picked = self._board_counts > 0
        may_move = (self._has_choice() & (problem.pinned < 0)) | has_twin
        self.narrow_draw = self._draw(is_picked & may_move & (demand.width == 1))
        self.wide_draw = self._draw(may_move & (demand.width > 1))
        self.twin_draw = self._draw(is_picked & has_twin)
        self.reels_drawn = max(1, len(np.union1d(self.narrow_draw, self.wide_draw)))
        self.has_few_reels = self.reels_drawn <= self.params.few_reels
        self.is_dense = self.level.slots_per_stop > self.params.most_slots
        self.round_proposals = min(self.params.round_proposals, 1000 + 50 * self.reels_drawn)
        longest_tour = int(np.diff(demand.tour_start).max())  # with the I/O point at both ends
        self.has_only_pairs = longest_tour <= 4
        self._pick_counts = np.arange(longest_tour + 1)

    def crowding(self, level: Level, heat: float, used: float = 0.0) -> float:
        """The reward for crowding. It has faded to nothing once all the time is `used`."""
        params = self.params
        slots = min(level.slots_per_stop, params.most_slots)
        strength = params.crowding * self.stop_price * slots**params.crowding_power
        strength /= 1 + params.shelf_damping * self._shelf_spread / self.stop_price
        return float(min(1.0, heat) * strength * min(1.0, (1 - used) / params.fading))

    def visit_cost(self, crowding: float = 0.0) -> Floats:
        """A halt, and a concave cost that draws a trip's reels together."""
        picks = self._pick_counts
        cost: Floats = crowding * picks**self.params.concavity + self.floor.halt_cost * (picks > 0)
        return cost

    def anneal_params(self, temperature: float, crowding: float = 0.0) -> AnnealParams:
        """For narrow reels, with any number of moves."""
        params = self.params
        return AnnealParams(
            draw=self.narrow_draw,
            temperature=float(temperature),
            visit_cost=self.visit_cost(crowding),
            stop_price=self.stop_price,
            slots_differ=self.shelves_differ or self.move_price > 0,
            move_price=self.move_price,
            most_moves=ANY_MOVES,
            excess_price=0.0,
            beside_itself_share=params.beside_itself_share,
            beside_tour_share=params.beside_tour_share,
            anywhere_share=params.few_reels_anywhere_share
            if self.has_few_reels
            else params.anywhere_share,
            same_kind_share=params.same_kind_share,
            slots_tried=params.slots_tried,
            optimism=float(params.optimism),
            rerouting_margin=0.0,
            kicks=1,
        )

    def _stop_price(self) -> float:
        """To the next stop and back, and a halt."""
        distances, near = self.floor.distances, self.floor.near
        gaps = np.take_along_axis(distances, near, axis=1)[1:].astype(np.float64)
        gaps[gaps == 0] = np.inf
        gap = float(np.median(gaps.min(axis=1)))
        return 2 * (gap if gap < np.inf else 1.0) + self.floor.halt_cost

    def _has_choice(self) -> Flags:
        """False for a reel whose class has no other slot."""
        classes = self.floor.slot_class
        slots = np.bincount(
            classes[classes != NO_CLASS], minlength=self.problem.part_class.max() + 1
        )
        has_choice: Flags = slots[self.problem.part_class] > self.demand.width
        return has_choice

    def _draw(self, chosen: Flags) -> Indices:
        # A reel on many boards is slow to price, and seldom moves.
        tries = np.ceil(_MOST_DRAWS * np.maximum(self._board_counts, 1) ** -self.params.draw_power)
        return np.repeat(np.arange(len(chosen), dtype=np.uint32), tries.astype(np.int64) * chosen)
