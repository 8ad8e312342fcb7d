"""Going through the jobs of all lines in time, and writing the sheet of each.

A sheet that is printed or picked stands for as long as it can be followed. So neither a tick nor
a change to later jobs alters paper that is out.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from kitgui.model.job_sheet import Handling, Sheet, SheetRow, rows_with
from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.holding import keep_together
from kitgui.model.jobs.keeping import Changeover
from kitgui.model.jobs.reel_book import BookedReel, Matched
from kitgui.model.jobs.shop_floor import ShopFloor
from kitgui.model.jobs.timeline import Event
from kitgui.model.re_slotting.slot_book import SlotBook


class _VoidSheet(Exception):
    """The second half of a printed sheet cannot be followed, so the first must be new too."""

    def __init__(self, index: int) -> None:
        self.index = index


def replayed(
    facts: JobFacts,
    events: Sequence[Event] | None = None,
    until: int | None = None,
) -> "Replay":
    """It may stop once the job with the index `until` has ended."""
    keeping = keep_together(facts)
    void: set[int] = set()
    while True:
        replay = Replay(facts, keeping, events or facts.timeline.events, void)
        try:
            replay.run(until)
        except _VoidSheet as error:
            void.add(error.index)
        else:
            return replay


class Replay:
    """`held` are the parts that a line counts as its own, though their reel may be lent out."""

    def __init__(
        self,
        facts: JobFacts,
        keeping: dict[str, list[Changeover]],
        events: Sequence[Event],
        void: set[int],
    ) -> None:
        self.sheets: dict[int, Sheet] = {}
        self.changeovers: dict[int, Changeover] = {}
        self.picked_on: dict[int, str] = {}
        self._facts, self._jobs, self._events = facts, facts.schedule.jobs, events
        self._keeping, self._void = keeping, void
        self._floor = ShopFloor(facts)
        self._slots = SlotBook(facts.scenario, self._floor.book)
        self._places = {i: at for own in facts.runs_by_line.values() for at, i in enumerate(own)}
        self._kits = {index: frozenset(facts.kit(index)) for index in self._places}
        self._days = list(facts.schedule.day_ranks)
        self._held = {line: set(facts.out(line)) for line in facts.queues}
        self._holds: dict[tuple[int, str], set[str]] = defaultdict(set)  # by day and line
        self._to_end = {line: set(own) for line, own in facts.runs_by_line.items()}
        self._left_for: dict[BookedReel, int] = {}
        self._sizes: dict[int, int] = {}
        self._at = 0  # in the events

    def run(self, until: int | None) -> None:
        facts = self._facts
        picked = [i for own in facts.queues.values() for i in own if self._jobs[i].is_picked]
        for index in picked:
            self._resume(index)
        for index in picked:
            if index not in self._places:
                self._put_kit_back(index)
        busy = {(facts.rank(index), self._jobs[index].line) for index in self._places}
        today = -1
        for self._at, event in enumerate(self._events):  # noqa: B020
            for day in range(today + 1, event.day + 1):
                self._holds.update(
                    ((day, line), set(held))
                    for line, held in self._held.items()
                    if (day, line) not in busy
                )
            today = max(today, event.day)
            self._floor.today = event.day
            if event.is_end:
                self._end(event.index)
            else:
                self._pick(event.index)
                self.picked_on[event.index] = self._days[event.day]
            if event.is_end and event.index == until:
                return

    def clashing(self) -> dict[tuple[str, str], tuple[str, ...]]:
        """By day and part, the lines that hold it, where they are more than its reels."""
        lines = list(self._facts.queues)
        holders = defaultdict(list)
        for day, name in enumerate(self._days if lines[1:] else ()):
            for line in lines:
                for part in sorted(self._holds.get((day, line), ())):
                    holders[name, part].append(line)
        reels = self._facts.reels_in_stock
        return {key: tuple(own) for key, own in holders.items() if len(own) > reels(key[1])}

    def _resume(self, index: int) -> None:
        job = self._jobs[index]
        self.sheets[index] = job.sheet or self._blank(index)
        self.picked_on[index] = job.day
        if index in self._places:
            self._floor.resume(index, self.sheets[index])
            self._held[job.line].update(self._facts.kit(index))
        self.changeovers[index] = Changeover((), self._facts.kit(index), (), ())

    def _blank(self, index: int) -> Sheet:
        job = self._jobs[index]
        begins, ends = self._facts.timeline.spans.get(index, (0.0, 0.0))
        return Sheet(job.board, job.day, job.line, job.quantity, begins=begins, ends=ends)

    def _planned(self, index: int, *, picking: bool = False) -> Changeover:
        """What the line is to hold while the job runs, or while its kit is picked."""
        line, place = self._jobs[index].line, self._places[index]
        is_early = picking and place > 0 and line in self._facts.schedule.ahead
        return self._keeping[line][place - is_early]

    def _pick(self, index: int) -> None:
        job, floor, kit = self._jobs[index], self._floor, self._facts.kit(index)
        held, blank = self._held[job.line], self._blank(index)
        printed = job.sheet if index not in self._void else None
        if printed and floor.can_pick(index, printed):
            sheet = replace(printed, begins=blank.begins, ends=blank.ends)
            first = floor.book.matched(sheet.first, job.line)
            floor.put_back(index, first)
            floor.take_kit(index, floor.book.matched(sheet.kit, job.line), sheet.afterwards)
        else:
            self._void.add(index)
            reels = floor.choose_kit(index)
            first = floor.clearing(job.line, reels, self._wanted(index), self._left_for)
            floor.put_back(index, first)
            floor.take_kit(index, reels, ())
            sheet = replace(blank, first=_rows(first), kit=floor.kit_rows(index, reels))
        self.sheets[index] = sheet
        there = {reel.now.part for reel in floor.book.on_line(job.line)}
        given_up = held.intersection(row.part for row in sheet.first) - there
        if not self._places[index]:  # such a part counts as a pick for each job, wherever it is
            given_up.update(filter(self._facts.always_returns, held.intersection(kit)))
        held -= given_up
        self.changeovers[index] = Changeover(
            pick=tuple(part for part in kit if part not in held),
            already_out=tuple(part for part in kit if part in held),
            put_back=(),
            idle=tuple(sorted(held.difference(kit))),
            put_back_first=tuple(sorted(given_up)),
        )
        held.update(kit)
        for row in rows_with(sheet.kit, Handling.TAKE_ACROSS):
            if not self._to_end[row.line]:
                self._held[row.line].discard(row.part)
        self._left_for = {reel: to for reel, to in self._left_for.items() if to != index}

    def _wanted(self, index: int) -> set[str]:
        planned = self._planned(index, picking=True)
        return {*planned.pick, *planned.already_out, *planned.idle}

    def _wanted_size(self, index: int) -> int:
        if index not in self._sizes:
            self._sizes[index] = sum(map(self._facts.width, self._wanted(index)))
        return self._sizes[index]

    def _end(self, index: int) -> None:
        job, floor, sheet = self._jobs[index], self._floor, self.sheets[index]
        held, planned = self._held[job.line], self._planned(index)
        self._holds[self._facts.rank(index), job.line] |= held
        self._to_end[job.line].discard(index)
        floor.end(index)
        staying = {*planned.pick, *planned.already_out, *planned.idle} - {*planned.put_back}
        self._slots.reach(index)
        sheet = floor.without_gone(sheet) if job.is_picked else sheet
        stands = floor.can_put_back(sheet, is_fixed=job.is_picked) and self._slots.can_follow(sheet)
        if index in self._void or not stands:
            if index not in self._void and not job.is_picked:
                raise _VoidSheet(index)
            sheet = self._with_new_put_back(index, sheet, staying)
        self._slots.follow(sheet)
        after = floor.book.matched(sheet.afterwards, job.line)
        floor.put_back(index, after)
        for row, reel in after:
            if row.handling is Handling.LEAVE and (taker := self._taker(job.line, row)) is not None:
                self._left_for[reel] = taker
        going = {reel for row, reel in after if row.handling is Handling.LEAVE}
        there = {r.now.part for r in floor.book.on_line(job.line) if r not in going}
        returned = {row.part for row in rows_with(sheet.afterwards, Handling.PUT_BACK)}
        given_up = ((held - staying) | (held & returned)) - there
        held -= given_up
        self.sheets[index] = sheet
        self.changeovers[index] = replace(self.changeovers[index], put_back=tuple(sorted(given_up)))

    def _with_new_put_back(self, index: int, sheet: Sheet, staying: set[str]) -> Sheet:
        rows = []
        for reel in self._floor.spare_reels(sheet.line, staying):
            if reel in self._left_for:
                continue
            row = reel.row(Handling.PUT_BACK)._replace(target=reel.now.slots)
            taker = self._taker(sheet.line, row) if reel.now.is_usable else None
            if taker is not None and self._floor.is_last_reel(reel, self._jobs[taker].line):
                line, label = self._jobs[taker].line, self._facts.label(taker)
                row = reel.row(Handling.LEAVE)._replace(line=line, job=label)
                self._left_for[reel] = taker
            rows.append(row)
        sheet = replace(sheet, afterwards=tuple(rows), version=0)
        return self._slots.with_new_slots(index, sheet)

    def _taker(self, line: str, row: SheetRow) -> int | None:
        """The job of another line that needs the part today, while there is room for it here."""
        facts, today = self._facts, self._events[self._at].day
        own: list[int] = []  # the line's jobs that are picked meanwhile
        for at in range(self._at + 1, len(self._events) if len(self._held) > 1 else 0):
            day, _, is_end, index = self._events[at]
            if day != today:
                break
            if not is_end and row.part in self._kits[index]:
                left = [row.part, *(r.now.part for r in self._left_for if r.now.line == line)]
                size = max(map(self._wanted_size, own)) + sum(map(facts.width, left)) if own else 0
                return (
                    index if self._jobs[index].line != line and size <= facts.room(line) else None
                )
            if not is_end and self._jobs[index].line == line:
                own.append(index)
        return None

    def _put_kit_back(self, index: int) -> None:
        """The job is not to run. Its reels that the line has no use for go back."""
        line, sheet, floor = self._jobs[index].line, self.sheets[index], self._floor
        if not (sheet.put_back_only and floor.can_put_back(sheet, is_fixed=False)):
            parts = {row.part for row in (*sheet.kit, *sheet.afterwards)}
            first = next(iter(self._keeping[line]), Changeover((), (), (), ()))
            later = {part for other in self._to_end[line] for part in self._facts.kit(other)}
            spare = floor.spare_reels(line, later & {*first.already_out, *first.idle})
            rows = tuple(
                reel.row(Handling.PUT_BACK)._replace(target=reel.now.slots)
                for reel in spare
                if reel.now.part in parts
            )
            sheet = replace(self._blank(index), afterwards=rows, put_back_only=True)
        floor.today = self._events[0].day if self._events else 0
        floor.put_back(index, floor.book.matched(sheet.afterwards, line))
        returned = tuple(sorted({row.part for row in sheet.afterwards}))
        self._held[line].difference_update(returned)
        self.sheets[index] = sheet
        self.changeovers[index] = Changeover((), (), returned, ())


def _rows(matched: Matched) -> tuple[SheetRow, ...]:
    return tuple(row for row, _ in matched)
