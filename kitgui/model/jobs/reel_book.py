"""A working copy of the record of reels, which follows sheets. Planning and booking share it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count

from kitgui.model.job_sheet import Handling, SheetRow
from kitgui.model.project import Scenario
from kitgui.model.stock import SPLIT_MARK, Stock, StockReel


@dataclass(eq=False)
class BookedReel:
    """One reel, which stays the same object while it moves."""

    now: StockReel
    last_job: int | None = None  # the index of the job whose sheet handled it last

    def row(self, handling: Handling) -> SheetRow:
        reel = self.now
        return SheetRow(reel.part, handling, reel.id, reel.slots, reel.elsewhere)


Matched = list[tuple[SheetRow, BookedReel]]


class ReelBook:
    """A part that no stock list covers has `Schedule.reels` reels, in no known place."""

    def __init__(
        self, scenario: Scenario, in_use: Callable[[BookedReel], bool] = lambda _: False
    ) -> None:
        self._scenario, self._in_use = scenario, in_use
        self._stock = scenario.stock
        self._reels: dict[str, list[BookedReel]] = {}
        self._lines: dict[str, dict[BookedReel, None]] = defaultdict(dict)
        for parts in self._stock.out.values():
            for part in sorted(parts):
                self.of(part)

    def of(self, part: str) -> list[BookedReel]:
        if part not in self._reels:
            known = self._stock.reels.get(part, ())
            if not self._stock.is_complete and all(map(_is_unlisted, known)):
                known += (StockReel(part),) * (self._scenario.schedule.reels - len(known))
            self._reels[part] = own = [*map(BookedReel, known)]
            for reel in own:
                self._set(reel, reel.now)
        return self._reels[part]

    def usable(self, part: str) -> list[BookedReel]:
        """Oldest first. With a floor, a reel in receiving is in no plan until it is put away."""
        found = [reel for reel in self.of(part) if self.can_use(reel.now)]
        return sorted(found, key=lambda reel: self._stock.turn(reel.now)) if found[1:] else found

    def can_use(self, reel: StockReel) -> bool:
        is_away = reel.elsewhere and not (reel.slots or reel.wants_slot) and reel.line is None
        return reel.is_usable and not (is_away and self._scenario.floor.racks)

    def count(self, part: str) -> int:
        return len(self.usable(part))

    def on_line(self, line: str) -> list[BookedReel]:
        """Without those that never go back."""
        fixed = self._scenario.demand.on_feeders
        return [reel for reel in self._lines[line] if reel.now.part not in fixed]

    def matched(self, rows: Iterable[SheetRow], line: str, *, picked: bool = False) -> Matched:
        """The reel that each row means, even if it is not where the row says.

        With `picked`, the rows are those of a kit that is on the line by now.
        """
        found: Matched = []
        taken: set[BookedReel] = set()
        for row in rows:
            name = row.new_id if picked and row.handling is Handling.SPLIT else row.id
            place = line if picked else place_before(row, line)
            own = [r for r in self.of(row.part) if r.now.id == name and r not in taken]
            if not name:  # one that is on another line is another reel
                own = [r for r in own if r.now.line in (place, line, None)]
            if own and row.handling is not Handling.MISSING:
                reel = min(own, key=lambda reel: self._unlikeness(reel, row, place))
                taken.add(reel)
                found.append((row, reel))
        return found

    def take_kit(self, kit: Matched, line: str) -> Matched:
        """Returns the reels that the line then has for it."""
        taken = []
        for row, reel in kit:
            if row.handling is Handling.SPLIT:
                reel = self._split(reel, row)
            self._set(reel, reel.now._replace(line=line))
            taken.append((row, reel))
        return taken

    def return_kit(self, kit: Matched, line: str) -> None:
        """Takes back `take_kit`."""
        for row, reel in kit:
            if row.handling is Handling.SPLIT:
                self._remove(reel)
                for _, whole in self.matched([row], line):
                    self._add_pieces(whole, reel.now.quantity)
            else:
                self._set(reel, reel.now._replace(line=place_before(row, line)))

    def use_up(self, kit: Matched) -> None:
        """A reel with too few pieces is taken for empty only if the sheet expects that."""
        for row, reel in kit:
            if row.pieces and (row.runs_out or (reel.now.quantity or 0) >= row.pieces):
                self._add_pieces(reel, -row.pieces)
            if reel.now.is_empty:
                self._set(reel, reel.now._replace(line=None))

    def refill(self, kit: Matched, line: str) -> None:
        """Takes back `use_up`."""
        for row, reel in kit:
            self._add_pieces(reel, row.pieces)
            self._set(reel, reel.now._replace(line=line))

    def put_back(self, rows: Matched) -> None:
        for row, reel in rows:
            if row.handling is Handling.PUT_BACK:
                self._set(reel, reel.now._replace(line=None))
            if row.target and row.target != row.slots:
                reel.now = reel.now.moved_to(row.target)

    def fetch_again(self, rows: Sequence[SheetRow], line: str) -> None:
        """Takes back `put_back`."""
        carried = [row for row in rows if row.handling is not Handling.LEAVE]
        there = {
            row._replace(handling=Handling.MOVE, slots=row.target or row.slots): row
            for row in carried
        }
        wanted = [r._replace(handling=Handling.MOVE, slots=r.target or r.slots) for r in carried]
        for found, reel in self.matched(wanted, line):
            row = there[found]
            if row.changes_slot and reel.now.slots == row.target:
                reel.now = reel.now.moved_to(row.slots)
            if row.handling is Handling.PUT_BACK:
                self._set(reel, reel.now._replace(line=line))

    def free_id(self, reel: StockReel) -> str:
        """For the part of a reel that is split off."""
        taken = {other.now.id for other in self.of(reel.part)}
        names = (f"{reel.whole_id}{SPLIT_MARK}{number}" for number in count(1))
        return next(name for name in names if name not in taken) if reel.id else ""

    def stock(self) -> Stock:
        """The record as it is by now. It leaves out the reels that are taken for granted."""
        changed = {}
        for part, own in self._reels.items():
            is_split = len(own) > self._scenario.schedule.reels
            reels = (reel.now for reel in own)
            changed[part] = tuple(
                r for r in reels if is_split or r.line is not None or not _is_unlisted(r)
            )
        known = self._stock.reels
        return self._stock.with_parts({p: r for p, r in changed.items() if r != known.get(p, ())})

    def _unlikeness(self, reel: BookedReel, row: SheetRow, place: str | None) -> tuple[object, ...]:
        """Of two halves of a split reel with no ID, nobody carries off the one that is in use."""
        now = reel.now
        at = now.slots[:1] != row.slots[:1], now.elsewhere != row.elsewhere
        is_split_now = row.handling is Handling.SPLIT and place == row.line
        is_shared = is_split_now or row.handling is Handling.ALREADY_OUT
        rest = not is_shared and self._in_use(reel), self._stock.turn(now)
        if row.handling is Handling.MOVE:  # it also changes the slot of a reel that stays out
            return *at, now.line != place, *rest
        return now.line != place, *at, *rest

    def _split(self, whole: BookedReel, row: SheetRow) -> BookedReel:
        """The new reel shares the slot of the old one. A stock list may have brought it already."""
        for reel in self.of(row.part) if row.new_id else ():
            if reel.now.id == row.new_id:
                return reel
        self._add_pieces(whole, row.new_pieces and -row.new_pieces)
        new = BookedReel(whole.now._replace(id=row.new_id, quantity=row.new_pieces))
        self.of(row.part).append(new)
        return new

    def _add_pieces(self, reel: BookedReel, pieces: float | None) -> None:
        if pieces and reel.now.quantity is not None:
            reel.now = reel.now._replace(quantity=max(0.0, round(reel.now.quantity + pieces, 6)))

    def _remove(self, reel: BookedReel) -> None:
        self._set(reel, reel.now._replace(line=None))
        self.of(reel.now.part).remove(reel)

    def _set(self, reel: BookedReel, now: StockReel) -> None:
        if reel.now.line is not None:
            self._lines[reel.now.line].pop(reel, None)
        if now.line is not None:
            self._lines[now.line][reel] = None
        reel.now = now


def place_before(row: SheetRow, line: str) -> str | None:
    """The line on which a row of this line's sheet expects its reel. None is the racks."""
    if row.handling in (Handling.TAKE_ACROSS, Handling.SPLIT):
        return row.line
    return None if row.handling in (Handling.PICK, Handling.MOVE) else line


def _is_unlisted(reel: StockReel) -> bool:
    return reel.is_plain and not reel.location and not reel.wants_slot
