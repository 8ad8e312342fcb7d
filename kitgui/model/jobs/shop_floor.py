"""The reels of all lines at one moment: which a kit can have, and whether a sheet is still true."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from kitgui.model.job_sheet import Handling, Sheet, SheetRow, rows_with
from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.reel_book import BookedReel, Matched, ReelBook, place_before


class ShopFloor:
    """A reel is in use from the pick of a kit that has it until that job ends."""

    def __init__(self, facts: JobFacts) -> None:
        self.book = ReelBook(facts.scenario, self._used)
        self.today = 0  # the rank of the day
        self._facts, self._jobs = facts, facts.schedule.jobs
        self._kits: dict[int, Matched] = {}  # of the jobs that are picked
        self._users: dict[BookedReel, dict[int, SheetRow]] = {}
        self._returning: dict[BookedReel, int] = {}  # by the sheet of a job that is picked
        self._named: dict[int, set[str]] = {}  # the parts that such a sheet puts back or leaves
        self._returned_on: dict[BookedReel, int] = {}

    def resume(self, index: int, sheet: Sheet) -> None:
        """The job's kit is on its line already."""
        kit = self.book.matched(sheet.kit, sheet.line, picked=True)
        self._start(
            index, [pair for pair in kit if pair[1].now.line == sheet.line], sheet.afterwards
        )

    def take_kit(self, index: int, kit: Matched, afterwards: Sequence[SheetRow]) -> None:
        """Later kits give way to `afterwards`, which is known only of a sheet that is out."""
        self._start(index, self.book.take_kit(kit, self._jobs[index].line), afterwards)

    def end(self, index: int) -> None:
        kit = self._kits.pop(index)
        self.book.use_up(kit)
        for _, reel in kit:
            reel.last_job = index
            del self._users[reel][index]
        self._returning = {reel: job for reel, job in self._returning.items() if job != index}

    def put_back(self, index: int, rows: Matched) -> None:
        """But for those that the line's next kit has kept."""
        kept = [
            (left, reel) for row, reel in rows if self._used(reel) for left in row.if_kept_out()
        ]
        self.book.put_back(kept)
        rows = [
            pair for pair in rows if pair[0].handling is Handling.MOVE or not self._used(pair[1])
        ]
        self.book.put_back(rows)
        for _, reel in rows:
            reel.last_job = index
            self._returned_on[reel] = self.today

    def choose_kit(self, index: int) -> Matched:
        """Reels that are open on the line come first, then the oldest in the racks."""
        job = self._jobs[index]
        pieces = self._facts.pieces(job)
        parts = self._facts.kit(index)
        return [pair for part in parts for pair in self._choose(part, job.line, pieces.get(part))]

    def kit_rows(self, index: int, kit: Matched) -> tuple[SheetRow, ...]:
        found = {row.part for row, _ in kit}
        pieces = self._facts.pieces(self._jobs[index])
        missing = (
            SheetRow(part, Handling.MISSING, pieces=pieces.get(part))
            for part in self._facts.kit(index)
            if part not in found
        )
        return (*(row for row, _ in kit), *missing)

    def clearing(
        self, line: str, kit: Matched, wanted: Collection[str], left: Collection[BookedReel]
    ) -> Matched:
        """What goes back before a kit comes: all that is not wanted, and more if room is short."""
        own = {reel for _, reel in kit}
        idle = [reel for reel in self._idle(line) if reel not in own]
        spare = {r for r in self.spare_reels(line, wanted) if r not in own and r not in left}
        going = [reel for reel in idle if reel in spare]
        excess = self._load(line, kit, going) - self._facts.room(line)
        picks = self._facts.scenario.demand.picks
        for reel in sorted(idle, key=lambda r: (r in left, picks.get(r.now.part, 0.0), r.now.part)):
            if excess > 0 and reel not in spare:
                going.append(reel)
                excess -= self._facts.width(reel.now.part)
        going.sort(key=lambda reel: reel.now.part)
        return [(r.row(Handling.PUT_BACK)._replace(target=r.now.slots), r) for r in going]

    def spare_reels(self, line: str, staying: Collection[str]) -> list[BookedReel]:
        """Those that no picked kit has, but for one usable reel of each part that stays."""
        seen = {reel.now.part for reel in self.book.on_line(line) if self._lasts(reel)}
        spare = []
        for reel in self._idle(line):
            part = reel.now.part
            if part in staying and part not in seen and reel.now.is_usable:
                seen.add(part)
            else:
                spare.append(reel)
        return sorted(spare, key=lambda reel: reel.now.part)

    def is_last_reel(self, reel: BookedReel, line: str) -> bool:
        """Whether that line has no other of the part, and would find none in the racks."""
        return all(other.now.line not in (line, None) for other in self.book.usable(reel.now.part))

    def can_pick(self, index: int, sheet: Sheet) -> bool:
        job, facts = self._jobs[index], self._facts
        said = sheet.board, sheet.day, sheet.line, sheet.quantity, {row.part for row in sheet.kit}
        if said != (job.board, job.day, job.line, job.quantity, {*facts.kit(index)}):
            return False
        first, kit = (self.book.matched(rows, job.line) for rows in (sheet.first, sheet.kit))
        missing = rows_with(sheet.kit, Handling.MISSING)
        going, own = {reel for _, reel in first}, {reel for _, reel in kit}
        is_crowded = self._load(job.line, kit, going) > facts.room(job.line)
        return (
            len(first) + len(kit) + len(missing) == len(sheet.first) + len(sheet.kit)
            and all(self._is_true(row, reel, job.line) for row, reel in (*first, *kit))
            and not any(map(self._is_claimed, going))
            and not any(any(self._choose(row.part, job.line, row.pieces)) for row in missing)
            and self._has_pieces(index, kit)
            and not (is_crowded and {*self._idle(job.line)} - going - own)
        )

    def without_gone(self, sheet: Sheet) -> Sheet:
        """A new version, if a reel that it was to put back or leave has run out or gone."""
        rows = self.book.matched(sheet.afterwards, sheet.line)
        left = tuple(row for row, reel in rows if reel.now.line == place_before(row, sheet.line))
        return sheet if left == sheet.afterwards else replace(sheet, afterwards=left, version=0)

    def can_put_back(self, sheet: Sheet, *, is_fixed: bool) -> bool:
        """It passes over a reel that the next kit has kept, if that kit's sheet says so."""
        rows = self.book.matched(sheet.afterwards, sheet.line)
        if len(rows) < len(sheet.afterwards):
            return False
        returned = (reel for row, reel in rows if row.handling is Handling.PUT_BACK)
        uses = (use for reel in returned for use in self._users.get(reel, {}).values())
        return all(self._is_there(row, reel, sheet.line) for row, reel in rows) and (
            is_fixed or all(use.handling is Handling.ALREADY_OUT and use.job for use in uses)
        )

    def _start(self, index: int, kit: Matched, afterwards: Sequence[SheetRow]) -> None:
        self._kits[index] = kit
        line = self._jobs[index].line
        returned = self.book.matched(rows_with(afterwards, Handling.PUT_BACK), line)
        self._returning.update((r, index) for _, r in returned if r.now.line == line)
        self._named[index] = {row.part for row in afterwards}
        for row, reel in kit:
            self._users.setdefault(reel, {})[index] = row

    def _used(self, reel: BookedReel) -> bool:
        return bool(self._users.get(reel))

    def _lasts(self, reel: BookedReel) -> bool:
        return self._used(reel) and self._free_pieces(reel) > 0

    def _may_end(self, reel: BookedReel) -> bool:
        """Whether a split may leave just what its jobs take. A sheet may count on a rest."""
        users = self._users.get(reel, {})
        named = {part for index in users for part in self._named[index]}
        is_counted = bool(users) and all(row.pieces for row in users.values())
        return is_counted and reel not in self._returning and reel.now.part not in named

    def _is_claimed(self, reel: BookedReel) -> bool:
        return self._used(reel) or reel in self._returning

    def _idle(self, line: str) -> list[BookedReel]:
        return [reel for reel in self.book.on_line(line) if not self._is_claimed(reel)]

    def _load(self, line: str, kit: Matched, going: Collection[BookedReel]) -> int:
        parts = [reel.now.part for reel in self.book.on_line(line) if reel not in going]
        parts += [row.part for row, _ in kit if row.handling is not Handling.ALREADY_OUT]
        return sum(map(self._facts.width, parts))

    def _free_pieces(self, reel: BookedReel) -> float:
        """Beyond what the kits that are picked will take."""
        rows = self._users.get(reel, {}).values()
        if reel.now.quantity is None:
            return math.inf
        taken = sum(row.pieces or 0 for row in rows)
        return max(0.0, round(reel.now.quantity - taken, 6))

    def _source(self, reel: BookedReel, line: str) -> SheetRow:
        """How this line would get the reel now."""
        label, last = self._facts.label, reel.last_job
        if reel.now.line == line:
            job = self._returning.get(reel)
            return reel.row(Handling.ALREADY_OUT)._replace(job="" if job is None else label(job))
        if reel.now.line is None:
            is_due = last is not None and self._returned_on.get(reel) == self.today
            after = last if is_due and last is not None and self._jobs[last].line != line else None
            return reel.row(Handling.PICK)._replace(job="" if after is None else label(after))
        if self._is_claimed(reel):
            user = next(iter(self._users.get(reel) or [self._returning[reel]]))
            return reel.row(Handling.SPLIT)._replace(line=reel.now.line, job=label(user))
        row = reel.row(Handling.TAKE_ACROSS)
        return row._replace(line=reel.now.line, job="" if last is None else label(last))

    def _choose(
        self, part: str, line: str, needed: float | None
    ) -> Iterator[tuple[SheetRow, BookedReel]]:
        """A reel that will run out has the next one with it."""
        reels = [reel for reel in self.book.usable(part) if self._free_pieces(reel) > 0]
        offers = [(self._source(reel, line), reel) for reel in reels]
        new_ids: list[str] = []
        for row, reel in sorted(offers, key=lambda offer: _EFFORT[offer[0].handling]):
            free = self._free_pieces(reel)
            if row.handling is Handling.SPLIT:
                if free < math.inf:
                    # Enough for this line's jobs, up to half, or more if this job needs it.
                    wanted = self._facts.line_pieces.get((line, part), math.inf)
                    most = free if self._may_end(reel) else free - 1
                    free = min(most, max(needed or 0, min(wanted, free // 2)))
                if new_ids or free <= 0:
                    continue
                new_ids.append(self.book.free_id(reel.now))
                row = row._replace(new_id=new_ids[0], new_pieces=free if free < math.inf else None)
            if needed is None:
                yield row, reel
                return
            yield row._replace(pieces=min(needed, free), runs_out=free <= needed), reel
            needed = round(needed - free, 6) if free < needed else 0
            if not needed:
                return

    def _is_there(self, row: SheetRow, reel: BookedReel, line: str) -> bool:
        """A reel with no ID is known by its slot, also where nobody walks to that."""
        is_kept = row.handling in (Handling.ALREADY_OUT, Handling.TAKE_ACROSS, Handling.LEAVE)
        is_home = (reel.now.slots[:1], reel.now.elsewhere) == (row.slots[:1], row.elsewhere)
        return reel.now.line == place_before(row, line) and (is_home or (is_kept and bool(row.id)))

    def _is_true(self, row: SheetRow, reel: BookedReel, line: str) -> bool:
        if not self._is_there(row, reel, line):
            return False
        if row.handling is Handling.PUT_BACK:
            return True
        now = self._source(reel, line)
        is_split = row.handling is Handling.SPLIT
        if is_split and row.new_id and any(r.now.id == row.new_id for r in self.book.of(row.part)):
            return False
        is_same = now.handling is row.handling and now.job in ("", row.job)
        return self.book.can_use(reel.now) and (is_same or is_split)

    def _has_pieces(self, index: int, kit: Matched) -> bool:
        """Each reel gives what the sheet says, and runs out only if it says so."""
        planned: Counter[str] = Counter()
        for row, reel in kit:
            free = self._free_pieces(reel)
            if row.handling is Handling.SPLIT:
                if free - (not self._may_end(reel)) < (row.new_pieces or 0):
                    return False
            elif row.pieces is not None and (
                free != row.pieces if row.runs_out else free <= row.pieces
            ):
                return False
            planned[row.part] += row.pieces or 0  # type: ignore[assignment]
        needed = self._facts.pieces(self._jobs[index])
        line = self._jobs[index].line
        return all(
            math.isclose(pieces, sum(r.pieces or 0 for r, _ in self._choose(p, line, needed[p])))
            for p, pieces in planned.items()
            if p in needed and not math.isclose(pieces, needed[p])
        )


_EFFORT = {Handling.ALREADY_OUT: 0, Handling.PICK: 1, Handling.TAKE_ACROSS: 2, Handling.SPLIT: 3}
