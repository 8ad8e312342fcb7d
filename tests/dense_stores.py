"""Small stores with everything at once, and plans for them that are valid but random."""

import random
from dataclasses import replace
from itertools import chain

from kitgui.model.demand import Part
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.model.reels import reels_of
from tests.found_layouts import QUICK
from tests.plants import aisle_floor, board, random_demand


def dense_store(seed, fill=0.8, new_parts=0):
    """With classes, second reels, wide reels under one code, dead stock, pins and a kept rack."""
    dice, floor = random.Random(seed), aisle_floor(positions=3)
    kept, *plain, dry = floor.racks
    racks = (replace(kept, leave_as_is=True), *plain, replace(dry, storage_class="Dry"))
    floor = replace(floor, racks=racks)
    widths, reels = {}, {}
    for run in (run for rack in racks for run in rack.runs()):
        while run:
            width = min(len(run), dice.choice([1] * 8 + [2, 3]))
            if dice.random() < fill:
                alike = [part for part in widths if widths[part] == width]
                part = dice.choice(alike) if alike and dice.random() < 0.25 else f"P{len(widths)}"
                widths[part] = width
                reels.setdefault(part, []).append(tuple(run[:width]))
            run = run[width:]
    demand = random_demand(seed, boards=10, parts=len(widths), most_lines=12)
    new = [f"New{number}" for number in range(new_parts)]
    demand = replace(
        demand,
        boards=(*demand.boards, *([board("New", ["P0", *new], 5)] if new else [])),
        part_list={part: Part(part, slots=width) for part, width in widths.items() if width > 1},
    )
    today = {}
    for part, own in reels.items():
        dice.shuffle(own)
        today[part] = own[0][:1] if len(own) == 1 else tuple(chain(*own))
    stored = Scenario("Dense", floor, demand, QUICK, today=today)
    pins = {part: today[part][0] for part in dice.sample(sorted(today), 3)}
    return replace(stored, pins=pins)


def with_random_plan(scenario, seed):
    """Reels change places within their class, and some parts are picked at another reel."""
    dice, floor = random.Random(seed), scenario.floor
    reels = {
        part: reels_of(floor, scenario.demand.part(part).slots, slots)
        for part, slots in scenario.held_today.items()
    }
    loose = [part for part in reels if part not in scenario.pins]
    fixed = {slot for part in scenario.pins for slot in scenario.held_today[part]}
    holders = {reel[0]: (p, n) for p in loose for n, reel in enumerate(reels[p])}
    runs = {}
    for rack in floor.racks:
        runs.setdefault(rack.storage_class, []).extend([] if rack.leave_as_is else rack.runs())
    for _ in range(dice.choice([10, 100, 2000])):
        width, alike = dice.choice([1, 1, 2, 3, 4]), dice.choice([*runs.values()])
        one, other = (_stretch(dice, alike, width) for _ in range(2))
        swap = dict(zip(one + other, other + one, strict=True))
        inside = [holders[slot] for slot in swap if slot in holders]
        taken = {slot for part in loose for reel in reels[part] for slot in reel} & swap.keys()
        whole = all({*reels[p][n]} <= {*one} or {*reels[p][n]} <= {*other} for p, n in inside)
        covered = taken == {slot for p, n in inside for slot in reels[p][n]}
        if len(swap) == 2 * width and whole and covered and fixed.isdisjoint(swap):
            for part, number in inside:
                del holders[reels[part][number][0]]
                reels[part][number] = tuple(map(swap.get, reels[part][number]))
            holders.update({reels[p][n][0]: (p, n) for p, n in inside})
    for part in loose:
        dice.shuffle(reels[part])
    layout = {part: tuple(chain(*own)) for part, own in reels.items()}
    free = sorted({*chain(*runs[""])} - {*chain(*layout.values())})
    new = [part for part in scenario.demand.picks if part not in layout]
    slots = dice.sample(free, min(len(new), len(free)))
    layout.update((part, (slot,)) for part, slot in zip(new, slots, strict=False))
    return replace(scenario, plan=Plan(layout))


def _stretch(dice, runs, width):
    run = dice.choice(runs)
    first = dice.randint(0, len(run) - width)
    return run[first : first + width]
