"""The arrangement of the racks with the least walk, sought on every core.

The search is a few rounds of annealing. Each starts from the best arrangement so far, and what it
finds is then routed as the pickers really walk, so that nothing worse than today is ever kept.
"""

import random
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from kitgui.kernels.cores import usable_cores
from kitgui.kernels.decorators import Ints
from kitgui.model.arrangement import Arrangement, RackLimits, moved_racks
from kitgui.model.demand import Board, Demand, Line
from kitgui.model.errors import InputError
from kitgui.model.faults import demand_faults, floor_faults, refuse
from kitgui.model.floor import Floor
from kitgui.model.grid import floor_from_grid
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.model.settings import Settings
from kitgui.planning.arranging.chain import Chain
from kitgui.planning.arranging.room import RoomArrays
from kitgui.planning.base.budget import Budget
from kitgui.routing.travel import Travel, measure_travel, route_boards

_MOST_DISTANCES = 25_000_000  # cells times bays; a chain keeps four bytes for each
_MOST_CHAINS = 8
_REPEATABLE_CHAINS = 2  # with an iteration budget, whatever the PC
_MOST_LINES = 20_000  # of the BOMs; past that, the search works on a sample of the boards
_ROUTING_EFFORT = 0.1  # between rounds
_REPORT_SECONDS = 0.25
_SLICES_THAT_FIND_ROOM = 20  # if there is any


class _Round(NamedTuple):
    """One cooling. Temperatures are in bay widths for the mean trip."""

    share: float  # of the budget that is left
    hottest: float
    coldest: float
    exchanges_only: bool = False


_ROUNDS = (
    # The aisles stay as they are: the quickest gain, and one that suits pickers who follow a rule.
    _Round(0.04, 0.1, 0.005, exchanges_only=True),
    _Round(0.15, 0.15, 0.01),
    _Round(0.55, 0.35, 0.03),
    _Round(0.7, 0.15, 0.01),
    _Round(1.0, 0.03, 0.002),
)


@dataclass(frozen=True)
class ArrangingProgress:
    """What the search has to show."""

    done: float  # from 0 to 1
    floor: Floor  # the arrangement in hand, which is often worse than the best
    metres_per_kit: float  # of the best so far


def arrange_racks(
    floor: Floor,
    demand: Demand,
    layout: Layout,
    settings: Settings,
    limits: RackLimits,
    seconds: float = 8.0,
    *,
    iterations: int | None = None,
    seed: int = 1,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[ArrangingProgress], object] | None = None,
) -> Arrangement:
    """Where the racks should stand, with each reel left in its slot of `layout`.

    `settings` says how pickers work and what is sought. With `iterations` in place of `seconds` a
    seed gives the same answer every time. Once `stopped`, it is the best so far. Raises InputError.
    """
    _refuse_unfit(floor, demand, layout, limits)
    warm_up()
    budget = Budget(seconds, iterations, stopped)

    def kitting(own: Floor) -> Kitting:
        rule = settings.route_policy, settings.labour.cart_reels
        return measure_travel(own, demand, layout, *rule).kitting(settings.labour)

    before = kitting(floor)
    # The answer takes as long to measure. However long that is, some time is left to search.
    budget.seconds = max(seconds - budget.elapsed, budget.elapsed + seconds / 4)
    boards = _boards(floor, demand, layout)
    search = _Search(RoomArrays(floor, limits, settings), boards, layout, settings)
    search.run(budget, seed, report, before.metres_per_kit)
    found = Arrangement(floor, floor, before, before, search.no_room_to_spare)
    if search.floor != floor and (after := kitting(search.floor)).beats(before, settings):
        return replace(found, floor=search.floor, after=after)
    return found


@cache
def warm_up() -> None:
    """Compiles the kernels the first time on a PC; later it only loads them."""
    floor = floor_from_grid(["v.v", "@.."])
    boards, layout = [Board("", (Line("a"),))], {"a": floor.slots[-1:]}
    search = _Search(RoomArrays(floor, RackLimits(), Settings()), boards, layout, Settings())
    search.new_chains(1, random.Random(1))[0].run_slice(0.0)


def _refuse_unfit(floor: Floor, demand: Demand, layout: Layout, limits: RackLimits) -> None:
    refuse(floor_faults(floor) or demand_faults(demand))
    if not _boards(floor, demand, layout):
        raise InputError(
            "No part on the BOMs has a slot on this floor, so there is no walk to shorten. "
            "Import today's locations, or make a plan."
        )
    if not (limits.move_start or any(map(limits.may_move, floor.racks))):
        raise InputError(
            "No rack may move: all are fixed, or are open places that pickers walk through."
            if limits.most_racks != 0
            else "Nothing may move: allow at least one rack, or the start point."
        )
    if floor.rows * floor.columns * len(floor.bay_at) > _MOST_DISTANCES:
        raise InputError(
            f"The floor is too large to rearrange: its {floor.rows * floor.columns:,} cells times "
            f"its {len(floor.bay_at):,} bays must stay under {_MOST_DISTANCES:,}."
        )


