"""A scenario as arrays. An assignment gives each reel the index of its first slot."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Flags, Floats, Ints, Steps, kernel
from kitgui.model.demand import Demand, Part, name_key
from kitgui.model.errors import InputError
from kitgui.model.faults import refuse, scenario_faults
from kitgui.model.floor import Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_layout, reels_of
from kitgui.planning.base.reels import planned_reels
from kitgui.routing.floor_map import map_of
from kitgui.routing.tours import shorten_tour

NOWHERE = -1
NO_CLASS = -1  # of a slot that no part may be put in


class Incidence(NamedTuple):
    """Which board uses which part, both ways round.

    The parts of board b are `board_parts[board_start[b]:board_start[b + 1]]`.
    """

    builds: Floats
    board_start: Ints
    board_parts: Ints
    part_start: Ints
    part_boards: Ints
    part_slots: Ints


def incidence_of(demand: Demand, parts: Sequence[str]) -> Incidence:
    """A part that is named twice is on its boards only the first time, and one not named never."""
    index = {part: number for number, part in reversed(list(enumerate(parts)))}
    kits = [[index[part] for part in board.parts if part in index] for board in demand.kits]
    sizes, board_parts = [*map(len, kits)], _ints(chain.from_iterable(kits))
    line_boards = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    return Incidence(
        np.array([board.builds for board in demand.boards], dtype=np.float64),
        starts_of(sizes),
        board_parts,
        starts_of(np.bincount(board_parts, minlength=len(parts))),
        line_boards[np.argsort(board_parts, kind="stable")],
        _ints(demand.part(part).slots for part in parts),
    )


def starts_of(sizes: Iterable[int]) -> Ints:
    """Where each of some lists starts when they are laid end to end, and where the last ends."""
    return np.cumsum(_ints([0, *sizes]), dtype=np.int32)


class Problem:
    """Read-only, so any thread may use it. Raises InputError for what cannot be planned.

    The arrays have an entry for each reel: first the one that each part is picked at, and then the
    spare ones, which are on no board. `as_found` leaves the reels that lie as no plan would put
    them (cramped, sharing a slot, in a rack of another class) where they are today.

    The boards of `uses` are the lists of `scenario.picked`.

    `today` and `pins` stand in for the scenario's. `only_today` takes just the parts that are in
    `today`, each reel with the class of its rack there.
    """

    def __init__(
        self,
        scenario: Scenario,
        *,
        as_found: bool = False,
        today: Layout | None = None,
        pins: Mapping[str, Slot] | None = None,
        only_today: bool = False,
    ) -> None:
        floor, demand = scenario.floor, scenario.demand
        if today is None:
            refuse(scenario_faults(scenario))
        held = scenario.held_today if today is None else held_layout(floor, demand, today)
        pins = scenario.pins if pins is None else pins
        stock = (scenario.today or ()) if today is None else today
        numbers = *demand.picks, *stock, *scenario.to_put_away, *pins
        parts = {number: demand.part(number) for number in numbers}
        if only_today:
            parts = {n: Part(n, slots=part.slots) for n, part in parts.items() if n in held}
        if not any(map(demand.picks.get, parts)):
            raise InputError("No part that is picked has a location.")
        self.scenario, self.floor, self.map = scenario, floor, map_of(floor)
        gathers = scenario.settings.gather_reels and not as_found
        reels = planned_reels(
            scenario,
            parts,
            held,
            pins,
            as_found=as_found,
            gathers=gathers,
            puts_away=not only_today,
        )
        self.parts = tuple(reel.part for reel in reels)
        self.part_count = len(parts)
        self.reels_of_part: dict[str, list[int]] = {}
        for index, part in enumerate(self.parts):
            self.reels_of_part.setdefault(part, []).append(index)
        # The index of the reel that the same part is picked at.
        self.picked_reel = _ints(self.reels_of_part[part][0] for part in self.parts)
        # Reels with one index here can stand in for each other, so that no move is needed.
        firsts: dict[tuple[str, bool], int] = {}
        self.like_reel = _ints(
            firsts.setdefault((reel.part, reel.is_reserve), index)
            for index, reel in enumerate(reels)
        )
        # On the way between two known layouts, all of a part's reels move in one step.
        self.twin_of = self.picked_reel if only_today else self.like_reel
        uses = incidence_of(scenario.picked, self.parts)
        self.uses = uses._replace(part_slots=_ints(reel.width for reel in reels))
        self.picks: Floats = np.zeros(len(reels))
        self.picks[: len(parts)] = [scenario.picked.picks.get(number, 0.0) for number in parts]
        classes: dict[str, int] = {}

        @cache
        def class_index(name: str) -> int:
            return classes.setdefault(name_key(name), len(classes))

        rack_class = {
            rack.id: NO_CLASS if rack.leave_as_is else class_index(rack.storage_class)
            for rack in floor.racks
        }
        self.slot_class = _ints(rack_class[slot.rack] for slot in floor.slots)
        self.part_class = _ints(class_index(reel.storage_class) for reel in reels)
        index_of = self.map.slot_index
        self.home = _ints(index_of[reel.today] if reel.today else NOWHERE for reel in reels)
        self.pinned = _ints(index_of[reel.fixed] if reel.fixed else NOWHERE for reel in reels)
        self.keeps_pick: Flags = np.zeros(len(reels), np.bool_)  # by `picked_reel`
        self.keeps_pick[self.picked_reel[[reel.keeps_pick for reel in reels]]] = True
        # For each slot, the `like_reel` of the reel that starts there today.
        self.home_part = np.full(len(floor.slots), NOWHERE, np.int32)
        self.home_part[self.home[self.home >= 0]] = self.like_reel[self.home >= 0]

    def with_pins(self, pinned: Ints) -> "Problem":
        """No pinned part changes the reel that it is picked at."""
        problem = copy.copy(self)
        problem.pinned, problem.keeps_pick = pinned, pinned >= 0
        return problem

    def layout(self, assignment: Ints) -> Layout:
        slots, layout = self.floor.slots, dict[str, tuple[Slot, ...]]()
        widths = self.uses.part_slots.tolist()
        for part, first, width in zip(self.parts, assignment.tolist(), widths, strict=True):
            if first >= 0:
                layout[part] = layout.get(part, ()) + slots[first : first + width]
        return layout

    def assignment(self, layout: Layout) -> Ints:
        """Pins come first. Reels that do not fit where the layout has them are NOWHERE."""
        assignment = self.pinned.tolist()
        taken = bytearray(self.taken_slots(self.pinned).tobytes())
        widths, index_of = self.uses.part_slots.tolist(), self.map.slot_index
        for part, reels in self.reels_of_part.items():
            places = reels_of(
                self.floor, self.scenario.demand.part(part).slots, layout.get(part, ())
            )
            firsts = [index_of.get(place[0], NOWHERE) for place in places]
            for first in firsts:
                for reel in reels:
                    wanted = slice(first, first + widths[reel])
                    if assignment[reel] < 0 and self.fits(reel, first) and not any(taken[wanted]):
                        assignment[reel], taken[wanted] = first, b"\1" * widths[reel]
            own = [assignment[reel] for reel in reels]
            if len(own) > 1 and sorted(own) == sorted(firsts) and not self.keeps_pick[reels[0]]:
                for reel, first in zip(reels, firsts, strict=True):
                    assignment[reel] = first
        return _ints(assignment)

    def fits(self, reel: int, first: int) -> bool:
        return bool(
            first >= 0
            and self.slot_class[first] == self.part_class[reel]
            and self.map.slot_room[first] >= self.uses.part_slots[reel]
        )

    def taken_slots(self, assignment: Ints) -> Flags:
        taken = np.zeros(len(self.slot_class), dtype=np.bool_)
        for offset in range(int(self.uses.part_slots.max())):
            taken[assignment[(assignment >= 0) & (self.uses.part_slots > offset)] + offset] = True
        return taken

    def open_classes(self) -> Ints:
        """The class of each slot, but NO_CLASS where nothing may come or go."""
        return np.where(self.taken_slots(self.pinned), NO_CLASS, self.slot_class)

    def moved(self, assignment: Ints) -> Flags:
        """The reels that are in none of the slots that they or their like have today."""
        away = (assignment != self.home) & (self.home_part[assignment] != self.like_reel)
        moved: Flags = away & (self.home >= 0)
        return moved

    def rough_metres(self, assignment: Ints, kicks: int = 0) -> float:
        """Metres per kit on quickly found shortest tours: for ranking the paper's plans."""
        part_stop = self.map.slot_stop[assignment]
        return _mean_tour(self.uses, self.map.steps, part_stop, kicks) * self.floor.cell_m


def _ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, dtype=np.int32)


@kernel
def _mean_tour(uses: Incidence, steps: Steps, part_stop: Ints, kicks: int) -> float:
    seen_by = np.full(len(steps), -1, np.int32)
    tour = np.zeros(len(steps), np.int32)
    total = 0.0
    for board in range(len(uses.builds)):
        seen_by[0], count = board, 1
        for line in range(uses.board_start[board], uses.board_start[board + 1]):
            stop = part_stop[uses.board_parts[line]]
            if seen_by[stop] != board:
                seen_by[stop], tour[count] = board, stop
                count += 1
        total += uses.builds[board] * shorten_tour(steps, tour[:count], kicks, kicks + 1)
    return total / float(uses.builds.sum())
