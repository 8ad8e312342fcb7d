"""Changes to the record of reels. Each keeps the plan and the move list true."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.move_review import reviewed_list
from kitgui.model.moves import (
    Action,
    Batch,
    Step,
    batch_names,
    live_steps,
    moves_of,
    standing_of,
    tick,
)
from kitgui.model.plan import Layout
from kitgui.model.plan_repair import repaired_plan
from kitgui.model.project import Scenario
from kitgui.model.reels import Reel, ReelMove, rack_class, rack_class_key, reel_moves
from kitgui.model.stock import Location, Stock, StockReel, is_stranded, location_text, relabelled


def with_stock(scenario: Scenario, stock: Stock) -> Scenario:
    """The one way to change the record."""
    after = with_listed_moves_made(scenario, stock)
    return replace(after, move_list=reviewed_list(scenario, after))


def with_listed_moves_made(scenario: Scenario, stock: Stock) -> Scenario:
    """For a record that has only followed the move list, which so needs no review."""
    after = _with_record(scenario, stock)
    return replace(after, plan=repaired_plan(scenario, after))


def with_oldest_first(scenario: Scenario, chosen: bool) -> Scenario:
    """Switched off, each part is still picked where it is now, until a plan finds better."""
    stock = scenario.stock
    in_turn = stock.with_parts({part: stock.in_turn(part) for part in stock.reels})
    return with_stock(scenario, replace(in_turn, oldest_first=chosen))


def with_floor(scenario: Scenario, floor: Floor) -> Scenario:
    """An edited floor. A reel whose slot is gone waits to be moved, under its old code."""
    old, stock = scenario.floor, scenario.stock
    racks = {rack.id for rack in old.racks if floor.rack_by_id.get(rack.id) is not rack}
    racks |= floor.rack_by_id.keys() - old.rack_by_id.keys()

    def noted(reel: StockReel) -> StockReel:
        earlier = relabelled(reel, lambda s: s if floor.has_slot(s) else location_text(old, s))
        if not reel.slots or is_stranded(floor, reel) == is_stranded(old, reel):
            return earlier
        if is_stranded(old, reel):
            return earlier._replace(elsewhere="", lost_class="")
        slot = next(filter(old.has_slot, reel.slots))
        return earlier._replace(elsewhere=old.code(slot), lost_class=rack_class(old, (slot,)))

    parts = (
        {r.part: None for r in stock if r.trail or (r.slots and r.slots[0].rack in racks)}
        if racks
        else {}
    )
    changed = {part: tuple(map(noted, stock.reels[part])) for part in parts}
    if changed := {part: own for part, own in changed.items() if own != stock.reels[part]}:
        stock = stock.with_parts(changed)
        scenario = _with_record(with_classes_kept(scenario, stock, floor), stock)
    return replace(scenario, floor=floor)


def with_classes_kept(scenario: Scenario, stock: Stock, floor: Floor | None = None) -> Scenario:
    """A part that is about to lose its last slot takes the class of that rack as its own."""
    old, demand, layout = scenario.floor, scenario.demand, stock.layout or {}
    classed = {rack.id for rack in old.racks if rack.storage_class}
    kept = {}
    for number, slots in scenario.held_today.items() if classed else ():
        stays = any(map((floor or old).has_slot, layout.get(number, ())))
        if not stays and all(slot.rack in classed for slot in slots):
            part = demand.part(number)
            if not part.has_own_class:
                kept[number] = replace(part, storage_class=rack_class(old, slots))
    if not kept:
        return scenario
    return replace(scenario, demand=replace(demand, part_list={**demand.part_list, **kept}))


def with_put_away_asked(
    scenario: Scenario, reels: Collection[StockReel] | None = None, *, not_in_stock: bool = False
) -> Scenario:
    """Usable reels that are elsewhere then want a slot: these, or else all.

    On request, so do the parts that have no reel.
    """
    stock, changed = scenario.stock, dict[str, Iterable[StockReel]]()
    asked = {*filter(can_be_put_away, stock if reels is None else reels)}
    for part in {reel.part for reel in asked} & stock.reels.keys():
        changed[part] = [
            r._replace(wants_slot=True) if r in asked else r for r in stock.reels[part]
        ]
    for part in scenario.demand.picks if not_in_stock else ():
        if scenario.has_no_reel_to_shelve(part) and part not in stock.reels:
            changed[part] = [StockReel(part, wants_slot=True)]
    return with_stock(scenario, stock.with_parts(changed)) if changed else scenario


def can_be_put_away(reel: StockReel) -> bool:
    is_elsewhere = bool(reel.elsewhere) and not reel.slots and reel.line is None
    return is_elsewhere and reel.is_usable and not reel.wants_slot


def with_batch_ticked(scenario: Scenario, index: int, done: bool) -> Scenario:
    """Raises InputError if the batch cannot be ticked off or taken back now."""
    floor, batches = scenario.floor, scenario.move_list
    name, batch = batch_names(batches)[index], live_steps(batches[index])
    if not batch:
        raise InputError(f"{name} was settled by an import, and cannot be taken back.")
    if standing_of(floor, scenario.today or {}, batches).done[index] == done:
        return scenario
    today = tick(floor, scenario.today or {}, batches, index, done)
    parts = {step.part for step in batch}
    stock = after_batch(scenario, scenario.stock, batch) if done else _before_batch(scenario, batch)
    lost = {
        part: tuple(s for r in stock.reels.get(part, ()) if is_stranded(floor, r) for s in r.slots)
        for part in parts
    }
    today = {**today, **{part: (*today.get(part, ()), *own) for part, own in lost.items() if own}}
    stock = stock.with_parts({part: _in_order(stock, part, today.get(part, ())) for part in parts})
    found = stock.layout or {}
    # The record knows better where the steps name their reels, or where a date decides the order.
    unnamed = {step.part for step in batch if not step.reel_ids}
    doubtful = [part for part in unnamed if {*found.get(part, ())} != {*today.get(part, ())}]
    if doubtful:
        today = {**found, **{part: today.get(part, ()) for part in doubtful}}
        today = {part: slots for part, slots in today.items() if slots}
        stock = replace(_with_record(scenario, stock), today=today).stock
    return with_listed_moves_made(scenario, stock)


def _in_order(stock: Stock, part: str, slots: Sequence[Slot]) -> list[StockReel]:
    rank: dict[Location, int] = {slot: at for at, slot in enumerate(slots)}
    return sorted(stock.reels.get(part, ()), key=lambda reel: rank.get(reel.location, len(rank)))


def after_batch(scenario: Scenario, stock: Stock, batch: Batch) -> Stock:
    steps = moves_of(batch)
    moves = [ReelMove(step.part, step.source, step.target) for step in steps]
    stock = after_moves(scenario, stock, moves, [step.reel_ids for step in steps])
    picked = {
        step.part: sorted(stock.reels[step.part], key=lambda r: {*r.slots}.isdisjoint(step.target))
        for step in live_steps(batch)
        if step.action is Action.PICK_AT and step.part in stock.reels
    }
    return stock.with_parts(picked) if picked else stock


def stock_in(scenario: Scenario, layout: Layout, named: Stock | None = None) -> Stock:
    """The record as it will be once the store follows the layout.

    `named` are the reels of a plan file, which may say itself which reel goes where.
    """
    if layout is scenario.today or not scenario.today:
        return replace(scenario, today=layout).stock
    moves = reel_moves(scenario.floor, scenario.demand, scenario.today, layout, scenario.pickable)
    moves = [move for move in moves if move.source or not scenario.has_no_reel_to_shelve(move.part)]
    stock, changed = after_moves(scenario, scenario.stock, moves), {}
    for part, planned in named.reels.items() if named else ():
        slots = {reel.id: reel.slots for reel in planned if reel.id and reel.slots}
        own = scenario.stock.reels.get(part, ())
        if slots and all(reel.id in slots for reel in own if reel.slots):
            stays = {r.id for r in own if r.id not in slots or r.location in slots[r.id]}
            changed[part] = [r if r.id in stays else r.moved_to(slots[r.id]) for r in own]
    return stock.with_parts(changed)


def in_order_of_use(scenario: Scenario, layout: Layout, named: Stock) -> Layout:
    """Where a plan file names the reels, the one that must be picked comes first."""
    ordered = dict(layout)
    for part in scenario.pickable.keys() & layout.keys() if named.has_ids else ():
        turns = {reel.id: scenario.stock.turn(reel) for reel in scenario.stock.reels[part]}
        if all(reel.id in turns for reel in named.reels[part]):
            reels = sorted(named.reels[part], key=lambda reel: turns[reel.id])
            ordered[part] = tuple(dict.fromkeys(slot for reel in reels for slot in reel.slots))
    return ordered


def after_moves(
    scenario: Scenario,
    stock: Stock,
    moves: Sequence[ReelMove],
    ids: Sequence[Collection[str]] = (),
) -> Stock:
    """They take effect together. `ids` name the reel of each put-away, where that is known."""
    changed: dict[str, list[StockReel]] = {}
    for at, move in enumerate(moves):
        before = stock.reels.get(move.part, ())
        own = changed.setdefault(move.part, list(before))
        carried = [i for i, reel in enumerate(before) if not {*reel.slots}.isdisjoint(move.source)]
        if not move.source:
            waiting = reel_to_put_away(scenario.floor, own, move.target, ids[at] if ids else ())
            carried = [] if waiting is None else [waiting]
        for index in carried:
            own[index] = own[index].moved_to(move.target)
        if not carried:
            own.append(StockReel(move.part).moved_to(move.target))
    return replace(stock.with_parts(changed), located=True) if changed else stock


def reel_to_put_away(
    floor: Floor, reels: Sequence[StockReel], target: Reel, ids: Collection[str] = ()
) -> int | None:
    """The index of the one that is named, or else of the first that suits the target's class."""
    kind = rack_class_key(floor, target)
    waiting = {
        index: (reel.id not in ids, name_key(reel.lost_class) != kind)
        for index, reel in enumerate(reels)
        if not reel.is_empty and (reel.wants_slot or is_stranded(floor, reel))
    }
    unseen = (i for i, reel in enumerate(reels) if reel.is_plain and not reel.location)
    return min(waiting, key=waiting.__getitem__) if waiting else next(unseen, None)


def _before_batch(scenario: Scenario, batch: Batch) -> Stock:
    stock, steps = scenario.stock, moves_of(batch)
    changed: dict[str, list[StockReel]] = {}
    for step in steps:
        own = changed.setdefault(step.part, list(stock.reels.get(step.part, ())))
        for index, reel in enumerate(stock.reels.get(step.part, ())):
            if not {*reel.slots}.isdisjoint(step.target) and reel.id in (step.reel_ids or ("",)):
                own[index] = reel.moved_to(step.source) if step.source else _unshelved(reel, step)
    return stock.with_parts(
        {
            part: [r for r in own if r.location or r.line is not None or r.wants_slot]
            for part, own in changed.items()
        }
    )


def _unshelved(reel: StockReel, step: Step) -> StockReel:
    """As it was before it was put away."""
    trail = reel.trail[:-1] if reel.trail and not reel.posted_to else (*reel.trail, reel.location)
    return reel._replace(slots=(), elsewhere=step.origin, wants_slot=bool(step.origin), trail=trail)


def _with_record(scenario: Scenario, stock: Stock) -> Scenario:
    schedule = replace(scenario.schedule, out=stock.out)
    return replace(scenario, stock=stock, today=stock.layout, schedule=schedule)
