"""Layouts as they are found on real racks, and a plant whose names break careless outputs."""

import random
from dataclasses import replace

from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.moves import Action
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.model.settings import Settings
from tests.plants import aisle_floor, random_demand

QUICK = Settings(iterations=40)
AWKWARD_BOARD = "<b>x & Größe"


def random_layout(scenario, parts, dice):
    """Every part has its own slots side by side, but for those that find no room."""
    runs = [run for rack in scenario.floor.racks for run in rack.runs()]
    layout, taken = {}, set()
    for part in sorted(map(scenario.demand.part, parts), key=lambda part: -part.slots):
        places = [
            tuple(run[first : first + part.slots])
            for run in runs
            for first in range(len(run) - part.slots + 1)
        ]
        if free := [place for place in places if taken.isdisjoint(place)]:
            layout[part.number] = dice.choice(free)
            taken.update(layout[part.number])
    return layout


def tidy_plant(seed, parts=40):
    """On 96 slots, with a random layout today and a random plan."""
    dice = random.Random(seed)
    scenario = Scenario("Test", aisle_floor(), random_demand(seed, parts=parts), QUICK)
    numbers = [f"P{number}" for number in range(parts)]
    today, plan = (random_layout(scenario, numbers, dice) for _ in range(2))
    return replace(scenario, today=today, plan=Plan(plan))


def untidy_plant(seed, parts):
    """Some parts are wide. Today some are missing, some share a slot and some lie scattered."""
    dice = random.Random(seed)
    numbers = [f"P{number}" for number in range(parts)]
    wide = {n: Part(n, slots=dice.randint(2, 3)) for n in dice.sample(numbers, dice.randint(0, 4))}
    demand = replace(random_demand(seed, parts=parts), part_list=wide)
    scenario = Scenario("Test", aisle_floor(), demand, QUICK)
    plan = random_layout(scenario, numbers, dice)
    today = random_layout(scenario, plan, dice)
    for part in dice.sample(sorted(today), dice.randint(0, 8)):
        other = dice.choice(scenario.floor.slots)
        found = dice.choice([(), (other,), (*today[part], other), (*plan[part], other)])
        today[part] = tuple(dict.fromkeys(found))
    return replace(scenario, today={p: s for p, s in today.items() if s}, plan=Plan(plan))


def replay(today, batches):
    """As a person would, who knows nothing but the list. Yields the racks after each batch."""
    racks = {(part, slot) for part, slots in today.items() for slot in slots}
    for batch in batches:
        cart = set()
        for step in batch:
            source, target = ({(step.part, s) for s in at} for at in (step.source, step.target))
            if step.action is Action.PICK_AT:
                assert source | target <= racks
                continue
            if step.action is Action.FROM_CART:
                cart.remove((step.part, step.source))
            else:
                assert source <= racks
                racks -= source
            if step.action is Action.TO_CART:
                cart.add((step.part, step.source))
            else:
                entered = {slot for _, slot in target - source - racks}
                assert entered.isdisjoint(slot for _, slot in racks)
                racks |= target
        assert not cart
        yield set(racks)


def awkward_plant():
    """The plan swaps `=A1+1` and `007210`, which is at 3-1-2 today, and moves a wide part."""
    floor = aisle_floor(shelves=1)
    codes = CodePattern(bay=Numbering(), shelf=Numbering(shown=False))
    racks = tuple(replace(rack, name=str(rack.id), codes=codes) for rack in floor.racks)
    floor = replace(floor, racks=racks)
    slot = {floor.code(slot): slot for slot in floor.slots}
    boards = (
        Board(AWKWARD_BOARD, (Line("=A1+1", 2), Line("007210", 0.5), Line("WIDE", 3)), 30),
        Board("Plain", (Line("007210", 4), Line("-5V")), 1),
    )
    parts = {"=A1+1": Part("=A1+1", "<b>x"), "WIDE": Part("WIDE", "Tray", slots=2)}
    places = {
        "=A1+1": (["1-4-1"], ["3-1-2"]),
        "007210": (["3-1-2"], ["1-4-1"]),
        "WIDE": (["6-1-1", "6-1-2"], ["2-4-1", "2-4-2"]),
        "-5V": (["1-3-1"], ["1-3-1"]),
        "OLD": (["5-1-1"], ["5-1-1"]),
    }
    today, plan = (
        {part: tuple(slot[code] for code in both[side]) for part, both in places.items()}
        for side in (0, 1)
    )
    return Scenario("Stores", floor, Demand(boards, parts), QUICK, Plan(plan), today=today)
