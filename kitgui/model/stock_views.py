"""Keeping the record of reels true when one of its two views is changed in its place."""

from collections.abc import Mapping
from itertools import chain

from kitgui.model.demand import Demand
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout
from kitgui.model.reels import Reel, paired_reels, reels_of
from kitgui.model.stock import Reels, Stock, StockReel


def pickable_places(stock: Stock, part: str, places: list[Reel]) -> int:
    """How many of the part's first places may be the one that it is picked at."""
    turns: dict[Slot, object] = {}
    for reel in reversed(stock.in_turn(part)):
        turns.update(dict.fromkeys(reel.slots, stock.turn(reel)))
    own = [next((turns[slot] for slot in place if slot in turns), None) for place in places]
    return next((count for count, turn in enumerate(own) if turn != own[0]), len(own))


def following_layout(stock: Stock, floor: Floor, demand: Demand, layout: Layout | None) -> Stock:
    """Reels keep their IDs and dates, and go where a move list would have sent them."""
    before = stock.layout or {}
    if layout == stock.layout and list(layout or ()) == list(before):
        return stock
    reels: dict[str, Reels] = {}
    for part, slots in (layout or {}).items():
        own, width = stock.reels.get(part, ()), demand.part(part).slots
        if not own:
            own = tuple(StockReel(part, place) for place in _places(floor, width, slots))
        elif slots != before.get(part):
            own = _in_slots(stock, floor, part, width, slots)
        reels[part] = own
    for part in [part for part in stock.reels if part not in reels]:
        if own := _off_the_racks(stock.reels[part], forget=layout is None):
            reels[part] = own
    return Stock(reels, layout is not None, stock.oldest_first)


def following_lines(stock: Stock, out: Mapping[str, frozenset[str]]) -> Stock:
    """A part that is newly out has its next reel on that line."""
    changed: dict[str, list[StockReel]] = {}
    for line, parts in stock.out.items():
        for part in parts - out.get(line, frozenset()):
            own = changed.get(part, stock.reels[part])
            back = (taken_off_line(reel) if reel.line == line else reel for reel in own)
            changed[part] = [reel for reel in back if reel]
    for line, parts in out.items():
        for part in sorted(parts - stock.out.get(line, frozenset())):
            reels = changed.setdefault(part, list(stock.reels.get(part, ())))
            free = [r for r in reels if r.line is None and (r.slots or r.wants_slot)]
            if free:
                reel = min(free, key=stock.turn)
                reels[reels.index(reel)] = reel._replace(line=line, wants_slot=False)
            else:
                reels.append(StockReel(part, line=line))
    return stock.with_parts(changed) if changed else stock


def taken_off_line(reel: StockReel) -> StockReel | None:
    """One with no slot wants one. None if all that was known of it is that it was out."""
    if reel.slots:
        return reel._replace(line=None)
    if reel.is_plain and not reel.elsewhere:
        return None
    return reel._replace(line=None, wants_slot=reel.is_usable)


def _places(floor: Floor, width: int, slots: tuple[Slot, ...]) -> list[Reel]:
    """In the order of the slots, whatever that is."""
    places = reels_of(floor, width, slots) if slots else []
    return places if tuple(chain(*places)) == slots else [(slot,) for slot in slots]


def _off_the_racks(reels: Reels, *, forget: bool) -> Reels:
    kept = (r for r in reels if r.line is not None or not (r.slots or forget))
    return tuple(reel._replace(slots=()) for reel in kept)


def _in_slots(stock: Stock, floor: Floor, part: str, width: int, slots: tuple[Slot, ...]) -> Reels:
    old = _places(floor, width, (stock.layout or {}).get(part, ()))
    new = _places(floor, width, slots)
    holders = {place: stock.at(part, place[:1]) for place in old}
    # A wide reel that is listed under one code has not moved when it is given all of them.
    grown = {place[0]: place for place in new}
    holders = {grown.get(place[0], place): reels for place, reels in holders.items()}
    lost = [place for place in holders if not floor.has_slot(place[0]) and place not in new]
    spare = [holders.pop(place) for place in lost]
    spare += [[reel] for reel in stock.reels[part] if reel.wants_slot]
    held, wanted = ([at for at in own if floor.has_slot(at[0])] for own in (holders, new))
    pairs = paired_reels(floor, held, wanted, pickable_places(stock, part, held))
    sources = {target: source for source, target in reversed(pairs) if source or target}
    stays = {*holders} - {source for source, _ in pairs}
    reels: list[StockReel] = []
    placed: list[StockReel] = []
    for place in new:
        own = holders.get(place if place in stays else sources.get(place, ()))
        own = own or (spare.pop(0) if spare else [])
        own = [reel for reel in own if not any(reel is other for other in placed)]
        placed += own
        reels += [r if r.slots == place else r.moved_to(place) for r in own]
        reels += [] if own else [StockReel(part, place)]
    others = tuple(r for r in stock.reels[part] if not any(r is other for other in placed))
    return (*reels, *_off_the_racks(others, forget=False))
