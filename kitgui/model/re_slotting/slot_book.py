"""Which slots are free while sheets are written, and so which changes of slot can go on them.

A search proposes new slots for each job. Since jobs, stock and floor may have changed since, no
proposal reaches a sheet, and no printed sheet stands, unless it passes here.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from itertools import chain

from kitgui.model.floor import Slot
from kitgui.model.job_sheet import Handling, Sheet, SheetRow
from kitgui.model.jobs.reel_book import BookedReel, ReelBook, place_before
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.off_limits import OffLimits, off_limits
from kitgui.model.reels import Reel, rack_class_key, reel_from, reels_of

_FREE = ""  # in place of a part


class SlotBook:
    """It follows the jobs' put-backs in the order in which they end."""

    def __init__(self, scenario: Scenario, reels: ReelBook) -> None:
        self._scenario, self._floor, self._reels = scenario, scenario.floor, reels
        jobs = scenario.schedule.jobs
        self._is_on = scenario.schedule.re_slots
        self._coming = {i: j.sheet for i, j in enumerate(jobs) if j.sheet and j.has_work}
        self._expected = Counter(
            chain(*map(_expectations, self._coming.values() if self._is_on else ()))
        )
        self._left: dict[tuple[str, Slot], str] = {}  # by day and slot, the line that gave it up

    def reach(self, index: int) -> None:
        """This job ends now."""
        if (sheet := self._coming.pop(index, None)) and self._is_on:
            self._expected.subtract(_expectations(sheet))

    def with_new_slots(self, index: int, sheet: Sheet) -> Sheet:
        """With as many of the job's proposed moves as can be made."""
        schedule = self._scenario.schedule
        proposed = schedule.jobs[index].new_slots
        if not (self._is_on and proposed):
            return sheet
        targets = {(m.part, slot): m.target for m in proposed.returned for slot in m.source}
        rows = list(sheet.afterwards)
        wanted = {
            at: row._replace(target=targets[row.part, row.slots[0]])
            for at, row in enumerate(rows)
            if row.handling is Handling.PUT_BACK
            and row.slots
            and (row.part, row.slots[0]) in targets
        }
        for at, move in enumerate(proposed.extra[: schedule.extra_moves], len(rows)):
            for reel in self._reels.of(move.part):
                if not {*reel.now.slots}.isdisjoint(move.source):
                    wanted[at] = reel.row(Handling.MOVE)._replace(target=move.target)
        harmless = (row for row in wanted.values() if self._spoils_no_sheet(row, sheet))
        possible = self._possible(harmless, sheet.line)
        amended = dict(enumerate(rows)) | {at: r for at, r in wanted.items() if r in possible}
        return replace(sheet, afterwards=tuple(amended.values()))

    def can_follow(self, sheet: Sheet) -> bool:
        moving = [row for row in sheet.afterwards if row.changes_slot]
        return len(self._possible(moving, sheet.line)) == len(moving)

    def follow(self, sheet: Sheet) -> None:
        moving = [(row, self._span(row)) for row in sheet.afterwards if row.changes_slot]
        for row, span in moving:
            self._held[row.part].remove(span)
            self._holders.subtract(span)
            self._left.update(((sheet.day, slot), sheet.line) for slot in span)
        for row, _ in moving:
            self._held[row.part].append(row.target)
            self._holders.update(row.target)

    def _spoils_no_sheet(self, row: SheetRow, sheet: Sheet) -> bool:
        """Another line may come later in the day than was thought, and leave its slot too late."""
        left_by = {self._left.get((sheet.day, slot), sheet.line) for slot in row.target}
        upset = [(row.part, row.slots[0]), *((_FREE, slot) for slot in row.target)]
        return left_by == {sheet.line} and not any(map(self._expected.get, upset))

    def _possible(self, rows: Iterable[SheetRow], line: str) -> set[SheetRow]:
        """A reel that cannot leave its slot also stops the one that was to have it."""
        going = {row: self._span(row) for row in rows if self._keeps_the_rules(row, line)}
        while going:
            left, wanted = {*chain(*going.values())}, Counter(chain(*(r.target for r in going)))
            blocked = [
                row
                for row in going
                if any(
                    wanted[slot] > 1 or self._holders[slot] > (slot in left) for slot in row.target
                )
            ]
            if not blocked:
                break
            for row in blocked:
                del going[row]
        return set(going)

    def _keeps_the_rules(self, row: SheetRow, line: str) -> bool:
        floor, span = self._floor, self._span(row)
        there = self._reels_at(row.part, span)
        if len(there) != 1 or not all(map(floor.has_slot, row.target)):
            return False
        return (
            there[0].now.line == place_before(row, line)
            and not there[0].now.is_empty
            and row.target != span
            and row.target == reel_from(floor, len(row.target), row.target[0])
            and len(row.target) == self._scenario.demand.part(row.part).slots
            and rack_class_key(floor, row.target) == rack_class_key(floor, span)
            and not any(floor.rack_by_id[slot.rack].leave_as_is for slot in span + row.target)
            and row.part not in self._off_limits.parts
            and self._off_limits.slots.isdisjoint(span + row.target)
        )

    def _reels_at(self, part: str, span: Reel) -> list[BookedReel]:
        return [r for r in self._reels.of(part) if not {*r.now.slots}.isdisjoint(span)]

    def _span(self, row: SheetRow) -> Reel:
        """A stock list gives a wide reel one code, though it takes the slots beside that too."""
        return next((own for own in self._held.get(row.part, ()) if row.slots[0] in own), ())

    @cached_property
    def _held(self) -> dict[str, list[Reel]]:
        demand, held = self._scenario.demand, self._scenario.held_today
        return {p: reels_of(self._floor, demand.part(p).slots, own) for p, own in held.items()}

    @cached_property
    def _holders(self) -> Counter[Slot]:
        return Counter(chain(*self._scenario.held_today.values()))

    @cached_property
    def _off_limits(self) -> OffLimits:
        return off_limits(self._scenario)


def _expectations(sheet: Sheet) -> list[tuple[str, Slot]]:
    """The part that a sheet which is out expects in each slot that it names."""
    free = [(_FREE, slot) for row in sheet.afterwards if row.changes_slot for slot in row.target]
    return [*((row.part, row.slots[0]) for row in sheet.rows if row.slots), *free]