def _boards(floor: Floor, demand: Demand, layout: Layout) -> list[Board]:
    """Those that are built, or a sample in which each is drawn as often as it is built."""
    stored = {part for part, slots in layout.items() if slots and floor.has_slot(slots[0])}
    boards = [b for b in demand.kits if b.builds > 0 and not stored.isdisjoint(b.parts)]
    lines = sum(len(board.lines) for board in boards)
    if lines <= _MOST_LINES:
        return boards
    ends = np.cumsum([board.builds for board in boards])
    step = ends[-1] / max(1, len(boards) * _MOST_LINES // lines)
    draws = np.diff(np.floor(ends / step + 0.5), prepend=0).tolist()
    return [replace(b, builds=n) for b, n in zip(boards, draws, strict=True) if n]


class _Search:
    """The best arrangement so far, and the rounds that try to beat it."""

    def __init__(
        self, arrays: RoomArrays, boards: Sequence[Board], layout: Layout, settings: Settings
    ) -> None:
        self._arrays, self._boards, self._layout, self._settings = arrays, boards, layout, settings
        self._poses = arrays.room.home
        self.floor = self._today = arrays.floor_with(self._poses)
        self._travel = self._routed(self.floor)
        self.no_room_to_spare = False

    def run(
        self,
        budget: Budget,
        seed: int,
        report: Callable[[ArrangingProgress], object] | None,
        metres_today: float,
    ) -> None:
        dice = random.Random(seed)
        count = min(usable_cores(), _MOST_CHAINS)
        # The sample's walk is not quite that of all boards.
        scale = metres_today / (self._travel.metres_per_kit or 1.0)
        slices, found_new_places = 0, False

        def show(chain: Chain) -> None:
            if report:
                in_hand = self._arrays.floor_with(chain.poses)
                report(ArrangingProgress(budget.used, in_hand, scale * self._travel.metres_per_kit))

        for cooling in _ROUNDS:
            if budget.stopped():
                break
            chains = self.new_chains(_REPEATABLE_CHAINS if budget.iterations else count, dice)
            _cool(chains, cooling, budget.take(cooling.share), show)
            self._offer(min(chains, key=lambda chain: chain.best_cost).state.best_poses)
            if not cooling.exchanges_only:
                slices += sum(chain.slices for chain in chains)
                found_new_places |= any(chain.found_new_places for chain in chains)
        self.no_room_to_spare = slices >= _SLICES_THAT_FIND_ROOM and not found_new_places

    def new_chains(self, count: int, dice: random.Random) -> list[Chain]:
        trips = self._arrays.trips(self._travel.routes, self._layout)
        return [Chain(self._arrays, trips, self._poses, dice.getrandbits(62)) for _ in range(count)]

    def _offer(self, poses: Ints) -> None:
        floor = self._arrays.floor_with(poses)
        if floor == self.floor:
            return
        travel, labour = self._routed(floor), self._settings.labour
        new, old = travel.kitting(labour), self._travel.kitting(labour)
        moved, moved_before = (len(moved_racks(self._today, one)) for one in (floor, self.floor))
        is_simpler = moved < moved_before
        if new.beats(old, self._settings) or (is_simpler and not old.beats(new, self._settings)):
            self._poses, self.floor, self._travel = poses, floor, travel

    def _routed(self, floor: Floor) -> Travel:
        rule = self._settings.route_policy, self._settings.labour.cart_reels, _ROUTING_EFFORT
        return Travel(tuple(route_boards(floor, self._boards, self._layout, *rule)))


def _cool(
    chains: Sequence[Chain], cooling: _Round, budget: Budget, show: Callable[[Chain], object]
) -> None:
    abandoned = threading.Event()

    def run(chain: Chain) -> None:
        own = Budget(budget.seconds - budget.elapsed, budget.iterations, budget.stopped)
        while True:
            temperature = cooling.hottest * (cooling.coldest / cooling.hottest) ** own.used
            chain.run_slice(temperature, cooling.exchanges_only)
            own.tick()
            if own.over or abandoned.is_set():
                return

    with ThreadPoolExecutor(len(chains), "arrange racks") as pool:
        running = [pool.submit(run, chain) for chain in chains]
        try:
            while wait(running, _REPORT_SECONDS).not_done:
                show(chains[0])
        finally:
            abandoned.set()
        for future in running:
            future.result()
