"""How long BOMs take to import: python -m tests.benchmarks.importing"""

import random
import shutil
import tempfile
import time
from pathlib import Path

from kitgui.files.boms import read_boms
from kitgui.files.floor_file import read_floor
from kitgui.files.importing.reading import read_tables
from kitgui.files.importing.sources import load
from kitgui.files.locations import as_locations, read_locations
from kitgui.files.plan_file import write_plan
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.model.import_change import ImportChange
from kitgui.model.project import Scenario

HEADER = ("Item", "Quantity", "Designator", "Value", "Footprint", "Description", "MPN", "Fitted")
LINES = 500


def export_rows(dice):
    for item, part in enumerate(dice.sample(range(16_000), LINES), 1):
        quantity = dice.randint(1, 4)
        designators = ", ".join(f"R{item * 4 + n}" for n in range(quantity))
        value, fitted = f"{part % 999 + 1}k", "No" if item % 50 == 0 else "Yes"
        description = f"RES {value} OHM 1% 1/16W 0402 series {part // 999}"
        yield item, quantity, designators, value, "0402", description, f"RC04FR-{part:05}L", fitted


def measure(title, path):
    wall, cpu = time.perf_counter(), time.process_time()
    demand = read_boms([path]).demand
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    lines = sum(len(board.lines) for board in demand.boards)
    print(f"{title}: {wall:.2f} s ({cpu:.2f} s of CPU), {lines:,} lines taken", flush=True)
    return wall


def measure_large_plant(folder, dice):
    rows = [
        (f"Board {board}", board % 50 + 1, f"PN-{part:05}", 1)
        for board in range(5000)
        for part in dice.sample(range(20_000), 50)
    ]
    write_tables(folder / "large.csv", [Table("", ("Board", "Builds", "Part", "Qty"), rows)])
    measure("one clean CSV, 5,000 boards", folder / "large.csv")
    grid = "......\n" + ">.<>.<\n" * 45 + "@....."
    keys = f"cell_m = 1\nshelves = 6\npositions = 20\ngrid = '''\n{grid}\n'''"
    (folder / "floor.toml").write_text(keys)
    floor, demand = read_floor(folder / "floor.toml"), read_boms([folder / "large.csv"]).demand
    layout = {part: (slot,) for part, slot in zip(demand.picks, floor.slots, strict=False)}
    write_plan(folder / "plan.csv", Scenario("", floor, demand), layout)
    wall, cpu = time.perf_counter(), time.process_time()
    read_locations(folder / "plan.csv", floor, demand)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"its plan file, {len(layout):,} rows: {wall:.2f} s ({cpu:.2f} s of CPU)")


def measure_reels(folder):
    """A morning's stock list over that of the day before, with a tenth of the reels changed."""
    scenario = Scenario(
        "", read_floor(folder / "floor.toml"), read_boms([folder / "large.csv"]).demand
    )
    codes = [*map(scenario.floor.code, scenario.floor.slots)]
    for day in range(2):
        rows = [
            (
                f"R{n + 50_000 * day * (n % 20 == 0)}",
                f"PN-{n % 20_000:05}",
                codes[n % 20_000],
                5000 - day * (n % 20 == 1),
                f"26{n % 52 + 1:02}",
                "Hold" * (n % 97 == 0),
            )
            for n in range(50_000)
        ]
        titles = ("Reel", "Part", "Location", "Qty", "Date code", "Status")
        write_tables(folder / "stock.csv", [Table("", titles, rows)])
        wall, cpu = time.perf_counter(), time.process_time()
        reading = read_tables(as_locations(load([folder / "stock.csv"]), scenario), scenario)
        ImportChange(scenario, reading.update)
        wall, cpu, scenario = (
            time.perf_counter() - wall,
            time.process_time() - cpu,
            reading.scenario,
        )
    print(f"50,000 reels over 50,000 (limit 5 s): {wall:.2f} s ({cpu:.2f} s of CPU)")


def main():
    dice = random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name, "exports")
        folder.mkdir()
        for number in range(100):
            write_tables(folder / f"{number}.xlsx", [Table("BOM", HEADER, list(export_rows(dice)))])
        clean = [
            (f"Board {board}", board % 50 + 1, f"PN-{part:05}", 1)
            for board in range(1000)
            for part in dice.sample(range(16_000), 50)
        ]
        table = Table("", ("Board", "Builds", "Part", "Qty"), clean)
        write_tables(Path(name, "clean.csv"), [table])
        small = measure("100 workbooks, 50,000 lines (limit 5 s)", folder)
        for number in range(100, 1000):
            shutil.copy(folder / f"{number % 100}.xlsx", folder / f"{number}.xlsx")
        large = measure("1,000 workbooks, 500,000 lines", folder)
        print(f"ten times the input takes {large / small:.1f} times as long")
        measure("one clean CSV, 50,000 lines", Path(name, "clean.csv"))
        measure_large_plant(Path(name), dice)
        measure_reels(Path(name))


if __name__ == "__main__":
    main()
