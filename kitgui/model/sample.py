"""A generated plant, at the size of the paper's and shaped like real BOMs."""

import random
from collections.abc import Iterable, Sequence
from itertools import accumulate

from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.floor import Floor
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.sample_parts import generate_parts

FEWEST_LINES, MOST_LINES = 10, 170

_PLANT_WIDE, _ON_ONE_BOARD = 0.16, 0.5  # shares of the parts; the rest stay within a family
_FAMILIES = (
    "Motor drive", "Battery monitor", "Gateway", "Power supply", "Sensor node", "Display",
    "Flow meter", "Door controller", "Charger", "Data logger", "LED driver", "Radio module",
    "Thermostat", "I/O card", "Audio amplifier", "Scale",
)  # fmt: skip
_ROOM = """\
#######################
#.....................#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.##.<>.<>.##.<>.<#
#.....................#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#>.<>.<>.<>.<>.<>.<>.<#
#.....................#
########@##############"""


def sample_scenario() -> Scenario:
    """The same every time. Today its reels stand in the order of their part numbers."""
    floor = floor_from_grid(_ROOM.splitlines(), shelves=4, positions=3, cell_m=1.2)
    demand = generate_demand(90, 1759, seed=3)
    return Scenario("Sample plant", floor, demand, today=in_number_order(floor, demand.picks))


def in_number_order(floor: Floor, parts: Iterable[str]) -> Layout:
    """Rack by rack and bay by bay, with the free slots spread evenly."""
    slots, numbers = sorted(floor.slots), sorted(parts)
    return {
        number: (slots[index * len(slots) // len(numbers)],) for index, number in enumerate(numbers)
    }


def generate_demand(boards: int, parts: int, seed: int) -> Demand:
    """Exactly so many boards and parts: half on one board only, and a few on most."""
    dice = random.Random(seed)
    plant_wide, shared = round(parts * _PLANT_WIDE), parts - round(parts * _ON_ONE_BOARD)
    catalogue = generate_parts(parts, plant_wide, dice)
    families = _families(boards, dice)
    sizes: list[float] = []
    for family in families:
        typical = dice.lognormvariate(0, 0.6)
        sizes += [typical * dice.lognormvariate(0, 0.5) for _ in family]
    boms = _Boms(sizes, max(MOST_LINES, 4 * parts // boards), dice)
    # The rarest go first, so that no part finds all its boards full.
    for part in catalogue[shared:]:
        boms.add(part, [boms.any_with_room()])
    family_of = [family for family in families for _ in family]
    for part in catalogue[plant_wide:shared]:
        first = boms.any_with_room()
        others = [board for board in family_of[first] if board != first]
        sisters = 1 + int(len(others) * dice.random() ** 2.5)
        boms.add(part, [first, *dice.sample(others, min(sisters, len(others)))])
    for rank, part in enumerate(catalogue[:plant_wide], 1):
        draws = 2 + round(4 * boards / rank**0.95)
        boms.add(part, [boms.any_with_room() for _ in range(draws)], most=2 + 30 // rank)
    for board, lines in enumerate(boms.lines):
        for part in catalogue[:FEWEST_LINES]:
            if len(lines) < FEWEST_LINES:
                boms.add(part, [board])
    return Demand(
        tuple(
            Board(name, tuple(sorted(lines.values())), _builds(dice))
            for name, lines in zip(_names(families), boms.lines, strict=True)
        ),
        {part.number: part for part in catalogue},
    )


class _Boms:
    """BOMs that fill up in proportion to their boards' sizes."""

    def __init__(self, sizes: Sequence[float], most_lines: int, dice: random.Random) -> None:
        self.lines: list[dict[str, Line]] = [{} for _ in sizes]
        self._summed_sizes = list(accumulate(sizes))
        self._most_lines = most_lines
        self._dice = dice

    def any_with_room(self) -> int:
        boards = range(len(self.lines))
        board = self._dice.choices(boards, cum_weights=self._summed_sizes)[0]
        if len(self.lines[board]) < self._most_lines:
            return board
        return min(boards, key=lambda other: len(self.lines[other]))

    def add(self, part: Part, boards: Iterable[int], most: int = 4) -> None:
        for board in boards:
            if len(self.lines[board]) < self._most_lines:
                quantity = 1 + int(most * self._dice.random() ** 3)
                self.lines[board][part.number] = Line(part.number, float(quantity))


def _families(boards: int, dice: random.Random) -> list[range]:
    families, start = [], 0
    while start < boards:
        end = start + dice.randint(3, 9)
        families.append(range(start, boards if end > boards - 2 else end))
        start = families[-1].stop
    return families


def _names(families: Sequence[range]) -> list[str]:
    names = []
    for index, family in enumerate(families):
        series, product = divmod(index, len(_FAMILIES))
        names += [f"{_FAMILIES[product]} {series + 1}{k}0" for k in range(len(family))]
    return names


def _builds(dice: random.Random) -> float:
    return float(min(60, max(1, round(dice.lognormvariate(1.7, 1.0)))))
