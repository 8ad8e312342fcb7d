"""A morning's export of 50,000 reels over yesterday's: python -m tests.benchmarks.reels

The time runs from choosing the file in the window until the import is in the project, with the
preview between. Without a display, set QT_QPA_PLATFORM=offscreen.
"""

import random
import tempfile
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from kitgui.model.demand import Demand
from kitgui.model.floor_templates import parallel_aisles
from kitgui.model.project import Project, Scenario
from kitgui.ui.boms.page import BomsPage
from kitgui.ui.document import Document
from kitgui.ui.shell.interpreter import GarbageCollector
from kitgui.ui.tasks import TaskRunner
from tests.benchmarks.window import Pulse
from tests.plants import board

REELS, PARTS = 50_000, 20_000
HEADER = "Reel,Part,Location,Qty,Date code,Status"


def exports(floor, dice):
    """Overnight, a tenth of the reels are used, and a fiftieth each move, go and arrive."""
    codes = dice.sample([floor.code(slot) for slot in floor.slots], REELS + REELS // 25)

    def row(number):
        made = f"{dice.randint(23, 26)}{dice.randint(1, 52):02}"
        return [f"R{number:07}", f"PN-{number % PARTS:05}", codes.pop(), "4000", made, "OK"]

    rows = [row(number) for number in range(REELS)]
    yield rows
    for used in dice.sample(rows, REELS // 10):
        used[3] = str(dice.randrange(1, 4000))
    for moved in dice.sample(rows, REELS // 50):
        moved[2] = codes.pop()
    yield [*rows[REELS // 50 :], *map(row, range(REELS, REELS + REELS // 50))]


def main():
    app, dice = QApplication([]), random.Random(1)
    floor = parallel_aisles(10, 10, 1, shelves=6, positions=55)
    parts = [f"PN-{number:05}" for number in range(PARTS)]
    boards = tuple(board(f"Board {number}", dice.sample(parts, 80)) for number in range(500))
    document, tasks = Document(Project((Scenario("Large", floor, Demand(boards)),))), TaskRunner()
    page, pulse = BomsPage(document, tasks), Pulse(app)
    GarbageCollector(tasks).take_over()
    page.show()

    def wait():
        app.processEvents()
        while tasks.is_running():
            app.processEvents()
            time.sleep(0.002)

    with tempfile.TemporaryDirectory() as folder:
        for title, rows in zip(("First export", "Next export"), exports(floor, dice), strict=True):
            path = Path(folder, "stock.csv")
            path.write_text("\n".join([HEADER, *map(",".join, rows)]), encoding="utf-8")
            wait()
            pulse.take()
            wall, cpu = time.perf_counter(), time.process_time()
            page.importer.start([path], today=True)
            wait()
            page.importer.preview.import_button.click()
            wait()
            wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
            reels = sum(bool(reel.id) for reel in document.scenario.stock)
            print(f"{title}: {reels:,} reels in {wall:.2f} s ({cpu:.2f} s of CPU); ", end="")
            print(f"longest hold of the window {pulse.take()[0]:.2f} s")


if __name__ == "__main__":
    main()
