"""What a new stock list changes about the record of reels."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from kitgui.model.demand import name_key
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import reels_of
from kitgui.model.schedule import Schedule
from kitgui.model.stock import Location, Stock, StockReel, stock_of
from kitgui.model.stock_edits import with_classes_kept, with_stock
from kitgui.model.unticked_use import unticked_use


class ReelGroup(StrEnum):
    """How a reel differs between the record and a list. The values are titles."""

    ARRIVED = "Reels that arrived"
    GONE = "Reels that are gone"
    UNLISTED = "Reels of parts that the list does not name"
    MOVED = "Reels that moved"
    REVISED = "Reels with another quantity, date or status"
    UNPOSTED = "Reels whose move is not yet posted"


class ReelChange(NamedTuple):
    """A reel as the record has it and as the list has it. One of them may lack it."""

    old: StockReel | None
    new: StockReel | None
    groups: tuple[ReelGroup, ...]


def plain_reels(layout: Layout) -> tuple[StockReel, ...]:
    return tuple(StockReel(part, (slot,)) for part, slots in layout.items() for slot in slots)


class StockChange:
    """A list matched with the record: by ID, and reels that have none by their places."""

    def __init__(self, scenario: Scenario, listed: Sequence[StockReel], *, is_whole: bool) -> None:
        new = stock_of(_wide_reels_joined(scenario, listed))
        old = scenario.stock
        out = {part for parts in old.out.values() for part in parts}
        self.reels: list[ReelChange] = []
        for part, own in new.reels.items():
            known = old.reels.get(part, ())
            if known:
                self.reels += _changes(known, _with_splits(known, own) if part in out else own)
            else:
                self.reels += [ReelChange(None, reel, (ReelGroup.ARRIVED,)) for reel in own]
        has_all = new.is_complete and 2 * len(new.reels.keys() & old.reels.keys()) >= len(old.reels)
        unnamed = ReelGroup.GONE if is_whole or has_all else ReelGroup.UNLISTED
        relisted = {name_key(reel.id) for reel in new if reel.id}  # under another part
        for reel in (r for part, own in old.reels.items() if part not in new.reels for r in own):
            self.reels.append(
                _lacking(reel, ReelGroup.GONE if name_key(reel.id) in relisted else unnamed)
            )
        self.reels = _before_late_ticks(scenario.schedule, self.reels)

    @property
    def usual(self) -> frozenset[ReelGroup]:
        """The list is the truth, but for work that is not posted and parts that it leaves out."""
        return frozenset(ReelGroup) - {ReelGroup.UNPOSTED, ReelGroup.UNLISTED}

    def applied(self, scenario: Scenario, taken: Collection[ReelGroup] | None = None) -> Scenario:
        taken = self.usual if taken is None else taken
        merged = (_merged(change, taken) for change in self.reels)
        stock = stock_of(filter(None, merged), scenario.stock.oldest_first)
        stock = _without_idle_slots(scenario, _picked_as_before(scenario.stock, stock))
        return with_stock(with_classes_kept(scenario, stock), stock)


def _wide_reels_joined(scenario: Scenario, listed: Sequence[StockReel]) -> Iterator[StockReel]:
    """A wide reel may have a row for each of its slots."""
    wide, floor = scenario.demand.wide_parts, scenario.floor
    rows: dict[StockReel, list[StockReel]] = {}
    for reel in listed:
        if reel.part in wide and reel.slots and (reel.is_plain or reel.id):
            rows.setdefault(reel._replace(slots=()), []).append(reel)
    for reel in listed:
        own = rows.get(reel._replace(slots=())) if reel.part in wide and reel.slots else None
        if own is None:
            yield reel
        elif own[0] is reel:
            slots = tuple(dict.fromkeys(slot for row in own for slot in row.slots))
            places = [slots] if reel.id else reels_of(floor, wide[reel.part].slots, slots)
            for place in places:
                yield reel._replace(slots=tuple(sorted(place, key=slots.index)))


def _with_splits(known: Sequence[StockReel], listed: Sequence[StockReel]) -> list[StockReel]:
    """Until it is back, a split that the ERP has not booked keeps its share of the whole reel."""
    reels, ids = list(listed), [reel.id for reel in listed]
    for split in known:
        if split.line is not None and split.id not in ids and split.whole_id in ids:
            whole = reels[at := ids.index(split.whole_id)]
            if split.quantity and whole.quantity is not None:
                split = split._replace(quantity=min(split.quantity, whole.quantity))
                reels[at] = whole._replace(quantity=whole.quantity - (split.quantity or 0))
            reels.append(split._replace(line=split.listed_line, hold=whole.hold))
    return reels


def _before_late_ticks(schedule: Schedule, changes: list[ReelChange]) -> list[ReelChange]:
    """The pieces that a tick is yet to take off stay on their reels, or they would go twice."""
    fallen: dict[str, float] = defaultdict(float)
    places = defaultdict(list)
    for at, change in enumerate(changes):
        if change.old and (pieces := _fall(change)):
            fallen[change.old.part] += pieces
            places[change.old.part].append((at, change.old))
    for row in unticked_use(schedule, fallen):
        left = row.pieces or 0.0
        # The ERP may have taken them off another reel than the sheet's.
        own = sorted(places[row.part], key=lambda p: (p[1].id != row.id, p[1].slots != row.slots))
        for at, old in own:
            if (back := min(left, _fall(changes[at]))) > 0:
                new = changes[at].new or old._replace(quantity=0.0, line=old.listed_line)
                new = new._replace(quantity=round((new.quantity or 0) + back, 6))
                changes[at] = ReelChange(old, new, _groups(old, new))
                left -= back
    return changes


def _fall(change: ReelChange) -> float:
    """How many pieces fewer the list gives a reel that the record has."""
    old, new, groups = change
    now = new.quantity if new else 0.0 if ReelGroup.GONE in groups else None
    return 0.0 if now is None or old is None or old.quantity is None else old.quantity - now


def _key(location: Location) -> Hashable:
    return name_key(location) if isinstance(location, str) else location


def _is_at(old: StockReel, new: StockReel) -> bool:
    return _key(new.location) in (*old.slots, _key(old.location))


def _was_at(old: StockReel, new: StockReel) -> bool:
    return bool(new.location) and _key(new.location) in map(_key, old.trail)


_Test = Callable[[StockReel, StockReel], bool]
_TESTS: tuple[_Test, ...] = (
    lambda old, new: old.made == new.made and _is_at(old, new),
    lambda old, new: old.made == new.made and _was_at(old, new),
    _is_at,
    _was_at,
    lambda old, new: old.made == new.made or not (old.made and new.made),
)


def _changes(before: Sequence[StockReel], after: Sequence[StockReel]) -> Iterator[ReelChange]:
    """Of one part, in the order of the list."""
    left = dict(enumerate(before))
    by_id = {name_key(reel.id): index for index, reel in left.items() if reel.id}
    found = {
        at: left.pop(by_id.pop(key))
        for at, reel in enumerate(after)
        if (key := name_key(reel.id)) in by_id
    }
    for test in _TESTS if left and len(found) < len(after) else ():
        for at, new in enumerate(after):
            for index, old in left.items() if at not in found else ():
                if not (old.id and new.id) and test(old, new):
                    found[at] = left.pop(index)
                    break
    for at, new in enumerate(after):
        known = found.get(at)
        yield ReelChange(known, new, _groups(known, new) if known else (ReelGroup.ARRIVED,))
    yield from (_lacking(reel, ReelGroup.GONE) for reel in left.values())


def _lacking(reel: StockReel, group: ReelGroup) -> ReelChange:
    """A list of the racks says nothing of a reel that is only known to be on a line."""
    is_unseen = reel.line is not None and reel.is_plain and not reel.location
    return ReelChange(reel, None, () if is_unseen else (group,))


def _groups(old: StockReel, new: StockReel) -> tuple[ReelGroup, ...]:
    groups = []
    if new.line != old.listed_line and new.line != old.line:
        groups.append(ReelGroup.MOVED)
    elif new.line is None and not _is_at(old, new):
        groups.append(ReelGroup.UNPOSTED if _was_at(old, new) else ReelGroup.MOVED)
    if (old.id, old.quantity, old.made, old.hold) != (new.id, new.quantity, new.made, new.hold):
        groups.append(ReelGroup.REVISED)
    return tuple(groups)


def _merged(change: ReelChange, taken: Collection[ReelGroup]) -> StockReel | None:
    old, new, groups = change
    if new is None:
        return None if groups and groups[0] in taken else old
    if old is None:
        listed = new if new.line is None else new._replace(listed_line=new.line)
        return listed if ReelGroup.ARRIVED in taken else None
    is_taken = {group: group in taken for group in groups}
    if is_taken.get(ReelGroup.REVISED):
        old = old._replace(id=new.id, quantity=new.quantity, made=new.made, hold=new.hold)
    if old.hold and old.wants_slot:
        old = old._replace(wants_slot=False)
    moved = is_taken.get(ReelGroup.MOVED, is_taken.get(ReelGroup.UNPOSTED))
    return _relocated(old, new, moved)


def _relocated(old: StockReel, new: StockReel, moved: bool | None) -> StockReel:
    """`moved` is None where both agree, and else whether the list is right."""
    if moved is False:
        trail = [*map(_key, old.trail)]
        later = old.trail[trail.index(_key(new.location)) :] if _was_at(old, new) else ()
        is_sent = bool(later) and old.posted_to in (*later[1:], old.location)
        return old._replace(
            trail=later or (new.location,),
            posted_to=old.posted_to if is_sent else None,
            listed_line=new.line,
        )
    if new.line is not None and not new.slots:  # it keeps the slot that it goes back to
        line = new.line if moved else old.line
        return old._replace(
            line=line, listed_line=new.line, wants_slot=old.wants_slot and not moved
        )
    if moved is None:
        is_news = old.trail or old.posted_to or old.listed_line != new.line
        if is_news or (new.slots and new.slots != old.slots):
            slots = new.slots or old.slots
            return old._replace(slots=slots, trail=(), posted_to=None, listed_line=new.line)
        return old
    stays_out = new.slots and new.line == old.listed_line
    return new._replace(
        id=old.id,
        quantity=old.quantity,
        made=old.made,
        hold=old.hold,
        line=old.line if stays_out else new.line,
        listed_line=new.line,
    )


def _picked_as_before(old: Stock, new: Stock) -> Stock:
    """A list of reels with IDs comes in the ERP's order, which says nothing of what is picked."""
    changed = {}
    for part, own in new.reels.items() if old.has_ids else ():
        if len(own) > 1:
            rank = {reel.id: at for at, reel in enumerate(old.reels.get(part, ())) if reel.id}
            changed[part] = sorted(own, key=lambda reel: rank.get(reel.id, len(own) + len(rank)))
    return new.with_parts(changed) if changed else new


def _without_idle_slots(scenario: Scenario, stock: Stock) -> Stock:
    """A reel that is empty or on a line keeps no slot that another needs or that nothing will."""

    def is_away(reel: StockReel) -> bool:
        return reel.is_empty or (reel.line is not None and reel.listed_line is not None)

    if not (doubtful := {reel.part: None for reel in stock if reel.slots and is_away(reel)}):
        return stock
    taken = {slot: reel.part for reel in stock if not is_away(reel) for slot in reel.slots}
    picks = scenario.demand.picks

    def kept(reels: Sequence[StockReel]) -> Iterable[StockReel]:
        is_stocked = any(reel.slots and not reel.is_empty for reel in reels)
        for reel in reels:
            is_taken = any(taken.get(slot, reel.part) != reel.part for slot in reel.slots)
            if not reel.is_empty:
                yield reel._replace(slots=()) if is_taken and is_away(reel) else reel
            elif not (is_taken or is_stocked or (picks and reel.part not in picks)):
                is_stocked = bool(reel.slots)
                yield reel

    return stock.with_parts({part: kept(stock.reels[part]) for part in doubtful})
