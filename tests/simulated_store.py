"""A store and its ERP that know only paper: move lists in, transfers in, exports out."""

import random
from dataclasses import dataclass, replace
from datetime import date, timedelta

from kitgui.model.demand import Part
from kitgui.model.grid import floor_from_grid
from kitgui.model.move_lines import CART
from kitgui.model.moves import Action
from kitgui.model.project import Scenario
from kitgui.model.settings import Settings
from tests.plants import random_demand

RECEIVING, QUARANTINE = "Receiving", "MRB"
_ROOM = ["#vvvv#v", ".......", ".^^^#.<", ".vvv#.#", "@.....#", "^#^^###"]


@dataclass
class RealReel:
    part: str
    made: date
    quantity: int
    place: str  # the first code of a wide one
    booked: str  # where the ERP has it
    was_booked: tuple = ()

    @property
    def is_held(self):
        return self.place == QUARANTINE


class SimulatedStore:
    """Each method that carries out paper asserts that a person could."""

    def __init__(self, seed):
        self.dice, self.reels, self._count = random.Random(seed), {}, 0
        floor = floor_from_grid(_ROOM, shelves=3, positions=3)
        first, *middle, last = floor.racks
        racks = replace(first, storage_class="Dry"), *middle, replace(last, leave_as_is=True)
        self.floor = replace(floor, racks=racks)
        self._slots = {self.floor.code(slot): slot for slot in self.floor.slots}
        demand = random_demand(seed, 8, 45, 12)
        self.parts = sorted({*demand.picks, *(f"Dead{number}" for number in range(6))})
        self._widths = {part: self.dice.choice([1] * 9 + [2]) for part in self.parts}
        self.is_dry = {part: self.dice.random() < 0.15 for part in self.parts}
        wide = {part: Part(part, slots=2) for part, width in self._widths.items() if width > 1}
        demand = replace(demand, part_list=wide)
        self.empty_project = Scenario("Store", self.floor, demand, Settings(iterations=3))
        for part in [*self.parts, *self.dice.sample(self.parts, 18)]:
            self._receive(part, shelved=True)

    def export(self):
        rows = [
            f"{name},{r.part},{r.booked},{r.quantity},{r.made},{'Hold' if r.is_held else 'OK'}"
            for name, r in self.dice.sample(sorted(self.reels.items()), len(self.reels))
        ]
        return "\n".join(["Reel,Part,Location,Qty,Date code,Status", *rows])

    def let_a_month_pass(self):
        """Others change only reels whose place the ERP knows, and book what they do.

        They undo no transfer: that looks just like an old export, and only the user can tell.
        """
        settled = [name for name, r in self.reels.items() if r.place == r.booked]
        for name in self.dice.sample(settled, 9):
            reel, event = self.reels[name], self.dice.random()
            if event < 0.3:
                del self.reels[name]
            elif event < 0.45:
                reel.place = reel.booked = RECEIVING if reel.is_held else QUARANTINE
            elif event < 0.7 and reel.place in self._slots:
                reel.place = reel.booked = self._free_place(reel.part, reel.was_booked)
            else:
                reel.quantity = self.dice.randrange(1, reel.quantity + 1)
        for part in self.dice.sample(self.parts, 3):
            self._receive(part, shelved=self.dice.random() < 0.5)

    def carry_out(self, lines):
        for line in (line for line in lines if line.step.is_live):
            reel, part = self.reels[line.reel], line.step.part
            assert reel.part == part and not reel.is_held
            if line.step.action is Action.PICK_AT:
                assert reel.place == line.target.split(", ")[0]
                assert reel.made == min(own.made for own in self.shelved(part))
                continue
            assert reel.place == line.source.split(", ")[0]
            assert not self._is_left_alone(reel.place)
            if line.target != CART:
                reel.place = CART
                assert line.target.split(", ") == self._codes(part, line.target.split(", ")[0])
                assert self._takes(part, line.target.split(", ")[0])
            reel.place = line.target.split(", ")[0]
        assert all(reel.place != CART for reel in self.reels.values())

    def post(self, transfers):
        for transfer in transfers:
            reel = self.reels[transfer.reel.id]
            assert (reel.booked, reel.place) == (transfer.source, transfer.target)
            reel.booked, reel.was_booked = transfer.target, (*reel.was_booked, reel.booked)

    def shelved(self, part):
        return [r for r in self.reels.values() if r.part == part and r.place in self._slots]

    def _receive(self, part, *, shelved):
        self._count += 1
        made = date(2025, 1, 6) + timedelta(weeks=self.dice.randrange(5) + self._count // 20)
        place = self._free_place(part) if shelved else RECEIVING
        self.reels[f"R{self._count:04}"] = RealReel(part, made, 4000, place, place)

    def _free_place(self, part, barred=()):
        free = [c for c in self._slots if c not in barred and self._takes(part, c, by_paper=False)]
        return self.dice.choice(free) if free else "Overflow"

    def _codes(self, part, first):
        slot = self._slots[first]
        slots = [slot, self.floor.next_slot(slot)][: self._widths[part]]
        return [slot and self.floor.code(slot) for slot in slots]

    def _is_left_alone(self, code):
        return code in self._slots and self.floor.rack_by_id[self._slots[code].rack].leave_as_is

    def _takes(self, part, first, *, by_paper=True):
        """Others also keep clear of slots that the ERP has as taken."""
        rack, codes = self.floor.rack_by_id[self._slots[first].rack], self._codes(part, first)
        if bool(rack.storage_class) != self.is_dry[part] or None in codes:
            return False
        taken = {
            code
            for reel in self.reels.values()
            for place in ({reel.place} if by_paper else {reel.place, reel.booked})
            if place in self._slots
            for code in self._codes(reel.part, place)
        }
        return taken.isdisjoint(codes) and not (by_paper and rack.leave_as_is)
