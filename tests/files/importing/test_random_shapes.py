"""A known plant, written in random shapes, is read rightly or with the doubt named."""

import csv
import random
from datetime import date, timedelta

import pytest

from kitgui.files.boms import read_boms
from kitgui.files.locations import read_locations
from kitgui.model.demand import Demand
from tests.plants import aisle_floor, board

SEEDS = range(60)
UNKNOWN = ["Zork", "Feld eins", "Wibble", "Tunnus", "Kappale", "Azonosito", "Gwerth", "Sortiment"]
BOARD_NAMES = [
    lambda n: f"PCA-{100 + 7 * n}",
    lambda n: f"7000{n:02}13",
    ["Gateway", "Sensor", "Relay", "Charger", "Display", "Keypad", "Router", "Meter"].__getitem__,
]
PART_NAMES = [lambda n: f"EL-{2000 + 13 * n}", lambda n: f"400{37 * n + 101:05}"]


class Plant:
    def __init__(self, seed):
        self.dice = dice = random.Random(seed)
        self.parts = [*map(dice.choice(PART_NAMES), range(dice.randint(12, 40)))]
        self.boards = {
            name: {
                part: dice.randint(1, 6) for part in dice.sample(self.parts, dice.randint(6, 12))
            }
            for name in map(dice.choice(BOARD_NAMES), range(dice.randint(2, 8)))
        }
        self.unknown = dice.sample(UNKNOWN, len(UNKNOWN))

    def title(self, *known):
        return self.dice.choice([*known, self.unknown.pop()])

    def write(self, path, columns):
        """With extra columns, and the columns and rows in any order."""
        dice, length = self.dice, len(next(iter(columns.values())))
        extras = {
            "Unit": lambda: "pcs",
            "Price": lambda: f"{dice.random():.3f}",
            "Changed by": lambda: dice.choice(["planning", "purchasing"]),
            self.unknown.pop(): lambda: "",
        }
        for title in dice.sample(list(extras), dice.randint(0, 3)):
            columns[title] = [extras[title]() for _ in range(length)]
        titles = dice.sample(list(columns), len(columns))
        rows = list(zip(*(columns[title] for title in titles), strict=True))
        dice.choice([dice.shuffle, list.sort, len])(rows)
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=dice.choice(",;\t")).writerows([titles, *rows])
        return path

    def lines(self):
        return [(name, *line) for name, own in self.boards.items() for line in own.items()]


def names_doubt(warnings, title):
    return any(f"“{title}”" in warning and "Is it" in warning for warning in warnings)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_long_table_of_boms(tmp_path, seed):
    plant = Plant(seed)
    titles = [
        plant.title("Assembly", "Model", "Product"),
        plant.title("Part Number", "Component", "MPN"),
        plant.title("Qty", "Menge"),
    ]
    columns = dict(zip(titles, zip(*plant.lines(), strict=True), strict=True))
    found = read_boms([plant.write(tmp_path / "export.csv", columns)])
    boards = {board.name: dict(board.lines) for board in found.demand.boards}
    assert boards == plant.boards or (len(boards) == 1 and names_doubt(found.warnings, titles[0]))


@pytest.mark.parametrize("seed", SEEDS)
def test_work_orders_beside_their_boms(tmp_path, seed):
    plant = Plant(seed)
    dice = plant.dice
    runs = [*plant.boards, *dice.choices(list(plant.boards), k=dice.randint(1, 20))]
    days = [date(2030, 1, 13) + timedelta(3 * n) for n in range(len(runs))]
    form = dice.choice(["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y"])
    columns = {
        plant.title("Part Number", "Product", "Material", "Board"): runs,
        plant.title("Date", "Start"): [day.strftime(form) for day in days],
        plant.title("Qty", "Lot size"): [50 * dice.randint(1, 12) for _ in runs],
    }
    if dice.random() < 0.7:
        prefix = dice.choice(["WO-", "1000", "F"])
        columns[plant.title("Order", "No.", "Reference")] = [
            f"{prefix}{310 + n}" for n in range(len(runs))
        ]
    boms = tmp_path / "boms.csv"
    boms.write_text("\n".join(["Board,Part,Qty", *("{},{},{}".format(*x) for x in plant.lines())]))
    found = read_boms(dice.sample([boms, plant.write(tmp_path / "export.csv", columns)], 2))
    assert {board.name: dict(board.lines) for board in found.demand.boards} == plant.boards
    assert {b.name: b.builds for b in found.demand.boards} == {b: runs.count(b) for b in runs}
    assert sorted((job.day, job.board) for job in found.jobs) == [
        *zip(map(str, days), runs, strict=True)
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_stock_list(tmp_path, seed):
    plant, floor = Plant(seed), aisle_floor()
    dice = plant.dice
    parts = plant.parts[:12]
    held = [*parts, *dice.sample(parts, 3)]
    slots = dice.sample(floor.slots, len(held))
    codes = [floor.code(slot) for slot in slots]
    columns = {plant.title("Part", "Item No."): held}
    columns[plant.title("On hand", "Quantity")] = [100 * dice.randint(1, 50) for _ in held]
    if dice.random() < 0.3:
        pieces = zip(*(code.split("-") for code in codes), strict=True)
        columns |= dict(zip(["Rack", "Bay", "Shelf", "Position"], pieces, strict=True))
    else:
        form = dice.choice([str, str.lower, "WH/Stock/{}".format, lambda c: c.replace("-", "")])
        columns[plant.title("Bin", "Warehouse")] = [*map(form, codes)]
    path = plant.write(tmp_path / "export.csv", columns)
    found = read_locations(path, floor, Demand((board("Main", parts[:9]),)))
    read = {(part, slot) for part, own in found.layout.items() for slot in own}
    assert read == {*zip(held, slots, strict=True)}
