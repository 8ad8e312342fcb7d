"""What one rack holds, in rows and columns as a picker in the aisle sees it."""

from collections.abc import Collection
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.model.floor import Bay, Rack, Slot
from kitgui.model.reels import Reel, held_layout, reels_of
from kitgui.model.words import counted, some_of
from kitgui.ui.canvas import IDLE_STOCK, cluster_colour, heat_colour
from kitgui.ui.canvas.legend import Entry
from kitgui.ui.racks.picture import LayoutPicture

Place = tuple[int, int]  # row and column of the face, from 0 at the top left

_HEAT_STEPS = 24
_NO_ZONE = cluster_colour(1).lighter(140)


class Holding(IntEnum):
    """What is in a slot."""

    FREE = 0
    BLOCKED = 1
    PICKED = 2
    SPARE = 3  # a reel of a part that is picked at another
    IDLE = 4  # of a part that no kit needs


class HeldReel(NamedTuple):
    """A reel in the hand, named by any one of its slots."""

    part: str
    slot: Slot


class RackContents:
    """The holding and the colour of each slot of a rack in one layout."""

    def __init__(self, picture: LayoutPicture, rack: Rack, found: Collection[str] = ()) -> None:
        self.picture, self.rack = picture, rack
        self._scenario = picture.subject.scenario
        self._way = 1 if rack.counts_rightwards(rack.bays[0]) else -1
        self.bays: tuple[Bay, ...] = rack.bays[:: self._way]
        self._bay_index = {bay.number: index for index, bay in enumerate(self.bays)}
        self.rows, self.columns = rack.shelves, len(rack.bays) * rack.positions
        self.parts: dict[Place, list[str]] = {}
        self._wide: dict[Place, Reel] = {}
        self._picked: set[Place] = set()
        self._fill()
        self._most_picks = max(self._scenario.demand.picks.values(), default=0.0)
        self._zones = picture.zone_of
        self.holdings = np.zeros((self.rows, self.columns), np.int8)
        self.colours = np.zeros(self.holdings.shape, np.uint32)
        self.found = np.zeros(self.holdings.shape, bool)
        self._colour(frozenset(found))
        self.pinned = [
            place
            for part, slot in self._scenario.pins.items()
            if (place := self.place_of(slot)) and part in self.parts.get(place, ())
        ]

    def slot_at(self, place: Place) -> Slot:
        index, along = divmod(place[1], self.rack.positions)
        position = along + 1 if self._way > 0 else self.rack.positions - along
        return Slot(self.rack.id, self.bays[index].number, self.rows - place[0], position)

    def place_of(self, slot: Slot) -> Place | None:
        rack = self.rack
        if slot.rack != rack.id or slot.shelf > rack.shelves or slot.position > rack.positions:
            return None
        if (index := self._bay_index.get(slot.bay)) is None:
            return None
        along = slot.position - 1 if self._way > 0 else rack.positions - slot.position
        return self.rows - slot.shelf, index * rack.positions + along

    def span(self, place: Place) -> range:
        """The columns of the reel at this place, or just its own."""
        places = filter(None, map(self.place_of, self._wide.get(place, ())))
        columns = [column for _, column in places] or [place[1]]
        return range(min(columns), max(columns) + 1)

    def reel_at(self, place: Place) -> HeldReel | None:
        return HeldReel(self.parts[place][0], self.slot_at(place)) if place in self.parts else None

    def parts_in(self, mask: NDArray[np.bool_]) -> list[str]:
        places = ((row, column) for row, column in np.argwhere(mask).tolist())
        return list(dict.fromkeys(part for place in places for part in self.parts.get(place, ())))

    def describe(self, place: Place) -> list[str]:
        """The slot's code, and all that is known of what it holds."""
        scenario, slot = self._scenario, self.slot_at(place)
        lines = [self.rack.code(slot)]
        if place not in self.parts:
            return [*lines, "Free" if scenario.floor.has_slot(slot) else "Blocked"]
        for part in map(scenario.demand.part, self.parts[place]):
            lines.append(f"{part.number}   {part.description}".rstrip())
            lines.append(", ".join(self._facts(part.number, slot)))
        return lines

    def legend(self) -> list[Entry]:
        present = set(np.unique(self.holdings).tolist())
        entries: list[Entry] = []
        if self._zones:
            entries.append((cluster_colour(1), "Colours: zones"))
        elif Holding.PICKED in present:
            entries += [("", "Picks: few"), ("heat", "many")]
        if Holding.SPARE in present:
            entries.append(("hatch", "Second reel"))
        if Holding.IDLE in present:
            entries.append((IDLE_STOCK, "Not picked (–)"))
        return [*entries, ("lock", "Pinned")] if self.pinned else entries

    def _facts(self, part: str, slot: Slot) -> list[str]:
        scenario, subject = self._scenario, self.picture.subject
        floor, width = scenario.floor, scenario.demand.part(part).slots
        picks = scenario.demand.picks.get(part, 0.0)
        facts = [f"{picks:,.0f} picks a {scenario.settings.labour.period}"]
        if not picks:
            facts = ["Not picked for any kit"]
        reels = reels_of(floor, width, self._held.get(part) or subject.layout[part])
        others = [floor.code(r[0]) for r in reels if slot not in r and floor.has_slot(r[0])]
        if others and slot not in reels[0] and picks:
            facts.append(f"second reel: picked at {others[0]}")
        elif others:
            facts.append(f"also at {some_of(others)}")
        if width > 1:
            has = next((len(reel) for reel in reels if slot in reel), width)
            cramped = f" but has room for {has}" if has < width else ""
            facts.append(f"{counted(width, 'slot')} wide{cramped}")
        if part in self._zones:
            facts.append(f"zone {self._zones[part]}" if self._zones[part] else "shared by zones")
        if part in scenario.pins and floor.has_slot(pin := scenario.pins[part]):
            facts.append("pinned here" if pin == slot else f"pinned to {floor.code(pin)}")
        return facts

    def _fill(self) -> None:
        layout, demand = self.picture.subject.layout, self._scenario.demand
        floor, by_slot = self._scenario.floor, self.picture.parts_by_slot
        slots = [
            (slot, place)
            for slot in by_slot
            if slot.rack == self.rack.id and (place := self.place_of(slot))
        ]
        wide = {number for number, part in demand.part_list.items() if part.slots > 1}
        wide_here: dict[str, tuple[Slot, ...]] = {}
        for slot, place in slots:
            self.parts[place] = by_slot[slot]
            for part in by_slot[slot]:
                if part in wide:
                    wide_here[part] = layout[part]
                elif layout[part][0] == slot:
                    self._picked.add(place)
        # A stock list gives a wide reel one code. Its neighbours decide which slots it takes.
        near = {
            part: layout[part]
            for number, own in wide_here.items()
            for slot in own
            if (place := self.place_of(slot))
            for step in range(-demand.part(number).slots, demand.part(number).slots + 1)
            for part in self.parts.get((place[0], place[1] + step), ())
        }
        self._held = held_layout(floor, demand, near)
        for part in wide_here:
            reels = reels_of(floor, demand.part(part).slots, self._held.get(part, ()))
            for reel in reels:
                for place in filter(None, map(self.place_of, reel)):
                    if self.parts.setdefault(place, [part]) == [part]:
                        self._wide[place] = reel
                    if reel is reels[0]:
                        self._picked.add(place)

    def _colour(self, found: frozenset[str]) -> None:
        for bay, shelf, position in self.rack.blocked:
            if place := self.place_of(Slot(self.rack.id, bay, shelf, position)):
                self.holdings[place] = Holding.BLOCKED
        picks_of = self._scenario.demand.picks
        heats = [heat_colour(step / _HEAT_STEPS).rgb() for step in range(_HEAT_STEPS + 1)]
        zones = {zone: cluster_colour(zone).rgb() for zone in set(self._zones.values())}
        idle, no_zone = IDLE_STOCK.rgb(), _NO_ZONE.rgb()
        holdings, colours = [], []
        for place, parts in self.parts.items():
            part = parts[0] if len(parts) == 1 else max(parts, key=lambda p: picks_of.get(p, 0.0))
            if not (picks := picks_of.get(part)):
                holdings.append(Holding.IDLE)
                colours.append(idle)
                continue
            holdings.append(Holding.PICKED if place in self._picked else Holding.SPARE)
            if zones:
                colours.append(zones.get(self._zones.get(part, -1), no_zone))
            else:  # by the root, as a few parts have most of the picks
                colours.append(heats[round(_HEAT_STEPS * (picks / self._most_picks) ** 0.5)])
        if self.parts:
            places = tuple(np.array(list(self.parts)).T)
            self.holdings[places] = holdings
            self.colours[places] = colours
            self.found[places] = [not found.isdisjoint(parts) for parts in self.parts.values()]
