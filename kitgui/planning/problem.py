"""A scenario as arrays. An assignment gives each part the index of its first slot."""

import copy
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from kitgui.model.demand import Demand, name_key
from kitgui.model.errors import InputError
from kitgui.model.faults import refuse, scenario_faults
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.routing.compiled import Flags, Floats, Ints, Steps, kernel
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
    index = {part: number for number, part in enumerate(parts)}
    sizes = [len(board.parts) for board in demand.kits]
    board_parts = _ints(index[part] for board in demand.kits for part in board.parts)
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

    Given a layout `as_found`, those of its parts that lie as no plan would put them (scattered,
    sharing a slot, in a rack of another class) are pinned where they are.
    """

    def __init__(self, scenario: Scenario, as_found: Layout | None = None) -> None:
        refuse(scenario_faults(scenario))
        self.scenario = scenario
        self.floor = floor = scenario.floor
        self.map = map_of(floor)
        self.parts = scenario.stored_parts
        self.uses = incidence_of(scenario.demand, self.parts)
        self.picks: Floats = np.array([scenario.demand.picks.get(p, 0.0) for p in self.parts])
        classes: dict[str, int] = {}

        def class_index(name: str) -> int:
            return classes.setdefault(name_key(name), len(classes))

        rack_class = {rack.id: class_index(rack.storage_class) for rack in floor.racks}
        self.slot_class = _ints(rack_class[slot.rack] for slot in floor.slots)
        self.part_class = _ints(
            class_index(scenario.demand.part(part).storage_class) for part in self.parts
        )
        self.pinned = self._pinned_slots()
        self._kept: Layout = self._keep_irregular(as_found) if as_found else {}

    @property
    def stop_cost(self) -> float:
        """What the search charges for a stop, in cells of walking."""
        settings = self.scenario.settings
        metres = settings.labour.seconds_per_stop * settings.labour.walking_speed
        return metres / self.floor.cell_m if settings.count_stop_time else 0.0

    def with_pins(self, pinned: Ints) -> "Problem":
        problem = copy.copy(self)
        problem.pinned = pinned
        return problem

    def layout(self, assignment: Ints) -> Layout:
        slots = self.floor.slots
        places = zip(self.parts, assignment.tolist(), self.uses.part_slots.tolist(), strict=True)
        layout = {part: slots[first : first + width] for part, first, width in places if first >= 0}
        return {**layout, **self._kept}

    def assignment(self, layout: Layout) -> Ints:
        """Pins come first. Parts that do not fit where the layout has them are NOWHERE."""
        assignment = self.pinned.copy()
        taken = self.taken_slots(assignment)
        for index, part in enumerate(self.parts):
            slots = layout.get(part)
            first = self.map.slot_index.get(slots[0], NOWHERE) if slots else NOWHERE
            wanted = slice(first, first + self.uses.part_slots[index])
            if assignment[index] < 0 and self.fits(index, first) and not taken[wanted].any():
                assignment[index], taken[wanted] = first, True
        return assignment

    def fits(self, part: int, first: int) -> bool:
        return bool(
            first >= 0
            and self.slot_class[first] == self.part_class[part]
            and self.map.slot_room[first] >= self.uses.part_slots[part]
        )

    def taken_slots(self, assignment: Ints) -> Flags:
        taken = np.zeros(len(self.slot_class), dtype=np.bool_)
        for offset in range(int(self.uses.part_slots.max())):
            taken[assignment[(assignment >= 0) & (self.uses.part_slots > offset)] + offset] = True
        return taken

    def rough_metres(self, assignment: Ints, kicks: int = 0) -> float:
        """Metres per kit on quickly found tours: for ranking plans, not for showing."""
        part_stop = self.map.slot_stop[assignment]
        return _mean_tour(self.uses, self.map.steps, part_stop, kicks) * self.floor.cell_m

    def _keep_irregular(self, layout: Layout) -> Layout:
        index_of = {part: index for index, part in enumerate(self.parts)}
        holders = Counter(slot for slots in layout.values() for slot in slots)
        under_pins = self.taken_slots(self.pinned)
        kept = {}
        for part, slots in layout.items():
            places = [self.map.slot_index.get(slot, NOWHERE) for slot in slots]
            if not places or NOWHERE in places or under_pins[places].any():
                continue
            index = index_of.get(part)
            if index is not None:
                run = list(range(places[0], places[0] + self.uses.part_slots[index]))
                alone = all(holders[slot] == 1 for slot in slots)
                regular = alone and places == run and self.fits(index, places[0])
                if regular or self.pinned[index] != NOWHERE:
                    continue
                self.pinned[index], self.uses.part_slots[index] = places[0], 1
            self.slot_class[places] = NO_CLASS
            kept[part] = slots
        return kept

    def _pinned_slots(self) -> Ints:
        pinned = np.full(len(self.parts), NOWHERE, dtype=np.int32)
        owners: dict[int, str] = {}
        for index, part in enumerate(self.parts):
            if part not in self.scenario.pins:
                continue
            slot = self.scenario.pins[part]
            if slot not in self.map.slot_index:
                raise InputError(f"{part} is pinned to a slot that is gone or blocked: unpin it.")
            pinned[index] = first = self.map.slot_index[slot]
            place = f"{part} is pinned to {self.floor.code(slot)}"
            if not self.fits(index, first):
                raise InputError(f"{place}, which has another storage class or too little room.")
            for taken in range(first, first + self.uses.part_slots[index]):
                if owners.setdefault(taken, part) != part:
                    raise InputError(f"{place}, where {owners[taken]} is pinned too.")
        return pinned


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
